//! `matrix.*`.

mod access;
mod algebra;
mod editing;
mod eigen;
mod figures;
mod grid;
mod lines;
mod solving;
#[cfg(test)]
mod tests;

use super::declare::BuiltIn;

pub const ALL: &[&[BuiltIn]] = &[editing::ALL, lines::ALL, figures::ALL, algebra::ALL];
