//! A label: a text with a box or a symbol, at a point.

use super::canvas::Canvas;
use super::clip::{Point, Rect};
use super::lettering::Block;
use super::signs::draw_symbol;
use crate::report::sketch::{Badge, Side, Words};
use crate::report::{Anchor, Symbol};
use plotters::style::RGBAColor;

/// In CSS pixels, between a label and the bar that it stands by.
const CLEARANCE: f64 = 5.0;

/// Where a label's parts are, in device pixels from its point.
struct Parts<'a> {
    block: Block<'a>,
    text: Rect,
    /// The box without its tip, or the symbol.
    body: Rect,
    whole: Rect,
    tip: f64,
}

fn around([x, y]: Point, [width, height]: [f64; 2]) -> Rect {
    Rect::new(x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0)
}

fn parts<'a>(badge: &Badge, anchor: Anchor, words: &'a Words, size: f64, ratio: f64) -> Parts<'a> {
    let (block, em) = (Block::new(words, size * ratio), size * ratio);
    let (extent @ [width, height], tip) = (block.extent(), (em * 0.45).round());
    let (middle, body) = match badge {
        Badge::Bubble(side) => {
            let outer = if block.is_empty() { [em * 1.3, em * 1.1] } else { [width + em * 1.1, height + em * 0.6] };
            let gap = if side.contains(&0) { tip } else { tip * 0.6 };
            let middle = [0, 1].map(|axis| -f64::from(side[axis]) * (outer[axis] / 2.0 + gap));
            (middle, around(middle, outer))
        }
        Badge::Symbol(symbol) => {
            let is_up = matches!(symbol, Symbol::Triangle(true) | Symbol::Arrow(true));
            let is_under = anchor == Anchor::Below || is_up && anchor != Anchor::Above;
            let side = (2.0 * size - 7.0).max(4.0) * ratio;
            ([0.0, ((side + height) / 2.0 + ratio) * if is_under { 1.0 } else { -1.0 }], around([0.0; 2], [side; 2]))
        }
        Badge::Bare | Badge::Outlined => ([0.0, -height / 2.0 - 2.0 * ratio], Rect::default()),
    };
    let text = around(middle, extent);
    Parts { block, text, body, whole: text.join(body).join(Rect::default()), tip }
}

/// How far it reaches over and under its point, in CSS pixels.
pub fn reach(badge: &Badge, anchor: Anchor, words: &Words) -> [f64; 2] {
    let whole = parts(badge, anchor, words, words.size.unwrap_or(12.0), 1.0).whole;
    match anchor {
        Anchor::Above => [whole.height() + CLEARANCE, 0.0],
        Anchor::Below => [0.0, whole.height() + CLEARANCE],
        Anchor::At => [-whole.top, whole.bottom],
        Anchor::Top | Anchor::Bottom => [0.0; 2],
    }
}

/// How far it reaches right of its point, in CSS pixels.
pub fn overhang(badge: &Badge, anchor: Anchor, words: &Words) -> f64 {
    parts(badge, anchor, words, words.size.unwrap_or(12.0), 1.0).whole.right
}

/// Gives what it covers, if that is in view.
pub fn draw(
    canvas: &mut Canvas,
    [x, y]: Point,
    badge: &Badge,
    anchor: Anchor,
    color: RGBAColor,
    words: &Words,
) -> Option<Rect> {
    let (pane, ratio) = (canvas.painter.clip, canvas.painter.ratio);
    let size = words.size.unwrap_or((canvas.across.spacing / ratio * 1.3).clamp(9.0, 12.0).round());
    let (Parts { block, text, body, whole, tip }, clear) =
        (parts(badge, anchor, words, size, ratio), CLEARANCE * ratio);
    let y = match anchor {
        Anchor::At => y,
        Anchor::Above => y - clear - whole.bottom,
        Anchor::Below => y + clear - whole.top,
        Anchor::Top => pane.top + clear - whole.top,
        Anchor::Bottom => pane.bottom - clear - whole.bottom,
    };
    let covered = pane.intersect(whole.moved([x, y]))?;
    let (text, body) = (text.moved([x, y]), body.moved([x, y]));
    match badge {
        _ if color.3 == 0.0 => {}
        Badge::Bubble(side) => canvas.painter.polygon(bubble(body.rounded(), *side, [x, y], tip, 2.0 * ratio), color),
        Badge::Symbol(symbol) => draw_symbol(canvas.painter, symbol, [x, y], [body.width(), body.height()], color),
        Badge::Outlined => [[-ratio, -ratio], [ratio, -ratio], [ratio, ratio], [-ratio, ratio]]
            .into_iter()
            .for_each(|shift| block.draw_in(canvas.painter, text, shift, color)),
        Badge::Bare => {}
    }
    block.draw(canvas.painter, text);
    Some(covered)
}

/// Clockwise, with blunt corners, and with a tip at `point` on one side or corner.
fn bubble(body: Rect, side: Side, point: Point, tip: f64, blunt: f64) -> Vec<Point> {
    let Rect { left, top, right, bottom } = body;
    let corners =
        [([left, top], [-1, -1]), ([right, top], [1, -1]), ([right, bottom], [1, 1]), ([left, bottom], [-1, 1])];
    let mut way = [0.0, -1.0];
    let mut outline = Vec::with_capacity(15);
    let step = |[x, y]: Point, way: Point, length: f64| [x + way[0] * length, y + way[1] * length];
    for (corner, own) in corners {
        let (before, after) = (way, [-way[1], way[0]]);
        way = after;
        let (apex, cut) = if own == side {
            (point, tip)
        } else {
            (step(step(corner, before, -0.3 * blunt), after, 0.3 * blunt), blunt)
        };
        outline.extend([step(corner, before, -cut), apex, step(corner, after, cut)]);
        // The side that follows a corner faces the way that led to it.
        if before == side.map(f64::from) {
            let foot = if side[0] == 0 { [point[0], corner[1]] } else { [corner[0], point[1]] };
            let half = tip.min(body.width().min(body.height()) / 2.0 - blunt);
            outline.extend([step(foot, after, -half), point, step(foot, after, half)]);
        }
    }
    outline
}
