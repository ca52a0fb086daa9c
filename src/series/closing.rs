//! When a bar's data really ends. A bar is stamped with its start, but its close, and all that is decided or earned
//! with it, belongs to its end.

use super::calendar::{self, DAY, HOUR};
use super::{Bars, Interval, Millis};
use std::ops::Range;

impl Bars {
    /// The bars that these were resampled from, or else these.
    pub fn finest(&self) -> &Self {
        self.finer.as_ref().map_or(self, |finer| &finer.bars)
    }

    /// The rows of `finest` that are inside a bar.
    #[inline]
    pub fn rows_in(&self, bar: usize) -> Range<usize> {
        self.finer.as_ref().map_or(bar..bar + 1, |finer| finer.runs[bar].clone())
    }

    /// The bar that a row of `finest` is inside.
    pub fn bar_of_row(&self, row: usize) -> usize {
        self.finer.as_ref().map_or(row, |finer| finer.runs.partition_point(|run| run.end <= row))
    }

    /// The stamp of the finest bar that gave this one its close. The time between two closes is measured by these.
    pub fn close_time(&self, bar: usize) -> Millis {
        self.finest().time[self.rows_in(bar).end - 1]
    }

    /// The stretches between the finest closes, from the close before a bar to its own.
    #[inline]
    pub fn stretches(&self, bar: usize) -> impl Iterator<Item = Millis> + '_ {
        self.finest().time[self.rows_in(bar - 1).end - 1..self.rows_in(bar).end]
            .windows(2)
            .map(|pair| pair[1] - pair[0])
    }

    /// When a bar ends, on the clock of its stamp.
    pub fn end(&self, bar: usize) -> Millis {
        match self.cut_short {
            Some((stamp, end)) if stamp == self.time[bar] => end,
            _ => self.interval.end(self.time[bar]),
        }
    }

    /// The wall time to name a bar's open by: its first day, where it is longer than one.
    #[cfg(any(page, test))]
    pub fn open_wall(&self, bar: usize) -> Millis {
        self.day_of(bar, self.rows_in(bar).start)
    }

    /// The same for its close: its last day.
    pub fn close_wall(&self, bar: usize) -> Millis {
        self.day_of(bar, self.rows_in(bar).end - 1)
    }

    fn day_of(&self, bar: usize, row: usize) -> Millis {
        if self.interval.length() > DAY { calendar::start_of_day(self.finest().wall(row)) } else { self.wall(bar) }
    }

    /// The date of a bar's close. A file of weeks or months that are stamped with their start does not tell it, and
    /// then this names the period.
    pub fn close_label(&self, bar: usize) -> String {
        let (wall, own) = (self.close_wall(bar), self.finest().interval);
        let (date, civil) = (calendar::label(wall, self.interval.is_intraday()), calendar::civil(wall));
        match own {
            _ if own.end(wall) - wall < own.length() / 2 => date,
            Interval::Weeks(1) => format!("the week of {date}"),
            Interval::Months(1) => format!("{}-{:02}", civil.year(), civil.month()),
            Interval::Months(3) => format!("{} Q{}", civil.year(), (civil.month() + 2) / 3),
            Interval::Months(12) if civil.month() == 1 => civil.year().to_string(),
            Interval::Weeks(_) | Interval::Months(_) => format!("the bar of {date}"),
            Interval::Clock(_) | Interval::Days(_) => date,
        }
    }

    /// The wall time up to which there is data. A last session that ran as late as the one before has its whole day.
    pub fn data_end(&self) -> Millis {
        let last = self.len() - 1;
        let (end, day) = (self.label_zone().wall(self.end(last)), calendar::start_of_day(self.wall(last)));
        let earlier = self.index_at_wall(day).checked_sub(1).filter(|_| self.interval.is_intraday());
        let is_over = earlier.is_some_and(|bar| self.wall(bar).rem_euclid(DAY) <= self.wall(last) - day);
        if is_over { end.max(day + DAY) } else { end }
    }

    /// The first wall time from this one on that is not in a weekend on which the market is shut.
    pub fn reopening(&self, wall: Millis) -> Millis {
        let weekday = calendar::weekday(wall);
        let is_shut = weekday >= 5 && !self.trades_on_saturdays();
        if is_shut { calendar::start_of_day(wall) + (7 - weekday) * DAY } else { wall }
    }

    /// Saturdays tell a market that never shuts: currencies have a short Sunday, and Asia's Friday night is over by
    /// Saturday noon.
    pub(super) fn trades_on_saturdays(&self) -> bool {
        let (first, last) = (self.time[0], self.time[self.len() - 1]);
        let opening = if self.interval.is_intraday() { 12 * HOUR } else { 0 };
        let saturdays = Interval::WEEKLY.wall_period(first).start + 5 * DAY..=last;
        let saturdays = saturdays.step_by(7 * DAY as usize).filter(|&day| day + DAY > first && day + opening <= last);
        let has_bars = |day: Millis| {
            self.time.get(self.time.partition_point(|&time| time < day + opening)).is_some_and(|&time| time < day + DAY)
        };
        let (all, open) = saturdays.fold((0, 0), |(all, open), day| (all + 1, open + usize::from(has_bars(day))));
        open * 3 > all
    }
}

#[cfg(test)]
mod tests {
    use crate::series::calendar::at;
    use crate::series::{Bars, Interval, Preparation, Series};
    use crate::testing::*;

    fn resampled(series: &Series, timeframe: &str, until: Option<&str>) -> Bars {
        let how = Preparation { timeframe: Interval::parse(timeframe), until: until.map(at), ..Preparation::default() };
        Bars::prepare(series, &how).unwrap()
    }

    #[test]
    fn an_unfinished_bar_ends_where_its_data_does() {
        // The 20th weekday of 2021 from January the 4th is Friday the 29th.
        for (series, until, end) in [
            (weekdays(walk(1, 8)), None, "2021-01-14"),
            (weekdays(walk(1, 20)), None, "2021-02-01"),
            (weekdays(walk(1, 40)), Some("2021-01-30"), "2021-01-30"),
            (walk(1, 26), None, "2021-01-30"),
        ] {
            assert_eq!(resampled(&series, "1mo", until).end(0), at(end), "{end}");
        }
    }

    #[test]
    fn a_day_is_over_when_its_session_is() {
        let hours = |last: &str| {
            let bars =
                Bars::at_times(&["2021-01-04T14:00", "2021-01-04T15:00", "2021-01-05T14:00", last], &[1.0; 4], "UTC");
            super::super::resample::resample(&bars, Interval::DAILY, None).end(1)
        };
        assert_eq!(hours("2021-01-05T15:00"), at("2021-01-06"));
        assert_eq!(hours("2021-01-05T14:30"), at("2021-01-05T15:30"));
    }

    #[test]
    fn a_close_is_named_by_its_day_or_else_by_its_period() {
        assert_eq!(resampled(&weekdays(walk(1, 30)), "1mo", None).close_label(0), "2021-01-29");
        for (dates, label) in [
            (["2021-01-01", "2021-02-01"], "2021-01"),
            (["2021-01-29", "2021-02-26"], "2021-01-29"),
            (["2021-04-01", "2021-07-01"], "2021 Q2"),
            (["2021-01-04", "2021-01-11"], "the week of 2021-01-04"),
            (["2021-01-08", "2021-01-15"], "2021-01-08"),
        ] {
            assert_eq!(Bars::at_times(&dates, &[1.0; 2], "UTC").close_label(0), label);
        }
    }
}
