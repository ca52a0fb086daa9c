//! How many bars a year has, which annualises returns and volatility.

use super::calendar::{self, DAY, HOUR, YEAR};
use super::{Bars, Interval, Millis};

/// In a shorter file, the first and last bars lack too much of their share of nights and weekends to be counted.
const SHORT: Millis = 90 * DAY;
const SESSIONS: f64 = 252.0;
/// Currencies and futures trade through most holidays.
const WEEKDAYS: f64 = 260.0;

impl Bars {
    pub fn periods_per_year(&self) -> f64 {
        let span = self.time[self.len() - 1] - self.time[0];
        let counted =
            YEAR as f64 / if span > 0 { span as f64 / (self.len() - 1) as f64 } else { self.interval.length() as f64 };
        match self.interval {
            Interval::Days(1) => {
                let mut on = [0; 7];
                self.time.iter().for_each(|&time| on[calendar::weekday(time) as usize] += 1);
                let is_usual = |bars: usize| bars * 20 > self.len();
                match (is_usual(on[5]) && on[6] > 0, is_usual(on[6])) {
                    (true, _) => 365.0,
                    (_, true) if span < SHORT => 52.0 * on.into_iter().filter(|&bars| is_usual(bars)).count() as f64,
                    (_, true) => counted,
                    _ => SESSIONS,
                }
            }
            Interval::Clock(length) if span < SHORT && !self.trades_on_saturdays() => {
                let bars = self.bars_a_session();
                let is_all_day = bars as Millis * length >= 22 * HOUR;
                // With no night and no weekend in the file, nothing says that the market ever shuts.
                let shuts = || self.time.windows(2).any(|pair| pair[1] - pair[0] > DAY);
                if is_all_day && !shuts() {
                    counted
                } else {
                    bars as f64 * if is_all_day { WEEKDAYS } else { SESSIONS }
                }
            }
            Interval::Clock(_) | Interval::Days(_) => counted,
            Interval::Weeks(weeks) => 52.0 / weeks as f64,
            Interval::Months(months) => 12.0 / f64::from(months),
        }
    }

    /// The usual number of bars in 24 hours of trading. Those are cut from the first bar on, so no zone is needed.
    fn bars_a_session(&self) -> usize {
        let day = |time: &Millis| (time - self.time[0]) / DAY;
        let (mut counts, mut rest) = (Vec::new(), &self.time[..]);
        while let Some(first) = rest.first() {
            let count = rest.partition_point(|time| day(time) == day(first));
            counts.push(count);
            rest = &rest[count..];
        }
        counts.sort_unstable();
        // Part days and the edges of weekends are all on the low side.
        counts[counts.len() * 3 / 4]
    }
}

#[cfg(test)]
mod tests {
    use crate::series::calendar::{DAY, HOUR, MINUTE, at, weekday};
    use crate::series::{Bars, Millis, Preparation, Series};

    /// Of bars from Monday, 2023-03-06, wherever `trades` says so.
    fn per_year(days: Millis, length: Millis, trades: impl Fn(i64, Millis) -> bool) -> f64 {
        let times = (0..days * DAY / length).map(|bar| at("2023-03-06") + bar * length);
        let time: Vec<_> = times.filter(|&time| trades(weekday(time), time % DAY)).collect();
        let series = Series::of_values("", "", time.clone().into(), vec![1.0; time.len()].into());
        Bars::prepare(&series, &Preparation::default()).unwrap().periods_per_year()
    }

    #[test]
    fn a_short_file_has_a_year_of_its_sessions() {
        let new_york = |day, clock| day < 5 && (870 * MINUTE..21 * HOUR).contains(&clock);
        // From 23:00 UTC on the day before.
        let sydney = |day, clock| if clock >= 23 * HOUR { day == 6 || day < 4 } else { day < 5 && clock < 5 * HOUR };
        for days in [1, 2, 5, 9, 40] {
            assert_eq!(per_year(days, 5 * MINUTE, new_york), 78.0 * 252.0);
        }
        assert_eq!(per_year(12, 5 * MINUTE, sydney), 72.0 * 252.0);
        assert_eq!(per_year(12, HOUR, |day, clock| day < 5 || day == 6 && clock >= 22 * HOUR), 24.0 * 260.0);
        for days in [2, 12] {
            assert_eq!(per_year(days, HOUR, |_, _| true), 24.0 * 365.25);
        }
    }

    #[test]
    fn days_are_counted_where_only_sundays_trade() {
        assert_eq!(per_year(701, DAY, |day, _| day < 5), 252.0);
        assert_eq!(per_year(701, DAY, |_, _| true), 365.0);
        assert_eq!(per_year(701, DAY, |day, _| day != 5).round(), (365.25f64 * 6.0 / 7.0).round());
        assert_eq!(per_year(12, DAY, |day, _| day != 5), 312.0);
    }
}
