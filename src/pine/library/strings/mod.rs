//! `str.*`, and `array.join`.

mod dates;
mod editing;
mod joining;
mod message;
mod numbers;
mod search;
mod values;

use super::declare::BuiltIn;
pub use message::format;

pub const ALL: &[&[BuiltIn]] = &[values::ALL, message::ALL, dates::ALL, editing::ALL, search::ALL, joining::ALL];
