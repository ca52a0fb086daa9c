//! Times, sessions and timeframes.

mod dates;
mod periods;
mod reading;
mod sessions;
mod timeframes;

use super::declare::BuiltIn;
pub use reading::{MONTHS, bounded, time_in, zone_at};

pub const ALL: &[&[BuiltIn]] = &[periods::ALL, dates::ALL, timeframes::ALL, sessions::ALL];
