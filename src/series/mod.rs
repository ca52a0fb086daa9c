//! Columns of bars, their calendar, resampling and as-of joins.

mod bars;
pub mod calendar;
mod closing;
mod column;
mod common;
mod frequency;
mod interval;
pub mod join;
mod pieces;
mod prepare;
pub mod resample;
mod scan;
mod table;

pub use bars::{Bar, Bars, Finer};
pub use calendar::{Millis, Zone};
#[cfg(any(page, test))]
pub use column::fresh_id;
pub use column::{Column, ColumnId};
pub use common::{common, common_as_listed};
pub use interval::Interval;
pub use pieces::{all_pieces, all_values};
pub use prepare::Preparation;
pub use scan::{are_finite, leading, span, widened};
pub use table::Series;
