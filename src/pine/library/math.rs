//! `math.*`. What the processor does not round exactly goes through libm, so that every platform gives the same.

use super::declare::Body::{Math, Number, Pure, Steady, Unwound};
use super::declare::{BuiltIn, declare, state};
use crate::pine::machine::{NA, NOISE, Step};
use std::f64::consts::{E, PI};

#[rustfmt::skip]
pub const ALL: &[&[BuiltIn]] = &[&[
    declare("math.pi -> float", "A circle's circumference over its diameter.", Number(PI)),
    declare("math.e -> float", "The base of the natural logarithm.", Number(E)),
    declare("math.phi -> float", "The golden ratio, about 1.618.", Number(1.618_033_988_749_895)),
    declare("math.rphi -> float", "One over the golden ratio, about 0.618.", Number(0.618_033_988_749_894_9)),
    declare("math.abs(N number|x) -> N", "A number without its sign.", Math(|x, _| x.abs())).was("abs"),
    declare("math.sign(float number|x) -> float", "1 above zero, −1 below it, and 0 at it.",
        Math(|x, _| if x == 0.0 { 0.0 } else { x.signum() })).was("sign"),
    declare("math.max(N number0, N number1, ...N numbers) -> N", "The greatest; na if any is na.",
        Math(|a, b| if a > b || a.is_nan() { a } else { b })).was("max"),
    declare("math.min(N number0, N number1, ...N numbers) -> N", "The least; na if any is na.",
        Math(|a, b| if a < b || a.is_nan() { a } else { b })).was("min"),
    declare("math.avg(float number0, ...float numbers) -> float", "The mean of its arguments; na if any is na.",
        Pure(|call| Ok(call.rest(0).sum::<f64>() / call.rest(0).len() as f64))).was("avg"),
    declare("math.floor(float number|x) -> int", "Rounds down.", Math(|x, _| x.floor())).was("floor"),
    declare("math.ceil(float number|x) -> int", "Rounds up.", Math(|x, _| x.ceil() + 0.0)).was("ceil"),
    declare("math.round(float number|x) -> int", "The nearest whole number; halves go away from zero.",
        Math(|x, _| round(x, 1.0))).was("round"),
    declare("math.round(float number|x, int precision) -> float", "Rounds to so many decimals.",
        Math(round_to_decimals)).was("round"),
    declare("math.round_to_mintick(float number|x) -> float", "The nearest multiple of the symbol's tick.",
        Steady(|call| Ok(round_to_tick(call.number(0), call.market().tick)))).was("round_to_mintick"),
    declare("math.sqrt(float number|x) -> float", "The square root; na below zero.", Math(|x, _| x.sqrt())).was("sqrt"),
    declare("math.pow(float base, float exponent) -> float", "The base to the power of the exponent.", Math(power)).was("pow"),
    declare("math.exp(float number|x) -> float", "e to the power of a number.", Math(|x, _| finite(libm::exp(x)))).was("exp"),
    declare("math.log(float number|x) -> float", "The natural logarithm; na unless the number is above zero.",
        Math(|x, _| finite(libm::log(x)))).was("log"),
    declare("math.log10(float number|x) -> float", "The logarithm to base 10; na unless the number is above zero.",
        Math(|x, _| finite(libm::log10(x)))).was("log10"),
    declare("math.sin(float angle|x) -> float", "The sine of an angle in radians.", Math(|x, _| libm::sin(x))).was("sin"),
    declare("math.cos(float angle|x) -> float", "The cosine of an angle in radians.", Math(|x, _| libm::cos(x))).was("cos"),
    declare("math.tan(float angle|x) -> float", "The tangent of an angle in radians.", Math(|x, _| libm::tan(x))).was("tan"),
    declare("math.asin(float angle|number|x) -> float", "The angle with this sine, in radians.",
        Math(|x, _| libm::asin(x))).was("asin"),
    declare("math.acos(float angle|number|x) -> float", "The angle with this cosine, in radians.",
        Math(|x, _| libm::acos(x))).was("acos"),
    declare("math.atan(float angle|number|x) -> float", "The angle with this tangent, in radians.",
        Math(|x, _| libm::atan(x))).was("atan"),
    declare("math.todegrees(float radians) -> float", "An angle in degrees.", Math(|x, _| x.to_degrees())).was("todegrees"),
    declare("math.toradians(float degrees) -> float", "An angle in radians.", Math(|x, _| x.to_radians())).was("toradians"),
    declare("math.random(float min = 0, float max = 1, int seed = na) -> float",
        "A random number between two bounds. Every run gives the same ones, with or without a seed.",
        Unwound(random)).was("random"),
]];

fn finite(number: f64) -> f64 {
    if number.is_finite() { number } else { NA }
}

fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        _ if base.is_nan() || exponent.is_nan() => NA,
        2.0 => finite(base * base),
        _ => finite(libm::pow(base, exponent)),
    }
}

/// The whole number nearest to `number × scale`. What is short of a half by mere noise counts as one.
fn round(number: f64, scale: f64) -> f64 {
    let scaled = number.abs() * scale;
    let lost = if scale == 1.0 { 0.0 } else { libm::fma(number.abs(), scale, -scaled) };
    let whole = scaled.floor();
    (whole + f64::from(scaled - whole + lost >= 0.5 - NOISE)).copysign(number) + 0.0
}

fn round_to_decimals(number: f64, decimals: f64) -> f64 {
    let decimals = if decimals.is_nan() { 0.0 } else { decimals.trunc().clamp(-308.0, 308.0) };
    let scale = libm::pow(10.0, decimals.abs());
    match decimals {
        ..0.0 => round(number / scale, 1.0) * scale,
        _ if number.abs() * scale >= 1e16 => number,
        _ => round(number, scale) / scale,
    }
}

pub fn round_to_tick(number: f64, tick: f64) -> f64 {
    if tick <= 0.0 {
        return number;
    }
    // Three ticks of 0.1 are 0.3 by division, but not by multiplication.
    let (ticks, in_one) = (round(number / tick, 1.0), tick.recip().round());
    if (in_one * tick - 1.0).abs() < 1e-12 { ticks / in_one } else { ticks * tick }
}

/// Calls without a seed draw from the run's one sequence, and each with a seed from its own.
fn random() -> Box<dyn Step> {
    let mut own = 0;
    state(move |call| {
        let seed = call.int(2).map(|seed| seed as u64);
        let draws = if seed.is_some() { &mut own } else { &mut call.output.draws };
        let bits = crate::ta::Dice(seed.unwrap_or(1 << 63)).after(*draws).bits();
        *draws += 1;
        let share = ((bits >> 12) as f64 + 0.5) / (1u64 << 52) as f64;
        Ok(call.number(0) + share * (call.number(1) - call.number(0)))
    })
}
