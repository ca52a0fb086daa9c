//! Reads statements and blocks.

use super::cursor::{Parsed, Parser};
use super::expressions::operator;
use super::token::{Kind, unquote};
use super::tree::{Block, Declaration, Expression, Form, Function, Loop, Name, Parameter, Script, Statement};
use super::{Mistake, blocks};
use crate::pine::limits;
use foldhash::HashMap;

/// Reads from the byte `start` on. The tree lacks what the mistakes are about.
pub fn parse(source: &str, start: usize) -> (Script, Vec<Mistake>) {
    let mut mistakes = Vec::new();
    let mut tokens = blocks::arrange(&source[start..], &mut mistakes);
    for span in
        tokens.iter_mut().map(|token| &mut token.span).chain(mistakes.iter_mut().map(|mistake| &mut mistake.span))
    {
        (span.start, span.end) = (span.start + start as u32, span.end + start as u32);
    }
    let words =
        tokens.iter().map(|token| if token.kind == Kind::Indent { "" } else { token.span.of(source) }).collect();
    let mut parser = Parser {
        source,
        tokens,
        words,
        at: 0,
        depth: 0,
        in_function: false,
        assignments: HashMap::default(),
        mistakes,
    };
    let body = parser.lines();
    (Script { body, assignments: parser.assignments }, parser.mistakes)
}

