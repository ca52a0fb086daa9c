//! Blocks and their statements.

use super::checker::{Checker, Past, Scope};
use super::fitting::loosely_joined;
use super::value::{Value, When};
use crate::pine::machine::Type;
use crate::pine::machine::program::Code;
use crate::pine::syntax::tree::{Block, Declaration, Expression, Form, Name, Operator, Statement};
use crate::pine::syntax::{Mistake, Span};

impl<'a> Checker<'a> {
    /// Gives the value of its last statement, if that is wanted.
    pub fn block(&mut self, block: &'a Block, is_wanted: bool) -> Value {
        self.frame.scopes.push(Scope { end: block.span.end, ..Scope::default() });
        let value = self.statements(&block.statements, is_wanted);
        self.frame.scopes.pop();
        value
    }

    pub fn statements(&mut self, statements: &'a [Statement], is_wanted: bool) -> Value {
        for statement in statements.iter().filter(|_| self.version() <= 2).collect::<Vec<_>>() {
            let Statement::Declare(Declaration { name, .. }) = statement else { continue };
            let (place, value) = (self.hold_place(), self.changing(Type::Na));
            let variable = self.add_variable(value, Past::Unread(place));
            self.scope().ahead.entry(&name.text).or_insert((variable, false));
        }
        let mut value = Value::void();
        for (place, statement) in statements.iter().enumerate() {
            value = self
                .within(self.span, |checker| checker.statement(statement, is_wanted && place + 1 == statements.len()));
        }
        value
    }

    fn statement(&mut self, statement: &'a Statement, is_wanted: bool) -> Value {
        match statement {
            Statement::Expression(Expression { form: Form::Branches(subject, branches), span }) => {
                self.span = *span;
                self.branches(subject.as_deref(), branches, is_wanted)
            }
            Statement::Expression(Expression { form: Form::Loop(kind, body), span }) => {
                self.span = *span;
                self.repeat(kind, body, is_wanted)
            }
            Statement::Expression(expression) => self.expression(expression),
            Statement::Declare(declaration) => self.declare(declaration),
            Statement::Unpack(names, tuple) => self.unpack(names, tuple),
            Statement::Assign(target, operator, value) => self.assign(target, *operator, value),
            Statement::Break(span) => self.leave(0, "break", *span),
            Statement::Continue(span) => self.leave(1, "continue", *span),
            _ => self.define_globally(statement),
        }
    }

    fn leave(&mut self, way: usize, word: &str, span: Span) -> Value {
        let jump = self.emit(Code::Jump, 0, &[]);
        match self.frame.loops.last_mut() {
            Some(jumps) => jumps[way].push(jump),
            None => {
                _ = self.report(
                    Mistake::new(span, format!("“{word}” is in no loop.")).advise("Use it in a for or a while."),
                )
            }
        }
        Value::void()
    }

    fn define_globally(&mut self, statement: &'a Statement) -> Value {
        match statement {
            Statement::Function(crate::pine::syntax::tree::Function { name, .. })
            | Statement::Type(name, _)
            | Statement::Enum(name, _)
                if !self.frame.scopes.is_empty() =>
            {
                let message = format!("“{}” cannot be defined in a block.", name.text);
                self.report(Mistake::new(name.span, message).advise("Move it to the left margin."));
            }
            Statement::Function(function) => self.define(function),
            _ => {}
        }
        Value::void()
    }

