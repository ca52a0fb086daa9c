//! How a whole column writes its times.

use super::eras::Era;
use super::number;
use super::stamp::{self, Clock, Stamp, WrittenDate, YEARS};
use crate::import::options::DateOrder::{Dmy, Mdy, Ymd};
use crate::import::options::Decimal;
use crate::series::calendar::{self, DAY, Millis, SECOND};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TimeFormat {
    /// With separators or month names.
    Written,
    Year,
    YearMonth,
    /// YYYYQ, which only a column's name can tell from a serial date.
    YearQuarter,
    /// 1871.01, where October may have lost its zero.
    YearDotMonth,
    /// YYYYMMDD, and then this many digits of HHMMSS.
    Compact(u32),
    /// DDMMYYYY or MMDDYYYY.
    CompactYearLast,
    CompactShortYear,
    /// YYYMMDD, in the years of Taiwan.
    CompactRepublic,
    /// Since 1970, in units of 10 to this power of a millisecond.
    Unix(i32),
    /// Days since 1899-12-30, as spreadsheets count them.
    Serial,
}

/// A cell's time, where that needs no further decision, or its parts.
#[derive(Clone, Copy)]
pub enum Parsed {
    Instant(Millis),
    Stamp(Stamp),
}

impl TimeFormat {
    /// The format that nearly all of these numbers are times in, if there is one.
    pub fn of_numbers(cells: &[&str]) -> Option<Self> {
        let mut sizes: Vec<f64> = cells.iter().filter_map(|cell| any_number(cell)).map(f64::abs).collect();
        sizes.sort_by(f64::total_cmp);
        let large = *sizes.get(sizes.len() * 9 / 10)?;
        let unix = [(1e6, 1e11, 3), (1e11, 1e14, 0), (1e14, 1e17, -3), (1e17, 1e20, -6)];
        let unix = unix.into_iter().filter(|&(from, to, _)| (from..to).contains(&large)).map(|unit| Self::Unix(unit.2));
        let compact = [0, 2, 4, 6].map(Self::Compact);
        let others = [Self::Year, Self::YearDotMonth, Self::YearMonth, Self::CompactYearLast, Self::CompactShortYear];
        let serial = (5000.0..80_000.0).contains(&large).then_some(Self::Serial);
        let fitting = |format: Self| cells.iter().filter(|cell| format.parse(cell).is_some()).count();
        let formats = compact.into_iter().chain(others).chain([Self::CompactRepublic]).chain(serial).chain(unix);
        formats.map(|format| (format, fitting(format))).find(|&(_, fit)| fit * 10 >= cells.len() * 9).map(|best| best.0)
    }

    /// Whether such numbers are unlikely to be anything but times.
    pub fn is_distinctive(self) -> bool {
        matches!(self, Self::Written | Self::Compact(_) | Self::YearMonth | Self::Unix(_))
    }

    pub fn parse(self, cell: &str) -> Option<Parsed> {
        let digits = cell.strip_suffix(".0").unwrap_or(cell);
        let whole = |lengths: std::ops::RangeInclusive<usize>| {
            digits.parse::<u64>().ok().filter(|_| lengths.contains(&digits.len()))
        };
        let split = |value: u64, low: u64| [value / low / 100, value / low % 100, value % low].map(|part| part as u32);
        let mut clock = Clock::default();
        let date = match self {
            Self::Written => return stamp::parse(cell).map(Parsed::Stamp),
            Self::Unix(power) => return instant(unix(cell, power)?),
            Self::Serial => {
                return instant(
                    ((any_number(cell)? - 25569.0) * 86400.0).round().clamp(-1e14, 1e14) as Millis * SECOND,
                );
            }
            Self::Year => WrittenDate::known(whole(4..=4)? as u32, 1, 1),
            Self::YearMonth => {
                whole(6..=6).map(|value| WrittenDate::known(value as u32 / 100, value as u32 % 100, 1))?
            }
            Self::YearQuarter => {
                let value = whole(5..=5)? as u32;
                WrittenDate::known(value / 10, (value % 10 * 3).checked_sub(2)?, 1)
            }
            Self::YearDotMonth => {
                let (year, month) = cell
                    .split_once('.')
                    .filter(|(year, month)| year.len() == 4 && (month.len() == 2 || *month == "1"))?;
                WrittenDate::known(year.parse().ok()?, if month == "1" { 10 } else { month.parse().ok()? }, 1)
            }
            Self::Compact(clock_digits) => {
                let (length, scale) = (8 + clock_digits as usize, 10u64.pow(clock_digits));
                let value = whole(length..=length)
                    .filter(|value| clock_digits == 0 || (1900..2100).contains(&(value / scale / 10000)))?;
                clock = Clock::packed((value % scale) as u32 * 10u32.pow(6 - clock_digits))?;
                WrittenDate { parts: split(value / scale, 100), orders: &[Ymd] }
            }
            Self::CompactYearLast => WrittenDate { parts: split(whole(7..=8)?, 10000), orders: &[Dmy, Mdy] },
            Self::CompactRepublic => WrittenDate { parts: split(whole(7..=7)?, 100), orders: &[Ymd] },
            Self::CompactShortYear => WrittenDate { parts: split(whole(6..=6)?, 100), orders: &[Ymd, Dmy, Mdy] },
        };
        // Too many other numbers would pass for dates if each format took every era.
        let has_era = |year: u32| match Era::of(year) {
            Era::Common => year >= 100 || self == Self::CompactShortYear,
            Era::Republic => self == Self::CompactRepublic,
            Era::Buddhist => matches!(self, Self::Year | Self::Compact(0)),
        };
        let sound = |&order: &_| date.resolve(order, 2099).is_some() && has_era(date.fields(order)[0]);
        let months = if self == Self::Year { 12 } else { 0 };
        date.orders.iter().any(sound).then_some(Parsed::Stamp(Stamp { date, clock, months, is_repeated: false }))
    }

