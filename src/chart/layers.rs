//! What each shape means on a chart: the values it spans, its place in the stack, how it is drawn, and its tag.
//! A new shape gets its arms here and in `legend`, and its drawing goes beside `candles`, `lines`, `marks` and the like.

use super::arrangement::PriceStyle;
use super::canvas::Canvas;
use super::frame::Placed;
use super::look::Look;
use super::paint::solid;
use super::pyramid::{Extent, Loaded};
use super::scene::Layer;
use super::viewport::Viewport;
use super::{bands, candles, captions, lines, marks, pens, profile, signs, sketches};
use crate::report::{Anchor, CandleStyle, Form, Shape, Sign, Stroke};
use plotters::style::RGBAColor;
use std::ops::Range;

/// The values that the axis must have room for, over some bars.
pub fn extent(layer: &Layer<Loaded>, bars: &Range<usize>, view: Viewport, look: &Look) -> Extent {
    let in_view = |from: f64, to: f64| from < view.to && to > view.from;
    match &layer.shape {
        Shape::Line { stroke: Stroke::Legend | Stroke::Treads, .. } => Extent::EMPTY,
        Shape::Line { values, stroke: Stroke::Area | Stroke::Histogram, .. } => values.extent(bars.clone()).with(0.0),
        // An area with gaps is the one filled form that does not need its base in view.
        Shape::Line { values, stroke: Stroke::Pen(pen), .. }
            if pen.is_filled() && (pen.joined || pen.form != Form::Area) =>
        {
            let extent = values.extent(bars.clone());
            if extent.is_empty() { extent } else { extent.with(pen.base) }
        }
        Shape::Line { values, .. } => values.extent(bars.clone()),
        Shape::Candles { prices, .. } if look.flattens(layer) => prices[3].extent(bars.clone()),
        Shape::Candles { prices, .. } => prices[1].extent(bars.clone()).join(prices[2].extent(bars.clone())),
        Shape::Band(band) => band.edges[0].extent(bars.clone()).join(band.edges[1].extent(bars.clone())),
        Shape::Marks { bars: at, values, .. }
        | Shape::Signs { bars: at, values, sign: Sign { anchor: Anchor::At, .. } } => {
            let [first, end] = [bars.start, bars.end].map(|edge| marks::first_from(at, edge as f64));
            values.extent(first..end)
        }
        Shape::Level { value, .. } => Extent::EMPTY.with(*value),
        Shape::Segments { bars: [from, to], values, labelled: true, .. } if in_view(from.at(0), to.at(0)) => {
            Extent::of(&values[0])
        }
        Shape::Sketch(sketch) => sketches::extent(sketch, bars, Extent::ALL),
        _ => Extent::EMPTY,
    }
}

/// Lower ones are drawn first.
pub fn depth(layer: &Layer<Loaded>, has_price: bool) -> u8 {
    let in_order = layer.showing.is_some_and(|showing| showing.in_order);
    match &layer.shape {
        Shape::Shade(_) | Shape::Strip { .. } | Shape::BarColors(_) => 0,
        Shape::Line { stroke: Stroke::Pen(pen), .. } if pen.is_filled() && has_price => 2,
        Shape::Band(_) | Shape::Level { .. } if in_order => 5,
        Shape::Candles { .. } if layer.showing.is_some() => 5,
        Shape::Level { pen: Some(_), .. } => 6,
        Shape::Sketch(_) if layer.showing.is_some() => 8,
        Shape::Volume { .. } | Shape::Profile(_) | Shape::Band { .. } | Shape::Sketch(_) | Shape::Board(_) => 1,
        Shape::Level { .. } | Shape::Line { stroke: Stroke::Histogram, .. } => 2,
        Shape::Candles { .. } => 3,
        Shape::Line { stroke: Stroke::Thin, .. } => 4,
        Shape::Line { .. } => 5,
        Shape::Segments { .. } => 6,
        Shape::Marks { .. } | Shape::Signs { .. } => 7,
        Shape::Captions { .. } => 8,
    }
}

