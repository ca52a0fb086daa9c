//! Which values Pine calls simple although each bar works them out, such as that of an `if` on an input. That chooses
//! between the two meanings of the old `rsi`, and tells which lengths old versions let change.

use super::checker::Checker;
use super::value::{Given, Value, When};
use crate::pine::machine::Type;

impl Checker<'_> {
    pub fn is_simple(&self, value: &Value) -> bool {
        value.when < When::EachBar || self.simple.get(&value.register) == Some(&true)
    }

    /// A register is simple as long as all that is written to it is.
    pub fn note_simple(&mut self, register: u32, is_simple: bool) {
        *self.simple.entry(register).or_insert(true) &= is_simple;
    }

    /// For a value that depends on nothing but `operands`.
    pub fn derived<'v>(&mut self, value: Value, operands: impl IntoIterator<Item = &'v Value>) -> Value {
        if value.when == When::EachBar && operands.into_iter().all(|operand| self.is_simple(operand)) {
            self.note_simple(value.register, true);
        }
        value
    }

    /// Whether what follows runs depends on the bar, so the variables so far are no longer simple if it changes them.
    pub fn depend_on_bar(&mut self) {
        self.outside = self.program.registers.len() as u32;
    }

    /// A series of ints is no length to the old `rsi`, and so is taken as a float.
    pub fn choose_old_rsi(&self, given: &mut [Given]) {
        for argument in given.iter_mut().filter(|given| given.value.kind == Type::Int && !self.is_simple(&given.value))
        {
            argument.value.kind = Type::Float;
        }
    }
}
