//! Changes and oscillators.

use super::arguments::{Length, defined, ratio, source, volume};
use super::extremes::{HIGH, LOW};
use super::rewound::{Rewound, fixed, running};
use super::sliding::{Sliding, extremes};
use super::tape::Tape;
use crate::pine::library::declare::Body::{self, Unwound};
use crate::pine::library::declare::{BuiltIn, declare, state, stretching};
use crate::pine::machine::{Call, NA, NOISE, Step, of_bool};
use crate::ta::{Ema, Macd, Max, Plain, Ramp, Rsi};
use crate::ta::{channel_index, money_flows, place_in_range, rate_of_change, share_up, williams_r};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.change(N source, int length = 1) -> N", "The value less that of length bars ago.",
        Unwound(|| change(|now, then| now - then))).was("change"),
    declare("ta.change(bool source, int length = 1) -> bool", "Whether it differs from length bars ago.",
        Unwound(|| change(|now, then| of_bool((now - then).abs() > 0.0)))).since(5),
    declare("ta.mom(float source, int length) -> float", "Momentum: the value less that of length bars ago.",
        Unwound(|| change(|now, then| now - then))).was("mom"),
    declare("ta.roc(float source, int length) -> float", "The change since length bars ago, in percent.",
        Unwound(|| change(rate_of_change))).was("roc"),
    declare("ta.rsi(float source, int length) -> float", "Wilder's relative strength index, from 0 to 100.",
        Unwound(strength)).since(5),
    declare("rsi(float x|source, int y|length) -> float",
        "Became ta.rsi in version 5. If y is a series, it is the ratio form.", Unwound(strength)).until(4),
    declare("rsi(float x, float y) -> float", "The ratio form: 100 − 100 ÷ (1 + x ÷ y). Write that out from version 5.",
        Body::Plain(|call| Ok(share_up(call.number(0), call.number(1))))).until(4),
    declare("ta.macd(float source, int fastlen, int slowlen, int siglen) -> [float, float, float]",
        "The gap between two exponential averages, that gap's own average, and the first less the second.",
        Unwound(macd)).was("macd"),
    declare("ta.stoch(float source, float high, float low, int length) -> float",
        "Where the source is between the lowest low, at 0, and the highest high, at 100.",
        Unwound(stochastic)).was("stoch"),
    declare("ta.wpr(int length) -> float",
        "Williams' %R: where the close is between the lowest low, at −100, and the highest high, at 0.",
        Unwound(williams)).was("wpr"),
    declare("ta.cci(float source, int length) -> float",
        "The commodity channel index: the distance from the mean, over 0.015 mean distances.",
        Unwound(channel)).was("cci"),
    declare("ta.cmo(float series, int length) -> float", "Chande's momentum: rises less falls, in percent of both.",
        Unwound(chande)).was("cmo"),
    declare("ta.mfi(float series, int length) -> float",
        "The money flow index: the percentage of the traded value that came on rising bars.",
        Unwound(money_flow)).was("mfi"),
    declare("ta.tsi(float source, int short_length, int long_length) -> float",
        "The true strength index, from −1 to 1: the change over its size, each smoothed twice.",
        Unwound(true_strength)).was("tsi"),
    declare("ta.cog(float source, int length) -> float",
        "Ehlers' centre of gravity: minus the mean age of the last values, weighted by themselves.",
        Unwound(gravity)).was("cog"),
];

fn change(compare: fn(f64, f64) -> f64) -> Box<dyn Step> {
    let mut tape = Tape::default();
    state(move |call| {
        let (now, length) = (source(call), Length::named(call, 1, "length", 0.0)?);
        Ok(compare(now, tape.back(call, Some(now), length)?.unwrap_or(NA)))
    })
}

/// The source less that of the last call.
fn step(previous: &mut f64, call: &Call) -> f64 {
    source(call) - std::mem::replace(previous, source(call))
}

