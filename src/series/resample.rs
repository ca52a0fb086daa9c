use super::{Bars, Column, Finer, Interval, Millis};
use std::ops::Range;
use std::sync::Arc;

/// Longer bars, each stamped with the start of its period. `until` is the wall time at which `bars` were cut off.
pub fn resample(bars: &Bars, timeframe: Interval, until: Option<Millis>) -> Bars {
    let (starts, runs): (Vec<_>, Vec<Range<usize>>) = bars.periods(0, timeframe).unzip();
    let stamp = |start| match timeframe.is_intraday() {
        true => start,
        false => super::calendar::start_of_day(bars.label_zone().wall(start)),
    };
    let time: Column<Millis> = starts.into_iter().map(stamp).collect();
    let last_stamp = time[time.len() - 1];
    let cut_short = early_end(bars, timeframe, last_stamp, until).map(|end| (last_stamp, end));
    Bars { cut_short, ..gather(bars, timeframe, time, runs) }
}

/// One bar of each run of rows.
pub fn gather(bars: &Bars, timeframe: Interval, time: Column<Millis>, runs: Vec<Range<usize>>) -> Bars {
    let each =
        |column: &Column, reduce: fn(&[f64]) -> f64| runs.iter().map(|run| reduce(&column[run.clone()])).collect();
    let last = |values: &[f64]| values[values.len() - 1];
    Bars {
        interval: timeframe,
        cut_short: None,
        time,
        open: each(&bars.open, |values| values[0]),
        high: each(&bars.high, |values| values.iter().copied().fold(f64::MIN, f64::max)),
        low: each(&bars.low, |values| values.iter().copied().fold(f64::MAX, f64::min)),
        close: each(&bars.close, last),
        raw_close: each(&bars.raw_close, last),
        volume: bars.volume.as_ref().map(|volume| each(volume, |values| values.iter().filter(|v| !v.is_nan()).sum())),
        has_range: true,
        finer: Some(Finer { bars: Arc::new(bars.clone()), runs: runs.into() }),
        ..bars.clone()
    }
}

/// When the last long bar ends, if that is before its period does. One that lacks only a night or a weekend is whole.
fn early_end(bars: &Bars, timeframe: Interval, stamp: Millis, until: Option<Millis>) -> Option<Millis> {
    let whole = timeframe.end(stamp);
    if timeframe.is_intraday() {
        return Some(bars.end(bars.len() - 1)).filter(|&end| end < whole);
    }
    let (end, last) = (bars.data_end(), bars.label_zone().wall(bars.end(bars.len() - 1)));
    let end = if bars.reopening(end) < whole { end } else { whole };
    Some(until.map_or(end, |until| end.min(until.max(last)))).filter(|&end| end < whole)
}

#[cfg(test)]
mod tests {
    use super::super::calendar::{HOUR, at, iso};
    use super::*;

    fn hourly(from: &str, hours: i64) -> Bars {
        let times: Vec<String> = (0..hours).map(|hour| iso(at(from) + hour * HOUR)).collect();
        let closes: Vec<f64> = (0..hours).map(|hour| hour as f64).collect();
        Bars::at_times(&times.iter().map(String::as_str).collect::<Vec<_>>(), &closes, "America/New_York")
    }

    fn hours_per_bar(bars: &Bars) -> Vec<f64> {
        bars.iter().map(|bar| bar.close - bar.open + 1.0).collect()
    }

    #[test]
    fn days_have_23_and_25_hours_when_the_clocks_change() {
        let spring = resample(&hourly("2021-03-13T05:00", 71), Interval::DAILY, None);
        assert_eq!(hours_per_bar(&spring), [24.0, 23.0, 24.0]);
        assert_eq!(*spring.time, [at("2021-03-13"), at("2021-03-14"), at("2021-03-15")]);
        assert_eq!(
            hours_per_bar(&resample(&hourly("2021-11-06T04:00", 73), Interval::DAILY, None)),
            [24.0, 25.0, 24.0]
        );
    }

    #[test]
    fn four_hour_bars_stay_on_the_wall_clock() {
        let autumn = resample(&hourly("2021-11-07T04:00", 13), Interval::Clock(4 * HOUR), None);
        assert_eq!(hours_per_bar(&autumn), [5.0, 4.0, 4.0]);
        assert_eq!(autumn.label(1), "2021-11-07 04:00");
        assert_eq!(resample(&hourly("2021-11-07T04:00", 4), Interval::Clock(HOUR), None).len(), 4);
    }

    #[test]
    fn two_day_bars_of_weekdays_are_six_a_fortnight() {
        let days = (0..=1400).filter(|day| day % 7 < 5).map(|day| iso(at("2021-01-04") + day * 24 * HOUR));
        let days: Vec<String> = days.collect();
        let bars = Bars::at_times(&days.iter().map(String::as_str).collect::<Vec<_>>(), &vec![1.0; days.len()], "UTC");
        assert_eq!(
            resample(&bars, Interval::Days(2), None).periods_per_year().round(),
            (365.25f64 * 6.0 / 14.0).round()
        );
    }

    #[test]
    fn a_week_is_stamped_with_its_monday() {
        let days = Bars::at_times(&["2021-01-06", "2021-01-07", "2021-01-08", "2021-01-12"], &[2., 5., 3., 4.], "UTC");
        let weeks = resample(&days, Interval::WEEKLY, None);
        assert_eq!(*weeks.time, [at("2021-01-04"), at("2021-01-11")]);
        assert_eq!([weeks.open[0], weeks.high[0], weeks.low[0], weeks.close[0]], [2.0, 5.0, 2.0, 3.0]);
    }
}
