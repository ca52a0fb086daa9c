//! Lines, areas and bands.

use super::candles;
use super::clip::{Point, Rect};
use super::frame::Canvas;
use super::pyramid::Extent;
use super::state::Loaded;
use super::theme::Theme;
use super::viewport::Slot;
use crate::report::{Stroke, Tone};
use plotters::style::{Color, RGBAColor};

type Tones = (Loaded, Vec<Tone>);

pub fn color_at(theme: &Theme, tones: Option<&Tones>, bar: usize) -> Option<RGBAColor> {
    let (picks, tones) = tones?;
    tones.get(picks.at(bar) as usize).map(|&tone| theme.color(tone))
}

/// What a slot's bars come to, in pixels.
#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    top: f64,
    bottom: f64,
    last: f64,
    color: RGBAColor,
}

fn is_defined(sample: &Sample) -> bool {
    (sample.top + sample.bottom).is_finite()
}

fn samples(canvas: &Canvas, values: &Loaded, color: impl Fn(usize) -> RGBAColor) -> Vec<Sample> {
    let sample = |slot: &Slot| {
        let (Extent { low, high }, last) = (values.extent(slot.bars.clone()), slot.bars.end - 1);
        let top = canvas.scale.pixel(high);
        let [bottom, last_y] =
            if slot.bars.len() == 1 { [top; 2] } else { [low, values.at(last)].map(|value| canvas.scale.pixel(value)) };
        Sample { x: slot.x, top, bottom, last: last_y, color: color(last) }
    };
    canvas.across.slots.iter().map(sample).collect()
}

pub fn draw(canvas: &mut Canvas, values: &Loaded, stroke: Stroke, color: RGBAColor, tones: Option<&Tones>) {
    if matches!(stroke, Stroke::Legend | Stroke::Hidden) {
        return;
    }
    let samples = samples(canvas, values, |bar| color_at(canvas.theme, tones, bar).unwrap_or(color));
    let zero = canvas.scale.pixel(0.0);
    match stroke {
        Stroke::Histogram => {
            return draw_uprights(canvas, &samples, |sample| [sample.top.min(zero), sample.bottom.max(zero)], 0.7);
        }
        Stroke::Dots => return draw_dots(canvas, &samples),
        _ => {}
    }
    for run in samples.split(|sample| !is_defined(sample)).filter(|run| !run.is_empty()) {
        if stroke == Stroke::Area {
            let far = |sample: &Sample| {
                [
                    sample.x,
                    if (sample.top - zero).abs() > (sample.bottom - zero).abs() { sample.top } else { sample.bottom },
                ]
            };
            canvas.painter.polygon(
                run.iter().map(far).chain([[run[run.len() - 1].x, zero], [run[0].x, zero]]).collect(),
                color.mix(0.14),
            );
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

fn draw_run(canvas: &mut Canvas, run: &[Sample], stroke: Stroke, color: RGBAColor) {
    let width = if matches!(stroke, Stroke::Solid | Stroke::Step) { 1.5 } else { 1.0 };
    if canvas.across.is_dense() {
        let color = if stroke == Stroke::Dashed { color.mix(0.55) } else { color };
        if run.iter().map(|sample| sample.bottom - sample.top).sum::<f64>() > JAGGED * run.len() as f64 {
            return canvas.painter.rects(&strokes(run, canvas.painter.px(1.0)), color);
        }
        return canvas.painter.polygon(envelope(run, width * canvas.painter.ratio * 0.9), color);
    }
    let mut points: Vec<Point> = Vec::with_capacity(run.len() * 2);
    for sample in run {
        if let (Stroke::Step, Some(&[_, before])) = (stroke, points.last()) {
            points.push([sample.x, before]);
        }
        points.push([sample.x, sample.top]);
    }
    canvas.painter.line(&points, color, width, stroke == Stroke::Dashed);
}

/// A line that spans this many pixels in each column, on average, gains nothing from smooth edges.
const JAGGED: f64 = 2.0;

/// What a line touches in each column of pixels, as upright strokes: the quickest thing to fill.
fn strokes(run: &[Sample], width: f64) -> Vec<Rect> {
    let stroke = |(place, sample): (usize, &Sample)| {
        let (before, left) = (run[place.saturating_sub(1)].last, sample.x.floor());
        Rect::new(left, sample.top.min(before).floor(), left + width, sample.bottom.max(before).floor() + width)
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
    let mut batches: Vec<(RGBAColor, Vec<_>)> = Vec::new();
    for sample in samples.iter().filter(|sample| is_defined(sample)) {
        let rect = candles::column(canvas, sample.x, ends(sample));
        match batches.iter_mut().find(|batch| batch.0 == sample.color) {
            Some(batch) => batch.1.push(rect),
            None => batches.push((sample.color, vec![rect])),
        }
    }
    batches.iter().for_each(|(color, rects)| canvas.painter.rects(rects, color.mix(opacity)));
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

pub fn draw_band(canvas: &mut Canvas, upper: &Loaded, lower: &Loaded, color: RGBAColor, opacity: f64) {
    let edges = |slot: &Slot| [upper, lower].map(|edge| [slot.x, canvas.scale.pixel(edge.at(slot.bars.end - 1))]);
    let edges: Vec<[Point; 2]> = canvas.across.slots.iter().map(edges).collect();
    for run in edges.split(|[upper, lower]| !(upper[1] + lower[1]).is_finite()) {
        canvas.painter.polygon(
            run.iter().map(|edge| edge[0]).chain(run.iter().rev().map(|edge| edge[1])).collect(),
            color.mix(opacity),
        );
    }
}
