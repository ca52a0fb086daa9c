//! How a study is run: its job, what it sees meanwhile, and the checks on its report.

pub mod backtest;
pub mod built_in;
pub mod context;
mod coverage;
pub mod job;
pub mod price;
pub mod progress;
mod rolling;
pub mod shared;
pub mod shutdown;
pub mod study;
pub mod traces;
