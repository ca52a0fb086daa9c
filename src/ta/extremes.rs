//! Highs, lows and pivots.

use super::signals::Delay;
use super::window::{Fold, Folded, Window};

#[derive(Clone, Default)]
pub struct Max;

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

/// The highest value and its offset. Of equal ones it takes the newest, or else the oldest.
#[derive(Clone, Default)]
pub struct Peak<const NEWEST: bool>;

impl<const NEWEST: bool> Fold for Peak<NEWEST> {
    type Value = f64;
    type Total = [f64; 2];
    const EMPTY: [f64; 2] = [f64::NEG_INFINITY, f64::NAN];

    #[inline]
    fn term(&self, value: f64, _: f64, offset: f64) -> [f64; 2] {
        [value, offset]
    }

    #[inline]
    fn join(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        if a[0] > b[0] || a[0] == b[0] && (a[1] > b[1]) == NEWEST { a } else { b }
    }
}

impl<const NEWEST: bool> Folded<Peak<NEWEST>> {
    /// The value, and how many came after it.
    #[inline]
    pub fn peak(self) -> (f64, f64) {
        (self.total[0], self.newest - self.total[1])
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
