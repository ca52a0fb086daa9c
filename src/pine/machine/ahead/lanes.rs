//! Runs a plan's tasks, a block of bars at a time.

use super::plan::{Plan, Task};
use super::sharing::{Store, Supply, supplies};
use crate::pine::machine::arithmetic::{distance, on_lanes};
use crate::pine::machine::call::{Call, Reach, Step, Steps, Stretch, Work};
use crate::pine::machine::fault::{Fault, Ran};
use crate::pine::machine::heap::Heap;
use crate::pine::machine::history::History;
use crate::pine::machine::market::Market;
use crate::pine::machine::output::Output;
use crate::pine::machine::program::{Code, Program};
use crate::pine::machine::value::{NA, is_true};
use std::ops::Range;

/// In bars. A lane is then 4 KB. Tests cross the edges of blocks sooner.
const BLOCK: usize = if cfg!(any(test, fuzzing)) { 16 } else { 512 };

/// What is worked out ahead, and for whom.
#[derive(Clone, Copy)]
pub struct Ahead<'a> {
    pub plan: &'a Plan,
    pub store: Option<&'a dyn Store>,
    /// Nobody will look at what it shows, so that is only checked, on the first bar and the last.
    pub is_unseen: bool,
}

/// The parts of a machine that tasks use.
pub struct Bench<'a> {
    pub program: &'a Program,
    pub market: &'a Market,
    pub heap: &'a mut Heap,
    pub output: &'a mut Output,
}

/// A task's fault, which waits until the rest of its bar has come as far.
pub struct Due {
    pub fault: Fault,
    pub task: usize,
}

enum Memory {
    Nothing,
    State(Box<dyn Step>),
    History(History),
}

#[derive(Default)]
pub struct Lanes {
    /// Lane after lane.
    values: Vec<f64>,
    /// The bars that those are of. A fault ends the block, with its own bar.
    pub bars: Range<usize>,
    pub due: Option<Due>,
    /// By bar of the block: the steps that tasks took, and whether the rest has anything to do.
    steps: Vec<u64>,
    wakes: Vec<bool>,
    /// The rest may do something on any bar.
    is_restless: bool,
    /// For each task.
    work: Vec<(Supply, Memory)>,
    /// Calls take their arguments from these, so that the machine's own stay as the last bar left them.
    registers: Vec<f64>,
}

impl Lanes {
    /// `registers` are as the setup left them.
    pub fn new(ahead: Ahead, program: &Program, market: &Market, registers: &[f64]) -> Self {
        let Ahead { plan, store, is_unseen } = ahead;
        let mut values = vec![NA; plan.lanes * BLOCK];
        plan.steady.iter().for_each(|&(lane, at)| values[lane * BLOCK..][..BLOCK].fill(registers[at as usize]));
        let memory = |Task { op, .. }: &Task| match op.code {
            Code::History => Memory::History(History::new(program.histories[op.c as usize].0)),
            Code::Call => match program.sites[op.a as usize].work {
                Work::Stateful(make) => Memory::State(make()),
                Work::Plain(_) => Memory::Nothing,
            },
            _ => Memory::Nothing,
        };
        let is_restless = plan.waking.as_ref().is_none_or(|waking| {
            waking.displays && !is_unseen || waking.registers.iter().any(|&at| is_true(registers[at as usize]))
        });
        let supplies = supplies(program, plan, registers, market, store);
        Self {
            values,
            steps: vec![0; BLOCK],
            wakes: vec![false; BLOCK],
            is_restless,
            work: supplies.into_iter().zip(plan.tasks.iter().map(memory)).collect(),
            registers: registers.to_vec(),
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn at(&self, lane: usize, bar: usize) -> f64 {
        self.values[lane * BLOCK + (bar - self.bars.start)]
    }

    #[inline(always)]
    pub fn steps_at(&self, bar: usize) -> u64 {
        self.steps.get(bar.wrapping_sub(self.bars.start)).copied().unwrap_or(0)
    }

    /// The first bar from one of the block on that the rest must run on. It always runs on the block's last.
    #[inline]
    pub fn next_wake(&self, bar: usize) -> usize {
        if self.is_restless || bar == 0 {
            return bar;
        }
        let later = &self.wakes[bar - self.bars.start..self.bars.len() - 1];
        let (eights, _) = later.as_chunks::<8>();
        let asleep = 8 * eights.iter().take_while(|eight| **eight == [false; 8]).count();
        bar + asleep + later[asleep..].iter().take_while(|wakes| !**wakes).count()
    }

    /// Works out the next block, and gives the steps that it took.
    pub fn advance(&mut self, ahead: Ahead, bench: &mut Bench) -> u64 {
        let (first, plan) = (self.bars.end, ahead.plan);
        let mut bars = first..bench.market.bars.len().min(first + BLOCK);
        self.steps.fill(0);
        for (number, (task, (supply, memory))) in plan.tasks.iter().zip(&mut self.work).enumerate() {
            let (earlier, own) = self.values[..task.into.end * BLOCK].split_at_mut(task.into.start * BLOCK);
            match supply {
                Supply::Needless => {}
                Supply::Known(columns) => (own.chunks_mut(BLOCK).zip(columns))
                    .for_each(|(lane, column)| lane[..bars.len()].copy_from_slice(&column[bars.clone()])),
                Supply::Worked | Supply::Kept(_) => {
                    let (registers, steps) = (&mut self.registers[..], &mut self.steps[..]);
                    let mut pass = Pass { task, earlier, own, bars: bars.clone(), at: 0, registers, steps };
                    if let Err(fault) = pass.run(memory, bench, ahead.is_unseen) {
                        (bars.end, self.due) = (first + pass.at, Some(Due { fault, task: number }));
                    }
                }
            }
            if let Supply::Kept(columns) = supply {
                let lanes = own.chunks(BLOCK).zip(columns);
                lanes.for_each(|(lane, (_, column))| column.extend_from_slice(&lane[..bars.len()]));
            }
        }
        self.bars = first..bars.end + usize::from(self.due.is_some());
        if let Some(waking) = plan.waking.as_ref().filter(|_| !self.is_restless) {
            self.wakes.fill(false);
            for lane in waking.lanes.iter().map(|lane| &self.values[lane * BLOCK..][..BLOCK]) {
                self.wakes.iter_mut().zip(lane).for_each(|(wakes, &value)| *wakes |= is_true(value));
            }
        }
        self.steps.iter().sum::<u64>() + (plan.tasks.len() * self.bars.len()) as u64
    }

    /// After the last bar.
    pub fn share(self, store: &dyn Store) {
        for (supply, _) in self.work {
            if let Supply::Kept(columns) = supply {
                columns.into_iter().for_each(|(key, values)| store.keep(key, values.into()));
            }
        }
    }
}

/// One task on one block.
struct Pass<'a> {
    task: &'a Task,
    /// The lanes before the task's own, and those.
    earlier: &'a [f64],
    own: &'a mut [f64],
    bars: Range<usize>,
    /// The place in the block that it has come to.
    at: usize,
    registers: &'a mut [f64],
    steps: &'a mut [u64],
}

impl<'a> Pass<'a> {
    fn operand(&self, place: usize) -> Option<&'a [f64]> {
        let lane = (*self.task.from.get(place)?)?;
        Some(&self.earlier[lane * BLOCK..][..self.bars.len()])
    }

