//! What the chart says about an option's asset: its volatility, six ways, and its dividend yield.

use crate::series::{Bars, calendar};
use libm::log;

pub const ESTIMATORS: &[&str] = &[
    "close: Close to close",
    "parkinson: Parkinson",
    "garman_klass: Garman–Klass",
    "rogers_satchell: Rogers–Satchell",
    "yang_zhang: Yang–Zhang",
    "ewma: EWMA",
];

/// RiskMetrics' weight on the variance so far.
const DECAY: f64 = 0.94;

/// The yearly volatility over the last `length` bars.
pub fn volatility(bars: &Bars, estimator: &str, length: usize) -> Result<f64, &'static str> {
    let first = bars.len().checked_sub(length).filter(|&first| first > 0).ok_or("The chart has too few bars.")?;
    if !bars.has_range && !matches!(estimator, "close" | "ewma") {
        return Err("It needs highs and lows.");
    }
    let count = length as f64;
    let mean = |of: &dyn Fn(usize) -> f64| (first..bars.len()).map(of).sum::<f64>() / count;
    let variance = |of: &dyn Fn(usize) -> f64| {
        let centre = mean(of);
        mean(&|bar| (of(bar) - centre).powi(2)) * count / (count - 1.0)
    };
    let change = |bar: usize| log(bars.close[bar] / bars.close[bar - 1]);
    let body = |bar: usize| log(bars.close[bar] / bars.open[bar]);
    let range = |bar: usize| log(bars.high[bar] / bars.low[bar]);
    let wicks = |bar: usize| {
        [bars.high[bar], bars.low[bar]].map(|tip| log(tip / bars.close[bar]) * log(tip / bars.open[bar])).iter().sum()
    };
    let per_bar = match estimator {
        "close" => variance(&change),
        "parkinson" => mean(&|bar| range(bar).powi(2)) / (4.0 * log(2.0)),
        "garman_klass" => mean(&|bar| 0.5 * range(bar).powi(2) - (2.0 * log(2.0) - 1.0) * body(bar).powi(2)),
        "rogers_satchell" => mean(&wicks),
        "yang_zhang" => {
            let weight = 0.34 / (1.34 + (count + 1.0) / (count - 1.0));
            variance(&|bar| change(bar) - body(bar)) + weight * variance(&body) + (1.0 - weight) * mean(&wicks)
        }
        _ => {
            // Older bars weigh less than a billionth.
            let squares = (bars.len().saturating_sub(400).max(1)..bars.len()).map(|bar| change(bar).powi(2));
            squares.reduce(|so_far, square| DECAY * so_far + (1.0 - DECAY) * square).unwrap_or(f64::NAN)
        }
    };
    Some((per_bar * bars.periods_per_year()).sqrt())
        .filter(|value| value.is_finite())
        .ok_or("It needs prices above zero.")
}

/// The continuous yield of the last year: how far the adjusted close outgrew the plain one.
pub fn dividend_yield(bars: &Bars) -> Option<f64> {
    let last = bars.len() - 1;
    let year_ago = calendar::add_months(bars.wall(last), -12);
    let first = Some(bars.index_at_wall(year_ago)).filter(|_| bars.adjusted && bars.wall(0) <= year_ago)?;
    let factor = |bar: usize| bars.close[bar] / bars.raw_close[bar];
    // Far more than that is a split which only the adjusted close knows of.
    Some(log(factor(last) / factor(first))).filter(|rate| (-1e-3..0.3).contains(rate)).map(|rate| rate.max(0.0))
}
