//! Candles, volume and histograms: upright shapes in whole device pixels, drawn a colour at a time.

use super::arrangement::PriceStyle;
use super::canvas::Canvas;
use super::clip::Rect;
use super::paint::Batches;
use super::pyramid::Loaded;
use super::viewport::Slot;
use crate::report::{CandleStyle, Paint, Runs};
use plotters::style::{Color, RGBAColor};

/// The widths of a wick and of a body. Where there is room they differ by an even number, to centre the wick.
fn widths(canvas: &Canvas) -> (f64, f64) {
    let spacing = canvas.across.spacing;
    let wick = canvas.painter.px(1.0).min(spacing.floor().max(1.0));
    let body = (spacing * 0.78).min(spacing - 0.6).min(60.0 * canvas.painter.ratio).floor().max(wick);
    (wick, if body > wick + 1.0 { body - (body - wick) % 2.0 } else { body })
}

/// A column as wide as a candle's body.
pub fn column(canvas: &Canvas, x: f64, ys: [f64; 2]) -> Rect {
    let (wick, body) = widths(canvas);
    upright(x, wick, body, ys)
}

/// At least a pixel high, so that a flat bar shows.
pub fn upright(x: f64, wick: f64, width: f64, [a, b]: [f64; 2]) -> Rect {
    let left = (x - wick / 2.0 + 0.5).floor() - ((width - wick) / 2.0).floor();
    let (top, bottom) = if a < b { (a.floor(), b.floor()) } else { (b.floor(), a.floor()) };
    Rect::new(left, top, left + width, bottom + 1.0)
}

fn falls(slot: &Slot, open: &Loaded, close: &Loaded) -> usize {
    usize::from(close.at(slot.bars.end - 1) < open.at(slot.bars.start))
}

/// The colour that a bar has been given in place of its own. The last to give one has its way.
pub fn recolored(canvas: &Canvas, bar: usize) -> Option<RGBAColor> {
    canvas.bar_colors.iter().rev().find_map(|Runs { from, to, paint }| {
        let run = to.partition_point(|&end| end <= bar as f64);
        (from.at(run) <= bar as f64).then(|| paint.at(run, canvas.theme, canvas.theme.text))
    })
}

/// Only the price's own candles take other colours.
pub fn draw(canvas: &mut Canvas, [open, high, low, close]: &[Loaded; 4], is_price: bool) {
    let ((wick, body), scale) = (widths(canvas), canvas.scale);
    let mut batches = Batches::of(&canvas.theme.candles);
    let is_ticked = is_price && canvas.look.arrangement.style == PriceStyle::Bars;
    for slot in &canvas.across.slots {
        let range = [high.extent(slot.bars.clone()).high, low.extent(slot.bars.clone()).low];
        if range[0].is_finite() {
            let given = if is_price { recolored(canvas, slot.bars.end - 1) } else { None };
            let color = given.unwrap_or(canvas.theme.candles[falls(slot, open, close)]);
            let whole = upright(slot.x, wick, wick, range.map(|price| scale.pixel(price)));
            let ends = [open, close].map(|prices| scale.pixel(prices.at(slot.bars.start)));
            let middle = (body > wick).then(|| upright(slot.x, wick, body, ends));
            if let Some(middle) = middle.filter(|_| is_ticked) {
                ticked(whole, middle, ends).into_iter().for_each(|part| batches.add(color, part));
                continue;
            }
            match middle.filter(|_| color.3 < 1.0) {
                Some(middle) => wicks(whole, middle).into_iter().for_each(|part| batches.add(color, part)),
                None => batches.add(color, whole),
            }
            middle.into_iter().for_each(|middle| batches.add(color, middle));
        }
    }
    batches.fill(canvas.painter);
}

/// A bar's upright, and its ticks for the open and the close, which reach as far as a body would.
fn ticked(whole: Rect, body: Rect, ends: [f64; 2]) -> [Rect; 3] {
    let ([open, close], thin) = (ends.map(f64::floor), whole.width());
    [
        whole,
        Rect::new(body.left, open, whole.left, open + thin),
        Rect::new(whole.right, close, body.right, close + thin),
    ]
}

/// What is left of a wick above and below the body, which it must not show through.
fn wicks(whole: Rect, body: Rect) -> [Rect; 2] {
    [Rect { bottom: body.top, ..whole }, Rect { top: body.bottom, ..whole }]
}

/// Candles or bars in colours of their own. The high and the low must be undefined wherever a bar is left out.
pub fn draw_styled(
    canvas: &mut Canvas,
    [open, high, low, close]: &[Loaded; 4],
    style: &CandleStyle<Loaded>,
    plain: RGBAColor,
) {
    let ((thin, broad), scale, mut batches) = (widths(canvas), canvas.scale, Batches::default());
    for slot in &canvas.across.slots {
        let Some(bar) = high.last_defined(slot.bars.clone()) else { continue };
        let color = |paint: &Paint<Loaded>| paint.at(bar, canvas.theme, plain);
        let range = [high.extent(slot.bars.clone()).high, low.extent(slot.bars.clone()).low];
        let whole = upright(slot.x, thin, thin, range.map(|price| scale.pixel(price)));
        let ends = [open, close].map(|prices| scale.pixel(prices.at(bar)));
        let middle = upright(slot.x, thin, broad, ends);
        match style {
            CandleStyle::Themed => {}
            CandleStyle::Ticked(paint) => {
                ticked(whole, middle, ends).into_iter().for_each(|part| batches.add(color(paint), part));
            }
            CandleStyle::Painted { body, wick, border } => {
                let [body, wick, border] = [body, wick, border].map(color);
                let main = if body.3 > 0.0 { body } else { border };
                if slot.bars.len() > 1 {
                    batches.add(main, whole);
                    continue;
                }
                wicks(whole, middle).into_iter().for_each(|part| batches.add(wick, part));
                let Rect { left, top, right, bottom } = middle;
                let inner = Rect::new(left + thin, top + thin, right - thin, bottom - thin);
                if border == body || border.3 == 0.0 || inner.width() <= 0.0 {
                    batches.add(main, middle);
                } else if inner.height() <= 0.0 {
                    batches.add(border, middle);
                } else {
                    let sides = [Rect { left, right: inner.left, ..inner }, Rect { left: inner.right, right, ..inner }];
                    wicks(middle, inner).into_iter().chain(sides).for_each(|part| batches.add(border, part));
                    batches.add(body, inner);
                }
            }
        }
    }
    batches.fill(canvas.painter);
}

pub fn draw_volume(canvas: &mut Canvas, volume: &Loaded, open: &Loaded, close: &Loaded) {
    let pane = canvas.painter.clip;
    let pixels_per_unit = pane.height() * 0.17 / volume.extent(canvas.across.visible.clone()).high;
    let mut shapes = [Vec::new(), Vec::new()];
    for slot in &canvas.across.slots {
        let top = pane.bottom - volume.extent(slot.bars.clone()).high * pixels_per_unit;
        shapes[falls(slot, open, close)]
            .extend((top < pane.bottom).then(|| column(canvas, slot.x, [top, pane.bottom])));
    }
    for (shapes, color) in shapes.iter().zip(canvas.theme.candles) {
        canvas.painter.rects(shapes, color.mix(0.3));
    }
}
