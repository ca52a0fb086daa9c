//! The checker's state, and how it adds to the program.

use super::value::{NA_REGISTER, Value, When};
use crate::pine::limits;
use crate::pine::machine::program::{Code, Constants, Op, Program, Routine};
use crate::pine::machine::{Enum, NA, Type, arithmetic};
use crate::pine::syntax::tree::{Expression, Function, Script};
use crate::pine::syntax::{Mistake, Span};
use foldhash::HashMap;
use std::sync::Arc;

#[derive(Clone)]
pub struct Variable {
    pub value: Value,
    pub past: Past,
    /// Its type was written out.
    pub is_typed: bool,
}

/// Where a variable's earlier values come from.
#[derive(Clone, Copy)]
pub enum Past {
    /// None has been read so far. The place that is held for the instruction which would keep them.
    Unread(usize),
    /// The same for a built-in variable, whose instructions open each bar.
    UnreadBuiltIn,
    Kept(u32),
    Column(u32),
}

#[derive(Default)]
pub struct Scope<'a> {
    /// Places among the checker's variables.
    pub names: HashMap<&'a str, usize>,
    /// Before version 3: those that the block declares further on, whose history can be read already, and whether it was.
    pub ahead: HashMap<&'a str, (usize, bool)>,
    pub end: u32,
}

pub struct Defined<'a> {
    pub function: &'a Function,
    /// Of each parameter that has one.
    pub kinds: Vec<Option<Type>>,
    /// Its place among all the functions. It can call only those before it.
    pub order: usize,
    /// How many variables there were as it was defined.
    pub variables: usize,
    pub is_called: bool,
}

pub struct Field<'a> {
    pub name: &'a str,
    pub kind: Type,
    pub default: Option<&'a Expression>,
}

/// The call of one of the script's functions that is being written out.
#[derive(Default)]
pub struct Frame<'a> {
    pub scopes: Vec<Scope<'a>>,
    /// The `order` and `variables` of its function.
    pub sees: Option<(usize, usize)>,
    /// The jumps of `break` and of `continue` in each open loop.
    pub loops: Vec<[Vec<usize>; 2]>,
}

#[derive(Default)]
pub struct Checker<'a> {
    pub script: Option<&'a Script>,
    pub program: Program,
    /// What each bar starts with: the built-in variables.
    pub opening: Routine,
    pub mistakes: Vec<Mistake>,
    pub variables: Vec<Variable>,
    pub globals: Scope<'a>,
    pub built_in_variables: HashMap<&'static str, usize>,
    pub frame: Frame<'a>,
    pub functions: HashMap<&'a str, Vec<Defined<'a>>>,
    pub function_count: usize,
    pub types: HashMap<&'a str, Arc<[Field<'a>]>>,
    pub enums: HashMap<&'a str, Arc<Enum>>,
    /// An input in a function is one setting, however often that is called with the same constants.
    pub inputs: HashMap<Span, Vec<(Constants, Value)>>,
    /// By register, each `timestamp` of constant parts, and whether it is in the symbol's zone. It can be an input's default.
    pub dates: HashMap<u32, (f64, bool)>,
    /// By register, of those that are written on each bar. See `is_simple`.
    pub simple: HashMap<u32, bool>,
    /// The registers below this are from outside the innermost block that only some bars run.
    pub outside: u32,
    pub has_header: bool,
    /// The instructions of the requests' expressions.
    pub requested: Vec<std::ops::Range<usize>>,
    /// The first use of what only a strategy has.
    pub trades: Option<(&'static str, Span)>,
    /// The variable whose value is being checked.
    pub declaring: Option<&'a str>,
    /// The calls of the script's functions that lead here, the outermost first.
    pub callers: Vec<Span>,
    /// How many loops, and how many branches of any kind, are open, through all calls.
    pub loops: usize,
    pub branches: usize,
    /// A function that nothing calls is being looked through, for unknown names only.
    pub is_dry: bool,
    pub depth: usize,
    pub size: usize,
    pub span: Span,
}

