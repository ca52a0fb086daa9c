//! The columns that the runs of a sweep have in common.

use super::plan::{Plan, Task};
use crate::pine::machine::call::Reach;
use crate::pine::machine::market::Market;
use crate::pine::machine::program::{Code, Program};
use crate::series::Column;

/// A lane, and all that its values depend on and that can differ between runs.
pub type Key = Vec<u64>;

/// Is kept across the runs of one program on the same bars.
pub trait Store {
    fn known(&self, key: &Key) -> Option<Column>;
    /// Whether a column that is not known is worth keeping.
    fn wants(&self, key: &Key, len: usize) -> bool;
    fn keep(&self, key: Key, column: Column);
}

/// How a run comes by a task's values. The lists have an entry for each of its lanes.
pub(super) enum Supply {
    /// With those so far, if they are collected for the store.
    Worked(Vec<(Key, Vec<f64>)>),
    Known(Vec<Column>),
    /// Only tasks that are known would read them.
    Needless,
}

fn stored(task: &Task, plan: &Plan, registers: &[f64], market: &Market, store: &dyn Store) -> Supply {
    let variables = plan.variables.iter().enumerate().filter(|(bit, _)| task.depends >> bit & 1 == 1);
    let values = variables.map(|(_, &register)| registers[register as usize]);
    let values = values.chain([market.tick, market.point_value, market.lot]).map(f64::to_bits);
    let keys: Vec<Key> = task.into.clone().map(|lane| values.clone().chain([lane as u64]).collect()).collect();
    let len = market.bars.len();
    match keys.iter().map(|key| store.known(key)).collect() {
        Some(columns) => Supply::Known(columns),
        None if store.wants(&keys[0], len * keys.len()) => {
            Supply::Worked(keys.into_iter().map(|key| (key, Vec::with_capacity(len))).collect())
        }
        None => Supply::Worked(Vec::new()),
    }
}

/// For each task. Only calls are worth the store's room.
pub(super) fn supplies(
    program: &Program,
    plan: &Plan,
    registers: &[f64],
    market: &Market,
    store: Option<&dyn Store>,
) -> Vec<Supply> {
    let mut is_needed = plan.is_loaded.clone();
    let supply = |task: &Task| {
        let Task { op, into, .. } = task;
        let is_of_bars = op.code == Code::Call && program.sites[op.a as usize].reach == Reach::Bars;
        let supply = match store.filter(|_| is_of_bars && task.depends >> 127 == 0) {
            Some(store) => stored(task, plan, registers, market, store),
            None if program.is_harmless(op, registers) && !is_needed[into.clone()].contains(&true) => Supply::Needless,
            None => Supply::Worked(Vec::new()),
        };
        if matches!(supply, Supply::Worked(_)) {
            task.from.iter().flatten().for_each(|&lane| is_needed[lane] = true);
        }
        supply
    };
    let mut all: Vec<Supply> = plan.tasks.iter().rev().map(supply).collect();
    all.reverse();
    all
}
