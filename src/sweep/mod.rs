//! Runs a strategy for every combination of some settings, and checks the best on bars that did not choose it.

mod findings;
mod grid;
#[cfg(any(page, test))]
pub mod layout;
mod mix;
mod plan;

pub use findings::Findings;
#[cfg(not(page))]
pub use plan::Measured;
pub use plan::Plan;
