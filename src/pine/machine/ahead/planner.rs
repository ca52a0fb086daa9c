//! Goes through a bar's routine once, and takes each instruction ahead whose operands are known there.

use super::plan::{Plan, Task, depths};
use super::waking;
use crate::pine::machine::call::Reach;
use crate::pine::machine::program::{Code, InputForm, Op, Program, Routine};
use crate::pine::machine::types::Type;
use std::ops::Range;

/// They take 32 MB. What is left then runs bar by bar.
const MOST_LANES: usize = 8192;
/// In instructions.
const LONGEST_LOOP: usize = 256;

#[cfg(test)]
thread_local!(pub static DISABLED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

#[derive(Clone, Copy)]
struct Lane {
    /// As `Task::depends`.
    depends: u128,
    /// It is the same on every bar.
    is_uniform: bool,
}

struct Planner<'a> {
    program: &'a Program,
    plan: Plan,
    lanes: Vec<Lane>,
    /// By register: the lane that has its value at this point of a bar, whether a bar writes it, whether a run does, and the
    /// places from its first reading to its last.
    lane_of: Vec<Option<usize>>,
    changes: Vec<bool>,
    varies: Vec<bool>,
    read_in: Vec<Range<usize>>,
    /// By history: the lane of the values that it is given, and whether a task adds them to it.
    tracked: Vec<Option<(usize, bool)>>,
    /// By place: whether it is left to the rest.
    is_left: Vec<bool>,
    /// What that may need of the tasks, in order: a place, a register and its lane.
    offers: Vec<(usize, u32, usize)>,
    /// What is shown is recorded in the order of its calls, so once one of those is left, all later ones are.
    has_left_display: bool,
}

impl<'a> Planner<'a> {
    fn new(program: &'a Program) -> Self {
        let count = program.registers.len();
        let written_by = |routine: &Routine| {
            let mut is_written = vec![false; count];
            routine.ops.iter().flat_map(|op| program.written(op)).for_each(|at| is_written[at as usize] = true);
            is_written
        };
        let (mut varies, mut read_in) = (written_by(&program.setup), vec![0..0; count]);
        for input in &program.inputs {
            if let InputForm::Value(register) | InputForm::Time(register) | InputForm::WallTime(register) = input.form {
                varies[register as usize] = true;
            }
        }
        for (place, op) in program.each_bar.ops.iter().enumerate() {
            for register in program.read(op) {
                let places = &mut read_in[register as usize];
                *places = if places.end == 0 { place } else { places.start }..place + 1;
            }
        }
        Self {
            program,
            plan: Plan::default(),
            lanes: Vec::new(),
            lane_of: vec![None; count],
            changes: written_by(&program.each_bar),
            varies,
            read_in,
            tracked: vec![None; program.histories.len()],
            is_left: vec![true; program.each_bar.ops.len()],
            offers: Vec::new(),
            has_left_display: false,
        }
    }

    fn is_known(&self, register: u32) -> bool {
        self.lane_of[register as usize].is_some() || !self.changes[register as usize]
    }

    /// Of a register that is known.
    fn about(&mut self, register: u32) -> Lane {
        let variables = &mut self.plan.variables;
        let depends = match self.lane_of[register as usize] {
            Some(lane) => return self.lanes[lane],
            None if !self.varies[register as usize] => 0,
            None => {
                let bit = variables.iter().position(|&known| known == register).unwrap_or(variables.len());
                variables.extend((bit == variables.len() && bit < 127).then_some(register));
                1 << bit
            }
        };
        Lane { depends, is_uniform: true }
    }

    /// The same. A steady one gets its lane here.
    fn lane(&mut self, register: u32) -> usize {
        if let Some(lane) = self.lane_of[register as usize] {
            return lane;
        }
        let (lane, about) = (self.lanes.len(), self.about(register));
        self.lanes.push(about);
        self.plan.steady.push((lane, register));
        *self.lane_of[register as usize].insert(lane)
    }

    /// But for its operands.
    fn is_fit(&self, op: &Op) -> bool {
        match op.code {
            Code::Column | Code::Math => true,
            Code::History => self.tracked[op.c as usize].is_some(),
            Code::Call => match self.program.sites[op.a as usize].reach {
                Reach::Bars => true,
                Reach::Display => !self.has_left_display,
                Reach::Reading | Reach::Anything => false,
            },
            code => code.is_arithmetic(),
        }
    }

    fn can_take(&self, op: &Op) -> bool {
        self.is_fit(op) && self.program.read(op).iter().all(|&register| self.is_known(register))
    }

