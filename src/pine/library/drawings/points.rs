//! `chart.point`, and the objects that are placed by one.

use super::objects::{add, gather};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::drawn::{Drawn, Field, Fields};
use crate::pine::machine::heap::Object;
use crate::pine::machine::{Call, Heap, NA, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("chart.point.new(int time, int index, float price) -> chart.point",
        "A place on the chart, with the fields time, index and price.",
        Plain(|call| new(call, [call.number(0), call.number(1), call.number(2)]))),
    declare("chart.point.now(float price = close) -> chart.point", "A point on this bar.",
        Plain(|call| new(call, [call.market().time(call.bar) as f64, call.bar as f64, call.number(0)]))),
    declare("chart.point.from_index(int index, float price) -> chart.point", "A point without a time.",
        Plain(|call| new(call, [NA, call.number(0), call.number(1)]))),
    declare("chart.point.from_time(int time, float price) -> chart.point", "A point without an index.",
        Plain(|call| new(call, [call.number(0), NA, call.number(1)]))),
    declare("chart.point.copy(chart.point id) -> chart.point", "A new point like this one.",
        Plain(|call| parts(call.heap, call.number(0)).map_or(Ok(NA), |parts| new(call, parts)))),
];

fn new(call: &mut Call, [time, index, price]: [f64; 3]) -> Ran {
    call.steps.spend(16)?;
    call.heap.add(Object::Record(vec![time.trunc(), index.trunc(), price]))
}

fn parts(heap: &Heap, point: f64) -> Option<[f64; 3]> {
    if let Some(Object::Record(parts)) = heap.get(point) { parts[..].try_into().ok() } else { None }
}

pub fn is_by_time(heap: &Heap, fields: &Fields) -> bool {
    heap.text(fields[Field::Xloc as usize]).eq_ignore_ascii_case("bt")
}

/// A point's x and y.
pub fn place(heap: &Heap, point: f64, by_time: bool) -> [f64; 2] {
    parts(heap, point).map_or([NA; 2], |[time, index, price]| [if by_time { time } else { index }.trunc(), price])
}

/// The fields of an object whose first `count` arguments are points, and whose others are `rest`.
pub fn gather_at_points(call: &Call, count: usize, rest: &[Field]) -> Ran<Fields> {
    let mut fields = gather(call, count, rest)?;
    let by_time = is_by_time(call.heap, &fields);
    for end in 0..count {
        fields[2 * end..][..2].copy_from_slice(&place(call.heap, call.number(end), by_time));
    }
    Ok(fields)
}

/// `which` starts with the four coordinates, which two points take the place of.
pub fn new_between_points(call: &mut Call, kind: Drawn, which: &[Field]) -> Ran {
    add(call, kind, gather_at_points(call, 2, &which[4..])?)
}

/// Moves the first or the second end of an object.
pub fn set_point(call: &mut Call, end: usize) -> Ran {
    let object = call.number(0);
    let by_time = call.heap.fields(object).is_some_and(|fields| is_by_time(call.heap, fields));
    let place = place(call.heap, call.number(1), by_time);
    call.heap.fields_mut(object).into_iter().for_each(|fields| fields[2 * end..][..2].copy_from_slice(&place));
    Ok(NA)
}
