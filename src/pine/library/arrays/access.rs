//! The items of an array, whether it holds them or is a slice of one that does.

use crate::pine::machine::heap::{Object, check_items};
use crate::pine::machine::{Call, Fault, Heap, Ran, Type};
use std::ops::Range;

/// So many items are copied or moved for one step.
pub const MOVED_A_STEP: usize = 16;
/// What making a collection is counted as, beside its items.
pub const STEPS_TO_MAKE: usize = 12;

#[cold]
pub fn absent(noun: &str) -> Fault {
    Fault::new(format!("This {noun} is na. Make it with {noun}.new, or test it with na() first."))
}

#[cold]
pub fn outside(index: f64, size: usize) -> Fault {
    let advice =
        if size == 0 { "Test array.size first.".to_owned() } else { format!("Its last index is {}.", size - 1) };
    Fault::new(format!("Index {index} is outside an array of size {size}. {advice}"))
}

/// The array that holds the items, and where they are in it.
pub fn locate(heap: &Heap, array: f64) -> Ran<(f64, Range<usize>)> {
    match heap.get(array) {
        Some(Object::Array(items)) => Ok((array, 0..items.len())),
        Some(&Object::Slice { of, from, len }) => {
            let (size, to) = (items(heap, of)?.len(), from + len);
            if to > size {
                return Err(Fault::new(format!(
                    "This slice reaches from index {from} to {to} of an array whose size is now {size}. \
                     Take it again, or keep a copy with array.copy."
                )));
            }
            Ok((of, from..to))
        }
        _ => Err(absent("array")),
    }
}

#[inline]
pub fn items(heap: &Heap, array: f64) -> Ran<&[f64]> {
    if let Some(Object::Array(items)) = heap.get(array) { Ok(items) } else { sliced(heap, array) }
}

fn sliced(heap: &Heap, slice: f64) -> Ran<&[f64]> {
    let (holder, part) = locate(heap, slice)?;
    Ok(&items(heap, holder)?[part])
}

fn held(heap: &mut Heap, holder: f64) -> Ran<&mut Vec<f64>> {
    if let Some(Object::Array(items)) = heap.get_mut(holder) { Ok(items) } else { Err(absent("array")) }
}

pub fn items_mut(heap: &mut Heap, array: f64) -> Ran<&mut [f64]> {
    let (holder, part) = locate(heap, array)?;
    Ok(&mut held(heap, holder)?[part])
}

/// Those of an argument that is an array or a matrix, for a built-in that goes through them all.
pub fn scan<'c>(call: &'c mut Call, place: usize) -> Ran<&'c [f64]> {
    let handle = call.number(place);
    let all = match call.heap.get(handle) {
        Some(Object::Matrix { items, .. }) => items,
        _ if matches!(call.type_of(place), Type::Matrix(_)) => return Err(absent("matrix")),
        _ => items(call.heap, handle)?,
    };
    call.steps.spend(all.len())?;
    Ok(all)
}

/// Puts `new` in the place of a part of the first argument.
pub fn splice(call: &mut Call, part: Range<usize>, new: &[f64]) -> Ran<()> {
    let array = call.number(0);
    let (holder, whole) = locate(call.heap, array)?;
    let (items, from, to) = (held(call.heap, holder)?, whole.start + part.start, whole.start + part.end);
    let (before, after) = (items.len(), items.len() - part.len() + new.len());
    check_items(after)?;
    call.steps.spend((before - to + new.len()) / MOVED_A_STEP)?;
    items.resize(before.max(after), 0.0);
    items.copy_within(to..before, from + new.len());
    items[from..from + new.len()].copy_from_slice(new);
    items.truncate(after);
    call.heap.grew(new.len());
    if let Some(Object::Slice { len, .. }) = call.heap.get_mut(array) {
        *len = *len + new.len() - part.len();
    }
    Ok(())
}

/// The second argument as a place among `size` items, or `spare` more. `None` for `na`, which TradingView lets pass.
pub fn index(call: &Call, size: usize, spare: usize) -> Ran<Option<usize>> {
    let index = call.number(1).trunc();
    let place = if index < 0.0 { index + size as f64 } else { index };
    match place {
        _ if index.is_nan() => Ok(None),
        _ if place < 0.0 || place >= (size + spare) as f64 => Err(outside(index, size)),
        _ if index < 0.0 && call.version < 6 => Err(Fault::new(format!(
            "Index {index} is outside an array of size {size}. Only from version 6 does it count from the end."
        ))),
        _ => Ok(Some(place as usize)),
    }
}

/// Two arguments as the start and the end of a part, which may be the wrong way round. `na` is the array's own.
pub fn bounds(call: &Call, place: usize, size: usize) -> Ran<Range<usize>> {
    let bound = |place: usize, default: usize, count: usize| match call.int(place).unwrap_or(default as i64) {
        bound if (0..count as i64).contains(&bound) => Ok(bound as usize),
        bound => Err(outside(bound as f64, size)),
    };
    Ok(bound(place, 0, size)?..bound(place + 1, size, size + 1)?)
}

/// An argument that says how many there are to be of `what`. `na` is none.
pub fn count(call: &Call, place: usize, what: &str) -> Ran<usize> {
    let count = call.int(place).unwrap_or(0);
    if count < 0 {
        return Err(Fault::new(format!("The {what} cannot be negative, and here it is {count}.")));
    }
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    check_items(count).map(|()| count)
}

/// What a new place of a collection holds when it is given `value`: from version 6, a bool is never `na`.
pub fn initial(call: &Call, collection: &Type, value: f64) -> f64 {
    if value.is_nan() && call.version >= 6 && *collection.item() == Type::Bool { 0.0 } else { value }
}

pub fn new_array(call: &mut Call, items: Vec<f64>) -> Ran {
    call.steps.spend(STEPS_TO_MAKE + items.len() / 4)?;
    call.heap.add(Object::Array(items))
}
