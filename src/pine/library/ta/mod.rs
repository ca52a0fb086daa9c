//! `ta.*` and `math.sum`, on the primitives of `crate::ta`.
//!
//! A call's state moves once on each bar that reaches it. In a loop, every pass starts from what the last bar left, and
//! the last pass is the one that counts. Each state here sees to that itself, so that no window is copied.

mod arguments;
mod averages;
mod extremes;
mod levels;
mod oscillators;
mod ranks;
mod rewound;
mod signals;
mod sliding;
mod spread;
mod tape;
mod trend;
mod volume;

use super::declare::BuiltIn;

pub const ALL: &[&[BuiltIn]] = &[
    averages::ALL,
    spread::ALL,
    extremes::ALL,
    ranks::ALL,
    oscillators::ALL,
    signals::ALL,
    trend::ALL,
    volume::ALL,
    levels::ALL,
];

#[cfg(test)]
mod tests;
