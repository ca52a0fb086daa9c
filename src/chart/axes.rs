//! The value axis with its last-value tags, and the time axis.

use super::canvas::Canvas;
use super::clip::Rect;
use super::lineup::{Entry, Lineup};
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
const NUMBER_HEIGHT: f64 = 11.0;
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

/// The values that a pane's axis may name, each with the step that decides its decimals.
pub struct Ticks {
    /// Such as RSI's 30 and 70. The others make way for them.
    guides: Vec<(f64, f64)>,
    round: Vec<(f64, f64)>,
    /// The room for the legend is no reason to label a drawdown above zero, or a share above 100.
    most: f64,
}

impl Ticks {
    pub fn of(pane: &ScenePane<Loaded>, rect: Rect, scale: &Scale, is_held: bool, ratio: f64) -> Self {
        let most = if pane.range.is_some() && !is_held { scale.highest() } else { f64::INFINITY };
        let mut ticks = Self { guides: Vec::new(), round: Vec::new(), most };
        let is_guided = |layer: &&Layer<Loaded>| !pane.takes_log && !layer.axis().is_own();
        let guides = pane.layers.iter().filter(is_guided).filter_map(|layer| match layer.shape {
            Shape::Level { value, .. } => Some((value, 0.1f64.powi(decimals_of(value, 3).into()))),
            _ => None,
        });
        let has_room = |ticks: &Self, value: f64, gap: f64| {
            let y = scale.pixel(value);
            let is_inside = (rect.top + 3.0 * ratio..rect.bottom - 3.0 * ratio).contains(&y);
            is_inside && pane.has_values() && ticks.ruled().all(|other| (scale.pixel(other) - y).abs() >= gap * ratio)
        };
        // A pair can step apart, where more would only crowd each other.
        let gap = if guides.clone().count() > 2 { 10.0 } else { 4.0 };
        for tick in guides {
            if has_room(&ticks, tick.0, gap) {
                ticks.guides.push(tick);
            }
        }
        for tick in value_ticks(rect, scale, ratio) {
            if ticks.allows(tick) && has_room(&ticks, tick.0, 13.0) {
                ticks.round.push(tick);
            }
        }
        ticks
    }

    fn allows(&self, (value, step): (f64, f64)) -> bool {
        value <= self.most + step * 1e-6
    }

    /// Those that have a line of the grid.
    pub fn ruled(&self) -> impl Iterator<Item = f64> {
        self.guides.iter().chain(&self.round).map(|tick| tick.0)
    }
}

/// The tags, and the numbers that find room among them.
fn line_up(canvas: &Canvas, pane: &ScenePane<Loaded>, ticks: &Ticks, tags: &[Entry]) -> Lineup {
    let (rect, scale, ratio) = (canvas.painter.clip, canvas.scale, canvas.painter.ratio);
    let mut lineup = Lineup::new([rect.top, rect.bottom], tags);
    let lines = pane.layers.iter().filter(|layer| matches!(layer.shape, Shape::Line { .. })).count();
    let offer = |lineup: &mut Lineup, tick: (f64, f64), slack: f64| {
        let (text, home) = (scale.write_tick(pane.unit, tick), scale.pixel(tick.0));
        // Nearer to another line than to its own, it would seem to name that one. One line's guides are known by order.
        let others = ticks.ruled().map(|value| (scale.pixel(value) - home).abs());
        let others = others.filter(|&distance| distance > ratio && lines > 1);
        let slack = others.fold(slack * ratio, |slack, distance| slack.min(distance / 2.0));
        if lineup.numbers().all(|number| number.text != text) {
            lineup.offer(Entry { text, fill: None, height: NUMBER_HEIGHT * ratio, home }, slack);
        }
    };
    ticks.guides.iter().for_each(|&tick| offer(&mut lineup, tick, TAG_HEIGHT));
    ticks.round.iter().for_each(|&tick| offer(&mut lineup, tick, 1.0));
    // In a low pane a tag can cover every round value, so less round ones are tried until two have room. As a last
    // resort one steps aside, as a guide does.
    let edge = NUMBER_HEIGHT / 2.0 * ratio;
    for (gap, slack, least) in [(9.0, 5.0, 2), (4.0, 2.0, 2), (9.0, TAG_HEIGHT, 1)] {
        if lineup.numbers().count() < least && pane.has_values() && rect.height() > 4.0 * edge {
            for tick in scale.ticks([rect.bottom - edge / 2.0, rect.top + edge], gap * ratio) {
                let is_apart = lineup.numbers().all(|other| (other.home - scale.pixel(tick.0)).abs() >= 15.0 * ratio);
                if lineup.numbers().count() < least && is_apart && ticks.allows(tick) {
                    offer(&mut lineup, tick, slack);
                }
            }
        }
    }
    lineup
}

/// Draws into the part of the clip that is right of `left`.
pub fn draw_values(canvas: &mut Canvas, pane: &ScenePane<Loaded>, ticks: &Ticks, left: f64) {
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
    let (height, is_assets) = (TAG_HEIGHT * ratio, pane.key == Pane::ASSETS.title);
    let tag_of = |layer| {
        let (own, (value, color)) =
            (percent::scale_of(pane, layer, canvas.across, scale), layers::last_value(canvas, layer)?);
        let home = own.pixel(value);
        home.is_finite().then(|| Entry { text: own.write(layer.unit, value), fill: Some(color), height, home })
    };
    // Assets are told apart by their tags, which may fill the axis. Elsewhere most of it is left to the ticks.
    let most = (rect.height() / height * if is_assets { 1.0 } else { 0.4 }) as usize;
    let mut tags: Vec<Entry> = layers.into_iter().filter_map(tag_of).take(most.max(1)).collect();
    let is_among_values = |y: &f64| (scale.pixel(scale.highest())..=scale.pixel(scale.lowest())).contains(y);
    let wanted = ticks.ruled().map(|value| scale.pixel(value)).filter(is_among_values).count().div_ceil(2).min(3);
    let lineup = loop {
        let lineup = line_up(canvas, pane, ticks, &tags);
        let shown = lineup.numbers().map(|number| number.home).filter(is_among_values).count();
        if is_assets || tags.len() < 2 || shown >= wanted {
            break lineup;
        }
        tags.pop();
    };
    for (Entry { text, fill, .. }, y) in lineup.entries {
        match fill {
            Some(color) => tag(canvas.painter, &text, left, y, color),
            None => canvas.painter.text(&text, [left + INDENT * ratio, y], Align::Left, canvas.theme.muted, false),
        }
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
