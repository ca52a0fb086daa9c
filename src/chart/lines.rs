//! Lines and areas.

use super::candles;
use super::canvas::Canvas;
use super::clip::{Point, Rect};
use super::paint::Batches;
use super::pyramid::{Extent, Loaded};
use super::viewport::Slot;
use crate::report::{Dash, Stroke, Tone};
use plotters::style::{Color, RGBAColor};

/// What a slot's bars come to, in pixels.
#[derive(Clone, Copy)]
pub struct Sample {
    pub x: f64,
    pub top: f64,
    pub bottom: f64,
    pub last: f64,
    pub color: RGBAColor,
}

pub fn is_defined(sample: &Sample) -> bool {
    (sample.top + sample.bottom).is_finite()
}

/// `last` is the bar at which the line leaves the slot.
pub fn sample(canvas: &Canvas, values: &Loaded, slot: &Slot, last: usize, color: RGBAColor) -> Sample {
    let Extent { low, high } = values.extent(slot.bars.clone());
    let top = canvas.scale.pixel(high);
    let [bottom, last] =
        if slot.bars.len() == 1 { [top; 2] } else { [low, values.at(last)].map(|value| canvas.scale.pixel(value)) };
    Sample { x: slot.x, top, bottom, last, color }
}

/// The outline of the space between a run, which is not empty, and a level.
pub fn area(run: &[Sample], base: f64) -> Vec<Point> {
    let far = |sample: &Sample| {
        [sample.x, if (sample.top - base).abs() > (sample.bottom - base).abs() { sample.top } else { sample.bottom }]
    };
    run.iter().map(far).chain([[run[run.len() - 1].x, base], [run[0].x, base]]).collect()
}

pub fn draw(canvas: &mut Canvas, values: &Loaded, stroke: Stroke, color: impl Fn(usize) -> RGBAColor, tint: RGBAColor) {
    if matches!(stroke, Stroke::Legend | Stroke::Hidden) {
        return;
    }
    let sampled = |slot: &Slot| sample(canvas, values, slot, slot.bars.end - 1, color(slot.bars.end - 1));
    let samples: Vec<Sample> = canvas.across.slots.iter().map(sampled).collect();
    let zero = canvas.scale.pixel(0.0);
    match stroke {
        Stroke::Histogram => {
            return draw_uprights(canvas, &samples, |sample| [sample.top.min(zero), sample.bottom.max(zero)], 0.7);
        }
        Stroke::Dots => return draw_dots(canvas, &samples),
        Stroke::Treads => return draw_treads(canvas, &samples, tint),
        _ => {}
    }
    for run in samples.split(|sample| !is_defined(sample)).filter(|run| !run.is_empty()) {
        if stroke == Stroke::Area {
            canvas.painter.polygon(area(run, zero), tint.mix(0.14));
        }
        if matches!(stroke, Stroke::Solid | Stroke::Step) && canvas.theme.glow > 0 {
            run.chunk_by(|a, b| a.color == b.color).for_each(|piece| draw_glow(canvas, piece, stroke));
        }
        let mut start = 0usize;
        for piece in run.chunk_by(|a, b| a.color == b.color) {
            // Each piece starts where the one before it ended.
            draw_run(canvas, &run[start.saturating_sub(1)..start + piece.len()], stroke, piece[0].color);
            start += piece.len();
        }
        if run.len() == 1 {
            canvas.painter.dot([run[0].x, run[0].top], 1.6, run[0].color);
        }
    }
}

/// A line, tinted down to the foot of its pane.
pub fn draw_mountain(canvas: &mut Canvas, values: &Loaded, color: RGBAColor) {
    let sampled = |slot: &Slot| sample(canvas, values, slot, slot.bars.end - 1, color);
    let samples: Vec<Sample> = canvas.across.slots.iter().map(sampled).collect();
    for run in samples.split(|sample| !is_defined(sample)).filter(|run| !run.is_empty()) {
        canvas.painter.polygon(area(run, canvas.painter.clip.bottom), canvas.theme.color(Tone::Own(0)).mix(0.13));
    }
    draw(canvas, values, Stroke::Solid, |_| color, color);
}

/// Uprights would join one position's stop to the next one's, across the price.
fn draw_treads(canvas: &mut Canvas, samples: &[Sample], color: RGBAColor) {
    let (half, thick) = (canvas.across.spacing.max(1.0) / 2.0, canvas.painter.px(1.0));
    let mut treads: Vec<Rect> = Vec::new();
    for sample in samples.iter().filter(|sample| is_defined(sample)) {
        let top = (if sample.last.is_finite() { sample.last } else { sample.top } - thick / 2.0).round();
        let [left, right] = [sample.x - half, sample.x + half].map(f64::round);
        match treads.last_mut() {
            Some(last) if last.top == top && last.right + 1.0 >= left => last.right = right,
            _ => treads.push(Rect::new(left, top, right, top + thick)),
        }
    }
    canvas.painter.rects(&treads, color);
}

