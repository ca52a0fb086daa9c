//! The bar that a time falls on, for objects that are placed by time.

use super::columns::FUTURE;
use crate::pine::machine::{Market, NA};
use crate::series::Millis;
use crate::series::calendar::DAY;
use std::cell::OnceCell;

pub struct Timeline<'a> {
    market: &'a Market,
    /// When each of the bars to come is expected to end.
    ahead: OnceCell<Vec<Millis>>,
}

impl<'a> Timeline<'a> {
    pub fn new(market: &'a Market) -> Self {
        Self { market, ahead: OnceCell::new() }
    }

    /// A time between two bars belongs to the later one. Bars to come keep to the usual trading hours.
    pub fn bar(&self, time: f64) -> f64 {
        let (market, stamps) = (self.market, &self.market.bars.time);
        let bars_from = |start: Millis| ((time - start as f64) / market.bars.interval.length() as f64).floor();
        if !time.is_finite() {
            return NA;
        }
        let Some(bar) = stamps.partition_point(|&stamp| market.instant(stamp) as f64 <= time).checked_sub(1) else {
            return bars_from(market.time(0));
        };
        if time < self.end(stamps[bar]) as f64 {
            return bar as f64;
        } else if bar + 1 < stamps.len() {
            return (bar + 1) as f64;
        }
        let ahead = self.ahead.get_or_init(|| self.ends_after(stamps[bar]));
        let passed = ahead.partition_point(|&end| end as f64 <= time);
        (stamps.len() + passed) as f64 + if passed == FUTURE { bars_from(ahead[FUTURE - 1]) } else { 0.0 }
    }

    fn end(&self, stamp: Millis) -> Millis {
        self.market.instant(self.market.bars.interval.end(stamp))
    }

    fn ends_after(&self, mut stamp: Millis) -> Vec<Millis> {
        let (interval, hours) = (self.market.bars.interval, &self.market.hours);
        let next = |_| {
            stamp = interval.end(stamp);
            if interval.is_intraday() {
                stamp = hours.resumes(stamp);
            }
            while interval.length() == DAY && !hours.trades_on(stamp) {
                stamp += DAY;
            }
            self.end(stamp)
        };
        (0..FUTURE).map(next).collect()
    }
}
