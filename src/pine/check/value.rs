//! What the checker knows of a value.

use crate::pine::machine::Type;
use crate::pine::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum When {
    /// It is in its register already.
    Constant,
    /// The setup works it out.
    Steady,
    EachBar,
}

#[derive(Clone, Debug)]
pub struct Value {
    pub register: u32,
    pub kind: Type,
    pub when: When,
    /// The register is that of a variable which is given new values, so whoever keeps this one must copy it.
    pub shifts: bool,
    /// The last instruction made it, and nothing else has it, so that may write elsewhere instead.
    pub is_fresh: bool,
    /// A tuple's.
    pub parts: Vec<Value>,
}

impl Value {
    pub fn new(register: u32, kind: Type, when: When) -> Self {
        Self { register, kind, when, shifts: false, is_fresh: false, parts: Vec::new() }
    }

    pub fn void() -> Self {
        Self::new(NA_REGISTER, Type::Void, When::EachBar)
    }

    pub fn unknown() -> Self {
        Self::new(NA_REGISTER, Type::Unknown, When::Constant)
    }

    pub fn tuple(parts: Vec<Self>) -> Self {
        let kind = Type::Tuple(parts.iter().map(|part| part.kind.clone()).collect());
        Self { parts, ..Self::new(NA_REGISTER, kind, When::EachBar) }
    }

    pub fn typed(self, kind: Type) -> Self {
        Self { kind, ..self }
    }
}

/// The first registers always hold these.
pub const NA_REGISTER: u32 = 0;
pub const ZERO_REGISTER: u32 = 1;

/// An argument of a call, worked out.
#[derive(Clone)]
pub struct Given<'a> {
    pub name: Option<&'a str>,
    pub value: Value,
    pub span: Span,
    /// The built-in variable that it is, if it is no more than one.
    pub word: Option<&'a str>,
    /// The places of those that work it out on each bar.
    pub instructions: std::ops::Range<usize>,
}
