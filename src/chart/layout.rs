//! Shares the chart's size out among its panes and axes, and fits a scale to each pane.

use super::clip::Rect;
use super::frame::Frame;
use super::legend_room::Room;
use super::painter::text_width;
use super::pyramid::{Extent, Loaded};
use super::scale::Scale;
use super::scene::{BENCHMARK, Layer, ScenePane};
use super::state::Chart;
use super::viewport::Across;
use super::{layers, percent, profile, signs, sketches};
use crate::report::{Anchor, Axis, Shape};
use std::ops::Range;

/// In CSS pixels.
const TIME_AXIS_HEIGHT: f64 = 24.0;
const FOLDED_HEIGHT: f64 = 23.0;
/// How far beyond the price's range the axis stretches for a drawn object, as a share of that range.
const NEAR: f64 = 0.35;
/// How many times taller a common start must make equity and its benchmark, for them to be given one.
const FLATTENED: f64 = 2.0;

/// `factor` is what each layer's values are multiplied by.
fn extent(
    chart: &Chart,
    pane: &ScenePane<Loaded>,
    bars: &Range<usize>,
    factor: &dyn Fn(&Layer<Loaded>) -> f64,
) -> Extent {
    let fixed = pane.range.map_or(Extent::EMPTY, |range| Extent::of(&range));
    let shared = || pane.layers.iter().filter(|layer| layer.axis() == Axis::Shared);
    // Scripts draw boxes and lines far from the price, to shade a session or to mark a time. Those must not flatten it.
    let has_price = pane.layers.iter().any(|layer| layer.study.is_empty());
    let is_loose =
        |layer: &&Layer<Loaded>| has_price && layer.showing.is_some() && matches!(layer.shape, Shape::Sketch(_));
    let firm = shared().filter(|layer| !is_loose(layer)).fold(fixed, |all, layer| {
        let (Extent { low, high }, factor) = (layers::extent(layer, bars, chart.view, &chart.look), factor(layer));
        all.join(Extent { low: low * factor, high: high * factor })
    });
    let slack = (firm.high - firm.low) * NEAR;
    let near = if firm.is_empty() { Extent::ALL } else { Extent { low: firm.low - slack, high: firm.high + slack } };
    shared().filter(is_loose).fold(firm, |all, layer| match &layer.shape {
        Shape::Sketch(sketch) => all.join(sketches::extent(sketch, bars, near)),
        _ => all,
    })
}

/// The values in view, and the base if the pane is in percent. Equity is in percent unasked when it has drifted so far
/// from its benchmark that both would be flat.
fn fitted(chart: &Chart, pane: &ScenePane<Loaded>, across: &Across) -> (Extent, f64) {
    let from = |base| (extent(chart, pane, &across.reach, &|layer| percent::factor(pane, layer, across, base)), base);
    if chart.wants_percent(pane) {
        return from(percent::base(pane, across));
    }
    let plain = from(f64::NAN);
    if !has_benchmark(pane) {
        return plain;
    }
    let rebased = from(percent::base(pane, across));
    let spread = |Extent { low, high }| if low > 0.0 { (high / low).ln() } else { f64::NAN };
    if spread(plain.0) > spread(rebased.0) * FLATTENED { rebased } else { plain }
}

fn has_benchmark(pane: &ScenePane<Loaded>) -> bool {
    pane.takes_log && pane.layers.iter().any(|layer| layer.rebased && layer.name == BENCHMARK)
}

/// The scale of a study that has one to itself, over the same pixels as the pane's.
pub fn own_scale(chart: &Chart, pane: &ScenePane<Loaded>, study: &str, across: &Across, shared: Scale) -> Scale {
    let layers = pane.layers.iter().filter(|layer| layer.study == study && layer.axis().is_own());
    let extents = layers.map(|layer| layers::extent(layer, &across.reach, chart.view, &chart.look));
    shared.refitted(extents.fold(Extent::EMPTY, Extent::join))
}

