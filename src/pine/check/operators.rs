//! Operators, with what each version makes of them.

use super::checker::Checker;
use super::fitting::loosely_joined;
use super::value::{Value, When};
use crate::pine::machine::Type;
use crate::pine::machine::program::Code;
use crate::pine::syntax::tree::{Expression, Operator};
use crate::pine::syntax::{Mistake, Span};

impl<'a> Checker<'a> {
    pub fn chain(&mut self, first: &'a Expression, rest: &'a [(Operator, Expression)]) -> Value {
        let mut left = self.single(first);
        let mut span = first.span;
        for (operator, next) in rest {
            left = match operator {
                Operator::And | Operator::Or => {
                    let left = self.as_condition(left, span);
                    self.logic(*operator == Operator::And, left, next)
                }
                _ => {
                    let right = self.single(next);
                    self.operate(*operator, left, right, span.to(next.span))
                }
            };
            span = span.to(next.span);
        }
        left
    }

    /// Whether the instructions from a place on need a jump around them. A few that do no harm run in any case, and so can be
    /// worked out ahead.
    fn needs_jump(&self, start: usize) -> bool {
        const FEW: usize = 24;
        let (program, ops) = (&self.program, &self.program.each_bar.ops[start..]);
        ops.len() > FEW || !ops.iter().all(|op| program.is_harmless(op, &program.registers))
    }

    /// From version 6, the right side runs only if the left does not decide.
    fn logic(&mut self, is_and: bool, left: Value, right: &'a Expression) -> Value {
        let code = if is_and { Code::And } else { Code::Or };
        let jump = (self.version() >= 6).then(|| self.hold_place());
        self.branches += usize::from(jump.is_some());
        let right = self.condition(right);
        self.branches -= usize::from(jump.is_some());
        match jump {
            // Where the right side is skipped, its register is stale, and makes no difference.
            Some(jump) if self.needs_jump(jump) => {
                self.fill_place(jump, if is_and { Code::JumpUnless } else { Code::JumpIf }, 0, &[left.register]);
                self.land(jump);
            }
            Some(jump) if self.here() == jump + 1 => self.drop_last(),
            _ => {}
        }
        self.compute(code, &[&left, &right], Type::Bool)
    }

    fn drop_last(&mut self) {
        self.program.each_bar.ops.pop();
        self.program.each_bar.spans.pop();
    }

    pub fn operate(&mut self, operator: Operator, left: Value, right: Value, span: Span) -> Value {
        use Operator::*;
        let (version, kinds) = (self.version(), [&left.kind, &right.kind]);
        let is_comparison = matches!(operator, Equal | Unequal | Less | AtMost | Greater | AtLeast);
        let counts = |kind: &&Type| {
            kind.is_number()
                || kind.is_open()
                || **kind == Type::Bool && (version <= 4 || is_comparison && version == 5)
        };
        let are_numbers = kinds.iter().all(counts);
        if kinds.contains(&&Type::Unknown) {
            return if is_comparison { Value::unknown().typed(Type::Bool) } else { Value::unknown() };
        }
        match (operator, left.kind.join(&right.kind)) {
            (Equal | Unequal, Some(_)) if !are_numbers => {
                return self.compute(
                    if operator == Equal { Code::Same } else { Code::Different },
                    &[&left, &right],
                    Type::Bool,
                );
            }
            (Add, Some(Type::Text)) => return self.join_texts(&left, &right),
            _ if are_numbers => {}
            _ => {
                let [a, b] = kinds.map(Type::with_article);
                let (verb, advice) = match operator {
                    _ if is_comparison => ("compared", "Compare values of one type."),
                    Add if kinds.contains(&&Type::Text) => ("added", "str.tostring makes a text of a number."),
                    _ if kinds.contains(&&Type::Bool) => {
                        ("used in arithmetic", "Choose a number for each case, as in x ? 1 : 0.")
                    }
                    _ => ("used in arithmetic", "Both sides must be numbers."),
                };
                let message = format!("{} and {b} cannot be {verb}.", crate::text::sentence_case(&a));
                return self.report(Mistake::new(span, message).advise(advice));
            }
        }
        let is_whole = kinds.iter().all(|kind| matches!(kind, Type::Int | Type::Bool));
        let kind = match () {
            () if is_comparison => Type::Bool,
            () if is_whole => Type::Int,
            () => Type::Float,
        };
        let (code, operands) = match operator {
            Less => (Code::Less, [&left, &right]),
            AtMost => (Code::AtMost, [&left, &right]),
            Greater => (Code::Less, [&right, &left]),
            AtLeast => (Code::AtMost, [&right, &left]),
            Equal => (Code::Equal, [&left, &right]),
            Unequal => (Code::Unequal, [&left, &right]),
            Add => (Code::Add, [&left, &right]),
            Subtract => (Code::Subtract, [&left, &right]),
            Multiply => (Code::Multiply, [&left, &right]),
            Divide => (Code::Divide, [&left, &right]),
            Remainder => (Code::Remainder, [&left, &right]),
            And => (Code::And, [&left, &right]),
            Or => (Code::Or, [&left, &right]),
        };
        let value = self.compute(code, &operands, kind);
        // Before version 6, dividing two whole constants drops the fraction.
        let is_cut = operator == Divide && is_whole && version <= 5 && value.when == When::Constant;
        if is_cut { self.compute(Code::Whole, &[&value], Type::Int) } else { value }
    }

