//! Lays the user's drawings on a chart's panes.

use super::canvas::Canvas;
use super::clip::Rect;
use super::hand::{Sheet, Timeline};
use super::pyramid::Loaded;
use super::scale::Scale;
use super::scene::ScenePane;
use super::state::Chart;
use super::theme::Theme;
use super::viewport::Across;
use crate::report::Shape;

impl Chart {
    pub(super) fn timeline(&self) -> Timeline<'_> {
        Timeline { times: &self.time, ahead: &self.hand.ahead, bar_length: self.scene.bar_length }
    }

    pub(super) fn sheet<'a>(
        &'a self,
        pane: &'a ScenePane<Loaded>,
        (rect, scale): (Rect, Scale),
        across: &'a Across,
        theme: &'a Theme,
    ) -> Sheet<'a> {
        let (timeline, zone) = (self.timeline(), self.scene.zone.as_ref().map(|_| &self.zone));
        let plotted = pane.layers.iter().find_map(|layer| match &layer.shape {
            Shape::Candles { prices: [_, high, low, _], .. } => Some([low, high]),
            Shape::Line { values, .. } => Some([values, values]),
            _ => None,
        });
        let (key, unit, ratio) = (&pane.key, pane.unit, self.ratio);
        Sheet { key, unit, rect, scale, across, timeline, zone, theme, ratio, plotted }
    }

    pub(super) fn draw_by_hand(&self, canvas: &mut Canvas, pane: &ScenePane<Loaded>) {
        if !self.hand.drawings.is_empty() {
            let sheet = self.sheet(pane, (canvas.painter.clip, canvas.scale), canvas.across, canvas.theme);
            self.hand.draw(canvas, &sheet);
        }
    }
}
