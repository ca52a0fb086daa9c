//! Bytes to sheets of text, whatever holds them.

pub mod archive;
pub mod grid;
pub mod json;
pub mod percent_cells;
pub mod sheets;
pub mod unpack;
pub mod workbook;
