//! Symbols, characters and arrows at chosen bars, with their texts.

use super::canvas::Canvas;
use super::clip::{Point, Rect};
use super::frame::Placed;
use super::marks::{first_from, thinned};
use super::painter::{Align, FONT_SIZE, Painter, text_width};
use super::pyramid::Loaded;
use crate::report::{Anchor, Sign, Symbol};
use plotters::style::RGBAColor;

/// In CSS pixels: a line of text, the space between a sign and its bar, a label's pointer and its padding.
const LINE: f64 = 13.0;
const CLEARANCE: f64 = 5.0;
const POINTER: f64 = 5.0;
const PADDING: f64 = 4.0;

fn lines(sign: &Sign<Loaded>) -> Vec<&str> {
    if sign.text.is_empty() { Vec::new() } else { sign.text.split('\n').take(20).collect() }
}

/// About how far it reaches from its bar, in CSS pixels.
pub fn height(sign: &Sign<Loaded>) -> f64 {
    CLEARANCE + sign.size.unwrap_or(12.0) + lines(sign).len() as f64 * LINE
}

pub fn draw(
    canvas: &mut Canvas,
    [bars, values]: [&Loaded; 2],
    sign: &Sign<Loaded>,
    plain: RGBAColor,
    study: &str,
    placed: &mut Vec<Placed>,
) {
    let (across, pane, ratio) = (canvas.across, canvas.painter.clip, canvas.painter.ratio);
    let [first, end] = [across.reach.start, across.reach.end].map(|edge| first_from(bars, edge as f64));
    let least = if matches!(sign.symbol, Symbol::Character(_)) || sign.lengths.is_some() { 11.0 } else { 7.0 };
    let (size, lines) = (sign.size.unwrap_or((across.spacing / ratio * 0.8).clamp(least, 22.0)), lines(sign));
    let text_width = lines.iter().map(|line| text_width(line)).fold(0.0, f64::max);
    let label = matches!(sign.symbol, Symbol::Label(_)).then(|| {
        let padding = PADDING + (size - 15.0).max(0.0) / 4.0;
        let around = [text_width + 2.0 * padding, lines.len() as f64 * LINE + 1.5 * padding];
        if lines.is_empty() { [size * 1.2, size] } else { around }
    });
    let width = label.map_or(text_width.max(size / 2.0), |[width, _]| width);
    // Plain signs in a row make a ribbon, which may overlap. Texts must be legible, and the price must show.
    let is_ribbon = lines.is_empty() && !matches!(sign.anchor, Anchor::Above | Anchor::Below);
    let (room, gap) = if is_ribbon { (width, width * 0.6) } else { (width * 1.5, width * 2.0) };
    let is_crowded = (end - first) as f64 * room * ratio > pane.width() && across.spacing < width * ratio;
    for place in thinned(across, bars, &across.reach, if is_crowded { gap } else { 2.0 } * ratio) {
        let height = match (&sign.lengths, label) {
            (Some(lengths), _) => lengths.at(place),
            (_, Some([_, height])) => height + POINTER,
            _ => size,
        } * ratio;
        let (x, at, clear) = (across.x(bars[place]), canvas.scale.pixel(values.at(place)), CLEARANCE * ratio);
        let y = match (sign.anchor, &sign.symbol) {
            (Anchor::Above, _) => at - clear - height / 2.0,
            (Anchor::Below, _) => at + clear + height / 2.0,
            (Anchor::Top, _) => pane.top + clear + height / 2.0,
            (Anchor::Bottom, _) => pane.bottom - clear - height / 2.0,
            (Anchor::At, Symbol::Label(up)) => at + way(*up) * height / 2.0,
            (Anchor::At, _) => at,
        };
        if !(x + y).is_finite() {
            continue;
        }
        let [color, ink] = [&sign.paint, &sign.text_paint].map(|paint| paint.at(place, canvas.theme, plain));
        let across = label.map_or(size, |[width, _]| width) * ratio;
        draw_symbol(canvas.painter, &sign.symbol, [x, y], [across, height], color);
        let block = lines.len() as f64 * LINE * ratio;
        let middle = match (&sign.symbol, sign.anchor) {
            (Symbol::Label(up), _) => y + way(*up) * POINTER * ratio / 2.0,
            (_, Anchor::Below | Anchor::Top) => y + (height + block) / 2.0 + 2.0 * ratio,
            _ => y - (height + block) / 2.0 - 2.0 * ratio,
        };
        for (row, line) in lines.iter().enumerate() {
            draw_text(
                canvas.painter,
                line,
                [x, middle - block / 2.0 + (row as f64 + 0.5) * LINE * ratio],
                FONT_SIZE,
                ink,
            );
        }
        if pane.contains([x, y]) {
            let bar = (bars[place] - f64::from(sign.offset)) as usize;
            placed.push(Placed { center: [x, y], bar, study: study.to_owned() });
        }
    }
}

