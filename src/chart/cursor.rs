//! The crosshair, which has a canvas of its own so that moving it redraws nothing else.

use super::axes::{self, TAG_HEIGHT};
use super::clip::{Point, Rect};
use super::painter::{Align, Painter, text_width};
use super::state::Chart;
use super::theme::ink_on;
use plotters::style::Color;
use serde::Serialize;

/// A mark under the pointer.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Hit {
    pub study: String,
    pub time: f64,
    /// In CSS pixels.
    pub at: [f64; 2],
}

impl Chart {
    /// The bar at a device pixel across.
    pub fn bar_at(&self, x: f64) -> Option<usize> {
        let frame = self.frame.as_ref().filter(|frame| (0.0..frame.width).contains(&x))?;
        Some((frame.across.position(x).max(0.0) as usize).min(self.time.len().checked_sub(1)?))
    }

    /// The same, but it runs on past the last bar.
    pub fn place_at(&self, x: f64) -> Option<usize> {
        self.bar_at(x).and(self.frame.as_ref()).map(|frame| frame.across.position(x) as usize)
    }

    pub fn bar_at_time(&self, time: f64) -> Option<usize> {
        self.time.partition_point(|&start| start <= time).checked_sub(1)
    }

    pub fn hit(&self, [x, y]: Point) -> Option<Hit> {
        let distances =
            self.frame.as_ref()?.marks.iter().map(|mark| ((mark.center[0] - x).hypot(mark.center[1] - y), mark));
        let (_, mark) =
            distances.filter(|(distance, _)| *distance <= 10.0 * self.ratio).min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Hit {
            study: mark.study.clone(),
            time: self.time.at(mark.bar),
            at: mark.center.map(|pixels| pixels / self.ratio),
        })
    }

    /// A line through all panes at `bar`, and one across at `y` if that is in a pane.
    pub fn draw_cursor(&self, painter: &mut Painter, bar: usize, y: Option<f64>) {
        let Some(frame) = self.frame.as_ref().filter(|frame| !frame.panes.is_empty()) else { return };
        let (theme, x, ratio) = (self.theme(), frame.across.x(bar as f64), self.ratio);
        if !(0.0..frame.width).contains(&x) {
            return;
        }
        painter.clip = Rect::new(0.0, 0.0, frame.width, frame.bottom);
        painter.dashed_rule(0, x - painter.px(1.0) / 2.0 + 0.5, theme.muted.mix(0.9));
        let under = |y: f64| {
            self.panes
                .iter()
                .zip(&frame.panes)
                .find(|(_, (rect, _))| rect.height() > 0.0 && rect.contains([x, y]))
                .map(|(pane, &(_, scale))| (pane, scale, y))
        };
        let level = y.and_then(under);
        level.iter().for_each(|&(.., y)| painter.dashed_rule(1, y, theme.muted.mix(0.9)));
        painter.clip = Rect::new(0.0, 0.0, self.size[0], self.size[1]);
        if let Some((pane, scale, y)) = level.filter(|level| level.0.has_values()) {
            axes::tag(
                painter,
                &scale.write(pane.unit, scale.value(y)),
                frame.width,
                y.max(TAG_HEIGHT / 2.0 * ratio),
                theme.text,
            );
        }
        let label = self.time_label(bar);
        let half = ((text_width(&label) / 2.0 + 7.0) * ratio).round();
        let middle = x.min(self.size[0] - half).max(half).round();
        painter.rect(
            Rect::new(middle - half, frame.bottom + painter.px(2.0), middle + half, self.size[1] - painter.px(2.0)),
            theme.text,
        );
        painter.text(&label, [middle, (frame.bottom + self.size[1]) / 2.0], Align::Center, ink_on(theme.text), false);
    }
}
