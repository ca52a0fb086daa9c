//! `timeframe.*`.

use crate::pine::library::declare::Body::{Number, Pure, Steady, Unwound};
use crate::pine::library::declare::{BuiltIn, declare, state};
use crate::pine::machine::timeframe::{Timeframe, Unit};
use crate::pine::machine::{Call, NA, Ran, Step, of_bool};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("timeframe.period -> string", "The bars' timeframe, such as 60 or 1D; before version 6, D for 1D.",
        Steady(period)).was_in_3("period"),
    declare("timeframe.main_period -> string", "The same for the chart's own bars.",
        Steady(|call| call.new_text(&call.market().main.1.write(call.version)))),
    declare("timeframe.multiplier -> int", "The number in the bars' timeframe.",
        Steady(|call| Ok(call.market().timeframe().count as f64))).was_in_3("interval"),
    declare("timeframe.isticks -> bool", "False: bars are cut by time.", Number(0.0)),
    declare("timeframe.isseconds -> bool", "Whether bars are counted in seconds.",
        Steady(|call| is_in(call, &[Unit::Seconds]))).was_in_3("isseconds"),
    declare("timeframe.isminutes -> bool", "Whether bars are counted in minutes, as hours are.",
        Steady(|call| is_in(call, &[Unit::Minutes]))).was_in_3("isminutes"),
    declare("timeframe.isintraday -> bool", "Whether bars are shorter than a day.",
        Steady(|call| Ok(of_bool(call.market().timeframe().is_intraday())))).was_in_3("isintraday"),
    declare("timeframe.isdaily -> bool", "Whether bars are counted in days.",
        Steady(|call| is_in(call, &[Unit::Days]))).was_in_3("isdaily"),
    declare("timeframe.isweekly -> bool", "Whether bars are counted in weeks.",
        Steady(|call| is_in(call, &[Unit::Weeks]))).was_in_3("isweekly"),
    declare("timeframe.ismonthly -> bool", "Whether bars are counted in months.",
        Steady(|call| is_in(call, &[Unit::Months]))).was_in_3("ismonthly"),
    declare("timeframe.isdwm -> bool", "Whether bars are a day or longer.",
        Steady(|call| is_in(call, &[Unit::Days, Unit::Weeks, Unit::Months]))).was_in_3("isdwm"),
    declare("timeframe.in_seconds(string timeframe = \"\") -> int",
        "A timeframe's length; by default, the bars'. A month has 2,628,003 seconds.",
        Steady(|call| Ok(timeframe_at(call, 0)?.seconds() as f64))),
    declare("timeframe.from_seconds(int seconds) -> string", "The shortest timeframe that is at least so long.",
        Pure(|call| call.int(0).map_or(Ok(NA), |seconds| call.new_text(&Timeframe::of_seconds(seconds).write(6))))),
    declare("timeframe.change(string timeframe = \"\") -> bool",
        "Whether the bar is in another period of a timeframe than the one before it.", Unwound(change)),
];

pub fn timeframe_at(call: &Call, place: usize) -> Ran<Timeframe> {
    Timeframe::read(call.text(place), call.market().timeframe())
}

fn period(call: &mut Call) -> Ran {
    call.new_text(&call.market().timeframe().write(call.version))
}

fn is_in(call: &Call, units: &[Unit]) -> Ran {
    Ok(of_bool(units.contains(&call.market().timeframe().unit)))
}

fn change() -> Box<dyn Step> {
    let (mut known, mut period) = (None, 0..0);
    state(move |call| {
        let (market, time) = (call.market(), call.market().time(call.bar));
        let timeframe = known.filter(|_| call.is_steady(0)).map_or_else(|| timeframe_at(call, 0), Ok)?;
        if timeframe == market.timeframe() {
            return Ok(of_bool(call.bar > 0));
        }
        if known.replace(timeframe) != Some(timeframe) || !period.contains(&time) {
            call.steps.spend(64)?;
            period = timeframe.period(time, &market.hours);
        }
        Ok(of_bool(call.bar > 0 && market.time(call.bar - 1) < period.start))
    })
}
