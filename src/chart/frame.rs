//! Lays one frame out and draws it.

use super::clip::Rect;
use super::marks::{self, Placed};
use super::painter::{Painter, text_width};
use super::pyramid::Extent;
use super::scale::Scale;
use super::scene::{Layer, ScenePane};
use super::state::{Chart, Loaded};
use super::theme::Theme;
use super::viewport::Across;
use super::{axes, candles, legend, lines, time_ticks};
use crate::report::{Shape, Stroke};

/// In CSS pixels.
const TIME_AXIS_HEIGHT: f64 = 24.0;
const LEGEND_ROW: f64 = 17.0;

pub struct Frame {
    /// Of the plots, without the value axis.
    pub width: f64,
    pub across: Across,
    pub panes: Vec<(Rect, Scale)>,
    pub marks: Vec<Placed>,
}

/// What drawing a layer needs.
pub struct Canvas<'a, 'surface> {
    pub painter: &'a mut Painter<'surface>,
    pub across: &'a Across,
    pub scale: Scale,
    pub theme: &'a Theme,
}

impl Chart {
    /// Whether a layer is the price, and is to be drawn as a line although it has candles.
    pub(super) fn is_flattened(&self, layer: &Layer<Loaded>) -> bool {
        self.look.line && layer.study.is_empty()
    }

    fn extent(&self, pane: &ScenePane<Loaded>, bars: std::ops::Range<usize>) -> Extent {
        let in_view = |from: f64, to: f64| from < self.view.to && to > self.view.from;
        let of_layer = |layer: &Layer<Loaded>| match &layer.shape {
            Shape::Line { stroke: Stroke::Legend, .. } => Extent::EMPTY,
            Shape::Line { values, stroke: Stroke::Area | Stroke::Histogram, .. } => {
                values.extent(bars.clone()).with(0.0)
            }
            Shape::Line { values, .. } => values.extent(bars.clone()),
            Shape::Candles { prices } if self.is_flattened(layer) => prices[3].extent(bars.clone()),
            Shape::Candles { prices } => prices[1].extent(bars.clone()).join(prices[2].extent(bars.clone())),
            Shape::Band { upper, lower, .. } => upper.extent(bars.clone()).join(lower.extent(bars.clone())),
            Shape::Marks { bars: at, values, .. } => {
                let [first, end] = [bars.start, bars.end].map(|edge| marks::first_from(at, edge as f64));
                values.extent(first..end)
            }
            Shape::Level { value } => Extent::EMPTY.with(*value),
            Shape::Segments { bars: [from, to], values, labelled: true, .. } if in_view(from.at(0), to.at(0)) => {
                Extent::of(&values[0])
            }
            Shape::Region { bars, values } if in_view(Extent::of(bars).low, Extent::of(bars).high) => {
                Extent::of(values)
            }
            _ => Extent::EMPTY,
        };
        pane.layers
            .iter()
            .map(of_layer)
            .fold(pane.range.map_or(Extent::EMPTY, |range| Extent::of(&range)), Extent::join)
    }

    fn lay_out(&self) -> Frame {
        let [width, height] = self.size;
        // Measured over all the bars, so that the axis keeps its width while the view moves.
        let widest = |pane: &ScenePane<Loaded>| {
            let Extent { low, high } = self.extent(pane, 0..self.time.len());
            [low, high, high / 3.0].map(|value| text_width(&pane.unit.write(value))).into_iter().fold(0.0, f64::max)
        };
        let axis = (self.panes.iter().map(widest).fold(36.0, f64::max) + 14.0) * self.ratio;
        let width = (width - axis).max(width / 2.0).floor().max(1.0);
        let across = Across::new(self.view, width, self.time.len());

        let weight = |pane: &ScenePane<Loaded>| {
            self.look.weights.get(&pane.key).map_or(pane.weight, |weight| weight.clamp(0.05, 50.0))
        };
        let unit = (height - TIME_AXIS_HEIGHT * self.ratio).max(0.0) / self.panes.iter().map(weight).sum::<f64>();
        let mut above = 0.0f64;
        let place = |pane: &ScenePane<Loaded>| {
            let top = above.round();
            above += weight(pane) * unit;
            let rect = Rect::new(0.0, top, width, above.round());
            let has_volume = pane.layers.iter().any(|layer| matches!(layer.shape, Shape::Volume { .. }));
            let head =
                ((legend::lines(pane, width / self.ratio) * LEGEND_ROW + 9.0) * self.ratio).min(rect.height() * 0.42);
            let foot = if has_volume { rect.height() * 0.12 } else { (7.0 * self.ratio).min(rect.height() * 0.1) };
            (
                rect,
                Scale::new(
                    self.extent(pane, across.visible.clone()),
                    [rect.bottom - foot, rect.top + head],
                    self.look.log && pane.takes_log,
                ),
            )
        };
        Frame { width, panes: self.panes.iter().map(place).collect(), across, marks: Vec::new() }
    }

