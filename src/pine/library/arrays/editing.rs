//! Reading, changing, adding and removing an array's items.

use super::access::{MOVED_A_STEP, bounds, index, items, items_mut, scan, splice};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::limits;
use crate::pine::machine::heap::Object;
use crate::pine::machine::{Call, Fault, NA, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("array.size(array<T> id) -> int", "How many items it has.", Plain(|call| Ok(size(call)? as f64))),
    declare("array.get(array<T> id, int index) -> T",
        "The item at an index, from 0. From version 6, -1 is the last. An index of na gives na.", Plain(get)),
    declare("array.first(array<T> id) -> T", "The first item.",
        Plain(|call| items(call.heap, call.number(0))?.first().copied().ok_or_else(|| empty("first")))),
    declare("array.last(array<T> id) -> T", "The last item.",
        Plain(|call| items(call.heap, call.number(0))?.last().copied().ok_or_else(|| empty("last")))),
    declare("array.set(array<T> id, int index, T value)", "Replaces the item at an index.", Plain(set)),
    declare("array.fill(array<T> id, T value, int index_from = 0, int index_to = na)",
        "Replaces all items, or those from one index up to another.", Plain(fill)),
    declare("array.push(array<T> id, T value)", "Adds an item at the end.", Plain(push)),
    declare("array.unshift(array<T> id, T value)", "Adds an item at the start.", Plain(|call| add(call, 0, 1))),
    declare("array.insert(array<T> id, int index, T value)", "Adds an item before the one at an index.", Plain(insert)),
    declare("array.concat(array<T> id1, array<T> id2) -> array<T>",
        "Adds the second array's items to the end of the first, and gives the first.", Plain(concat)),
    declare("array.pop(array<T> id) -> T", "Removes the last item, and gives it.",
        Plain(|call| take(call, size(call)?.checked_sub(1).ok_or_else(|| empty("pop"))?))),
    declare("array.shift(array<T> id) -> T", "Removes the first item, and gives it.",
        Plain(|call| if size(call)? == 0 { Err(empty("shift")) } else { take(call, 0) })),
    declare("array.remove(array<T> id, int index) -> T", "Removes the item at an index, and gives it.",
        Plain(|call| index(call, size(call)?, 0)?.map_or(Ok(NA), |place| take(call, place)))),
    declare("array.clear(array<T> id)", "Removes all items.", Plain(|call| splice(call, 0..size(call)?, &[]).map(|()| NA))),
    declare("array.reverse(array<T> id)", "Turns the order of the items round.", Plain(reverse)),
];

#[cold]
fn empty(function: &str) -> Fault {
    Fault::new(format!("array.{function} needs an item, and this array is empty. Test array.size first."))
}

#[inline]
fn size(call: &Call) -> Ran<usize> {
    Ok(items(call.heap, call.number(0))?.len())
}

fn get(call: &mut Call) -> Ran {
    let (items, place) = (items(call.heap, call.number(0))?, call.number(1));
    match items.get(place as u32 as usize) {
        Some(&item) if place >= 0.0 => Ok(item),
        _ => Ok(index(call, items.len(), 0)?.map_or(NA, |place| items[place])),
    }
}

fn set(call: &mut Call) -> Ran {
    let (array, place, value) = (call.number(0), call.number(1), call.number(2));
    if let Some(Object::Array(items)) = call.heap.get_mut(array)
        && place >= 0.0
        && let Some(item) = items.get_mut(place as u32 as usize)
    {
        *item = value;
    } else if let Some(place) = index(call, size(call)?, 0)? {
        items_mut(call.heap, array)?[place] = value;
    }
    Ok(NA)
}

fn fill(call: &mut Call) -> Ran {
    let (array, value, part) = (call.number(0), call.number(1), bounds(call, 2, size(call)?)?);
    call.steps.spend(part.len() / MOVED_A_STEP)?;
    items_mut(call.heap, array)?.get_mut(part).unwrap_or_default().fill(value);
    Ok(NA)
}

fn push(call: &mut Call) -> Ran {
    let (array, value) = (call.number(0), call.number(1));
    match call.heap.get_mut(array) {
        Some(Object::Array(items)) if items.len() < limits::ITEMS => items.push(value),
        _ => return add(call, size(call)?, 1),
    }
    call.heap.grew(1);
    Ok(NA)
}

fn insert(call: &mut Call) -> Ran {
    let size = size(call)?;
    add(call, index(call, size, 1)?.unwrap_or(size), 2)
}

#[inline]
fn add(call: &mut Call, place: usize, argument: usize) -> Ran {
    let (array, value) = (call.number(0), call.number(argument));
    match call.heap.get_mut(array) {
        Some(Object::Array(items)) if items.len() < limits::ITEMS => {
            call.steps.spend((items.len() - place) / MOVED_A_STEP)?;
            items.insert(place, value);
            call.heap.grew(1);
        }
        _ => splice(call, place..place, &[value])?,
    }
    Ok(NA)
}

#[inline]
fn take(call: &mut Call, place: usize) -> Ran {
    let array = call.number(0);
    if let Some(Object::Array(items)) = call.heap.get_mut(array) {
        call.steps.spend((items.len() - place) / MOVED_A_STEP)?;
        return Ok(items.remove(place));
    }
    let item = items(call.heap, array)?[place];
    splice(call, place..place + 1, &[]).map(|()| item)
}

fn concat(call: &mut Call) -> Ran {
    let (size, more) = (size(call)?, scan(call, 1)?.to_vec());
    splice(call, size..size, &more).map(|()| call.number(0))
}

fn reverse(call: &mut Call) -> Ran {
    let array = call.number(0);
    call.steps.spend(size(call)? / 4)?;
    items_mut(call.heap, array)?.reverse();
    Ok(NA)
}
