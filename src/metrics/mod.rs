//! Ratios, drawdowns and calendar returns of an equity curve.

mod calendar;
mod definitions;
mod drawdown;
mod irr;
mod monthly;
mod ratios;
pub mod stats;
mod track;
mod trades;

pub use calendar::PeriodReturn;
pub use definitions::{METRICS, Metric};
pub use drawdown::{drawdown_curve, drawdowns};
pub use track::{Basis, Track};

/// A figure, or why there is none.
pub type Measured = Result<f64, &'static str>;

/// `numerator ÷ denominator`, unless the denominator is nothing but rounding error.
fn ratio(numerator: f64, denominator: f64, if_zero: &'static str) -> Measured {
    if denominator.abs() > 1e-14 { Ok(numerator / denominator) } else { Err(if_zero) }
}

#[cfg(test)]
mod tests;
