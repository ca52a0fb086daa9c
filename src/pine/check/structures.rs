//! `if`, `switch` and the loops, and the values that they give.

use super::checker::{Checker, Past, Scope};
use super::fitting::loosely_joined;
use super::value::{Value, When};
use crate::pine::machine::Type;
use crate::pine::machine::program::Code;
use crate::pine::syntax::Mistake;
use crate::pine::syntax::tree::{Block, Expression, Loop, Name, Operator};

/// Where the blocks of a structure leave their values.
struct Meeting {
    /// Held for the instruction that makes them `na`, which they stay if no block runs.
    clearing: Option<usize>,
    first: u32,
    kinds: Vec<Type>,
    is_tuple: bool,
    /// The blocks give values that have no type in common.
    is_mixed: bool,
    /// One of them ends in a mistake, which has been reported.
    is_broken: bool,
}

impl<'a> Checker<'a> {
    fn meeting(&mut self, is_wanted: bool) -> Meeting {
        Meeting {
            clearing: is_wanted.then(|| self.hold_place()),
            first: 0,
            kinds: Vec::new(),
            is_tuple: false,
            is_mixed: false,
            is_broken: false,
        }
    }

    fn meet(&mut self, meeting: &mut Meeting, value: Value) {
        meeting.is_broken |= value.kind == Type::Unknown;
        if meeting.clearing.is_none() || value.kind == Type::Void || value.kind == Type::Na && meeting.is_tuple {
            return;
        }
        let is_tuple = matches!(value.kind, Type::Tuple(_));
        let parts = if is_tuple { value.parts } else { vec![value] };
        if meeting.kinds.is_empty() || is_tuple && meeting.kinds == [Type::Na] {
            (meeting.first, meeting.is_tuple) = (self.registers(parts.len()), is_tuple);
            meeting.kinds = vec![Type::Na; parts.len()];
        }
        if parts.len() != meeting.kinds.len() || is_tuple != meeting.is_tuple {
            meeting.is_mixed = true;
            return;
        }
        for ((register, kind), part) in (meeting.first..).zip(&mut meeting.kinds).zip(&parts) {
            match loosely_joined(kind, &part.kind, self.version()) {
                Some(joined) => *kind = joined,
                None => meeting.is_mixed = true,
            }
            self.store(register, part);
        }
    }

    fn met(&mut self, meeting: Meeting, is_simple: bool) -> Value {
        if meeting.is_broken {
            return Value::unknown();
        }
        let Some(clearing) = meeting.clearing.filter(|_| !meeting.is_mixed && !meeting.kinds.is_empty()) else {
            return Value::void();
        };
        self.fill_place(clearing, Code::Clear, meeting.first, &[0, meeting.kinds.len() as u32]);
        let part = |(register, kind)| {
            self.note_simple(register, is_simple);
            self.definite(Value::new(register, kind, When::EachBar))
        };
        let mut parts: Vec<Value> = (meeting.first..).zip(meeting.kinds).map(part).collect();
        if meeting.is_tuple { Value::tuple(parts) } else { parts.swap_remove(0) }
    }

    pub fn branches(
        &mut self,
        subject: Option<&'a Expression>,
        all: &'a [(Option<Expression>, Block)],
        is_wanted: bool,
    ) -> Value {
        let (mut meeting, mut exits) = (self.meeting(is_wanted), Vec::new());
        let subject = subject.map(|subject| self.single(subject));
        let (outer, outside, mut is_simple) = (self.branches, self.outside, true);
        for (place, (test, block)) in all.iter().enumerate() {
            let skip = test.as_ref().map(|test| {
                let holds = match &subject {
                    Some(subject) => {
                        let case = self.single(test);
                        self.operate(Operator::Equal, subject.clone(), case, test.span)
                    }
                    None => self.condition(test),
                };
                if !self.is_simple(&holds) {
                    is_simple = false;
                    self.depend_on_bar();
                }
                self.emit(Code::JumpUnless, 0, &[holds.register])
            });
            self.branches = outer + 1;
            let value = self.block(block, is_wanted);
            self.meet(&mut meeting, value);
            exits.extend((place + 1 < all.len()).then(|| self.emit(Code::Jump, 0, &[])));
            skip.into_iter().for_each(|skip| self.land(skip));
        }
        (self.branches, self.outside) = (outer, outside);
        exits.into_iter().for_each(|exit| self.land(exit));
        self.met(meeting, is_simple)
    }

    fn number(&mut self, expression: &'a Expression) -> Value {
        let value = self.single(expression);
        let kind = if value.kind == Type::Int { Type::Int } else { Type::Float };
        self.convert(value, &kind, expression.span, "A loop's bound")
    }

