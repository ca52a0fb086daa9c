//! The one saved document, with its link form and the data that it can carry.

mod dataset;
mod document;
#[cfg(any(page, test))]
pub mod link;
mod opening;
pub mod packed;
#[cfg(any(page, test))]
pub mod packing;
mod results_view;
pub mod samples;
mod script;
pub mod sweep_setup;
pub mod view;

pub use dataset::Dataset;
#[cfg(any(page, test))]
pub use document::MOST_FILES;
pub use document::{DataFile, Source, StudyUse, Workspace};
#[cfg(any(page, test))]
pub use script::MOST_SCRIPT_BYTES;
pub use script::{Script, as_libraries};
