//! Puts the price and any number of reports on one time axis.

use super::scene::{Columns, Layer, Scene, ScenePane};
use crate::report::{ColumnUse, Drawing, Pane, Shape, Stroke, Tone};
use crate::series::{Bars, Column, join};
use crate::text::Unit;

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
        studies.iter().flat_map(|study| &study.drawings).any(|drawing| drawing.pane == pane && is_drawn(drawing))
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
    for study in own.iter().chain([&backdrop]).chain(studies) {
        let (decimals, rows) = (
            study.bars.shown_decimals(),
            (study.bars.time.id() != axis.time.id()).then(|| join::exact(&axis.time, &study.bars.time)),
        );
        for drawing in study.drawings.iter().filter(|drawing| is_drawn(drawing)) {
            let (owner, pane) =
                study.host.filter(|_| drawing.pane == Pane::SOURCE).unwrap_or((study.key, drawing.pane));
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
            let layer = layer(drawing, pane, study, decimals, |column, usage| {
                project(column, usage, study.bars, axis, rows.as_deref())
            });
            if !layers.iter().any(|other| is_same_benchmark(other, &layer)) {
                layers.push(layer);
            }
        }
    }
    // Guides and shading alone do not earn a pane.
    panes.retain(|(_, pane)| {
        pane.layers.iter().any(|layer| matches!(layer.shape, Shape::Line { .. } | Shape::Candles { .. }))
    });
    panes.sort_by_key(|(rank, _)| *rank);

    let mut columns = Columns::from([(time.id(), time.clone())]);
    let reach = panes.iter().flat_map(|(_, pane)| &pane.layers).map(|layer| last_bar(&layer.shape)).fold(0.0, f64::max);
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
        Shape::Candles { prices: [open, high, low, close] }
    } else {
        Shape::Line { values: close, stroke: Stroke::Solid, tones: None }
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
    drawing: &Drawing,
    pane: Pane,
    study: &Layered,
    decimals: u8,
    project: impl Fn(&Column, ColumnUse) -> Column,
) -> Layer<Column> {
    let shifted =
        |tone: Tone| if let Tone::Own(place) = tone { Tone::Own(place.wrapping_add(study.color)) } else { tone };
    let mut shape = drawing.shape.map(project);
    if let Shape::Line { tones: Some((_, tones)), .. } = &mut shape {
        tones.iter_mut().for_each(|tone| *tone = shifted(*tone));
    }
    Layer {
        shape,
        tone: shifted(drawing.tone),
        study: study.key.to_owned(),
        caption: format!("{}{}", study.caption, if pane == Pane::ASSETS { " · start = 100" } else { "" }),
        label: drawing.label.clone(),
        unit: drawing.unit.unwrap_or(pane.unit).with_price_decimals(decimals),
    }
}

/// Moves a column from a study's own bars to the chart's. `rows` matches the two, if they differ.
fn project(column: &Column, usage: ColumnUse, own: &Bars, axis: &Bars, rows: Option<&[Option<usize>]>) -> Column {
    let bar_on_axis = |bar: f64| match own.time.get(bar as usize) {
        Some(time) if *time < axis.time[0] => -1.0,
        Some(time) => axis.time.partition_point(|other| other < time) as f64,
        None => bar - own.len() as f64 + axis.len() as f64,
    };
    match (rows, usage) {
        (Some(rows), ColumnUse::ValuePerBar) => join::gather(rows, column),
        (Some(_), ColumnUse::BarNumbers) => column.map(bar_on_axis),
        _ => column.clone(),
    }
}

/// Strategies that start together on one asset have one benchmark between them.
fn is_same_benchmark(a: &Layer<Column>, b: &Layer<Column>) -> bool {
    let (Shape::Line { values: first, .. }, Shape::Line { values: second, .. }) = (&a.shape, &b.shape) else {
        return false;
    };
    a.tone == Tone::Muted && a.study != b.study && a.label == b.label && first.latest() == second.latest()
}

fn last_bar(shape: &Shape<Column>) -> f64 {
    match shape {
        Shape::Segments { bars: [_, bars], labelled: true, .. } | Shape::Region { bars, .. } => {
            bars.iter().copied().fold(0.0, f64::max)
        }
        _ => 0.0,
    }
}
