//! Parts a bar's routine into what can be worked out ahead, and the rest.

use super::waking::{self, Waking};
use crate::pine::machine::call::Reach;
use crate::pine::machine::program::{Code, InputForm, Op, Program, Routine};
use crate::pine::machine::types::Type;
use std::ops::Range;

/// More lanes than this would outgrow the processor's caches, and what is left runs bar by bar.
const MOST_LANES: usize = 4096;

/// An instruction that runs on a block of bars.
pub struct Task {
    pub op: Op,
    /// Its place in the whole routine, and that of the instruction of the rest which follows it.
    pub place: usize,
    pub resumes: usize,
    /// A lane for each register that it reads, but for a call's steady ones; and after all of those, for each that it writes.
    pub from: Box<[Option<usize>]>,
    pub into: Range<usize>,
    /// A bit for each of the plan's `variables` that it depends on. The last bit stands for anything else.
    pub depends: u128,
}

#[derive(Default)]
pub struct Plan {
    pub tasks: Vec<Task>,
    pub rest: Routine,
    pub lanes: usize,
    /// The lanes that hold one value for a whole run, each with its register.
    pub steady: Vec<(usize, u32)>,
    /// Those of these registers that can differ from one run to the next.
    pub variables: Vec<u32>,
    /// By lane: whether the rest loads it.
    pub is_loaded: Vec<bool>,
    /// `None` if the rest may do something on any bar.
    pub waking: Option<Waking>,
}

/// For each instruction, whether it runs exactly once a bar.
pub(super) fn unconditional(ops: &[Op]) -> Vec<bool> {
    let mut changes = vec![0i32; ops.len() + 2];
    for (place, op) in ops.iter().enumerate().filter(|(_, op)| op.code.jumps()) {
        let target = op.to as usize;
        changes[target.min(place + 1)] += 1;
        changes[target.max(place + 1)] -= 1;
    }
    let depths = changes.iter().scan(0, |depth, change| {
        *depth += change;
        Some(*depth == 0)
    });
    depths.take(ops.len()).collect()
}

struct Planner<'a> {
    program: &'a Program,
    plan: Plan,
    /// By register: the lane that has its value at this point of a bar, whether a bar writes it, and whether a run does.
    lane_of: Vec<Option<usize>>,
    changes: Vec<bool>,
    varies: Vec<bool>,
    /// By lane, as `Task::depends`.
    depends: Vec<u128>,
    /// By history: the lane of the values that it is given.
    tracked: Vec<Option<usize>>,
    /// What is shown is recorded in the order of its calls, so once one of those is left, all later ones are.
    has_left_display: bool,
}

impl<'a> Planner<'a> {
    fn new(program: &'a Program) -> Self {
        let written_by = |routine: &Routine| {
            let mut is_written = vec![false; program.registers.len()];
            routine.ops.iter().flat_map(|op| program.written(op)).for_each(|at| is_written[at as usize] = true);
            is_written
        };
        let mut varies = written_by(&program.setup);
        for input in &program.inputs {
            if let InputForm::Value(register) | InputForm::Time(register) | InputForm::WallTime(register) = input.form {
                varies[register as usize] = true;
            }
        }
        Self {
            program,
            plan: Plan::default(),
            lane_of: vec![None; program.registers.len()],
            changes: written_by(&program.each_bar),
            varies,
            depends: Vec::new(),
            tracked: vec![None; program.histories.len()],
            has_left_display: false,
        }
    }

    fn is_known(&self, register: u32) -> bool {
        self.lane_of[register as usize].is_some() || !self.changes[register as usize]
    }

    /// Of a register that is known.
    fn depends_on(&mut self, register: u32) -> u128 {
        let variables = &mut self.plan.variables;
        match self.lane_of[register as usize] {
            Some(lane) => self.depends[lane],
            None if !self.varies[register as usize] => 0,
            None => {
                let bit = variables.iter().position(|&known| known == register).unwrap_or(variables.len());
                variables.extend((bit == variables.len() && bit < 127).then_some(register));
                1 << bit
            }
        }
    }

    /// The same. A steady one gets its lane here.
    fn lane(&mut self, register: u32) -> usize {
        if let Some(lane) = self.lane_of[register as usize] {
            return lane;
        }
        let (lane, depends) = (self.depends.len(), self.depends_on(register));
        self.depends.push(depends);
        self.plan.steady.push((lane, register));
        *self.lane_of[register as usize].insert(lane)
    }

