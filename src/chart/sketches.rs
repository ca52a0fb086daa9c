//! Lines, boxes, paths and labels that are placed freely among the bars.

use super::canvas::Canvas;
use super::clip::{Point, Rect};
use super::labels;
use super::lettering::Block;
use super::painter::Painter;
use super::pyramid::{Extent, Loaded};
use super::theme::rgba;
use crate::report::sketch::{Extension, Outline, Sketch, Subject, Words};
use crate::report::{Anchor, Dash};
use plotters::style::{Color, RGBAColor};
use std::ops::Range;

/// In CSS pixels: the space around a box's text, and the sizes between which that follows the box.
const PADDING: f64 = 3.0;
const FITTED: [f64; 2] = [5.0, 48.0];

/// The values that it has over some bars, of those that are `wanted`.
pub fn extent(sketch: &Sketch<Loaded>, bars: &Range<usize>, wanted: Extent) -> Extent {
    let (from, to, mut extent) = (bars.start as f64, bars.end as f64 - 1.0, Extent::EMPTY);
    let mut add =
        |value: f64| extent = if (wanted.low..=wanted.high).contains(&value) { extent.with(value) } else { extent };
    for piece in sketch.pieces.iter() {
        let (x, y) = (&sketch.bars[piece.points.clone()], &sketch.values[piece.points.clone()]);
        let Extent { low: first, high: last } = Extent::of(x);
        match piece.subject {
            _ if first > to || last < from => {}
            Subject::Line { .. } | Subject::Box { .. } if (x[0] + x[1] + y[0] + y[1]).is_nan() => {}
            // An upright that runs on marks a time, whatever its values.
            Subject::Line { extension, .. } if first == last && extension.contains(&true) => {}
            Subject::Line { .. } if first < last => {
                [first.max(from), last.min(to)]
                    .into_iter()
                    .for_each(|at| add(y[0] + (y[1] - y[0]) * (at - x[0]) / (x[1] - x[0])));
            }
            Subject::Line { .. } | Subject::Box { .. } | Subject::Label { anchor: Anchor::At, .. } => {
                y.iter().copied().for_each(&mut add)
            }
            Subject::Path { .. } => x.iter().zip(y).filter(|(x, _)| (from..=to).contains(x)).for_each(|(_, &y)| add(y)),
            Subject::Between { .. } | Subject::Label { .. } => {}
        }
    }
    extent
}

/// The room in CSS pixels that its labels need over the values, and under them.
pub fn room(sketch: &Sketch<Loaded>) -> [f64; 2] {
    sketch.pieces.iter().fold([0.0; 2], |most, piece| match &piece.subject {
        Subject::Label { badge, anchor, words, .. } => {
            let own = labels::reach(badge, *anchor, words);
            [own[0].max(most[0]), own[1].max(most[1])]
        }
        _ => most,
    })
}

/// The bar of each label, and how far it reaches right of that in CSS pixels.
pub fn overhangs(sketch: &Sketch<Loaded>) -> impl Iterator<Item = (f64, f64)> {
    sketch.pieces.iter().filter_map(|piece| match &piece.subject {
        Subject::Label { badge, anchor, words, .. } => {
            Some((sketch.bars.at(piece.points.start), labels::overhang(badge, *anchor, words)))
        }
        _ => None,
    })
}

