//! Metrics of the returns per bar.

use super::measured::{Measured, ratio};
use super::stats::{mean_by, shortfall, sum_by};
use super::track::Track;

const STILL: &str = "The returns do not vary.";

pub fn net_profit(track: &Track) -> Measured {
    Ok(track.last() / track.base - 1.0)
}

pub fn cagr(track: &Track) -> Measured {
    if track.last() <= 0.0 {
        return Err("The equity ended at or below zero.");
    }
    Ok(libm::pow(track.last() / track.base, ratio(1.0, track.years(), "No time passed.")?) - 1.0)
}

pub fn calmar(track: &Track) -> Measured {
    ratio(cagr(track)?, -track.max_drawdown(), "There was no drawdown.")
}

pub fn annual_return(track: &Track) -> Measured {
    Ok(track.mean()? * track.basis.periods_per_year)
}

pub fn annual_volatility(track: &Track) -> Measured {
    Ok(track.deviation()? * track.basis.periods_per_year.sqrt())
}

pub fn sharpe(track: &Track) -> Measured {
    Ok(ratio(track.mean_excess()?, track.deviation()?, STILL)? * track.basis.periods_per_year.sqrt())
}

pub fn sortino(track: &Track) -> Measured {
    let risk_free = track.risk_free_per_bar();
    let downside = mean_by(track.enough(1)?, |r| shortfall(r - risk_free).powi(2)).sqrt();
    let per_bar = ratio(track.mean_excess()?, downside, "No bar returned less than the risk-free rate.")?;
    Ok(per_bar * track.basis.periods_per_year.sqrt())
}

pub fn omega(track: &Track) -> Measured {
    let (returns, threshold) = (track.enough(1)?, track.basis.omega_threshold);
    let (gains, losses) =
        (sum_by(returns, |r| shortfall(threshold - r)), sum_by(returns, |r| shortfall(r - threshold)));
    ratio(gains, losses, "No bar returned less than the threshold.")
}

pub fn beta(track: &Track) -> Measured {
    let benchmark = track.benchmark()?;
    let deviation = benchmark.deviation()?;
    Ok(ratio(track.covariance()?, deviation, "The benchmark's returns do not vary.")? / deviation)
}

pub fn alpha(track: &Track) -> Measured {
    Ok((track.mean_excess()? - beta(track)? * track.benchmark()?.mean_excess()?) * track.basis.periods_per_year)
}

pub fn skewness(track: &Track) -> Measured {
    let (returns, mean, scale) = (track.enough(3)?, track.mean()?, ratio(1.0, track.deviation()?, STILL)?);
    let n = returns.len() as f64;
    Ok(sum_by(returns, |r| ((r - mean) * scale).powi(3)) * n / ((n - 1.0) * (n - 2.0)))
}

pub fn conditional_value_at_risk(track: &Track) -> Measured {
    Ok(track.tail()?[1])
}

pub fn ulcer_index(track: &Track) -> Measured {
    track.enough(1)?;
    let (mut peak, mut sum) = (track.base.max(track.curve[0]), 0.0);
    for &value in &track.curve[1..] {
        peak = if value > peak { value } else { peak };
        sum += (value / peak - 1.0).powi(2);
    }
    Ok((sum / (track.curve.len() - 1) as f64).sqrt())
}
