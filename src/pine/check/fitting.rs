//! Whether a value fits where a type is asked for, and which parameter each argument is.

use super::value::Given;
use crate::pine::library::signature::Pattern;
use crate::pine::machine::Type;
use std::sync::Arc;

/// How far a value is from a type; `None` if it does not fit. The overload that is nearest is taken.
pub fn distance(from: &Type, to: &Type, version: u8) -> Option<u32> {
    Some(match (from, to) {
        (Type::Void | Type::Tuple(_), _) => return None,
        _ if from == to => 0,
        (Type::Na | Type::Unknown, _) | (_, Type::Na | Type::Unknown) | (Type::Int, Type::Float) => 1,
        (Type::Float, Type::Int) => 8,
        (Type::Int | Type::Float, Type::Bool) if version <= 5 => 16,
        (Type::Bool, Type::Int | Type::Float) if version <= 4 => 16,
        (Type::Array(from), Type::Array(to)) | (Type::Matrix(from), Type::Matrix(to)) => {
            return (from.is_open() || to.is_open() || from.is_number() && to.is_number()).then_some(4);
        }
        (Type::Map(from), Type::Map(to)) if from.iter().chain(&**to).any(Type::is_open) => 4,
        _ => return None,
    })
}

/// What `T`, `K`, `V` and `N` stand for in one call, and whether a collection or angle brackets have settled it.
#[derive(Default)]
pub struct Bindings(pub Vec<(char, Type, bool)>);

impl Bindings {
    pub fn fit(&mut self, pattern: &Pattern, kind: &Type, version: u8) -> Option<u32> {
        match (pattern, kind) {
            (_, Type::Void) => None,
            (Pattern::Any, _) => Some(2),
            (Pattern::Exact(wanted), _) => distance(kind, wanted, version),
            (Pattern::Open(letter), _) => self.open(*letter, kind, false, version),
            (_, Type::Na | Type::Unknown) => Some(1),
            (Pattern::Array(item), Type::Array(own)) | (Pattern::Matrix(item), Type::Matrix(own)) => {
                self.item(item, own, version)
            }
            (Pattern::Map(items), Type::Map(own)) => {
                Some(self.item(&items[0], &own[0], version)? + self.item(&items[1], &own[1], version)?)
            }
            // The list of an input's options.
            (Pattern::Array(item), Type::Tuple(parts)) => {
                parts.iter().try_fold(0, |most, part| Some(self.fit(item, part, version)?.max(most)))
            }
            _ => None,
        }
    }

    fn item(&mut self, pattern: &Pattern, kind: &Type, version: u8) -> Option<u32> {
        match pattern {
            Pattern::Open(letter) => self.open(*letter, kind, true, version.max(6)),
            _ => self.fit(pattern, kind, version.max(6)),
        }
    }

    fn open(&mut self, letter: char, kind: &Type, settles: bool, version: u8) -> Option<u32> {
        let (kind, extra) = match (letter, kind) {
            (_, Type::Tuple(_)) => return None,
            ('N', Type::Bool) if version <= 4 => (&Type::Int, 16),
            ('N', Type::Na) => (&Type::Float, 1),
            ('N', _) if !kind.is_number() && !kind.is_open() => return None,
            _ => (kind, 0),
        };
        match self.0.iter_mut().find(|bound| bound.0 == letter) {
            None => self.0.push((letter, kind.clone(), settles && !kind.is_open())),
            Some((_, bound, true)) if letter != 'N' => return distance(kind, bound, version),
            Some((_, bound, _)) => *bound = loosely_joined(bound, kind, version)?,
        }
        Some(extra)
    }

    pub fn resolve(&self, pattern: &Pattern) -> Type {
        match pattern {
            Pattern::Exact(kind) => kind.clone(),
            Pattern::Any => Type::Unknown,
            Pattern::Open(letter) => {
                self.0.iter().find(|bound| bound.0 == *letter).map_or(Type::Na, |bound| bound.1.clone())
            }
            Pattern::Array(item) => Type::Array(Arc::new(self.resolve(item))),
            Pattern::Matrix(item) => Type::Matrix(Arc::new(self.resolve(item))),
            Pattern::Map(items) => Type::Map(Arc::new([self.resolve(&items[0]), self.resolve(&items[1])])),
            Pattern::Tuple(parts) => Type::Tuple(parts.iter().map(|part| self.resolve(part)).collect()),
        }
    }
}

/// Before version 6, a bool and a number can be the two sides of one choice.
pub fn loosely_joined(a: &Type, b: &Type, version: u8) -> Option<Type> {
    a.join(b).or_else(|| match (a, b) {
        (Type::Bool, number) | (number, Type::Bool) if number.is_number() && version <= 5 => {
            Some(if version == 5 { Type::Bool } else { number.clone() })
        }
        (Type::Array(_) | Type::Matrix(_) | Type::Map(_), _) => distance(a, b, version).map(|_| a.clone()),
        _ => None,
    })
}

/// Why a call does not fit. The numbers are places among its arguments, or for `Absent` among the parameters.
#[derive(Clone, Debug)]
pub enum Misfit {
    TooMany(usize),
    UnknownName(usize),
    Twice(usize),
    Absent(usize),
    /// With the place of the parameter, and what it takes.
    Type(usize, usize, String),
}

impl Misfit {
    /// Of several overloads, the one that came furthest explains the call.
    pub fn progress(&self) -> usize {
        match self {
            Self::TooMany(_) | Self::UnknownName(_) | Self::Twice(_) => 0,
            Self::Absent(_) => 1,
            Self::Type(argument, ..) => 2 + argument,
        }
    }
}

/// The place of the argument for each of `count` parameters, and then of any further ones. Before version 6 a
/// parameter may be given again, and keeps its first value.
pub fn arrange(
    given: &[Given],
    count: usize,
    takes_rest: bool,
    version: u8,
    named: impl Fn(&str) -> Option<usize>,
) -> Result<Vec<Option<usize>>, Misfit> {
    let mut places = vec![None; count];
    for (place, argument) in given.iter().enumerate() {
        let parameter = match argument.name {
            Some(name) => named(name).ok_or(Misfit::UnknownName(place))?,
            None if place < count => place,
            None if takes_rest => {
                places.push(Some(place));
                continue;
            }
            None => return Err(Misfit::TooMany(place)),
        };
        if *places[parameter].get_or_insert(place) != place && version >= 6 {
            return Err(Misfit::Twice(place));
        }
    }
    Ok(places)
}
