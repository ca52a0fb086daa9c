//! Highs, lows and pivots.

use super::arguments::{Length, defined, source};
use super::rewound::small;
use super::sliding::{Sliding, extremes};
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare, state, stretching};
use crate::pine::machine::{Call, NA, Step};
use crate::ta::{Folded, Max, Peak};

/// A low is the high of the values times this sign.
pub const LOW: f64 = -1.0;
pub const HIGH: f64 = 1.0;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.highest(float source, int length) -> float", "The highest value of the last bars.",
        Unwound(|| extreme(HIGH))).was("highest"),
    declare("ta.highest(int length) -> float", "The highest high of the last bars.",
        Unwound(|| extreme(HIGH))).was("highest"),
    declare("ta.highestbars(float source, int length) -> int",
        "Where the highest value of the last bars is: 0 for this bar, −1 for the one before.",
        Unwound(|| offset(HIGH))).was("highestbars"),
    declare("ta.highestbars(int length) -> int",
        "Where the highest high of the last bars is: 0 for this bar, −1 for the one before.",
        Unwound(|| offset(HIGH))).was("highestbars"),
    declare("ta.lowest(float source, int length) -> float", "The lowest value of the last bars.",
        Unwound(|| extreme(LOW))).was("lowest"),
    declare("ta.lowest(int length) -> float", "The lowest low of the last bars.",
        Unwound(|| extreme(LOW))).was("lowest"),
    declare("ta.lowestbars(float source, int length) -> int",
        "Where the lowest value of the last bars is: 0 for this bar, −1 for the one before.",
        Unwound(|| offset(LOW))).was("lowestbars"),
    declare("ta.lowestbars(int length) -> int",
        "Where the lowest low of the last bars is: 0 for this bar, −1 for the one before.",
        Unwound(|| offset(LOW))).was("lowestbars"),
    declare("ta.pivothigh(float source, float leftbars, float rightbars) -> float",
        "The value of rightbars ago, if it is above all since and none of the leftbars before is above it; else na.",
        Unwound(|| pivot(HIGH))).was("pivothigh"),
    declare("ta.pivothigh(float leftbars, float rightbars) -> float",
        "The high of rightbars ago, if it is above all since and none of the leftbars before is above it; else na.",
        Unwound(|| pivot(HIGH))).was("pivothigh"),
    declare("ta.pivotlow(float source, float leftbars, float rightbars) -> float",
        "The value of rightbars ago, if it is below all since and none of the leftbars before is below it; else na.",
        Unwound(|| pivot(LOW))).was("pivotlow"),
    declare("ta.pivotlow(float leftbars, float rightbars) -> float",
        "The low of rightbars ago, if it is below all since and none of the leftbars before is below it; else na.",
        Unwound(|| pivot(LOW))).was("pivotlow"),
    declare("ta.range(N source, int length) -> N", "The highest less the lowest of the last values that were not na.",
        Unwound(range)).was("range"),
    declare("ta.max(float source) -> float", "The highest value so far.", Unwound(|| record(f64::max))),
    declare("ta.min(float source) -> float", "The lowest value so far.", Unwound(|| record(f64::min))),
];

/// The source and the place of the first of `lengths` that follow it. Without one, it is the bar's high or low.
#[inline(always)]
fn subject(call: &Call, sign: f64, lengths: usize) -> (f64, usize) {
    if call.site.arguments.len() > lengths {
        return (call.number(0), 1);
    }
    let bars = &call.market().bars;
    (if sign == HIGH { bars.high[call.bar] } else { bars.low[call.bar] }, 0)
}

fn extreme(sign: f64) -> Box<dyn Step> {
    stretching(
        Sliding::<Max>::default(),
        move |window, call| {
            let (value, place) = subject(call, sign, 1);
            window.extreme(call, sign, value, Length::at(call, place)?)
        },
        move |window, call, stretch| {
            let (bars, place) = (&call.market().bars, call.site.arguments.len() - 1);
            let own = &(if sign == HIGH { &bars.high } else { &bars.low })[stretch.bars(call)];
            let values = if place == 0 { own } else { stretch.argument(0)? };
            let [out] = stretch.results();
            window.ready(call, place, values).map(|window| extremes(window, sign, values, out))
        },
    )
}

fn offset(sign: f64) -> Box<dyn Step> {
    let mut window = Sliding::<Peak<false>>::default();
    state(move |call| {
        let (value, place) = subject(call, sign, 1);
        let peak = window.next_of_bars(call, sign * value, Length::at(call, place)?)?.map(Folded::peak);
        Ok(peak.filter(|(value, _)| value.is_finite()).map_or(NA, |(_, age)| 0.0 - age))
    })
}

fn pivot(sign: f64) -> Box<dyn Step> {
    let mut window = Sliding::<Peak<true>>::default();
    state(move |call| {
        let (value, place) = subject(call, sign, 2);
        let left = Length::named(call, place, "number of bars on the left", 0.0)?;
        let right = Length::named(call, place + 1, "number of bars on the right", 0.0)?;
        let length = Length { bars: left.bars + 1 + right.bars, is_steady: left.is_steady && right.is_steady };
        let peak = window.next(call, defined(sign * value), length)?.map(Folded::peak);
        Ok(peak.filter(|&(_, age)| age == right.bars as f64 && value.is_finite()).map_or(NA, |(peak, _)| sign * peak))
    })
}

fn range() -> Box<dyn Step> {
    let mut windows = <[Sliding<Max>; 2]>::default();
    state(move |call| {
        let (value, length, mut range) = (call.number(0), Length::at(call, 1)?, 0.0);
        for (window, sign) in windows.iter_mut().zip([HIGH, LOW]) {
            range += window.next(call, defined(sign * value), length)?.map_or(NA, |window| window.total);
        }
        Ok(range)
    })
}

fn record(better: fn(f64, f64) -> f64) -> Box<dyn Step> {
    small(NA, move |best, call| {
        *best = better(*best, source(call));
        Ok(*best)
    })
}
