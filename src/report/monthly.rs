//! The monthly table: strategy, benchmark and their difference, for every month and year.

use crate::metrics::{PeriodReturn, Track};
use crate::series::{Interval, Millis, calendar};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CalendarReturn {
    pub year: i16,
    /// From 1; absent for a whole year.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub month: Option<i8>,
    #[cfg_attr(test, ts(as = "Option<f64>"))]
    pub strategy: f64,
    pub benchmark: Option<f64>,
    pub alpha: Option<f64>,
}

/// Each return with the times of its first and last bars.
pub fn table(track: &Track, period: Interval) -> Vec<(CalendarReturn, [Millis; 2])> {
    let theirs = track.benchmark.as_ref().map(|benchmark| benchmark.by(period)).unwrap_or_default();
    let row = |(place, own): (usize, PeriodReturn)| {
        let (start, benchmark) = (calendar::civil(own.start), theirs.get(place).map(|period| period.value));
        let month = (period == Interval::MONTHLY).then_some(start.month());
        let alpha = benchmark.map(|benchmark| own.value - benchmark);
        let times = [own.bars.start, own.bars.end - 1].map(|bar| track.bars.time[bar]);
        (CalendarReturn { year: start.year(), month, strategy: own.value, benchmark, alpha }, times)
    };
    track.by(period).into_iter().enumerate().map(row).collect()
}
