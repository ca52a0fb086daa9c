//! Pine's timeframes: how they are written, and the periods that they cut time into.

use super::fault::{Fault, Ran};
use super::hours::Hours;
use crate::series::calendar::{self, DAY, MINUTE, SECOND};
use crate::series::{Interval, Millis};
use crate::text::excerpt;
use std::ops::Range;

/// A twelfth of 365 days, as Pine rounds it.
const SECONDS_A_MONTH: i64 = 2_628_003;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Seconds,
    Minutes,
    Days,
    Weeks,
    Months,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timeframe {
    pub count: i64,
    pub unit: Unit,
}

impl Timeframe {
    pub fn of(interval: Interval) -> Self {
        let (count, unit) = match interval {
            Interval::Clock(length) if length % MINUTE == 0 => (length / MINUTE, Unit::Minutes),
            Interval::Clock(length) => ((length / SECOND).max(1), Unit::Seconds),
            Interval::Days(days) => (days, Unit::Days),
            Interval::Weeks(weeks) => (weeks, Unit::Weeks),
            Interval::Months(months) => (months.into(), Unit::Months),
        };
        Self { count, unit }
    }

    /// Reads `30S`, `240`, `D`, `2W` or `3M`, and also `4H`. An empty text is `own`.
    pub fn read(text: &str, own: Self) -> Ran<Self> {
        let refusal = |advice: &str| Fault::new(format!("“{}” is no timeframe here. {advice}", excerpt(text, 40)));
        let unknown = || refusal("Write minutes as a number, such as 240, or else one such as 30S, 1D, 2W or 3M.");
        let written = if text.len() > 16 { return Err(unknown()) } else { text.trim() };
        let (digits, letter) = written.split_at(written.bytes().take_while(u8::is_ascii_digit).count());
        let count = if digits.is_empty() { Some(1) } else { digits.parse::<u16>().ok().filter(|&count| count > 0) };
        let count = i64::from(count.ok_or_else(unknown)?);
        let (count, unit) = match letter {
            "" if digits.is_empty() => return Ok(own),
            "" => (count, Unit::Minutes),
            "S" | "s" => (count, Unit::Seconds),
            "H" | "h" => (count * 60, Unit::Minutes),
            "D" | "d" => (count, Unit::Days),
            "W" | "w" => (count, Unit::Weeks),
            "M" => (count, Unit::Months),
            "T" => return Err(refusal("Bars of ticks are not implemented.")),
            _ => return Err(unknown()),
        };
        Ok(Self { count, unit })
    }

    /// The shortest valid one that is at least so long, in the largest unit that fits it exactly.
    pub fn of_seconds(seconds: i64) -> Self {
        let up = |unit: i64| (seconds + unit - 1) / unit;
        let (count, unit) = match seconds {
            ..=45 => ([1, 5, 10, 15, 30].into_iter().find(|&valid| valid >= seconds).unwrap_or(45), Unit::Seconds),
            46..86_400 => (up(60), Unit::Minutes),
            31_536_001.. => (12, Unit::Months),
            _ if seconds % SECONDS_A_MONTH == 0 => (up(SECONDS_A_MONTH), Unit::Months),
            _ if seconds % 604_800 == 0 => (up(604_800), Unit::Weeks),
            _ => (up(86_400), Unit::Days),
        };
        Self { count, unit }
    }

    /// Before version 6, one of a unit is written without its 1.
    pub fn write(self, version: u8) -> String {
        let letter = match self.unit {
            Unit::Minutes => return self.count.to_string(),
            Unit::Seconds => 'S',
            Unit::Days => 'D',
            Unit::Weeks => 'W',
            Unit::Months => 'M',
        };
        if self.count == 1 && version < 6 { letter.into() } else { format!("{}{letter}", self.count) }
    }

    pub fn seconds(self) -> i64 {
        self.count
            * match self.unit {
                Unit::Seconds => 1,
                Unit::Minutes => 60,
                Unit::Days => 86_400,
                Unit::Weeks => 604_800,
                Unit::Months => SECONDS_A_MONTH,
            }
    }

    pub fn is_intraday(self) -> bool {
        matches!(self.unit, Unit::Seconds | Unit::Minutes)
    }

    /// The instants of the period that holds `time`. Periods leave no gaps. Those within a day are counted from its
    /// open and stop at midnight; longer ones are counted from the start of each year.
    pub fn period(self, time: Millis, hours: &Hours) -> Range<Millis> {
        let (zone, length) = (&hours.zone, self.seconds() * SECOND);
        let day = calendar::start_of_day(zone.wall(time));
        let dates = self.dates(day, hours);
        let whole = zone.instant(dates.start).min(time)..zone.instant(dates.end).max(time + 1);
        if length >= DAY {
            return whole;
        }
        let start = time - (time - zone.instant(day + hours.opens)).rem_euclid(length);
        start.max(whole.start)..(start + length).min(whole.end)
    }

    /// When the bar of a period is expected to open and close: the period without its first and last night or weekend.
    pub fn traded(self, period: Range<Millis>, hours: &Hours) -> Range<Millis> {
        let zone = &hours.zone;
        let [mut first, mut last] = [period.start, period.end - 1].map(|time| calendar::start_of_day(zone.wall(time)));
        while first < last && !hours.trades_on(first) {
            first += DAY;
        }
        while first < last && !hours.trades_on(last) {
            last -= DAY;
        }
        let inside = |wall| Some(zone.instant(wall)).filter(|time| (period.start + 1..period.end).contains(time));
        let start = if self.seconds() * SECOND < DAY { None } else { inside(first + hours.opens) };
        start.unwrap_or(period.start)..inside(last + hours.closes).unwrap_or(period.end)
    }

    /// The midnights, on the wall clock, around the period's days.
    fn dates(self, day: Millis, hours: &Hours) -> Range<Millis> {
        let january = |day| calendar::month_number(day).div_euclid(12) * 12;
        let cut = |place: i64, count: i64| place - place.rem_euclid(count);
        match self.unit {
            Unit::Months => {
                let month = i64::from(calendar::month_number(day));
                let origin = if self.count > 12 { 0 } else { january(day).into() };
                let first = origin + cut(month - origin, self.count);
                let end = if self.count > 12 { first + self.count } else { (first + self.count).min(origin + 12) };
                calendar::start_of_month(first as i32)..calendar::start_of_month(end as i32)
            }
            Unit::Weeks => {
                let (monday, length) = (day - calendar::weekday(day) * DAY, self.count * 7 * DAY);
                let [origin, next] = [0, 12].map(|months| {
                    let first = calendar::start_of_month(january(monday) + months);
                    first + (7 - calendar::weekday(first)) % 7 * DAY
                });
                let first = origin + cut(monday - origin, length);
                first..(first + length).min(next)
            }
            _ if self.seconds() < 2 * 86_400 => day..day + DAY,
            _ => {
                // Trading days are numbered from a Monday, and a weekend has the number of the day after it.
                let (count, week) = (self.seconds() / 86_400, if hours.on_weekends { 7 } else { 5 });
                let number = |day: Millis| (day / DAY + 3).div_euclid(7) * week + calendar::weekday(day).min(week);
                let date = |number: i64| (number.div_euclid(week) * 7 + number.rem_euclid(week) - 3) * DAY;
                let [origin, next] = [0, 12].map(|months| calendar::start_of_month(january(day) + months));
                let first = number(origin) + cut(number(day) - number(origin), count);
                (date(first - 1) + DAY).max(origin)..(date(first + count - 1) + DAY).min(next)
            }
        }
    }
}