impl Parser<'_> {
    /// Up to the end of the block.
    fn lines(&mut self) -> Block {
        let (start, mut statements) = (self.span(), Vec::new());
        while !matches!(self.kind(), Kind::Dedent | Kind::End) {
            if self.eat_kind(Kind::Next) {
                continue;
            }
            let first = self.span();
            if let Err(mistake) = self.line(&mut statements) {
                self.skip_line();
                // An open bracket has been reported where it starts.
                let is_told = self
                    .mistakes
                    .first()
                    .is_some_and(|told| (first.start..=mistake.span.start).contains(&told.span.start));
                if !is_told && self.mistakes.len() < limits::MISTAKES {
                    self.mistakes.push(*mistake);
                }
            }
        }
        Block { statements, span: self.since(start) }
    }

    /// With the block under it.
    fn skip_line(&mut self) {
        let mut depth = 0;
        while self.kind() != Kind::End && (depth > 0 || self.kind() != Kind::Dedent) {
            let kind = self.take().kind;
            depth += i32::from(kind == Kind::Indent) - i32::from(kind == Kind::Dedent);
            if depth == 0
                && matches!(kind, Kind::Next | Kind::Dedent)
                && self.kind() != Kind::Indent
                && self.word(0) != "else"
            {
                return;
            }
        }
    }

    /// Statements with commas between them.
    fn line(&mut self, statements: &mut Vec<Statement>) -> Parsed<()> {
        loop {
            self.statement(statements)?;
            let has_ended = matches!(self.tokens[self.at - 1].kind, Kind::Next | Kind::Dedent);
            let goes_on = !has_ended && self.eat(",");
            if has_ended || self.eat_kind(Kind::Next) {
                return Ok(());
            } else if !goes_on {
                return Err(self.unexpected("the end of the line"));
            }
        }
    }

    /// What is indented under a line.
    fn indented<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.kind() != Kind::Next {
            return Err(self.unexpected("the end of the line"));
        } else if self.ahead(1).kind != Kind::Indent {
            let missing = Mistake::new(self.span(), "A block must follow this line.");
            return Err(Box::new(missing.advise("Indent the next line by four more spaces, or a tab.")));
        }
        let start = self.at;
        self.at += 2;
        let inside = self.nested(read).inspect_err(|_| self.at = start)?;
        self.eat_kind(Kind::Dedent);
        Ok(inside)
    }

    fn block(&mut self) -> Parsed<Block> {
        self.indented(|parser| Ok(parser.lines()))
    }

    /// Each line of a block, read by `row`.
    fn rows<T>(&mut self, mut row: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.indented(|parser| {
            let mut rows = Vec::new();
            while !matches!(parser.kind(), Kind::Dedent | Kind::End) {
                rows.push(row(parser)?);
                parser.eat_kind(Kind::Next);
            }
            Ok(rows)
        })
    }

    /// What follows `=>`.
    fn body(&mut self) -> Parsed<Block> {
        if self.kind() == Kind::Next {
            return self.block();
        }
        let (start, mut statements) = (self.span(), Vec::new());
        self.nested(|parser| parser.line(&mut statements))?;
        Ok(Block { statements, span: self.since(start) })
    }

    fn statement(&mut self, statements: &mut Vec<Statement>) -> Parsed<()> {
        let start = self.span();
        if self.word(0) == "export" && self.is_name(1) {
            self.take();
        }
        let is_heading = self.is_name(1) && self.ahead(2).kind == Kind::Next;
        let statement = match self.word(0) {
            "break" => Statement::Break(self.take().span),
            "continue" => Statement::Continue(self.take().span),
            "import" if self.is_name(1) => {
                while !matches!(self.kind(), Kind::Next | Kind::End) {
                    self.take();
                }
                let words: Vec<&str> = self.since(start).of(self.source).split_whitespace().collect();
                let alias = words.get(3).copied().or_else(|| words.get(1)?.split('/').nth(1)).unwrap_or_default();
                Statement::Import(
                    self.since(start),
                    words.get(1).copied().unwrap_or_default().to_owned(),
                    alias.to_owned(),
                )
            }
            "type" if is_heading => Statement::Type(self.heading()?, self.rows(Self::field)?),
            "enum" if is_heading => Statement::Enum(self.heading()?, self.rows(Self::member)?),
            _ if self.is_function() => Statement::Function(self.function()?),
            _ => return self.simple(statements),
        };
        statements.push(statement);
        Ok(())
    }

    /// A declaration, an assignment or an expression.
    fn simple(&mut self, statements: &mut Vec<Statement>) -> Parsed<()> {
        if let Some(names) = self.attempt(|parser| parser.names().filter(|_| parser.eat("="))) {
            statements.push(Statement::Unpack(names, self.value()?));
            return Ok(());
        }
        let head = self.attempt(|parser| {
            let keeps = (matches!(parser.word(0), "var" | "varip") && parser.is_name(1)).then(|| parser.take().span);
            let (kind, name) = parser.typed_name()?;
            parser.eat("=").then_some((keeps, kind, name))
        });
        if let Some((keeps, kind, name)) = head {
            // The name stands even if its value is broken, so that its uses are no further mistakes.
            let (value, read) = match self.value() {
                Ok(value) => (value, Ok(())),
                Err(mistake) => (Expression { form: Form::Broken, span: name.span }, Err(mistake)),
            };
            statements.push(Statement::Declare(Declaration { keeps, kind, name, value }));
            return read;
        }
        let (target, sign) = (self.value()?, self.word(0));
        let has_ended = matches!(self.tokens[self.at - 1].kind, Kind::Next | Kind::Dedent);
        if has_ended || !matches!(sign, ":=" | "+=" | "-=" | "*=" | "/=" | "%=") {
            statements.push(Statement::Expression(target));
            return Ok(());
        }
        self.take();
        if let Form::Name(name) = &target.form {
            self.assignments.entry(name.clone()).or_default().push((target.span.start, self.in_function));
        }
        let operator = operator(&sign[..1]).map(|found| found.0);
        statements.push(Statement::Assign(target, operator, self.value()?));
        Ok(())
    }

    /// `[a, b]`.
    fn names(&mut self) -> Option<Vec<Name>> {
        self.eat("[").then_some(())?;
        let mut names = vec![self.typed_name()?.1];
        while self.eat(",") {
            names.push(self.typed_name()?.1);
        }
        self.eat("]").then_some(names)
    }

    fn heading(&mut self) -> Parsed<Name> {
        self.take();
        self.name()
    }

    fn parameter(&mut self) -> Parsed<Parameter> {
        let (kind, name) = self.attempt(Self::typed_name).ok_or_else(|| self.unexpected("a name"))?;
        Ok(Parameter { kind, name, default: self.eat("=").then(|| self.expression()).transpose()? })
    }

    fn field(&mut self) -> Parsed<Parameter> {
        self.eat("varip");
        self.parameter()
    }

    fn member(&mut self) -> Parsed<(Name, Option<String>)> {
        let name = self.name()?;
        if !self.eat("=") {
            return Ok((name, None));
        } else if self.kind() != Kind::Text {
            return Err(self.unexpected("a title in quotes"));
        }
        Ok((name, Some(unquote(self.take().span.of(self.source)))))
    }

    fn is_function(&self) -> bool {
        let name = usize::from(self.word(0) == "method" && self.is_name(1));
        if !self.is_name(name) || self.word(name + 1) != "(" || matches!(self.word(name), "while" | "switch") {
            return false;
        }
        let mut depth = 0;
        let closes = |&ahead: &usize| {
            let kind = self.ahead(ahead).kind;
            depth += i32::from(kind == Kind::Open) - i32::from(kind == Kind::Close);
            depth == 0 || matches!(kind, Kind::Next | Kind::End)
        };
        (name + 1..).find(closes).is_some_and(|close| self.word(close + 1) == "=>")
    }

    fn function(&mut self) -> Parsed<Function> {
        let is_method = self.is_name(1) && self.eat("method");
        let name = self.name()?;
        self.expect("(")?;
        let parameters = self.list(")", Self::parameter)?;
        self.expect("=>")?;
        let outer = std::mem::replace(&mut self.in_function, true);
        let body = self.body();
        self.in_function = outer;
        Ok(Function { version: None, is_method, name, parameters, body: body? })
    }

    /// An expression, or a structure that gives a value.
    fn value(&mut self) -> Parsed<Expression> {
        let start = self.span();
        // Before version 5, `while` and `switch` were names like any other.
        let has_block = || {
            let end = (0..).find(|&ahead| matches!(self.ahead(ahead).kind, Kind::Next | Kind::End)).unwrap_or(0);
            self.ahead(end + 1).kind == Kind::Indent || self.is_name(1)
        };
        let form = match self.word(0) {
            "if" => self.conditions()?,
            "for" => Form::Loop(Box::new(self.counting()?), self.block()?),
            "while" if has_block() => {
                self.take();
                Form::Loop(Box::new(Loop::While(self.expression()?)), self.block()?)
            }
            "switch" if has_block() => {
                self.take();
                let subject = (self.kind() != Kind::Next).then(|| self.expression().map(Box::new)).transpose()?;
                Form::Branches(subject, self.rows(Self::arm)?)
            }
            _ => return self.expression(),
        };
        Ok(Expression { form, span: start })
    }

    fn conditions(&mut self) -> Parsed<Form> {
        let mut branches = Vec::new();
        loop {
            let test = self.eat("if").then(|| self.expression()).transpose()?;
            let is_last = test.is_none();
            branches.push((test, self.block()?));
            if is_last || !self.eat("else") {
                return Ok(Form::Branches(None, branches));
            }
        }
    }

    fn arm(&mut self) -> Parsed<(Option<Expression>, Block)> {
        let test = (self.word(0) != "=>").then(|| self.expression()).transpose()?;
        self.expect("=>")?;
        Ok((test, self.body()?))
    }

    fn counting(&mut self) -> Parsed<Loop> {
        self.take();
        let one = |parser: &mut Self| parser.name().ok().filter(|_| parser.word(0) == "in").map(|name| vec![name]);
        if let Some(names) = self.attempt(Self::names).or_else(|| self.attempt(one)) {
            self.expect("in")?;
            return Ok(Loop::Over(names, self.expression()?));
        }
        let counter = self.attempt(Self::typed_name).ok_or_else(|| self.unexpected("a name"))?.1;
        self.expect("=")?;
        let from = self.expression()?;
        self.expect("to")?;
        let to = self.expression()?;
        Ok(Loop::Count { counter, from, to, by: self.eat("by").then(|| self.expression()).transpose()? })
    }
}
