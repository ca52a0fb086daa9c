//! A line to cells, and a cell to a number or a date.

pub mod cells;
pub mod decimal_mark;
pub mod eras;
pub mod missing_codes;
pub mod number;
pub mod stamp;
pub mod time_format;
