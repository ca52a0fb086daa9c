//! Replay cuts the open files themselves, so that nothing which a session computes can see a later bar.

use super::Session;
use crate::error::{Error, Result};
use crate::series::{Bars, Column, ColumnId, Millis, Preparation, Series, Zone};
use crate::study::ChartSettings;
use crate::workspace::{Dataset, Source, Workspace};
use serde::Serialize;

/// So many times of bars to come are told to the chart, which places drawings by them.
const MOST_AHEAD: usize = 2000;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ReplayInfo {
    /// The date of the last bar so far.
    pub label: String,
    pub shown: usize,
    /// The bars that are yet to come or to be finished.
    pub left: usize,
    pub ahead: Vec<f64>,
}

/// The first time that is cut off: for bars of a day or longer, and for shorter ones.
type Cut = [Millis; 2];

#[derive(Default)]
pub struct Replay {
    /// The time of the last of the file's own bars that is shown, so that it outlasts a change of timeframe.
    pub last: Option<Millis>,
    /// While the session has cut files: where, and those files whole.
    whole: Option<(Cut, Vec<(String, Dataset)>)>,
    /// All the bars that are replayed, with what they were made from.
    bars: Option<(ColumnId, Preparation, Bars)>,
}

impl Replay {
    /// Gives the session its whole files back.
    pub fn restore(&mut self, session: &mut Session) {
        session.data.extend(self.whole.take().into_iter().flat_map(|whole| whole.1));
    }

    /// Those on the chart: of the study whose assets it shows, or else of the charted series.
    fn bars(&mut self, session: &Session, workspace: &Workspace) -> Result<&Bars> {
        let assets = workspace.subjects().filter(|used| used.vacancies().is_empty()).flat_map(|used| &used.assets);
        let no_bars = || Error::new("There are no bars to replay.");
        let Some(Source::Series { data, series }) = assets.chain(&workspace.chart).next() else {
            return Err(no_bars());
        };
        let held = self.whole.iter().flat_map(|whole| &whole.1).find(|(id, _)| id == data);
        let dataset = held.map(|held| &held.1).or(session.data.get(data)).ok_or_else(no_bars)?;
        let series = series.as_ref().map_or(Ok(&dataset.series[0]), |name| dataset.find(name))?;
        let (id, how) = (series.time.id(), ChartSettings::check(&workspace.settings)?.preparation);
        let bars = match self.bars.take() {
            Some(known) if known.0 == id && known.1 == how => known.2,
            _ => Bars::prepare(series, &how)?,
        };
        Ok(&self.bars.insert((id, how, bars)).2)
    }

    /// The value for `last` that ends the replay `by` bars after the one that `time` falls in.
    /// With `is_partial`, `time` is itself such a value, and a step forward first finishes its bar.
    pub fn find(
        &mut self,
        session: &Session,
        workspace: &Workspace,
        time: Millis,
        by: i32,
        is_partial: bool,
    ) -> Result<Millis> {
        let bars = self.bars(session, workspace)?;
        let bar = if is_partial { bars.bar_of_row(row_at(bars.finest(), time)) } else { row_at(bars, time) };
        let by = by - i32::from(is_partial && by > 0 && bars.close_time(bar) > time);
        Ok(bars.close_time(bar.saturating_add_signed(by as isize).min(bars.len() - 1)))
    }

    /// Leaves the session its files as they stood at `last`, or whole if there is no replay or nothing to replay.
    pub fn apply(&mut self, session: &mut Session, workspace: &Workspace) -> Option<ReplayInfo> {
        let Some((last, bars)) = self.last.and_then(|last| Some((last, self.bars(session, workspace).ok()?))) else {
            self.restore(session);
            self.bars = None;
            return None;
        };
        let (fine, row) = (bars.finest(), row_at(bars.finest(), last));
        let end = fine.time.get(row + 1).map_or(fine.end(row), |&next| next.min(fine.end(row)));
        let (cut, shown) = (cut_at(end, fine.interval.is_intraday(), &bars.zone), bars.bar_of_row(row) + 1);
        let info = ReplayInfo {
            label: fine.label(row),
            shown,
            left: bars.len() - shown + usize::from(bars.rows_in(shown - 1).end > row + 1),
            ahead: bars.time[shown..].iter().take(MOST_AHEAD).map(|&time| time as f64).collect(),
        };
        let length = fine.interval.length();
        if self.whole.as_ref().is_none_or(|whole| whole.0 != cut) {
            self.restore(session);
            // A study that fails on so few bars must not go on showing its result on more.
            session.computed.clear();
            let mut whole = Vec::new();
            for (id, dataset) in &mut session.data {
                whole.push((id.clone(), dataset.clone()));
                dataset.series = dataset.series.iter().map(|series| so_far(series, cut, length)).collect();
            }
            self.whole = Some((cut, whole));
        }
        Some(info)
    }
}

fn row_at(bars: &Bars, time: Millis) -> usize {
    bars.time.partition_point(|&start| start <= time).saturating_sub(1)
}

fn cut_at(end: Millis, is_intraday: bool, zone: &Zone) -> Cut {
    if is_intraday { [zone.wall(end), end] } else { [end, zone.instant(end)] }
}

/// A series is never empty, so one that starts later keeps its first row, which no join reaches. Of a bar that is longer
/// than those replayed and is still under way, only the open is known.
fn so_far(series: &Series, cut: Cut, replayed_length: Millis) -> Series {
    let end = cut[usize::from(series.interval.is_intraday())];
    let len = series.time.partition_point(|&time| time < end).max(1);
    let is_under_way = series.interval.length() > replayed_length && series.interval.end(series.time[len - 1]) > end;
    let last = |column: &Option<Column>| Some(column.as_ref()?[len - 1]);
    let opening = last(&series.open).filter(|open| is_under_way && !open.is_nan());
    if len == series.time.len() && opening.is_none() {
        return series.clone();
    }
    let head = |column: &Option<Column>, stand_in: Option<f64>| {
        let mut values = column.as_ref()?[..len].to_vec();
        values[len - 1] = stand_in.unwrap_or(values[len - 1]);
        Some(Column::from(values))
    };
    let [open, high, low, close] =
        [&series.open, &series.high, &series.low, &series.close].map(|column| head(column, opening));
    let adjusted = opening.and_then(|open| Some(open * last(&series.adj_close)? / last(&series.close)?));
    let (adj_close, volume) = (head(&series.adj_close, adjusted), head(&series.volume, opening.map(|_| 0.0)));
    Series { time: series.time.head(len), open, high, low, close, adj_close, volume, ..series.clone() }
}
