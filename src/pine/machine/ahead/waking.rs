//! Finds the conditions without which the rest of a routine does nothing on a bar.

use super::plan::{Waking, depths};
use crate::pine::machine::call::Reach;
use crate::pine::machine::program::{Code, Op, Program};
use std::collections::HashMap;

/// Looking through more conditions than this would cost more than it saves.
const MOST_CONDITIONS: usize = 32;

impl Waking {
    fn with(mut self, other: &Self) -> Option<Self> {
        self.lanes.extend(other.lanes.iter().filter(|lane| !self.lanes.contains(lane)).collect::<Vec<_>>());
        self.registers.extend(&other.registers);
        Some(self).filter(|both| both.lanes.len() + both.registers.len() <= MOST_CONDITIONS)
    }
}

/// Follows the way that a bar takes when its conditions are false. `changes` tells the registers that bars write.
pub fn of(program: &Program, ops: &[Op], changes: &[bool]) -> Option<Waking> {
    let mut first_read = vec![usize::MAX; changes.len()];
    for (place, op) in ops.iter().enumerate().rev() {
        program.read(op).into_iter().for_each(|register| first_read[register as usize] = place);
    }
    // For a register that has been written on the way: the conditions without which it is false.
    let mut gates = HashMap::<u32, Waking>::new();
    let (depths, mut all, mut next) = (depths(ops), Waking::default(), 0);
    while let Some(op) = ops.get(next) {
        let gate = |register: u32| match changes[register as usize] {
            true => gates.get(&register).cloned(),
            false => Some(Waking { registers: vec![register], ..Waking::default() }),
        };
        let made = match op.code {
            Code::JumpUnless => {
                (all, next) = (all.with(&gate(op.a)?)?, op.to as usize);
                continue;
            }
            Code::Load => Some(Waking { lanes: vec![op.a as usize], ..Waking::default() }),
            Code::And => [op.a, op.b].into_iter().filter_map(gate).min_by_key(|gate| gate.registers.len()),
            Code::Or => gate(op.a).zip(gate(op.b)).and_then(|(left, right)| left.with(&right)),
            Code::Move | Code::Truth => gate(op.a),
            Code::Call => {
                let site = &program.sites[op.a as usize];
                match site.reach {
                    Reach::Reading => {}
                    Reach::Display => all.displays = true,
                    Reach::Bars | Reach::Anything => all = all.with(&gate(site.condition()?)?)?,
                }
                None
            }
            code if code.is_arithmetic() || code == Code::Math => None,
            _ => return None,
        };
        // What it writes must be of this bar alone: written on each one, and before it is read.
        for register in program.written(op) {
            let first = first_read[register as usize];
            (first == usize::MAX || depths[next] == 0 && first > next).then_some(())?;
            gates.remove(&register);
        }
        gates.extend(made.map(|gate| (op.to, gate)));
        next += 1;
    }
    Some(all)
}
