//! Reads expressions.

use super::Mistake;
use super::cursor::{Parsed, Parser};
use super::token::{Kind, unquote};
use super::tree::{Argument, Call, Expression, Form, Name, Operator};

/// With how tightly it binds.
pub fn operator(word: &str) -> Option<(Operator, u8)> {
    Some(match word {
        "or" => (Operator::Or, 1),
        "and" => (Operator::And, 2),
        "==" => (Operator::Equal, 3),
        "!=" => (Operator::Unequal, 3),
        "<" => (Operator::Less, 4),
        "<=" => (Operator::AtMost, 4),
        ">" => (Operator::Greater, 4),
        ">=" => (Operator::AtLeast, 4),
        "+" => (Operator::Add, 5),
        "-" => (Operator::Subtract, 5),
        "*" => (Operator::Multiply, 6),
        "/" => (Operator::Divide, 6),
        "%" => (Operator::Remainder, 6),
        _ => return None,
    })
}

/// `#RRGGBB` or `#RRGGBBAA`, or either with one digit a part.
fn color(written: &str) -> Option<u32> {
    let digits = &written[1..];
    let digits: String =
        if digits.len() <= 4 { digits.chars().flat_map(|digit| [digit; 2]).collect() } else { digits.into() };
    let value = u32::from_str_radix(&digits, 16).ok()?;
    match digits.len() {
        6 => Some(value << 8 | 0xff),
        8 => Some(value),
        _ => None,
    }
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Expression> {
        self.nested(|parser| {
            let (start, mut choices) = (parser.span(), Vec::new());
            let mut last = parser.chain(0)?;
            while parser.eat("?") {
                choices.push([last, parser.expression()?]);
                parser.expect(":")?;
                last = parser.chain(0)?;
            }
            if choices.is_empty() {
                return Ok(last);
            }
            Ok(Expression { form: Form::Choice(choices, Box::new(last)), span: parser.since(start) })
        })
    }

    /// Takes the operators that bind more tightly than `level`.
    fn chain(&mut self, level: u8) -> Parsed<Expression> {
        let (start, first, mut rest) = (self.span(), self.unary()?, Vec::new());
        while let Some((operator, tightness)) = operator(self.word(0)).filter(|found| found.1 > level) {
            self.take();
            rest.push((operator, self.nested(|parser| parser.chain(tightness))?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Expression { form: Form::Chain(Box::new(first), rest), span: self.since(start) })
    }

    fn unary(&mut self) -> Parsed<Expression> {
        let (start, word) = (self.span(), self.word(0));
        if !matches!(word, "not" | "-" | "+") {
            let depth = self.depth;
            let read = self.postfix();
            self.depth = depth;
            return read;
        }
        self.take();
        let operand = self.nested(Self::unary)?;
        let form = match word {
            "not" => Form::Not(Box::new(operand)),
            "-" => Form::Negative(Box::new(operand)),
            _ => operand.form,
        };
        Ok(Expression { form, span: self.since(start) })
    }

    fn postfix(&mut self) -> Parsed<Expression> {
        let start = self.span();
        let mut so_far = Expression { form: self.primary()?, span: self.since(start) };
        loop {
            let is_generic =
                matches!(&so_far.form, Form::Member(_, member) if member.text == "new") && self.word(0) == "<";
            let types = self.attempt(|parser| {
                is_generic.then(|| parser.type_arguments(0).filter(|_| parser.word(0) == "(")).flatten()
            });
            if !matches!(self.word(0), "." | "[" | "(") {
                return Ok(so_far);
            }
            self.deepen()?;
            let form = if self.eat(".") {
                if self.kind() != Kind::Name {
                    return Err(self.unexpected("a name"));
                }
                Form::Member(Box::new(so_far), Name { text: self.word(0).to_owned(), span: self.take().span })
            } else if self.eat("[") {
                let bars = self.expression()?;
                self.expect("]")?;
                Form::History(Box::new([so_far, bars]))
            } else {
                self.take();
                let arguments = self.list(")", Self::argument)?;
                Form::Call(Box::new(Call { callee: so_far, types: types.unwrap_or_default(), arguments }))
            };
            so_far = Expression { form, span: self.since(start) };
        }
    }

    fn argument(&mut self) -> Parsed<Argument> {
        let name = (self.is_name(0) && self.word(1) == "=").then(|| self.name()).transpose()?;
        self.at += usize::from(name.is_some());
        Ok(Argument { name, value: self.expression()? })
    }

    fn primary(&mut self) -> Parsed<Form> {
        let (word, span) = (self.word(0), self.span());
        let number = || word.parse::<f64>().ok().filter(|number| number.is_finite()).unwrap_or(f64::NAN);
        let form = match (self.kind(), word) {
            (Kind::Int, _) => Form::Int(number()),
            (Kind::Float, _) => Form::Float(number()),
            (Kind::Text, _) => Form::Text(unquote(word)),
            (Kind::Color, _) => Form::Color(color(word).ok_or_else(|| {
                Mistake::new(span, "This is no colour.").advise("Write six or eight hexadecimal digits, as in #2962FF.")
            })?),
            (_, "true" | "false") => Form::Bool(word == "true"),
            _ if self.is_name(0) => Form::Name(word.to_owned()),
            (_, "(") => {
                self.take();
                let inside = self.expression()?;
                self.expect(")")?;
                return Ok(inside.form);
            }
            (_, "[") => {
                self.take();
                return Ok(Form::Tuple(self.list("]", Self::expression)?));
            }
            _ => return Err(self.unexpected("a value")),
        };
        self.take();
        Ok(form)
    }
}
