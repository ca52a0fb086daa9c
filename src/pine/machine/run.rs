//! Runs a program.

use super::ahead::{Ahead, Bench, Due, Lanes};
use super::answers::{Answer, Answers, Question, Values};
use super::arithmetic::{arithmetic, by_operands, distance, is_inside};
use super::call::{Call, Reach, Step, Steps, Work};
use super::fault::{Fault, Ran};
use super::heap::{Heap, Object, check_characters};
use super::history::History;
use super::market::Market;
use super::output::Output;
use super::program::{Code, Manner, Op, Program, Routine};
use super::slice::slice;
use super::value::{NA, is_true};
use crate::pine::syntax::Span;
use std::any::Any;
use std::rc::Rc;

/// Progress is told after about so many steps.
const STEPS_A_REPORT: u64 = 2_000_000;
/// What a call and the copying of a state are counted as.
const STEPS_A_CALL: usize = 4;
const STEPS_A_REWIND: usize = 200;

pub struct Stopped {
    pub fault: Fault,
    pub span: Span,
    pub bar: usize,
}

#[derive(Clone)]
struct State {
    now: Box<dyn Step>,
    /// The bar of the last call, and the state before it.
    before: Option<(usize, Box<dyn Step>)>,
}

/// What a run starts with: the program's own registers and heap, with the inputs' values put in.
#[derive(Clone, Copy)]
pub struct Start<'a> {
    pub program: &'a Program,
    pub registers: &'a [f64],
    pub heap: &'a Heap,
}

pub struct Machine<'a> {
    program: &'a Program,
    each_bar: &'a Routine,
    /// `None` on requested bars, where nothing is worked out ahead.
    ahead: Option<Ahead<'a>>,
    lanes: Lanes,
    answers: &'a dyn Answers,
    /// For each request, what it has asked so far.
    asked: Vec<Vec<(Question, Rc<Answer>)>>,
    /// On requested bars: the request that it runs for, and its values so far.
    serving: Option<(usize, Values)>,
    market: &'a Market,
    registers: Vec<f64>,
    heap: Heap,
    histories: Vec<History>,
    /// For each site.
    states: Vec<Option<State>>,
    pub output: Output,
    steps: Steps,
    /// The steps since progress was last told.
    untold: u64,
    /// How many values the last collection started from.
    roots: usize,
    bar: usize,
    /// What it records is dropped.
    is_trial: bool,
}

impl<'a> Machine<'a> {
    pub fn new(
        start: Start<'a>,
        ahead: Ahead<'a>,
        market: &'a Market,
        answers: &'a dyn Answers,
        host: &mut dyn Any,
    ) -> Result<Self, Stopped> {
        let mut machine = Self { each_bar: &ahead.plan.rest, ahead: Some(ahead), ..Self::of(start, market, answers) };
        machine.routine(&start.program.setup, host)?;
        machine.lanes = Lanes::new(ahead, start.program, market, &machine.registers);
        Ok(machine)
    }

    /// Works out the expression of a request on each bar of `market`.
    pub fn serve(
        start: Start<'a>,
        market: &'a Market,
        answers: &'a dyn Answers,
        number: usize,
        progress: impl Fn(f64),
    ) -> Result<Values, Stopped> {
        let request = &start.program.requests[number];
        let [setup, each_bar] = request.slice.get_or_init(|| slice(start.program, number)).as_ref().map_err(|why| {
            Stopped { fault: Fault::new(format!("This request's expression {why}.")), span: request.span, bar: 0 }
        })?;
        let values = Values { columns: vec![Vec::new(); request.values.len()], ..Values::default() };
        let mut machine = Self { each_bar, serving: Some((number, values)), ..Self::of(start, market, answers) };
        machine.routine(setup, &mut ())?;
        (0..market.bars.len()).try_for_each(|bar| machine.run_bar(bar, &mut (), &progress))?;
        Ok(machine.serving.unwrap_or_default().1)
    }

