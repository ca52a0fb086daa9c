//! The value axis with its last-value tags, and the time axis.

use super::canvas::Canvas;
use super::clip::Rect;
use super::painter::{Align, Painter, text_width};
use super::pyramid::Loaded;
use super::scale::Scale;
use super::scene::{Layer, ScenePane};
use super::theme::{Theme, ink_on};
use super::time_ticks::Tick;
use super::{layers, percent};
use crate::report::{Axis, Pane, Shape, Stroke};
use crate::text::decimals_of;
use plotters::style::RGBAColor;

/// In CSS pixels.
pub const TAG_HEIGHT: f64 = 16.0;
const INDENT: f64 = 7.0;

fn value_ticks(pane: Rect, scale: &Scale, ratio: f64) -> Vec<(f64, f64)> {
    let (edge, gap) = (7.0 * ratio, (pane.height() / 8.0).clamp(16.0 * ratio, 36.0 * ratio));
    if pane.height() < 3.0 * edge { Vec::new() } else { scale.ticks([pane.bottom - edge, pane.top + edge], gap) }
}

/// A value in a box on the axis that starts at `left`.
pub fn tag(painter: &mut Painter, text: &str, left: f64, y: f64, color: RGBAColor) {
    let half = TAG_HEIGHT / 2.0 * painter.ratio;
    painter.rect(Rect::new(left, (y - half).round(), painter.clip.right, (y + half).round()), color);
    painter.text(text, [left + INDENT * painter.ratio, y], Align::Left, ink_on(color), false);
}

/// The round values of a pane's axis. Guides such as RSI's 30 and 70 come first, and the others make way for them.
pub fn pane_ticks(pane: &ScenePane<Loaded>, rect: Rect, scale: &Scale, is_held: bool, ratio: f64) -> Vec<(f64, f64)> {
    let is_guided = |layer: &&Layer<Loaded>| !pane.takes_log && !layer.axis().is_own();
    let guides = pane.layers.iter().filter(is_guided).filter_map(|layer| match layer.shape {
        Shape::Level { value, .. } => Some((value, 0.1f64.powi(decimals_of(value, 3).into()))),
        _ => None,
    });
    // The room for the legend is no reason to label a drawdown above zero, or a share above 100.
    let most = if pane.range.is_some() && !is_held { scale.highest() } else { f64::INFINITY };
    let round = value_ticks(rect, scale, ratio).into_iter().filter(|&(value, step)| value <= most + step * 1e-6);
    let mut ticks: Vec<(f64, f64)> = Vec::new();
    for (tick, gap) in guides.map(|tick| (tick, 10.0)).chain(round.map(|tick| (tick, 13.0))) {
        let y = scale.pixel(tick.0);
        let is_inside = (rect.top + 5.0 * ratio..rect.bottom - 5.0 * ratio).contains(&y);
        if is_inside && pane.has_values() && ticks.iter().all(|other| (scale.pixel(other.0) - y).abs() >= gap * ratio) {
            ticks.push(tick);
        }
    }
    ticks
}

type Tag = (f64, String, RGBAColor);

/// Tags that would overlap are pushed down, and then back up from the bottom.
fn spread(mut tags: Vec<Tag>, rect: Rect, height: f64) -> Vec<Tag> {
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
    tags
}

/// Draws into the part of the clip that is right of `left`.
pub fn draw_values(canvas: &mut Canvas, pane: &ScenePane<Loaded>, ticks: &[(f64, f64)], left: f64) {
    let (rect, scale, ratio) = (canvas.painter.clip, canvas.scale, canvas.painter.ratio);
    canvas.painter.vertical(left, canvas.theme.border);
    canvas.painter.horizontal(rect.bottom - canvas.painter.px(1.0), canvas.theme.border);
    let mut layers: Vec<&Layer<Loaded>> = pane.layers.iter().filter(|layer| !layer.axis().is_own()).collect();
    // The main lines come first.
    let rank = |layer: &Layer<Loaded>| match layer.shape {
        Shape::Line { stroke: Stroke::Thin, .. } => 2,
        _ => u8::from(!layer.study.is_empty() && !layer.is_compared()),
    };
    layers.sort_by_key(|layer| rank(layer));
    let tag_of = |layer| {
        let (own, (value, color)) =
            (percent::scale_of(pane, layer, canvas.across, scale), layers::last_value(canvas, layer)?);
        own.pixel(value).is_finite().then(|| (own.pixel(value), own.write(layer.unit, value), color))
    };
    // Assets are told apart by their tags, which may fill the axis. Elsewhere most of it is left to the ticks.
    let (height, is_assets) = (TAG_HEIGHT * ratio, pane.key == Pane::ASSETS.title);
    let most = (rect.height() / height * if is_assets { 1.0 } else { 0.4 }) as usize;
    let mut wanted: Vec<Tag> = layers.into_iter().filter_map(tag_of).take(most.max(1)).collect();
    let is_clear = |tags: &[Tag], y: f64| tags.iter().all(|tag| (tag.0 - y).abs() > height * 0.8);
    let among_values = || ticks.iter().filter(|tick| (scale.lowest()..=scale.highest()).contains(&tick.0));
    let tags = loop {
        let tags = spread(wanted.clone(), rect, height);
        let clear = among_values().filter(|tick| is_clear(&tags, scale.pixel(tick.0))).count();
        if is_assets || wanted.len() < 2 || clear >= among_values().count().div_ceil(2).min(3) {
            break tags;
        }
        wanted.pop();
    };
    let is_guide = |wanted: f64| {
        pane.layers.iter().any(|layer| matches!(layer.shape, Shape::Level { value, .. } if value == wanted))
    };
    for &tick in ticks {
        let mut y = scale.pixel(tick.0);
        // A guide's label steps aside from a tag that only grazes it.
        if let Some(tag) = tags.iter().find(|tag| (height * 0.45..=height * 0.8).contains(&(tag.0 - y).abs())) {
            y = if is_guide(tick.0) { tag.0 + (height * 0.81).copysign(y - tag.0) } else { y };
        }
        if !is_clear(&tags, y) || y < rect.top + 4.0 * ratio || y > rect.bottom - 4.0 * ratio {
            continue;
        }
        let at = [left + INDENT * ratio, y];
        canvas.painter.text(&scale.write_tick(pane.unit, tick), at, Align::Left, canvas.theme.muted, false);
    }
    for (y, text, color) in tags {
        tag(canvas.painter, &text, left, y, color);
    }
}

/// The figures of a scale that one study has to itself, inside the pane.
pub fn draw_own(canvas: &mut Canvas, layer: &Layer<Loaded>, scale: &Scale) {
    let (pane, ratio) = (canvas.painter.clip, canvas.painter.ratio);
    let (x, align) = match layer.axis() {
        Axis::Left => (pane.left + INDENT * ratio, Align::Left),
        Axis::Right => (pane.right - INDENT * ratio, Align::Right),
        _ => return,
    };
    for (value, step) in value_ticks(pane, scale, ratio).into_iter().filter(|tick| tick.0 <= scale.highest()) {
        let text = layer.unit.write_tick(value, step);
        canvas.painter.text(&text, [x, scale.pixel(value)], align, canvas.theme.muted, false);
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
