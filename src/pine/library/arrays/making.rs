//! New arrays, copies and slices.

use super::access::{STEPS_TO_MAKE, bounds, count, initial, items, locate, new_array};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::heap::Object;
use crate::pine::machine::{Call, Fault, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("array.new<T>(int size = 0, T initial_value = na) -> array<T>", "A new array of any type.", Plain(new)),
    declare("array.new_float(int size = 0, float initial_value = na) -> array<float>", "A new array of floats.", Plain(new)),
    declare("array.new_int(int size = 0, int initial_value = na) -> array<int>", "A new array of ints.", Plain(new)),
    declare("array.new_bool(int size = 0, bool initial_value = na) -> array<bool>", "A new array of bools.", Plain(new)),
    declare("array.new_color(int size = 0, color initial_value = na) -> array<color>", "A new array of colours.", Plain(new)),
    declare("array.new_string(int size = 0, string initial_value = na) -> array<string>", "A new array of texts.", Plain(new)),
    declare("array.new_line(int size = 0, line initial_value = na) -> array<line>", "A new array of lines.", Plain(new)),
    declare("array.new_label(int size = 0, label initial_value = na) -> array<label>", "A new array of labels.", Plain(new)),
    declare("array.new_box(int size = 0, box initial_value = na) -> array<box>", "A new array of boxes.", Plain(new)),
    declare("array.new_linefill(int size = 0, linefill initial_value = na) -> array<linefill>", "A new array of linefills.", Plain(new)),
    declare("array.new_table(int size = 0, table initial_value = na) -> array<table>", "A new array of tables.", Plain(new)),
    declare("array.from(T arg0, ...T arg1) -> array<T>", "A new array of the arguments.", Plain(from)),
    declare("array.copy(array<T> id) -> array<T>", "A new array of the same items. Objects are shared, not copied.",
        Plain(|call| new_array(call, items(call.heap, call.number(0))?.to_vec()))),
    declare("array.slice(array<T> id, int index_from = 0, int index_to = na) -> array<T>",
        "A window on the items from one index up to another. A change to either array shows in both.", Plain(slice)),
];

pub fn new(call: &mut Call) -> Ran {
    let value = initial(call, &call.site.result, call.number(1));
    new_array(call, vec![value; count(call, 0, "size of an array")?])
}

fn from(call: &mut Call) -> Ran {
    new_array(call, call.rest(0).map(|value| initial(call, &call.site.result, value)).collect())
}

/// A slice of a slice looks straight at the array that holds the items, so no chain of them can grow.
fn slice(call: &mut Call) -> Ran {
    let (of, whole) = locate(call.heap, call.number(0))?;
    let part = bounds(call, 1, whole.len())?;
    if part.start > part.end {
        return Err(Fault::new(format!("A slice cannot start at index {} and end at {}.", part.start, part.end)));
    }
    call.steps.spend(STEPS_TO_MAKE)?;
    call.heap.add(Object::Slice { of, from: whole.start + part.start, len: part.len() })
}
