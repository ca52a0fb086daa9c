//! Highs, lows and pivots.

use super::signals::Delay;
use super::window::{Fold, Window};

#[derive(Clone)]
struct Max;

impl Fold for Max {
    type Value = f64;
    type Total = f64;
    const EMPTY: f64 = f64::NEG_INFINITY;

    #[inline]
    fn term(&self, value: f64, _: f64, _: f64) -> f64 {
        value
    }

    #[inline]
    fn join(a: f64, b: f64) -> f64 {
        if a > b { a } else { b }
    }
}

#[derive(Clone)]
pub struct Highest(Window<Max>);

impl Highest {
    pub fn new(length: usize) -> Self {
        Self(Window::new(Max, length))
    }

    #[inline]
    pub fn next(&mut self, value: f64) -> f64 {
        self.0.next(value).map_or(f64::NAN, |window| window.total)
    }
}

#[derive(Clone)]
pub struct Lowest(Highest);

impl Lowest {
    pub fn new(length: usize) -> Self {
        Self(Highest::new(length))
    }

    #[inline]
    pub fn next(&mut self, value: f64) -> f64 {
        -self.0.next(-value)
    }
}

/// A value above the `right` after it and at or above the `left` before it. It appears `right` bars late.
#[derive(Clone)]
pub struct Pivot {
    sign: f64,
    candidate: Delay,
    whole: Highest,
    after: Highest,
}

impl Pivot {
    pub fn high(left: usize, right: usize) -> Self {
        Self {
            sign: 1.0,
            candidate: Delay::new(right),
            whole: Highest::new(left + right + 1),
            after: Highest::new(right),
        }
    }

    pub fn low(left: usize, right: usize) -> Self {
        Self { sign: -1.0, ..Self::high(left, right) }
    }

    pub fn next(&mut self, value: f64) -> f64 {
        let value = value * self.sign;
        let (candidate, whole, after) = (self.candidate.next(value), self.whole.next(value), self.after.next(value));
        if candidate == whole && candidate > after { candidate * self.sign } else { f64::NAN }
    }
}
