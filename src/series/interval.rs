use super::calendar::{self, DAY, HOUR, MINUTE, Millis, SECOND, YEAR, Zone};
use std::fmt;
use std::ops::Range;

/// How long a bar lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interval {
    /// Less than a day.
    Clock(Millis),
    Days(i64),
    Weeks(i64),
    Months(i32),
}

impl Interval {
    pub const DAILY: Self = Self::Days(1);
    pub const WEEKLY: Self = Self::Weeks(1);
    pub const MONTHLY: Self = Self::Months(1);
    pub const QUARTERLY: Self = Self::Months(3);
    pub const YEARLY: Self = Self::Months(12);

    /// The usual timeframes, finest first.
    pub const LADDER: [Self; 11] = [
        Self::Clock(SECOND),
        Self::Clock(MINUTE),
        Self::Clock(5 * MINUTE),
        Self::Clock(15 * MINUTE),
        Self::Clock(HOUR),
        Self::Clock(4 * HOUR),
        Self::DAILY,
        Self::WEEKLY,
        Self::MONTHLY,
        Self::QUARTERLY,
        Self::YEARLY,
    ];

    /// Reads `15m`, `4h`, `1d`, `1w`, `3mo` or `1y`.
    pub fn parse(text: &str) -> Option<Self> {
        let (count, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let count: i32 = count.parse().ok().filter(|count| (1..=1440).contains(count))?;
        let clock = |unit: Millis| match Millis::from(count) * unit {
            length if length < DAY => Some(Self::Clock(length)),
            length => (length % DAY == 0).then_some(Self::Days(length / DAY)),
        };
        match unit {
            "s" => clock(SECOND),
            "m" | "min" => clock(MINUTE),
            "h" | "H" => clock(HOUR),
            "d" | "D" => Some(Self::Days(count.into())),
            "w" | "W" => Some(Self::Weeks(count.into())),
            "mo" => Some(Self::Months(count)),
            "y" | "Y" => (count <= 100).then_some(Self::Months(count * 12)),
            _ => None,
        }
    }

    /// The interval that ascending `times` are spaced by, from their median gap.
    pub fn of(times: &[Millis]) -> Self {
        let step = times.len() / 2000 + 1;
        // Runs of neighbours, so that the stride cannot fall into step with the week.
        let mut gaps: Vec<Millis> =
            times.chunks(32).step_by(step).flat_map(|run| run.windows(2).map(|pair| pair[1] - pair[0])).collect();
        let middle = gaps.len().saturating_sub(1) / 2;
        let gap = if gaps.is_empty() { DAY } else { *gaps.select_nth_unstable(middle).1 };
        let on_dates = || times.iter().take(1000).all(|time| time % DAY == 0);
        match (gap + DAY / 2) / DAY {
            _ if !on_dates() => Self::Clock(gap.clamp(1, DAY - HOUR)),
            0..=4 => Self::DAILY,
            5..=10 => Self::WEEKLY,
            11..=24 => Self::Weeks(2),
            25..=60 => Self::MONTHLY,
            61..=135 => Self::QUARTERLY,
            136..=270 => Self::Months(6),
            _ => Self::YEARLY,
        }
    }

    pub fn is_intraday(self) -> bool {
        matches!(self, Self::Clock(_))
    }

    /// The usual length; months are averaged.
    pub fn length(self) -> Millis {
        match self {
            Self::Clock(length) => length,
            Self::Days(days) => days * DAY,
            Self::Weeks(weeks) => weeks * 7 * DAY,
            Self::Months(months) => Millis::from(months) * YEAR / 12,
        }
    }

    pub fn coarser(self) -> impl Iterator<Item = Self> {
        Self::LADDER.into_iter().filter(move |step| step.length() > self.length())
    }

    /// The calendar period that holds a wall time. Weeks start on Monday, and shorter periods restart at midnight.
    pub fn wall_period(self, wall: Millis) -> Range<Millis> {
        let length = self.length();
        let from = |origin: Millis| wall - (wall - origin).rem_euclid(length);
        match self {
            Self::Clock(_) => {
                let midnight = calendar::start_of_day(wall);
                from(midnight)..(from(midnight) + length).min(midnight + DAY)
            }
            Self::Days(_) => from(0)..from(0) + length,
            Self::Weeks(_) => from(4 * DAY)..from(4 * DAY) + length,
            Self::Months(months) => {
                let first = calendar::month_number(wall).div_euclid(months) * months;
                calendar::start_of_month(first)..calendar::start_of_month(first + months)
            }
        }
    }

    /// The instants of the period that holds `time`, by the clocks of `zone`.
    pub fn period(self, time: Millis, zone: &Zone) -> Range<Millis> {
        let offset = zone.wall(time) - time;
        let wall = self.wall_period(time + offset);
        let at_this_offset = wall.start - offset..wall.end - offset;
        if self.length() <= HOUR {
            // The hour that is repeated when clocks go back gets bars of its own.
            return at_this_offset;
        }
        let period = zone.instant(wall.start)..zone.instant(wall.end);
        if period.contains(&time) { period } else { at_this_offset }
    }

    /// When the bar stamped `start` ends. Some publishers stamp a week or a month with its last day instead of
    /// its first; such a bar ends with that week or month.
    pub fn end(self, start: Millis) -> Millis {
        match self {
            Self::Weeks(_) if (3..=5).contains(&calendar::weekday(start)) => {
                start + (6 - calendar::weekday(start)) * DAY
            }
            Self::Months(months) => {
                let months = if calendar::civil(start).day() >= 25 { 1 } else { months };
                calendar::start_of_month(calendar::month_number(start) + months)
            }
            _ => start + self.length(),
        }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Clock(length) => {
                let units = [(HOUR, "h"), (MINUTE, "m"), (SECOND, "s")];
                let (unit, name) = units.into_iter().find(|(unit, _)| length % unit == 0).unwrap_or((1, "ms"));
                write!(out, "{}{name}", length / unit)
            }
            Self::Days(days) => write!(out, "{days}d"),
            Self::Weeks(weeks) => write!(out, "{weeks}w"),
            Self::Months(months) if months % 12 == 0 => write!(out, "{}y", months / 12),
            Self::Months(months) => write!(out, "{months}mo"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use calendar::at;

    #[test]
    fn timeframes_read_back() {
        for step in Interval::LADDER {
            assert_eq!(Interval::parse(&step.to_string()), Some(step));
        }
        assert_eq!(Interval::parse("24h"), Some(Interval::DAILY));
        assert!(["", "d", "0d", "1x", "36h", "5"].iter().all(|text| Interval::parse(text).is_none()));
    }

    #[test]
    fn spacing_is_the_median_gap() {
        let of = |dates: &[&str]| Interval::of(&dates.iter().map(|date| at(date)).collect::<Vec<_>>());
        assert_eq!(of(&["2021-01-07", "2021-01-08", "2021-01-11", "2021-01-12"]), Interval::DAILY);
        assert_eq!(of(&["2021-01-31", "2021-02-28", "2021-03-31"]), Interval::MONTHLY);
        assert_eq!(of(&["2021-01-04T09:00", "2021-01-04T09:15"]), Interval::Clock(15 * MINUTE));
    }

    #[test]
    fn a_period_stamped_with_its_last_day_ends_then() {
        assert_eq!(Interval::WEEKLY.end(at("2021-01-04")), at("2021-01-11"));
        assert_eq!(Interval::WEEKLY.end(at("2021-01-08")), at("2021-01-10"));
        assert_eq!(Interval::QUARTERLY.end(at("2021-01-01")), at("2021-04-01"));
        assert_eq!(Interval::QUARTERLY.end(at("2021-03-31")), at("2021-04-01"));
    }
}
