//! The words, numbers and signs of a script. Keywords are names here, because most are one in only some versions.

use super::Span;
use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\u{b}\u{c}\u{a0}\u{2000}-\u{200f}\u{2028}\u{2029}\u{202f}\u{205f}\u{3000}\u{feff}]+")]
pub enum Kind {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9]+")]
    Int,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+")]
    Float,
    #[regex(r"#[0-9A-Za-z]*")]
    Color,
    #[regex(r#"["']"#, text)]
    Text,
    #[token("//", comment)]
    Comment,
    #[regex(r"\r\n|\r|\n")]
    LineEnd,
    #[regex(r"[(\[]")]
    Open,
    #[regex(r"[)\]]")]
    Close,
    #[regex(r"[-+*/%<>=!:]=|=>|[-+*/%<>=?:,.]")]
    Sign,
    /// What is none of those, such as a text without its closing quote.
    Stray,
    /// These four come from the layout of the lines.
    Next,
    Indent,
    Dedent,
    End,
}

fn comment(lexer: &mut Lexer<Kind>) {
    lexer.bump(lexer.remainder().find(['\r', '\n']).unwrap_or(lexer.remainder().len()));
}

/// Reads to the closing quote. A text goes on over a line's end only if the next line is indented.
fn text(lexer: &mut Lexer<Kind>) -> bool {
    let (quote, rest) = (lexer.slice(), lexer.remainder());
    if let Some(end) = rest.strip_prefix(&quote.repeat(2)).and_then(|inside| inside.find(&quote.repeat(3))) {
        lexer.bump(end + 5);
        return true;
    }
    let mut letters = rest.char_indices();
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' => _ = letters.next(),
            '\r' | '\n' if !rest[at + 1..].trim_start_matches(['\r', '\n']).starts_with([' ', '\t', '\u{a0}']) => break,
            _ if quote.starts_with(letter) => {
                lexer.bump(at + 1);
                return true;
            }
            _ => {}
        }
    }
    lexer
        .bump(letters.offset().min(rest.len()).min(rest[..letters.offset()].rfind(['\r', '\n']).unwrap_or(usize::MAX)));
    false
}

/// What a text stands for, without its quotes.
pub fn unquote(written: &str) -> String {
    let is_long = written.len() >= 6 && (written.starts_with("\"\"\"") || written.starts_with("'''"));
    let quotes = if is_long { 3 } else { 1 };
    let (mut letters, mut text) = (written[quotes..written.len() - quotes].chars().peekable(), String::new());
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => text.extend(letters.next().map(|escaped| match escaped {
                'n' => '\n',
                't' => '\t',
                other => other,
            })),
            '\r' if is_long => {}
            '\r' | '\n' if !is_long => {
                while letters.next_if(|next| next.is_whitespace()).is_some() {}
                text.push(' ');
            }
            _ => text.push(letter),
        }
    }
    text
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub fn tokens(source: &str) -> impl Iterator<Item = Token> + '_ {
    Kind::lexer(source).spanned().map(|(kind, bytes)| Token {
        kind: kind.unwrap_or(Kind::Stray),
        span: Span { start: bytes.start as u32, end: bytes.end as u32 },
    })
}

/// What follows `//@version=`, and where that comment is.
pub fn version_of(source: &str) -> Option<(&str, Span)> {
    tokens(source).filter(|token| token.kind == Kind::Comment).find_map(|Token { span, .. }| {
        let number = span.of(source)[2..].trim_start().strip_prefix("@version")?.trim_start().strip_prefix('=')?.trim();
        Some((number.split(|c: char| !c.is_ascii_alphanumeric()).next()?, span))
    })
}
