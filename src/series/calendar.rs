//! Instants, dates and time zones.
//!
//! A bar of a day or longer is stamped with its date at midnight UTC, wherever it traded, and is always read in UTC.
//! A shorter bar is stamped with its true instant and read in the chart's zone.

use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use jiff::{Span, Timestamp};

/// Milliseconds since 1970-01-01T00:00:00Z.
pub type Millis = i64;

pub const SECOND: Millis = 1000;
pub const MINUTE: Millis = 60 * SECOND;
pub const HOUR: Millis = 60 * MINUTE;
pub const DAY: Millis = 24 * HOUR;
pub const YEAR: Millis = 36525 * DAY / 100;

pub const WEEKDAYS: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

fn timestamp(time: Millis) -> Timestamp {
    Timestamp::from_millisecond(time).unwrap_or(if time < 0 { Timestamp::MIN } else { Timestamp::MAX })
}

pub fn civil(time: Millis) -> DateTime {
    jiff::tz::Offset::UTC.to_datetime(timestamp(time))
}

fn millis(date: Date) -> Millis {
    date.duration_since(jiff::civil::date(1970, 1, 1)).as_secs() * SECOND
}

/// Midnight UTC of a date, if the calendar has it.
pub fn date(year: i32, month: u32, day: u32) -> Option<Millis> {
    Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok().map(millis)
}

pub fn start_of_day(time: Millis) -> Millis {
    time - time.rem_euclid(DAY)
}

/// Days since Monday.
pub fn weekday(time: Millis) -> i64 {
    (time.div_euclid(DAY) + 3).rem_euclid(7)
}

/// Months since January of the year 0.
pub fn month_number(time: Millis) -> i32 {
    let civil = civil(time);
    i32::from(civil.year()) * 12 + i32::from(civil.month()) - 1
}

pub fn start_of_month(number: i32) -> Millis {
    let limit = if number < 0 { Date::MIN } else { Date::MAX };
    date(number.div_euclid(12), number.rem_euclid(12) as u32 + 1, 1).unwrap_or_else(|| millis(limit))
}

/// The same day and time `months` later; the month's last day where it is shorter.
pub fn add_months(time: Millis, months: i32) -> Millis {
    millis(civil(time).date().saturating_add(Span::new().months(months))) + time.rem_euclid(DAY)
}

/// `2020-01-31T00:00:00Z`.
pub fn iso(time: Millis) -> String {
    timestamp(time).to_string()
}

/// `2020-01-31`.
pub fn iso_date(time: Millis) -> String {
    civil(time).date().to_string()
}

/// The date, and as much of the time of day as is not zero.
pub fn label(wall: Millis, with_clock: bool) -> String {
    let civil = civil(wall);
    match wall.rem_euclid(DAY) {
        0 if !with_clock => civil.date().to_string(),
        clock if clock % MINUTE == 0 => format!("{} {:02}:{:02}", civil.date(), civil.hour(), civil.minute()),
        _ => format!("{} {}", civil.date(), civil.time()),
    }
}

/// Reads `2020-01-31` or `2020-01-31T09:30`, as a time on the wall clock.
pub fn parse(text: &str) -> Option<Millis> {
    let civil: DateTime = text.trim().trim_end_matches('Z').parse().ok()?;
    let clock = civil.time().duration_since(jiff::civil::Time::midnight());
    (1000..9000).contains(&civil.year()).then(|| millis(civil.date()) + clock.as_millis() as Millis)
}

/// A time zone. "Wall" times are what its clocks show, counted like instants.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone(TimeZone);

impl Zone {
    pub const UTC: Self = Self(TimeZone::UTC);

    pub fn named(name: &str) -> Option<Self> {
        if name.eq_ignore_ascii_case("UTC") { Some(Self::UTC) } else { TimeZone::get(name).ok().map(Self) }
    }

    /// One that is always so far ahead of UTC.
    pub fn fixed(offset: Millis) -> Option<Self> {
        jiff::tz::Offset::from_seconds((offset / SECOND).try_into().ok()?).ok().map(|own| Self(TimeZone::fixed(own)))
    }

    /// Such as `EST`, if it has one at that time.
    pub fn abbreviation(&self, time: Millis) -> Option<String> {
        Some(self.0.to_offset_info(timestamp(time)).abbreviation().to_owned())
            .filter(|own| !own.starts_with(['+', '-']))
    }

    pub fn name(&self) -> &str {
        self.0.iana_name().unwrap_or("UTC")
    }

    pub fn wall(&self, time: Millis) -> Millis {
        time + Millis::from(self.0.to_offset(timestamp(time)).seconds()) * SECOND
    }

    /// Of a wall time that happens twice, the first; of one that is skipped, the instant after the gap.
    pub fn instant(&self, wall: Millis) -> Millis {
        self.0.to_timestamp(civil(wall)).map_or(wall, Timestamp::as_millisecond)
    }
}

#[cfg(test)]
pub fn at(text: &str) -> Millis {
    parse(text).unwrap()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_reach_back_to_the_1700s() {
        assert_eq!(date(1970, 1, 2), Some(DAY));
        assert_eq!(iso(date(1789, 5, 1).unwrap()), "1789-05-01T00:00:00Z");
        assert_eq!(date(1900, 2, 29), None);
        assert_eq!(weekday(at("1969-12-29")), 0);
        assert_eq!(add_months(at("2020-01-31"), 1), at("2020-02-29"));
    }

    #[test]
    fn zones_follow_daylight_saving() {
        let new_york = Zone::named("America/New_York").unwrap();
        assert_eq!(new_york.wall(at("2021-03-14T06:59")), at("2021-03-14T01:59"));
        assert_eq!(new_york.wall(at("2021-03-14T07:00")), at("2021-03-14T03:00"));
        assert_eq!(new_york.instant(at("2021-11-07T01:30")), at("2021-11-07T05:30"));
    }
}
