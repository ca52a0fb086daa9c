//! Reads the signatures that built-ins are declared with.

use crate::pine::machine::Type;
use crate::pine::machine::drawn::{Drawn, POINT};

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Exact(Type),
    Any,
    /// `T`, `K`, `V` or `N`.
    Open(char),
    Array(Box<Pattern>),
    Matrix(Box<Pattern>),
    Map(Box<[Pattern; 2]>),
    Tuple(Vec<Pattern>),
}

#[derive(Debug)]
pub struct Parameter {
    /// As it is declared.
    #[cfg(any(page, test))]
    pub written: &'static str,
    /// The present one first.
    pub names: Vec<&'static str>,
    pub pattern: Pattern,
    pub default: Option<&'static str>,
}

#[derive(Debug)]
pub struct Signature {
    /// What angle brackets after the name settle, in order.
    pub open: Vec<char>,
    pub parameters: Vec<Parameter>,
    /// The last parameter takes all further arguments.
    pub takes_rest: bool,
    pub result: Pattern,
}

/// At the commas that are in no brackets or quotes.
fn split(list: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut is_quoted) = (0, false);
    let is_cut = move |letter: char| {
        is_quoted ^= letter == '"';
        depth += if is_quoted { 0 } else { i32::from(letter == '<') - i32::from(letter == '>') };
        letter == ',' && depth == 0 && !is_quoted
    };
    list.split(is_cut).map(str::trim).filter(|part| !part.is_empty())
}

/// One that is wrong is a bug, which the library's tests meet as a panic.
fn pattern(written: &str) -> Pattern {
    let (name, inside) =
        written.split_once(['<', '[']).map_or((written, ""), |(name, rest)| (name, &rest[..rest.len() - 1]));
    let mut inside = split(inside).map(pattern);
    let mut next = || inside.next().unwrap_or_else(|| panic!("{written} lacks a type"));
    Pattern::Exact(match name {
        "int" => Type::Int,
        "float" => Type::Float,
        "bool" => Type::Bool,
        "color" => Type::Color,
        "string" => Type::Text,
        "plot" => Type::Plot,
        "hline" => Type::Hline,
        "na" => Type::Na,
        "void" => Type::Void,
        "any" => return Pattern::Any,
        "T" | "K" | "V" | "N" => return Pattern::Open(char::from(name.as_bytes()[0])),
        "array" => return Pattern::Array(Box::new(next())),
        "matrix" => return Pattern::Matrix(Box::new(next())),
        "map" => return Pattern::Map(Box::new([next(), next()])),
        "" => return Pattern::Tuple(inside.collect()),
        POINT => Type::Object(POINT.into()),
        _ => Type::Drawn(Drawn::named(name).unwrap_or_else(|| panic!("{written} is no type"))),
    })
}

impl Signature {
    pub fn read(written: &'static str) -> Self {
        let (head, result) = written.rsplit_once(" -> ").unwrap_or((written, "void"));
        let (name, list) = head.split_once('(').map_or((head, ""), |(name, rest)| (name, &rest[..rest.len() - 1]));
        let parameter = |written: &'static str| {
            let (typed, default) =
                written.split_once(" = ").map_or((written, None), |(typed, default)| (typed, Some(default)));
            let (kind, names) =
                typed.trim_start_matches("...").rsplit_once(' ').unwrap_or_else(|| panic!("{written} has no type"));
            Parameter {
                #[cfg(any(page, test))]
                written,
                names: names.split('|').collect(),
                pattern: pattern(kind),
                default,
            }
        };
        Self {
            open: name.split_once('<').map_or("", |(_, open)| open).chars().filter(char::is_ascii_uppercase).collect(),
            parameters: split(list).map(parameter).collect(),
            takes_rest: list.contains("..."),
            result: pattern(result),
        }
    }
}
