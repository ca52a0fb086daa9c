//! A bar's routine in two parts: what is worked out ahead, and the rest.

use crate::pine::machine::program::{Op, Routine};
use std::ops::Range;

/// An instruction that runs on a block of bars.
///
/// A loop is a `Passed` and a `Repeat`, whose `to` is a task's number. `Repeat` copies the lanes that a pass has made into
/// those that the next one starts from. `Track` adds a lane to history number `b`.
pub struct Task {
    pub op: Op,
    /// Its place in the whole routine, and that of the instruction of the rest which follows it.
    pub place: usize,
    pub resumes: usize,
    /// A lane for each register that it reads, but for a call's steady ones; and for each that it writes. Those come after
    /// these, but in a `Repeat`.
    pub from: Box<[Option<usize>]>,
    pub into: Range<usize>,
    /// The last that it reads is the same on every bar.
    pub ends_uniform: bool,
    /// A bit for each of the plan's `variables` that it depends on. The last bit stands for anything else.
    pub depends: u128,
}

/// On a bar where all of these are false, the rest leaves nothing behind that a later bar could notice.
#[derive(Clone, Default)]
pub struct Waking {
    pub lanes: Vec<usize>,
    /// They hold one value for a whole run.
    pub registers: Vec<u32>,
    /// But for what it records to be shown.
    pub displays: bool,
}

#[derive(Default)]
pub struct Plan {
    pub tasks: Vec<Task>,
    pub rest: Routine,
    /// By lane: whether the rest loads it.
    pub is_loaded: Vec<bool>,
    /// The lanes that hold one value for a whole run, each with its register.
    pub steady: Vec<(usize, u32)>,
    /// The steady registers that tasks read, and that can differ from one run to the next.
    pub variables: Vec<u32>,
    /// `None` if the rest may do something on any bar.
    pub waking: Option<Waking>,
}

/// For each instruction, how many jumps pass over it. With none, it runs exactly once a bar.
pub(super) fn depths(ops: &[Op]) -> Vec<i32> {
    let mut changes = vec![0; ops.len() + 2];
    for (place, op) in ops.iter().enumerate().filter(|(_, op)| op.code.jumps()) {
        let target = op.to as usize;
        changes[target.min(place + 1)] += 1;
        changes[target.max(place + 1)] -= 1;
    }
    let sums = changes.iter().scan(0, |depth, change| {
        *depth += change;
        Some(*depth)
    });
    sums.take(ops.len()).collect()
}
