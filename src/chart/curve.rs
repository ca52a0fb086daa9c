//! Draws a plot whose x axis is not time.

use super::clip::{Point, Rect};
use super::painter::{Align, Painter, text_width};
use super::pyramid::Extent;
use super::scale::Scale;
use super::theme::Theme;
use crate::report::{Curve, Dash, Trace, TraceStyle};
use crate::text::{Unit, excerpt};
use plotters::style::Color;

/// A band's opacity. One inside another is that much darker.
const BAND: f64 = 0.2;

/// The distance from one column to the next.
fn pitch(trace: &Trace) -> f64 {
    trace.points.windows(2).map(|pair| (pair[1][0] - pair[0][0]).abs()).reduce(f64::min).unwrap_or(1.0)
}

/// Columns that start at the same x stand side by side: this one's place among them, and their number.
fn slot(curve: &Curve, trace: &Trace) -> [f64; 2] {
    let start = |trace: &Trace| trace.points.first().map(|point| point[0]);
    let mut beside =
        curve.traces.iter().filter(|other| other.style == TraceStyle::Columns && start(other) == start(trace));
    let slots = beside.clone().count().max(1);
    [beside.position(|other| std::ptr::eq(other, trace)).unwrap_or(0), slots].map(|count| count as f64)
}

fn extents(curve: &Curve) -> [Extent; 2] {
    let [mut across, mut up] = [Extent::EMPTY; 2];
    for trace in &curve.traces {
        let half = if trace.style == TraceStyle::Columns { pitch(trace) / 2.0 } else { 0.0 };
        for &[x, y] in &trace.points {
            across = across.with(x - half).with(x + half);
            up = match trace.style {
                TraceStyle::Rule => up,
                TraceStyle::Columns => up.with(y).with(0.0),
                _ => up.with(y),
            };
        }
        up = trace.lows.iter().fold(up, |up, &low| up.with(low));
    }
    if !curve.x_names.is_empty() {
        across = across.with(-0.5).with(curve.x_names.len() as f64 - 0.5);
    }
    if let Some(floor) = curve.log_floor {
        up = Extent { low: up.low.max(floor), high: up.high.max(floor) };
    }
    [across, up]
}

/// The plot's own rectangle inside `area`, and its scales.
fn lay_out(curve: &Curve, area: Rect, ratio: f64) -> (Rect, [Scale; 2]) {
    let [across, up] = extents(curve);
    let rough = Scale::new(up, [area.bottom - 46.0 * ratio, area.top + 30.0 * ratio], curve.log_floor.is_some());
    let labels = rough
        .ticks([area.bottom, area.top], 30.0 * ratio)
        .into_iter()
        .map(|(value, step)| text_width(&curve.y_unit.write_tick(value, step)));
    let left = area.left + (labels.fold(16.0, f64::max) + 12.0) * ratio;
    let plot = Rect::new(
        left.round(),
        (area.top + 22.0 * ratio).round(),
        (area.right - 14.0 * ratio).round(),
        (area.bottom - 38.0 * ratio).round(),
    );
    (plot, [Scale::new(across, [plot.left + 4.0 * ratio, plot.right - 4.0 * ratio], false), rough])
}

/// The x under a device pixel.
#[cfg(any(page, test))]
pub fn value_at(curve: &Curve, size: [f64; 2], ratio: f64, x: f64) -> f64 {
    lay_out(curve, Rect::new(0.0, 0.0, size[0], size[1]), ratio).1[0].value(x)
}

