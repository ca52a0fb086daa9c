use super::calendar::{self, YEAR};
use super::{Column, Interval, Millis, Series, Zone, resample};
use crate::error::{Error, Result};
use std::ops::Range;

/// How a file's series becomes the bars that studies see.
#[derive(Clone, Debug, PartialEq)]
pub struct Preparation {
    pub adjust: bool,
    pub timeframe: Option<Interval>,
    pub zone: Zone,
    /// The first wall time that is cut off.
    pub until: Option<Millis>,
}

impl Default for Preparation {
    fn default() -> Self {
        Self { adjust: true, timeframe: None, zone: Zone::UTC, until: None }
    }
}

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
}

impl Bars {
    pub fn prepare(series: &Series, how: &Preparation) -> Result<Self> {
        let mut bars = Self::of(series, how);
        if let Some(until) = how.until {
            let len = bars.index_at_wall(until);
            if len == 0 {
                let first = bars.label(0);
                return Err(Error::at("to", format!("is before the first bar of {}, {first}.", bars.file)));
            }
            bars = bars.rebuild(bars.time.head(len), |column| column.head(len));
        }
        match how.timeframe {
            Some(timeframe) if timeframe.length() < bars.interval.length() => {
                let (file, own) = (&bars.file, bars.interval);
                let message = format!("{timeframe} is finer than the {own} bars of {file}. Choose {own} or longer.");
                Err(Error::at("timeframe", message))
            }
            Some(timeframe) if timeframe != bars.interval => Ok(resample::resample(&bars, timeframe)),
            _ => Ok(bars),
        }
    }

    fn of(series: &Series, how: &Preparation) -> Self {
        let raw_close = series.close.clone().unwrap_or_else(|| series.time.map(|_| 1.0));
        let factors = series.adj_close.as_ref().filter(|_| how.adjust).and_then(|adj| adjustment(adj, &raw_close));
        let adjust = |column: Column| match &factors {
            Some(factors) => column.with(factors, |price, factor| price * factor),
            None => column,
        };
        let close = adjust(raw_close.clone());
        let price = |column: &Option<Column>, stand_in: &dyn Fn(usize) -> f64| match column {
            Some(column) if !column.iter().any(|price| price.is_nan()) => column.clone(),
            Some(column) => column.iter().enumerate().map(|(i, &x)| if x.is_nan() { stand_in(i) } else { x }).collect(),
            None => (0..raw_close.len()).map(stand_in).collect(),
        };
        let has_range = series.open.is_some() || series.high.is_some() || series.low.is_some();
        let [open, high, low] = if has_range {
            let open = price(&series.open, &|i| raw_close[i]);
            let high = price(&series.high, &|i| open[i].max(raw_close[i]));
            let low = price(&series.low, &|i| open[i].min(raw_close[i]));
            [open, high, low].map(adjust)
        } else {
            [close.clone(), close.clone(), close.clone()]
        };
        Self {
            name: series.label.clone(),
            file: series.file.clone(),
            interval: series.interval,
            file_interval: series.interval,
            zone: how.zone.clone(),
            time: series.time.clone(),
            open,
            high,
            low,
            close,
            volume: series.volume.clone().filter(|volume| volume.iter().any(|&traded| traded > 0.0)),
            raw_close,
            adjusted: factors.is_some(),
            has_range,
            decimals: series.decimals(),
            is_price: None,
            hindsight: false,
        }
    }

    fn rebuild(&self, time: Column<Millis>, change: impl Fn(&Column) -> Column) -> Self {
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
        if rows.len() == self.len() { self.clone() } else { self.rebuild(self.time.pick(rows), |c| c.pick(rows)) }
    }

    pub fn len(&self) -> usize {
        self.time.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Bar> + '_ {
        let n = self.len();
        let (time, open, high) = (&self.time[..n], &self.open[..n], &self.high[..n]);
        let (low, close) = (&self.low[..n], &self.close[..n]);
        (0..n).map(move |i| Bar { index: i, time: time[i], open: open[i], high: high[i], low: low[i], close: close[i] })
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

    pub fn periods_per_year(&self) -> f64 {
        match self.interval {
            Interval::Days(1) => {
                let on = |day: i64| self.time.iter().filter(|&&time| calendar::weekday(time) == day).count();
                // Saturdays decide: currencies have a short Sunday bar, yet do not trade at weekends.
                if on(5) * 20 > self.len() && on(6) > 0 { 365.0 } else { 252.0 }
            }
            // Nights and weekends leave periods without a bar, so these are counted.
            Interval::Clock(_) | Interval::Days(_) => {
                let span = self.time[self.len() - 1] - self.time[0];
                YEAR as f64
                    / if span > 0 { span as f64 / (self.len() - 1) as f64 } else { self.interval.length() as f64 }
            }
            Interval::Weeks(weeks) => 52.0 / weeks as f64,
            Interval::Months(months) => 12.0 / f64::from(months),
        }
    }

    /// The decimals to show prices with: the file's, unless those are only the noise of some earlier arithmetic.
    pub fn shown_decimals(&self) -> u8 {
        let size = self.close.latest().abs().max(self.close[self.len() / 2].abs());
        let whole_digits = if size > 0.0 { size.log10().floor() as i32 + 1 } else { 1 };
        if !self.adjusted && i32::from(self.decimals) + whole_digits <= 7 {
            return self.decimals;
        }
        (5 - whole_digits).clamp(2, 16) as u8
    }
}

/// Adjusted close ÷ close at each bar, carried over the bars that lack one. `None` if it would change nothing.
fn adjustment(adj_close: &Column, close: &Column) -> Option<Column> {
    let ratios = adj_close.with(close, |adjusted, close| adjusted / close);
    let usable = |ratio: f64| ratio.is_finite() && ratio > 0.0;
    let mut last = ratios.iter().copied().find(|&ratio| usable(ratio))?;
    let factors = ratios.map(|ratio| {
        last = if usable(ratio) { ratio } else { last };
        last
    });
    factors.iter().any(|&factor| factor != 1.0).then_some(factors)
}

#[cfg(test)]
impl Bars {
    /// Close-only bars at the given times.
    pub fn at_times(times: &[&str], closes: &[f64], zone: &str) -> Self {
        let time = times.iter().map(|text| calendar::at(text)).collect();
        let series = Series::of_values("test", "test.csv", time, closes.to_vec().into());
        Self::of(&series, &Preparation { zone: Zone::named(zone).unwrap(), ..Preparation::default() })
    }
}
