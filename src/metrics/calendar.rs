//! Returns by day, month and year.

use super::Track;
use crate::series::{Interval, Millis};
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct PeriodReturn {
    /// The wall time at which the period starts.
    pub start: Millis,
    pub bars: Range<usize>,
    pub value: f64,
}

/// One for each period in which a bar has a return, so the report's first bar alone does not make one.
pub fn returns(track: &Track, period: Interval) -> Vec<PeriodReturn> {
    let mut before = track.base;
    let periods = track.bars.periods(track.span.start + 1, period).take_while(|(_, bars)| bars.start < track.span.end);
    let measure = |(start, bars): (Millis, Range<usize>)| {
        let bars = bars.start..bars.end.min(track.span.end);
        let now = track.curve[bars.end - 1 - track.span.start];
        PeriodReturn {
            start: track.bars.label_zone().wall(start),
            bars,
            value: now / std::mem::replace(&mut before, now) - 1.0,
        }
    };
    periods.map(measure).collect()
}