/// Draws in the strip of the surface from `top` that is `size` device pixels large. `pointer` adds a reading there.
pub fn draw(painter: &mut Painter, curve: &Curve, theme: &Theme, top: f64, size: [f64; 2], pointer: Option<f64>) {
    let (area, ratio) = (Rect::new(0.0, top, size[0], top + size[1]), painter.ratio);
    painter.clip = area;
    painter.rect(area, theme.background);
    let (plot, [across, up]) = lay_out(curve, area, ratio);
    if plot.width() <= 0.0 || plot.height() <= 0.0 {
        return;
    }
    painter.clip = plot;
    for (value, step) in up.ticks([plot.bottom, plot.top], 30.0 * ratio) {
        painter.horizontal(up.pixel(value), if value == 0.0 { theme.border } else { theme.grid });
        painter.text(
            &curve.y_unit.write_tick(value, step),
            [plot.left - 6.0 * ratio, up.pixel(value)],
            Align::Right,
            theme.muted,
            false,
        );
    }
    if curve.x_names.is_empty() {
        draw_ticks(painter, curve, theme, across, area.right);
    } else {
        draw_names(painter, &curve.x_names, theme, across);
    }
    painter.horizontal(plot.bottom - painter.px(1.0), theme.border);
    painter.text(
        &curve.x_label,
        [(plot.left + plot.right) / 2.0, plot.bottom + 28.0 * ratio],
        Align::Center,
        theme.muted,
        false,
    );
    let mut labels = Vec::new();
    for trace in &curve.traces {
        draw_trace(painter, trace, slot(curve, trace), theme, [across, up], &mut labels);
    }
    for &([x, y], trace) in &labels {
        let width = text_width(&trace.label) * ratio;
        // A rule's label goes outwards where it can, away from what is plotted in the middle.
        let is_outwards = trace.style == TraceStyle::Rule
            && (plot.left + width + 6.0 * ratio..(plot.left + plot.right) / 2.0).contains(&x);
        let fits_right = x + width + 8.0 * ratio < plot.right;
        let [before, after] = [x - width - 6.0 * ratio, x + 6.0 * ratio];
        let is_crossed = |left: f64| {
            let rules = labels.iter().filter(|label| label.1.style == TraceStyle::Rule);
            rules.map(|label| label.0[0]).any(|rule| (left - 2.0 * ratio..left + width).contains(&rule))
        };
        let [first, second] = if fits_right && !is_outwards { [after, before] } else { [before, after] };
        let has_room = second >= plot.left && second + width <= plot.right;
        let left = if is_crossed(first) && has_room && !is_crossed(second) { second } else { first };
        let behind = if is_crossed(left) { theme.background } else { theme.background.mix(0.85) };
        painter.rect(Rect::new(left, y - 7.0 * ratio, left + width, y + 7.0 * ratio), behind);
        painter.text(&trace.label, [left, y], Align::Left, theme.color(trace.tone), false);
    }
    let reading = pointer.map(|x| across.value(x));
    painter.vertical(pointer.unwrap_or(f64::NAN), theme.muted.mix(0.6));
    painter.clip = area;
    draw_legend(painter, curve, theme, [plot.left, area.top + 10.0 * ratio], reading);
}

/// `edge` is as far right as a label may reach.
fn draw_ticks(painter: &mut Painter, curve: &Curve, theme: &Theme, across: Scale, edge: f64) {
    let (plot, ratio) = (painter.clip, painter.ratio);
    let whole_steps =
        |&(value, _): &(f64, f64)| !matches!(curve.x_unit, Unit::COUNT | Unit::Ordinal) || value.fract() == 0.0;
    let width = |&(value, step): &(f64, f64)| text_width(&curve.x_unit.write_tick(value, step)) * ratio;
    let ticks = |gap: f64| across.ticks([plot.left, plot.right], gap);
    let gap = ticks(56.0 * ratio).iter().map(|tick| width(tick) + 12.0 * ratio).fold(56.0 * ratio, f64::max);
    let fits = |tick: &(f64, f64)| across.pixel(tick.0) + width(tick) / 2.0 <= edge;
    for (value, step) in ticks(gap).into_iter().filter(whole_steps).filter(fits) {
        painter.vertical(across.pixel(value), theme.grid);
        painter.text(
            &curve.x_unit.write_tick(value, step),
            [across.pixel(value), plot.bottom + 11.0 * ratio],
            Align::Center,
            theme.muted,
            false,
        );
    }
}