    fn of(Start { program, registers, heap }: Start<'a>, market: &'a Market, answers: &'a dyn Answers) -> Self {
        let state =
            |work| if let Work::Stateful(make) = work { Some(State { now: make(), before: None }) } else { None };
        Self {
            program,
            each_bar: &program.each_bar,
            ahead: None,
            lanes: Lanes::default(),
            answers,
            asked: vec![Vec::new(); program.requests.len()],
            serving: None,
            market,
            roots: registers.len(),
            registers: registers.to_vec(),
            heap: heap.clone(),
            histories: program.histories.iter().map(|&(depth, _)| History::new(depth)).collect(),
            states: program.sites.iter().map(|site| state(site.work)).collect(),
            output: Output::default(),
            steps: Steps::default(),
            untold: 0,
            bar: 0,
            is_trial: false,
        }
    }

    /// The first bar from this one on that must be run; those before it may be. Call it whenever the one that it gave last
    /// has been run.
    #[inline]
    pub fn next_bar(&mut self, bar: usize) -> usize {
        if let Some(ahead) = self.ahead.filter(|_| bar == self.lanes.bars.end) {
            let Self { program, market, heap, output, .. } = self;
            self.untold += self.lanes.advance(ahead.plan, &mut Bench { program, market, heap, output });
        }
        self.lanes.next_wake(bar)
    }

    /// `host` is what the built-ins act on, beside the output.
    #[inline]
    pub fn run_bar(&mut self, bar: usize, host: &mut dyn Any, progress: impl Fn(f64)) -> Result<(), Stopped> {
        (self.bar, self.steps.0) = (bar, self.lanes.steps_at(bar));
        if bar + 1 == self.lanes.bars.end
            && let Some((due, ahead)) = self.lanes.due.take().zip(self.ahead)
        {
            return Err(self.run_up_to(due, ahead, host));
        }
        self.routine(self.each_bar, host)?;
        self.untold += self.steps.0 + self.each_bar.ops.len() as u64;
        if self.untold > STEPS_A_REPORT {
            self.untold = 0;
            progress((bar + 1) as f64 / self.market.bars.len() as f64);
        }
        Ok(())
    }

    /// The fault of a task, unless what comes before that on its bar has one.
    #[cold]
    fn run_up_to(&mut self, Due { fault, task }: Due, ahead: Ahead, host: &mut dyn Any) -> Stopped {
        let task = &ahead.plan.tasks[task];
        let own = Stopped { fault, span: self.program.each_bar.spans[task.place], bar: self.bar };
        let before = Routine::default().append(self.each_bar, |place| place < task.resumes);
        self.routine(&before, host).err().unwrap_or(own)
    }

    /// After the last bar.
    pub fn finish(self) -> Output {
        if let Some(store) = self.ahead.and_then(|ahead| ahead.store) {
            self.lanes.share(store);
        }
        Output { heap: self.heap, ..self.output }
    }

    /// Runs a bar ahead of its real run. Only what is done to the host remains.
    pub fn try_bar(&mut self, bar: usize, host: &mut dyn Any) -> Result<(), Stopped> {
        let mut trial = Self {
            registers: self.registers.clone(),
            heap: self.heap.clone(),
            histories: self.histories.clone(),
            states: self.states.clone(),
            output: Output::default(),
            steps: Steps::default(),
            asked: std::mem::take(&mut self.asked),
            lanes: std::mem::take(&mut self.lanes),
            serving: None,
            is_trial: true,
            ..*self
        };
        trial.run_bar(bar, host, |_| {})?;
        (self.asked, self.lanes) = (trial.asked, trial.lanes);
        self.untold += trial.steps.0 + self.heap.bytes() as u64 / 16;
        Ok(())
    }
}

fn no_object() -> Fault {
    Fault::new("This object is na, so it has no fields. Make it with .new(), or test it with na() first.")
}

