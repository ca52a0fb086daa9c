//! Finds increases, decreases and pauses in a rate.

use crate::series::Millis;
use crate::series::calendar::{self, DAY};
use crate::series::join;
use crate::studies::frame::*;

/// A monthly average moves a little by itself.
const LEAST_AVERAGE_CHANGE: f64 = 0.125;

#[derive(Clone, Copy, Debug)]
pub struct Decision {
    /// The wall time from which it can be acted on.
    pub known: Millis,
    /// In points; 0 is a pause.
    pub change: f64,
    pub rate: f64,
}

#[derive(Clone, Copy)]
struct Value {
    date: Millis,
    spacing: Interval,
    known: Millis,
    rate: f64,
    change: f64,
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
            let least = if now.spacing.length() > 7 * DAY { LEAST_AVERAGE_CHANGE - 1e-9 } else { 1e-9 };
            if now.spacing == before.spacing && (now.rate - before.rate).abs() >= least {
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
        let changes = self
            .0
            .iter()
            .filter(|value| value.change != 0.0)
            .map(|&Value { known, change, rate, .. }| Decision { known, change, rate });
        let mut all: Vec<Decision> = changes.chain(pauses).collect();
        all.sort_by_key(|decision| decision.known);
        all.dedup_by_key(|decision| decision.known);
        all
    }

    /// With a pause for each meeting that changed nothing.
    pub fn decisions_at(&self, meetings: &[Millis]) -> Vec<Decision> {
        let pause = |&meeting: &Millis| {
            let current = self.0[..self.0.partition_point(|value| value.date <= meeting)].last()?;
            // A change can take effect the next day, and so show only in the next month's average.
            let (from, to) = match current.spacing {
                Interval::Months(_) => (current.date, calendar::add_months(current.date, 1)),
                _ => (meeting, meeting + DAY),
            };
            let window = &self.0[self.0.partition_point(|value| value.date < from)
                ..self.0.partition_point(|value| {
                    value.date <= to + 3 * DAY * i64::from(current.spacing != Interval::DAILY)
                })];
            let last = window.last().filter(|last| current.spacing == Interval::DAILY || last.date > current.date)?;
            let known = if current.spacing == Interval::DAILY { last.known + (to - last.date) } else { last.known };
            window.iter().all(|value| value.change == 0.0).then_some(Decision { known, change: 0.0, rate: last.rate })
        };
        self.with_changes(meetings.iter().filter_map(pause).collect())
    }

    /// With a pause after every so many days without a change.
    pub fn decisions_after(&self, days: usize) -> Vec<Decision> {
        let (mut since, mut pauses) = (self.0[0].date, Vec::new());
        for value in &self.0 {
            let is_pause = value.change == 0.0 && value.date - since >= days as Millis * DAY;
            pauses.extend(is_pause.then_some(Decision { known: value.known, change: 0.0, rate: value.rate }));
            if is_pause || value.change != 0.0 {
                since = value.date;
            }
        }
        self.with_changes(pauses)
    }
}