/// The room in CSS pixels that signs need beyond the values, on one side.
fn room_for_signs(pane: &ScenePane<Loaded>, side: Anchor) -> f64 {
    let height = |layer: &Layer<Loaded>| match &layer.shape {
        Shape::Signs { sign, .. } if [side, Anchor::At].contains(&sign.anchor) => signs::height(sign),
        // One long note is no reason to flatten the pane.
        Shape::Sketch(sketch) => sketches::room(sketch)[usize::from(side == Anchor::Below)].min(60.0),
        _ => 0.0,
    };
    pane.layers.iter().map(height).fold(0.0, f64::max)
}

/// In CSS pixels. It is measured over all the bars, so that the axis keeps its width while the view moves.
fn axis_width(chart: &Chart, pane: &ScenePane<Loaded>) -> f64 {
    let own = |layer: &Layer<Loaded>| if layer.is_compared() { f64::NAN } else { 1.0 };
    let Extent { low, high } = extent(chart, pane, &(0..chart.time.len()), &own);
    let least = if chart.wants_percent(pane) || has_benchmark(pane) { text_width("−00.00%") } else { 0.0 };
    [low, high, high / 3.0].map(|value| text_width(&pane.unit.write(value))).into_iter().fold(least, f64::max)
}

fn scale_in(chart: &Chart, pane: &ScenePane<Loaded>, rect: Rect, legend: Room, across: &Across) -> Scale {
    let (height, ratio) = (rect.height(), chart.ratio);
    let has_volume = pane.layers.iter().any(|layer| matches!(layer.shape, Shape::Volume { .. }));
    // Even in a low pane, one line of the legend is kept clear.
    let head = (legend.size[1] + 9.0 * ratio).min((height * 0.42).max((17.0 * ratio).min(height * 0.5)));
    let foot = if has_volume { height * 0.12 } else { (7.0 * ratio).min(height * 0.1) };
    let [head, foot] = [(head, Anchor::Above), (foot, Anchor::Below)]
        .map(|(room, side)| room.max((room_for_signs(pane, side) * ratio).min(height * 0.2)));
    let (fitted, base) = fitted(chart, pane, across);
    let extent = chart.held_range(&pane.key).map_or(fitted, |range| Extent::of(&range));
    Scale::new(extent, [rect.bottom - foot, rect.top + head], chart.look.log && pane.takes_log).in_percent_of(base)
}

pub fn lay_out(chart: &Chart) -> Frame {
    let ([width, height], ratio) = (chart.size, chart.ratio);
    let axis = (chart.panes.iter().map(|pane| axis_width(chart, pane)).fold(36.0, f64::max) + 14.0) * ratio;
    let width = (width - axis).max(width / 2.0).floor().max(1.0);
    let across = Across::new(chart.view, width, chart.time.len(), chart.scene.future);

    let height = (height - TIME_AXIS_HEIGHT * ratio).max(0.0);
    let strip = (FOLDED_HEIGHT * ratio).min(height / chart.panes.len() as f64);
    let weight = |pane: &ScenePane<Loaded>| if chart.is_folded(pane) { 0.0 } else { chart.weight_of(pane) };
    let folded = chart.panes.iter().filter(|pane| chart.is_folded(pane)).count() as f64;
    let unit = (height - folded * strip) / chart.panes.iter().map(weight).sum::<f64>();
    let (mut above, mut panes, mut legends) = (0.0f64, Vec::new(), Vec::new());
    for pane in &chart.panes {
        let rect = Rect::new(0.0, above.round(), width, (above + weight(pane) * unit).round());
        above += if chart.is_folded(pane) { strip } else { weight(pane) * unit };
        let legend = Room::of(pane, [width, rect.height()], ratio);
        panes.push((rect, scale_in(chart, pane, rect, legend, &across)));
        legends.push(legend);
    }
    let tallies = profile::tallies(&chart.panes, &across);
    Frame { width, bottom: above.round(), across, panes, legends, tallies, marks: Vec::new(), tips: Vec::new() }
}
