//! Where a study's bars are on the chart's time axis, when they are not the same bars.

use crate::report::{ColumnUse, Shape, Stroke};
use crate::series::calendar::DAY;
use crate::series::{Bars, Column, Millis, join};

pub struct Places<'a> {
    axis: &'a Bars,
    /// The stamp on the axis of each of the study's bars. A longer bar stands at its close, where it becomes known.
    time: Column<Millis>,
    is_longer: bool,
    /// For each bar of the axis, the study's bar that stands there.
    rows: Vec<Option<usize>>,
}

/// The stamp of the bar of the axis that each of a study's bars falls in, or its own where there is none.
fn stamps_around(own: &Bars, axis: &Bars) -> Column<Millis> {
    let mut periods = axis.time.iter().map(|&time| (time, axis.interval.period(time, axis.label_zone()))).peekable();
    let stamp = |bar: usize| {
        let time = if axis.interval.is_intraday() { own.time[bar] } else { own.wall(bar) };
        while periods.next_if(|(_, period)| period.end <= time).is_some() {}
        periods.peek().filter(|(_, period)| period.start <= time).map_or(time, |around| around.0)
    };
    (0..own.len()).map(stamp).collect()
}

impl<'a> Places<'a> {
    /// `None` for the axis's own bars.
    pub fn of(own: &Bars, axis: &'a Bars) -> Option<Self> {
        (own.time.id() != axis.time.id()).then(|| {
            let is_longer =
                own.interval.length() > axis.interval.length() && own.finest().interval == axis.finest().interval;
            let at_close = |bar| {
                let close = own.close_time(bar);
                let place = axis.time.partition_point(|&time| time <= close).checked_sub(1);
                place.filter(|&place| close <= axis.close_time(place)).map_or(close, |place| axis.time[place])
            };
            // A week or a month may be stamped with any of its days.
            let (length, room) = (own.interval.length(), axis.interval.length());
            let time: Column<Millis> = match is_longer {
                true => (0..own.len()).map(at_close).collect(),
                false if length < room || length == room && room > DAY => stamps_around(own, axis),
                false => own.time.clone(),
            };
            let last_of = |first: usize| first + time[first + 1..].iter().take_while(|&&it| it == time[first]).count();
            let rows = join::exact(&axis.time, &time).into_iter().map(|row| row.map(last_of)).collect();
            Self { axis, is_longer, rows, time }
        })
    }

    /// Moves a column of `shape` to the axis. A line of longer bars holds each value until the next, and any line
    /// holds it over a day on which its own market is shut.
    pub fn project(&self, column: &Column, usage: ColumnUse, shape: &Shape<Column>) -> Column {
        // A study's bars may end before the chart's, as those of a test of one era do.
        let end = self.axis.time.partition_point(|time| Some(time) <= self.time.last());
        let bar_on_axis = |bar: f64| match self.time.get(bar as usize) {
            _ if bar.is_nan() || bar < 0.0 => bar,
            Some(time) if *time < self.axis.time[0] => -1.0,
            Some(time) => self.axis.time.partition_point(|other| other < time) as f64,
            None => bar - self.time.len() as f64 + end as f64,
        };
        let holds =
            self.is_longer && !matches!(shape, Shape::Candles { .. } | Shape::Line { stroke: Stroke::Dots, .. });
        let bridges = match shape {
            Shape::Line { stroke, .. } => !matches!(stroke, Stroke::Dots | Stroke::Histogram | Stroke::Pen(_)),
            _ => matches!(shape, Shape::Band(_)),
        };
        let mut last = None;
        let held = |(bar, &row): (usize, &Option<usize>)| {
            last = row.or(last).filter(|_| holds || bar < end);
            last.map_or(f64::NAN, |row| column[row])
        };
        // What runs past the study's bars follows them, a bar of the axis for each.
        let with_future = |moved: Column| match column.get(self.time.len()..) {
            None | Some([]) => moved,
            Some(future) => {
                let rest = std::iter::repeat_n(f64::NAN, self.axis.len().saturating_sub(end + future.len()));
                moved[..end].iter().chain(future).copied().chain(rest).collect()
            }
        };
        match usage {
            ColumnUse::ValuePerBar if holds || bridges => with_future(self.rows.iter().enumerate().map(held).collect()),
            ColumnUse::ValuePerBar => with_future(join::gather(&self.rows, column)),
            ColumnUse::BarNumbers => column.map(bar_on_axis),
            ColumnUse::Values => column.clone(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_walk;

    #[test]
    fn a_longer_bar_shows_from_its_close_on_a_chart_that_is_resampled_too() {
        use crate::series::{Interval, Preparation};
        let series = crate::testing::spaced(crate::testing::walk(1, 8), "2024-01-01", "15m");
        let bars = |length| {
            Bars::prepare(&series, &Preparation { timeframe: Interval::parse(length), ..Preparation::default() })
                .unwrap()
        };
        let (axis, own) = (bars("30m"), bars("1h"));
        let line = Shape::Line { values: own.close.clone(), stroke: Stroke::Solid, paint: crate::report::Paint::Plain };
        let shown = Places::of(&own, &axis).unwrap().project(&vec![1.0, 2.0].into(), ColumnUse::ValuePerBar, &line);
        crate::testing::assert_all_close(&shown, &[f64::NAN, 1.0, 1.0, 2.0]);
    }

    #[test]
    fn a_shade_ends_with_its_studys_bars() {
        let (axis, shade) = (random_walk(1, 10), Shape::shade([true; 4]));
        let places = Places::of(&random_walk(1, 4), &axis).unwrap();
        assert_eq!(places.project(&vec![0.0, 4.0].into(), ColumnUse::BarNumbers, &shade)[..], [0.0, 4.0]);
    }
}
