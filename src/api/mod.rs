//! All that is public, and is supported in every later release.

#[cfg(not(page))]
mod check;
mod dataset;
pub(crate) mod describe;
mod outcome;
mod run;
mod script;
#[cfg(not(page))]
mod sweep;
#[cfg(test)]
mod sweep_tests;
#[cfg(test)]
mod tests;

pub use crate::error::Error;
pub use crate::import::DateOrder;
#[cfg(not(page))]
pub use check::{CheckOutcome, TradeList};
pub use dataset::Dataset;
pub use describe::{StudyInfo, catalogue};
pub use outcome::Outcome;
pub use run::Run;
pub use script::Script;
#[cfg(not(page))]
pub use sweep::{Sweep, SweepOutcome};
