//! Brings another series onto the chart's bars, using only what was known when each bar ended.

use super::calendar::{self, DAY};
use super::{Bars, Column, Finer, Interval, Millis};

/// When a value becomes known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timing {
    /// A market price: when its bar ends.
    BarEnd,
    /// An economic release, which is dated before it is published. A monthly one comes on this day of the next month.
    Release { day_of_month: u8 },
    /// A daily release that comes out once a week, on the Monday after. Its monthly form is an ordinary release.
    NextMonday,
    /// From the start of its own date.
    OwnDate,
}

impl Timing {
    pub const RELEASE: Self = Self::Release { day_of_month: 16 };
    pub const LATE_RELEASE: Self = Self::Release { day_of_month: 28 };

    pub fn is_release(self) -> bool {
        matches!(self, Self::Release { .. } | Self::NextMonday)
    }

    /// The moment that the value stamped `time` is known: a wall time, or an instant for intraday values.
    pub fn known(self, time: Millis, spacing: Interval) -> Millis {
        let month = || calendar::month_number(time);
        let day = match (self, spacing) {
            (Self::OwnDate, _) => return time + 1,
            (Self::BarEnd, _) | (_, Interval::Clock(_)) => return spacing.end(time),
            (Self::NextMonday, Interval::Days(_)) => time + (7 - calendar::weekday(time)) * DAY,
            (Self::NextMonday, _) => return Self::RELEASE.known(time, spacing),
            (_, Interval::Days(_)) => time,
            (_, Interval::Weeks(_)) => time + 5 * DAY,
            (Self::Release { day_of_month }, Interval::Months(1)) => {
                calendar::start_of_month(month() + 1) + (Millis::from(day_of_month) - 1) * DAY
            }
            (_, Interval::Months(months)) => calendar::start_of_month(month().div_euclid(months) * months + months + 3),
        };
        // The hour of a release is not known, so it counts when its day is over.
        day + DAY
    }

    /// When a value is taken to be known, in words.
    pub fn describe(self, spacing: Interval) -> String {
        match (self, spacing) {
            (Self::OwnDate, _) => "from its own date".to_owned(),
            (Self::BarEnd, _) | (_, Interval::Clock(_)) => "when its bar ends".to_owned(),
            (Self::NextMonday, Interval::Days(_)) => "on the next week's Monday".to_owned(),
            (Self::NextMonday, _) => Self::RELEASE.describe(spacing),
            (_, Interval::Days(_)) => "the same day".to_owned(),
            (_, Interval::Weeks(_)) => "5 days after its date".to_owned(),
            (Self::Release { day_of_month }, Interval::Months(1)) => {
                format!("on the {day_of_month}th of the next month")
            }
            (_, Interval::Months(3)) => "a quarter after its quarter ends".to_owned(),
            (_, Interval::Months(_)) => "a quarter after its period ends".to_owned(),
        }
    }
}

/// The last moment at which a value that became known at `known` still counts.
fn expiry(known: Millis, spacing: Interval) -> Millis {
    match spacing {
        Interval::Days(1) => known + 10 * DAY,
        Interval::Months(months) => calendar::add_months(known, 3 * months),
        _ => known + 3 * spacing.length(),
    }
}

/// For each chart bar, the row of `input` that is in force when the bar ends.
pub fn rows(chart: &Bars, input: &Bars, timing: Timing) -> Vec<Option<usize>> {
    rows_known_at(chart, input.len(), input.interval.is_intraday(), knowing(input, timing))
}

fn knowing(input: &Bars, timing: Timing) -> impl Fn(usize) -> (Millis, Interval) {
    move |row| match timing {
        Timing::BarEnd => (input.end(row), input.interval),
        _ => (timing.known(input.time[row], input.interval), input.interval),
    }
}

/// The same for `len` values that become known in order. `known` gives a row's moment and the spacing of its series.
pub fn rows_known_at(
    chart: &Bars,
    len: usize,
    is_intraday: bool,
    known: impl Fn(usize) -> (Millis, Interval),
) -> Vec<Option<usize>> {
    rows_at(chart, |bar| chart.end(bar), len, is_intraday, known)
}

fn rows_at(
    chart: &Bars,
    moment: impl Fn(usize) -> Millis,
    len: usize,
    is_intraday: bool,
    known: impl Fn(usize) -> (Millis, Interval),
) -> Vec<Option<usize>> {
    let on_the_inputs_clock = |end: Millis| match (chart.interval.is_intraday(), is_intraday) {
        (true, false) => chart.zone.wall(end),
        (false, true) => chart.zone.instant(end),
        _ => end,
    };
    let mut upcoming = (0..len).map(|row| (row, known(row))).peekable();
    let mut current = None;
    let at_bar = |bar: usize| {
        let end = on_the_inputs_clock(moment(bar));
        while let Some((row, (known, spacing))) = upcoming.next_if(|&(_, (known, _))| known <= end) {
            current = Some((row, expiry(known, spacing)));
        }
        current.filter(|&(_, expiry)| end <= expiry).map(|(row, _)| row)
    };
    (0..chart.len()).map(at_bar).collect()
}

/// The bar during which the wall time `known` passes. `None` if that is outside the chart.
pub fn first_bar_knowing(chart: &Bars, known: Millis) -> Option<usize> {
    let known = if chart.interval.is_intraday() { chart.zone.instant(known) } else { known };
    let bar = chart.time.partition_point(|&start| chart.interval.end(start) < known);
    (bar < chart.len() && known > chart.time[0] && known <= chart.end(bar)).then_some(bar)
}

