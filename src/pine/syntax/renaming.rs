//! Gives the names of a library, and those that a script takes from one, their full form: `Tools.Band`.

use super::tree::{Block, Expression, Form, Loop, Name, Parameter, Statement, TypeName};
use std::collections::{HashMap, HashSet};

/// What a library defines at its left margin.
#[derive(Clone, Default)]
pub struct Defines {
    /// What its full names start with.
    pub prefix: String,
    pub types: HashSet<String>,
    pub functions: HashSet<String>,
    /// They keep their names, and their first argument's type tells them apart.
    pub methods: HashSet<String>,
    pub variables: HashSet<String>,
}

impl Defines {
    pub fn of(prefix: String, statements: &[Statement]) -> Self {
        let mut all = Self { prefix, ..Self::default() };
        for statement in statements {
            let (set, name) = match statement {
                Statement::Function(function) if function.is_method => (&mut all.methods, &function.name),
                Statement::Function(function) => (&mut all.functions, &function.name),
                Statement::Type(name, _) | Statement::Enum(name, _) => (&mut all.types, name),
                Statement::Declare(declaration) => (&mut all.variables, &declaration.name),
                _ => continue,
            };
            set.insert(name.text.clone());
        }
        all
    }

    fn full(&self, name: &str) -> String {
        format!("{}.{name}", self.prefix)
    }
}

#[derive(Default)]
pub struct Renaming {
    /// Empty in the script itself.
    pub own: Defines,
    /// By their aliases.
    pub imports: HashMap<String, Defines>,
    /// The full names of the variables that were met.
    pub used: HashSet<String>,
    /// Those that the function has declared so far.
    locals: HashSet<String>,
}

impl Renaming {
    pub fn definition(&mut self, statement: &mut Statement) {
        self.statement(statement);
        self.locals.clear();
        let (set, name) = match statement {
            Statement::Function(function) if !function.is_method => (&self.own.functions, &mut function.name),
            Statement::Type(name, _) | Statement::Enum(name, _) => (&self.own.types, name),
            Statement::Declare(declaration) => (&self.own.variables, &mut declaration.name),
            _ => return,
        };
        if set.contains(&name.text) {
            name.text = self.own.full(&name.text);
        }
    }

    fn block(&mut self, block: &mut Block) {
        block.statements.iter_mut().for_each(|statement| self.statement(statement));
    }

    fn declare<'a>(&mut self, names: impl IntoIterator<Item = &'a Name>) {
        self.locals.extend(names.into_iter().map(|name| name.text.clone()));
    }

    fn parameters(&mut self, parameters: &mut [Parameter]) {
        for parameter in parameters {
            parameter.kind.iter_mut().for_each(|kind| self.kind(kind));
            parameter.default.iter_mut().for_each(|default| self.expression(default));
        }
    }

    fn statement(&mut self, statement: &mut Statement) {
        match statement {
            Statement::Declare(declaration) => {
                declaration.kind.iter_mut().for_each(|kind| self.kind(kind));
                self.expression(&mut declaration.value);
                self.declare([&declaration.name]);
            }
            Statement::Unpack(names, value) => {
                self.expression(value);
                self.declare(&*names);
            }
            Statement::Assign(target, _, value) => [target, value].into_iter().for_each(|side| self.expression(side)),
            Statement::Expression(expression) => self.expression(expression),
            Statement::Function(function) => {
                self.parameters(&mut function.parameters);
                self.declare(function.parameters.iter().map(|parameter| &parameter.name));
                self.block(&mut function.body);
            }
            Statement::Type(_, fields) => self.parameters(fields),
            _ => {}
        }
    }

    fn kind(&mut self, TypeName { name, of }: &mut TypeName) {
        let imported = name.text.split_once('.').and_then(|(alias, own)| Some((self.imports.get(alias)?, own)));
        let (library, own) = imported.unwrap_or((&self.own, &name.text));
        if library.types.contains(own) {
            name.text = library.full(own);
        }
        of.iter_mut().for_each(|item| self.kind(item));
    }

    /// What an expression is called in full, if it is a name of a library's. An alias such as `ta` hides no built-in.
    fn full_name(&self, form: &Form, is_called: bool) -> Option<String> {
        let (library, name) = match form {
            Form::Name(name) if is_called || !self.locals.contains(name) => (&self.own, name),
            Form::Member(owner, member) => match &owner.form {
                Form::Name(alias) => (self.imports.get(alias)?, &member.text),
                _ => return None,
            },
            _ => return None,
        };
        match is_called {
            true if library.functions.contains(name) => Some(library.full(name)),
            true => library.methods.get(name).cloned(),
            false => (library.types.contains(name) || library.variables.contains(name)).then(|| library.full(name)),
        }
    }

    fn expression(&mut self, expression: &mut Expression) {
        if let Some(name) = self.full_name(&expression.form, false) {
            self.used.insert(name.clone());
            expression.form = Form::Name(name);
        }
        match &mut expression.form {
            Form::Member(owner, member) => match &mut owner.form {
                Form::Name(name) if member.text == "new" && self.own.types.contains(name) => {
                    *name = self.own.full(name)
                }
                // A variable of the library's may be named like a namespace, and a constant has no fields.
                Form::Name(name) if !self.own.types.contains(name) => {}
                _ => self.expression(owner),
            },
            Form::Call(call) => {
                match self.full_name(&call.callee.form, true) {
                    Some(name) => call.callee.form = Form::Name(name),
                    None if matches!(call.callee.form, Form::Name(_)) => {}
                    None => self.expression(&mut call.callee),
                }
                call.types.iter_mut().for_each(|kind| self.kind(kind));
                call.arguments.iter_mut().for_each(|argument| self.expression(&mut argument.value));
            }
            Form::History(parts) => self.each(parts.iter_mut()),
            Form::Tuple(parts) => self.each(parts),
            Form::Not(operand) | Form::Negative(operand) => self.expression(operand),
            Form::Chain(first, rest) => self.each(rest.iter_mut().map(|link| &mut link.1).chain([&mut **first])),
            Form::Choice(choices, last) => self.each(choices.iter_mut().flatten().chain([&mut **last])),
            Form::Branches(subject, branches) => {
                self.each(subject.as_deref_mut());
                for (test, block) in branches {
                    self.each(test);
                    self.block(block);
                }
            }
            Form::Loop(kind, body) => {
                match &mut **kind {
                    Loop::Count { counter, from, to, by } => {
                        self.each([from, to].into_iter().chain(by));
                        self.declare([&*counter]);
                    }
                    Loop::Over(names, collection) => {
                        self.expression(collection);
                        self.declare(&*names);
                    }
                    Loop::While(test) => self.expression(test),
                }
                self.block(body);
            }
            _ => {}
        }
    }

    fn each<'a>(&mut self, expressions: impl IntoIterator<Item = &'a mut Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }
}