    fn run(&mut self, memory: &mut Memory, bench: &mut Bench, is_unseen: bool) -> Ran<()> {
        let (op, program) = (self.task.op, bench.program);
        if op.code == Code::Call {
            return self.call(memory, bench, is_unseen);
        }
        let [a, b, c] = [0, 1, 2].map(|place| self.operand(place).unwrap_or_default());
        let out = self.own[..self.bars.len()].iter_mut();
        match (op.code, memory) {
            (Code::Math, _) => {
                let function = program.maths[op.c as usize];
                out.zip(a).zip(b).for_each(|((out, &a), &b)| *out = function(a, b));
            }
            (Code::Column, _) => {
                let column = program.columns[op.a as usize];
                for (at, (out, &back)) in out.zip(a).enumerate() {
                    self.at = at;
                    *out = column.back(bench.market, self.bars.start + at, distance(back)?);
                }
            }
            (_, Memory::History(history)) => {
                for (at, out) in out.enumerate() {
                    self.at = at;
                    history.track(self.bars.start + at, c[at], bench.heap)?;
                    *out = history.read(a[at], distance(b[at])?)?;
                }
            }
            (code, _) => on_lanes(code, [a, b, c], &mut self.own[..self.bars.len()]),
        }
        Ok(())
    }

    fn call(&mut self, memory: &mut Memory, bench: &mut Bench, is_unseen: bool) -> Ran<()> {
        let (site, out) = (&bench.program.sites[self.task.op.a as usize], self.task.op.to as usize);
        let arguments: Vec<Option<&[f64]>> = (0..site.arguments.len()).map(|place| self.operand(place)).collect();
        let with_registers = site.arguments.iter().zip(&arguments);
        let changing: Vec<(usize, &[f64])> =
            with_registers.filter_map(|(&at, &lane)| Some((at as usize, lane?))).collect();
        let (first, len, is_last_block) = (self.bars.start, self.bars.len(), self.bars.end == bench.market.bars.len());
        let mut call = Call {
            site,
            registers: &mut *self.registers,
            out,
            heap: bench.heap,
            output: bench.output,
            steps: &mut Steps::default(),
            host: &mut (),
            on: Some(bench.market),
            bar: first,
            version: bench.program.version,
        };
        // Between a run's first bar and its last, a call may be spared, or have a quicker way.
        let inside = usize::from(first == 0)..len.saturating_sub(is_last_block.into());
        while self.at < len {
            if self.at == inside.start && !inside.is_empty() {
                let stretch =
                    Stretch { arguments: &arguments, places: inside.clone(), out: &mut self.own[inside.clone()] };
                let is_spared = is_unseen && site.reach == Reach::Display;
                if is_spared
                    || if let Memory::State(state) = memory { state.stretch(&mut call, stretch) } else { false }
                {
                    self.at = inside.end;
                    if self.at == len {
                        break;
                    }
                }
            }
            let at = self.at;
            changing.iter().for_each(|&(register, lane)| call.registers[register] = lane[at]);
            (call.bar, call.steps.0) = (first + at, self.steps[at]);
            self.own[at] = match (&mut *memory, site.work) {
                (Memory::State(state), _) => state.step(&mut call)?,
                (_, Work::Plain(work)) => work(&mut call)?,
                _ => NA,
            };
            self.steps[at] = call.steps.0;
            (1..self.task.into.len()).for_each(|part| self.own[part * BLOCK + at] = call.registers[out + part]);
            self.at += 1;
        }
        Ok(())
    }
}