    /// Has a task keep the history that an instruction reads, unless one does.
    fn track(&mut self, op: &Op, place: usize) {
        if op.code == Code::History
            && let Some((lane, false)) = self.tracked[op.c as usize]
        {
            self.tracked[op.c as usize] = Some((lane, true));
            let (op, end) = (Op { code: Code::Track, b: op.c, ..*op }, self.lanes.len());
            let from = [Some(lane)].into();
            self.plan.tasks.push(Task { op, place, resumes: 0, from, into: end..end, ends_uniform: false, depends: 0 });
        }
    }

    /// Each register that it writes gets a new lane.
    fn add_task(&mut self, op: Op, place: usize) {
        let (mut from, mut ends_uniform) = (Vec::new(), false);
        let mut made = Lane { depends: 0, is_uniform: op.code.is_arithmetic() || op.code == Code::Math };
        for register in self.program.read(&op) {
            let about = self.about(register);
            made = Lane { depends: made.depends | about.depends, is_uniform: made.is_uniform && about.is_uniform };
            ends_uniform = about.is_uniform;
            from.push((op.code != Code::Call || self.changes[register as usize]).then(|| self.lane(register)));
        }
        made.depends |= match op.code {
            Code::History => self.tracked[op.c as usize].map_or(0, |(lane, _)| self.lanes[lane].depends),
            // The same handle may be another text in another run.
            Code::Call => u128::from(self.program.sites[op.a as usize].types.contains(&Type::Text)) << 127,
            _ => 0,
        };
        let first = self.lanes.len();
        for register in self.program.written(&op) {
            self.lane_of[register as usize] = Some(self.lanes.len());
            self.lanes.push(made);
        }
        let (from, into) = (from.into(), first..self.lanes.len());
        self.plan.tasks.push(Task { op, place, resumes: 0, from, into, ends_uniform, depends: made.depends });
    }

    fn offer(&mut self, place: usize, registers: impl Iterator<Item = u32>) {
        let lane_of = &self.lane_of;
        self.offers.extend(registers.filter_map(|register| Some((place, register, lane_of[register as usize]?))));
    }

    fn take(&mut self, op: Op, place: usize) {
        self.track(&op, place);
        self.add_task(op, place);
        self.offer(place, self.program.written(&op));
        self.is_left[place] = false;
    }

    fn leave(&mut self, op: &Op, is_unconditional: bool) {
        if op.code == Code::Track && is_unconditional && self.is_known(op.a) {
            self.tracked[op.b as usize] = Some((self.lane(op.a), false));
        }
        self.has_left_display |= op.code == Code::Call && self.program.sites[op.a as usize].reach == Reach::Display;
        self.program.written(op).for_each(|register| self.lane_of[register as usize] = None);
    }

    /// For a counting loop without branches or calls, which makes the same passes on every bar: the registers that go from one
    /// pass to the next.
    fn carried(&mut self, places: &Range<usize>) -> Option<Vec<u32>> {
        let [test, body @ .., step, back] = &self.program.each_bar.ops[places.clone()] else { return None };
        let is_counted = (back.code, back.to as usize) == (Code::Repeat, places.start)
            && (step.code, step.to, step.a, step.b) == (Code::Add, test.a, test.a, test.c);
        let bounds = [test.a, test.b, test.c];
        (is_counted && bounds.iter().all(|&at| self.is_known(at) && self.about(at).is_uniform)).then_some(())?;
        let (mut carried, mut own) = (vec![test.a], Vec::new());
        for op in body {
            let is_read = |register: &u32| self.is_known(*register) || own.contains(register);
            let is_plain = self.is_fit(op) && op.code != Code::Call && !bounds.contains(&op.to);
            (is_plain && self.program.read(op).iter().all(is_read)).then_some(())?;
            let read_in = &self.read_in[op.to as usize];
            match self.is_known(op.to) {
                true => carried.extend((!carried.contains(&op.to)).then_some(op.to)),
                false if read_in.end == 0 || places.start <= read_in.start && read_in.end <= places.end => {
                    own.push(op.to)
                }
                false => return None,
            }
        }
        Some(carried)
    }

