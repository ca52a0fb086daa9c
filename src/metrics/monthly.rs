//! Metrics of monthly returns: Schwager's, and those of TradingView's RiskMetrics library.

use super::measured::{Measured, ratio};
use super::stats::{mean, mean_by, shortfall, sum_by};
use super::track::Track;
use crate::series::Interval;
use crate::series::calendar::{DAY, YEAR};

pub fn has_months(track: &Track) -> Result<(), &'static str> {
    let fits = track.bars.finest().interval.length() <= Interval::MONTHLY.length();
    fits.then_some(()).ok_or("The file's bars are longer than a month.")
}

pub fn gain_to_pain(track: &Track) -> Measured {
    has_months(track)?;
    let months: Vec<f64> = track.months().iter().map(|month| month.value).collect();
    ratio(sum_by(&months, |r| r), sum_by(&months, shortfall), "No month lost money.")
}

/// The returns of the finished periods, and how many such periods a year has.
fn finished(track: &Track) -> Result<(Vec<f64>, f64), &'static str> {
    has_months(track)?;
    let elapsed = (track.years() * YEAR as f64).round() as i64;
    let (period, per_year) = match track.basis.days_if_short && elapsed < 2 * Interval::MONTHLY.length() {
        true if elapsed < 2 * DAY => return Err("There are under two days of data."),
        true if track.bars.finest().interval.length() > DAY => return Err("The file's bars are longer than a day."),
        true => (Interval::DAILY, 365.0),
        false => (Interval::MONTHLY, 12.0),
    };
    let mut returns: Vec<f64> = track.by(period).iter().map(|period| period.value).collect();
    returns.pop();
    returns.drain(..returns.len().saturating_sub(track.basis.max_months.unwrap_or(usize::MAX)));
    if returns.is_empty() { Err("No month has finished.") } else { Ok((returns, per_year)) }
}

pub fn over_risk_free(track: &Track) -> Result<Vec<f64>, &'static str> {
    let (returns, per_year) = finished(track)?;
    Ok(returns.iter().map(|r| r - track.basis.risk_free / per_year).collect())
}

pub fn over_benchmark(track: &Track) -> Result<Vec<f64>, &'static str> {
    let theirs = finished(track.benchmark()?)?.0;
    Ok(finished(track)?.0.iter().zip(theirs).map(|(own, their)| own - their).collect())
}

pub fn per_deviation(excess: &[f64]) -> Measured {
    let mean = mean(excess);
    ratio(mean, mean_by(excess, |x| (x - mean).powi(2)).sqrt(), "The months do not differ.")
}

pub fn per_shortfall(excess: &[f64]) -> Measured {
    ratio(mean(excess), mean_by(excess, |x| shortfall(x).powi(2)).sqrt(), "No month fell short.")
}
