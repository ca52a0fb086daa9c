//! `map.*`. Pairs stay in the order in which their keys came.

use super::arrays::access::{STEPS_TO_MAKE, absent, new_array};
use super::declare::Body::Plain;
use super::declare::{BuiltIn, declare};
use crate::pine::machine::heap::{Object, check_items};
use crate::pine::machine::{Call, Heap, NA, Ran, of_bool};
use indexmap::IndexMap;

#[rustfmt::skip]
pub const ALL: &[&[BuiltIn]] = &[&[
    declare("map.new<K, V>() -> map<K, V>", "A new map, which keeps its keys in the order they came.",
        Plain(|call| new_map(call, Pairs::new()))),
    declare("map.copy(map<K, V> id) -> map<K, V>", "A new map of the same pairs. Objects are shared, not copied.",
        Plain(|call| new_map(call, pairs(call, 0)?.clone()))),
    declare("map.size(map<K, V> id) -> int", "How many pairs it has.", Plain(|call| Ok(pairs(call, 0)?.len() as f64))),
    declare("map.contains(map<K, V> id, K key) -> bool", "Whether it has a key.", Plain(|call| Ok(of_bool(get(call)?.is_some())))),
    declare("map.get(map<K, V> id, K key) -> V", "The value of a key, or na.", Plain(|call| Ok(get(call)?.unwrap_or(NA)))),
    declare("map.put(map<K, V> id, K key, V value) -> V", "Sets the value of a key, and gives the one it had, or na.",
        Plain(|call| put(call, key(call), call.number(2)))),
    declare("map.put_all(map<K, V> id, map<K, V> id2)", "Puts each pair of the second map into the first.", Plain(put_all)),
    declare("map.remove(map<K, V> id, K key) -> V", "Removes a key, and gives its value, or na.", Plain(remove)),
    declare("map.clear(map<K, V> id)", "Removes all pairs.", Plain(clear)),
    declare("map.keys(map<K, V> id) -> array<K>", "A new array of the keys.",
        Plain(|call| new_array(call, pairs(call, 0)?.keys().map(|&key| f64::from_bits(key)).collect()))),
    declare("map.values(map<K, V> id) -> array<V>", "A new array of the values.",
        Plain(|call| new_array(call, pairs(call, 0)?.values().copied().collect()))),
]];

type Pairs = IndexMap<u64, f64>;

const STEPS_A_LOOK: usize = 8;
/// The room of a pair, in an array's items.
const ITEMS_A_PAIR: usize = 5;

fn pairs<'c>(call: &'c Call, place: usize) -> Ran<&'c Pairs> {
    if let Some(Object::Map(pairs)) = call.heap.get(call.number(place)) { Ok(pairs) } else { Err(absent("map")) }
}

fn pairs_mut(map: f64, heap: &mut Heap) -> Ran<&mut Pairs> {
    if let Some(Object::Map(pairs)) = heap.get_mut(map) { Ok(pairs) } else { Err(absent("map")) }
}

/// Every `na` is one key, and so are 0 and -0.
fn key(call: &Call) -> u64 {
    let key = call.number(1);
    (if key.is_nan() { NA } else { key + 0.0 }).to_bits()
}

fn new_map(call: &mut Call, pairs: Pairs) -> Ran {
    call.steps.spend(STEPS_TO_MAKE + pairs.capacity())?;
    call.heap.add(Object::Map(Box::new(pairs)))
}

fn get(call: &mut Call) -> Ran<Option<f64>> {
    call.steps.spend(STEPS_A_LOOK)?;
    Ok(pairs(call, 0)?.get(&key(call)).copied())
}

fn put(call: &mut Call, key: u64, value: f64) -> Ran {
    call.steps.spend(STEPS_A_LOOK)?;
    let pairs = pairs_mut(call.number(0), call.heap)?;
    if let Some(before) = pairs.insert(key, value) {
        return Ok(before);
    }
    check_items(pairs.len())?;
    call.heap.grew(ITEMS_A_PAIR);
    Ok(NA)
}

fn put_all(call: &mut Call) -> Ran {
    pairs(call, 0)?;
    let more: Vec<(u64, f64)> = pairs(call, 1)?.iter().map(|(&key, &value)| (key, value)).collect();
    more.into_iter().try_for_each(|(key, value)| put(call, key, value).map(drop)).map(|()| NA)
}

fn remove(call: &mut Call) -> Ran {
    let (key, pairs) = (key(call), pairs_mut(call.number(0), call.heap)?);
    let removed = pairs.shift_remove_full(&key);
    call.steps.spend(STEPS_A_LOOK + removed.map_or(0, |(place, ..)| 2 * (pairs.len() - place)))?;
    Ok(removed.map_or(NA, |(.., value)| value))
}

/// It gives its room back, as going through a large and empty table would be work that nothing counts.
fn clear(call: &mut Call) -> Ran {
    *pairs_mut(call.number(0), call.heap)? = Pairs::new();
    Ok(NA)
}
