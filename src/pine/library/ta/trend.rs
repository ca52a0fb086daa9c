//! Stops that follow a trend, and its strength.

use super::arguments::{any_range, true_range};
use super::rewound::{fixed, small};
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{NA, NOISE, Step};
use crate::ta::{Dmi, Ema, Sar, Trail};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.supertrend(float factor, int atrPeriod) -> [float, float]",
        "A stop that trails the bar's middle by factor average true ranges, and its direction: −1 up and 1 down.",
        Unwound(supertrend)).was("supertrend"),
    declare("ta.sar(float start, float inc, float max) -> float",
        "Wilder's parabolic stop. Its pace begins at start, and grows by inc at each new extreme, up to max.",
        Unwound(parabolic)).was("sar"),
    declare("ta.dmi(int diLength, int adxSmoothing) -> [float, float, float]",
        "Wilder's directional movement: +DI, −DI and ADX.", Unwound(directional)).was("dmi"),
];

fn supertrend() -> Box<dyn Step> {
    let make = |[length]: [usize; 1]| (Ema::wilder(length), Trail::default());
    fixed([1], make, |(range, trail), call| {
        let trend = trail.next(&call.candle(), call.number(0) * range.next(any_range(call.market(), call.bar)));
        // TradingView's line is 0 on the first bar.
        let unstarted = [if call.bar == 0 { 0.0 } else { NA }, 1.0];
        call.tuple(trend.map_or(unstarted, |trend| [trend.line, if trend.up { -1.0 } else { 1.0 }]))
    })
}

fn parabolic() -> Box<dyn Step> {
    small(Sar::default(), |stop, call| Ok(stop.next(&call.candle(), call.number(0), call.number(1), call.number(2))))
}

fn directional() -> Box<dyn Step> {
    let make = |[length, smoothing]: [usize; 2]| Dmi::new(length, smoothing);
    fixed([0, 1], make, |index, call| {
        let lines = index.next(&call.candle(), true_range(call.market(), call.bar), NOISE);
        call.tuple(lines)
    })
}
