//! Expressions.

use super::checker::Checker;
use super::fitting::distance;
use super::value::Value;
use crate::pine::machine::Type;
use crate::pine::machine::program::Code;
use crate::pine::syntax::tree::{Expression, Form};
use crate::pine::syntax::{Mistake, Span};

impl<'a> Checker<'a> {
    pub fn expression(&mut self, expression: &'a Expression) -> Value {
        self.within(expression.span, |checker| match &expression.form {
            Form::Call(call) => checker.call(call),
            Form::Chain(first, rest) => checker.chain(first, rest),
            Form::Choice(choices, last) => checker.choice(choices, last),
            Form::History(parts) => checker.history(&parts[0], &parts[1]),
            Form::Branches(subject, branches) => checker.branches(subject.as_deref(), branches, true),
            Form::Loop(kind, body) => checker.repeat(kind, body, true),
            _ => checker.plain(expression),
        })
    }

    fn plain(&mut self, expression: &'a Expression) -> Value {
        if let Some(variable) = self.variable(expression) {
            return self.variables[variable].value.clone();
        }
        match &expression.form {
            Form::Int(number) => self.constant(*number, Type::Int),
            Form::Float(number) => self.constant(*number, Type::Float),
            Form::Bool(flag) => self.constant(f64::from(*flag), Type::Bool),
            Form::Color(color) => self.constant(f64::from(*color), Type::Color),
            Form::Text(text) => self.text(text),
            Form::Name(name) => self.unknown_name(name, false, expression.span),
            Form::Member(owner, member) => self.member(expression, owner, member),
            Form::Tuple(parts) => {
                Value::tuple(parts.iter().map(|part| Value { is_fresh: false, ..self.single(part) }).collect())
            }
            Form::Not(operand) => {
                let operand = self.condition(operand);
                self.compute(Code::Not, &[&operand], Type::Bool)
            }
            Form::Negative(operand) => {
                let value = self.single(operand);
                let kind = if value.kind == Type::Int { Type::Int } else { Type::Float };
                let value = self.convert(value, &kind, operand.span, "What follows “-”");
                self.compute(Code::Negate, &[&value], kind)
            }
            _ => Value::unknown(),
        }
    }

    /// Where one value is needed.
    pub fn single(&mut self, expression: &'a Expression) -> Value {
        let value = self.expression(expression);
        self.as_single(value, expression)
    }

    pub fn as_single(&mut self, value: Value, expression: &Expression) -> Value {
        let (message, advice) = match (&value.kind, &expression.form) {
            (Type::Tuple(_), _) => {
                ("This gives a tuple, where one value is needed.", "Take it apart first, as in [a, b] = …")
            }
            (Type::Void, Form::Branches(..)) => {
                ("This gives no one type of value.", "End each of its blocks with a value of the same type.")
            }
            (Type::Void, _) => ("This gives no value.", "Put it on a line of its own."),
            _ => return value,
        };
        self.report(Mistake::new(expression.span, message).advise(advice))
    }

    /// Instructions take a number as a condition just as they take a bool.
    pub fn condition(&mut self, expression: &'a Expression) -> Value {
        let value = self.single(expression);
        self.as_condition(value, expression.span)
    }

    pub fn as_condition(&mut self, value: Value, span: Span) -> Value {
        if distance(&value.kind, &Type::Bool, self.version()).is_some() {
            return value;
        }
        let advice = if value.kind.is_number() {
            "From version 6 a number is no condition. Compare it, as in x != 0."
        } else {
            "Compare it with something."
        };
        self.report(
            Mistake::new(span, format!("A condition must be a bool, not {}.", value.kind.with_article()))
                .advise(advice),
        )
    }

    /// `what` starts the sentence of the mistake.
    pub fn convert(&mut self, value: Value, kind: &Type, span: Span, what: &str) -> Value {
        if distance(&value.kind, kind, self.version()).is_none() {
            let advice = match (&value.kind, kind) {
                (_, Type::Text) => Some("str.tostring makes a text of it."),
                (Type::Text, Type::Int | Type::Float) => Some("str.tonumber reads a number from a text."),
                (Type::Bool, Type::Int | Type::Float) => Some("Choose a number for each case, as in x ? 1 : 0."),
                (Type::Int | Type::Float, Type::Bool) => {
                    Some("From version 6 a number is no bool. Compare it, as in x != 0.")
                }
                _ => None,
            };
            let message = format!("{what} must be {}, not {}.", kind.with_article(), value.kind.with_article());
            return self.report(Mistake::new(span, message).help(advice.map(str::to_owned))).typed(kind.clone());
        }
        match (&value.kind, kind) {
            (Type::Int | Type::Float, Type::Bool) => self.compute(Code::Truth, &[&value], Type::Bool),
            (Type::Na, Type::Bool) => self.definite(value.typed(Type::Bool)),
            _ => value.typed(kind.clone()),
        }
    }
}
