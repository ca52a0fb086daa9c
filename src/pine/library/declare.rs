//! How a built-in is declared: once, with its signature, a line of help and its code. The checker, the editor's
//! completion and the reference page all come from that.
//!
//! A signature is `name(type parameter = default, …) -> type`, or `name -> type` for a variable.
//! - Types are Pine's, and: `any`; `T`, `K` and `V`, which stand for one type throughout a call; and `N`, a number that
//!   is an int in the result if every `N` was. A result may be a tuple, `[float, float]`, and without one there is none.
//! - `source|x` gives a parameter an older name. `...float values` takes all further arguments.
//! - A default is a number, a text in double quotes, `true`, `false`, or the name of a built-in variable, such as `na`.
//!
//! Several declarations of one name are its overloads, and of those that fit a call equally well the first is taken.

use crate::pine::machine::program::{Code, Manner};
use crate::pine::machine::{Call, Market, Ran, Reach, Step, Stretch, Type};
use std::ops::RangeInclusive;

pub const NEWEST: u8 = 6;

#[derive(Clone, Copy)]
pub enum Body {
    Number(f64),
    Text(&'static str),
    /// One instruction on its arguments.
    Op(Code),
    /// Of one or two numbers; further ones are taken in turn.
    Math(fn(f64, f64) -> f64),
    /// Its result is a number or a text that depends on its arguments alone, so constants are worked out by the checker.
    Pure(fn(&mut Call) -> Ran),
    /// It also reads the symbol or the timeframe, but not the bar, so it may be called only once.
    Steady(fn(&mut Call) -> Ran),
    /// It reads the bar, or reads, changes or makes a collection.
    Plain(fn(&mut Call) -> Ran),
    /// Makes the state that each written call has for itself. It moves once a bar: in a loop, the machine puts it back
    /// before each further call. That of a variable moves on every bar, wherever the variable is used.
    Stateful(fn() -> Box<dyn Step>),
    /// The same, for a state that sees every call, and so must look after loops itself.
    Unwound(fn() -> Box<dyn Step>),
    /// A variable that can be read at any bar.
    Column(fn(&Market, usize) -> f64),
    /// The same, for one of the bars' own columns.
    Held(fn(&Market) -> &[f64]),
    /// These the checker takes over.
    Header,
    Request(Manner),
    /// A request for the values of a file of figures, whose symbol this makes of the arguments.
    Figures(Manner, fn(&mut Call) -> Ran),
    Input,
}

#[derive(Clone, Copy)]
pub struct BuiltIn {
    pub signature: &'static str,
    pub help: &'static str,
    pub body: Body,
    first: u8,
    last: u8,
    /// Its name up to some version.
    pub old: Option<(&'static str, u8)>,
    /// It may not be called in a block or a function, so it runs exactly once a bar.
    pub is_global: bool,
}

pub const fn declare(signature: &'static str, help: &'static str, body: Body) -> BuiltIn {
    BuiltIn { signature, help, body, first: 1, last: NEWEST, old: None, is_global: false }
}

/// For `Body::Stateful(|| state(…))`: the closure's captures are the state.
pub fn state(step: impl FnMut(&mut Call) -> Ran + Clone + 'static) -> Box<dyn Step> {
    Box::new(step)
}

/// The same for a state with a quicker way over many bars: see `Step::stretch`.
pub fn stretching<T: Clone + 'static>(
    start: T,
    step: impl Fn(&mut T, &mut Call) -> Ran + Clone + 'static,
    stretch: impl Fn(&mut T, &Call, Stretch) -> Option<()> + Clone + 'static,
) -> Box<dyn Step> {
    Box::new(Stretching(start, step, stretch))
}

#[derive(Clone)]
struct Stretching<T, One, Many>(T, One, Many);

impl<T: Clone + 'static, One, Many> Step for Stretching<T, One, Many>
where
    One: Fn(&mut T, &mut Call) -> Ran + Clone + 'static,
    Many: Fn(&mut T, &Call, Stretch) -> Option<()> + Clone + 'static,
{
    fn step(&mut self, call: &mut Call) -> Ran {
        self.1(&mut self.0, call)
    }

    fn copy(&self) -> Box<dyn Step> {
        Box::new(self.clone())
    }

    fn stretch(&mut self, call: &mut Call, stretch: Stretch) -> bool {
        self.2(&mut self.0, call, stretch).is_some()
    }
}

impl BuiltIn {
    /// Its name up to version 4.
    pub const fn was(self, name: &'static str) -> Self {
        Self { old: Some((name, 4)), ..self }
    }

