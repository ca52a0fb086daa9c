//! Columns of bars, their calendar, resampling and as-of joins.

mod bars;
pub mod calendar;
mod column;
mod interval;
pub mod join;
mod resample;
mod table;

pub use bars::{Bar, Bars, Preparation};
pub use calendar::{Millis, Zone};
pub use column::{Column, ColumnId, fresh_id};
pub use interval::Interval;
pub use table::Series;