/// Each is cut to the room that it has.
fn draw_names(painter: &mut Painter, names: &[String], theme: &Theme, across: Scale) {
    let room = (across.pixel(1.0) - across.pixel(0.0)) / painter.ratio - 4.0;
    for (place, name) in names.iter().enumerate() {
        let mut lengths = (1..=30).rev().map(|most| excerpt(name, most));
        let text = lengths.find(|text| text_width(text) <= room).unwrap_or_else(|| (place + 1).to_string());
        let at = [across.pixel(place as f64), painter.clip.bottom + 11.0 * painter.ratio];
        painter.text(&text, at, Align::Center, theme.text, false);
    }
}

/// Its labels are left in `labels`, to be written over all the traces.
fn draw_trace<'a>(
    painter: &mut Painter,
    trace: &'a Trace,
    [slot, slots]: [f64; 2],
    theme: &Theme,
    [across, up]: [Scale; 2],
    labels: &mut Vec<(Point, &'a Trace)>,
) {
    let (plot, color, ratio) = (painter.clip, theme.color(trace.tone), painter.ratio);
    // A log scale has no place for zero, which is taken to lie just under the plot.
    let place = |x: f64, y: f64| [across.pixel(x), up.pixel(y).min(plot.bottom + 2.0 * ratio)];
    let points: Vec<Point> = trace.points.iter().map(|&[x, y]| place(x, y)).collect();
    let lows = trace.points.iter().zip(&trace.lows).map(|(&[x, _], &low)| place(x, low));
    match trace.style {
        TraceStyle::Line => painter.line(&points, color, 1.6, false),
        TraceStyle::Dashed => painter.line(&points, color, 1.0, true),
        TraceStyle::Band => painter.polygon(points.iter().copied().chain(lows.rev()).collect(), color.mix(BAND)),
        TraceStyle::Whisker => points.iter().zip(lows).for_each(|(&[x, high], [_, low])| {
            let cap = |y: f64| [[x - 5.0 * ratio, y], [x + 6.0 * ratio, y]];
            for ends in [[[x, high], [x, low]], cap(high), cap(low)] {
                painter.segment(ends, color, 1.0, Dash::Solid);
            }
        }),
        TraceStyle::Columns => {
            let room = (across.pixel(pitch(trace)) - across.pixel(0.0)) / slots;
            let (half, zero) = ((room * 0.42).clamp(0.5, 14.0 * ratio), up.pixel(0.0));
            let column = |&[x, y]: &Point| {
                let x = x + (2.0 * slot + 1.0 - slots) * half;
                Rect::new((x - half).round(), y.min(zero).floor(), (x + half).round(), y.max(zero).floor())
            };
            painter.rects(&points.iter().map(column).collect::<Vec<_>>(), color.mix(0.75));
        }
        TraceStyle::Rule => points.iter().for_each(|&[x, _]| {
            painter.dashed_rule(0, x, color);
            labels.push(([x, plot.top + (8.0 + 15.0 * labels.len() as f64) * ratio], trace));
        }),
        TraceStyle::Point => points.iter().for_each(|&[x, y]| {
            let is_clear = |&level: &f64| {
                let reach = |other: &Trace| (text_width(&trace.label).max(text_width(&other.label)) + 8.0) * ratio;
                let meets = |&(at, other): &(Point, &Trace)| {
                    (at[0] - x).abs() < reach(other) && (at[1] - level).abs() < 13.0 * ratio
                };
                level > plot.top && !labels.iter().any(meets)
            };
            let levels = [14.0, -14.0, 28.0, -28.0].map(|shift| (y + shift * ratio).min(plot.bottom - 9.0 * ratio));
            let level = levels.into_iter().find(is_clear).unwrap_or(levels[0]);
            labels.extend((!trace.label.is_empty()).then_some(([x, level], trace)));
            painter.dot([x, y], 3.5, color);
        }),
    }
}

