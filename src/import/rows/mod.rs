//! How the table writes its values, and then all of its rows.

pub mod across;
pub mod collect;
pub mod date_order;
pub mod dialect;
pub mod each_row;
pub mod fast_rows;
pub mod keys;
pub mod notation;