    fn declare(&mut self, Declaration { keeps, kind, name, value: written }: &'a Declaration) -> Value {
        self.span = name.span;
        if let Some(span) = keeps.filter(|_| self.version() < 4) {
            let message = format!("“var” came with version 4, and this script is version {}.", self.version());
            self.report(Mistake::new(span, message).advise("Start the script with //@version=4."));
        }
        let once = keeps.map(|_| [self.hold_place(), self.hold_place()]);
        let outer = (self.declaring.replace(&name.text), self.branches);
        self.branches += usize::from(keeps.is_some() && !self.frame.scopes.is_empty());
        let mut value = self.expression(written);
        // Old scripts give a name to a call that has no value, and never use it.
        if value.kind != Type::Void || self.version() >= 5 {
            value = self.as_single(value, written);
        }
        (self.declaring, self.branches) = outer;
        if let Some(kind) = kind {
            let kind = self.type_named(kind);
            value = self.convert(value, &kind, written.span, &format!("“{}”", name.text));
        }
        let ahead = self.scope().ahead.get(name.text.as_str()).copied().filter(|ahead| ahead.1);
        let variable = match (once, ahead) {
            (_, Some((variable, _))) => {
                self.variables[variable].value.kind = value.kind.clone();
                self.store(self.variables[variable].value.register, &value);
                self.name_variable(name, variable);
                variable
            }
            (Some([past, once]), _)
                if value.when == When::EachBar || self.here() > once + 1 || self.is_assigned(name) =>
            {
                let (kept, has_run) = (self.changing(value.kind.clone()), self.registers(1));
                self.store(kept.register, &value);
                self.fill_place(once, Code::Once, 0, &[has_run]);
                self.land(once);
                // Nothing after this may be taken for a part of the instructions that run once.
                self.hold_place();
                let variable = self.add_variable(kept, Past::Unread(past));
                self.name_variable(name, variable);
                variable
            }
            _ => self.bind(name, value),
        };
        self.variables[variable].is_typed = kind.is_some();
        self.variables[variable].value.clone()
    }

    fn unpack(&mut self, names: &'a [Name], written: &'a Expression) -> Value {
        let tuple = self.expression(written);
        let mut parts = tuple.parts.clone();
        if parts.len() != names.len() {
            let message =
                format!("This gives {}, for {}.", tuple.kind.with_article(), crate::text::count(names.len(), "name"));
            if tuple.kind != Type::Unknown {
                self.report(
                    Mistake::new(written.span, message)
                        .advise("Write one name for each of its values, or _ for one that you do not need."),
                );
            }
            parts = vec![Value::unknown(); names.len()];
        }
        names.iter().zip(parts).for_each(|(name, part)| _ = self.bind(name, part));
        tuple
    }

    fn assign(&mut self, target: &'a Expression, operator: Option<Operator>, written: &'a Expression) -> Value {
        self.span = target.span;
        let name = match &target.form {
            Form::Name(name) => name,
            Form::Member(owner, member) => return self.assign_field(owner, member, operator, written),
            _ => {
                let advice = "The past cannot be changed, and an array's item is set with array.set.";
                return self.report(
                    Mistake::new(target.span, "Only a variable or a field can be given a new value.").advise(advice),
                );
            }
        };
        let mut value = self.single(written);
        let Some(variable) = self.own_variable(name) else {
            let help = format!("Declare it first, as in {name} = 0.0, in this block or one around it.");
            self.report_always(
                Mistake::new(target.span, format!("“{name}” is not declared, so it cannot be given a new value."))
                    .help(help),
            );
            return Value::unknown();
        };
        let old = self.variables[variable].value.clone();
        if !old.shifts || self.frame.sees.is_some() && self.local(name).is_none() {
            let advice = "Give the new value as the function's result, or keep it in an array or an object.";
            return self.report(
                Mistake::new(target.span, format!("A function cannot change “{name}”, which is declared outside it."))
                    .advise(advice),
            );
        }
        if let Some(operator) = operator {
            value = self.operate(operator, old.clone(), value, target.span.to(written.span));
        }
        // A variable that started as na, or as a whole number, takes the type of what it is given.
        let widens = !self.variables[variable].is_typed && matches!(old.kind, Type::Na | Type::Int);
        let kind =
            widens.then(|| loosely_joined(&old.kind, &value.kind, self.version().min(4))).flatten().unwrap_or(old.kind);
        let value = self.convert(value, &kind, written.span, &format!("“{name}”"));
        self.store(old.register, &value);
        self.variables[variable].value.kind = kind;
        self.variables[variable].value.clone()
    }

    fn assign_field(
        &mut self,
        owner: &'a Expression,
        member: &Name,
        operator: Option<Operator>,
        written: &'a Expression,
    ) -> Value {
        let Some((object, place, kind)) = self.field_of(owner, member) else { return Value::unknown() };
        let mut value = self.single(written);
        if let Some(operator) = operator {
            let old = self.produce(Code::Field, &[object.register, place], kind.clone(), When::EachBar);
            value = self.operate(operator, old, value, owner.span.to(written.span));
        }
        let value = self.convert(value, &kind, written.span, &format!("“{}”", member.text));
        self.emit(Code::SetField, kind.is_shared().into(), &[object.register, place, value.register]);
        Value { is_fresh: false, ..value }
    }
}
