//! Rows to series: sorted, repaired, or refused.

pub mod evening;
pub mod finish;
pub mod sense;
pub mod true_times;
pub mod zeros;
