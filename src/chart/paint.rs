//! The colours and numbers of a shape at one bar, and drawing a colour at a time.

use super::clip::Rect;
use super::painter::Painter;
use super::pyramid::{Extent, Loaded};
use super::theme::{Theme, rgba};
use crate::report::{Paint, Varying};
use plotters::style::RGBAColor;
use std::ops::Range;

impl Varying<Loaded> {
    pub(super) fn at(&self, place: usize) -> f64 {
        match self {
            Self::Same(value) => value.unwrap_or(f64::NAN),
            Self::Each(column) => column.at(place),
        }
    }

    pub(super) fn extent(&self, bars: Range<usize>) -> Extent {
        match self {
            Self::Same(_) => Extent::EMPTY.with(self.at(0)),
            Self::Each(column) => column.extent(bars),
        }
    }
}

impl Paint<Loaded> {
    /// `plain` is the drawing's own colour.
    pub(super) fn at(&self, place: usize, theme: &Theme, plain: RGBAColor) -> RGBAColor {
        match self {
            Self::Plain => plain,
            Self::Picked(picks, tones) => tones.get(picks.at(place) as usize).map_or(plain, |&tone| theme.color(tone)),
            Self::Given(colors) => rgba(colors.at(place) as u32),
        }
    }
}

/// The same colour with nothing showing through, unless it is clear.
pub fn solid(RGBAColor(red, green, blue, opacity): RGBAColor) -> Option<RGBAColor> {
    (opacity > 0.0).then_some(RGBAColor(red, green, blue, 1.0))
}

/// Rectangles in whole pixels, gathered by colour.
#[derive(Default)]
pub struct Batches(Vec<(RGBAColor, Vec<Rect>)>);

impl Batches {
    /// These colours are drawn first, in this order.
    pub fn of(colors: &[RGBAColor]) -> Self {
        Self(colors.iter().map(|&color| (color, Vec::new())).collect())
    }

    pub fn add(&mut self, color: RGBAColor, rect: Rect) {
        // Where every bar has a colour of its own, a longer search would cost more than it saves.
        match self.0.iter_mut().rev().take(16).find(|batch| batch.0 == color) {
            Some(batch) => batch.1.push(rect),
            None => self.0.push((color, vec![rect])),
        }
    }

    pub fn fill(self, painter: &mut Painter) {
        self.0.iter().filter(|batch| batch.0.3 > 0.0).for_each(|(color, rects)| painter.rects(rects, *color));
    }
}