impl Checker<'_> {
    pub fn version(&self) -> u8 {
        self.program.version
    }

    /// Gives what stands in for the value that could not be had.
    pub fn report(&mut self, mistake: Mistake) -> Value {
        if !self.is_dry {
            self.report_always(mistake);
        }
        Value::unknown()
    }

    pub fn report_always(&mut self, mistake: Mistake) {
        if self.mistakes.len() < limits::MISTAKES
            && self.mistakes.iter().all(|told| told.span.start != mistake.span.start)
        {
            self.mistakes.push(mistake);
        }
    }

    /// Checks something one level further in, within the limits.
    pub fn within(&mut self, span: Span, check: impl FnOnce(&mut Self) -> Value) -> Value {
        self.size += 1;
        if self.size > limits::SIZE || self.depth >= 2 * limits::NESTING {
            return self.overgrown(span);
        }
        self.depth += 1;
        let outer = std::mem::replace(&mut self.span, span);
        let value = check(self);
        (self.span, self.depth) = (outer, self.depth - 1);
        value
    }

    #[cold]
    fn overgrown(&mut self, span: Span) -> Value {
        if self.size < usize::MAX / 2 {
            let limit = if self.size > limits::SIZE { "size" } else { "nesting" };
            let message =
                format!("With each call of its functions written out, the script goes past the limit on {limit}.");
            let advice = "Let fewer functions call each other, or call them from a loop.";
            self.report(Mistake::new(self.callers.first().copied().unwrap_or(span), message).advise(advice));
            self.size = usize::MAX / 2;
        }
        Value::unknown()
    }

    pub fn registers(&mut self, count: usize) -> u32 {
        let first = self.program.registers.len();
        self.program.registers.resize(first + count, NA);
        self.size += count / 2;
        first as u32
    }

    pub fn constant(&mut self, number: f64, kind: Type) -> Value {
        let register = self.registers(1);
        self.program.registers[register as usize] = number;
        Value::new(register, kind, When::Constant)
    }

    pub fn text(&mut self, text: &str) -> Value {
        match self.program.heap.new_text(text) {
            Ok(handle) => self.constant(handle, Type::Text),
            Err(fault) => self.report(Mistake::new(self.span, fault.message())),
        }
    }

    pub fn known(&self, value: &Value) -> Option<f64> {
        (value.when == When::Constant).then(|| self.program.registers[value.register as usize])
    }

    /// The place of the next instruction of a bar.
    pub fn here(&self) -> usize {
        self.program.each_bar.ops.len()
    }

    /// Gives its place. Operands that it has no use for may be left out.
    pub fn emit(&mut self, code: Code, to: u32, operands: &[u32]) -> usize {
        push(&mut self.program.each_bar, code, to, operands, self.span)
    }

    pub fn hold_place(&mut self) -> usize {
        self.emit(Code::Nothing, 0, &[])
    }

    pub fn fill_place(&mut self, place: usize, code: Code, to: u32, operands: &[u32]) {
        self.program.each_bar.ops[place] = op(code, to, operands);
    }

    /// Has a jump lead to the next instruction.
    pub fn land(&mut self, jump: usize) {
        self.program.each_bar.ops[jump].to = self.here() as u32;
    }

    /// An instruction with a result, in the setup if that is steady.
    pub fn produce(&mut self, code: Code, operands: &[u32], kind: Type, when: When) -> Value {
        let register = self.registers(1);
        if when == When::EachBar {
            self.emit(code, register, operands);
            return Value { is_fresh: true, ..Value::new(register, kind, when) };
        }
        push(&mut self.program.setup, code, register, operands, self.span);
        Value::new(register, kind, When::Steady)
    }

    /// One of the instructions of `arithmetic`, as early as its operands allow.
    pub fn compute(&mut self, code: Code, operands: &[&Value], kind: Type) -> Value {
        let registers = [0, 1, 2].map(|place| operands.get(place).map_or(NA_REGISTER, |value| value.register));
        match operands.iter().map(|value| value.when).max().unwrap_or(When::Constant) {
            When::Constant => {
                let [a, b, c] = registers.map(|register| self.program.registers[register as usize]);
                self.constant(arithmetic(code, a, b, c), kind)
            }
            when => {
                let value = self.produce(code, &registers, kind, when);
                self.derived(value, operands.iter().copied())
            }
        }
    }

    pub fn store(&mut self, to: u32, value: &Value) {
        self.note_simple(to, to >= self.outside && self.is_simple(value));
        match self.program.each_bar.ops.last_mut() {
            Some(last)
                if value.is_fresh
                    && last.to == value.register
                    && !last.code.jumps()
                    && !matches!(last.code, Code::Clear | Code::SetField) =>
            {
                last.to = to
            }
            _ => _ = self.emit(Code::Move, to, &[value.register]),
        }
    }

    /// In a register that nothing else writes to.
    pub fn settled(&mut self, value: Value) -> Value {
        let value = if value.shifts { self.compute(Code::Move, &[&value], value.kind.clone()) } else { value };
        Value { is_fresh: false, ..value }
    }

    /// From version 6 a bool is never `na`.
    pub fn definite(&mut self, value: Value) -> Value {
        if value.kind == Type::Bool && self.version() >= 6 {
            self.compute(Code::Truth, &[&value], Type::Bool)
        } else {
            value
        }
    }
}

fn op(code: Code, to: u32, operands: &[u32]) -> Op {
    let [a, b, c] = [0, 1, 2].map(|place| operands.get(place).copied().unwrap_or(NA_REGISTER));
    Op { code, to, a, b, c }
}

pub fn push(routine: &mut Routine, code: Code, to: u32, operands: &[u32], span: Span) -> usize {
    routine.ops.push(op(code, to, operands));
    routine.spans.push(span);
    routine.ops.len() - 1
}
