//! Sorting. `na` is the greatest number and the least text, and descending is ascending turned round.

use super::access::{items_mut, new_array, scan};
use crate::pine::library::declare::Body::{Plain, Text};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::heap::Object;
use crate::pine::machine::{Call, Fault, NA, Ran, Type};
use crate::text::excerpt;
use std::cmp::Ordering;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("order.ascending -> string", "Sorts the least first.", Text("ascending")),
    declare("order.descending -> string", "Sorts the greatest first.", Text("descending")),
    declare("array.sort(array<T> id, string order = order.ascending, any sort_field = 0)",
        "Sorts numbers or texts, or objects by the field of a name or an index.", Plain(sort)),
    declare("array.sort_indices(array<T> id, string order = order.ascending, any sort_field = 0) -> array<int>",
        "The indices of the items, in the order that sorting would give them.", Plain(sort_indices)),
];

fn steps_to_sort(len: usize) -> usize {
    len * (len + 1).ilog2() as usize
}

/// The first argument's items that are not `na`, from the least; and how many items there are in all.
pub fn ascending(call: &mut Call) -> Ran<(Vec<f64>, usize)> {
    let mut numbers = scan(call, 0)?.to_vec();
    let size = numbers.len();
    numbers.retain(|number| !number.is_nan());
    call.steps.spend(steps_to_sort(numbers.len()))?;
    numbers.sort_unstable_by(f64::total_cmp);
    Ok((numbers, size))
}

fn is_descending(call: &Call, place: usize) -> Ran<bool> {
    match call.text(place) {
        "ascending" => Ok(false),
        "descending" => Ok(true),
        other => Err(Fault::new(format!(
            "“{}” is no order to sort in. Use order.ascending or order.descending.",
            excerpt(other, 40)
        ))),
    }
}

/// The places of some of the first argument's items, in the order that the argument at `order` asks for. The checker
/// has made the argument after that one a field's place, with the type of what is compared.
pub fn ranking(call: &mut Call, items: &[f64], order: usize) -> Ran<Vec<usize>> {
    let (heap, are_objects) = (&*call.heap, matches!(call.type_of(0).item(), Type::Object(_)));
    let key = |&item: &f64| match heap.get(item) {
        _ if !are_objects => Some(item),
        Some(Object::Record(fields)) => fields.get(call.number(order + 1) as usize).copied(),
        _ => None,
    };
    let keys: Vec<f64> = items.iter().map(key).collect::<Option<_>>().ok_or_else(|| {
        Fault::new("An object among these is na, so it has no field to be sorted by. Remove it first.")
    })?;
    let are_texts = *call.type_of(order + 1) == Type::Text;
    let bytes = if are_texts { keys.iter().map(|&key| heap.text(key).len() / 32).sum() } else { 0 };
    call.steps.spend(steps_to_sort(keys.len()) * 3)?;
    call.steps.spend(usize::saturating_mul(bytes, (keys.len() + 1).ilog2() as usize))?;
    let compare = |a: f64, b: f64| -> Ordering {
        if are_texts {
            return heap.shared_text(a).cmp(&heap.shared_text(b));
        }
        a.partial_cmp(&b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
    };
    let mut places: Vec<usize> = (0..keys.len()).collect();
    places.sort_unstable_by(|&a, &b| compare(keys[a], keys[b]).then(a.cmp(&b)));
    if is_descending(call, order)? {
        places.reverse();
    }
    Ok(places)
}

fn sort(call: &mut Call) -> Ran {
    let sorted = if call.type_of(0).item().is_number() {
        let (mut numbers, size) = ascending(call)?;
        numbers.resize(size, NA);
        if is_descending(call, 1)? {
            numbers.reverse();
        }
        numbers
    } else {
        let items = scan(call, 0)?.to_vec();
        ranking(call, &items, 1)?.into_iter().map(|place| items[place]).collect()
    };
    let array = call.number(0);
    items_mut(call.heap, array)?.copy_from_slice(&sorted);
    Ok(NA)
}

fn sort_indices(call: &mut Call) -> Ran {
    let items = scan(call, 0)?.to_vec();
    let places = ranking(call, &items, 1)?;
    new_array(call, places.into_iter().map(|place| place as f64).collect())
}
