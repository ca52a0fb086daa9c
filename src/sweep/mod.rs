//! Runs a strategy for every combination of some settings, and checks the best on bars that did not choose it.

mod findings;
mod grid;
mod layout;
mod plan;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

pub use findings::Findings;
pub use layout::{Layout, MetricInfo};
pub use plan::Plan;
#[cfg(not(target_arch = "wasm32"))]
pub use threads::{Sweep, SweepOutcome};

#[cfg(test)]
mod tests;
