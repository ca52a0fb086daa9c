//! A script after checking: instructions on numbered registers. Each call of one of its own functions is written out,
//! which gives that call its own variables and history.

use super::call::Site;
pub use super::constants::{Constant, Constants};
use super::heap::Heap;
use super::market::Market;
use super::types::Type;
use super::value::NA;
use crate::pine::syntax::Span;
use std::sync::OnceLock;

/// `to` is the register of the result, or where to jump. The others are registers, but where it says otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Op {
    pub code: Code,
    pub to: u32,
    pub a: u32,
    pub b: u32,
    pub c: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Code {
    /// Holds a place while the program is made.
    Nothing,
    Move,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Less,
    AtMost,
    Equal,
    Unequal,
    /// For values that are not numbers.
    Same,
    Different,
    And,
    Or,
    Not,
    Truth,
    IsNa,
    /// `a`, or `b` if that is `na`.
    OrElse,
    Whole,
    /// `b` if `a`, and else `c`.
    Select,
    /// The size of `c`, with the sign that leads from `a` to `b`.
    Stride,
    /// Function number `c` of `a` and `b`.
    Math,
    Join,
    /// Column number `a`, `b` bars back.
    Column,
    /// Lane number `a` of what was worked out ahead.
    Load,
    /// Notes the value of `a` in history number `b`.
    Track,
    /// The same for a variable that is about to be declared anew, and still has its last value.
    Retire,
    /// History number `c`, `b` bars back. `a` is the present value.
    History,
    /// Sets `b` registers to `na`.
    Clear,
    /// Site number `a`.
    Call,
    /// Request number `a`.
    Request,
    /// An object of `b` fields.
    NewObject,
    CopyObject,
    /// Field number `b` of `a`. `c` is 1 if that is a collection or an object.
    Field,
    /// Sets that field to `c`, and `to` says the same of it.
    SetField,
    Jump,
    JumpIf,
    JumpUnless,
    /// Jumps if it has been here before, which `a` remembers.
    Once,
    /// Jumps if counter `a` has passed `b`, going by `c`.
    Passed,
    /// Jumps back, for a cost of `a` steps.
    Repeat,
}

impl Code {
    pub fn jumps(self) -> bool {
        matches!(self, Self::Jump | Self::JumpIf | Self::JumpUnless | Self::Once | Self::Passed | Self::Repeat)
    }
}

/// Instructions, each with what it was written as.
#[derive(Clone, Default)]
pub struct Routine {
    pub ops: Vec<Op>,
    pub spans: Vec<Span>,
}

impl Routine {
    /// Adds those of `other`'s instructions that `keeps` has by their place. A jump to one that is left out goes on to the next.
    pub fn append(mut self, other: &Self, keeps: impl Fn(usize) -> bool) -> Self {
        let (mut next, count) = (self.ops.len() as u32, other.ops.len());
        let place = |place: usize| {
            let own = next;
            next += u32::from(place < count && keeps(place));
            own
        };
        let places: Vec<u32> = (0..=count).map(place).collect();
        for place in (0..count).filter(|&place| keeps(place)) {
            let op = other.ops[place];
            self.ops.push(if op.code.jumps() { Op { to: places[op.to as usize], ..op } } else { op });
            self.spans.push(other.spans[place]);
        }
        self
    }
}

/// A series that can be read at any bar, and so needs no history.
#[derive(Clone, Copy)]
pub enum Column {
    Computed(fn(&Market, usize) -> f64),
    /// One that the market holds. Where that is empty, it is `na`.
    Held(fn(&Market) -> &[f64]),
    Source(usize),
}

impl Column {
    /// Unless they are computed.
    #[inline(always)]
    pub fn values(self, market: &Market) -> Option<&[f64]> {
        match self {
            Self::Computed(_) => None,
            Self::Held(of) => Some(of(market)),
            Self::Source(source) => Some(&market.sources[source]),
        }
    }

    #[inline(always)]
    pub fn back(self, market: &Market, bar: usize, bars: usize) -> f64 {
        match (bar.checked_sub(bars), self) {
            (None, _) => NA,
            (Some(bar), Self::Computed(at)) => at(market, bar),
            (Some(bar), _) => self.values(market).and_then(|values| values.get(bar)).copied().unwrap_or(NA),
        }
    }
}

pub struct Input {
    /// The variable that it is assigned to, if any.
    pub variable: Option<String>,
    pub kind: Type,
    pub form: InputForm,
    pub terms: Constants,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InputForm {
    /// In this register.
    Value(u32),
    Time(u32),
    /// A time that is written as the clocks of the symbol's zone show it.
    WallTime(u32),
    /// Its place among the market's sources.
    Source(usize),
}

/// A call that works an expression out on other bars. Its numbers are registers.
pub struct Request {
    pub span: Span,
    pub manner: Manner,
    pub symbol: u32,
    pub timeframe: u32,
    pub gaps: u32,
    pub looks_ahead: u32,
    /// Only so many of the last bars count.
    pub most_bars: u32,
    /// A symbol that is missing, or a timeframe that is too long, gives `na`.
    pub is_lenient: [u32; 2],
    /// The expression's, one for each part of a tuple.
    pub values: Vec<u32>,
    /// All that the expression depends on, for the setup and for each bar. It is worked out when first needed.
    pub slice: OnceLock<Result<[Routine; 2], &'static str>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Manner {
    /// The value of the latest bar that has closed.
    Latest,
    /// An array, with that of each bar inside.
    Inside,
    /// On a file's own rows, each known from its date.
    Dated,
}

#[derive(Default)]
pub struct Program {
    pub version: u8,
    pub header: Constants,
    pub is_strategy: bool,
    /// What TradingView would refuse, but can only change how it looks.
    pub slips: Vec<crate::pine::syntax::Mistake>,
    pub inputs: Vec<Input>,
    /// As a run starts: the constants, and `na` elsewhere.
    pub registers: Vec<f64>,
    pub heap: Heap,
    /// What depends only on inputs and the symbol, which runs once.
    pub setup: Routine,
    pub each_bar: Routine,
    /// The same with the requests' expressions, which `each_bar` leaves out. Empty if there are none.
    pub whole: Routine,
    pub requests: Vec<Request>,
    pub sites: Vec<Site>,
    pub columns: Vec<Column>,
    pub maths: Vec<fn(f64, f64) -> f64>,
    /// Each history's depth, and whether it holds handles.
    pub histories: Vec<(usize, bool)>,
}
