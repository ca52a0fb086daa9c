//! Runs one task on one block of bars.

use super::plan::Task;
use super::tape::{Tape, delayed};
use crate::pine::machine::arithmetic::{distance, on_lanes};
use crate::pine::machine::call::{BLOCK, Call, Reach, Step, Steps, Stretch, Work};
use crate::pine::machine::fault::Ran;
use crate::pine::machine::heap::Heap;
use crate::pine::machine::market::Market;
use crate::pine::machine::output::Output;
use crate::pine::machine::program::{Code, Program};
use crate::pine::machine::value::NA;
use std::ops::Range;

/// The parts of a machine that tasks use.
pub struct Bench<'a> {
    pub program: &'a Program,
    pub market: &'a Market,
    pub heap: &'a mut Heap,
    pub output: &'a mut Output,
}

/// What tasks keep from one block to the next, beside their calls' states.
#[derive(Default)]
pub struct Kept {
    /// Calls take their arguments from these, so that the machine's own stay as the last bar left them.
    pub registers: Vec<f64>,
    /// By history.
    pub tapes: Vec<Tape>,
    /// By bar of the block, the steps that tasks have taken. Empty while there are none.
    pub steps: Vec<u64>,
    /// Nobody will look at what is shown.
    pub is_unseen: bool,
}

pub struct Pass<'a> {
    pub task: &'a Task,
    /// The lanes before the task's own, and those.
    pub earlier: &'a [f64],
    pub own: &'a mut [f64],
    pub bars: Range<usize>,
    /// The place in the block that it has come to.
    pub at: usize,
}

impl<'a> Pass<'a> {
    #[inline(always)]
    fn operand(&self, place: usize) -> Option<&'a [f64]> {
        let lane = (*self.task.from.get(place)?)?;
        Some(&self.earlier[lane * BLOCK..][..self.bars.len()])
    }

    pub fn run(&mut self, state: Option<&mut Box<dyn Step>>, kept: &mut Kept, bench: &mut Bench) -> Ran<()> {
        let (op, first) = (self.task.op, self.bars.start);
        let [a, b, c] = [self.operand(0), self.operand(1), self.operand(2)].map(Option::unwrap_or_default);
        match op.code {
            _ if self.bars.is_empty() => {}
            Code::Call => self.call(state, kept, bench)?,
            Code::Track => kept.tapes[op.b as usize].add(a, bench.heap)?,
            Code::Math => {
                let function = bench.program.maths[op.c as usize];
                self.own.iter_mut().zip(a).zip(b).for_each(|((out, &a), &b)| *out = function(a, b));
            }
            Code::Column => {
                let column = bench.program.columns[op.a as usize];
                match column.values(bench.market).filter(|_| self.task.ends_uniform) {
                    Some(values) => delayed(values, first, distance(a[0])?, &mut self.own[..a.len()]),
                    None => self.read_back(a, |bar, back| Ok(column.back(bench.market, bar, back)))?,
                }
            }
            Code::History => {
                let tape = &kept.tapes[op.c as usize];
                if !(self.task.ends_uniform && tape.all_back(first, distance(b[0])?, &mut self.own[..b.len()])) {
                    self.read_back(b, |bar, back| tape.back(bar, back))?;
                }
            }
            code => on_lanes(code, [a, b, c], &mut self.own[..a.len()]),
        }
        Ok(())
    }

    fn read_back(&mut self, distances: &[f64], read: impl Fn(usize, usize) -> Ran) -> Ran<()> {
        for (at, (out, &back)) in self.own.iter_mut().zip(distances).enumerate() {
            *out = distance(back).and_then(|back| read(self.bars.start + at, back)).inspect_err(|_| self.at = at)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn call(&mut self, mut state: Option<&mut Box<dyn Step>>, kept: &mut Kept, bench: &mut Bench) -> Ran<()> {
        let (site, out) = (&bench.program.sites[self.task.op.a as usize], self.task.op.to as usize);
        let arguments: Vec<Option<&[f64]>> = (0..site.arguments.len()).map(|place| self.operand(place)).collect();
        let (first, len, is_last_block) = (self.bars.start, self.bars.len(), self.bars.end == bench.market.bars.len());
        let mut call = Call {
            site,
            registers: &mut kept.registers,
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
        let inside = usize::from(first == 0)..len - usize::from(is_last_block);
        while self.at < len {
            let at = self.at;
            call.bar = first + at;
            if at == inside.start && !inside.is_empty() {
                let stretch = Stretch::new(&arguments, inside.clone(), self.own);
                let is_spared = kept.is_unseen && site.reach == Reach::Display;
                if is_spared || state.as_mut().is_some_and(|state| state.stretch(&mut call, stretch)) {
                    self.at = inside.end;
                    continue;
                }
            }
            for (&register, lane) in site.arguments.iter().zip(&arguments) {
                lane.inspect(|lane| call.registers[register as usize] = lane[at]);
            }
            call.steps.0 = kept.steps.get(at).copied().unwrap_or(0);
            self.own[at] = match (&mut state, site.work) {
                (Some(state), _) => state.step(&mut call)?,
                (_, Work::Plain(work)) => work(&mut call)?,
                _ => NA,
            };
            if call.steps.0 > 0 {
                kept.steps.resize(BLOCK, 0);
                kept.steps[at] = call.steps.0;
            }
            (1..self.task.into.len()).for_each(|part| self.own[part * BLOCK + at] = call.registers[out + part]);
            self.at += 1;
        }
        Ok(())
    }
}
