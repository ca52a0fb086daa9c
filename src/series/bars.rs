use super::{Column, Interval, Millis, Zone, calendar};
use crate::text::{Decimals, whole_digits};
use std::ops::Range;
use std::sync::Arc;

/// One bar, which is all that a strategy sees at a time.
#[derive(Clone, Copy, Debug)]
pub struct Bar {
    pub index: usize,
    pub time: Millis,
    pub open: f64,
    pub high: f64,
    pub low: f64,
    pub close: f64,
}

/// Bars ready for a study: at least one, each with all four prices.
#[derive(Clone, Debug)]
pub struct Bars {
    pub name: String,
    pub file: String,
    pub interval: Interval,
    /// Before any resampling.
    pub file_interval: Interval,
    /// The chart's zone. It places daily bars in time, and labels intraday ones: see `label_zone`.
    pub zone: Zone,
    pub time: Column<Millis>,
    pub open: Column,
    pub high: Column,
    pub low: Column,
    pub close: Column,
    pub volume: Option<Column>,
    /// The close before adjustment for splits and dividends.
    pub raw_close: Column,
    pub adjusted: bool,
    /// False where the file has closes only.
    pub has_range: bool,
    /// The decimals of the file's prices.
    pub decimals: u8,
    /// For a study's plot: whether it is on the price's scale.
    pub is_price: Option<bool>,
    /// For a study's plot: whether it uses figures before they were known.
    pub hindsight: bool,
    /// What resampled bars were made from.
    pub finer: Option<Finer>,
    /// The stamp of a resampled bar whose data stops before its period does, and the moment at which it stops.
    pub cut_short: Option<(Millis, Millis)>,
}

#[derive(Clone, Debug)]
pub struct Finer {
    pub bars: Arc<Bars>,
    /// The rows of those that are inside each long bar.
    pub runs: Column<Range<usize>>,
}

impl Bars {
    pub(super) fn rebuild(&self, time: Column<Millis>, change: impl Fn(&Column) -> Column) -> Self {
        let close = change(&self.close);
        let other = |column: &Column| if column.id() == self.close.id() { close.clone() } else { change(column) };
        Self {
            time,
            open: other(&self.open),
            high: other(&self.high),
            low: other(&self.low),
            raw_close: other(&self.raw_close),
            volume: self.volume.as_ref().map(&change),
            close: close.clone(),
            ..self.clone()
        }
    }

    /// A plot on these bars, as another study's input. Unlike a file's bars, it may have undefined values.
    pub fn of_plot(&self, name: String, values: &Column, is_price: bool) -> Self {
        let [open, high, low, close, raw_close] = [(); 5].map(|()| values.clone());
        let (file, is_price) = (name.clone(), Some(is_price));
        Self { name, file, open, high, low, close, raw_close, volume: None, has_range: false, is_price, ..self.clone() }
    }

    /// Just these rows, which must be ascending.
    pub fn pick(&self, rows: &[usize]) -> Self {
        if rows.len() == self.len() {
            return self.clone();
        }
        let inside = |finer: &Finer| Finer {
            bars: finer.bars.clone(),
            runs: rows.iter().map(|&row| finer.runs[row].clone()).collect(),
        };
        Self { finer: self.finer.as_ref().map(inside), ..self.rebuild(self.time.pick(rows), |c| c.pick(rows)) }
    }

    pub fn len(&self) -> usize {
        self.time.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Bar> + '_ {
        (0..self.len()).map(self.reader())
    }

    /// Gives the bar at a place.
    #[inline(always)]
    pub fn reader(&self) -> impl Fn(usize) -> Bar + '_ {
        let n = self.len();
        let (time, open, high) = (&self.time[..n], &self.open[..n], &self.high[..n]);
        let (low, close) = (&self.low[..n], &self.close[..n]);
        std::convert::identity(
            #[inline(always)]
            move |i| Bar { index: i, time: time[i], open: open[i], high: high[i], low: low[i], close: close[i] },
        )
    }

    /// The zone in which the stamps are read.
    pub fn label_zone(&self) -> &Zone {
        static UTC: Zone = Zone::UTC;
        if self.interval.is_intraday() { &self.zone } else { &UTC }
    }

    pub fn wall(&self, bar: usize) -> Millis {
        self.label_zone().wall(self.time[bar])
    }

    pub fn label(&self, bar: usize) -> String {
        calendar::label(self.wall(bar), self.interval.is_intraday())
    }

    /// "2000-01-03 to 2020-04-17".
    pub fn span_label(&self) -> String {
        format!("{} to {}", self.label(0), self.label(self.len() - 1))
    }

    /// The first bar at or after a wall time; `len()` if there is none.
    pub fn index_at_wall(&self, wall: Millis) -> usize {
        let instant = self.label_zone().instant(wall);
        self.time.partition_point(|&time| time < instant)
    }

    /// The runs of bars from `start` on that share a calendar period, each with that period's first instant.
    pub fn periods(&self, start: usize, period: Interval) -> impl Iterator<Item = (Millis, Range<usize>)> + '_ {
        let mut next = start;
        std::iter::from_fn(move || {
            let span = period.period(*self.time.get(next)?, self.label_zone());
            let (first, rest) = (next, &self.time[next..]);
            // Galloping keeps short periods as cheap as long ones.
            let reach = (0..).map(|power| 1 << power).find(|&n| rest.get(n).is_none_or(|&time| time >= span.end))?;
            next += rest[..reach.min(rest.len())].partition_point(|&time| time < span.end).max(1);
            Some((span.start, first..next))
        })
    }

    /// The decimals to show prices with: the file's, unless those are only the noise of some earlier arithmetic.
    pub fn shown_decimals(&self) -> Decimals {
        let size = self.close.latest().abs().max(self.close[self.len() / 2].abs());
        if !self.adjusted && i32::from(self.decimals) + whole_digits(size) <= 7 {
            return self.decimals.into();
        }
        let least = (5 - whole_digits(size)).clamp(2, 16) as u8;
        let sample = self.close.iter().step_by(self.len() / 2000 + 1).map(|close| close.abs());
        let smallest = sample.filter(|&close| close > 0.0).fold(size, f64::min);
        let most = Decimals { least, most: 16 }.of(smallest);
        Decimals { least, most: if self.adjusted { most } else { most.min(self.decimals).max(least) } }
    }
}
