//! The drawings that a chart shows.

use super::drawing::HandDrawing;
use super::outline::{self, Sheet};
use crate::chart::canvas::Canvas;
use crate::chart::sketches;
use crate::chart::theme::rgba;

/// In CSS pixels.
const HANDLE_RADIUS: f64 = 5.0;

#[derive(Default)]
pub struct Hand {
    /// From the lowest to the one on top.
    pub drawings: Vec<HandDrawing>,
    /// The drawing that shows its handles, and the one of those that the keys move.
    pub selected: Option<usize>,
    pub handle: Option<usize>,
    /// The times of the bars that a replay has yet to show.
    pub ahead: Vec<f64>,
}

impl Hand {
    pub(in crate::chart) fn draw(&self, canvas: &mut Canvas, sheet: &Sheet) {
        for sketch in self.drawings.iter().filter_map(|drawing| outline::sketch(drawing, sheet)) {
            sketches::draw(canvas, &sketch, sheet.theme.text);
        }
        let Some(drawing) = self.selected.and_then(|place| self.drawings.get(place)) else { return };
        for (place, center) in outline::handles(drawing, sheet).into_iter().enumerate() {
            let is_chosen = self.handle == Some(place);
            canvas.painter.dot(
                center,
                HANDLE_RADIUS + f64::from(is_chosen),
                drawing.ink().map_or(sheet.theme.text, rgba),
            );
            canvas.painter.dot(center, if is_chosen { 1.5 } else { HANDLE_RADIUS - 1.5 }, sheet.theme.background);
        }
    }
}
