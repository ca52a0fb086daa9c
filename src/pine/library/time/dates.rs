//! Times from the parts of a date, and those parts from times.

use super::reading::{self, bounded, instant, wall_time, zone_at};
use crate::pine::library::declare::Body::{Column, Number, Pure, Steady};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Fault, NA, Ran};
use crate::series::calendar::{self, DAY, HOUR, MINUTE, SECOND};
use crate::series::{Millis, Zone};
use crate::text::excerpt;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("timestamp(string dateString) -> int",
        "The time of a date such as 2020-02-20T15:30 or 20 Feb 2020 15:30 +0100. Without a zone it is in UTC.", Pure(of_text)),
    declare("timestamp(int year, int month, int day, int hour = 0, int minute = 0, int second = 0) -> int",
        "The time of a date in the symbol's zone. What is too much for one part carries into the next.",
        Steady(|call| Ok(of_parts(call, 0, &call.market().bars.zone)))),
    declare("timestamp(string timezone, int year, int month, int day, int hour = 0, int minute = 0, int second = 0) -> int",
        "The same in another zone, such as UTC+3 or Europe/Paris.", Steady(|call| Ok(of_parts(call, 1, &*zone_at(call, 0)?)))),
    declare("year -> int", "Of the bar's start, in the symbol's zone: the year.",
        Column(|market, bar| year(market.bars.wall(bar)))),
    declare("year(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, year))),
    declare("month -> int", "Of the bar's start, in the symbol's zone: the month, from 1.",
        Column(|market, bar| month(market.bars.wall(bar)))),
    declare("month(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, month))),
    declare("weekofyear -> int", "Of the bar's start, in the symbol's zone: the week of the year, as ISO 8601 counts it.",
        Column(|market, bar| week(market.bars.wall(bar)))),
    declare("weekofyear(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, week))),
    declare("dayofmonth -> int", "Of the bar's start, in the symbol's zone: the day of the month.",
        Column(|market, bar| day(market.bars.wall(bar)))),
    declare("dayofmonth(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, day))),
    declare("dayofweek -> int", "Of the bar's start, in the symbol's zone: the day of the week, from 1 for Sunday.",
        Column(|market, bar| weekday(market.bars.wall(bar)))),
    declare("dayofweek(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, weekday))),
    declare("hour -> int", "Of the bar's start, in the symbol's zone: the hour, from 0 to 23.",
        Column(|market, bar| hour(market.bars.wall(bar)))),
    declare("hour(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, hour))),
    declare("minute -> int", "Of the bar's start, in the symbol's zone: the minute.",
        Column(|market, bar| minute(market.bars.wall(bar)))),
    declare("minute(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, minute))),
    declare("second -> int", "Of the bar's start, in the symbol's zone: the second.",
        Column(|market, bar| second(market.bars.wall(bar)))),
    declare("second(int time, string timezone = na) -> int", "The same of any time, in any zone.", Steady(|call| part(call, second))),
    declare("dayofweek.sunday -> int", "What dayofweek is on a Sunday.", Number(1.0)).was_in_3("sunday"),
    declare("dayofweek.monday -> int", "What dayofweek is on a Monday.", Number(2.0)).was_in_3("monday"),
    declare("dayofweek.tuesday -> int", "What dayofweek is on a Tuesday.", Number(3.0)).was_in_3("tuesday"),
    declare("dayofweek.wednesday -> int", "What dayofweek is on a Wednesday.", Number(4.0)).was_in_3("wednesday"),
    declare("dayofweek.thursday -> int", "What dayofweek is on a Thursday.", Number(5.0)).was_in_3("thursday"),
    declare("dayofweek.friday -> int", "What dayofweek is on a Friday.", Number(6.0)).was_in_3("friday"),
    declare("dayofweek.saturday -> int", "What dayofweek is on a Saturday.", Number(7.0)).was_in_3("saturday"),
];

fn of_text(call: &mut Call) -> Ran {
    call.steps.spend(128 + call.text(0).len())?;
    reading::date(call.text(0)).map(|time| time as f64).ok_or_else(|| {
        let text = excerpt(call.text(0), 60);
        Fault::new(format!("“{text}” is no date. Write one such as 2020-02-20T15:30 or 20 Feb 2020 15:30 +0100."))
    })
}

fn of_parts(call: &Call, first: usize, zone: &Zone) -> f64 {
    wall_time(std::array::from_fn(|place| call.number(first + place))).map_or(NA, |wall| instant(zone, wall) as f64)
}

fn part(call: &mut Call, of: fn(Millis) -> f64) -> Ran {
    call.steps.spend(16)?;
    let zone = zone_at(call, 1)?;
    Ok(call.int(0).map_or(NA, |time| of(zone.wall(bounded(time)))))
}

fn year(wall: Millis) -> f64 {
    calendar::civil(wall).year().into()
}

fn month(wall: Millis) -> f64 {
    calendar::civil(wall).month().into()
}

fn week(wall: Millis) -> f64 {
    calendar::civil(wall).date().iso_week_date().week().into()
}

fn day(wall: Millis) -> f64 {
    calendar::civil(wall).day().into()
}

fn weekday(wall: Millis) -> f64 {
    ((calendar::weekday(wall) + 1) % 7 + 1) as f64
}

fn hour(wall: Millis) -> f64 {
    (wall.rem_euclid(DAY) / HOUR) as f64
}

fn minute(wall: Millis) -> f64 {
    (wall.rem_euclid(HOUR) / MINUTE) as f64
}

fn second(wall: Millis) -> f64 {
    (wall.rem_euclid(MINUTE) / SECOND) as f64
}
