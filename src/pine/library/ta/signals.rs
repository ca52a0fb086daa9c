//! Crossings, runs, and looking back to a condition.

use super::arguments::{Length, defined};
use super::rewound::{Rewound, small};
use super::tape::Tape;
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare, state, stretching};
use crate::pine::machine::{NA, NOISE, Step, Type, of_bool};
use crate::ta::{Cross, Crossing};
use std::borrow::Cow;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.crossover(float source1|x, float source2|y) -> bool",
        "Whether the first is above the second, and was at or below it on the bar before.",
        Unwound(|| crossing(Cross::Over))).was("crossover"),
    declare("ta.crossunder(float source1|x, float source2|y) -> bool",
        "Whether the first is below the second, and was at or above it on the bar before.",
        Unwound(|| crossing(Cross::Under))).was("crossunder"),
    declare("ta.cross(float source1|x, float source2|y) -> bool",
        "Whether the first has just changed sides with the second.", Unwound(change_of_sides)).was("cross"),
    declare("ta.rising(float source, int length) -> bool", "Whether it rose on each of the last bars.",
        Unwound(|| run(1.0))).was("rising"),
    declare("ta.falling(float source, int length) -> bool", "Whether it fell on each of the last bars.",
        Unwound(|| run(-1.0))).was("falling"),
    declare("ta.barssince(bool condition) -> int", "How many bars ago the condition last held; na if it never has.",
        Unwound(since)).was("barssince"),
    declare("ta.valuewhen(bool condition, N source, int occurrence) -> N",
        "The value when the condition last held, or so many times before that.", Unwound(when)).was("valuewhen"),
    declare("ta.valuewhen(bool condition, bool source, int occurrence) -> bool",
        "The value when the condition last held, or so many times before that.", Unwound(when)).was("valuewhen"),
    declare("ta.valuewhen(bool condition, color source, int occurrence) -> color",
        "The colour when the condition last held, or so many times before that.", Unwound(when)).was("valuewhen"),
];

/// A bar of `na` is passed over: the bar before is the last one on which both were defined.
fn crossing(wanted: Cross) -> Box<dyn Step> {
    let crosses = move |crossing: &mut Crossing, first: f64, second: f64| {
        of_bool((first - second).is_finite() && crossing.next(first, second) == Some(wanted))
    };
    stretching(
        Rewound::new(Crossing::default()),
        move |kept, call| Ok(crosses(kept.on(call), call.number(0), call.number(1))),
        move |kept, call, stretch| {
            let (firsts, crossing, mut at) = (stretch.argument(0)?, kept.on(call), 0);
            let seconds = stretch.argument(1).map_or_else(|| vec![call.number(1); firsts.len()].into(), Cow::from);
            let [out] = stretch.results();
            out.fill(0.0);
            while at < out.len() {
                out[at] = crosses(crossing, firsts[at], seconds[at]);
                at += 1 + crossing.pass_over(&firsts[at + 1..], &seconds[at + 1..]);
            }
            Some(())
        },
    )
}

/// Unlike a crossing, touching and turning back is no change.
fn change_of_sides() -> Box<dyn Step> {
    small(0.0, |side, call| {
        let gap = defined(call.number(0) - call.number(1)).unwrap_or(0.0);
        let has_changed = *side * gap < 0.0;
        if gap.abs() > NOISE {
            *side = gap.signum();
        }
        Ok(of_bool(has_changed))
    })
}

fn run(sign: f64) -> Box<dyn Step> {
    small((NA, 0), move |(previous, steps), call| {
        let length = Length::at(call, 1)?;
        let Some(value) = defined(call.number(0)) else { return Ok(0.0) };
        *steps = if sign * (value - std::mem::replace(previous, value)) > NOISE { *steps + 1 } else { 0 };
        Ok(of_bool(*steps >= length.bars))
    })
}

fn since() -> Box<dyn Step> {
    small(NA, |bars, call| {
        *bars = if call.flag(0) { 0.0 } else { *bars + 1.0 };
        Ok(*bars)
    })
}

fn when() -> Box<dyn Step> {
    let mut tape = Tape::default();
    state(move |call| {
        let (value, occurrence) = (call.flag(0).then(|| call.number(1)), Length::named(call, 2, "occurrence", 0.0)?);
        let found = tape.back(call, value, occurrence)?;
        Ok(found.unwrap_or(if call.version >= 6 && matches!(call.site.result, Type::Bool) { 0.0 } else { NA }))
    })
}
