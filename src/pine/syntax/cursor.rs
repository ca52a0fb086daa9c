//! The parser's place among the tokens.

use super::token::{Kind, Token};
use super::tree::{Name, TypeName};
use super::{Mistake, Span};
use crate::pine::limits;
use crate::text::excerpt;
use foldhash::HashMap;

pub type Parsed<T> = Result<T, Box<Mistake>>;

/// Words that no version lets a script use as a name.
fn is_reserved(word: &str) -> bool {
    matches!(word, "and" | "or" | "not" | "if" | "else" | "for" | "true" | "false" | "break" | "continue")
}

pub struct Parser<'a> {
    pub source: &'a str,
    /// They end with `End`.
    pub tokens: Vec<Token>,
    /// The text of each.
    pub words: Vec<&'a str>,
    pub at: usize,
    pub depth: usize,
    pub in_function: bool,
    pub assignments: HashMap<String, Vec<(u32, bool)>>,
    pub mistakes: Vec<Mistake>,
}

impl<'a> Parser<'a> {
    pub fn ahead(&self, count: usize) -> Token {
        self.tokens[(self.at + count).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.ahead(0).kind
    }

    pub fn span(&self) -> Span {
        self.ahead(0).span
    }

    #[inline(always)]
    pub fn word(&self, count: usize) -> &'a str {
        self.words.get(self.at + count).or(self.words.last()).copied().unwrap_or_default()
    }

    /// From `start` to the last token that was read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    pub fn take(&mut self) -> Token {
        let token = self.ahead(0);
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    #[inline(always)]
    pub fn eat(&mut self, word: &str) -> bool {
        let is_there = self.word(0) == word;
        self.at += usize::from(is_there);
        is_there
    }

    pub fn eat_kind(&mut self, kind: Kind) -> bool {
        let is_there = self.kind() == kind;
        self.at += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { Err(self.unexpected(&format!("“{word}”"))) }
    }

    pub fn unexpected(&self, wanted: &str) -> Box<Mistake> {
        let (word, span) = (self.word(0), self.span());
        let wrong = |found: &str| Mistake::new(span, format!("Expected {wanted}, but found {found}."));
        let starts_a_line =
            self.source[..span.start as usize].trim_end_matches([' ', '\t', '\u{a0}']).ends_with(['\n', '\r']);
        Box::new(match (self.kind(), word) {
            (Kind::Stray, _) if word.starts_with(['"', '\'']) => {
                Mistake::new(span, "This text is never closed.").advise("End it with the quote that it starts with.")
            }
            (Kind::Stray, _) => {
                Mistake::new(span, format!("Pine has no “{}”.", excerpt(word, 10))).advise(match word {
                    "&" | "|" | "!" => "Write and, or and not.",
                    "{" | "}" | ";" => "A block is indented by four spaces, and a statement ends with its line.",
                    "^" => "For a power, use math.pow.",
                    "“" | "”" | "‘" | "’" => "Use straight quotes.",
                    _ => "Remove it, or start a comment with //.",
                })
            }
            (Kind::Indent, _) => Mistake::new(span, "This line is indented, but no block starts here.")
                .advise("To wrap a long line, indent the rest by a number of spaces that is not a multiple of four."),
            (Kind::Next | Kind::Dedent | Kind::End, _) => wrong("the end of the line"),
            (_, "=") => wrong("“=”").advise("To compare two values, write ==."),
            _ if starts_a_line => wrong(&format!("“{}”", excerpt(word, 30)))
                .advise("This line counts as the rest of the one before. A block is indented by four spaces or a tab."),
            _ => wrong(&format!("“{}”", excerpt(word, 30))),
        })
    }

    pub fn is_name(&self, count: usize) -> bool {
        self.ahead(count).kind == Kind::Name && !is_reserved(self.word(count))
    }

    pub fn name(&mut self) -> Parsed<Name> {
        if !self.is_name(0) {
            return Err(self.unexpected("a name"));
        }
        Ok(Name { text: self.word(0).to_owned(), span: self.take().span })
    }

    pub fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= limits::NESTING {
            return Ok(());
        }
        let message = format!("This goes past the limit on nesting, {} levels.", limits::NESTING);
        Err(Box::new(Mistake::new(self.span(), message).advise("Give some of its parts variables of their own.")))
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let read = self.deepen().and_then(|()| read(self));
        self.depth = depth;
        read
    }

    /// Goes back if `read` finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let at = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = at;
        }
        found
    }

    /// Items with commas between them, up to and with the closing word.
    pub fn list<T>(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(",") && self.word(0) != close {
                return Err(self.unexpected(&format!("“,” or “{close}”")));
            }
        }
        Ok(items)
    }

    /// It may move on without finding one, so call it in an `attempt`.
    pub fn type_name(&mut self, depth: usize) -> Option<TypeName> {
        (self.is_name(0) && depth < 4).then_some(())?;
        let mut name = self.name().ok()?;
        while self.word(0) == "." && self.is_name(1) {
            name.text += &format!(".{}", self.word(1));
            self.at += 2;
            name.span = self.since(name.span);
        }
        let of = if self.word(0) == "<" { self.type_arguments(depth + 1)? } else { Vec::new() };
        if self.word(0) == "[" && self.word(1) == "]" {
            self.at += 2;
            let array = Name { text: "array".to_owned(), span: self.since(name.span) };
            return Some(TypeName { name: array, of: vec![TypeName { name, of }] });
        }
        Some(TypeName { name, of })
    }

    pub fn type_arguments(&mut self, depth: usize) -> Option<Vec<TypeName>> {
        self.eat("<").then_some(())?;
        let mut types = vec![self.type_name(depth)?];
        while self.eat(",") {
            types.push(self.type_name(depth)?);
        }
        self.eat(">").then_some(types)
    }

    /// A name, after its type if it has one.
    pub fn typed_name(&mut self) -> Option<(Option<TypeName>, Name)> {
        if matches!(self.word(0), "const" | "simple" | "series") && self.is_name(1) {
            self.at += 1;
        }
        let kind = self.attempt(|parser| parser.type_name(0).filter(|_| parser.is_name(0)));
        self.is_name(0).then_some(())?;
        Some((kind, self.name().ok()?))
    }
}
