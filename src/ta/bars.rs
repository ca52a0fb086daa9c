//! Primitives that take a whole bar.

use super::Ema;
use crate::series::Bar;

/// A bar's range, stretched to include the previous close.
#[derive(Clone)]
pub struct TrueRange {
    previous_close: f64,
}

impl Default for TrueRange {
    fn default() -> Self {
        Self { previous_close: f64::NAN }
    }
}

impl TrueRange {
    pub fn after(previous_close: f64) -> Self {
        Self { previous_close }
    }

    /// The true high and the true low; NaN on the first bar.
    pub fn bounds(&mut self, high: f64, low: f64, close: f64) -> (f64, f64) {
        let previous = std::mem::replace(&mut self.previous_close, close);
        if previous.is_nan() { (previous, previous) } else { (high.max(previous), low.min(previous)) }
    }

    /// NaN on the first bar.
    pub fn next(&mut self, bar: &Bar) -> f64 {
        let (high, low) = self.bounds(bar.high, bar.low, bar.close);
        high - low
    }
}

/// Wilder's average true range. The first bar counts with its plain range.
#[derive(Clone)]
pub struct Atr {
    range: TrueRange,
    average: Ema,
}

impl Atr {
    pub fn new(length: usize) -> Self {
        Self { range: TrueRange::default(), average: Ema::wilder(length) }
    }

    pub fn next(&mut self, bar: &Bar) -> f64 {
        let range = self.range.next(bar);
        self.average.next(if range.is_nan() { bar.high - bar.low } else { range })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Trend {
    pub line: f64,
    pub up: bool,
}

/// A stop that trails the bar's midpoint. It starts in a downtrend.
#[derive(Clone)]
pub struct Trail {
    upper: f64,
    lower: f64,
    previous_close: f64,
    up: bool,
}

impl Default for Trail {
    fn default() -> Self {
        Self { upper: f64::NAN, lower: f64::NAN, previous_close: f64::NAN, up: false }
    }
}

impl Trail {
    pub fn next(&mut self, bar: &Bar, reach: f64) -> Option<Trend> {
        let middle = (bar.high + bar.low) / 2.0;
        let previous_close = std::mem::replace(&mut self.previous_close, bar.close);
        if reach.is_nan() {
            return None;
        }
        let started = !self.upper.is_nan();
        // A band only tightens, until a close breaks it.
        self.upper = if previous_close > self.upper { middle + reach } else { self.upper.min(middle + reach) };
        self.lower = if previous_close < self.lower { middle - reach } else { self.lower.max(middle - reach) };
        self.up = started && if self.up { bar.close >= self.lower } else { bar.close > self.upper };
        Some(Trend { line: if self.up { self.lower } else { self.upper }, up: self.up })
    }
}

/// A `Trail` at a multiple of the average true range.
#[derive(Clone)]
pub struct Supertrend {
    atr: Atr,
    factor: f64,
    trail: Trail,
}

impl Supertrend {
    pub fn new(length: usize, factor: f64) -> Self {
        Self { atr: Atr::new(length), factor, trail: Trail::default() }
    }

    pub fn next(&mut self, bar: &Bar) -> Option<Trend> {
        self.trail.next(bar, self.factor * self.atr.next(bar))
    }
}
