//! Puts the price and any number of reports on one time axis.

use super::arrangement::COMPARED;
use super::inks::{Inks, shifted};
use super::places::Places;
use super::pyramid::Extent;
use super::scene::{BENCHMARK, Columns, Layer, Scene, ScenePane};
use crate::report::sketch::{Piece, Sketch};
use crate::report::{ColumnUse, Drawing, Paint, Pane, Shape, Stroke, Tone, Varying};
use crate::series::{Bars, Column};
use crate::text::{Decimals, Unit};

/// One study's part of the chart.
pub struct Layered<'a> {
    pub key: &'a str,
    pub caption: &'a str,
    /// Its place in the palette.
    pub color: u8,
    /// What its drawings count in.
    pub bars: &'a Bars,
    pub drawings: Vec<&'a Drawing>,
    /// Where its source is drawn, if that is a plot: the key of a study, and a pane of that study.
    pub host: Option<(&'a str, Pane)>,
}

/// `time` is `axis.time` as numbers, which the caller keeps so that the page is sent it once.
pub fn compose(
    price: Option<&Bars>,
    backdrop: &[Drawing],
    studies: &[Layered],
    axis: &Bars,
    time: &Column,
) -> (Scene, Columns) {
    let draws_on = |pane: Pane| {
        let own = studies.iter().filter(|study| !study.key.starts_with(COMPARED));
        own.flat_map(|study| &study.drawings).any(|drawing| drawing.pane == pane && is_drawn(drawing))
    };
    let price = price.filter(|_| !draws_on(Pane::ASSETS) || draws_on(Pane::PRICE));
    let own = price.map(price_drawings).unwrap_or_default();
    let caption = price.map_or_else(String::new, |bars| {
        format!("{} · {}{}", bars.name, bars.interval, if bars.adjusted { " · adjusted" } else { "" })
    });
    let own = price.map(|bars| Layered {
        key: "",
        caption: &caption,
        color: 0,
        bars,
        drawings: own.iter().collect(),
        host: None,
    });
    let backdrop = Layered {
        key: "",
        caption: &caption,
        color: 0,
        bars: axis,
        drawings: backdrop.iter().filter(|_| price.is_some()).collect(),
        host: None,
    };

    let mut panes: Vec<(usize, ScenePane<Column>)> = Vec::new();
    let all: Vec<&Layered> = own.iter().chain([&backdrop]).chain(studies).collect();
    let inks = Inks::of(&Vec::from_iter(all.iter().map(|study| (study.color, &study.drawings[..]))));
    for (number, study) in all.into_iter().enumerate() {
        let (decimals, places) = (study.bars.shown_decimals(), Places::of(study.bars, axis));
        let toned = study.drawings.iter().zip(inks.tones(number, study.color, &study.drawings));
        for (drawing, tone) in toned.filter(|(drawing, _)| is_drawn(drawing)) {
            let (owner, pane) =
                study.host.filter(|_| drawing.pane == Pane::SOURCE).unwrap_or((study.key, drawing.pane));
            let pane = if price.is_none() && owner.starts_with(COMPARED) { Pane::ASSETS } else { pane };
            let shared =
                [Pane::ASSETS, Pane::PRICE, Pane::EQUITY, Pane::DRAWDOWN].iter().position(|other| *other == pane);
            let key = if shared.is_some() { pane.title.to_owned() } else { format!("{owner}/{}", pane.title) };
            let place = panes.iter().position(|(_, pane)| pane.key == key).unwrap_or_else(|| {
                let Pane { range, weight, .. } = pane;
                let (unit, takes_log) = (pane.unit.with_price_decimals(decimals), shared.is_some_and(|rank| rank < 3));
                panes
                    .push((shared.unwrap_or(4), ScenePane { key, unit, range, weight, takes_log, layers: Vec::new() }));
                panes.len() - 1
            });
            if owner != study.key && shared.is_none() {
                panes[place].1.weight = pane.weight * 1.5;
            }
            let layers = &mut panes[place].1.layers;
            let layer = layer((drawing, tone), pane, study, decimals, |column, usage| {
                places.as_ref().map_or_else(|| column.clone(), |places| places.project(column, usage, &drawing.shape))
            });
            if !layers.iter().any(|other| is_repeated(other, &layer, pane)) {
                layers.push(layer);
            }
        }
    }
    panes.retain(|(_, pane)| pane.is_worth_showing());
    panes.sort_by_key(|(rank, _)| *rank);

    let mut columns = Columns::from([(time.id(), time.clone())]);
    let reach = panes
        .iter()
        .flat_map(|(_, pane)| &pane.layers)
        .map(|layer| last_bar(layer, axis.len() as f64 - 1.0))
        .fold(0.0, f64::max);
    let panes = panes
        .iter()
        .map(|(_, pane)| pane.map(|column| columns.entry(column.id()).or_insert_with(|| column.clone()).id()))
        .collect();
    let zone = axis.interval.is_intraday().then(|| axis.zone.name().to_owned());
    let future = (reach as usize + 1).saturating_sub(axis.len());
    (Scene { time: Some(time.id()), bar_length: axis.interval.length() as f64, zone, future, panes }, columns)
}

