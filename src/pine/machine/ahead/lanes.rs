//! Takes a plan's tasks through the bars, a block at a time.

use super::pass::{Bench, Kept, Pass};
use super::plan::{Plan, Task};
use super::sharing::{Store, Supply, supplies};
use super::tape::Tape;
use crate::pine::machine::arithmetic::is_inside;
use crate::pine::machine::call::{BLOCK, Step, Steps, Work};
use crate::pine::machine::fault::{Fault, Ran};
use crate::pine::machine::market::Market;
use crate::pine::machine::program::{Code, Program};
use crate::pine::machine::value::{NA, is_true};
use crate::series::leading;
use std::ops::Range;
use wide::f64x4;

/// What is worked out ahead, and for whom.
#[derive(Clone, Copy)]
pub struct Ahead<'a> {
    pub plan: &'a Plan,
    pub store: Option<&'a dyn Store>,
    /// Nobody will look at what it shows, so that is only checked, on the first bar and the last.
    pub is_unseen: bool,
}

/// A task's fault, which waits until the rest of its bar has come as far.
pub struct Due {
    pub fault: Fault,
    pub task: usize,
}

#[derive(Default)]
pub struct Lanes {
    /// Lane after lane.
    values: Vec<f64>,
    /// The bars that those are of. A fault ends the block, with its own bar.
    pub bars: Range<usize>,
    pub due: Option<Due>,
    /// Each lane that wakes the rest, and the bar up to which it is known not to. `None` if the rest runs on every bar.
    alarms: Option<Vec<(usize, usize)>>,
    /// For each task, with the state of its call.
    work: Vec<(Supply, Option<Box<dyn Step>>)>,
    kept: Kept,
    /// Those that loops have taken, which are the same on each bar.
    loop_steps: u64,
}

impl Lanes {
    /// `registers` are as the setup left them.
    pub fn new(Ahead { plan, store, is_unseen }: Ahead, program: &Program, market: &Market, registers: &[f64]) -> Self {
        let mut values = vec![NA; plan.is_loaded.len() * BLOCK];
        plan.steady.iter().for_each(|&(lane, at)| values[lane * BLOCK..][..BLOCK].fill(registers[at as usize]));
        let state = |Task { op, .. }: &Task| match (op.code == Code::Call).then(|| program.sites[op.a as usize].work) {
            Some(Work::Stateful(make)) => Some(make()),
            _ => None,
        };
        let waking = plan.waking.as_ref().filter(|waking| {
            (is_unseen || !waking.displays) && !waking.registers.iter().any(|&at| is_true(registers[at as usize]))
        });
        let tapes = program.histories.iter().map(|&(depth, _)| Tape::new(depth)).collect();
        Self {
            values,
            alarms: waking.map(|waking| waking.lanes.iter().map(|&lane| (lane, 0)).collect()),
            work: supplies(program, plan, registers, market, store)
                .into_iter()
                .zip(plan.tasks.iter().map(state))
                .collect(),
            kept: Kept { registers: registers.to_vec(), tapes, steps: Vec::new(), is_unseen },
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn at(&self, lane: usize, bar: usize) -> f64 {
        self.values[lane * BLOCK + (bar - self.bars.start)]
    }

    #[inline(always)]
    pub fn steps_at(&self, bar: usize) -> u64 {
        self.loop_steps + self.kept.steps.get(bar.wrapping_sub(self.bars.start)).copied().unwrap_or(0)
    }

    /// The first bar from one of the block on that the rest must run on. It always runs on the block's last.
    pub fn next_wake(&mut self, bar: usize) -> usize {
        let Some(alarms) = self.alarms.as_mut().filter(|_| bar > 0) else { return bar };
        let (first, last) = (self.bars.start, self.bars.end - 1);
        alarms.iter_mut().fold(last, |next, (lane, silent_until)| {
            if *silent_until < bar {
                let later = &self.values[*lane * BLOCK..][bar - first..last - first];
                *silent_until = bar + leading(later, later, |values, _| !values.abs().simd_gt(f64x4::ZERO));
            }
            next.min(*silent_until)
        })
    }

    /// Whether a loop makes another pass. One that would go past the limit on steps fails at once, and not after as many.
    fn enters(&self, test: &Task, back: &Task) -> Ran<bool> {
        let [counter, end, stride] =
            [0, 1, 2].map(|place| test.from[place].map_or(NA, |lane| self.values[lane * BLOCK]));
        if !is_inside(counter, end, stride) {
            return Ok(false);
        }
        let passes =
            if counter + stride == counter { f64::INFINITY } else { ((end - counter) / stride).abs().floor() + 1.0 };
        Steps(self.loop_steps).spend((passes * f64::from(back.op.a)) as usize).map(|()| true)
    }

    /// Works out the next block, and gives the steps that it took.
    pub fn advance(&mut self, plan: &Plan, bench: &mut Bench) -> u64 {
        let (first, mut next) = (self.bars.end, 0);
        let mut bars = first..bench.market.bars.len().min(first + BLOCK);
        self.kept.steps.clear();
        self.loop_steps = 0;
        while let Some(task) = plan.tasks.get(next).filter(|_| !bars.is_empty()) {
            let (number, to) = (next, task.op.to as usize);
            next += 1;
            match task.op.code {
                Code::Passed => match self.enters(task, &plan.tasks[to - 1]) {
                    Ok(enters) => next = if enters { next } else { to },
                    Err(fault) => (bars.end, self.due) = (first, Some(Due { fault, task: to - 1 })),
                },
                Code::Repeat => {
                    for (from, into) in task.from.iter().flatten().zip(task.into.clone()) {
                        self.values.copy_within(from * BLOCK..from * BLOCK + bars.len(), into * BLOCK);
                    }
                    (self.loop_steps, next) = (self.loop_steps + u64::from(task.op.a), to);
                }
                _ => {
                    if let Err((at, fault)) = self.supply(number, task, bars.clone(), bench) {
                        (bars.end, self.due) = (first + at, Some(Due { fault, task: number }));
                    }
                }
            }
        }
        self.bars = first..bars.end + usize::from(self.due.is_some());
        self.kept.steps.iter().sum::<u64>() + (self.loop_steps + plan.tasks.len() as u64) * self.bars.len() as u64
    }

    /// A fault comes with its bar's place in the block.
    fn supply(
        &mut self,
        number: usize,
        task: &Task,
        bars: Range<usize>,
        bench: &mut Bench,
    ) -> Result<(), (usize, Fault)> {
        let (earlier, own) = self.values[..task.into.end * BLOCK].split_at_mut(task.into.start * BLOCK);
        let (supply, state) = &mut self.work[number];
        match supply {
            Supply::Needless => {}
            Supply::Known(columns) => (own.chunks_mut(BLOCK).zip(columns))
                .for_each(|(lane, column)| lane[..bars.len()].copy_from_slice(&column[bars.clone()])),
            Supply::Worked(kept) => {
                let mut pass = Pass { task, earlier, own, bars: bars.clone(), at: 0 };
                pass.run(state.as_mut(), &mut self.kept, bench).map_err(|fault| (pass.at, fault))?;
                own.chunks(BLOCK)
                    .zip(kept)
                    .for_each(|(lane, (_, column))| column.extend_from_slice(&lane[..bars.len()]));
            }
        }
        Ok(())
    }

    /// After the last bar.
    pub fn share(self, store: &dyn Store) {
        for (supply, _) in self.work {
            if let Supply::Worked(columns) = supply {
                columns.into_iter().for_each(|(key, values)| store.keep(key, values.into()));
            }
        }
    }
}