    /// A cell's time in the first order that it can be read in, which is enough to compare rows and columns.
    pub fn roughly(self, cell: &str) -> Option<Millis> {
        match self.parse(cell)? {
            Parsed::Instant(time) => Some(time),
            Parsed::Stamp(Stamp { date, clock, .. }) => {
                Some(date.orders.iter().find_map(|&order| date.resolve(order, 2039))? + clock.since_midnight)
            }
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Written => "Written dates".to_owned(),
            Self::Year => "Years".to_owned(),
            Self::YearMonth => "YYYYMM".to_owned(),
            Self::YearQuarter => "YYYYQ".to_owned(),
            Self::YearDotMonth => "YYYY.MM".to_owned(),
            Self::Compact(clock_digits) => format!("YYYYMMDD{}", &"hhmmss"[..clock_digits as usize]),
            Self::CompactYearLast | Self::CompactShortYear | Self::CompactRepublic => {
                "Dates without separators".to_owned()
            }
            Self::Unix(power) => {
                format!("Unix time in {}seconds", ["nano", "micro", "milli", ""][(power + 6) as usize / 3])
            }
            Self::Serial => "Excel serial dates".to_owned(),
        }
    }
}

fn any_number(cell: &str) -> Option<f64> {
    number::parse(cell.as_bytes(), Decimal::Point).or_else(|| number::parse(cell.as_bytes(), Decimal::Comma))
}

/// A count of units since 1970 as milliseconds.
pub fn from_unix(count: i64, power: i32) -> Millis {
    let scale = 10i64.pow(power.unsigned_abs());
    if power >= 0 { count.saturating_mul(scale) } else { count.div_euclid(scale) }
}

fn unix(cell: &str, power: i32) -> Option<Millis> {
    let rounded = || any_number(cell).map(|count| (count * 10f64.powi(power)).round() as Millis);
    cell.parse().ok().map(|count| from_unix(count, power)).or_else(rounded)
}

pub fn is_plausible(time: Millis) -> bool {
    let from_1970 = |year: u32| (Millis::from(year) - 1970) * calendar::YEAR;
    (from_1970(*YEARS.start())..from_1970(*YEARS.end()) + DAY).contains(&time)
}

fn instant(time: Millis) -> Option<Parsed> {
    is_plausible(time).then_some(Parsed::Instant(time))
}

/// A cell of a column that holds the time of day. `digits` is the length of the longest such cell that is a bare number.
pub fn parse_clock(cell: &str, digits: usize) -> Option<Clock> {
    if cell.is_empty() {
        return Some(Clock::default());
    }
    match (cell.parse::<u32>(), any_number(cell)) {
        (Ok(value), _) => Clock::packed(value.checked_mul(if digits > 4 {
            1
        } else if digits > 2 {
            100
        } else {
            10000
        })?),
        (_, Some(share)) if (0.0..1.0).contains(&share) => {
            Some(Clock { since_midnight: (share * 86400.0).round() as Millis * SECOND, offset: 0 })
        }
        _ => stamp::parse_clock(cell),
    }
}
