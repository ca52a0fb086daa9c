//! Finds increases, decreases and pauses in a rate.

use crate::series::Millis;
use crate::series::calendar::{self, DAY};
use crate::series::join;
use crate::study::*;

/// A monthly average moves a little by itself.
const LEAST_AVERAGE_CHANGE: f64 = 0.125;
/// A change in the middle of a month is split between two averages. Together they show most of a quarter point.
const LEAST_SPLIT_CHANGE: f64 = 0.1875;

#[derive(Clone, Copy, Debug)]
pub struct Decision {
    /// The wall time from which it can be acted on.
    pub known: Millis,
    /// In points; 0 is a pause.
    pub change: f64,
    pub rate: f64,
    /// What it was read from, where that is long before it is known.
    pub basis: Option<Basis>,
}

#[derive(Clone, Copy, Debug)]
pub enum Basis {
    /// The average of the month that starts then.
    Month(Millis),
    Meeting(Millis),
}

#[derive(Clone, Copy)]
struct Value {
    date: Millis,
    spacing: Interval,
    known: Millis,
    rate: f64,
    change: f64,
}

impl Value {
    fn is_average(&self) -> bool {
        self.spacing.length() > 7 * DAY
    }

    fn decision(&self) -> Decision {
        Decision {
            known: self.known,
            change: self.change,
            rate: self.rate,
            basis: self.is_average().then_some(Basis::Month(self.date)),
        }
    }
}

impl Decision {
    /// For its event.
    pub fn detail(&self) -> String {
        let size = format!("{}{:.2} points", if self.change > 0.0 { "+" } else { "−" }, self.change.abs());
        let basis = self.basis.map(|basis| match basis {
            Basis::Month(start) => format!("by the average of {:.7}", calendar::iso_date(start)),
            Basis::Meeting(date) => format!("at the meeting of {}", calendar::iso_date(date)),
        });
        match (basis, self.change != 0.0) {
            (Some(basis), true) => format!("{size}, {basis}"),
            (Some(basis), false) => format!("No change {basis}"),
            (None, true) => size,
            (None, false) => String::new(),
        }
    }
}

/// The values of one or more files, in order. Never empty.
pub struct Rate(Vec<Value>);

impl Rate {
    /// Where files overlap, the one with finer bars is used, and then the one that starts later.
    pub fn spliced(cx: &Context) -> Result<Self> {
        let mut files: Vec<&Bars> = cx.inputs("rate").iter().collect();
        files.sort_by_key(|file| (file.interval.length(), -file.time[0]));
        let mut values: Vec<Value> = Vec::new();
        for (place, file) in files.iter().enumerate() {
            let is_covered = |date: Millis| {
                files[..place].iter().any(|better| (better.time[0]..=better.time[better.len() - 1]).contains(&date))
            };
            let value = |bar: Bar| Value {
                date: bar.time,
                spacing: file.interval,
                known: cx.timing("rate").known(bar.time, file.interval),
                rate: bar.close,
                change: 0.0,
            };
            values.extend(file.iter().filter(|bar| !is_covered(bar.time) && !bar.close.is_nan()).map(value));
        }
        values.sort_by_key(|value| value.date);
        // An average that is published after a daily file has begun tells nothing new.
        let mut earliest = Millis::MAX;
        values.reverse();
        values.retain(|value| {
            earliest = earliest.min(value.known);
            earliest == value.known
        });
        values.reverse();
        for place in 1..values.len() {
            let (before, now) = (values[place - 1], &mut values[place]);
            let least = if now.is_average() { LEAST_AVERAGE_CHANGE - 1e-9 } else { 1e-9 };
            // Across a gap there is no telling when, or in how many steps, the rate moved.
            let follows =
                now.spacing == before.spacing && now.date - before.date <= (3 * now.spacing.length()).max(10 * DAY);
            if follows && (now.rate - before.rate).abs() >= least {
                now.change = now.rate - before.rate;
            }
        }
        let rate = Self(values);
        match rate.on_chart(cx.bars).first_defined() {
            Some(_) => Ok(rate),
            None => Err(cx.misses_the_chart("rate", files[0])),
        }
    }

