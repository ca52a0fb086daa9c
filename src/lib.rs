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

mod api;
mod audit;
mod broker;
mod chart;
mod error;
mod import;
mod metrics;
mod pine;
mod report;
mod rules;
mod series;
mod session;
mod studies;
mod study;
mod sweep;
mod ta;
mod text;
// Tests compile the bindings too, so that all that they call is there to be tested. Only a browser calls them.
#[cfg(any(page, test))]
#[cfg_attr(test, allow(dead_code))]
mod wasm;
mod workspace;

#[cfg(test)]
mod generated;
#[cfg(test)]
mod testing;

pub use api::*;
