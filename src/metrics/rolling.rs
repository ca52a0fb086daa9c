//! The returns of holding for some years, from every month-end.

use super::stats;
use super::track::Track;
use crate::series::Interval;
use serde::Serialize;

const YEARS: [usize; 4] = [1, 3, 5, 10];

/// The returns are yearly rates.
#[derive(Clone, Debug, Serialize)]
pub struct Rolling {
    pub years: usize,
    pub periods: usize,
    pub best: f64,
    pub median: f64,
    pub worst: f64,
}

/// For each length that fits. Months that the test has only a part of are left out.
pub fn rolling_returns(track: &Track) -> Vec<Rolling> {
    let (mut months, bars) = (track.months(), track.bars);
    if months.first().is_some_and(|first| bars.close_wall(track.span.start) >= first.start) {
        months = &months[1..];
    }
    let end = bars.finest().reopening(bars.finest().data_end());
    if months.last().is_some_and(|last| end < Interval::MONTHLY.end(last.start)) {
        months = &months[..months.len() - 1];
    }
    let mut growth = vec![(months.first().map_or(0, |first| first.start), 1.0)];
    for month in months {
        growth.push((Interval::MONTHLY.end(month.start), growth[growth.len() - 1].1 * (1.0 + month.value).max(0.0)));
    }
    let over = |years: usize| {
        // A file may lack whole months.
        let rate = |&(start, first): &(_, f64)| {
            let end = crate::series::calendar::add_months(start, 12 * years as i32);
            let last = growth.get(growth.partition_point(|later| later.0 < end)).filter(|later| later.0 == end)?.1;
            Some(libm::pow(last / first, 1.0 / years as f64) - 1.0).filter(|rate| rate.is_finite())
        };
        let rates: Vec<f64> = growth.iter().filter_map(rate).collect();
        let (best, worst) = (rates.iter().copied().reduce(f64::max)?, rates.iter().copied().reduce(f64::min)?);
        Some(Rolling { years, periods: rates.len(), best, median: stats::low_tail(&rates, 0.5)[0], worst })
    };
    YEARS.into_iter().filter_map(over).collect()
}