impl Machine<'_> {
    fn routine(&mut self, routine: &Routine, host: &mut dyn Any) -> Result<(), Stopped> {
        let (mut registers, mut next) = (std::mem::take(&mut self.registers), 0);
        let worked = self.work(&routine.ops, &mut registers, &mut next, host);
        self.registers = registers;
        worked.map_err(|fault| Stopped { span: fault.span().unwrap_or(routine.spans[next - 1]), fault, bar: self.bar })
    }

    /// On a fault, `next` is the place after the instruction that had it.
    #[inline(always)]
    fn work(&mut self, ops: &[Op], registers: &mut [f64], next: &mut usize, host: &mut dyn Any) -> Ran<()> {
        while let Some(op) = ops.get(*next) {
            *next += 1;
            let (to, a, b, c) = (op.to as usize, op.a as usize, op.b as usize, op.c as usize);
            macro_rules! dispatch {
                ($($one:ident)*; $($two:ident)*; $($three:ident)*) => { match op.code {
                $(Code::$one => registers[to] = arithmetic(Code::$one, registers[a], NA, NA),)*
                $(Code::$two => registers[to] = arithmetic(Code::$two, registers[a], registers[b], NA),)*
                $(Code::$three => registers[to] = arithmetic(Code::$three, registers[a], registers[b], registers[c]),)*
                Code::Load => registers[to] = self.lanes.at(a, self.bar),
                Code::Nothing => {}
                Code::Math => registers[to] = self.program.maths[c](registers[a], registers[b]),
                Code::Column => registers[to] = self.program.columns[a].back(self.market, self.bar, distance(registers[b])?),
                Code::Track => self.histories[b].track(self.bar, registers[a], &mut self.heap)?,
                Code::Retire => self.histories[b].visit(self.bar, registers[a], &mut self.heap)?,
                Code::History => registers[to] = self.histories[c].read(registers[a], distance(registers[b])?)?,
                Code::Clear => registers[to..to + b].fill(NA),
                Code::Call => {
                    registers[to] = self.call(a, to, registers, host)?;
                    self.tidy(registers)?;
                }
                Code::Request => {
                    self.request(a, to, registers)?;
                    self.tidy(registers)?;
                }
                Code::Join | Code::NewObject | Code::CopyObject => {
                    registers[to] = self.make(op, registers)?;
                    self.tidy(registers)?;
                }
                Code::Field => registers[to] = *self.field(registers[a], b)?,
                Code::SetField => *self.field(registers[a], b)? = registers[c],
                Code::Jump => *next = to,
                Code::JumpIf => if is_true(registers[a]) { *next = to },
                Code::JumpUnless => if !is_true(registers[a]) { *next = to },
                Code::Once => if std::mem::replace(&mut registers[a], 1.0) == 1.0 { *next = to },
                Code::Passed => if !is_inside(registers[a], registers[b], registers[c]) { *next = to },
                Code::Repeat => {
                    self.steps.spend(a)?;
                    *next = to;
                }
                }};
            }
            by_operands!(dispatch);
        }
        Ok(())
    }

    #[inline(always)]
    fn field(&mut self, object: f64, field: usize) -> Ran<&mut f64> {
        match self.heap.get_mut(object) {
            Some(Object::Record(fields)) => fields.get_mut(field).ok_or_else(no_object),
            _ => Err(no_object()),
        }
    }

    fn make(&mut self, op: &Op, registers: &[f64]) -> Ran {
        let first = registers[op.a as usize];
        match op.code {
            Code::Join => {
                let parts = [first, registers[op.b as usize]].map(|text| self.heap.text(text));
                check_characters(parts[0].len() + parts[1].len())?;
                let joined = parts.concat();
                self.steps.spend(8 + joined.len() / 4)?;
                self.heap.new_text(&joined)
            }
            Code::NewObject => self.heap.add(Object::Record(vec![NA; op.b as usize])),
            _ => self.heap.add(self.heap.get(first).ok_or_else(no_object)?.clone()),
        }
    }

    #[inline(always)]
    fn call(&mut self, place: usize, out: usize, registers: &mut [f64], host: &mut dyn Any) -> Ran {
        let (site, bar) = (&self.program.sites[place], self.bar);
        if site.reach == Reach::Display && self.spares_display() {
            return Ok(NA);
        }
        self.steps.0 += STEPS_A_CALL as u64;
        let mut call = Call {
            site,
            registers,
            out,
            heap: &mut self.heap,
            output: &mut self.output,
            steps: &mut self.steps,
            host,
            on: Some(self.market),
            bar,
            version: self.program.version,
        };
        match (site.work, &mut self.states[place]) {
            (_, Some(state)) => {
                if site.rewinds {
                    call.steps.spend(STEPS_A_REWIND)?;
                    match &state.before {
                        Some((last, before)) if *last == bar => state.now = before.clone(),
                        _ => state.before = Some((bar, state.now.clone())),
                    }
                }
                state.now.step(&mut call)
            }
            (Work::Plain(work), _) => work(&mut call),
            (Work::Stateful(_), None) => Ok(NA),
        }
    }

    #[inline(always)]
    fn spares_display(&self) -> bool {
        self.is_trial
            || self.ahead.is_some_and(|ahead| ahead.is_unseen) && self.bar > 0 && self.bar + 1 < self.market.bars.len()
    }

    #[inline(never)]
    fn request(&mut self, number: usize, out: usize, registers: &mut [f64]) -> Ran<()> {
        let (request, bar, before) = (&self.program.requests[number], self.bar, self.heap.bytes());
        if let Some((_, values)) = self.serving.as_mut().filter(|serving| serving.0 == number) {
            let kept = values.heap.bytes();
            for (part, (column, &register)) in values.columns.iter_mut().zip(&request.values).enumerate() {
                column.push(values.heap.import(&self.heap, registers[register as usize])?);
                registers[out + part] =
                    if request.manner == Manner::Inside { NA } else { registers[register as usize] };
            }
            return self.heap.keep(values.heap.bytes() - kept + 8 * request.values.len());
        }
        let text = |register: u32| self.heap.text(registers[register as usize]);
        let flag = |register: u32| is_true(registers[register as usize]);
        let (symbol, timeframe, has_gaps) = (text(request.symbol), text(request.timeframe), flag(request.gaps));
        let (asked, looks_ahead) = (&mut self.asked[number], flag(request.looks_ahead));
        let is_same = |(known, _): &(Question, _)| {
            (&*known.symbol, &*known.timeframe, known.looks_ahead) == (symbol, timeframe, looks_ahead)
        };
        let place = asked.iter().position(is_same).unwrap_or(asked.len());
        if place == asked.len() {
            let (symbol, timeframe, is_lenient) = (symbol.into(), timeframe.into(), request.is_lenient.map(flag));
            let most_bars = registers[request.most_bars as usize] as usize;
            let question = Question { request: number, symbol, timeframe, looks_ahead, most_bars, is_lenient };
            let answer = Rc::new(self.answers.answer(&question, self.market)?);
            asked.push((question, answer));
        }
        for part in 0..request.values.len() {
            registers[out + part] = match request.manner {
                Manner::Inside => asked[place].1.inside(part, bar, &mut self.heap),
                _ => asked[place].1.latest(part, bar, has_gaps, &mut self.heap),
            }?;
        }
        self.steps.spend(STEPS_A_CALL + place + (self.heap.bytes() - before) / 8)
    }

    #[inline(always)]
    fn tidy(&mut self, registers: &[f64]) -> Ran<()> {
        if self.heap.is_due(self.roots) { self.collect(registers) } else { Ok(()) }
    }

    #[cold]
    fn collect(&mut self, registers: &[f64]) -> Ran<()> {
        let with_handles = || self.histories.iter().zip(&self.program.histories).filter(|(_, kind)| kind.1);
        let earlier = || with_handles().flat_map(|(history, _)| history.values.iter().chain([&history.latest]));
        self.roots = registers.len() + earlier().count();
        self.heap.collect(registers.iter().chain(earlier()))
    }
}
