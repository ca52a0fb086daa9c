//! Variables: declaring them, finding them, and reading their history.

use super::checker::{Checker, Past, Scope, Variable, push};
use super::hints;
use super::value::{Value, When, ZERO_REGISTER};
use crate::pine::library::declare::Body;
use crate::pine::library::index;
use crate::pine::limits;
use crate::pine::machine::Type;
use crate::pine::machine::program::{Code, Column};
use crate::pine::syntax::tree::{Expression, Form, Name};
use crate::pine::syntax::{Mistake, Span};

impl<'a> Checker<'a> {
    pub fn scope(&mut self) -> &mut Scope<'a> {
        self.frame.scopes.last_mut().unwrap_or(&mut self.globals)
    }

    pub fn add_variable(&mut self, value: Value, past: Past) -> usize {
        self.variables.push(Variable { value: Value { is_fresh: false, ..value }, past, is_typed: false });
        self.variables.len() - 1
    }

    pub fn name_variable(&mut self, name: &'a Name, variable: usize) {
        if name.text != "_" && self.scope().names.insert(&name.text, variable).is_some() {
            let help = format!("To give it a new value, write {} := …", name.text);
            self.report(Mistake::new(name.span, format!("“{}” is declared already.", name.text)).help(help));
        }
    }

    /// Whether the rest of its block gives a variable a new value.
    pub fn is_assigned(&mut self, name: &Name) -> bool {
        let (end, in_function) = (self.scope().end, self.frame.sees.is_some());
        let Some(all) = self.script.and_then(|script| script.assignments.get(&name.text)) else { return false };
        let later = &all[all.partition_point(|&(at, _)| at <= name.span.start)..];
        later.iter().take_while(|&&(at, _)| at <= end).any(|&(_, inside)| inside == in_function)
    }

    /// A variable that starts as `value`. It shares that one's register, unless it is ever given another value.
    pub fn bind(&mut self, name: &'a Name, value: Value) -> usize {
        let variable = if self.is_assigned(name) {
            let (place, variable) = (self.hold_place(), self.changing(value.kind.clone()));
            self.store(variable.register, &value);
            self.add_variable(variable, Past::Unread(place))
        } else {
            let (value, place) = (self.settled(value), self.hold_place());
            self.add_variable(value, Past::Unread(place))
        };
        self.name_variable(name, variable);
        variable
    }

    pub fn changing(&mut self, kind: Type) -> Value {
        Value { shifts: true, ..Value::new(self.registers(1), kind, When::EachBar) }
    }

    pub fn local(&self, name: &str) -> Option<usize> {
        self.frame.scopes.iter().rev().find_map(|scope| scope.names.get(name)).copied()
    }

    /// A function sees the globals that were declared before it.
    pub fn own_variable(&self, name: &str) -> Option<usize> {
        let global = self.globals.names.get(name).copied();
        let is_seen = |&variable: &usize| self.frame.sees.is_none_or(|(_, before)| variable < before);
        self.local(name).or(global.filter(is_seen))
    }

    /// Each is worked out once, as a bar opens, wherever it is used.
    pub fn built_in_variable(&mut self, name: &str, version: u8) -> Option<usize> {
        let known = index::find(name, false).iter().find(|known| known.versions.contains(&version))?;
        if let Some(&variable) = self.built_in_variables.get(known.built_in.signature) {
            return Some(variable);
        }
        let (kind, mut past) =
            (super::fitting::Bindings::default().resolve(&known.signature().result), Past::UnreadBuiltIn);
        let mut column = |checker: &mut Self, column, kind| {
            let value;
            (value, past) = checker.column(column, kind);
            value
        };
        let value = match known.built_in.body {
            Body::Number(number) => self.constant(number, kind),
            Body::Text(text) => self.text(text),
            // A list of drawn objects changes within a bar.
            Body::Plain(_) if matches!(kind.item(), Type::Drawn(_)) => {
                let (value, place) = (self.apply(known, Vec::new(), 0, kind), self.hold_place());
                return Some(self.add_variable(value, Past::Unread(place)));
            }
            Body::Column(at) => column(self, Column::Computed(at), kind),
            Body::Held(of) => column(self, Column::Held(of), kind),
            _ => {
                std::mem::swap(&mut self.program.each_bar, &mut self.opening);
                let open = (std::mem::take(&mut self.loops), std::mem::take(&mut self.branches));
                let value = self.apply(known, Vec::new(), 0, kind);
                (self.loops, self.branches) = open;
                std::mem::swap(&mut self.program.each_bar, &mut self.opening);
                value
            }
        };
        let variable = self.add_variable(value, past);
        self.built_in_variables.insert(known.built_in.signature, variable);
        Some(variable)
    }

    pub fn column(&mut self, column: Column, kind: Type) -> (Value, Past) {
        let (place, register) = (self.program.columns.len() as u32, self.registers(1));
        self.program.columns.push(column);
        push(&mut self.opening, Code::Column, register, &[place, ZERO_REGISTER], self.span);
        (Value::new(register, kind, When::EachBar), Past::Column(place))
    }

    /// The variable that an expression is, if it is one. The script's own hide the built-in ones.
    pub fn variable(&mut self, expression: &Expression) -> Option<usize> {
        match &expression.form {
            Form::Name(name) => self.own_variable(name).or_else(|| self.built_in_variable(name, self.version())),
            Form::Member(..) if !self.is_member_of_own(expression) => {
                self.built_in_variable(&expression.path()?, self.version())
            }
            _ => None,
        }
    }

    /// Whether a path starts with one of the script's objects or enums, and so names nothing built in.
    pub fn is_member_of_own(&self, expression: &Expression) -> bool {
        let Form::Member(owner, member) = &expression.form else { return false };
        let Form::Name(root) = &owner.form else { return self.is_member_of_own(owner) };
        let kind = self.own_variable(root).map(|variable| &self.variables[variable].value.kind);
        kind.is_some_and(|kind| self.field(kind, &member.text).is_some())
            || self.enums.get(root.as_str()).is_some_and(|own| own.members.iter().any(|known| known.0 == member.text))
    }

    pub fn unknown_name(&mut self, name: &str, is_function: bool, span: Span) -> Value {
        if self.mistakes.len() >= limits::MISTAKES || self.mistakes.iter().any(|told| told.span.start == span.start) {
            return Value::unknown();
        }
        let version = self.version();
        if let Some(mistake) = hints::of_another_version(name, index::find(name, is_function), version, span) {
            return self.report(mistake);
        } else if let Some(mistake) = hints::not_implemented(name, span) {
            let part = crate::pine::library::missing::part_of(name).unwrap_or_default();
            // One mention of each missing part is enough.
            return if self.mistakes.iter().any(|told| told.message.contains(part)) {
                Value::unknown()
            } else {
                self.report(mistake)
            };
        }
        let variables =
            self.frame.scopes.iter().chain(std::iter::once(&self.globals)).flat_map(|scope| scope.names.keys());
        let own: Vec<&str> =
            if is_function { self.functions.keys().copied().collect() } else { variables.copied().collect() };
        let mut mistake = hints::unknown(name, is_function, own.into_iter(), version, span);
        if self.declaring == Some(name) && !is_function {
            mistake = mistake.help(format!(
                "From version 3, declare it first, as in {name} = 0.0, and then give it its value with :="
            ));
        }
        self.report_always(mistake);
        Value::unknown()
    }

    /// Before version 3, the history of a variable can be read above its declaration.
    fn ahead(&mut self, expression: &Expression) -> Option<usize> {
        let Form::Name(name) = &expression.form else { return None };
        let mut scopes = self.frame.scopes.iter_mut().rev().chain([&mut self.globals]);
        let (variable, is_read) = scopes.find_map(|scope| scope.ahead.get_mut(name.as_str()))?;
        *is_read = true;
        Some(*variable)
    }

    /// In a block, `bar.high[n]` of a global object that each bar makes anew is the field of that earlier object, and not
    /// what the block saw on an earlier visit.
    fn field_history(&mut self, of: &'a Expression, bars: &'a Expression) -> Option<Value> {
        let Form::Member(owner, member) = &of.form else { return None };
        let Form::Name(root) = &owner.form else { return None };
        let global = self.own_variable(root).filter(|_| self.branches > 0 && self.local(root).is_none())?;
        let object = Some(&self.variables[global].value).filter(|object| !object.shifts)?;
        let (place, kind) = self.field(&object.kind, &member.text)?;
        let (earlier, result) = (self.history(owner, bars), self.registers(1));
        let is_absent = self.compute(Code::IsNa, &[&earlier], Type::Bool);
        self.emit(Code::Clear, result, &[0, 1]);
        let skip = self.emit(Code::JumpIf, 0, &[is_absent.register]);
        self.emit(Code::Field, result, &[earlier.register, place, kind.is_shared().into()]);
        self.land(skip);
        Some(self.definite(Value::new(result, kind, When::EachBar)))
    }

    pub fn history(&mut self, of: &'a Expression, bars: &'a Expression) -> Value {
        if let Some(value) = self.field_history(of, bars) {
            return value;
        }
        let is_itself = self.version() <= 2
            && matches!(&of.form, Form::Name(name) if self.declaring == Some(name) && self.own_variable(name).is_none());
        let variable =
            is_itself.then(|| self.ahead(of)).flatten().or_else(|| self.variable(of)).or_else(|| self.ahead(of));
        let variable = variable.unwrap_or_else(|| {
            let value = self.single(of);
            let (value, place) = (self.settled(value), self.hold_place());
            self.add_variable(value, Past::Unread(place))
        });
        let distance = self.single(bars);
        let distance = self.convert(distance, &Type::Float, bars.span, "The distance in []");
        let depth = match self.known(&distance) {
            Some(..=-1.0) => {
                return self.report(
                    Mistake::new(bars.span, "This would read a later bar.").advise("History counts back from 0."),
                );
            }
            Some(bars) => (bars as usize).min(50 * limits::HISTORY),
            None => limits::HISTORY,
        };
        let Value { register, kind, .. } = self.variables[variable].value.clone();
        let read = match self.variables[variable].past {
            Past::Column(column) => self.produce(Code::Column, &[column, distance.register], kind, When::EachBar),
            _ => {
                let history = self.keep_history(variable);
                let kept = &mut self.program.histories[history as usize].0;
                *kept = depth.max(*kept);
                self.produce(Code::History, &[register, distance.register, history], kind, When::EachBar)
            }
        };
        self.definite(read)
    }

    fn keep_history(&mut self, variable: usize) -> u32 {
        let (Variable { value, past, .. }, history) =
            (self.variables[variable].clone(), self.program.histories.len() as u32);
        let (code, operands) = (if value.shifts { Code::Retire } else { Code::Track }, [value.register, history]);
        match past {
            Past::Kept(history) | Past::Column(history) => return history,
            Past::Unread(place) => self.fill_place(place, code, 0, &operands),
            Past::UnreadBuiltIn => _ = push(&mut self.opening, code, 0, &operands, self.span),
        }
        self.program.histories.push((0, value.kind.is_on_heap() || value.kind.is_open()));
        self.variables[variable].past = Past::Kept(history);
        history
    }
}
