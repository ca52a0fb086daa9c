//! Which column is what.

pub mod bars_by_value;
pub mod columns;
pub mod main_series;
pub mod named_fields;
pub mod sample;
