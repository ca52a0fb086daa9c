//! How likely a Sharpe ratio is to be more than luck, after Bailey and López de Prado.

use super::measured::Measured;
use super::ratios::sharpe;
use super::stats::{mean_by, sample_variance};
use super::track::Track;
use crate::ta::normal;

const EULER: f64 = 0.577_215_664_901_532_9;

/// The chance that the true annualised Sharpe ratio is above `bar`.
pub fn chance_above(track: &Track, bar: f64) -> Measured {
    let [own, bar] = [sharpe(track)?, bar].map(|annual| annual / track.basis.periods_per_year.sqrt());
    let (returns, mean) = (track.returns(), track.mean()?);
    let n = returns.len() as f64;
    let scale = (track.deviation()? * ((n - 1.0) / n).sqrt()).recip();
    let skewness = mean_by(returns, |r| ((r - mean) * scale).powi(3));
    let kurtosis = mean_by(returns, |r| ((r - mean) * scale).powi(4));
    match 1.0 - skewness * own + (kurtosis - 1.0) * own * own / 4.0 {
        spread if spread > 0.0 => Ok(normal::probability((own - bar) * ((n - 1.0) / spread).sqrt())),
        _ => Err("There are too few different returns."),
    }
}

/// The highest that as many tries without skill would be expected to reach. There must be two or more.
pub fn best_by_luck(sharpes: &[f64]) -> f64 {
    let [first, second] = [1.0, std::f64::consts::E].map(|e| normal::inverse(1.0 - 1.0 / (sharpes.len() as f64 * e)));
    sample_variance(sharpes).sqrt() * ((1.0 - EULER) * first + EULER * second)
}
