//! Takes one written date apart, leaving open what only its column can decide.

use super::eras::{self, Era};
use crate::import::names::date_words;
use crate::import::options::DateOrder::{self, Dmy, Mdy, Ymd};
use crate::series::Zone;
use crate::series::calendar::{self, HOUR, MINUTE, Millis, SECOND};

/// Years outside this range are taken for something that is not a date.
pub const YEARS: std::ops::RangeInclusive<u32> = 1600..=2300;

/// A date as written: three numbers, and the orders that they might be in, the likeliest first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WrittenDate {
    pub parts: [u32; 3],
    pub orders: &'static [DateOrder],
}

impl WrittenDate {
    pub fn known(year: u32, month: u32, day: u32) -> Self {
        Self { parts: [year, month, day], orders: &[Ymd] }
    }

    /// The year, month and day. A date that can be read in one way only ignores `order`.
    pub fn fields(self, order: DateOrder) -> [u32; 3] {
        let [a, b, c] = self.parts;
        match if self.orders.contains(&order) { order } else { self.orders[0] } {
            Dmy => [c, b, a],
            Mdy => [c, a, b],
            Ymd => [a, b, c],
        }
    }

    /// A two-digit year is put in the hundred years that end with `last_year`.
    pub fn resolve(self, order: DateOrder, last_year: u32) -> Option<Millis> {
        let [year, month, day] = self.fields(order);
        let year = if year < 100 { last_year - (last_year - year) % 100 } else { Era::of(year).common_year(year) };
        YEARS.contains(&year).then(|| calendar::date(year as i32, month, day)).flatten()
    }
}

/// A time of day.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clock {
    pub since_midnight: Millis,
    /// Ahead of UTC.
    pub offset: Millis,
}

impl Clock {
    pub fn new(hour: u32, minute: u32, second: u32) -> Option<Self> {
        let since_midnight = Millis::from(hour) * HOUR + Millis::from(minute) * MINUTE + Millis::from(second) * SECOND;
        (minute < 60 && second <= 60 && since_midnight <= 24 * HOUR).then_some(Self { since_midnight, offset: 0 })
    }

