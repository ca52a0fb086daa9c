//! Plots whose form, width and gaps their author chose.

use super::candles;
use super::canvas::Canvas;
use super::clip::{Point, Rect};
use super::lines::{self, Sample, is_defined};
use super::paint::Batches;
use super::pyramid::Loaded;
use super::viewport::Slot;
use crate::report::{Dash, Form, Pen};
use plotters::style::RGBAColor;

/// More circles than this are drawn as squares, which cost far less.
const MOST_CIRCLES: usize = 700;

pub fn draw(canvas: &mut Canvas, values: &Loaded, pen: Pen, color: impl Fn(usize) -> RGBAColor) {
    // A slot has the colour and the end of the last value that it holds.
    let sample = |slot: &Slot| {
        let last = values.last_defined(slot.bars.clone()).unwrap_or(slot.bars.start);
        lines::sample(canvas, values, slot, last, color(last))
    };
    let samples: Vec<Sample> = canvas.across.slots.iter().map(sample).collect();
    let outside = |bar: Option<usize>| {
        bar.map(|bar| sample(&Slot { x: canvas.across.x(bar as f64), bars: bar..bar + 1 })).filter(is_defined)
    };
    let line = match canvas.across.slots.first().zip(canvas.across.slots.last()).filter(|_| pen.joined) {
        Some((first, last)) => {
            let before = outside(values.last_defined(0..first.bars.start));
            let after = outside(values.first_defined(last.bars.end..values.len()));
            bridged(&samples, [before, after], pen.is_stepped(), canvas.across.is_dense())
        }
        None => samples.clone(),
    };
    let base = canvas.scale.pixel(pen.base);
    // A log scale has no place for zero.
    let base = if base.is_finite() { base } else { canvas.painter.clip.bottom };
    match pen.form {
        Form::Histogram | Form::Columns => draw_uprights(canvas, &samples, pen, base),
        Form::Circles | Form::Crosses => {
            if pen.joined {
                draw_line(canvas, &line, Pen { width: 1.0, dash: Dash::Solid, ..pen }, base);
            }
            draw_points(canvas, &samples, pen);
        }
        _ => draw_line(canvas, &line, pen, base),
    }
    if pen.form == Form::Diamonds && canvas.across.spacing >= 2.0 {
        let reach = (2.5 + 1.5 * pen.width) * canvas.painter.ratio;
        for pair in line.windows(2).filter(|pair| pair[0].last != pair[1].last) {
            let Sample { x, last: y, color, .. } = pair[1];
            canvas.painter.polygon(vec![[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach]], color);
        }
    }
}

/// Closes the gaps, out to the nearest values beyond the view. A dense line needs a sample in every column.
fn bridged(samples: &[Sample], [before, after]: [Option<Sample>; 2], stepped: bool, dense: bool) -> Vec<Sample> {
    let defined = samples.iter().copied().filter(is_defined);
    let known: Vec<Sample> = before.into_iter().chain(defined).chain(after).collect();
    if !dense {
        return known;
    }
    let between = |sample: &Sample| {
        let next = known.partition_point(|other| other.x < sample.x);
        let (from, to) = (known.get(next.checked_sub(1)?)?, known.get(next)?);
        let share = if stepped { 0.0 } else { (sample.x - from.x) / (to.x - from.x) };
        let y = from.last + (to.last - from.last) * share;
        Some(Sample { x: sample.x, top: y, bottom: y, last: y, color: if stepped { from.color } else { to.color } })
    };
    samples.iter().filter_map(|sample| if is_defined(sample) { Some(*sample) } else { between(sample) }).collect()
}