/// Which way a symbol's body lies from its tip.
fn way(points_up: bool) -> f64 {
    if points_up { 1.0 } else { -1.0 }
}

/// Text cannot be clipped, so what would leave the pane is left out.
fn draw_text(painter: &mut Painter, text: &str, [x, y]: Point, size: f64, color: RGBAColor) {
    let [across, up] = [text_width(text) / FONT_SIZE * 0.45, 0.4].map(|share| share * size * painter.ratio);
    if color.3 > 0.0 && painter.clip.holds(Rect::new(x - across, y - up, x + across, y + up)) {
        painter.sized_text(text, [x, y], Align::Center, color, false, size);
    }
}

/// In a box of this middle and size, in device pixels.
pub fn draw_symbol(painter: &mut Painter, symbol: &Symbol, [x, y]: Point, [width, height]: [f64; 2], color: RGBAColor) {
    if color.3 == 0.0 {
        return;
    }
    let (w, h, ratio) = (width / 2.0, height / 2.0, painter.ratio);
    // Half of a stroke's thickness.
    let t = (width / 12.0).max(0.7 * ratio);
    let turned = |arm: [Point; 3]| {
        let turns = std::iter::successors(Some(arm), |arm| Some(arm.map(|[x, y]| [-y, x])));
        turns.take(4).flatten().collect()
    };
    let mirrored = |half: &[Point], up: bool| {
        let other = half.iter().rev().map(|&[x, y]| [-x, y]);
        half.iter().copied().chain(other).map(|[x, y]| [x, y * way(up)]).collect()
    };
    let outline: Vec<Point> = match *symbol {
        Symbol::Character(ref text) => return draw_text(painter, text, [x, y], height / ratio * 1.15, color),
        Symbol::Circle => return painter.disc([x, y], w / ratio, color),
        Symbol::Cross => turned([[-t, -h], [t, -h], [t, -t]]),
        Symbol::XCross => turned([[w - t * 1.4, -h], [w, t * 1.4 - h], [t * 1.4, 0.0]]),
        Symbol::Square => mirrored(&[[w, -h], [w, h]], true),
        Symbol::Diamond => mirrored(&[[0.0, -h], [w, 0.0], [0.0, h]], true),
        Symbol::Flag => {
            let pole = 2.0 * t - w;
            vec![[-w, -h], [w, -h], [w * 0.5, h * -0.35], [w, h * 0.3], [pole, h * 0.3], [pole, h], [-w, h]]
        }
        Symbol::Triangle(up) => mirrored(&[[0.0, -h], [w * 1.1, h * 0.85]], up),
        Symbol::Arrow(up) => {
            let (neck, shaft) = ((w * 1.1 - h).min(h), w * 0.42);
            mirrored(&[[0.0, -h], [w, neck], [shaft, neck], [shaft, h]], up)
        }
        Symbol::Label(up) => {
            let (top, tip, r) = (POINTER * ratio - h, (POINTER * ratio).min(w), 1.5 * ratio);
            mirrored(&[[0.0, -h], [tip, top], [(w - r).max(tip), top], [w, top + r], [w, h - r], [w - r, h]], up)
        }
    };
    painter.polygon(outline.iter().map(|point| [x + point[0], y + point[1]]).collect(), color);
}
