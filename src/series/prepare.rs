//! Turns a file's series into the bars that studies see.

use super::{Bars, Column, Interval, Millis, Series, Zone, all_values, resample};
use crate::error::{Error, Result};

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
            Some(timeframe) if timeframe != bars.interval => Ok(resample::resample(&bars, timeframe, how.until)),
            _ => Ok(bars),
        }
    }

    /// These bars as they would be if cut off at a wall time. `None` if that leaves none.
    pub fn until(&self, wall: Millis) -> Option<Self> {
        let fine = self.finest();
        let len = Some(fine.index_at_wall(wall)).filter(|&len| len > 0)?;
        if len == fine.len() {
            return Some(self.clone());
        }
        let cut = fine.rebuild(fine.time.head(len), |column| column.head(len));
        Some(if self.finer.is_some() { resample::resample(&cut, self.interval, Some(wall)) } else { cut })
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
            Some(column) if all_values(column, |price| !price.is_nan()) => column.clone(),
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
            finer: None,
            cut_short: None,
        }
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
        let time = times.iter().map(|text| super::calendar::at(text)).collect();
        let series = Series::of_values("test", "test.csv", time, closes.to_vec().into());
        Self::of(&series, &Preparation { zone: Zone::named(zone).unwrap(), ..Preparation::default() })
    }
}