    /// Its name up to version 3.
    pub const fn was_in_3(self, name: &'static str) -> Self {
        Self { old: Some((name, 3)), ..self }
    }

    /// Only where a later version has another form of it, or none. What merely came late is accepted early.
    pub const fn until(self, last: u8) -> Self {
        Self { last, ..self }
    }

    /// For the form that follows such a one.
    pub const fn since(self, first: u8) -> Self {
        Self { first, ..self }
    }

    pub const fn global(self) -> Self {
        Self { is_global: true, ..self }
    }

    pub fn name(&self) -> &'static str {
        &self.signature[..self.signature.bytes().take_while(|byte| !matches!(byte, b'(' | b' ' | b'<')).count()]
    }

    /// Whether it changes the collection that it is called on.
    pub fn changes_its_first(&self) -> bool {
        const VERBS: [&str; 16] = [
            "push", "pop", "shift", "unshift", "insert", "remove", "set", "put", "clear", "fill", "concat", "sort",
            "reverse", "reshape", "add", "swap",
        ];
        let (space, name) = self.name().split_once('.').unwrap_or_default();
        let verb = name.split('_').next().filter(|_| name != "sort_indices").unwrap_or_default();
        matches!(space, "array" | "matrix" | "map") && VERBS.contains(&verb)
            || matches!(space, "line" | "label" | "box") && matches!(verb, "set" | "delete")
    }

    /// Of a call that gives a value of this type.
    pub fn reach(&self, result: &Type) -> Reach {
        let parts = if let Type::Tuple(parts) = result { &parts[..] } else { std::slice::from_ref(result) };
        let is_plain = parts.iter().all(|part| part.is_number() || matches!(part, Type::Bool | Type::Color));
        let is_of_bars = self.name().starts_with("ta.") || ["math.sum", "fixnan", "rsi"].contains(&self.name());
        match self.body {
            _ if self.is_global => Reach::Display,
            _ if !is_plain => Reach::Anything,
            Body::Pure(_) | Body::Steady(_) => Reach::Bars,
            _ if is_of_bars => Reach::Bars,
            Body::Plain(_) if self.name().starts_with("strategy.") && !self.is_function() => Reach::Reading,
            _ => Reach::Anything,
        }
    }

    pub fn is_function(&self) -> bool {
        self.signature.contains('(')
    }

    /// As `names`, but one with a namespace can mean nothing else, so the versions before it take it too.
    pub fn accepted(&self) -> impl Iterator<Item = (&'static str, RangeInclusive<u8>)> + use<> {
        let early = Some(self.name()).filter(|name| name.contains('.'));
        let others = self.names().filter(move |(name, _)| Some(*name) != early);
        early.map(|name| (name, self.first..=self.last)).into_iter().chain(others)
    }

    /// Each of its names, with the versions that know it so.
    pub fn names(&self) -> impl Iterator<Item = (&'static str, RangeInclusive<u8>)> + use<> {
        let first = self.old.map_or(self.first, |(_, last)| last + 1);
        let old = self.old.map(|(name, last)| (name, self.first..=last.min(self.last)));
        std::iter::once((self.name(), first..=self.last)).chain(old).filter(|(_, versions)| !versions.is_empty())
    }
}
