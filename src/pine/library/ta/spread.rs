//! How far values scatter, and the bands that are made of that.

use super::arguments::{Length, any_range, defined, ratio, source, true_range};
use super::rewound::{fixed, running};
use super::sliding::Sliding;
use super::tape::Tape;
use crate::pine::library::declare::Body::{Column, Plain, Unwound};
use crate::pine::library::declare::{BuiltIn, declare, state, stretching};
use crate::pine::machine::{Call, NA, NOISE, Ran, Step, Type};
use crate::ta::{Ema, Folded, Products, Spread, Squares, mean_deviation};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.stdev(float source, int length, bool biased = true) -> float",
        "The standard deviation; that of a sample if biased is false.", Unwound(|| variance(f64::sqrt))).was("stdev"),
    declare("ta.variance(float source, int length, bool biased = true) -> float",
        "The variance; that of a sample if biased is false.",
        Unwound(|| variance(|variance| variance))).was("variance"),
    declare("ta.dev(float source, int length) -> float", "The mean distance of the last values from their mean.",
        Unwound(distance)).was("dev"),
    declare("ta.correlation(float source1|source_a, float source2|source_b, int length) -> float",
        "Pearson's correlation, from −1 to 1.", Unwound(correlation)).was("correlation"),
    declare("ta.tr -> float",
        "The true range: the bar's range, stretched to the last close. It is na on the first bar.",
        Column(true_range)).was("tr"),
    declare("ta.tr(bool handle_na = false) -> float", "The true range. With handle_na, the first bar's is high − low.",
        Plain(|call| Ok(if call.flag(0) { any_range(call.market(), call.bar) } else { true_range(call.market(), call.bar) }))).was("tr"),
    declare("ta.atr(int length) -> float", "Wilder's average of the true range.",
        Unwound(|| running([0], |[length]| Ema::wilder(length), |average, _, market, bar| [average.next(any_range(market, bar))]))).was("atr"),
    declare("ta.bb(float series, int length, float mult) -> [float, float, float]",
        "Bollinger bands: the mean, and mult standard deviations above and below it.",
        Unwound(|| bollinger(bands))).was("bb"),
    declare("ta.bbw(float series, int length, float mult) -> float",
        "The distance between Bollinger's bands, in percent of the mean.",
        Unwound(|| bollinger(|_, middle, reach| Ok(ratio(200.0 * reach, middle))))).was("bbw"),
    declare("ta.kc(float series, int length, float mult, bool useTrueRange = true) -> [float, float, float]",
        "Keltner channels: the exponential average, and mult average ranges above and below it.",
        Unwound(|| keltner(bands))).was("kc"),
    declare("ta.kcw(float series, int length, float mult, bool useTrueRange = true) -> float",
        "The width of Keltner's channel, as a share of its middle.",
        Unwound(|| keltner(|_, middle, reach| Ok(ratio(2.0 * reach, middle))))).was("kcw"),
];

/// Makes a result of a middle line and the distance to each band.
type Finish = fn(&mut Call, f64, f64) -> Ran;

pub fn bands(call: &mut Call, middle: f64, reach: f64) -> Ran {
    call.tuple([middle, middle + reach, middle - reach])
}

fn variance(finish: impl Fn(f64) -> f64 + Copy + 'static) -> Box<dyn Step> {
    let of = move |window: Folded<Squares>, is_biased: bool| {
        let correction = if is_biased { 1.0 } else { ratio(window.length, window.length - 1.0) };
        finish(window.spread().variance * correction)
    };
    stretching(
        Sliding::<Squares>::default(),
        move |window, call| {
            let window = window.next(call, defined(call.number(0)), Length::at(call, 1)?)?;
            Ok(window.map_or(NA, |window| of(window, call.flag(2))))
        },
        move |window, call, stretch| {
            let (values, is_biased) = (stretch.argument(0).filter(|_| call.is_steady(2))?, call.flag(2));
            let [out] = stretch.results();
            window.ready(call, 1, values).map(|window| window.push_all(values, out, |window| of(window, is_biased)))
        },
    )
}

fn distance() -> Box<dyn Step> {
    let mut tape = Tape::default();
    state(move |call| {
        Ok(tape.window(call, source(call), Length::at(call, 1)?)?.map_or(NA, |last| mean_deviation(last).1))
    })
}

/// As on TradingView, each series passes over its own `na`, so with gaps in only one the result can be beyond ±1.
fn correlation() -> Box<dyn Step> {
    let (mut pairs, [mut firsts, mut seconds]) = (Sliding::<Products>::default(), <[Sliding<Squares>; 2]>::default());
    state(move |call| {
        let (x, y, length) = (defined(call.number(0)), defined(call.number(1)), Length::at(call, 2)?);
        let both = pairs.next(call, x.zip(y).map(<[f64; 2]>::from), length)?;
        let (x, y) = (firsts.next(call, x, length)?, seconds.next(call, y, length)?);
        let (Some(both), Some(x), Some(y)) = (both, x.map(Folded::spread), y.map(Folded::spread)) else {
            return Ok(NA);
        };
        let covariance = both.covariance_about(x.mean, y.mean);
        let is_noise = covariance.abs() <= NOISE || x.variance * y.variance == 0.0;
        Ok(if is_noise { 0.0 } else { covariance / (x.variance * y.variance).sqrt() })
    })
}

fn bollinger(finish: Finish) -> Box<dyn Step> {
    stretching(
        Sliding::<Squares>::default(),
        move |window, call| match window.next(call, defined(call.number(0)), Length::at(call, 1)?)?.map(Folded::spread)
        {
            Some(spread) => finish(call, spread.mean, call.number(2) * spread.deviation()),
            None => finish(call, NA, NA),
        },
        |window, call, stretch| {
            let are_bands = matches!(call.site.result, Type::Tuple(_)) && call.is_steady(2);
            let (values, width) = (stretch.argument(0).filter(|_| are_bands)?, call.number(2));
            let mut spreads = vec![Spread { mean: NA, variance: NA }; values.len()];
            window.ready(call, 1, values)?.push_all(values, &mut spreads, Folded::spread);
            let [middles, uppers, lowers] = stretch.results();
            for (((spread, middle), upper), lower) in spreads.iter().zip(middles).zip(uppers).zip(lowers) {
                let reach = width * spread.deviation();
                (*middle, *upper, *lower) = (spread.mean, spread.mean + reach, spread.mean - reach);
            }
            Some(())
        },
    )
}

fn keltner(finish: Finish) -> Box<dyn Step> {
    let averages = |[length]: [usize; 1]| (Ema::new(length), Ema::new(length));
    fixed([1], averages, move |(middle, range), call| {
        let bar = call.candle();
        let span = if call.flag(3) { true_range(call.market(), call.bar) } else { bar.high - bar.low };
        finish(call, middle.next(call.number(0)), call.number(2) * range.next(span))
    })
}
