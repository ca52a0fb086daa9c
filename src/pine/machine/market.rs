//! What a script runs on.

use super::hours::Hours;
use super::timeframe::Timeframe;
use crate::series::{Bars, Column, Interval, Millis};

pub struct Market {
    pub bars: Bars,
    pub hours: Hours,
    pub symbol: String,
    /// The chart's own symbol and timeframe, which these are unless they were requested.
    pub main: (String, Timeframe),
    pub tick: f64,
    pub point_value: f64,
    /// 0 allows fractions.
    pub lot: f64,
    /// What each source input is bound to.
    pub sources: Vec<Column>,
}

impl Market {
    pub fn timeframe(&self) -> Timeframe {
        Timeframe::of(self.bars.interval)
    }

    /// A stamp of daily or longer bars is a date, which starts at midnight in the symbol's zone.
    #[inline]
    pub fn instant(&self, stamp: Millis) -> Millis {
        if self.bars.interval.is_intraday() { stamp } else { self.bars.zone.instant(stamp) }
    }

    /// When a bar starts.
    #[inline]
    pub fn time(&self, bar: usize) -> Millis {
        self.instant(self.bars.time[bar])
    }

    /// When it is due to end.
    pub fn time_close(&self, bar: usize) -> Millis {
        self.close_of(self.bars.time[bar])
    }

    /// The same for a bar with this stamp, which may lie ahead.
    pub fn close_of(&self, stamp: Millis) -> Millis {
        let mut whole = self.instant(stamp)..self.instant(self.bars.interval.end(stamp));
        // A requested week is dated by its first trading day, which may be no Monday.
        if self.bars.finer.is_some() && self.bars.interval == Interval::WEEKLY {
            whole.end = self.timeframe().period(whole.start, &self.hours).end;
        }
        if self.timeframe().seconds() <= 86_400 { whole.end } else { self.timeframe().traded(whole, &self.hours).end }
    }
}
