//! Data as it stood at an earlier moment.

use crate::series::join::Timing;
use crate::series::{Bars, Column, Finer, Millis, Series, Zone};
use crate::study::Job;
use std::sync::Arc;

pub fn job_at(job: &Job, wall: Millis) -> Job {
    let mut cut = job.clone();
    cut.subjects.iter_mut().for_each(|bars| *bars = bars_at(bars, wall, false));
    for (input, bound) in &mut cut.inputs {
        let is_known_early = input.timing_of(bound) == Timing::OwnDate;
        bound.iter_mut().for_each(|bars| *bars = bars_at(bars, wall, is_known_early));
    }
    let (symbols, zone) = (Arc::make_mut(&mut cut.symbols), &job.chart.preparation.zone);
    for series in symbols.chosen.iter_mut().map(|chosen| &mut chosen.1).chain(&mut symbols.open) {
        *series = series_at(series, wall, zone);
    }
    cut
}

/// As `bars_at`, for a series that a script may ask for by name.
fn series_at(series: &Series, wall: Millis, zone: &Zone) -> Series {
    let now = if series.interval.is_intraday() { zone.instant(wall) } else { wall };
    let last = series.time.partition_point(|&time| time <= now).saturating_sub(1);
    let is_under_way = series.time.get(last).is_some_and(|&time| series.interval.end(time) > now);
    let before = |column: &Option<Column>| column.as_ref()?.get(last.saturating_sub(1)).copied();
    let cut = |column: &Option<Column>, stand_in: Option<f64>| {
        let mut values = column.as_ref()?.head(last + 1).to_vec();
        if let Some((value, stand_in)) = values.last_mut().zip(stand_in).filter(|_| is_under_way) {
            *value = stand_in;
        }
        Some(Column::from(values))
    };
    let prices = [&series.open, &series.high, &series.low, &series.close];
    let [open, high, low, close] = prices.map(|column| cut(column, before(&series.close)));
    let (adj_close, volume) = (cut(&series.adj_close, before(&series.adj_close)), cut(&series.volume, Some(0.0)));
    Series { time: series.time.head(last + 1), open, high, low, close, adj_close, volume, ..series.clone() }
}

/// A bar that is under way at that time stays, but without a trade in it. So the last whole bar has nothing later to
/// look at, and yet is not the last one, on which a script may do as it likes.
fn bars_at(bars: &Bars, wall: Millis, is_known_early: bool) -> Bars {
    let fine = bars.finest();
    let last = fine.index_at_wall(wall + 1).saturating_sub(1);
    let is_under_way = !is_known_early && fine.label_zone().wall(fine.end(last)) > wall;
    let fine = if is_under_way { emptied(fine, last) } else { fine.clone() };
    let end = fine.wall(last).max(wall) + 1;
    let whole = match &bars.finer {
        Some(finer) => Bars { finer: Some(Finer { bars: Arc::new(fine), runs: finer.runs.clone() }), ..bars.clone() },
        None => fine,
    };
    whole.until(end).unwrap_or(whole)
}

fn emptied(bars: &Bars, bar: usize) -> Bars {
    let with = |column: &Column, value: f64| {
        let mut values = column.to_vec();
        values[bar] = value;
        Column::from(values)
    };
    let before = bar.saturating_sub(1);
    let [open, high, low, close] =
        [&bars.open, &bars.high, &bars.low, &bars.close].map(|column| with(column, bars.close[before]));
    let (raw_close, volume) = (with(&bars.raw_close, bars.raw_close[before]), bars.volume.as_ref());
    Bars { open, high, low, close, raw_close, volume: volume.map(|volume| with(volume, 0.0)), ..bars.clone() }
}