/// `tone` is its drawing's colour.
pub fn draw(canvas: &mut Canvas, sketch: &Sketch<Loaded>, tone: RGBAColor) {
    let (pane, mut points) = (canvas.painter.clip, Vec::new());
    for piece in sketch.pieces.iter() {
        points.clear();
        points.extend(
            piece
                .points
                .clone()
                .map(|at| [canvas.across.x(sketch.bars.at(at)), canvas.scale.pixel(sketch.values.at(at))]),
        );
        match (&piece.subject, &points[..]) {
            (Subject::Label { badge, anchor, color, words, tooltip }, &[.., point]) => {
                let covered = labels::draw(canvas, point, badge, *anchor, rgba(*color), words);
                canvas.tips.extend(covered.filter(|_| !tooltip.is_empty()).map(|rect| (rect, tooltip.clone())));
            }
            (&Subject::Path { outline, fill, curved, closed }, _) => {
                points.retain(|[x, y]| (x + y).is_finite());
                points.dedup();
                draw_path(canvas.painter, &points, outline, fill.map_or(tone.mix(0.14), rgba), [curved, closed]);
            }
            _ if points.iter().any(|[x, y]| (x + y).is_nan()) => {}
            (&Subject::Line { outline, extension }, &[from, to]) => {
                canvas.painter.segment(
                    extended([from, to], extension, pane),
                    rgba(outline.color),
                    outline.width,
                    outline.dash,
                );
                draw_arrows(canvas.painter, [from, to], outline);
            }
            (&Subject::Between { fill, extensions: [first, second] }, &[a, b, c, d]) => {
                let is_opposed = (b[0] - a[0]) * (d[0] - c[0]) < 0.0;
                let (other, second) = if is_opposed { ([d, c], [second[1], second[0]]) } else { ([c, d], second) };
                let both = [first[0] && second[0], first[1] && second[1]];
                let ([a, b], [c, d]) = (extended([a, b], both, pane), extended(other, both, pane));
                canvas.painter.polygon(vec![a, b, d, c], rgba(fill));
            }
            (Subject::Box { outline, extension, fill, words, wraps }, &[a, b]) => {
                let beyond = (outline.width + 1.0) * canvas.painter.ratio;
                let mut rect = Rect::new(a[0].min(b[0]), a[1].min(b[1]), a[0].max(b[0]), a[1].max(b[1]));
                rect.left = if extension[0] { rect.left.min(pane.left - beyond) } else { rect.left };
                rect.right = if extension[1] { rect.right.max(pane.right + beyond) } else { rect.right };
                draw_box(canvas.painter, rect, *outline, rgba(*fill));
                draw_box_text(canvas.painter, rect, words, *wraps);
            }
            _ => {}
        }
    }
}

/// With ends that run on moved far outside the pane. A line of no length runs level.
fn extended([from, to]: [Point; 2], extension: Extension, pane: Rect) -> [Point; 2] {
    let length = (to[0] - from[0]).hypot(to[1] - from[1]);
    let way = if length > 0.0 { [0, 1].map(|axis| (to[axis] - from[axis]) / length) } else { [1.0, 0.0] };
    let moved = |point: Point, sign: f64| {
        let far = 8.0 * (point[0].abs() + point[1].abs() + pane.right + pane.bottom);
        [0, 1].map(|axis| point[axis] + sign * far * way[axis])
    };
    [if extension[0] { moved(from, -1.0) } else { from }, if extension[1] { moved(to, 1.0) } else { to }]
}

fn draw_arrows(painter: &mut Painter, [from, to]: [Point; 2], outline: Outline) {
    for (is_drawn, [tail, [x, y]]) in outline.arrows.into_iter().zip([[to, from], [from, to]]) {
        let length = (x - tail[0]).hypot(y - tail[1]);
        if is_drawn && length > 0.0 {
            let size = (4.0 + 2.0 * outline.width) * painter.ratio / length;
            let [across, down] = [(tail[0] - x) * size, (tail[1] - y) * size];
            let barb = |turn: f64| [x + across - turn * down, y + down + turn * across];
            painter.line(&[barb(0.7), [x, y], barb(-0.7)], rgba(outline.color), outline.width, false);
        }
    }
}

