//! `array.*` and `order.*`.

pub mod access;
mod editing;
mod making;
pub mod order;
mod searching;
pub mod statistics;
#[cfg(test)]
mod tests;

use super::declare::BuiltIn;
pub use access::items;

pub const ALL: &[&[BuiltIn]] = &[making::ALL, editing::ALL, searching::ALL, order::ALL, statistics::ALL];