fn draw_legend(painter: &mut Painter, curve: &Curve, theme: &Theme, [left, top]: Point, reading: Option<f64>) {
    let ratio = painter.ratio;
    let is_series = |trace: &&Trace| !matches!(trace.style, TraceStyle::Rule | TraceStyle::Point);
    let nearest = |trace: &Trace, at: f64| {
        trace.points.iter().copied().min_by(|a, b| (a[0] - at).abs().total_cmp(&(b[0] - at).abs()))
    };
    let closest = reading.and_then(|at| {
        let candidates = curve.traces.iter().filter(is_series).filter_map(|trace| nearest(trace, at));
        candidates.map(|point| point[0]).min_by(|a, b| (a - at).abs().total_cmp(&(b - at).abs()))
    });
    let heading = |at: f64| curve.x_names.get(at as usize).cloned().unwrap_or(format!("At {}", curve.x_unit.write(at)));
    let mut entries = Vec::from_iter(closest.map(|at| (None, heading(at))));
    let mut opacity = 0.0;
    for trace in curve.traces.iter().filter(is_series) {
        let value = closest.and_then(|at| trace.points.iter().position(|point| point[0] == at)).map(|place| {
            let low = trace.lows.get(place).map(|&low| curve.y_unit.write(low) + " to ");
            low.unwrap_or_default() + &curve.y_unit.write(trace.points[place][1])
        });
        let mut color = theme.color(trace.tone);
        if trace.style == TraceStyle::Band {
            // It only shades what another trace gives the figures of.
            if trace.label.is_empty() {
                continue;
            }
            opacity += 1.3 * BAND;
            color = color.mix(opacity.min(1.0));
        }
        entries.push((Some(color), format!("{} {}", trace.label, value.unwrap_or_default()).trim().to_owned()));
    }
    let (mut x, mut y) = (left, top);
    for (color, text) in entries.into_iter().filter(|(_, text)| !text.is_empty()) {
        let width = (text_width(&text) + if color.is_some() { 10.0 } else { 0.0 }) * ratio;
        if x > left && x + width > painter.clip.right {
            (x, y) = (left, y + 15.0 * ratio);
        }
        if y > top {
            painter.rect(Rect::new(x, y - 7.0 * ratio, x + width, y + 8.0 * ratio), theme.background.mix(0.85));
        }
        if let Some(color) = color {
            painter.dot([x + 3.0 * ratio, y], 3.0, color);
        }
        painter.text(&text, [x + width - text_width(&text) * ratio, y], Align::Left, theme.text, false);
        x += width + 10.0 * ratio;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chart::{Chart, svg};
    use crate::report::Tone;

    fn fan(log_floor: Option<f64>) -> Curve {
        let ranges = [[0.0, 100.0, 100.0], [1.0, 0.0, 10_000.0]];
        let curve = Curve { log_floor, ..Curve::new("fan", "Fan", "Years", Unit::Auto, Unit::Auto) };
        curve.with_ranges("Most", TraceStyle::Band, Tone::Own(0), &ranges)
    }

    #[test]
    fn a_band_is_shown_whole_but_for_what_is_under_a_log_scales_floor() {
        let up = |floor| lay_out(&fan(floor), Rect::new(0.0, 0.0, 600.0, 300.0), 1.0).1[1];
        assert_eq!(up(None).lowest(), 0.0);
        let [low, middle, high] = [1.0, 100.0, 10_000.0].map(|value| up(Some(1.0)).pixel(value));
        assert!((low + high - 2.0 * middle).abs() < 1e-9 && low == up(None).pixel(0.0));
        let svg = svg::render(&mut Chart::default(), &[fan(Some(1.0))]);
        assert!(svg.contains(r#"<polygon opacity="0.2""#) && !svg.contains("NaN"));
    }

    #[test]
    fn names_take_the_place_of_numbers_and_are_cut_to_fit() {
        let x_names = vec!["Size".to_owned(), "W".repeat(200)];
        let svg = svg::render(&mut Chart::default(), &[Curve { x_names, ..fan(None) }]);
        assert!(svg.contains("\nSize\n") && svg.contains("W…\n") && !svg.contains("\n0.5\n"));
    }
}
