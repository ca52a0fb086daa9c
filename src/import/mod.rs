//! From the bytes of a file to series, by general rules and with every repair reported.
//!
//! The stages are declared in the order in which a file goes through them. `file` takes it through all of them, and
//! `sheet` does so for each of its sheets.

mod container;
mod text;
mod values;
mod names;
mod delimiter;
mod layout;
mod roles;
mod rows;
mod checks;

mod file;
mod limits;
mod notes;
mod options;
mod outcome;
mod preview;
mod sheet;
pub mod trade_list;
mod write;

pub use file::read;
pub use notes::Note;
pub use options::{DateOrder, ImportOptions};
pub use preview::Reading;
pub use write::write_csv;

#[cfg(test)]
mod tests;
