//! Looking back a fixed number of bars, and crossings.

use crate::series::leading;
use std::collections::VecDeque;
use wide::f64x4;

/// The value of `bars` ago.
#[derive(Clone)]
pub struct Delay {
    bars: usize,
    recent: VecDeque<f64>,
}

impl Delay {
    pub fn new(bars: usize) -> Self {
        Self { bars, recent: VecDeque::new() }
    }

    #[inline]
    pub fn next(&mut self, value: f64) -> f64 {
        if value.is_nan() {
            return value;
        }
        self.recent.push_back(value);
        if self.recent.len() > self.bars { self.recent.pop_front().unwrap_or(f64::NAN) } else { f64::NAN }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cross {
    /// Above now, and at or below on the bar before.
    Over,
    Under,
    Neither,
}

/// Watches one series cross another.
#[derive(Clone)]
pub struct Crossing {
    gap: f64,
}

impl Default for Crossing {
    fn default() -> Self {
        Self { gap: f64::NAN }
    }
}

impl Crossing {
    /// Takes values for as long as it is plain that they stay on one side, where `next` would give `Neither`. Tells how many.
    pub fn pass_over(&mut self, series: &[f64], levels: &[f64]) -> usize {
        if !(self.gap.abs() > 0.0 && self.gap.is_finite()) {
            return 0;
        }
        let [side, most] = [self.gap.signum(), f64::MAX].map(f64x4::splat);
        let count = leading(series, levels, |value, level| {
            let gap = side * (value - level);
            gap.simd_gt(f64x4::ZERO) & gap.simd_lt(most)
        });
        if let Some(last) = count.checked_sub(1) {
            self.gap = series[last] - levels[last];
        }
        count
    }

    /// `None` unless both are defined on this bar and the one before.
    #[inline(always)]
    pub fn next(&mut self, series: f64, level: f64) -> Option<Cross> {
        let (before, now) = (self.gap, series - level);
        self.gap = now;
        if before * now > 0.0 {
            Some(Cross::Neither)
        } else if before <= 0.0 && now > 0.0 {
            Some(Cross::Over)
        } else if before >= 0.0 && now < 0.0 {
            Some(Cross::Under)
        } else {
            (!(before + now).is_nan()).then_some(Cross::Neither)
        }
    }
}
