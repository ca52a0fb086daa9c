//! What is made of volume, and running totals of the bars.

use super::arguments::{previous_close, ratio, volume};
use super::averages::accumulate;
use super::rewound::small;
use super::spread::bands;
use crate::pine::library::declare::Body::{Column, Unwound};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Market, NA, Step, of_bool};
use crate::series::calendar::{DAY, Millis, start_of_day};
use crate::series::{Bar, Bars};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.vwap -> float", "The day's average of hlc3 so far, weighted by volume.",
        Unwound(average_price)).was("vwap"),
    declare("ta.vwap(float source|x) -> float", "The day's average so far, weighted by volume.",
        Unwound(average_price)).was("vwap"),
    declare("ta.vwap(float source, bool anchor) -> float", "The average since anchor last held, weighted by volume.",
        Unwound(average_price)).was("vwap"),
    declare("ta.vwap(float source, bool anchor, float stdev_mult) -> [float, float, float]",
        "That average, and stdev_mult standard deviations above and below it.", Unwound(average_price)).was("vwap"),
    declare("ta.obv -> float", "On-balance volume: that of all rising bars less that of all falling ones.",
        Unwound(|| total(|bar, before, size| size * direction(bar.close - before)))).was("obv"),
    declare("ta.pvt -> float", "The price-volume trend: the total of volume times the relative change of the close.",
        Unwound(|| total(|bar, before, size| size * ratio(bar.close - before, before)))).was("pvt"),
    declare("ta.accdist -> float",
        "Accumulation and distribution: the total of volume times the close's place in its bar, from −1 to 1.",
        Unwound(|| total(|bar, _, size| size * if bar.high == bar.low { 0.0 } else { place(bar.high, bar.low, bar.close) }))).was("accdist"),
    declare("ta.wad -> float",
        "Williams' accumulation and distribution: the total of each close's move from its true low or high.",
        Unwound(|| total(williams))).was("wad"),
    declare("ta.pvi -> float", "The positive volume index: from 1, it follows the close on bars whose volume rose.",
        Unwound(|| index(1.0))).was("pvi"),
    declare("ta.nvi -> float", "The negative volume index: from 1, it follows the close on bars whose volume fell.",
        Unwound(|| index(-1.0))).was("nvi"),
    declare("ta.iii -> float", "Intraday intensity: the close's place in its bar, from −1 to 1, over the volume.",
        Column(intensity)).was("iii"),
    declare("ta.wvad -> float",
        "Williams' variable accumulation and distribution: volume times the bar's body over its range.",
        Column(variable_accumulation)).was("wvad"),
];

fn direction(change: f64) -> f64 {
    if change == 0.0 { 0.0 } else { change.signum() }
}

fn place(high: f64, low: f64, close: f64) -> f64 {
    ratio((close - low) - (high - close), high - low)
}

/// `term` is given the bar, the close before it and its volume.
fn total(term: fn(Bar, f64, f64) -> f64) -> Box<dyn Step> {
    small(0.0, move |total, call| {
        let (market, bar) = (call.market(), call.bar);
        Ok(accumulate(total, term(call.candle(), previous_close(market, bar), volume(market, bar))))
    })
}

fn williams(bar: Bar, before: f64, _: f64) -> f64 {
    let (rise, fall) = (bar.close - bar.low.min(before), bar.close - bar.high.max(before));
    rise * of_bool(bar.close > before) + fall * of_bool(bar.close < before)
}

fn index(sign: f64) -> Box<dyn Step> {
    small((1.0, NA), move |(level, last_size), call| {
        let (market, bar) = (call.market(), call.bar);
        let (size, growth) = (volume(market, bar), market.bars.close[bar] / previous_close(market, bar));
        if sign * (size - std::mem::replace(last_size, size)) > 0.0 && growth.is_normal() {
            *level *= growth;
        }
        Ok(if market.bars.volume.is_some() { *level } else { NA })
    })
}

fn intensity(market: &Market, bar: usize) -> f64 {
    let bars = &market.bars;
    ratio(place(bars.high[bar], bars.low[bar], bars.close[bar]), volume(market, bar))
}

fn variable_accumulation(market: &Market, bar: usize) -> f64 {
    let bars = &market.bars;
    ratio(bars.close[bar] - bars.open[bar], bars.high[bar] - bars.low[bar]) * volume(market, bar)
}

/// Whether a bar is past `end`, which then moves to the end of that bar's day.
fn starts_day(end: &mut Millis, bars: &Bars, bar: usize) -> bool {
    let is_past = bars.time[bar] >= *end;
    if is_past {
        *end = bars.label_zone().instant(start_of_day(bars.wall(bar)) + DAY);
    }
    is_past
}

/// All four forms, told apart by their number of arguments. It is `na` until its anchor has held.
fn average_price() -> Box<dyn Step> {
    small((None, Millis::MIN), |(average, day_end), call| {
        let (arguments, market, bar) = (call.site.arguments.len(), call.market(), call.candle());
        let value = if arguments == 0 { (bar.high + bar.low + bar.close) / 3.0 } else { call.number(0) };
        let is_anchor = if arguments < 2 { starts_day(day_end, &market.bars, call.bar) } else { call.flag(1) };
        if is_anchor {
            *average = Some([0.0; 3]);
        }
        // Plain sums, as TradingView has them: on a day's first bar, their rounding decides what crosses the average.
        let size = volume(market, call.bar);
        let sums = average.as_mut().filter(|_| (value * size).is_finite()).map(|sums| {
            *sums = [sums[0] + size, sums[1] + value * size, sums[2] + value * value * size];
            *sums
        });
        let [mean, square] =
            sums.map_or([NA; 2], |[size, values, squares]| [ratio(values, size), ratio(squares, size)]);
        let deviation = (square - mean * mean).max(0.0).sqrt();
        if arguments < 3 { Ok(mean) } else { bands(call, mean, call.number(2) * deviation) }
    })
}
