//! Finds statements and blocks in the layout of the lines. Four spaces or a tab open a block, and any other
//! indentation wraps the line before.

use super::token::{Kind, Token, tokens};
use super::{Mistake, Span};

/// A line that ends with one of these cannot be complete.
const UNFINISHED: [&str; 18] =
    ["+", "-", "*", "/", "%", "?", ":", "==", "!=", "<=", ">=", "<", "=", ":=", "and", "or", "not", ">"];
/// No statement starts with one of these.
const CONTINUING: [&str; 8] = ["?", ":", "*", "/", "and", "or", ",", "."];

/// For each token, whether it is a bracket that has its partner.
fn paired(all: &[Token], source: &str, mistakes: &mut Vec<Mistake>) -> Vec<bool> {
    let (mut paired, mut open) = (vec![false; all.len()], Vec::new());
    for (place, token) in all.iter().enumerate() {
        match token.kind {
            Kind::Open => open.push(place),
            Kind::Close => open.pop().into_iter().for_each(|other| (paired[other], paired[place]) = (true, true)),
            _ => {}
        }
    }
    mistakes.extend(open.first().map(|&place| {
        let bracket = all[place].span.of(source);
        let advice = format!("Add its “{}”.", if bracket == "(" { ')' } else { ']' });
        Mistake::new(all[place].span, format!("This “{bracket}” is never closed.")).help(advice)
    }));
    paired
}

/// The tokens without comments and line ends, and with `Next` after each line, `Indent`, `Dedent` and `End`.
pub fn arrange(source: &str, mistakes: &mut Vec<Mistake>) -> Vec<Token> {
    let all: Vec<Token> = tokens(source).filter(|token| token.kind != Kind::Comment).collect();
    let paired = paired(&all, source, mistakes);
    let (mut out, mut levels, mut brackets) = (Vec::<Token>::with_capacity(all.len()), vec![0], 0);
    let mut line_start = Some(0);
    for (token, is_paired) in all.into_iter().zip(paired) {
        if token.kind == Kind::LineEnd {
            line_start = Some(token.span.end);
            continue;
        }
        if let Some((start, &last)) = line_start.take().zip(out.last()).filter(|_| brackets == 0) {
            let margin = Span { start, end: token.span.start }.of(source);
            let width = |space| match space {
                '\t' => 4,
                '\u{200b}'..='\u{200f}' | '\u{feff}' => 0,
                _ => 1,
            };
            let (indent, before): (usize, _) = (margin.chars().map(width).sum(), last.span.of(source));
            let is_deeper = indent > levels[levels.len() - 1];
            let wraps = indent % 4 != 0
                || (UNFINISHED.contains(&before) || before == ",") && is_deeper
                || CONTINUING.contains(&token.span.of(source));
            if !wraps {
                let mark = |kind| Token { kind, span: Span { start: last.span.end, end: last.span.end } };
                out.push(mark(Kind::Next));
                while levels.pop_if(|level| *level > indent).is_some() {
                    out.push(mark(Kind::Dedent));
                }
                if indent > levels[levels.len() - 1] {
                    levels.push(indent);
                    out.push(Token { kind: Kind::Indent, span: token.span });
                }
            }
        }
        if is_paired {
            brackets += if token.kind == Kind::Open { 1 } else { -1 };
        }
        out.push(token);
    }
    let end = out.last().map_or(0, |last| last.span.end);
    let ending = [Kind::Next].into_iter().chain(levels[1..].iter().map(|_| Kind::Dedent)).chain([Kind::End]);
    out.extend(ending.map(|kind| Token { kind, span: Span { start: end, end } }));
    out
}
