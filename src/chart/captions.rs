//! Small texts beside marks, which give way to those and to each other.

use super::canvas::Canvas;
use super::clip::Rect;
use super::frame::Placed;
use super::marks::first_from;
use super::painter::{Align, FONT_SIZE, text_width};
use super::pyramid::Loaded;
use plotters::style::{Color, RGBAColor};

/// In CSS pixels: the letters, a line, and the space that is left for a mark.
const SIZE: f64 = 10.0;
const LINE: f64 = 13.0;
const CLEARANCE: f64 = 13.0;
/// With less of the pane's width for each, they would hide the prices, and none is drawn.
const LEAST_ROOM: f64 = 28.0;
/// How many may stand on top of each other.
const TIERS: u8 = 3;

/// `marks` are those that the study has drawn. A bar whose mark was thinned out gets no text.
pub fn draw(
    canvas: &mut Canvas,
    [bars, values, picks]: [&Loaded; 3],
    texts: &[(String, bool)],
    color: RGBAColor,
    marks: &[&Placed],
) {
    let (across, pane, ratio) = (canvas.across, canvas.painter.clip, canvas.painter.ratio);
    let [first, end] = [across.visible.start, across.visible.end].map(|edge| first_from(bars, edge as f64));
    if (end - first) as f64 * LEAST_ROOM * ratio > pane.width() {
        return;
    }
    let around = |[x, y]: [f64; 2], reach: f64| Rect::new(x - reach, y - reach, x + reach, y + reach);
    let mut taken: Vec<Rect> = marks.iter().map(|mark| around(mark.center, 4.0 * ratio)).collect();
    for place in (first..end).filter(|&place| marks.iter().any(|mark| mark.bar == bars[place] as usize)) {
        let Some((text, is_below)) = texts.get(picks.at(place) as usize) else { continue };
        let (x, at) = (across.x(bars[place]), canvas.scale.pixel(values.at(place)));
        let [half, up] = [text_width(text) * SIZE / FONT_SIZE / 2.0 + 2.0, LINE / 2.0].map(|css| css * ratio);
        let middle = x.max(pane.left + half + 1.0).min(pane.right - half - 1.0);
        let tier = |tier: u8| {
            let y = at + (CLEARANCE + (LINE + 1.0) * (f64::from(tier) + 0.5)) * if *is_below { ratio } else { -ratio };
            Rect::new(middle - half, y - up, middle + half, y + up)
        };
        let is_free = |room: &Rect| pane.holds(*room) && taken.iter().all(|other| other.intersect(*room).is_none());
        if let Some(room) = (0..TIERS).map(tier).find(is_free).filter(|_| pane.contains([x, at])) {
            canvas.painter.rect(room, canvas.theme.background.mix(0.72));
            canvas.painter.sized_text(text, [middle, room.top + up], Align::Center, color, false, SIZE);
            taken.push(room);
        }
    }
}