    pub fn on_chart(&self, chart: &Bars) -> Column {
        let rows = join::rows_known_at(chart, self.0.len(), false, |row| (self.0[row].known, self.0[row].spacing));
        rows.iter().map(|row| row.map_or(f64::NAN, |row| self.0[row].rate)).collect()
    }

    fn with_changes(&self, pauses: Vec<Decision>) -> Vec<Decision> {
        let changes = self.0.iter().filter(|value| value.change != 0.0).map(Value::decision);
        let mut all: Vec<Decision> = changes.chain(pauses).collect();
        all.sort_by_key(|decision| decision.known);
        all.dedup_by_key(|decision| decision.known);
        all
    }

    /// Whether any value that became known between two wall times is an average.
    pub fn has_averages(&self, [from, to]: [Millis; 2]) -> bool {
        self.0.iter().any(|value| value.is_average() && (from..=to).contains(&value.known))
    }

    fn row_at(&self, date: Millis) -> Option<usize> {
        self.0.partition_point(|value| value.date <= date).checked_sub(1)
    }

    /// Finds the changes that a meeting's month and the next show only together.
    fn join_split_changes(&mut self, meetings: &[Millis]) {
        for &meeting in meetings {
            let around = self.row_at(meeting).and_then(|row| self.0.get_mut(row.checked_sub(1)?..=row + 1));
            let Some([before, own, next]) = around else { continue };
            let change = next.rate - before.rate;
            let is_monthly = [&before, &own, &next].iter().all(|value| value.spacing == Interval::MONTHLY);
            let is_unseen = own.change == 0.0 && next.change == 0.0 && next.date - before.date < 70 * DAY;
            if is_monthly && is_unseen && change.abs() >= LEAST_SPLIT_CHANGE {
                next.change = change;
            }
        }
    }

    fn pause_at(&self, meeting: Millis, meetings: &[Millis]) -> Option<Decision> {
        let current = &self.0[self.row_at(meeting)?];
        let is_daily = current.spacing == Interval::DAILY;
        // A change can take effect the next day, and so show only in the next month's average.
        let (from, to) = match current.spacing {
            Interval::Months(_) => (current.date, calendar::add_months(current.date, 1)),
            _ => (meeting, meeting + DAY),
        };
        let end = self.row_at(if is_daily { to } else { to + 3 * DAY })? + 1;
        let window = &self.0[self.0.partition_point(|value| value.date < from)..end];
        let last = window.last().filter(|last| is_daily || last.date > current.date)?;
        let known = if is_daily { last.known + (to - last.date) } else { last.known };
        // By the time that an average is out the Fed may have met again, in a month of which nothing is known.
        let unseen = calendar::start_of_month(calendar::month_number(last.date) + 1)..known;
        let is_overtaken = last.is_average() && meetings.iter().any(|later| unseen.contains(later));
        let basis = last.is_average().then_some(Basis::Meeting(meeting));
        (!is_overtaken && window.iter().all(|value| value.change == 0.0)).then_some(Decision {
            known,
            change: 0.0,
            rate: last.rate,
            basis,
        })
    }

    /// With a pause for each meeting that changed nothing, and is at least so many days after the last change.
    pub fn decisions_at(&mut self, meetings: &[Millis], days: usize) -> Vec<Decision> {
        self.join_split_changes(meetings);
        let changes: Vec<Millis> = self.0.iter().filter(|value| value.change != 0.0).map(|value| value.date).collect();
        let has_waited = |meeting: &&Millis| {
            let last_change = changes[..changes.partition_point(|date| date <= meeting)].last();
            **meeting - last_change.unwrap_or(&self.0[0].date) >= days as Millis * DAY
        };
        self.with_changes(
            meetings.iter().filter(has_waited).filter_map(|&meeting| self.pause_at(meeting, meetings)).collect(),
        )
    }

    /// With a pause after every so many days without a change.
    pub fn decisions_after(&self, days: usize) -> Vec<Decision> {
        let (mut since, mut pauses) = (self.0[0].date, Vec::new());
        for value in &self.0 {
            let is_pause = value.change == 0.0 && value.date - since >= days as Millis * DAY;
            pauses.extend(is_pause.then(|| value.decision()));
            if is_pause || value.change != 0.0 {
                since = value.date;
            }
        }
        self.with_changes(pauses)
    }
}
