//! Crossings, runs, and looking back to a condition.

use super::arguments::{Length, defined};
use super::rewound::{Rewound, small};
use super::tape::Tape;
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare, state};
use crate::pine::machine::{Call, NA, NOISE, Ran, Step, Stretch, Type, of_bool};
use crate::ta::{Cross, Crossing};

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

#[derive(Clone)]
struct Crosses(Cross, Rewound<Crossing>);

fn crossing(wanted: Cross) -> Box<dyn Step> {
    Box::new(Crosses(wanted, Rewound::new(Crossing::default())))
}

/// A bar of `na` is passed over: the bar before is the last one on which both were defined.
#[inline(always)]
fn crosses(crossing: &mut Crossing, wanted: Cross, first: f64, second: f64) -> f64 {
    of_bool((first - second).is_finite() && crossing.next(first, second) == Some(wanted))
}

impl Step for Crosses {
    fn step(&mut self, call: &mut Call) -> Ran {
        Ok(crosses(self.1.on(call), self.0, call.number(0), call.number(1)))
    }

    fn copy(&self) -> Box<dyn Step> {
        Box::new(self.clone())
    }

    fn stretch(&mut self, call: &mut Call, stretch: Stretch) -> bool {
        let (Some(firsts), seconds, level) = (stretch.argument(0), stretch.argument(1), call.number(1)) else {
            return false;
        };
        let (wanted, mut crossing, mut at) = (self.0, self.1.on(call).clone(), 0);
        let second = |at: usize| seconds.map_or(level, |seconds| seconds[at]);
        stretch.out.fill(0.0);
        while at < firsts.len() {
            stretch.out[at] = crosses(&mut crossing, wanted, firsts[at], second(at));
            at += 1;
            if let Some(seconds) = seconds {
                at += crossing.pass_over(&firsts[at..], &seconds[at..]);
            }
        }
        *self.1.on(call) = crossing;
        true
    }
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
