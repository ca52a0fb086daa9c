//! Pivot points: levels of support and resistance from the last period.

use super::arguments::ratio;
use super::rewound::small;
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::heap::Object;
use crate::pine::machine::{Fault, NA, Ran, Step};
use crate::text::excerpt;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.pivot_point_levels(string type, bool anchor, bool developing = false) -> array<float>",
        "P, R1, S1 and so on to S5, from the period that anchor last ended, or with developing from the one under way.",
        Unwound(pivot_points)),
];

const LEVELS: usize = 11;

#[derive(Clone, Copy)]
struct Period {
    open: f64,
    high: f64,
    low: f64,
    close: f64,
}

const NONE: Period = Period { open: NA, high: NA, low: NA, close: NA };

fn pivot_points() -> Box<dyn Step> {
    small((NONE, NONE), |(ended, current), call| {
        if call.flag(1) {
            *ended = std::mem::replace(current, NONE);
        }
        let bar = call.candle();
        let open = if current.open.is_nan() { bar.open } else { current.open };
        *current = Period { open, high: current.high.max(bar.high), low: current.low.min(bar.low), close: bar.close };
        if call.flag(2) && call.text(0) == "Woodie" {
            return Err(Fault::new("Woodie's levels need the next period's open, so developing must be false."));
        }
        let levels = levels(call.text(0), if call.flag(2) { *current } else { *ended }, open)?;
        call.steps.spend(4 * LEVELS)?;
        call.heap.add(Object::Array(levels))
    })
}

/// Those that a type lacks are `na`.
fn levels(kind: &str, Period { open, high, low, close }: Period, next_open: f64) -> Ran<Vec<f64>> {
    let (range, typical) = (high - low, (high + low + close) / 3.0);
    let around = |middle: f64, ranges: f64| [middle + ranges * range, middle - ranges * range];
    let mirrored = |pivot: f64| [2.0 * pivot - low, 2.0 * pivot - high];
    let beyond = |pivot: f64, times: f64| [high + times * (pivot - low), low - times * (high - pivot)];
    let list = |pivot: f64, pairs: &[[f64; 2]]| {
        let all = std::iter::once(pivot).chain(pairs.iter().flatten().copied());
        all.chain([NA; LEVELS]).take(LEVELS).collect()
    };
    Ok(match kind {
        "Traditional" => {
            let [third, fourth, fifth] = [2.0, 3.0, 4.0].map(|times| beyond(typical, times));
            list(typical, &[mirrored(typical), around(typical, 1.0), third, fourth, fifth])
        }
        "Fibonacci" => list(typical, &[0.382, 0.618, 1.0].map(|ranges| around(typical, ranges))),
        "Classic" => {
            list(typical, &[mirrored(typical), around(typical, 1.0), around(typical, 2.0), around(typical, 3.0)])
        }
        "Woodie" => {
            let pivot = (high + low + 2.0 * next_open) / 4.0;
            let third = beyond(pivot, 2.0);
            list(pivot, &[mirrored(pivot), around(pivot, 1.0), third, [third[0] + range, third[1] - range]])
        }
        "DM" => {
            let leaning = if close > open { high } else { low };
            let pivot = (high + low + close + if close == open { close } else { leaning }) / 4.0;
            list(pivot, &[mirrored(pivot)])
        }
        "Camarilla" => {
            let [first, second, third, fourth] = [12.0, 6.0, 4.0, 2.0].map(|parts| around(close, 1.1 / parts));
            let top = ratio(high, low) * close;
            list(typical, &[first, second, third, fourth, [top, 2.0 * close - top]])
        }
        _ => {
            return Err(Fault::new(format!(
                "“{}” is no type of pivot points. Use Traditional, Fibonacci, Woodie, Classic, DM or Camarilla.",
                excerpt(kind, 40)
            )));
        }
    })
}
