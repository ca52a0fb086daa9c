//! When bars start and end: the script's own, and those of other timeframes and sessions.

use super::reading::zone_at;
use super::sessions::Session;
use super::timeframes::timeframe_at;
use crate::pine::library::declare::Body::{Column, Steady, Unwound};
use crate::pine::library::declare::{BuiltIn, declare, state};
use crate::pine::machine::timeframe::Timeframe;
use crate::pine::machine::{Call, Fault, Hours, Market, NA, Ran, Step};
use crate::series::Millis;
use crate::series::calendar::{self, DAY, SECOND};
use std::ops::{Range, RangeInclusive};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("time -> int", "When the bar starts, in milliseconds since 1970. A daily bar starts at midnight in the symbol's zone.",
        Column(|market, bar| market.time(bar) as f64)),
    declare("time_close -> int", "When the bar ends.", Column(|market, bar| market.time_close(bar) as f64)),
    declare("time_tradingday -> int", "Midnight in UTC of the bar's date; of its last date, if it has several.", Column(|market, bar| {
        let is_long = market.bars.interval.length() > DAY;
        calendar::start_of_day(if is_long { market.bars.zone.wall(market.time_close(bar) - 1) } else { market.bars.wall(bar) }) as f64
    })),
    declare("last_bar_time -> int", "When the last bar starts.",
        Steady(|call| Ok(call.market().time(call.market().bars.len() - 1) as f64))),
    declare("timenow -> int", "When the last bar ends, so that a run gives the same on any day.", Steady(|call| {
        let market = call.market();
        Ok(market.instant(market.bars.end(market.bars.len() - 1)) as f64)
    })),
    declare("time(string timeframe|resolution, string session = na, string timezone = na, int bars_back = 0, \
             int timeframe_bars_back = 0) -> int",
        "When the bar of a timeframe starts that holds this one; na outside a session such as 0930-1600:23456.",
        Unwound(|| edge(|bar| bar.start))),
    declare("time(string timeframe|resolution, string session, int bars_back, int timeframe_bars_back = 0) -> int",
        "The same in the symbol's zone. Negative offsets give the times that are expected.", Unwound(|| edge(|bar| bar.start))),
    declare("time(string timeframe, int bars_back, int timeframe_bars_back = 0) -> int", "The same without a session.",
        Unwound(|| edge(|bar| bar.start))),
    declare("time_close(string timeframe|resolution, string session = na, string timezone = na, int bars_back = 0, \
             int timeframe_bars_back = 0) -> int",
        "Like time, but when that bar ends.", Unwound(|| edge(|bar| bar.end))),
    declare("time_close(string timeframe|resolution, string session, int bars_back, int timeframe_bars_back = 0) -> int",
        "The same in the symbol's zone.", Unwound(|| edge(|bar| bar.end))),
    declare("time_close(string timeframe, int bars_back, int timeframe_bars_back = 0) -> int",
        "The same without a session.", Unwound(|| edge(|bar| bar.end))),
];

const OFFSETS: RangeInclusive<i64> = -500..=5000;
/// What finding a period costs.
const STEPS: usize = 64;

/// The bars that a call asks about.
#[derive(Clone)]
struct Grid {
    timeframe: Timeframe,
    session: Option<Session>,
    hours: Hours,
    /// The latest period that was found without a session, and its bar.
    latest: [Range<Millis>; 2],
}

