//! What depends only on the bars and the inputs is worked out ahead, an instruction at a time for a block of bars.
//!
//! Its values lie in lanes, one for each bar of the block. The rest of the routine then runs bar by bar as ever, and
//! loads what it needs where the instruction stood that made it. Bars on which that rest would do nothing are skipped.

mod lanes;
mod plan;
mod sharing;
mod waking;

pub use lanes::{Ahead, Bench, Due, Lanes};
#[cfg(test)]
pub use plan::DISABLED;
pub use plan::Plan;
pub use sharing::{Key, Store};