    fn join_texts(&mut self, left: &Value, right: &Value) -> Value {
        if let (Some(left), Some(right)) = (self.known(left), self.known(right)) {
            let joined = [left, right].map(|text| self.program.heap.text(text)).concat();
            self.size += joined.len() / 16;
            return if self.size > crate::pine::limits::SIZE { Value::unknown() } else { self.text(&joined) };
        }
        self.produce(Code::Join, &[left.register, right.register], Type::Text, left.when.max(right.when))
    }

    /// `?:` works out only the side that it takes, from version 4 on.
    pub fn choice(&mut self, choices: &'a [[Expression; 2]], last: &'a Expression) -> Value {
        let (start, outer, is_lazy) = (self.here(), self.branches, self.version() >= 4);
        let (mut tests, mut values, mut places, mut has_work) = (Vec::new(), Vec::new(), Vec::new(), false);
        for [test, value] in choices {
            let before = self.here();
            tests.push(self.condition(test));
            has_work |= tests.len() > 1 && self.needs_jump(before);
            self.branches += usize::from(is_lazy);
            let skip = self.hold_place();
            values.push(self.single(value));
            has_work |= self.needs_jump(skip);
            places.push([skip, self.hold_place(), self.hold_place()]);
        }
        let before = self.here();
        let last_value = self.single(last);
        has_work |= self.needs_jump(before);
        self.branches = outer;
        let mut kind = last_value.kind.clone();
        for (value, [_, written]) in values.iter().zip(choices) {
            kind = loosely_joined(&kind, &value.kind, self.version()).unwrap_or_else(|| {
                let message = format!(
                    "One side of this ?: is {}, and another is {}.",
                    value.kind.with_article(),
                    kind.with_article()
                );
                self.report(Mistake::new(written.span, message).advise("Give all sides the same type, or na.")).kind
            });
        }
        let may_be_na = values.iter().chain([&last_value]).any(|value| value.kind != Type::Bool);
        let value = if has_work && is_lazy {
            let result = self.registers(1);
            self.emit(Code::Move, result, &[last_value.register]);
            for ((test, value), [skip, store, leave]) in tests.iter().zip(&values).zip(places) {
                self.fill_place(skip, Code::JumpUnless, leave as u32 + 1, &[test.register]);
                self.fill_place(store, Code::Move, result, &[value.register]);
                self.fill_place(leave, Code::Jump, self.here() as u32, &[]);
            }
            self.derived(Value::new(result, kind, When::EachBar), tests.iter().chain(&values).chain([&last_value]))
        } else {
            // A choice among constants leaves no instructions behind, so that one around it can be a constant too.
            let only_places = self.here() - start == 3 * choices.len();
            (0..if only_places { 3 * choices.len() } else { 0 }).for_each(|_| self.drop_last());
            let select =
                |otherwise: Value, (test, value)| self.compute(Code::Select, &[test, value, &otherwise], kind.clone());
            tests.iter().zip(&values).rev().fold(last_value, select)
        };
        if may_be_na { self.definite(value) } else { value }
    }
}
