//! What depends only on the bars and the inputs is worked out ahead, an instruction at a time for a block of bars.
//!
//! Its values lie in lanes, one for each bar of the block. The rest of the routine then runs bar by bar as ever, and
//! loads what it needs where the instruction stood that made it. Bars on which that rest would do nothing are skipped.

mod lanes;
mod pass;
mod plan;
mod planner;
mod sharing;
mod tape;
mod waking;

pub use lanes::{Ahead, Due, Lanes};
pub use pass::Bench;
pub use plan::Plan;
#[cfg(test)]
pub use planner::DISABLED;
pub use planner::plan;
pub use sharing::{Key, Store};
