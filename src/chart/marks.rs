//! What is drawn at chosen bars: marks, segments, shading and levels. All thin out, so their cost follows the width.

use super::canvas::Canvas;
use super::clip::{Point, Rect};
use super::frame::Placed;
use super::paint::Batches;
use super::painter::{Align, Painter, text_width};
use super::pyramid::Loaded;
use super::viewport::Across;
use crate::report::{Glyph, Pen, Runs};
use plotters::style::{Color, RGBAColor};
use std::ops::Range;

pub fn first_from(bars: &[f64], bar: f64) -> usize {
    bars.partition_point(|&other| other < bar)
}

/// The places of the marks to draw: one in each stretch of bars that is at least `gap` pixels wide. The stretches do
/// not move with the view, so marks do not flicker.
pub fn thinned<'a>(
    across: &Across,
    bars: &'a [f64],
    shown: &Range<usize>,
    gap: f64,
) -> impl Iterator<Item = usize> + use<'a> {
    let stretch = (gap / across.spacing).log2().ceil().exp2().max(1.0);
    let [first, end] =
        [(shown.start as f64 / stretch).floor() * stretch, shown.end as f64].map(|bar| first_from(bars, bar));
    let after = move |&place: &usize| {
        Some(first_from(bars, ((bars.get(place)? / stretch).floor() + 1.0) * stretch).max(place + 1))
    };
    std::iter::successors(Some(first), after).take_while(move |&place| place < end)
}

pub fn draw_level(canvas: &mut Canvas, value: f64, pen: Option<Pen>, color: RGBAColor) {
    let y = canvas.scale.pixel(value);
    match pen {
        Some(pen) => canvas.painter.rule(y, color, pen.width, pen.dash),
        None => canvas.painter.dashed_rule(1, y, color.mix(0.55)),
    }
}

pub fn draw_shade(canvas: &mut Canvas, Runs { from, to, paint }: &Runs<Loaded>, color: RGBAColor) {
    let (pane, across) = (canvas.painter.clip, canvas.across);
    let (mut batches, mut x) = (Batches::default(), 0.0);
    while x < pane.right {
        let next = to.partition_point(|&end| end <= across.position(x + 0.5));
        let [left, right] = [from, to].map(|edge| across.x(edge.at(next) - 0.5).round());
        if left.is_nan() || left >= pane.right {
            break;
        }
        // Where runs are narrower than a pixel, a pixel is shaded if its middle is in one.
        batches.add(paint.at(next, canvas.theme, color.mix(0.1)), Rect { left: left.max(x), right, ..pane });
        x = right.max(x + 1.0);
    }
    batches.fill(canvas.painter);
}

/// Unlike shading, every run gets a pixel: a condition that held once must show.
pub fn draw_strip(canvas: &mut Canvas, runs: &Runs<Loaded>, [row, rows]: [usize; 2], color: RGBAColor, label: &str) {
    let (pane, across, ratio) = (canvas.painter.clip, canvas.across, canvas.painter.ratio);
    let height = (pane.height() - 4.0 * ratio) / rows.max(1) as f64;
    let start = pane.top + 2.0 * ratio + row as f64 * height;
    // The label stands over the boxes, so that it hides none. A low row has only the boxes.
    let size = (height / ratio - 7.0).min(10.0);
    let heading = if size >= 7.0 && !label.is_empty() { (size + 3.0) * ratio } else { 0.0 };
    let [top, bottom] = [start + heading, start + height - ratio].map(f64::round);
    let (mut batches, mut x) = (Batches::default(), 0.0);
    while x < pane.right {
        let next = runs.to.partition_point(|&end| end <= across.position(x));
        let [left, right] = [&runs.from, &runs.to].map(|edge| across.x(edge.at(next) - 0.5));
        if left.is_nan() || left >= pane.right {
            break;
        }
        let left = left.floor().max(x);
        x = right.ceil().max(left + 1.0);
        batches.add(runs.paint.at(next, canvas.theme, color.mix(0.8)), Rect::new(left, top, x, bottom.max(top + 1.0)));
    }
    batches.fill(canvas.painter);
    if heading > 0.0 {
        let at = [pane.left + 10.0 * ratio, start + heading / 2.0];
        canvas.painter.sized_text(label, at, Align::Left, canvas.theme.text, false, size);
    }
}

