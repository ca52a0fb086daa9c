//! What each pane's legend says at a bar. The page sets it as text; an exported picture has it drawn in.

use super::frame::Frame;
use super::legend_room::{LegendForm, is_unlisted, main_line, rows};
use super::paint::solid;
use super::pyramid::{Extent, Loaded};
use super::scale::Scale;
use super::scene::{Layer, ScenePane};
use super::state::Chart;
use super::theme::{Theme, css};
use super::viewport::Across;
use super::{layers, percent, profile};
use crate::report::sketch::Sketch;
use crate::report::{Cell, Glyph, Runs, Shape, Symbol};
use crate::text::Unit;
use plotters::style::RGBAColor;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LegendItem {
    pub label: String,
    pub value: String,
    /// The shape of its mark, where it is not a line.
    pub glyph: Option<Glyph>,
    #[serde(serialize_with = "as_css")]
    #[cfg_attr(test, ts(type = "string | null"))]
    pub swatch: Option<RGBAColor>,
}

fn as_css<S: serde::Serializer>(color: &Option<RGBAColor>, out: S) -> Result<S::Ok, S::Error> {
    color.map(css).serialize(out)
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LegendRow {
    /// Its key; empty for the price.
    pub study: String,
    pub caption: String,
    pub items: Vec<LegendItem>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PaneLegend {
    pub key: String,
    /// In CSS pixels.
    pub top: f64,
    pub width: f64,
    pub height: f64,
    pub weight: f64,
    pub is_folded: bool,
    /// Its axis stays as the user dragged it.
    pub is_held: bool,
    pub has_axis: bool,
    pub form: LegendForm,
    pub note: Option<&'static str>,
    pub rows: Vec<LegendRow>,
}

/// The lowest and the highest value of an outline at a bar, or at its far end for a bar before it.
fn bounds(Sketch { bars, values, .. }: &Sketch<Loaded>, bar: f64) -> Extent {
    let reach = Extent::of(bars);
    let x = if bar > reach.low { bar.min(reach.high) } else { reach.high };
    let sides = bars.windows(2).zip(values.windows(2)).filter(|(ends, _)| (ends[0] - x) * (ends[1] - x) <= 0.0);
    sides.fold(Extent::EMPTY, |all, (ends, ys)| all.with(ys[0] + (ys[1] - ys[0]) * (x - ends[0]) / (ends[1] - ends[0])))
}

/// `wanted` may be a bar to come. What has no value there is read at `bar`, which is not.
fn items(
    layer: &Layer<Loaded>,
    [wanted, bar]: [usize; 2],
    Frame { across, tallies, .. }: &Frame,
    scale: Scale,
    theme: &Theme,
) -> Vec<LegendItem> {
    let item = |label: &str, value: String, swatch| LegendItem { label: label.to_owned(), value, glyph: None, swatch };
    let label = if layer.label == layer.caption { "" } else { &layer.label };
    let plain = theme.color(layer.tone);
    match &layer.shape {
        _ if is_unlisted(layer) => Vec::new(),
        Shape::Candles { prices, .. } => {
            let change = prices[3].at(bar) / prices[3].at(bar.wrapping_sub(1)) - 1.0;
            let change = (layer.study.is_empty() && change > -1.0)
                .then(|| item("", Cell::change(change, Unit::SHARE).shown(0).text, None));
            let title = (layer.showing.is_some() && !label.is_empty()).then(|| item(label, String::new(), None));
            let values = ["O", "H", "L", "C"].into_iter().zip(prices);
            let values = values.map(|(name, column)| item(name, layer.unit.write(column.at(bar)), None));
            title.into_iter().chain(values).chain(change).collect()
        }
        Shape::Volume { volume, .. } => vec![item(label, layer.unit.write(volume.at(bar)), None)],
        Shape::Line { values, paint, .. } => {
            let bar = if wanted < values.len() { wanted } else { bar };
            // A clear colour still gets a swatch, so that the row does not jump as the pointer moves.
            let swatch = solid(paint.at(bar, theme, plain)).unwrap_or(theme.border);
            let (value, is_rebased) = (values.at(bar), layer.rebased || layer.study.is_empty());
            let change = match scale.base.is_nan() {
                false if is_rebased && value.is_finite() => Some(item("", scale.write(layer.unit, value), None)),
                true if layer.is_compared() => {
                    let is_absent = values.first_defined(across.centred()).is_none();
                    Some(item(
                        if is_absent { "no bars in view" } else { "needs a start above zero" },
                        String::new(),
                        None,
                    ))
                }
                _ => None,
            };
            [item(label, layer.unit.write(value), Some(swatch))].into_iter().chain(change).collect()
        }
        Shape::Profile(_) => {
            let levels = profile::tally_of(tallies, layer).map_or([f64::NAN; 3], |tally| tally.levels());
            let [peak, high, low] = levels.map(|price| layer.unit.write(price));
            let label = if profile::is_sampled(across) { "POC, sampled" } else { label };
            vec![item(label, peak, Some(plain)), item("Value area", format!("{low} to {high}"), None)]
        }
        Shape::Sketch(sketch) if layer.showing.is_none() => {
            let Extent { low, high } = bounds(sketch, wanted as f64);
            vec![item(label, format!("{} to {}", layer.unit.write(low), layer.unit.write(high)), Some(plain))]
        }
        Shape::Signs { sign, .. } => {
            let glyph = match sign.symbol {
                Symbol::Triangle(true) | Symbol::Arrow(true) | Symbol::Label(true) => Glyph::Up,
                Symbol::Triangle(false) | Symbol::Arrow(false) | Symbol::Label(false) => Glyph::Down,
                Symbol::Circle => Glyph::Dot,
                _ => Glyph::Diamond,
            };
            vec![LegendItem { glyph: Some(glyph), ..item(label, String::new(), solid(sign.paint.at(0, theme, plain))) }]
        }
        Shape::Marks { glyph, .. } => {
            vec![LegendItem { glyph: Some(*glyph), ..item(label, String::new(), Some(theme.color(layer.tone))) }]
        }
        // Shading is named where the pointer is in it.
        Shape::Shade(Runs { from, to, .. })
            if from.partition_point(|&start| start <= bar as f64) == to.partition_point(|&end| end <= bar as f64) =>
        {
            Vec::new()
        }
        _ => vec![item(label, String::new(), Some(theme.color(layer.tone)))],
    }
}

impl Chart {
    /// Why a pane is not on the scale that was asked for.
    fn note(&self, pane: &ScenePane<Loaded>, scale: &Scale, across: &Across) -> Option<&'static str> {
        let note = if self.wants_percent(pane) && scale.base.is_nan() {
            "Percent needs a first value above zero"
        } else if self.look.log && pane.takes_log && !scale.log {
            "Linear: log needs values above zero"
        } else {
            return None;
        };
        let is_in_view = |layer| !layers::extent(layer, &across.centred(), self.view, &self.look).is_empty();
        (!self.is_folded(pane) && pane.layers.iter().any(is_in_view)).then_some(note)
    }

    /// At a bar, which may be one to come, or else at the last one in view.
    pub fn legends(&self, bar: Option<usize>) -> Vec<PaneLegend> {
        let Some(frame) = &self.frame else { return Vec::new() };
        let (across, theme) = (&frame.across, self.theme());
        let bar = bar.unwrap_or(across.visible.end.saturating_sub(1));
        let bars = [bar, bar.min(self.time.len().saturating_sub(1))];
        let legend = |(place, pane): (usize, &ScenePane<Loaded>)| {
            let (rect, scale) = frame.panes[place];
            let row = |layers: Vec<&Layer<Loaded>>| {
                let of_layer = |layer: &&Layer<Loaded>| {
                    items(layer, bars, frame, percent::scale_of(pane, layer, across, scale), &theme)
                };
                let (first, is_brief) = (layers[0], frame.legends[place].form == LegendForm::Brief);
                let items: Vec<_> = match main_line(&layers) {
                    _ if !is_brief || first.study.is_empty() => layers.iter().flat_map(of_layer).collect(),
                    Some(line) => of_layer(&line)
                        .into_iter()
                        .map(|item| LegendItem { label: String::new(), ..item })
                        .take(1)
                        .collect(),
                    None => Vec::new(),
                };
                (!items.is_empty() || first.showing.is_some() || is_brief).then(|| LegendRow {
                    study: first.study.clone(),
                    caption: first.caption.clone(),
                    items,
                })
            };
            let bottom = frame.panes.get(place + 1).map_or(frame.bottom, |below| below.0.top);
            PaneLegend {
                key: pane.key.clone(),
                top: rect.top / self.ratio,
                width: rect.width() / self.ratio,
                height: (bottom - rect.top) / self.ratio,
                weight: self.weight_of(pane),
                is_folded: self.is_folded(pane),
                is_held: self.held_range(&pane.key).is_some(),
                has_axis: pane.has_values() && !self.is_folded(pane),
                form: frame.legends[place].form,
                note: self.note(pane, &scale, across),
                rows: rows(pane).into_iter().filter_map(row).collect(),
            }
        };
        self.panes.iter().enumerate().map(legend).collect()
    }
}
