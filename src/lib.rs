//! The engine of Evenkeel, a charting and backtesting workbench: it reads the CSV files that traders download, and
//! runs indicators, strategies and portfolios on them.
//!
//! ```
//! use evenkeel::{Dataset, Run};
//!
//! let csv = "Date,Close\n2024-01-02,100\n2024-01-03,102\n2024-01-04,103\n2024-01-05,110\n2024-01-08,121\n";
//! let prices = Dataset::read("prices.csv", std::io::Cursor::new(csv), None)?;
//! let outcome = Run::new("bayes-kelly")?.data(prices).set("prior", "2").set("evidence", "2").set("interval", "1").run()?;
//! assert!(outcome.value("net_profit").is_some_and(|profit| profit > 0.0));
//! println!("{outcome}");
//! # Ok::<(), evenkeel::Error>(())
//! ```
//!
//! What is public here is supported in every later release.

#![warn(missing_docs)]
// Much of the crate serves only the page. The browser build, which has all of it, is what finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod broker;
mod chart;
mod error;
mod import;
mod metrics;
mod outcome;
mod report;
mod run;
mod series;
mod studies;
mod sweep;
mod ta;
mod text;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod workspace;

#[cfg(test)]
mod generated;
#[cfg(test)]
mod testing;

pub use error::Error;
pub use import::DateOrder;
pub use outcome::Outcome;
pub use run::{Run, catalogue};
pub use studies::describe::StudyInfo;
#[cfg(not(target_arch = "wasm32"))]
pub use sweep::{Sweep, SweepOutcome};
pub use workspace::Dataset;