/// Adds the marks that it draws to `placed`.
pub fn draw(canvas: &mut Canvas, layer: &Layer<Loaded>, placed: &mut Vec<Placed>) {
    let (theme, color) = (canvas.theme, canvas.theme.color(layer.tone));
    let is_area = layer.study.is_empty() && canvas.look.arrangement.style == PriceStyle::Area;
    match &layer.shape {
        Shape::Line { values, .. } | Shape::Candles { prices: [.., values], .. } if is_area => {
            lines::draw_mountain(canvas, values, color)
        }
        Shape::Line { values, stroke: Stroke::Pen(pen), paint } => {
            pens::draw(canvas, values, *pen, |bar| paint.at(bar, theme, color))
        }
        Shape::Line { values, stroke, paint } => {
            lines::draw(canvas, values, *stroke, |bar| paint.at(bar, theme, color), color)
        }
        Shape::Candles { prices, .. } if canvas.look.flattens(layer) => {
            lines::draw(canvas, &prices[3], Stroke::Solid, |_| color, color)
        }
        Shape::Candles { prices, style: CandleStyle::Themed } => candles::draw(canvas, prices, layer.study.is_empty()),
        Shape::Candles { prices, style } => candles::draw_styled(canvas, prices, style, color),
        Shape::Volume { volume, open, close } => candles::draw_volume(canvas, volume, open, close),
        Shape::Profile(shape) => {
            if let Some(tally) = profile::tally_of(canvas.tallies, layer) {
                profile::draw(canvas, shape, tally, color);
            }
        }
        Shape::Band(band) => bands::draw(canvas, band, color),
        Shape::Level { value, pen } => marks::draw_level(canvas, *value, *pen, color),
        Shape::Shade(runs) => marks::draw_shade(canvas, runs, color),
        Shape::Strip { runs, row, rows } => marks::draw_strip(canvas, runs, [*row, *rows], color, &layer.label),
        // The candles look these up.
        Shape::BarColors(_) => {}
        Shape::Signs { bars, values, sign } => signs::draw(canvas, [bars, values], sign, color, &layer.study, placed),
        Shape::Segments { bars, values, dashed, labelled } => {
            let label = labelled.then(|| format!("{} {}", layer.label, layer.unit.write(values[0].at(0))));
            marks::draw_segments(canvas, bars, values, color, *dashed, label);
        }
        Shape::Sketch(sketch) => sketches::draw(canvas, sketch, color),
        // These come after all else, and make way for each other.
        Shape::Board(_) => {}
        Shape::Captions { bars, values, picks, texts } => {
            let marks: Vec<_> = placed.iter().filter(|mark| mark.study == layer.study).collect();
            captions::draw(canvas, [bars, values, picks], texts, color, &marks)
        }
        Shape::Marks { bars, values, glyph } => {
            marks::draw_marks(canvas, bars, values, *glyph, color, &layer.study, placed)
        }
    }
}

/// The last value in view of a layer that has a tag, and its colour.
pub fn last_value(canvas: &Canvas, layer: &Layer<Loaded>) -> Option<(f64, RGBAColor)> {
    let (bar, theme) = (canvas.across.visible.clone().last()?, canvas.theme);
    let plain = theme.color(layer.tone);
    let (value, color) = match &layer.shape {
        _ if layer.showing.is_some_and(|showing| !showing.tagged) => return None,
        Shape::Candles { prices, .. } if canvas.look.flattens(layer) => (prices[3].at(bar), plain),
        Shape::Candles { prices, style: CandleStyle::Themed } => {
            (prices[3].at(bar), theme.candles[usize::from(prices[3].at(bar) < prices[0].at(bar))])
        }
        Shape::Candles { prices, style: CandleStyle::Painted { body: paint, .. } | CandleStyle::Ticked(paint) } => {
            (prices[3].at(bar), paint.at(bar, theme, plain))
        }
        Shape::Line { values, paint, .. } if layer.showing.is_some() => {
            let bar = canvas.across.reach.end.min(values.len()).checked_sub(1)?;
            (values.at(bar), paint.at(bar, theme, plain))
        }
        Shape::Line { stroke: Stroke::Legend | Stroke::Dots | Stroke::Dashed | Stroke::Treads, .. } => return None,
        Shape::Line { values, paint, .. } if !layer.label.is_empty() => (values.at(bar), paint.at(bar, theme, plain)),
        Shape::Level { value, .. } if layer.showing.is_some() => (*value, plain),
        _ => return None,
    };
    value.is_finite().then_some((value, solid(color)?))
}