    /// A loop gives the value of its last whole pass.
    pub fn repeat(&mut self, kind: &'a Loop, body: &'a Block, is_wanted: bool) -> Value {
        let (mut meeting, outer) = (self.meeting(is_wanted), (self.loops, self.branches, self.outside));
        self.depend_on_bar();
        self.frame.scopes.push(Scope { end: body.span.end, ..Scope::default() });
        let (top, exit, advance) = match kind {
            Loop::While(test) => {
                let top = self.enter_loop();
                let holds = self.condition(test);
                (top, self.emit(Code::JumpUnless, 0, &[holds.register]), None)
            }
            Loop::Count { counter, from, to, by } => self.count(counter, from, to, by.as_ref()),
            Loop::Over(names, collection) => self.go_over(names, collection),
        };
        self.frame.loops.push([vec![exit], Vec::new()]);
        let value = self.block(body, is_wanted);
        self.meet(&mut meeting, value);
        let [breaks, continues] = self.frame.loops.pop().unwrap_or_default();
        continues.into_iter().for_each(|jump| self.land(jump));
        advance.into_iter().for_each(|[counter, stride]| _ = self.emit(Code::Add, counter, &[counter, stride]));
        let cost = self.program.each_bar.ops[top..].iter().take(2000).filter(|op| op.code != Code::Nothing).count();
        self.emit(Code::Repeat, top as u32, &[1 + cost.max((self.here() - top) / 4) as u32]);
        breaks.into_iter().for_each(|jump| self.land(jump));
        self.frame.scopes.pop();
        (self.loops, self.branches, self.outside) = outer;
        self.met(meeting, false)
    }

    /// Gives the place that each pass starts at.
    fn enter_loop(&mut self) -> usize {
        (self.loops, self.branches) = (self.loops + 1, self.branches + 1);
        self.hold_place()
    }

    /// Gives the loop's top, its jump out, and its counter and stride. From version 6, the end is read on each pass.
    fn count(
        &mut self,
        name: &'a Name,
        from: &'a Expression,
        to: &'a Expression,
        by: Option<&'a Expression>,
    ) -> (usize, usize, Option<[u32; 2]>) {
        let from = self.number(from);
        let by = match by {
            Some(by) => self.number(by),
            None => self.constant(1.0, Type::Int),
        };
        let (past, by) = (self.hold_place(), self.settled(by));
        let counter = self.changing(from.kind.join(&by.kind).unwrap_or(Type::Float));
        self.emit(Code::Move, counter.register, &[from.register]);
        let (stride, early) =
            (self.registers(1), (self.version() <= 5).then(|| self.number(to)).map(|end| self.settled(end)));
        let is_simple = [&from, &by].into_iter().chain(&early).all(|bound| self.is_simple(bound));
        self.note_simple(counter.register, is_simple && self.version() <= 4);
        let started = self.registers(1);
        self.emit(Code::Clear, started, &[0, 1]);
        let fixed =
            early.as_ref().map(|end| self.emit(Code::Stride, stride, &[counter.register, end.register, by.register]));
        let top = self.enter_loop();
        let end = early.unwrap_or_else(|| self.number(to));
        match fixed {
            Some(_) => {}
            // An end that takes no work needs no instruction in the loop to settle the direction.
            None if self.here() == top + 1 => {
                self.fill_place(top, Code::Stride, stride, &[counter.register, end.register, by.register]);
                return self.test_count(name, counter, &end, stride, past, top + 1);
            }
            None => {
                let skip = self.emit(Code::Once, 0, &[started]);
                self.emit(Code::Stride, stride, &[counter.register, end.register, by.register]);
                self.land(skip);
            }
        }
        self.test_count(name, counter, &end, stride, past, top)
    }

    fn test_count(
        &mut self,
        name: &'a Name,
        counter: Value,
        end: &Value,
        stride: u32,
        past: usize,
        top: usize,
    ) -> (usize, usize, Option<[u32; 2]>) {
        let (exit, register) =
            (self.emit(Code::Passed, 0, &[counter.register, end.register, stride]), counter.register);
        let variable = self.add_variable(counter, Past::Unread(past));
        self.name_variable(name, variable);
        (top, exit, Some([register, stride]))
    }

    /// An array may grow or shrink on the way.
    fn go_over(&mut self, names: &'a [Name], written: &'a Expression) -> (usize, usize, Option<[u32; 2]>) {
        let collection = self.single(written);
        let collection = self.settled(collection);
        let (list, size, item) = match (&collection.kind, names.len()) {
            (Type::Array(_), 1 | 2) => (collection.clone(), "array.size", "array.get"),
            (Type::Matrix(_), 1 | 2) => (collection.clone(), "matrix.rows", "matrix.row"),
            (Type::Map(_), 2) => (self.borrow("map.keys", &[&collection]), "array.size", "array.get"),
            (kind, _) => {
                let message = format!("A loop cannot go through {} in this way.", kind.with_article());
                let advice = "Write for item in array, for [place, item] in array, or for [key, value] in map.";
                if *kind != Type::Unknown {
                    self.report(Mistake::new(written.span, message).advise(advice));
                }
                (Value::unknown(), "array.size", "array.get")
            }
        };
        let (place, one) = (self.changing(Type::Int), self.constant(1.0, Type::Int));
        self.emit(Code::Move, place.register, &[super::value::ZERO_REGISTER]);
        let top = self.enter_loop();
        let size = self.borrow(size, &[&list]);
        let is_inside = self.compute(Code::Less, &[&place, &size], Type::Bool);
        let exit = self.emit(Code::JumpUnless, 0, &[is_inside.register]);
        let item = Value { is_fresh: false, ..self.borrow(item, &[&list, &place]) };
        let values = match collection.kind {
            Type::Map(_) => [item.clone(), self.borrow("map.get", &[&collection, &item])],
            Type::Unknown => [place.clone(), Value::unknown()],
            _ => [place.clone(), item],
        };
        names
            .iter()
            .rev()
            .zip(values.into_iter().rev())
            .for_each(|(name, value)| _ = self.bind(name, Value { is_fresh: false, ..value }));
        (top, exit, Some([place.register, one.register]))
    }
}
