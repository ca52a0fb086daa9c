//! Where the table is among the lines.

pub mod blocks;
pub mod header_row;
