//! What the view adds to a scene: Heikin Ashi candles in the place of the price's, and other series to compare with
//! it. No study sees either. They are kept from one scene to the next, so that the page is sent them once.

use crate::chart::{Compared, PriceStyle};
use crate::report::{Drawing, Paint, Pane, Shape, Stroke};
use crate::series::join::{self, Timing};
use crate::series::{Bars, ColumnId, Preparation, Series};
use crate::study::{ChartSettings, price};
use crate::text::Unit;
use crate::workspace::{Dataset, Source, Workspace};
use std::collections::HashMap;

const MOST_COMPARED: usize = 8;
/// Places in the palette. Studies are given theirs from the other end.
const COLORS: [u8; MOST_COMPARED] = [1, 7, 6, 5, 4, 3, 2, 0];

pub struct Rival {
    pub key: String,
    pub color: u8,
    pub drawing: Drawing,
    /// The ids of its closes and of the chart's times, and how it was prepared.
    made_of: (ColumnId, ColumnId, Preparation),
}

#[derive(Default)]
pub struct Shown {
    /// With the id of the closes that they were made from.
    averaged: Option<(ColumnId, Bars)>,
    pub rivals: Vec<Rival>,
}

fn find<'a>(data: &'a HashMap<String, Dataset>, file: &str, name: &Option<String>) -> Option<&'a Series> {
    let dataset = data.get(file)?;
    name.as_ref().map_or(dataset.series.first(), |name| dataset.find(name).ok())
}

/// Its last close at the end of each of the chart's bars.
fn line(series: &Series, how: &Preparation, axis: &Bars) -> Option<Drawing> {
    let bars = Bars::prepare(series, how).ok()?;
    let values = join::gather(&join::rows(axis, &bars, Timing::BarEnd), &bars.close);
    let drawing = Drawing::new(Pane::PRICE, Shape::Line { values, stroke: Stroke::Solid, paint: Paint::Plain });
    let unit = Some(Unit::Price.with_price_decimals(bars.shown_decimals()));
    Some(Drawing { label: bars.name, key: Some("close".to_owned()), unit, ..drawing })
}

impl Shown {
    /// The bars to draw for the price.
    pub fn price(&mut self, bars: Option<&Bars>, workspace: &Workspace) -> Option<Bars> {
        let (view, known) = (&workspace.view, self.averaged.take());
        let bars = bars?;
        if view.line || !bars.has_range || view.arrangement.as_ref().is_none_or(|it| it.style != PriceStyle::HeikinAshi)
        {
            return Some(bars.clone());
        }
        let averaged = known.filter(|known| known.0 == bars.close.id()).unwrap_or_else(|| {
            let name = format!("{} · Heikin Ashi", bars.name);
            (bars.close.id(), Bars { name, ..price::heikin_ashi(bars, price::ohlc4) })
        });
        Some(self.averaged.insert(averaged).1.clone())
    }

    /// A series whose file is closed, or that is itself on the chart, is passed over.
    pub fn compare(&mut self, data: &HashMap<String, Dataset>, workspace: &Workspace, axis: &Bars) {
        let mut known = std::mem::take(&mut self.rivals);
        let Ok(settings) = ChartSettings::check(&workspace.settings) else { return };
        let how = Preparation { timeframe: None, until: None, ..settings.preparation };
        let charted = match &workspace.chart {
            Some(Source::Series { data: file, series }) => find(data, file, series),
            _ => None,
        };
        let wanted = workspace.view.arrangement.iter().flat_map(|arrangement| &arrangement.compared);
        // A study has its own colour, and often the next.
        let is_free = |color: &u8| workspace.studies.iter().all(|used| color.wrapping_sub(used.color) % 8 > 1);
        let colors = COLORS.into_iter().filter(is_free).chain(COLORS.into_iter().filter(|color| !is_free(color)));
        for (compared @ Compared { data: file, series }, color) in wanted.zip(colors) {
            let series = find(data, file, series).filter(|&series| charted.is_none_or(|it| !std::ptr::eq(it, series)));
            let Some((series, close)) = series.and_then(|series| Some((series, series.close.as_ref()?))) else {
                continue;
            };
            let made_of = (close.id(), axis.time.id(), how.clone());
            let kept = known.iter().position(|rival| rival.made_of == made_of).map(|at| known.swap_remove(at).drawing);
            let drawing = kept.or_else(|| line(series, &how, axis));
            self.rivals.extend(drawing.map(|drawing| Rival { key: compared.key(), color, drawing, made_of }));
        }
    }
}
