//! Any value as a text, and a text as a number.

use super::numbers::{Pattern, Ties};
use crate::pine::library::arrays::access::items;
use crate::pine::library::declare::Body::{Plain, Pure, Steady};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::library::math::round_to_tick;
use crate::pine::machine::heap::{Object, check_characters};
use crate::pine::machine::{Call, Fault, Heap, NA, Ran, Type, is_true};
use crate::text::decimals_of;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("str.tostring(float value|x) -> string", "A number as a text, with up to ten decimals.", Pure(to_text)).was("tostring"),
    declare("str.tostring(float value|x, string format|y) -> string",
        "A number by a pattern such as #,##0.00, or by format.mintick, format.percent or format.volume.",
        Steady(to_text)).was("tostring"),
    declare("str.tostring(bool value|x) -> string", "The word true or false.", Pure(to_text)).was("tostring"),
    declare("str.tostring(string value|x) -> string", "The text itself.", Pure(to_text)).was("tostring"),
    declare("str.tostring(any value|x, string format|y = na) -> string",
        "An enum member's title, or the items of an array or a matrix in square brackets.", Plain(to_text)).was("tostring"),
    declare("str.tonumber(string string|x) -> float", "The number that a text spells, or else na.", Pure(|call| {
        call.steps.spend(call.text(0).len())?;
        Ok(call.text(0).trim().parse().ok().filter(|number: &f64| number.is_finite()).unwrap_or(NA))
    })).was("tonumber"),
];

/// What writing one number costs.
pub const STEPS: usize = 64;

enum Style {
    Pattern(Pattern),
    Tick(f64),
    Percent,
    Volume,
}

impl Style {
    fn plain() -> Self {
        Self::Pattern(Pattern::decimals(0, 10))
    }

    fn write(&self, number: f64, out: &mut String) {
        let mut put = |number, least, most, unit| {
            Pattern::decimals(least, most).write(number, Ties::Up, out);
            out.push_str(unit);
        };
        match self {
            Self::Pattern(pattern) => pattern.write(number, Ties::Up, out),
            Self::Tick(tick) => {
                let decimals = decimals_of(*tick, 16).into();
                put(round_to_tick(number, *tick), decimals, decimals, "");
            }
            Self::Percent => put(number, 2, 2, "%"),
            Self::Volume => {
                let units = [(1e12_f64, "T"), (1e9, "B"), (1e6, "M"), (1e3, "K")];
                match units.into_iter().find(|unit| number.abs() >= unit.0 - (unit.0 / 2e6).max(0.5)) {
                    Some((size, unit)) => put(number / size, 0, 3, unit),
                    None => put(number, 0, 0, ""),
                }
            }
        }
    }
}

/// Adds a value to `out` as `str.tostring` writes it, and gives the steps that it took.
pub fn write_value(heap: &Heap, value: f64, kind: &Type, out: &mut String) -> Ran<usize> {
    write(heap, value, kind, &Style::plain(), out)
}

fn write(heap: &Heap, value: f64, kind: &Type, style: &Style, out: &mut String) -> Ran<usize> {
    let mut steps = STEPS;
    let mut list = |items: &[f64], out: &mut String| {
        out.push('[');
        for (place, &item) in items.iter().enumerate() {
            out.push_str(if place > 0 { ", " } else { "" });
            steps += write(heap, item, kind.item(), style, out)?;
        }
        out.push(']');
        check_characters(out.len())
    };
    match (kind, heap.get(value)) {
        (Type::Int | Type::Float | Type::Na | Type::Unknown, _) => style.write(value, out),
        (Type::Bool, _) => out.push_str(if is_true(value) { "true" } else { "false" }),
        (Type::Text | Type::Enum(_) | Type::Array(_) | Type::Matrix(_), _) if value.is_nan() => out.push_str("NaN"),
        (Type::Text, _) => out.push_str(heap.text(value)),
        (Type::Enum(own), _) => out.push_str(own.members.get(value as usize).map_or("", |member| &member.1)),
        (Type::Array(_), _) => list(items(heap, value)?, out)?,
        (Type::Matrix(_), Some(Object::Matrix { columns, items, .. })) => {
            for (place, row) in items.chunks((*columns).max(1)).enumerate() {
                out.push_str(if place > 0 { "\n" } else { "" });
                list(row, out)?;
            }
        }
        _ => {
            let kind = kind.with_article();
            return Err(Fault::new(format!("There is no text for {kind}. Write its parts one by one.")));
        }
    }
    check_characters(out.len()).map(|()| steps)
}

fn to_text(call: &mut Call) -> Ran {
    let format = call.rest(1).next().map_or("", |format| call.heap.text(format));
    let style = match format {
        "" | "inherit" => Style::plain(),
        "mintick" | "price" => Style::Tick(call.market().tick),
        "percent" => Style::Percent,
        "volume" => Style::Volume,
        _ => Style::Pattern(Pattern::read(format)),
    };
    let mut text = String::new();
    let steps = format.len() + write(call.heap, call.number(0), call.type_of(0), &style, &mut text)?;
    call.steps.spend(steps + text.len())?;
    call.new_text(&text)
}
