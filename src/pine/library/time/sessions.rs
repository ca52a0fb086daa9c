//! Sessions such as `0930-1600:23456`, and `session.*`.

use crate::pine::library::declare::Body::{Column, Number, Text};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Fault, Market, Ran, of_bool};
use crate::series::Millis;
use crate::series::calendar::{self, DAY, HOUR, MINUTE};
use crate::text::excerpt;
use std::ops::Range;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("session.regular -> string", "The regular hours. All of a file's bars count as these.", Text("regular")),
    declare("session.extended -> string", "The regular hours with those before and after.", Text("extended")),
    declare("session.ismarket -> bool", "True: all of a file's bars count as regular.", Column(|_, _| 1.0)),
    declare("session.ispremarket -> bool", "False, for the same reason.", Number(0.0)),
    declare("session.ispostmarket -> bool", "False, for the same reason.", Number(0.0)),
    declare("session.isfirstbar -> bool", "Whether the bar is the first of its day.", Column(is_first)),
    declare("session.isfirstbar_regular -> bool", "The same as session.isfirstbar.", Column(is_first)),
    declare("session.islastbar -> bool", "Whether the bar is the last of its day.", Column(is_last)),
    declare("session.islastbar_regular -> bool", "The same as session.islastbar.", Column(is_last)),
];

fn is_first(market: &Market, bar: usize) -> f64 {
    let day = |bar| market.bars.wall(bar).div_euclid(DAY);
    of_bool(bar == 0 || day(bar) != day(bar - 1))
}

fn is_last(market: &Market, bar: usize) -> f64 {
    let bars = &market.bars;
    if bar + 1 < bars.len() {
        return is_first(market, bar + 1);
    }
    of_bool(bars.wall(bar).rem_euclid(DAY) + bars.interval.length() >= market.hours.closes)
}

const EVERY_DAY: &str = "1234567";
const MOST_STRETCHES: usize = 100;

/// Each stretch is counted from the midnight that starts its day, so one that runs overnight starts below zero. It has
/// a bit for each of its days, from Monday.
#[derive(Clone)]
pub struct Session(Vec<(Range<Millis>, u8)>);

impl Session {
    /// `None` for the symbol's own.
    pub fn read(text: &str, version: u8) -> Ran<Option<Self>> {
        let written = match text.trim() {
            "" | "regular" | "extended" => return Ok(None),
            "24x7" => "0000-0000:1234567",
            written => written,
        };
        Self::of(written, if version < 5 { "23456" } else { EVERY_DAY }).map(Some).ok_or_else(|| {
            let advice = "Write one such as 0930-1600, or 0900-1200,1300-1600:23456 with days from 1 for Sunday.";
            Fault::new(format!("“{}” is no session. {advice}", excerpt(text, 60)))
        })
    }

    fn of(written: &str, usual_days: &str) -> Option<Self> {
        let clock = |digits: &str| {
            let number = Millis::from(digits.trim().parse::<u16>().ok().filter(|_| digits.trim().len() > 2)?);
            (number <= 2400 && number % 100 < 60).then_some(number / 100 * HOUR + number % 100 * MINUTE)
        };
        let mut stretches = Vec::new();
        for part in written.split('|') {
            let (times, days) = part.split_once(':').unwrap_or((part, ""));
            let days = if days.trim().is_empty() { usual_days } else { days.trim() };
            let days = days.chars().try_fold(0, |all, day| Some(all | 1 << ((EVERY_DAY.find(day)? + 6) % 7)))?;
            for stretch in times.split(',') {
                let (start, end) = stretch.split_once('-')?;
                let (start, end) = (clock(start)? % DAY, Some(clock(end)?).filter(|&end| end > 0).unwrap_or(DAY));
                stretches.push((if start < end { start..end } else { start - DAY..end }, days));
            }
        }
        (stretches.len() <= MOST_STRETCHES).then_some(Self(stretches))
    }

    pub fn stretches(&self) -> usize {
        self.0.len()
    }

    /// The midnight of the session's day that a wall time belongs to, and the stretch that holds it.
    pub fn around(&self, wall: Millis) -> Option<(Millis, Range<Millis>)> {
        let today = calendar::start_of_day(wall);
        let mut all = [today, today + DAY].into_iter().flat_map(|day| self.on(day).map(move |stretch| (day, stretch)));
        all.find(|found| found.1.contains(&wall))
    }

    /// A day's stretches, in wall times.
    pub fn on(&self, day: Millis) -> impl Iterator<Item = Range<Millis>> {
        let open = self.0.iter().filter(move |own| own.1 >> calendar::weekday(day) & 1 == 1);
        open.map(move |(stretch, _)| day + stretch.start..day + stretch.end)
    }
}
