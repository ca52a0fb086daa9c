//! What all kinds have in common: making, changing, reading, copying and deleting. Changing one that is `na` or deleted
//! does nothing, and reading it gives `na`.

use super::constants;
use crate::pine::machine::drawn::{Drawn, Field, Fields};
use crate::pine::machine::heap::Object;
use crate::pine::machine::{Call, Fault, Heap, NA, Ran, Type, of_bool};

pub const BLANK: Fields = [NA; Field::COUNT];
const STEPS_TO_MAKE: usize = 32;

/// The kind of the first argument, whose own type may be a bare `na`.
fn kind_of(call: &Call) -> Option<Drawn> {
    if let Type::Drawn(kind) = call.type_of(0) { Some(*kind) } else { None }
}

/// An argument as a field holds it.
fn argument(call: &Call, place: usize, field: Field) -> Ran {
    let (value, name) = (call.number(place), call.site.names[place]);
    let choices = match field {
        Field::X1 | Field::X2 => return Ok(value.trunc()),
        _ if !call.is_given(place) => return Ok(value),
        Field::TextSize => {
            return match call.type_of(place) {
                Type::Text => constants::check_size(call.text(place)).map(|()| value),
                kind if kind.is_number() || kind.is_open() => Ok(value),
                kind => Err(Fault::new(format!("“{name}” must be a size or an int, not {}.", kind.with_article()))),
            };
        }
        Field::Xloc => constants::XLOC,
        Field::POSITION if name == "position" => constants::POSITIONS,
        Field::Yloc => constants::YLOC,
        Field::Extend => constants::EXTEND,
        Field::LineStyle => constants::LINE_STYLES,
        Field::LabelStyle => constants::LABEL_STYLES,
        Field::AlignAcross | Field::AlignDown => constants::ALIGNMENTS,
        Field::Wrap => constants::WRAPS,
        Field::Font => constants::FONTS,
        _ => return Ok(value),
    };
    constants::check(name, call.text(place), choices).map(|()| value)
}

/// New fields, from the arguments from `first` on.
pub fn gather(call: &Call, first: usize, which: &[Field]) -> Ran<Fields> {
    let mut fields = BLANK;
    for (place, &field) in (first..).zip(which) {
        fields[field as usize] = argument(call, place, field)?;
    }
    Ok(fields)
}

/// Changes an object to the arguments from `first` on.
pub fn change(call: &mut Call, object: f64, first: usize, which: &[Field]) -> Ran {
    for (place, &field) in (first..).zip(which) {
        if call.heap.fields(object).is_some() {
            let value = argument(call, place, field)?;
            call.heap.fields_mut(object).into_iter().for_each(|fields| fields[field as usize] = value);
        }
    }
    Ok(NA)
}

pub fn set(call: &mut Call, which: &[Field]) -> Ran {
    change(call, call.number(0), 1, which)
}

pub fn get(call: &mut Call, field: Field) -> Ran {
    let is_there = kind_of(call).is_some_and(|kind| call.heap.is_drawn(kind, call.number(0)));
    Ok(call.heap.fields(call.number(0)).filter(|_| is_there).map_or(NA, |fields| fields[field as usize]))
}

pub fn record(call: &mut Call, fields: Fields) -> Ran {
    call.steps.spend(STEPS_TO_MAKE)?;
    call.heap.add(Object::Record(fields.to_vec()))
}

/// Puts a new object on the chart. The oldest of its kind goes if there are too many.
pub fn add(call: &mut Call, kind: Drawn, fields: Fields) -> Ran {
    let (object, most) = (record(call, fields)?, call.heap.drawn.most.get(kind as usize).copied());
    let list = &mut call.heap.drawn.lists[kind as usize];
    list.push_back(object);
    if most.is_some_and(|most| list.len() > most) {
        remove(call.heap, kind, 0);
    }
    Ok(object)
}

/// By its place in the list of its kind.
pub fn remove(heap: &mut Heap, kind: Drawn, place: usize) {
    if let Some(object) = heap.drawn.lists[kind as usize].remove(place).and_then(|handle| heap.get_mut(handle)) {
        *object = Object::Record(Vec::new());
    }
}

pub fn delete(call: &mut Call) -> Ran {
    let object = call.number(0);
    let Some(kind) = kind_of(call).filter(|_| call.heap.fields(object).is_some()) else { return Ok(NA) };
    let list = &call.heap.drawn.lists[kind as usize];
    // Scripts mostly delete the oldest or one of the newest.
    let place = if list.front() == Some(&object) { Some(0) } else { list.iter().rposition(|&other| other == object) };
    call.steps.spend(list.len() / 16)?;
    place.into_iter().for_each(|place| remove(call.heap, kind, place));
    Ok(NA)
}

pub fn copy(call: &mut Call) -> Ran {
    match (kind_of(call), call.heap.fields(call.number(0))) {
        (Some(kind), Some(&fields)) => add(call, kind, fields),
        _ => Ok(NA),
    }
}

pub fn all(call: &mut Call, kind: Drawn) -> Ran {
    call.steps.spend(STEPS_TO_MAKE + call.heap.drawn.lists[kind as usize].len())?;
    let all = call.heap.all_drawn(kind).collect();
    call.heap.add(Object::Array(all))
}

/// `na` of a drawn object, which holds for a deleted one too.
pub fn is_gone(call: &mut Call) -> Ran {
    Ok(of_bool(kind_of(call).is_none_or(|kind| !call.heap.is_drawn(kind, call.number(0)))))
}