    fn can_run_ahead(&self, op: &Op) -> bool {
        let is_fit = match op.code {
            Code::Column | Code::Math => true,
            Code::History => self.tracked[op.c as usize].is_some(),
            Code::Call => match self.program.sites[op.a as usize].reach {
                Reach::Bars => true,
                Reach::Display => !self.has_left_display,
                Reach::Reading | Reach::Anything => false,
            },
            code => code.is_arithmetic(),
        };
        is_fit && self.depends.len() < MOST_LANES && self.program.read(op).iter().all(|&at| self.is_known(at))
    }

    fn take(&mut self, op: Op, place: usize) {
        let (mut from, mut depends) = (Vec::new(), 0);
        for register in self.program.read(&op) {
            depends |= self.depends_on(register);
            from.push((op.code != Code::Call || self.changes[register as usize]).then(|| self.lane(register)));
        }
        if let Some(lane) = (op.code == Code::History).then(|| self.tracked[op.c as usize]).flatten() {
            depends |= self.depends[lane];
            from.push(Some(lane));
        }
        // The same handle may be another text in another run.
        let reads_text = op.code == Code::Call && self.program.sites[op.a as usize].types.contains(&Type::Text);
        let (depends, first) = (depends | u128::from(reads_text) << 127, self.depends.len());
        for register in self.program.written(&op) {
            self.lane_of[register as usize] = Some(self.depends.len());
            self.depends.push(depends);
        }
        let into = first..self.depends.len();
        self.plan.tasks.push(Task { op, place, resumes: 0, from: from.into(), into, depends });
    }

    fn leave(&mut self, op: &Op, is_unconditional: bool) {
        if op.code == Code::Track && is_unconditional && self.is_known(op.a) {
            self.tracked[op.b as usize] = Some(self.lane(op.a));
        }
        self.has_left_display |= op.code == Code::Call && self.program.sites[op.a as usize].reach == Reach::Display;
        self.program.written(op).for_each(|register| self.lane_of[register as usize] = None);
    }

    /// What is left, with a load for each value that it reads of the tasks.
    fn finish(self) -> Plan {
        let (program, mut plan, Routine { ops, spans }) = (self.program, self.plan, &self.program.each_bar);
        let mut is_left = vec![true; ops.len()];
        plan.tasks.iter().for_each(|task| is_left[task.place] = false);
        let mut has_reader = vec![false; program.histories.len()];
        let readers = ops.iter().zip(&is_left).filter(|(op, is_left)| **is_left && op.code == Code::History);
        readers.for_each(|(op, _)| has_reader[op.c as usize] = true);
        let mut is_read = vec![false; program.registers.len()];
        for (op, is_left) in ops.iter().zip(&mut is_left) {
            *is_left &= op.code != Code::Track || has_reader[op.b as usize];
            program.read(op).into_iter().filter(|_| *is_left).for_each(|register| is_read[register as usize] = true);
        }
        plan.lanes = self.depends.len();
        plan.is_loaded = vec![false; plan.lanes];
        let (mut tasks, mut places) = (plan.tasks.iter_mut().peekable(), Vec::new());
        for (place, (op, &span)) in ops.iter().zip(spans).enumerate() {
            places.push(plan.rest.ops.len() as u32);
            if let Some(task) = tasks.next_if(|task| task.place == place) {
                task.resumes = plan.rest.ops.len();
                for (to, lane) in program.written(op).zip(task.into.clone()).filter(|(to, _)| is_read[*to as usize]) {
                    plan.is_loaded[lane] = true;
                    plan.rest.ops.push(Op { code: Code::Load, to, a: lane as u32, b: 0, c: 0 });
                }
            }
            plan.rest.ops.extend(is_left[place].then_some(*op));
            plan.rest.spans.resize(plan.rest.ops.len(), span);
        }
        places.push(plan.rest.ops.len() as u32);
        plan.rest.ops.iter_mut().filter(|op| op.code.jumps()).for_each(|op| op.to = places[op.to as usize]);
        Plan { waking: waking::of(program, &plan.rest.ops, &self.changes), ..plan }
    }
}

#[cfg(test)]
thread_local!(pub static DISABLED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

impl Plan {
    pub fn of(program: &Program) -> Self {
        #[cfg(test)]
        if DISABLED.get() {
            return Self { rest: program.each_bar.clone(), ..Self::default() };
        }
        let (mut planner, ops) = (Planner::new(program), &program.each_bar.ops);
        for (place, (op, is_unconditional)) in ops.iter().zip(unconditional(ops)).enumerate() {
            if is_unconditional && planner.can_run_ahead(op) {
                planner.take(*op, place);
            } else {
                planner.leave(op, is_unconditional);
            }
        }
        planner.finish()
    }
}