fn draw_box(painter: &mut Painter, rect: Rect, outline: Outline, fill: RGBAColor) {
    let (color, thick) = (rgba(outline.color), painter.px(outline.width));
    let has_border = outline.width > 0.0 && color.3 > 0.0;
    // Its sides fall on the pixels that lines at the same values have, and boxes that meet leave no seam.
    let mut inside = Rect::new(rect.left.floor(), rect.top.floor(), rect.right.floor(), rect.bottom.floor());
    if fill.3 > 0.0 {
        let least = |from: f64, to: f64, length: f64| if length > 0.0 { to.max(from + 1.0) } else { to };
        let (right, bottom) =
            (least(inside.left, inside.right, rect.width()), least(inside.top, inside.bottom, rect.height()));
        painter.rects(&[Rect { right, bottom, ..inside }], fill);
    }
    if has_border && outline.dash == Dash::Solid {
        let before = ((thick - 1.0) / 2.0).floor();
        inside = Rect::new(
            inside.left - before,
            inside.top - before,
            inside.right - before + thick,
            inside.bottom - before + thick,
        );
        painter.frame(inside, thick, color);
    } else if has_border {
        let Rect { left, top, right, bottom } = rect;
        let sides = [
            [[left, top], [right, top]],
            [[left, bottom], [right, bottom]],
            [[left, top], [left, bottom]],
            [[right, top], [right, bottom]],
        ];
        sides.into_iter().for_each(|side| painter.segment(side, color, outline.width, outline.dash));
    }
}

fn draw_box_text(painter: &mut Painter, rect: Rect, words: &Words, wraps: bool) {
    let (ratio, pad) = (painter.ratio, PADDING * painter.ratio);
    let room = Rect::new(rect.left + pad, rect.top + pad / 2.0, rect.right - pad, rect.bottom - pad / 2.0);
    let mut block = Block::new(words, words.size.unwrap_or(1.0) * ratio);
    if words.size.is_none() {
        let [width, height] = block.extent();
        let size = (room.width() / width).min(room.height() / height).min(FITTED[1]).floor();
        if size < FITTED[0] {
            return;
        }
        block.size = size * ratio;
    } else if wraps {
        block.wrap([room.width(), room.height()]);
    }
    block.draw(painter, room);
}

fn draw_path(painter: &mut Painter, points: &[Point], outline: Outline, fill: RGBAColor, [curved, closed]: [bool; 2]) {
    let mut path = if curved { smoothed(points, closed, painter.clip) } else { points.to_vec() };
    if fill.3 > 0.0 {
        painter.polygon(path.clone(), fill);
    }
    path.extend(path.first().copied().filter(|_| closed));
    if rgba(outline.color).3 > 0.0 {
        painter.patterned(&path, rgba(outline.color), outline.width, outline.dash);
    }
    if !curved {
        path.windows(2).for_each(|pair| draw_arrows(painter, [pair[0], pair[1]], outline));
    } else if let ([first, second, ..], [.., before, last]) = (&path[..], &path[..]) {
        draw_arrows(painter, [*first, *second], Outline { arrows: [outline.arrows[0], false], ..outline });
        draw_arrows(painter, [*before, *last], Outline { arrows: [false, outline.arrows[1]], ..outline });
    }
}

/// A Catmull-Rom spline through the points, in steps of a few pixels where it is in view.
fn smoothed(points: &[Point], closed: bool, pane: Rect) -> Vec<Point> {
    let count = points.len() as isize;
    let at = |place: isize| points[if closed { place.rem_euclid(count) } else { place.clamp(0, count - 1) } as usize];
    let mut path = Vec::from_iter(points.first().copied());
    for place in 0..count - isize::from(!closed) {
        let [a, b, c, d] = [-1, 0, 1, 2].map(|offset| at(place + offset));
        let Extent { low, high } = Extent::of(&[a[0], b[0], c[0], d[0]]);
        let length = if high < pane.left || low > pane.right { 0.0 } else { (c[0] - b[0]).hypot(c[1] - b[1]) };
        let steps = (length / 4.0).clamp(1.0, (20_000.0 / count as f64).clamp(1.0, 48.0)) as u32;
        path.extend((1..=steps).map(|step| f64::from(step) / f64::from(steps)).map(|t| {
            [0, 1].map(|axis| {
                let [a, b, c, d] = [a, b, c, d].map(|point| point[axis]);
                b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
            })
        }));
    }
    path
}