    /// From HHMMSS.
    pub fn packed(digits: u32) -> Option<Self> {
        Self::new(digits / 10000, digits / 100 % 100, digits % 100)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stamp {
    pub date: WrittenDate,
    pub clock: Clock,
    /// How many months it names, as `2024-Q1` names three; 0 for a day or a week.
    pub months: u32,
    /// Its zone's clocks show this time twice. The offset is that of the first time.
    pub is_repeated: bool,
}

pub fn parse(cell: &str) -> Option<Stamp> {
    if let Some((local, zone)) = cell.rsplit_once(' ').filter(|_| cell.len() < 100)
        && let Some(zone) = zone_named(zone)
    {
        let stamp = parse(local).filter(|stamp| stamp.date.orders.len() == 1)?;
        let wall = stamp.date.resolve(Ymd, 2099)? + stamp.clock.since_midnight;
        let instant = zone.instant(wall);
        let clock = Clock { offset: wall - instant, ..stamp.clock };
        return Some(Stamp { clock, is_repeated: zone.wall(instant + HOUR) == wall, ..stamp });
    }
    let pieces = Pieces::of(eras::rewritten(cell).as_deref().unwrap_or(cell))?;
    let months = match pieces.count + usize::from(pieces.month.is_some()) {
        1 => 12,
        2 if !pieces.week => pieces.period.unwrap_or(1),
        _ => 0,
    };
    Some(Stamp { date: pieces.date()?, clock: pieces.clock.unwrap_or_default(), months, is_repeated: false })
}

fn zone_named(name: &str) -> Option<Zone> {
    match name {
        "ET" => Zone::named("America/New_York"),
        "CT" => Zone::named("America/Chicago"),
        "PT" => Zone::named("America/Los_Angeles"),
        _ => (name.starts_with(char::is_uppercase) && name.contains('/')).then(|| Zone::named(name))?,
    }
}

/// A time of day without a date.
pub fn parse_clock(cell: &str) -> Option<Clock> {
    Pieces::of(cell).filter(|pieces| pieces.count == 0 && pieces.month.is_none())?.clock
}

/// The first month of a period such as `3`, `Mar`, `3月`, `M03` or `Q1`, and how many months it has.
/// A bare number counts `months` at a time.
pub fn parse_period(cell: &str, months: u32) -> Option<(u32, u32)> {
    let pieces = Pieces::of(cell)?;
    let months = pieces.period.unwrap_or(months);
    let period = match (pieces.month, &pieces.numbers[..pieces.count]) {
        (Some((month, _)), []) => (month, 1),
        (None, [(number, _)]) => (number.checked_sub(1)?.checked_mul(months)? + 1, months),
        _ => return None,
    };
    (period.0 <= 12).then_some(period)
}

#[derive(Default)]
struct Pieces {
    /// Each with its count of digits.
    numbers: [(u32, usize); 3],
    count: usize,
    /// A named month, and how many numbers came before it.
    month: Option<(u32, usize)>,
    /// The months in the kind of period that a letter announced.
    period: Option<u32>,
    week: bool,
    /// 年 follows the first number.
    year_first: bool,
    has_slash: bool,
    clock: Option<Clock>,
    afternoon: Option<bool>,
}

struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.find(|c| !wanted(c)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    fn number(&mut self) -> Option<(u32, usize)> {
        let digits = self.take(|c| c.is_ascii_digit());
        Some((digits.parse().ok()?, digits.len()))
    }

    /// Steps over one of `marks`, if a digit follows it.
    fn joins(&mut self, marks: &[char]) -> bool {
        let rest = self.0.strip_prefix(marks).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    /// What follows the hour and its colon.
    fn clock(&mut self, hour: u32) -> Option<Clock> {
        let minute = self.number()?.0;
        let second = if self.joins(&[':', '.']) { self.number()?.0 } else { 0 };
        let mut clock = Clock::new(hour, minute, second)?;
        if self.joins(&['.', ',', ':']) {
            let digits = self.take(|c| c.is_ascii_digit()).bytes();
            clock.since_midnight +=
                digits.zip([100, 10, 1]).map(|(digit, unit)| Millis::from(digit - b'0') * unit).sum::<Millis>();
        }
        Some(clock)
    }

    /// What follows the sign of an offset.
    fn offset(&mut self) -> Option<Millis> {
        let (hours, minutes) = match self.number()? {
            (both, 3 | 4) => (both / 100, both % 100),
            (hours, _) if self.joins(&[':']) => (hours, self.number()?.0),
            (hours, _) => (hours, 0),
        };
        Clock::new(hours, minutes, 0).filter(|_| hours <= 14).map(|clock| clock.since_midnight)
    }
}

impl Pieces {
    fn of(cell: &str) -> Option<Self> {
        if cell.len() > 100 {
            return None;
        }
        let (mut pieces, mut cursor) = (Self::default(), Cursor(cell));
        while let Some(next) = cursor.0.chars().next() {
            let after_clock = pieces.clock.is_some() && (pieces.count == 0 || pieces.date().is_some());
            if next.is_ascii_digit() {
                pieces.take_number(&mut cursor)?;
            } else if next.is_alphabetic() {
                pieces.take_word(&mut cursor)?;
            } else if after_clock && cursor.joins(&['+', '-', '−']) {
                pieces.clock.as_mut()?.offset = cursor.offset()? * if next == '+' { 1 } else { -1 };
            } else if after_clock && matches!(next, '(' | '[') {
                break;
            } else if " \u{a0}\u{202f}-/.,'’:_()（）".contains(next) {
                pieces.has_slash |= next == '/';
                cursor.0 = &cursor.0[next.len_utf8()..];
            } else {
                return None;
            }
        }
        if let Some(afternoon) = pieces.afternoon {
            let clock = pieces.clock.as_mut()?;
            let hour = clock.since_midnight / HOUR;
            clock.since_midnight +=
                (if hour > 12 { hour } else { hour % 12 + if afternoon { 12 } else { 0 } } - hour) * HOUR;
        }
        Some(pieces)
    }

    fn take_number(&mut self, cursor: &mut Cursor) -> Option<()> {
        let (value, digits) = cursor.number()?;
        let complete = self.count == 3 || self.count == 2 && self.month.is_some();
        let marks: &[char] = if complete { &[':', '.', 'h'] } else { &[':'] };
        if self.clock.is_none() && digits <= 2 && cursor.joins(marks) {
            self.clock = Some(cursor.clock(value)?);
        } else if self.clock.is_none() && complete {
            let says_noon =
                || cursor.0.trim_start().get(..2).is_some_and(|word| matches!(&*word.to_lowercase(), "am" | "pm"));
            self.clock = match digits {
                9 => Clock::packed(value / 1000)
                    .map(|clock| Clock { since_midnight: clock.since_midnight + Millis::from(value % 1000), ..clock }),
                6 => Clock::packed(value),
                4 => Clock::packed(value * 100),
                1 | 2 if says_noon() || cursor.0.starts_with('-') => Clock::new(value, 0, 0),
                _ => None,
            };
            self.clock?;
            // Some crypto archives write "11-PM".
            cursor.0 = cursor.0.strip_prefix('-').filter(|_| digits <= 2).unwrap_or(cursor.0);
        } else if digits == 8 && self.count == 0 {
            (self.numbers, self.count) = ([(value / 10000, 4), (value / 100 % 100, 2), (value % 100, 2)], 3);
        } else {
            let is_republic_year = self.count == 0 && eras::REPUBLIC_YEARS.contains(&value);
            *self.numbers.get_mut(self.count).filter(|_| digits <= 4 && (digits != 3 || is_republic_year))? =
                (value, digits);
            self.count += 1;
        }
        Some(())
    }

    fn take_word(&mut self, cursor: &mut Cursor) -> Option<()> {
        let noon = cursor.0.get(..3).filter(|_| self.clock.is_some()).map(str::to_lowercase);
        if let Some(half @ ("a.m" | "p.m")) = noon.as_deref() {
            (self.afternoon, cursor.0) = (Some(half == "p.m"), &cursor.0[3..]);
            return Some(());
        }
        let word = date_words::fold(cursor.take(char::is_alphabetic));
        match word.as_str() {
            "t" if self.count < 2 => self.period = Some(3),
            "t" => {}
            "am" | "上午" | "午前" => self.afternoon = Some(false),
            "pm" | "下午" | "午後" => self.afternoon = Some(true),
            "m" => self.period = Some(1),
            "q" | "qtr" | "quarter" | "quartal" => self.period = Some(3),
            "h" | "s" | "half" => self.period = Some(6),
            "a" => self.period = Some(12),
            "w" => self.week = true,
            "年" | "년" => self.year_first = self.count == 1,
            _ => match (date_words::zone_offset(&word), date_words::month(&word)) {
                (Some(offset), _) => self.clock.get_or_insert_default().offset += offset,
                // Some weekdays are abbreviated like months; they come first, or after the whole date.
                (_, Some(month)) if self.count < 3 && (self.month.is_none() || self.count < 2) => {
                    self.month = Some((month, self.count))
                }
                _ => return date_words::is_filler(&word).then_some(()),
            },
        }
        Some(())
    }

    fn date(&self) -> Option<WrittenDate> {
        let known = WrittenDate::known;
        let open = |parts, orders| WrittenDate { parts, orders };
        let date = match (self.month, &self.numbers[..self.count]) {
            (None, &[(year, 4), (week, _)]) if self.week => {
                let monday =
                    jiff::civil::ISOWeekDate::new(year as i16, week.try_into().ok()?, jiff::civil::Weekday::Monday);
                let date = monday.ok()?.date();
                known(date.year() as u32, date.month() as u32, date.day() as u32)
            }
            (None, &[(year, 4), (period, 1 | 2)] | &[(period, 1 | 2), (year, 4)]) => {
                known(year, period.checked_sub(1)? * self.period.unwrap_or(1) + 1, 1)
            }
            // 101-08 is how bonds are quoted.
            (None, &[(year, 3), (period, 1 | 2)]) if self.has_slash || self.year_first || self.period.is_some() => {
                known(year, period.checked_sub(1)? * self.period.unwrap_or(1) + 1, 1)
            }
            (None, &[(year, 3 | 4)]) if self.year_first => known(year, 1, 1),
            (None, &[(period @ 1..=4, 1), (year, 2)]) if self.period == Some(3) => known(year, period * 3 - 2, 1),
            _ if self.period.is_some() || self.week => return None,
            (None, &[(year, 3 | 4), (month, _), (day, _)]) => known(year, month, day),
            (None, &[(year, _), (month, _), (day, _)]) if self.year_first => known(year, month, day),
            (None, &[(a, _), (b, _), (c, 4)]) => open([a, b, c], &[Dmy, Mdy]),
            (None, &[(a, _), (b, _), (c, _)]) => open([a, b, c], &[Dmy, Mdy, Ymd]),
            (Some((month, _)), &[(year, 4), (day, _)] | &[(day, _), (year, 4)]) => known(year, month, day),
            (Some((month, 0)), &[(day, _), (year, 2)]) => known(year, month, day),
            (Some((month, 1)), &[(a, _), (c, _)]) => open([a, month, c], &[Dmy, Ymd]),
            (Some((month, _)), &[(year, 4)]) | (Some((month, 0)), &[(year, 2)]) => known(year, month, 1),
            _ => return None,
        };
        // Which short years are leap years depends on the column's era.
        let is_real = |order| date.resolve(order, 2099).is_some() || matches!(date.fields(order), [40..100, 2, 29]);
        date.orders.iter().copied().any(is_real).then_some(date)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_in_many_tongues() {
        let cases = [
            ("2020-01-31T09:30:15.250+05:30", "2020-01-31T04:00:15.25Z"),
            ("20200731 09:30:00 US/Eastern", "2020-07-31T13:30:00Z"),
            ("20200131 093015250", "2020-01-31T09:30:15.25Z"),
            ("20200131 093015", "2020-01-31T09:30:15Z"),
            ("31.01.2020 00:00:00.000 GMT-0500", "2020-01-31T05:00:00Z"),
            ("Fri, 31 Jan 2020 12:05 AM EST", "2020-01-31T05:05:00Z"),
            ("Fri Jan 31 10:00:00 2020", "2020-01-31T10:00:00Z"),
            ("January 31st, 2020 1:05 p.m.", "2020-01-31T13:05:00Z"),
            ("2020-01-31 11-PM", "2020-01-31T23:00:00Z"),
            ("31-Aug-17", "2017-08-31T00:00:00Z"),
            ("mar., 3 de noviembre de 2020", "2020-11-03T00:00:00Z"),
            ("1er août 2020", "2020-08-01T00:00:00Z"),
            ("Mrz. 2020", "2020-03-01T00:00:00Z"),
            ("5 paź 2020", "2020-10-05T00:00:00Z"),
            ("5 Şubat 2020", "2020-02-05T00:00:00Z"),
            ("5 мая 2020 г.", "2020-05-05T00:00:00Z"),
            ("2020年2月5日(水)", "2020-02-05T00:00:00Z"),
            ("2020Q3", "2020-07-01T00:00:00Z"),
            ("Q2 2020", "2020-04-01T00:00:00Z"),
            ("2020M11", "2020-11-01T00:00:00Z"),
            ("2020-W02", "2020-01-06T00:00:00Z"),
        ];
        for (cell, want) in cases {
            let Stamp { date, clock, .. } = parse(cell).unwrap_or_else(|| panic!("{cell}"));
            assert_eq!(
                calendar::iso(date.resolve(Dmy, 2039).unwrap() + clock.since_midnight - clock.offset),
                want,
                "{cell}"
            );
        }
    }

    #[test]
    fn near_misses_are_not_dates() {
        for cell in [
            "2020-02-30",
            "2020-01-31 25:00",
            "2020-01-31;12",
            "2020-01-31 12",
            "16:00",
            "2020M13",
            "Total 2020",
            "May",
        ] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }
}
