//! A backtest's Sharpe ratio, volatility and beta over a sliding window.

use crate::report::Backtest;
use crate::study::{Pane, Report, Tone, Unit};
use crate::ta::{Covariance, Deviation};

pub fn plot(report: &mut Report, backtest: &Backtest, length: usize) {
    let track = backtest.track();
    let (per_year, mut deviation, mut covariance) =
        (backtest.basis.periods_per_year, Deviation::new(length), Covariance::new(length));
    let mut plots = [(); 3].map(|()| vec![f64::NAN; backtest.bars.len()]);
    for (place, &own) in track.returns().iter().enumerate() {
        let (spread, bar) = (deviation.next(own), track.span.start + 1 + place);
        let volatility = (spread.variance * per_year * length as f64 / (length - 1) as f64).sqrt();
        let excess = spread.mean * per_year - backtest.basis.risk_free;
        plots[0][bar] = if volatility > 1e-12 { excess / volatility } else { f64::NAN };
        plots[1][bar] = volatility;
        plots[2][bar] =
            track.benchmark.as_ref().map_or(f64::NAN, |theirs| covariance.next(theirs.returns()[place], own).beta);
    }
    let [sharpe, volatility, beta] = plots;
    let ratios = Pane::new("Rolling ratios", Unit::RATIO);
    report.level(ratios, 0.0);
    report.plot(ratios, "rolling_sharpe", "Rolling Sharpe", sharpe);
    report.plot(ratios, "rolling_beta", "Beta", beta).tone(Tone::Own(1));
    report.plot(Pane::new("Rolling volatility", Unit::SHARE), "rolling_volatility", "Rolling volatility", volatility);
}
