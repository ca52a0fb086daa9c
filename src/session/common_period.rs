//! The test period that every backtest of a workspace covers.

use super::Session;
use crate::series::calendar::{self, DAY};
use crate::series::{Bars, Millis};
use crate::study::chart_settings::{FROM, TO};
use serde::Serialize;

#[derive(Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CommonPeriod {
    /// The chart's settings that bring them to it; `None` for an end at which they are as close as their bars allow.
    pub from: Option<String>,
    pub to: Option<String>,
}

/// The wall times at which the first of these bars starts, and at which the data of the last one ends.
fn ends(bars: &Bars, first: usize, last: usize) -> [Millis; 2] {
    let (fine, row) = (bars.finest(), bars.rows_in(last).end - 1);
    let start = bars.wall(first);
    [
        if bars.interval.length() > DAY { bars.interval.period(start, bars.label_zone()).start } else { start },
        if fine.interval.length() > DAY { fine.end(row) - DAY } else { fine.wall(row) },
    ]
}

impl Session {
    /// `None` if there is none.
    pub(super) fn common_period(&self) -> Option<CommonPeriod> {
        let tests = || self.computed.values().filter_map(|computed| computed.report.backtest.as_ref());
        let all: Vec<_> =
            tests().map(|test| ends(&test.bars, test.ledger.span.start, test.ledger.span.end - 1)).collect();
        let range = |values: &mut dyn Iterator<Item = Millis>| {
            values.fold([Millis::MAX, Millis::MIN], |[low, high], value| [low.min(value), high.max(value)])
        };
        let [[earliest, from], [to, latest]] = [0, 1].map(|end| range(&mut all.iter().map(|ends| ends[end])));
        if all.is_empty() || from >= to {
            return None;
        }
        // Bars of different lengths never start or end together, and each try would cut off one more.
        let [shortest, longest] = range(&mut tests().map(|test| test.bars.interval.length()));
        let slack = if shortest == longest { 0 } else { longest + DAY.min(shortest) };
        let given = &self.computed.values().next()?.job.chart.values;
        let setting = |wall: Millis, gap: Millis, present: &str| {
            let written = if longest < DAY { calendar::iso(wall).replace('Z', "") } else { calendar::iso_date(wall) };
            (gap > slack && written != present).then_some(written)
        };
        Some(CommonPeriod {
            from: setting(from, from - earliest, given.text(FROM)),
            to: setting(to, latest - to, given.text(TO)),
        })
    }
}
