//! Draws a dot for each trade: a share across, against its return upwards.

use super::clip::{Point, Rect};
use super::painter::{Align, Painter, text_width};
use super::pyramid::Extent;
use super::scale::Scale;
use super::theme::Theme;
use crate::report::Tone;
use crate::text::Unit;
use plotters::style::Color;

/// In CSS pixels. Of the dots in one such square only the first is drawn, so a frame's cost follows its size.
const GRAIN: f64 = 2.0;

/// `size` is in device pixels, and so is the place of each dot, which it gives.
pub fn draw(painter: &mut Painter, theme: &Theme, size: [f64; 2], x_label: &str, [xs, ys]: [&[f64]; 2]) -> Vec<Point> {
    let (area, ratio) = (Rect::new(0.0, 0.0, size[0], size[1]), painter.ratio);
    let extent = |values: &[f64]| {
        values.iter().filter(|value| value.is_finite()).fold(Extent::EMPTY.with(0.0), |all, &value| all.with(value))
    };
    let (top, bottom, rim) = ((8.0 * ratio).round(), (area.bottom - 38.0 * ratio).round(), 8.0 * ratio);
    let up = Scale::new(extent(ys), [bottom - rim, top + rim], false);
    let written = |(value, step)| (value, Unit::SHARE.write_tick(value, step));
    let rows: Vec<_> = up.ticks([bottom, top], 30.0 * ratio).into_iter().map(written).collect();
    let left = (rows.iter().map(|row| text_width(&row.1)).fold(16.0, f64::max) + 12.0) * ratio;
    let plot = Rect::new(left.round(), top, (area.right - 14.0 * ratio).round(), bottom);
    if plot.width() <= 0.0 || plot.height() <= 0.0 {
        return Vec::new();
    }
    let across = Scale::new(extent(xs), [plot.left + rim, plot.right - rim], false);
    let rule = |value: f64| if value == 0.0 { theme.border } else { theme.grid };
    painter.clip = plot;
    for (value, text) in rows {
        painter.horizontal(up.pixel(value), rule(value));
        painter.text(&text, [plot.left - 6.0 * ratio, up.pixel(value)], Align::Right, theme.muted, false);
    }
    for (value, text) in across.ticks([plot.left, plot.right], 64.0 * ratio).into_iter().map(written) {
        painter.vertical(across.pixel(value), rule(value));
        painter.text(&text, [across.pixel(value), bottom + 11.0 * ratio], Align::Center, theme.muted, false);
    }
    painter.horizontal(bottom - painter.px(1.0), theme.border);
    painter.text(x_label, [(plot.left + plot.right) / 2.0, bottom + 28.0 * ratio], Align::Center, theme.muted, false);
    // A trade on this line ended at its best, or at its worst.
    let diagonal = [plot.left, plot.right].map(|x| [x, up.pixel(across.value(x))]);
    painter.line(&diagonal, theme.muted.mix(0.6), 1.0, true);

    let places: Vec<Point> = xs.iter().zip(ys).map(|(&x, &y)| [across.pixel(x), up.pixel(y)]).collect();
    let square = |pixel: f64| (pixel / (GRAIN * ratio)) as usize;
    let columns = square(size[0]) + 1;
    let mut taken = vec![false; columns * (square(size[1]) + 1)];
    let radius = if places.len() > 500 { 1.8 } else { 3.0 };
    for (&place, &result) in places.iter().zip(ys).filter(|(place, _)| plot.contains(**place)) {
        if !std::mem::replace(&mut taken[square(place[1]) * columns + square(place[0])], true) {
            painter.dot(place, radius, theme.color(if result > 0.0 { Tone::Up } else { Tone::Down }).mix(0.7));
        }
    }
    places
}
