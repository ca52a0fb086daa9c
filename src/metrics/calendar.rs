//! Returns by day, month and year.

use crate::series::{Bars, Interval, Millis};
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct PeriodReturn {
    /// The wall time at which the period starts.
    pub start: Millis,
    /// Those that it overlaps.
    pub bars: Range<usize>,
    pub value: f64,
}

/// One for each period in which a bar has a return, so the report's first bar alone does not make one. A period ends
/// at its own last close, which may be inside a long bar. There are none if the file's bars are longer than they are.
/// `at_row` gives the value at a row of `Bars::finest`, and `base` is what was put in.
pub fn returns(
    bars: &Bars,
    span: &Range<usize>,
    base: f64,
    at_row: impl Fn(usize) -> f64,
    period: Interval,
) -> Vec<PeriodReturn> {
    let (finest, mut before) = (bars.finest(), base);
    if finest.interval.length() > period.length() {
        return Vec::new();
    }
    let [first, end] = [span.start, span.end - 1].map(|bar| bars.rows_in(bar).end);
    let measure = |(start, rows): (Millis, Range<usize>)| {
        let last = rows.end.min(end) - 1;
        let now = at_row(last);
        PeriodReturn {
            start: finest.label_zone().wall(start),
            bars: bars.bar_of_row(rows.start)..bars.bar_of_row(last) + 1,
            value: now / std::mem::replace(&mut before, now) - 1.0,
        }
    };
    finest.periods(first, period).take_while(|(_, rows)| rows.start < end).map(measure).collect()
}
