//! The types of values.

use super::drawn::Drawn;
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Int,
    Float,
    Bool,
    Color,
    Text,
    Plot,
    Hline,
    Drawn(Drawn),
    Array(Arc<Type>),
    Matrix(Arc<Type>),
    Map(Arc<[Type; 2]>),
    /// One of the script's own, by its name.
    Object(Arc<str>),
    Enum(Arc<Enum>),
    Tuple(Arc<[Type]>),
    /// A bare `na`, which fits anywhere.
    Na,
    /// What gives no value.
    Void,
    /// What a mistake gives. It fits anywhere too, so that one mistake is reported once.
    Unknown,
}

#[derive(Debug, PartialEq)]
pub struct Enum {
    pub name: String,
    /// Each with its title.
    pub members: Vec<(String, String)>,
}

impl Type {
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Int | Self::Float)
    }

    pub fn is_open(&self) -> bool {
        matches!(self, Self::Na | Self::Unknown)
    }

    /// Whether its values are handles.
    pub fn is_on_heap(&self) -> bool {
        matches!(self, Self::Text | Self::Array(_) | Self::Matrix(_) | Self::Map(_) | Self::Object(_) | Self::Drawn(_))
    }

    /// Whether a value can be changed through any variable that has it.
    pub fn is_shared(&self) -> bool {
        matches!(self, Self::Array(_) | Self::Matrix(_) | Self::Map(_) | Self::Object(_) | Self::Drawn(_))
    }

    /// What an array or a matrix holds, or a map's values.
    pub fn item(&self) -> &Self {
        match self {
            Self::Array(item) | Self::Matrix(item) => item,
            Self::Map(pair) => &pair[1],
            _ => &Self::Unknown,
        }
    }

    /// The type that has the values of both.
    pub fn join(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            _ if self == other => Some(self.clone()),
            (Self::Unknown, _) | (_, Self::Unknown) => Some(Self::Unknown),
            (Self::Void | Self::Tuple(_), _) | (_, Self::Void | Self::Tuple(_)) => None,
            (Self::Na, known) | (known, Self::Na) => Some(known.clone()),
            _ => (self.is_number() && other.is_number()).then_some(Self::Float),
        }
    }

    /// "an int", "a float".
    pub fn with_article(&self) -> String {
        match self.to_string() {
            _ if *self == Self::Void => "no value".to_owned(),
            _ if *self == Self::Na => "na".to_owned(),
            name if name.starts_with('[') => format!("a tuple {name}"),
            name if name.to_lowercase().starts_with(['a', 'e', 'i', 'o']) => format!("an {name}"),
            name => format!("a {name}"),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Color => "color",
            Self::Text => "string",
            Self::Plot => "plot",
            Self::Hline => "hline",
            Self::Drawn(kind) => kind.name(),
            Self::Array(item) => return write!(out, "array<{item}>"),
            Self::Matrix(item) => return write!(out, "matrix<{item}>"),
            Self::Map(pair) => return write!(out, "map<{}, {}>", pair[0], pair[1]),
            Self::Object(name) => name,
            Self::Enum(own) => &own.name,
            Self::Tuple(parts) => {
                return write!(out, "[{}]", parts.iter().map(Self::to_string).collect::<Vec<_>>().join(", "));
            }
            Self::Na | Self::Unknown => "na",
            Self::Void => "void",
        })
    }
}