fn draw_line(canvas: &mut Canvas, samples: &[Sample], pen: Pen, base: f64) {
    for run in samples.split(|sample| !is_defined(sample)) {
        let mut end = 0usize;
        for piece in run.chunk_by(|a, b| a.color == b.color) {
            // The stretch that leads to a bar has that bar's colour.
            let (start, color) = (end, piece[0].color);
            end += piece.len();
            let stretch = &run[start.saturating_sub(1)..end];
            if color.3 == 0.0 {
                continue;
            }
            if pen.form == Form::Area {
                // Colours that meet on whole pixels leave no seam.
                let outline = lines::area(stretch, base).into_iter().map(|[x, y]| [x.round(), y]);
                canvas.painter.polygon(outline.collect(), color);
            }
            if canvas.across.is_dense() {
                lines::draw_dense(canvas, stretch, color, pen.width, pen.width, pen.dash);
                continue;
            }
            let mut points = lines::path(stretch, pen.is_stepped());
            if pen.is_stepped() {
                // A step keeps its colour until the next one, and a last one before a gap lasts for a bar.
                let last = piece[piece.len() - 1];
                let beyond = if pen.joined { last.x } else { last.x + canvas.across.spacing };
                points.drain(..usize::from(start > 0));
                points.push([run.get(end).map_or(beyond, |next| next.x), last.top]);
            }
            draw_path(canvas, points, color, pen);
        }
    }
}

fn draw_path(canvas: &mut Canvas, mut points: Vec<Point>, color: RGBAColor, pen: Pen) {
    let (pane, thick) = (canvas.painter.clip, canvas.painter.px(pen.width));
    // Level and upright stretches are crisp on whole pixels.
    if pen.is_stepped() || points.iter().all(|point| point[1] == points[0][1]) {
        let crisp = |at: f64| (at - thick / 2.0).round() + thick / 2.0;
        points.iter_mut().for_each(|point| *point = point.map(crisp));
    }
    // It is the middle of a line that is clipped, so a broad one must stop short of the next pane.
    let margin = (thick / 2.0 - 1.0).clamp(0.0, (pane.height() / 2.0).max(0.0));
    canvas.painter.clip = Rect { top: pane.top + margin, bottom: pane.bottom - margin, ..pane };
    canvas.painter.patterned(&points, color, pen.width, pen.dash);
    canvas.painter.clip = pane;
}

fn draw_uprights(canvas: &mut Canvas, samples: &[Sample], pen: Pen, base: f64) {
    let (spacing, mut batches) = (canvas.across.spacing, Batches::default());
    let width = match pen.form {
        Form::Columns if spacing >= 3.0 => (spacing - canvas.painter.px(1.0)).floor(),
        Form::Columns => spacing.floor().max(1.0),
        _ => canvas.painter.px(pen.width).min(spacing.ceil()),
    };
    for sample in samples.iter().filter(|sample| is_defined(sample)) {
        let ends = [sample.top.min(base), sample.bottom.max(base)];
        batches.add(sample.color, candles::upright(sample.x, width, width, ends));
    }
    batches.fill(canvas.painter);
}

fn draw_points(canvas: &mut Canvas, samples: &[Sample], pen: Pen) {
    let shown = samples.iter().filter(|sample| is_defined(sample) && sample.color.3 > 0.0);
    let ends = |sample: &Sample| {
        let bottom = (sample.bottom - sample.top >= 1.0).then_some(sample.bottom);
        [Some(sample.top), bottom].map(|y| Some(([sample.x, y?], sample.color)))
    };
    let points: Vec<(Point, RGBAColor)> = shown.flat_map(ends).flatten().collect();
    let (radius, mut batches) = (0.7 + 0.9 * pen.width, Batches::default());
    let thick = canvas.painter.px(if pen.form == Form::Crosses { pen.width * 0.6 } else { radius * 1.6 });
    let arm = canvas.painter.px(1.0 + pen.width);
    for &([x, y], color) in &points {
        let [left, top] = [x, y].map(|at| (at - thick / 2.0).round());
        let middle = Rect::new(left, top, left + thick, top + thick);
        if pen.form == Form::Crosses {
            batches.add(color, Rect { top: top - arm, bottom: middle.bottom + arm, ..middle });
            batches.add(color, Rect { left: left - arm, right: left, ..middle });
            batches.add(color, Rect { left: middle.right, right: middle.right + arm, ..middle });
        } else if points.len() > MOST_CIRCLES {
            batches.add(color, middle);
        } else {
            canvas.painter.disc([x, y], radius, color);
        }
    }
    batches.fill(canvas.painter);
}
