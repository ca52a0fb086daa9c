//! Draws one frame: for each pane its grid, its layers and its axis, and then the times.

use super::canvas::Canvas;
use super::clip::Rect;
use super::painter::Painter;
use super::state::Chart;
use super::{axes, boards, layers, layout, percent, time_ticks};
use crate::report::Shape;
use plotters::style::Color;

impl Chart {
    pub fn draw(&mut self, painter: &mut Painter) {
        let (theme, whole) = (self.theme(), Rect::new(0.0, 0.0, self.size[0], self.size[1]));
        painter.clip = whole;
        painter.rect(whole, theme.background);
        let mut frame = layout::lay_out(self);
        let times = time_ticks::ticks(self.timeline(), &self.zone, &frame.across, frame.width, 68.0 * self.ratio);
        for (place, (pane, &(rect, scale))) in self.panes.iter().zip(&frame.panes).enumerate() {
            if self.is_folded(pane) {
                let bottom = frame.panes.get(place + 1).map_or(frame.bottom, |below| below.0.top);
                painter.clip = whole;
                painter.horizontal(bottom - painter.px(1.0), theme.border);
                continue;
            }
            let ticks = axes::Ticks::of(pane, rect, &scale, self.held_range(&pane.key).is_some(), self.ratio);
            painter.clip = rect;
            times.iter().for_each(|tick| painter.vertical(tick.x, theme.grid));
            ticks.ruled().for_each(|value| painter.horizontal(scale.pixel(value), theme.grid));
            if !scale.base.is_nan() {
                painter.dashed_rule(1, scale.pixel(scale.base), theme.muted.mix(0.55));
            }
            let bar_colors = pane
                .layers
                .iter()
                .filter_map(|layer| if let Shape::BarColors(runs) = &layer.shape { Some(runs) } else { None })
                .collect();
            let mut canvas = Canvas {
                painter,
                across: &frame.across,
                scale,
                theme: &theme,
                look: &self.look,
                bar_colors,
                tallies: &frame.tallies,
                tips: &mut frame.tips,
            };
            let mut own: Vec<_> = pane.layers.iter().filter(|layer| layer.axis().is_own()).collect();
            own.dedup_by_key(|layer| &layer.study);
            let own: Vec<_> = own
                .into_iter()
                .map(|layer| (layer, layout::own_scale(self, pane, &layer.study, &frame.across, scale)))
                .collect();
            let has_price = pane.layers.iter().any(|layer| layer.study.is_empty());
            let mut stack: Vec<_> = pane.layers.iter().collect();
            stack.sort_by_key(|layer| layers::depth(layer, has_price));
            for layer in stack {
                let own = own.iter().find(|(first, _)| layer.axis().is_own() && first.study == layer.study);
                canvas.scale = own.map_or_else(|| percent::scale_of(pane, layer, &frame.across, scale), |own| own.1);
                if canvas.scale.is_usable() {
                    layers::draw(&mut canvas, layer, &mut frame.marks);
                }
            }
            own.iter().for_each(|(layer, scale)| axes::draw_own(&mut canvas, layer, scale));
            let boards = pane
                .layers
                .iter()
                .filter_map(|layer| if let Shape::Board(board) = &layer.shape { Some(&**board) } else { None });
            boards::draw_all(&mut canvas, boards, frame.legends[place].size);
            canvas.scale = scale;
            self.draw_by_hand(&mut canvas, pane);
            canvas.painter.clip = Rect { right: whole.right, ..rect };
            // Text cannot be clipped, so what has run past the plots is covered.
            canvas.painter.rect(Rect { left: rect.right, right: whole.right, ..rect }, theme.background);
            axes::draw_values(&mut canvas, pane, &ticks, frame.width);
        }
        painter.clip = whole;
        if !self.panes.is_empty() {
            axes::draw_times(painter, &theme, &times, Rect::new(0.0, frame.bottom, frame.width, whole.bottom));
        }
        self.frame = Some(frame);
    }
}
