//! Which dates a chart shows, and the room that it leaves after them.

use super::sketches;
use super::state::Chart;
use super::viewport::{MARGIN, Viewport};
use crate::report::Shape;

/// In CSS pixels, about what the value axis takes.
const AXIS_WIDTH: f64 = 70.0;
/// In percent of the width, what a range that ends with the last bar leaves after it, unless the user says otherwise.
const USUAL_ROOM: u8 = 4;

impl Chart {
    /// A stretch of time that only clips the bars is moved onto them.
    pub(super) fn nearest(&self, [from, to]: [f64; 2]) -> [f64; 2] {
        let (first, end) = (self.time.at(0), self.time.at(self.time.len().wrapping_sub(1)) + self.scene.bar_length);
        let shared = to.min(end) - from.max(first);
        match shared >= 0.0 && shared < (to - from) / 2.0 {
            true if to > end => [end - (to - from), end],
            true => [first, first + (to - from)],
            false => [from, to],
        }
    }

    pub(super) fn bars(&self) -> usize {
        self.time.len() + self.scene.future
    }

    /// Where a view that starts at `first` must end to show the last bars, and the whole of the labels beside them.
    pub(super) fn end_from(&self, first: f64) -> f64 {
        let (bars, width) = (self.bars() as f64, (self.size[0] / self.ratio - AXIS_WIDTH).max(1.0));
        let layers = self.panes.iter().flat_map(|pane| &pane.layers);
        let sketches =
            layers.filter_map(|layer| if let Shape::Sketch(sketch) = &layer.shape { Some(sketch) } else { None });
        let labels = sketches.flat_map(sketches::overhangs).filter(|label| (first..bars).contains(&label.0));
        labels
            .map(|(bar, pixels)| first + (bar + 0.5 - first) / (1.0 - (pixels / width).min(0.25)))
            .fold(bars, f64::max)
    }

    pub(super) fn set_view(&mut self, view: Viewport) {
        self.view = view.held(self.bars());
    }

    pub fn shows_all(&self) -> bool {
        self.view.from <= 0.0 && self.view.to >= self.bars() as f64
    }

    pub fn show_all(&mut self) {
        self.show_from(0.0, 0);
    }

    /// Up to the last bar, and the room after it.
    fn show_from(&mut self, first: f64, usual_room: u8) {
        let room = f64::from(self.look.arrangement.room_pct.unwrap_or(usual_room).min(30)) / 100.0;
        let end = first + (self.time.len() as f64 - first) / (1.0 - room);
        self.set_view(Viewport::around(first, self.end_from(first).max(end)));
    }

    /// The share of the width that lies after the last bar.
    pub fn beyond(&self) -> f64 {
        ((self.view.to - self.time.len() as f64) / self.view.span()).max(0.0)
    }

    /// Makes that so, from the same first bar, if the last one is in view.
    pub fn leave_room(&mut self, share: f64) {
        let (first, bars) = (self.view.from + self.view.span() * MARGIN, self.time.len() as f64);
        let span = (bars - first) / (1.0 - MARGIN - share.clamp(0.0, 0.9));
        if self.view.to >= bars && first < bars {
            self.set_view(Viewport { from: first - span * MARGIN, to: first + span * (1.0 - MARGIN) });
        }
    }

    /// The times of the first and last bars in view.
    pub fn range(&self) -> Option<[f64; 2]> {
        let last = self.time.len().checked_sub(1)?;
        let margin = self.view.span() * MARGIN;
        Some(
            [self.view.from + margin + 0.5, self.view.to - margin - 0.5]
                .map(|position| self.time[(position as usize).min(last)]),
        )
    }

    pub(super) fn bars_between(&self, from: f64, to: f64) -> [f64; 2] {
        [self.time.partition_point(|&time| time < from), self.time.partition_point(|&time| time <= to)]
            .map(|bar| bar as f64)
    }

    /// Shows the bars from one time to another; all of them if there are hardly any between.
    pub fn show_times(&mut self, from: f64, to: f64) {
        match self.bars_between(from, to) {
            [first, end] if end <= first => self.show_all(),
            [first, end] if end >= self.time.len() as f64 => self.show_from(first, USUAL_ROOM),
            [first, end] => self.set_view(Viewport::around(first, end)),
        }
    }
}