fn edge(of: fn(Range<Millis>) -> Millis) -> Box<dyn Step> {
    let mut known: Option<Grid> = None;
    state(move |call| {
        let (market, offsets) = (call.market(), call.site.arguments.len() - 2);
        let grid = match &mut known {
            Some(grid) if (0..offsets).all(|place| call.is_steady(place)) => grid,
            _ => known.insert(Grid::read(call, offsets)?),
        };
        let [back, periods_back] = [offsets, offsets + 1].map(|place| call.int(place).unwrap_or(0));
        if let Some(wrong) = [back, periods_back].into_iter().find(|offset| !OFFSETS.contains(offset)) {
            return Err(Fault::new(format!("A time can be from 500 bars ahead to 5,000 back, not {wrong} back.")));
        }
        let periods = 1 + (-back).max(0) + periods_back.abs();
        call.steps.spend(periods as usize * (STEPS + grid.session.as_ref().map_or(0, Session::stretches)))?;
        let stamp = match back {
            0.. => call.bar.checked_sub(back as usize).map(|bar| market.bars.time[bar]),
            _ => Some((back..0).fold(market.bars.time[call.bar], |stamp, _| next_stamp(market, stamp))),
        };
        let stamp = stamp.and_then(|stamp| grid.shift(market, stamp, periods_back));
        Ok(stamp.and_then(|stamp| grid.bar(market, stamp)).map_or(NA, |bar| of(bar) as f64))
    })
}

/// The stamp of the first bar that is expected from an instant on.
fn stamp_from(market: &Market, time: Millis) -> Millis {
    let time = market.hours.resumes(time);
    if market.bars.interval.is_intraday() { time } else { calendar::start_of_day(market.bars.zone.wall(time)) }
}

fn next_stamp(market: &Market, stamp: Millis) -> Millis {
    let end = market.bars.interval.end(stamp);
    if market.bars.interval.length() > DAY { end } else { stamp_from(market, market.instant(end)) }
}

impl Grid {
    /// From the call's first `texts` arguments: a timeframe, a session and a zone.
    fn read(call: &mut Call, texts: usize) -> Ran<Self> {
        let written = if texts > 1 { call.text(1).to_owned() } else { String::new() };
        call.steps.spend(STEPS + 4 * written.len())?;
        let (mut hours, session) = (call.market().hours.clone(), Session::read(&written, call.version)?);
        if texts > 2 && session.is_some() {
            hours.zone = zone_at(call, 2)?.into_owned();
        }
        Ok(Self { timeframe: timeframe_at(call, 0)?, session, hours, latest: [0..0, 0..0] })
    }

    /// The stamp of one of the script's bars that is so many periods back. Periods without bars do not count.
    fn shift(&self, market: &Market, stamp: Millis, back: i64) -> Option<Millis> {
        let is_longer = self.timeframe.seconds() > market.timeframe().seconds();
        (0..back.abs()).try_fold(stamp, |stamp, _| {
            let (time, stamps) = (market.instant(stamp), &market.bars.time);
            let period = if is_longer { self.timeframe.period(time, &market.hours) } else { time..time };
            if back < 0 {
                return Some(stamp_from(market, period.end).max(next_stamp(market, stamp)));
            }
            stamps[..stamps.partition_point(|&other| market.instant(other) < period.start)].last().copied()
        })
    }

    /// The bar that holds the script's bar with this stamp; `None` outside the session.
    fn bar(&mut self, market: &Market, stamp: Millis) -> Option<Range<Millis>> {
        let (time, timeframe, zone) = (market.instant(stamp), self.timeframe, &self.hours.zone);
        let Some(session) = &self.session else {
            if timeframe == market.timeframe() {
                return Some(time..market.close_of(stamp));
            }
            if !self.latest[0].contains(&time) {
                let period = timeframe.period(time, &self.hours);
                self.latest = [period.clone(), timeframe.traded(period, &self.hours)];
            }
            return Some(self.latest[1].clone());
        };
        // A session has bars of its own, which are counted from its start.
        let (wall, length) = (zone.wall(time), timeframe.seconds() * SECOND);
        let (day, stretch) = session.around(wall)?;
        if length < DAY {
            let start = time - (wall - stretch.start) % length;
            return Some(start..(start + length).min(time + stretch.end - wall));
        }
        let period = timeframe.period(zone.instant(day + DAY / 2), &self.hours);
        let [first, last] = [period.start, period.end - 1].map(|time| zone.wall(time).div_euclid(DAY));
        let days = (first..=last).map(|day| day * DAY);
        let start = days.clone().find_map(|day| session.on(day).map(|stretch| stretch.start).min())?;
        let end = days.rev().find_map(|day| session.on(day).map(|stretch| stretch.end).max())?;
        Some(zone.instant(start)..zone.instant(end))
    }
}
