//! Ratios, drawdowns and calendar returns of an equity curve.

mod against;
mod calendar;
mod definitions;
mod drawdown;
mod irr;
pub mod luck;
mod measured;
mod monthly;
mod ratios;
mod rolling;
#[cfg(any(page, test))]
pub mod shuffle;
pub mod stats;
mod tester;
mod track;
mod trades;

pub use calendar::PeriodReturn;
pub use definitions::{METRICS, Metric};
pub use drawdown::drawdown_curve;
pub use measured::Measured;
pub use rolling::rolling_returns;
pub use tester::{SIDES, TESTER, Tested, TesterFigure};
pub use track::{Basis, Track};

#[cfg(test)]
mod tests;