fn is_drawn(drawing: &Drawing) -> bool {
    !matches!(drawing.shape, Shape::Line { stroke: Stroke::Hidden, .. })
}

fn price_drawings(bars: &Bars) -> Vec<Drawing> {
    let [open, high, low, close] = [&bars.open, &bars.high, &bars.low, &bars.close].map(Column::clone);
    let volume = bars.volume.clone().map(|volume| Shape::Volume { volume, open: open.clone(), close: close.clone() });
    let price = if bars.has_range {
        Shape::candles([open, high, low, close])
    } else {
        Shape::Line { values: close, stroke: Stroke::Solid, paint: Paint::Plain }
    };
    let price = Drawing { tone: Tone::Text, label: "Close".to_owned(), ..Drawing::new(Pane::PRICE, price) };
    let volume = volume.map(|shape| Drawing {
        label: "Vol".to_owned(),
        unit: Some(Unit::Compact),
        ..Drawing::new(Pane::PRICE, shape)
    });
    std::iter::once(price).chain(volume).collect()
}

fn layer(
    (drawing, tone): (&Drawing, Tone),
    pane: Pane,
    study: &Layered,
    decimals: Decimals,
    project: impl Fn(&Column, ColumnUse) -> Column,
) -> Layer<Column> {
    let mut shape = drawing.shape.map(project);
    if let Shape::Line { paint: Paint::Picked(_, tones), .. } = &mut shape {
        tones.iter_mut().for_each(|tone| *tone = shifted(*tone, study.color));
    }
    let is_compared = study.key.starts_with(COMPARED);
    let name = match (&shape, drawing.key.as_deref().unwrap_or(&drawing.label)) {
        // The price itself cannot be hidden.
        (Shape::Line { .. } | Shape::Candles { .. }, _) if study.key.is_empty() => "",
        _ if pane == Pane::EQUITY && tone == Tone::Muted => BENCHMARK,
        (Shape::Band(_), "") => "Fill",
        (Shape::Level { .. }, "") => "Levels",
        (_, name) => name,
    };
    let since = if pane == Pane::ASSETS && !is_compared { " · start = 100" } else { "" };
    Layer {
        rebased: matches!(shape, Shape::Line { .. }) && (is_compared || [Pane::ASSETS, Pane::EQUITY].contains(&pane)),
        shape,
        tone,
        study: study.key.to_owned(),
        caption: format!("{}{since}", study.caption),
        label: drawing.label.clone(),
        name: name.to_owned(),
        unit: drawing.unit.unwrap_or(pane.unit).with_price_decimals(decimals),
        showing: drawing.showing,
    }
}

/// Strategies that start together have one benchmark between them, and one line for each asset.
fn is_repeated(a: &Layer<Column>, b: &Layer<Column>, pane: Pane) -> bool {
    let (Shape::Line { values: first, .. }, Shape::Line { values: second, .. }) = (&a.shape, &b.shape) else {
        return false;
    };
    (a.tone == Tone::Muted || pane == Pane::ASSETS)
        && a.study != b.study
        && a.label == b.label
        && first.latest() == second.latest()
}

/// The last bar that a script's piece needs in view. One that is drawn far ahead only to look endless needs few.
fn reach(piece: &Piece, bars: &[f64], now: f64) -> f64 {
    let Extent { low: first, high: last } = Extent::of(&bars[piece.points.clone()]);
    match last - now {
        _ if first > now + 500.0 => 0.0,
        ahead if ahead > 60.0 && first <= now => now + 20.0,
        _ => last.min(first.max(now) + 150.0),
    }
}

/// `now` is the last bar that has a time.
fn last_bar(layer: &Layer<Column>, now: f64) -> f64 {
    match &layer.shape {
        Shape::Sketch(Sketch { bars, pieces, .. }) if layer.showing.is_some() => {
            pieces.iter().map(|piece| reach(piece, bars, now)).fold(0.0, f64::max)
        }
        Shape::Segments { bars: [_, bars], labelled: true, .. } | Shape::Sketch(Sketch { bars, .. }) => {
            bars.iter().copied().fold(0.0, f64::max)
        }
        Shape::Signs { bars, .. } => bars.last().copied().unwrap_or(0.0),
        Shape::Shade(runs) => runs.to.last().map_or(0.0, |end| end - 1.0),
        Shape::Line { values, stroke: Stroke::Pen(_), .. } => values.len() as f64 - 1.0,
        Shape::Band(band) => {
            let ends = band
                .edges
                .iter()
                .filter_map(|edge| if let Varying::Each(edge) = edge { Some(edge.len()) } else { None });
            ends.min().unwrap_or(0) as f64 - 1.0
        }
        _ => 0.0,
    }
}