fn draw_run(canvas: &mut Canvas, run: &[Sample], stroke: Stroke, color: RGBAColor) {
    let width = if matches!(stroke, Stroke::Solid | Stroke::Step) { 1.5 } else { 1.0 };
    if canvas.across.is_dense() {
        let dash = if stroke == Stroke::Dashed { Dash::Dashed } else { Dash::Solid };
        return draw_dense(canvas, run, color, width, 1.0, dash);
    }
    canvas.painter.line(&path(run, stroke == Stroke::Step), color, width, stroke == Stroke::Dashed);
}

/// A line with a sample in each column of pixels. It has one width where it is smooth, and another where it is not.
pub fn draw_dense(canvas: &mut Canvas, run: &[Sample], color: RGBAColor, width: f64, jagged_width: f64, dash: Dash) {
    let color = if dash == Dash::Solid { color } else { color.mix(0.55) };
    if run.iter().map(|sample| sample.bottom - sample.top).sum::<f64>() > JAGGED * run.len() as f64 {
        let thick = canvas.painter.px(jagged_width);
        let lift = ((thick - canvas.painter.px(1.0)) / 2.0).floor();
        return canvas.painter.rects(&strokes(run, thick, lift), color);
    }
    canvas.painter.polygon(envelope(run, width * canvas.painter.ratio * 0.9), color);
}

/// Faint strokes of falling width, which add up towards the line.
fn draw_glow(canvas: &mut Canvas, run: &[Sample], stroke: Stroke) {
    let (strength, points) = (f64::from(canvas.theme.glow), path(run, stroke == Stroke::Step));
    for share in [1.0, 0.6, 0.3] {
        canvas.painter.line(
            &points,
            run[0].color.mix(0.05 + 0.012 * strength),
            2.0 + share * (3.0 + 2.0 * strength),
            false,
        );
    }
}

pub fn path(run: &[Sample], stepped: bool) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::with_capacity(run.len() * 2);
    for sample in run {
        if let (true, Some(&[_, before])) = (stepped, points.last()) {
            points.push([sample.x, before]);
        }
        points.push([sample.x, sample.top]);
    }
    points
}

/// A line that spans this many pixels in each column, on average, gains nothing from smooth edges.
const JAGGED: f64 = 2.0;

/// What a line touches in each column of pixels, as upright strokes: the quickest thing to fill.
fn strokes(run: &[Sample], width: f64, lift: f64) -> Vec<Rect> {
    let stroke = |(place, sample): (usize, &Sample)| {
        let (before, left) = (run[place.saturating_sub(1)].last, sample.x.floor());
        // A broad one keeps its middle on the line.
        let (top, bottom) = (sample.top.min(before).floor() - lift, sample.bottom.max(before).floor() - lift);
        Rect::new(left, top, left + width, bottom + width)
    };
    run.iter().enumerate().map(stroke).collect()
}

/// The outline of everything that a line touches in each column of pixels. Filling it is far quicker than stroking
/// a zigzag through the same points, and loses no peak.
fn envelope(run: &[Sample], width: f64) -> Vec<Point> {
    let (mut outline, half) = (vec![[0.0; 2]; run.len() * 2], width / 2.0);
    let reach = ((width - 1.0) / 2.0).max(0.0);
    for (place, sample) in run.iter().enumerate() {
        let before = run[place.saturating_sub(1)].last;
        let (top, bottom) = (sample.top.min(before), sample.bottom.max(before));
        // On a slope the two edges move apart sideways too, so that a steep line is as thick as a flat one.
        let lean = ((sample.last - before) / 2.0).clamp(-1.0, 1.0) * reach;
        let lean = if lean.is_nan() { 0.0 } else { lean };
        outline[place] = [sample.x + lean, top - half];
        outline[run.len() * 2 - 1 - place] = [sample.x - lean, bottom + half];
    }
    outline
}

fn draw_uprights(canvas: &mut Canvas, samples: &[Sample], ends: impl Fn(&Sample) -> [f64; 2], opacity: f64) {
    let mut batches = Batches::default();
    for sample in samples.iter().filter(|sample| is_defined(sample)) {
        batches.add(sample.color.mix(opacity), candles::column(canvas, sample.x, ends(sample)));
    }
    batches.fill(canvas.painter);
}

fn draw_dots(canvas: &mut Canvas, samples: &[Sample]) {
    let ratio = canvas.painter.ratio;
    if samples.iter().filter(|sample| is_defined(sample)).count() > 500 {
        return draw_uprights(canvas, samples, |sample| [sample.top - ratio / 2.0, sample.bottom + ratio / 2.0], 1.0);
    }
    let radius = (canvas.across.spacing / ratio * 0.35).clamp(1.6, 3.0);
    for sample in samples.iter().filter(|sample| is_defined(sample)) {
        canvas.painter.dot([sample.x, sample.top], radius, sample.color);
    }
}
