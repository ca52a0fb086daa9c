//! Finds the drawing under the pointer.

use super::outline::{self, Sheet};
use super::overlay::Hand;
use crate::chart::clip::{Point, Rect};
use crate::chart::labels;
use crate::chart::lettering::Block;
use crate::chart::pyramid::Loaded;
use crate::report::sketch::{Piece, Sketch, Subject};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Grip {
    /// Its place among those that are shown.
    pub drawing: usize,
    pub handle: Option<usize>,
    /// The pointer is only on its tint, where a drag may as well be meant for the chart.
    pub is_inside: bool,
}

fn distance([x, y]: Point, [from, to]: [Point; 2], runs_on: bool) -> f64 {
    let ([across, down], [x, y]) = ([to[0] - from[0], to[1] - from[1]], [x - from[0], y - from[1]]);
    let along = ((x * across + y * down) / (across * across + down * down)).max(0.0);
    let along = if runs_on { along } else { along.min(1.0) };
    (x - along * across).hypot(y - along * down)
}

/// Whether the pointer is on a piece's line or label, and whether it is inside it.
fn touches(piece: &Piece, sketch: &Sketch<Loaded>, sheet: &Sheet, at: Point, reach: f64) -> [bool; 2] {
    let pixel = |place| [sheet.across.x(sketch.bars.at(place)), sheet.scale.pixel(sketch.values.at(place))];
    match (&piece.subject, &piece.points.clone().map(pixel).collect::<Vec<_>>()[..]) {
        (_, points) if points.iter().any(|[x, y]| (x + y).is_nan()) => [false; 2],
        (Subject::Line { extension, .. }, &[a, b]) => [distance(at, [a, b], extension[1]) <= reach, false],
        (Subject::Box { outline, .. }, &[a, b]) => {
            let rect = Rect::new(a[0].min(b[0]), a[1].min(b[1]), a[0].max(b[0]), a[1].max(b[1]));
            let [is_near, is_deep] = [-reach, reach].map(|margin| rect.shrunk([margin; 2]).contains(at));
            [outline.width > 0.0 && is_near && !is_deep, is_near]
        }
        (Subject::Between { .. }, &[a, b, c, d]) => {
            let share = (at[0] - a[0]) / (b[0] - a[0]);
            let [first, second] = [[a, b], [c, d]].map(|[from, to]| from[1] + (to[1] - from[1]) * share - at[1]);
            [false, (0.0..=1.0).contains(&share) && first * second <= 0.0]
        }
        (Subject::Label { badge, anchor, words, .. }, &[[x, y]]) => {
            let ([over, under], right) =
                (labels::reach(badge, *anchor, words), labels::overhang(badge, *anchor, words));
            let size = words.size.unwrap_or_default();
            let left = right - Block::new(words, size).extent()[0] - size * 1.5;
            let [left, top, right, bottom] = [left, -over, right, under].map(|css| css * sheet.ratio);
            [Rect::new(left, top, right, bottom).moved([x, y]).contains(at), false]
        }
        _ => [false; 2],
    }
}

/// Handles come before lines, and lines before tints; of each, the selected drawing's and then the topmost.
pub fn find(hand: &Hand, sheet: &Sheet, at: Point, reach: f64) -> Option<Grip> {
    let mut best: Option<(u8, Grip)> = None;
    for (place, drawing) in hand.drawings.iter().enumerate() {
        let Some(sketch) = outline::sketch(drawing, sheet) else { continue };
        let all = sketch.pieces.iter().map(|piece| touches(piece, &sketch, sheet, at, reach));
        let [is_on, is_inside] = all.fold([false; 2], |any, own| [any[0] || own[0], any[1] || own[1]]);
        let (is_selected, mut nearest, mut handle) = (hand.selected == Some(place), reach * 1.5, None);
        for (own, [x, y]) in outline::handles(drawing, sheet).into_iter().enumerate() {
            let away = (x - at[0]).hypot(y - at[1]);
            if away <= nearest && (is_selected || is_on) {
                (nearest, handle) = (away, Some(own));
            }
        }
        let kind = if handle.is_some() { 3 } else { (2 * u8::from(is_on)).max(is_inside.into()) };
        let rank = 2 * kind + u8::from(is_selected);
        if kind > 0 && best.is_none_or(|best| rank >= best.0) {
            best = Some((rank, Grip { drawing: place, handle, is_inside: kind == 1 }));
        }
    }
    best.map(|best| best.1)
}