/// A price to compare with: at each of the chart's closes, and at each of its finest ones. Where the input's bars are
/// short enough, both closes are of one date, though its market may go on through the weekend.
pub fn at_closes(chart: &Bars, input: &Bars) -> [Column; 2] {
    let finest = chart.finest();
    if chart.finer.is_none() || input.interval.length() <= finest.interval.length() {
        let mut fine = as_of(finest, input, Timing::BarEnd);
        // A file of months does not say that its last is unfinished. An input that stops inside it suggests so.
        let (last, theirs) = (finest.len() - 1, input.len() - 1);
        if fine[last].is_nan() && (finest.wall(last)..finest.data_end()).contains(&input.wall(theirs)) {
            fine = fine[..last].iter().copied().chain([input.close[theirs]]).collect();
        }
        let closing = |finer: &Finer| finer.runs.iter().map(|run| fine[run.end - 1]).collect();
        return [chart.finer.as_ref().map_or_else(|| fine.clone(), closing), fine];
    }
    // A month's value is there for its last session, though the month may have a weekend to go.
    let coarse = as_of(chart, input, Timing::BarEnd);
    let next_open = |row: usize| finest.time.get(row + 1).map_or(finest.end(row), |&next| next.max(finest.end(row)));
    let rows = rows_at(finest, next_open, input.len(), input.interval.is_intraday(), knowing(input, Timing::BarEnd));
    [coarse, gather(&rows, &input.close)]
}

pub fn gather(rows: &[Option<usize>], values: &[f64]) -> Column {
    rows.iter().map(|row| row.map_or(f64::NAN, |row| values[row])).collect()
}

/// The input's close as of each chart bar.
pub fn as_of(chart: &Bars, input: &Bars, timing: Timing) -> Column {
    if chart.time.id() == input.time.id() && timing == Timing::BarEnd {
        return input.close.clone();
    }
    gather(&rows(chart, input, timing), &input.close)
}

/// For each of `times`, the row of `others` with exactly that time.
pub fn exact(times: &[Millis], others: &[Millis]) -> Vec<Option<usize>> {
    let mut next = 0;
    let find = |&time: &Millis| {
        next += others[next..].iter().take_while(|&&other| other < time).count();
        (others.get(next) == Some(&time)).then_some(next)
    };
    times.iter().map(find).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const RELEASE: Timing = Timing::RELEASE;

    fn joined(chart: &[&str], interval: &str, zone: &str, input: &[&str], timing: Timing) -> Vec<Option<usize>> {
        let bars = |times: &[&str]| Bars::at_times(times, &vec![1.0; times.len()], zone);
        rows(&Bars { interval: Interval::parse(interval).unwrap(), ..bars(chart) }, &bars(input), timing)
    }

    #[test]
    fn daily_bars_match_by_date_and_expire_after_ten_days() {
        let chart = ["2021-01-03", "2021-01-04", "2021-01-05", "2021-01-15", "2021-01-16"];
        let rows = joined(&chart, "1d", "Asia/Tokyo", &["2021-01-04", "2021-01-05"], Timing::BarEnd);
        assert_eq!(rows, [None, Some(0), Some(1), Some(1), None]);
    }

    #[test]
    fn a_weekly_close_never_reaches_its_own_week() {
        let chart = ["2021-01-04", "2021-01-08", "2021-01-11"];
        assert_eq!(joined(&chart, "1d", "UTC", &["2021-01-04", "2021-01-11"], Timing::BarEnd), [None, None, Some(0)]);
    }

    #[test]
    fn a_daily_value_reaches_intraday_bars_at_local_midnight_on_both_sides_of_a_clock_change() {
        let chart = ["2021-03-14T03:00", "2021-03-14T05:00", "2021-03-15T02:00", "2021-03-15T04:00"];
        let rows = joined(&chart, "1h", "America/New_York", &["2021-03-13", "2021-03-14"], Timing::BarEnd);
        assert_eq!(rows, [None, Some(0), Some(0), Some(1)]);
    }

    #[test]
    fn a_daily_bar_takes_the_last_intraday_value_of_its_local_day() {
        let input = ["2021-11-08T03:00", "2021-11-08T04:00", "2021-11-08T05:00"];
        assert_eq!(joined(&["2021-11-07"], "1d", "America/New_York", &input, Timing::BarEnd), [Some(1)]);
    }

    #[test]
    fn releases_arrive_late() {
        let monthly = ["2021-02-01", "2021-03-01"];
        let chart = ["2021-03-15", "2021-03-31", "2021-04-15", "2021-04-16"];
        assert_eq!(joined(&chart, "1d", "UTC", &monthly, RELEASE), [None, Some(0), Some(0), Some(1)]);
        assert_eq!(joined(&["2021-02-28", "2021-03-01"], "1d", "UTC", &monthly, Timing::OwnDate), [Some(0), Some(1)]);
        let quarterly = ["2021-02-01", "2021-05-01"];
        assert_eq!(joined(&["2021-06-30", "2021-07-01"], "1d", "UTC", &quarterly, RELEASE), [None, Some(0)]);
        let weekly = ["2021-01-02", "2021-01-09"];
        assert_eq!(joined(&["2021-01-06", "2021-01-07"], "1d", "UTC", &weekly, RELEASE), [None, Some(0)]);
    }
}
