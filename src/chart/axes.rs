//! The value axis with its last-value tags, and the time axis.

use super::clip::Rect;
use super::frame::Canvas;
use super::painter::{Align, Painter, text_width};
use super::scale::Scale;
use super::scene::{Layer, ScenePane};
use super::state::{Chart, Loaded};
use super::theme::{Theme, ink_on};
use super::time_ticks::Tick;
use crate::report::{Shape, Stroke};
use plotters::style::RGBAColor;

/// In CSS pixels.
pub const TAG_HEIGHT: f64 = 16.0;
const INDENT: f64 = 7.0;

pub fn value_ticks(pane: Rect, scale: &Scale, ratio: f64) -> Vec<(f64, f64)> {
    let (edge, gap) = (7.0 * ratio, (pane.height() / 8.0).clamp(16.0 * ratio, 36.0 * ratio));
    if pane.height() < 3.0 * edge { Vec::new() } else { scale.ticks([pane.bottom - edge, pane.top + edge], gap) }
}

/// A value in a box on the axis that starts at `left`.
pub fn tag(painter: &mut Painter, text: &str, left: f64, y: f64, color: RGBAColor) {
    let half = TAG_HEIGHT / 2.0 * painter.ratio;
    painter.rect(Rect::new(left, (y - half).round(), painter.clip.right, (y + half).round()), color);
    painter.text(text, [left + INDENT * painter.ratio, y], Align::Left, ink_on(color), false);
}

/// The last value in view of a layer that has a tag, and its colour.
fn last_value(canvas: &Canvas, chart: &Chart, layer: &Layer<Loaded>) -> Option<(f64, RGBAColor)> {
    let (bar, theme) = (canvas.across.visible.clone().last()?, canvas.theme);
    let (value, color) = match &layer.shape {
        Shape::Candles { prices } if chart.is_flattened(layer) => (prices[3].at(bar), theme.color(layer.tone)),
        Shape::Candles { prices } => {
            (prices[3].at(bar), theme.candles[usize::from(prices[3].at(bar) < prices[0].at(bar))])
        }
        Shape::Line { stroke: Stroke::Legend | Stroke::Dots | Stroke::Dashed, .. } => return None,
        Shape::Line { values, tones, .. } if !layer.label.is_empty() => {
            (values.at(bar), super::lines::color_at(theme, tones.as_ref(), bar).unwrap_or(theme.color(layer.tone)))
        }
        _ => return None,
    };
    value.is_finite().then_some((value, color))
}

/// Draws into the part of the clip that is right of `left`.
pub fn draw_values(canvas: &mut Canvas, chart: &Chart, pane: &ScenePane<Loaded>, ticks: &[(f64, f64)], left: f64) {
    let (rect, height) = (canvas.painter.clip, TAG_HEIGHT * canvas.painter.ratio);
    canvas.painter.vertical(left, canvas.theme.border);
    canvas.painter.horizontal(rect.bottom - canvas.painter.px(1.0), canvas.theme.border);
    let mut layers: Vec<&Layer<Loaded>> = pane.layers.iter().collect();
    layers.sort_by_key(|layer| matches!(layer.shape, Shape::Line { stroke: Stroke::Thin, .. }));
    let tag_of = |layer| {
        last_value(canvas, chart, layer)
            .map(|(value, color)| (canvas.scale.pixel(value), layer.unit.write(value), color))
    };
    // The main lines come first, and most of the axis is left to its ticks.
    let mut tags: Vec<_> =
        layers.into_iter().filter_map(tag_of).take(((rect.height() / height * 0.4) as usize).max(1)).collect();
    // Tags that would overlap are pushed down, and then back up from the bottom.
    tags.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut ceiling, mut floor) = (rect.top + height / 2.0, rect.bottom - height / 2.0);
    for (y, ..) in &mut tags {
        *y = y.max(ceiling);
        ceiling = *y + height;
    }
    for (y, ..) in tags.iter_mut().rev() {
        *y = y.min(floor);
        floor = *y - height;
    }
    for &(value, step) in ticks {
        let y = canvas.scale.pixel(value);
        if tags.iter().all(|tag| (tag.0 - y).abs() > height * 0.85) {
            canvas.painter.text(
                &pane.unit.write_tick(value, step),
                [left + INDENT * canvas.painter.ratio, y],
                Align::Left,
                canvas.theme.muted,
                false,
            );
        }
    }
    for (y, text, color) in tags {
        tag(canvas.painter, &text, left, y, color);
    }
}

pub fn draw_times(painter: &mut Painter, theme: &Theme, ticks: &[Tick], strip: Rect) {
    for tick in ticks {
        let half = text_width(&tick.label) / 2.0 * painter.ratio;
        if tick.x > half && tick.x < strip.right {
            let color = if tick.strong { theme.text } else { theme.muted };
            painter.text(&tick.label, [tick.x, (strip.top + strip.bottom) / 2.0], Align::Center, color, tick.strong);
        }
    }
}
