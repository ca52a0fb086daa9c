//! An array as one text.

use super::values::write_value;
use crate::pine::library::arrays::items;
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("array.join(array<T> id, string separator = \"\") -> string",
        "The items as str.tostring writes them, with a separator between them.", Plain(join)),
];

fn join(call: &mut Call) -> Ran {
    let (mut joined, mut steps) = (String::new(), 0);
    for (place, &item) in items(call.heap, call.number(0))?.iter().enumerate() {
        joined.push_str(if place > 0 { call.text(1) } else { "" });
        steps += write_value(call.heap, item, call.type_of(0).item(), &mut joined)?;
    }
    call.steps.spend(steps)?;
    call.new_text(&joined)
}
