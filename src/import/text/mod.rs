//! A sheet to numbered lines.

pub mod encoding;
pub mod lines;
