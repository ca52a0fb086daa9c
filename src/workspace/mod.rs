//! The one saved document, and the session that computes it.

mod binding;
mod dataset;
mod document;
pub mod link;
pub mod packed;
mod recessions;
mod results;
pub mod samples;
mod scene;
mod sealing;
mod session;
pub mod sweep_setup;

pub use dataset::{DataInfo, Dataset};
pub use document::{DataFile, Source, StudyUse, Workspace};
pub use results::Sorted;
#[cfg(test)]
pub use results::{Page, PageRequest, Results};
pub use session::{Computed, Session};
