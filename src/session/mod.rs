//! A workspace being computed: its datasets, its bindings and the results that are kept.

mod axis;
mod binding;
#[cfg(any(page, test))]
mod common_period;
mod compute;
#[cfg(any(page, test))]
pub mod data_info;
mod drawn;
pub mod flags;
#[cfg(test)]
mod growth_tests;
mod names;
#[cfg(test)]
mod portfolio_tests;
mod recessions;
#[cfg(any(page, test))]
pub mod replay;
#[cfg(test)]
mod replay_tests;
#[cfg(any(page, test))]
pub mod results;
mod scene;
#[cfg(test)]
mod script_tests;
#[cfg(any(page, test))]
mod sealing;
mod shelf;
mod shown;
#[cfg(any(page, test))]
pub mod symbols;
#[cfg(test)]
pub mod written_tests;

pub use compute::{Computed, Session};
pub use shelf::Shelf;
