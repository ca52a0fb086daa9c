//! Ratios, drawdowns and calendar returns of an equity curve.

mod calendar;
mod definitions;
mod drawdown;
mod irr;
mod measured;
mod monthly;
mod ratios;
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
pub use tester::{SIDES, TESTER, Tested, TesterFigure};
pub use track::{Basis, Track};

#[cfg(test)]
mod tests;
