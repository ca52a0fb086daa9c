//! A Pine script as a study.
//!
//! source → `syntax` → `check`, with the `library` → a program for the `machine` → a report

mod check;
mod form;
mod library;
mod limits;
mod machine;
#[cfg(test)]
pub mod manual;
mod report;
mod requests;
mod script;
mod strategy;
mod syntax;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use form::tick_of;
pub use script::compile;
#[cfg(any(page, test))]
pub use script::{diagnose, imported, reference};
#[cfg(test)]
pub use {library::index::Entry, syntax::Diagnostic};
#[cfg(any(page, test))]
pub use {requests::is_named, syntax::title_of};
