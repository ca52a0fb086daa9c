//! Looking for items in an array.

use super::access::{items, scan};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, NOISE, Ran, is_true, of_bool};
use std::ops::Range;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("array.includes(array<T> id, T value) -> bool", "Whether an item equals the value.",
        Plain(|call| Ok(of_bool(find(call, false)? >= 0.0)))),
    declare("array.indexof(array<T> id, T value) -> int", "The index of the first item that equals the value, or -1.",
        Plain(|call| find(call, false))),
    declare("array.lastindexof(array<T> id, T value) -> int", "The index of the last item that equals the value, or -1.",
        Plain(|call| find(call, true))),
    declare("array.binary_search(array<float> id, float val) -> int", "In a sorted array, an index of the value, or -1.",
        Plain(binary_search)),
    declare("array.binary_search_leftmost(array<float> id, float val) -> int",
        "In a sorted array, the first index of the value; without it, that of the item before its place, or 0.",
        Plain(|call| run(call).map(|run| run.start.saturating_sub(usize::from(run.is_empty())) as f64))),
    declare("array.binary_search_rightmost(array<float> id, float val) -> int",
        "In a sorted array, the last index of the value; without it, that of the item after its place.",
        Plain(|call| run(call).map(|run| (run.end - usize::from(!run.is_empty())) as f64))),
    declare("array.every(array<bool> id) -> bool", "Whether it has items, and all are true.", Plain(every)),
    declare("array.every(array<float> id) -> bool", "Whether it has items, and none is 0 or na.", Plain(every)),
    declare("array.some(array<bool> id) -> bool", "Whether an item is true.", Plain(some)),
    declare("array.some(array<float> id) -> bool", "Whether an item is neither 0 nor na.", Plain(some)),
];

/// Halving the largest array takes about so many.
const STEPS_A_SEARCH: usize = 20;

/// As with `==`, numbers may differ by noise, and `na` equals nothing.
fn find(call: &mut Call, is_from_end: bool) -> Ran {
    let noise = if call.type_of(0).item().is_number() { NOISE } else { 0.0 };
    let (items, value) = (items(call.heap, call.number(0))?, call.number(1));
    let is_it = |&item: &f64| item == value || (item - value).abs() <= noise;
    let found = if is_from_end { items.iter().rposition(is_it) } else { items.iter().position(is_it) };
    call.steps.spend(found.map_or(items.len(), |place| if is_from_end { items.len() - place } else { place }))?;
    Ok(found.map_or(-1.0, |place| place as f64))
}

/// Among equal items it gives the one that halving meets first, which the standard library does not promise.
fn binary_search(call: &mut Call) -> Ran {
    call.steps.spend(STEPS_A_SEARCH)?;
    let (items, value) = (items(call.heap, call.number(0))?, call.number(1));
    let (mut from, mut to) = (0, items.len());
    while from < to {
        let middle = (from + to - 1) / 2;
        match items[middle] {
            item if item == value => return Ok(middle as f64),
            item if item < value => from = middle + 1,
            _ => to = middle,
        }
    }
    Ok(-1.0)
}

/// Where the items that equal the value are, or would be.
fn run(call: &mut Call) -> Ran<Range<usize>> {
    call.steps.spend(2 * STEPS_A_SEARCH)?;
    let (items, value) = (items(call.heap, call.number(0))?, call.number(1));
    Ok(items.partition_point(|&item| item < value)..items.partition_point(|&item| item <= value))
}

fn every(call: &mut Call) -> Ran {
    let items = scan(call, 0)?;
    Ok(of_bool(!items.is_empty() && items.iter().all(|&item| is_true(item))))
}

fn some(call: &mut Call) -> Ran {
    Ok(of_bool(scan(call, 0)?.iter().any(|&item| is_true(item))))
}