    pub fn draw(&mut self, painter: &mut Painter) {
        let (theme, whole) = (self.theme(), Rect::new(0.0, 0.0, self.size[0], self.size[1]));
        painter.clip = whole;
        painter.rect(whole, theme.background);
        let mut frame = self.lay_out();
        let times = time_ticks::ticks(&self.time, self.scene.bar_length, &self.zone, &frame.across, 68.0 * self.ratio);
        for (pane, &(rect, scale)) in self.panes.iter().zip(&frame.panes) {
            let mut ticks = axes::value_ticks(rect, &scale, self.ratio);
            // The room for the legend is no reason to label a drawdown above zero, or a share above 100.
            let most = pane.range.map_or(f64::INFINITY, |_| scale.highest());
            ticks.retain(|&(value, step)| value <= most + step * 1e-6);
            painter.clip = rect;
            times.iter().for_each(|tick| painter.vertical(tick.x, theme.grid));
            ticks.iter().for_each(|&(value, _)| painter.horizontal(scale.pixel(value), theme.grid));
            let mut canvas = Canvas { painter, across: &frame.across, scale, theme: &theme };
            let mut layers: Vec<&Layer<Loaded>> = pane.layers.iter().collect();
            layers.sort_by_key(|layer| depth(&layer.shape));
            for layer in layers {
                self.draw_layer(&mut canvas, layer, &mut frame.marks);
            }
            canvas.painter.clip = Rect { right: whole.right, ..rect };
            axes::draw_values(&mut canvas, self, pane, &ticks, frame.width);
        }
        painter.clip = whole;
        if let Some((last, _)) = frame.panes.last() {
            axes::draw_times(painter, &theme, &times, Rect { top: last.bottom, bottom: whole.bottom, ..*last });
        }
        self.frame = Some(frame);
    }

    fn draw_layer(&self, canvas: &mut Canvas, layer: &Layer<Loaded>, placed: &mut Vec<Placed>) {
        let color = canvas.theme.color(layer.tone);
        match &layer.shape {
            Shape::Line { values, stroke, tones } => lines::draw(canvas, values, *stroke, color, tones.as_ref()),
            Shape::Candles { prices } if self.is_flattened(layer) => {
                lines::draw(canvas, &prices[3], Stroke::Solid, color, None)
            }
            Shape::Candles { prices } => candles::draw(canvas, prices),
            Shape::Volume { volume, open, close } => candles::draw_volume(canvas, volume, open, close),
            Shape::Band { upper, lower, opacity } => lines::draw_band(canvas, upper, lower, color, *opacity),
            Shape::Level { value } => marks::draw_level(canvas, *value, color),
            Shape::Shade { from, to } => marks::draw_shade(canvas, from, to, color),
            Shape::Segments { bars, values, dashed, labelled } => {
                let label = labelled.then(|| format!("{} {}", layer.label, layer.unit.write(values[0].at(0))));
                marks::draw_segments(canvas, bars, values, color, *dashed, label);
            }
            Shape::Region { bars, values } => marks::draw_region(canvas, bars, values, color),
            Shape::Marks { bars, values, glyph } => {
                marks::draw_marks(canvas, bars, values, *glyph, color, &layer.study, placed)
            }
        }
    }
}

/// Lower ones are drawn first.
fn depth(shape: &Shape<Loaded>) -> u8 {
    match shape {
        Shape::Shade { .. } => 0,
        Shape::Volume { .. } | Shape::Band { .. } | Shape::Region { .. } => 1,
        Shape::Level { .. } | Shape::Line { stroke: Stroke::Histogram, .. } => 2,
        Shape::Candles { .. } => 3,
        Shape::Line { stroke: Stroke::Thin, .. } => 4,
        Shape::Line { .. } => 5,
        Shape::Segments { .. } => 6,
        Shape::Marks { .. } => 7,
    }
}
