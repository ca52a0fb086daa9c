//! Candles, volume and histograms: upright shapes in whole device pixels, drawn a colour at a time.

use super::clip::Rect;
use super::frame::Canvas;
use super::state::Loaded;
use super::viewport::Slot;
use plotters::style::Color;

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
fn upright(x: f64, wick: f64, width: f64, [a, b]: [f64; 2]) -> Rect {
    let left = (x - wick / 2.0 + 0.5).floor() - ((width - wick) / 2.0).floor();
    let (top, bottom) = if a < b { (a.floor(), b.floor()) } else { (b.floor(), a.floor()) };
    Rect::new(left, top, left + width, bottom + 1.0)
}

fn falls(slot: &Slot, open: &Loaded, close: &Loaded) -> usize {
    usize::from(close.at(slot.bars.end - 1) < open.at(slot.bars.start))
}

pub fn draw(canvas: &mut Canvas, [open, high, low, close]: &[Loaded; 4]) {
    let ((wick, body), scale) = (widths(canvas), canvas.scale);
    let mut shapes = [Vec::new(), Vec::new()];
    for slot in &canvas.across.slots {
        let range = [high.extent(slot.bars.clone()).high, low.extent(slot.bars.clone()).low];
        if range[0].is_finite() {
            let shapes = &mut shapes[falls(slot, open, close)];
            shapes.push(upright(slot.x, wick, wick, range.map(|price| scale.pixel(price))));
            if body > wick {
                shapes.push(upright(
                    slot.x,
                    wick,
                    body,
                    [open, close].map(|prices| scale.pixel(prices.at(slot.bars.start))),
                ));
            }
        }
    }
    for (shapes, color) in shapes.iter().zip(canvas.theme.candles) {
        canvas.painter.rects(shapes, color);
    }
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