fn strength() -> Box<dyn Step> {
    running(
        [1],
        |[length]| Rsi::new(length),
        #[inline(always)]
        |index, value, _, _| [index.next(defined(value).unwrap_or(NA))],
    )
}

fn macd() -> Box<dyn Step> {
    let make = |[fast, slow, signal]: [usize; 3]| Macd::new(fast, slow, signal);
    running(
        [1, 2, 3],
        make,
        #[inline(always)]
        |macd, value, _, _| {
            let (gap, signal) = macd.next(value);
            [gap, signal, gap - signal]
        },
    )
}

fn stochastic() -> Box<dyn Step> {
    stretching(
        <[Sliding<Max>; 2]>::default(),
        |[highs, lows], call| {
            let length = Length::at(call, 3)?;
            let top = highs.extreme(call, HIGH, call.number(1), length)?;
            let bottom = lows.extreme(call, LOW, call.number(2), length)?;
            Ok(place_in_range(source(call), top, bottom))
        },
        |[highs, lows], call, stretch| {
            let (values, high, low) = (stretch.argument(0)?, stretch.argument(1)?, stretch.argument(2)?);
            let (highs, lows) = (highs.ready(call, 3, high)?, lows.ready(call, 3, low)?);
            let ([out], mut bottoms) = (stretch.results(), vec![NA; values.len()]);
            extremes(highs, HIGH, high, out);
            extremes(lows, LOW, low, &mut bottoms);
            for ((top, bottom), &value) in out.iter_mut().zip(bottoms).zip(values) {
                *top = place_in_range(defined(value).unwrap_or(NA), *top, bottom);
            }
            Some(())
        },
    )
}

fn williams() -> Box<dyn Step> {
    let [mut highs, mut lows] = <[Sliding<Max>; 2]>::default();
    state(move |call| {
        let (bar, length) = (call.candle(), Length::at(call, 0)?);
        let (top, bottom) = (highs.extreme(call, HIGH, bar.high, length)?, lows.extreme(call, LOW, bar.low, length)?);
        Ok(williams_r(bar.close, top, bottom))
    })
}

fn channel() -> Box<dyn Step> {
    let mut tape = Tape::default();
    state(move |call| {
        let value = source(call);
        Ok(tape.window(call, value, Length::at(call, 1)?)?.map_or(NA, |window| channel_index(value, window)))
    })
}

fn chande() -> Box<dyn Step> {
    let (mut previous, [mut rises, mut falls]) = (Rewound::new(NA), <[Sliding<Plain>; 2]>::default());
    state(move |call| {
        let (change, length) = (step(previous.on(call), call), Length::at(call, 1)?);
        let rise = if change < -NOISE { 0.0 } else { change };
        let (up, down) = (rises.sum(call, rise, length)?, falls.sum(call, rise - change, length)?);
        Ok(ratio(100.0 * (up - down), up + down))
    })
}

fn money_flow() -> Box<dyn Step> {
    let (mut previous, [mut inflow, mut outflow]) = (Rewound::new(NA), <[Sliding<Plain>; 2]>::default());
    state(move |call| {
        let (change, length) = (step(previous.on(call), call), Length::at(call, 1)?);
        let [up, down] = money_flows(source(call) * volume(call.market(), call.bar), change, NOISE);
        Ok(share_up(inflow.sum(call, up, length)?, outflow.sum(call, down, length)?))
    })
}

fn true_strength() -> Box<dyn Step> {
    let make = |[short, long]: [usize; 2]| (NA, [long, short, long, short].map(Ema::new));
    fixed([1, 2], make, |(previous, [first, second, first_size, second_size]), call| {
        let change = step(previous, call);
        Ok(ratio(second.next(first.next(change)), second_size.next(first_size.next(change.abs()))))
    })
}

fn gravity() -> Box<dyn Step> {
    let mut window = Sliding::<Ramp>::default();
    state(move |call| {
        let window = window.next(call, defined(call.number(0)), Length::at(call, 1)?)?;
        Ok(window.and_then(|window| defined(-window.mean_age())).unwrap_or(NA))
    })
}