    /// Takes the loop that starts at a place, if it can, and gives its end.
    fn take_loop(&mut self, start: usize) -> Option<usize> {
        let ops = &self.program.each_bar.ops;
        let places = Some(start..ops[start].to as usize).filter(|places| places.len() <= LONGEST_LOOP)?;
        let (carried, body) = (self.carried(&places)?, start + 1..places.end - 1);
        ops[body.clone()].iter().for_each(|op| self.track(op, start));
        // The lanes that a pass starts from must be neighbours.
        self.lane(0);
        let (first_task, first) = (self.plan.tasks.len(), self.lanes.len());
        for &register in &carried {
            self.add_task(Op { code: Code::Move, to: register, a: register, b: 0, c: 0 }, start);
        }
        let (into, test) = (first..first + carried.len(), self.plan.tasks.len());
        self.lanes[into.clone()].iter_mut().skip(1).for_each(|lane| lane.is_uniform = false);
        self.add_task(ops[start], start);
        body.clone().for_each(|place| self.add_task(ops[place], place));
        let from = carried.iter().map(|&register| self.lane_of[register as usize]).collect();
        let depends = self.plan.tasks[first_task..].iter().fold(0, |all, task| all | task.depends);
        let op = Op { to: test as u32, ..ops[body.end] };
        self.plan.tasks.push(Task {
            op,
            place: body.end,
            resumes: 0,
            from,
            into: into.clone(),
            ends_uniform: false,
            depends,
        });
        self.plan.tasks[test].op.to = self.plan.tasks.len() as u32;
        ops[body.clone()].iter().for_each(|op| self.lane_of[op.to as usize] = None);
        for (&register, lane) in carried.iter().zip(into) {
            (self.lane_of[register as usize], self.lanes[lane].depends) = (Some(lane), depends);
        }
        self.offer(body.end, carried.into_iter());
        self.is_left[places.clone()].fill(false);
        Some(places.end)
    }

    /// What is left, with a load for each value that it reads of the tasks.
    fn finish(mut self) -> Plan {
        let (program, mut plan, Routine { ops, spans }) = (self.program, self.plan, &self.program.each_bar);
        let mut has_reader = vec![false; program.histories.len()];
        let readers = ops.iter().zip(&self.is_left).filter(|(op, is_left)| **is_left && op.code == Code::History);
        readers.for_each(|(op, _)| has_reader[op.c as usize] = true);
        let mut is_read = vec![false; program.registers.len()];
        for (op, is_left) in ops.iter().zip(&mut self.is_left) {
            *is_left &= op.code != Code::Track || has_reader[op.b as usize];
            program.read(op).into_iter().filter(|_| *is_left).for_each(|register| is_read[register as usize] = true);
        }
        plan.is_loaded = vec![false; self.lanes.len()];
        let mut loads = self.offers.into_iter().filter(|offer| is_read[offer.1 as usize]).peekable();
        let mut places = Vec::new();
        for (place, (op, &span)) in ops.iter().zip(spans).enumerate() {
            places.push(plan.rest.ops.len());
            while let Some((_, to, lane)) = loads.next_if(|load| load.0 == place) {
                plan.is_loaded[lane] = true;
                plan.rest.ops.push(Op { code: Code::Load, to, a: lane as u32, b: 0, c: 0 });
            }
            plan.rest.ops.extend(self.is_left[place].then_some(*op));
            plan.rest.spans.resize(plan.rest.ops.len(), span);
        }
        places.push(plan.rest.ops.len());
        plan.tasks.iter_mut().for_each(|task| task.resumes = places[task.place]);
        plan.rest.ops.iter_mut().filter(|op| op.code.jumps()).for_each(|op| op.to = places[op.to as usize] as u32);
        Plan { waking: waking::of(program, &plan.rest.ops, &self.changes), ..plan }
    }
}

pub fn plan(program: &Program) -> Plan {
    #[cfg(test)]
    if DISABLED.get() {
        return Plan { rest: program.each_bar.clone(), ..Plan::default() };
    }
    let (mut planner, ops, mut place) = (Planner::new(program), &program.each_bar.ops, 0);
    let depths = depths(ops);
    while let Some(&op) = ops.get(place) {
        // The first register is always `na`.
        let op = if (op.code, op.b) == (Code::Clear, 1) { Op { code: Code::Move, a: 0, b: 0, c: 0, ..op } } else { op };
        let (has_room, depth) = (planner.lanes.len() < MOST_LANES, depths[place]);
        if let Some(end) =
            (has_room && depth == 1 && op.code == Code::Passed).then(|| planner.take_loop(place)).flatten()
        {
            place = end;
            continue;
        } else if has_room && depth == 0 && planner.can_take(&op) {
            planner.take(op, place);
        } else {
            planner.leave(&op, depth == 0);
        }
        place += 1;
    }
    planner.finish()
}