pub fn draw_segments(
    canvas: &mut Canvas,
    bars: &[Loaded; 2],
    values: &[Loaded; 2],
    color: RGBAColor,
    dashed: bool,
    label: Option<String>,
) {
    let (pane, across, ratio) = (canvas.painter.clip, canvas.across, canvas.painter.ratio);
    let first = first_from(&bars[1], across.position(0.0) - 1.0);
    // One that ends beyond the view may still start in it.
    let end = (first_from(&bars[1], across.position(pane.right)) + 8).min(bars[1].len());
    if end.saturating_sub(first) as f64 > pane.width() / ratio / 5.0 {
        return;
    }
    for place in first..end {
        let ends = [0, 1].map(|end| [across.x(bars[end].at(place)), canvas.scale.pixel(values[end].at(place))]);
        canvas.painter.line(&ends, color.mix(0.9), if dashed { 1.0 } else { 1.4 }, dashed);
        if let Some(label) =
            label.as_ref().filter(|_| ends[0][0] < pane.right && pane.contains([pane.left, ends[1][1] - 14.0 * ratio]))
        {
            let right = ends[1][0].min(pane.right - 4.0 * ratio);
            let (left, y) = (right - text_width(label) * ratio, ends[1][1] - 9.0 * ratio);
            canvas
                .painter
                .rect(Rect::new(left, y - 6.0 * ratio, right, y + 7.0 * ratio), canvas.theme.background.mix(0.75));
            canvas.painter.text(label, [right, y], Align::Right, color, false);
        }
    }
}

pub fn draw_marks(
    canvas: &mut Canvas,
    bars: &Loaded,
    values: &Loaded,
    glyph: Glyph,
    color: RGBAColor,
    study: &str,
    placed: &mut Vec<Placed>,
) {
    let (across, ratio) = (canvas.across, canvas.painter.ratio);
    let (first, end) = (first_from(bars, across.visible.start as f64), first_from(bars, across.visible.end as f64));
    let crowded = (end - first) as f64 * 14.0 * ratio > canvas.painter.clip.width();
    let (size, gap) = if crowded { (3.6, 24.0) } else { (4.6, 5.0) };
    for next in thinned(across, bars, &across.visible, gap * ratio) {
        let (bar, value) = (bars[next], values.at(next));
        let point = [across.x(bar), canvas.scale.pixel(value)];
        if canvas.painter.clip.contains(point) {
            placed.push(Placed {
                center: draw_glyph(canvas, point, glyph, size, color),
                bar: bar as usize,
                study: study.to_owned(),
            });
        }
    }
}

/// With its tip at the point, and a rim of the background to stand out from candles. Gives its middle.
fn draw_glyph(canvas: &mut Canvas, [x, y]: Point, glyph: Glyph, size: f64, color: RGBAColor) -> Point {
    let middle = [x, y + way(glyph) * size * 1.15 * canvas.painter.ratio];
    fill_glyph(canvas.painter, middle, glyph, size + 1.6, canvas.theme.background);
    fill_glyph(canvas.painter, middle, glyph, size, color);
    middle
}

/// Which way a glyph's body lies from its tip.
fn way(glyph: Glyph) -> f64 {
    match glyph {
        Glyph::Up => 1.0,
        Glyph::Down => -1.0,
        Glyph::Diamond | Glyph::Dot => 0.0,
    }
}

pub fn fill_glyph(painter: &mut Painter, [x, y]: Point, glyph: Glyph, size: f64, color: RGBAColor) {
    let reach = size * painter.ratio;
    let [tip, base] = [-1.15, 0.58].map(|share| y + way(glyph) * reach * share);
    match glyph {
        Glyph::Dot => painter.dot([x, y], size * 0.7, color),
        Glyph::Diamond => painter.polygon(vec![[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach]], color),
        Glyph::Up | Glyph::Down => painter.polygon(vec![[x, tip], [x + reach, base], [x - reach, base]], color),
    }
}
