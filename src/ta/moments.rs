//! Means, variances and straight-line fits over a window.

use super::window::{Fold, Window, add};

/// Declares a fold that keeps `N` sums of terms.
macro_rules! sums {
    ($name:ident, $value:ty, $n:literal, $term:expr) => {
        #[derive(Clone)]
        struct $name;

        impl Fold for $name {
            type Value = $value;
            type Total = [f64; $n];
            const EMPTY: [f64; $n] = [0.0; $n];

            #[inline]
            fn term(&self, value: $value, anchor: $value, offset: f64) -> [f64; $n] {
                let term: fn($value, $value, f64) -> [f64; $n] = $term;
                term(value, anchor, offset)
            }

            #[inline]
            fn join(a: [f64; $n], b: [f64; $n]) -> [f64; $n] {
                add(a, b)
            }
        }
    };
}

sums!(Plain, f64, 1, |x, anchor, _| [x - anchor]);
sums!(Squares, f64, 2, |x, anchor, _| [x - anchor, (x - anchor) * (x - anchor)]);
sums!(Ramp, f64, 2, |x, anchor, offset| [x - anchor, (x - anchor) * offset]);
sums!(Products, [f64; 2], 5, |[x, y], [x0, y0], _| {
    let (x, y) = (x - x0, y - y0);
    [x, y, x * x, y * y, x * y]
});

/// The simple moving average.
#[derive(Clone)]
pub struct Sma {
    window: Window<Plain>,
    share: f64,
}

impl Sma {
    pub fn new(length: usize) -> Self {
        let window = Window::new(Plain, length);
        Self { share: window.length().recip(), window }
    }

    #[inline(always)]
    pub fn next(&mut self, value: f64) -> f64 {
        self.window.next(value).map_or(f64::NAN, |window| window.anchor + window.total[0] * self.share)
    }

    /// What `next` gives for each value, to the bit. Without gaps, the window's blocks are slices of the values.
    pub fn over(mut self, values: &[f64]) -> Vec<f64> {
        let length = self.window.length() as usize;
        let mut means = vec![f64::NAN; values.len()];
        let blocks = values.chunks(length).zip(values.chunks(length).skip(1)).zip(means.chunks_mut(length).skip(1));
        let mut has_gap = false;
        for ((last, block), means) in blocks {
            let (anchor, mut tail, mut head) = (block[0], 0.0, 0.0);
            last[block.len()..].iter().rev().for_each(|value| tail += value - anchor);
            for (mean, value) in means.iter_mut().zip(&last[..block.len()]).rev() {
                *mean = tail;
                tail += value - anchor;
            }
            for (mean, value) in means.iter_mut().zip(block) {
                head += value - anchor;
                *mean = anchor + (*mean + head) * self.share;
            }
            has_gap |= !(head + tail).is_finite();
        }
        let streamed = if has_gap { values.len() } else { length };
        means.iter_mut().zip(values).take(streamed).for_each(|(mean, &value)| *mean = self.next(value));
        means
    }
}

/// The mean and variance of a window. The variance divides by n.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub mean: f64,
    pub variance: f64,
}

impl Spread {
    #[inline]
    pub fn deviation(self) -> f64 {
        self.variance.sqrt()
    }

    /// How many deviations `value` is from the mean; 0 where there is no deviation.
    pub fn z_score(self, value: f64) -> f64 {
        if self.variance == 0.0 { 0.0 } else { (value - self.mean) / self.deviation() }
    }
}

#[derive(Clone)]
pub struct Deviation {
    window: Window<Squares>,
    share: f64,
}

impl Deviation {
    pub fn new(length: usize) -> Self {
        let window = Window::new(Squares, length);
        Self { share: window.length().recip(), window }
    }

    #[inline]
    pub fn next(&mut self, value: f64) -> Spread {
        let Some(window) = self.window.next(value) else { return Spread { mean: f64::NAN, variance: f64::NAN } };
        let [mean, square] = window.total.map(|sum| sum * self.share);
        let variance = square - mean * mean;
        Spread { mean: window.anchor + mean, variance: if variance < 0.0 { 0.0 } else { variance } }
    }

    pub fn z_score(&mut self, value: f64) -> f64 {
        self.next(value).z_score(value)
    }
}

/// The least-squares line through a window.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// The line at the newest bar.
    pub value: f64,
    /// Its change from one bar to the next.
    pub slope: f64,
    /// The linearly weighted mean, which lies on the line.
    pub weighted_mean: f64,
}

#[derive(Clone)]
pub struct Regression(Window<Ramp>);

impl Regression {
    pub fn new(length: usize) -> Self {
        Self(Window::new(Ramp, length))
    }

    #[inline]
    pub fn next(&mut self, value: f64) -> Line {
        let n = self.0.length();
        let Some(window) = self.0.next(value) else {
            return Line { value: f64::NAN, slope: f64::NAN, weighted_mean: f64::NAN };
        };
        let [sum, moment] = window.total;
        let half = (n - 1.0) / 2.0;
        let slope = if n > 1.0 { (moment - (window.newest - half) * sum) * 12.0 / (n * (n * n - 1.0)) } else { 0.0 };
        let along = |bars_past_middle: f64| window.anchor + (sum / n + slope * bars_past_middle);
        Line { value: along(half), slope, weighted_mean: along(half / 3.0) }
    }
}

/// How two series move together over a window.
#[derive(Clone)]
pub struct Covariance(Window<Products>);

#[derive(Clone, Copy, Debug)]
pub struct Pairing {
    /// The slope of y on x.
    pub beta: f64,
    pub correlation: f64,
}

impl Covariance {
    pub fn new(length: usize) -> Self {
        Self(Window::new(Products, length))
    }

    pub fn next(&mut self, x: f64, y: f64) -> Pairing {
        let n = self.0.length();
        let window = if x.is_finite() && y.is_finite() { self.0.push([x, y]) } else { None };
        let [x, y, xx, yy, xy] = window.map_or([f64::NAN; 5], |window| window.total);
        let (x_variance, y_variance, covariance) = (xx - x * x / n, yy - y * y / n, xy - x * y / n);
        Pairing { beta: covariance / x_variance, correlation: covariance / (x_variance * y_variance).sqrt() }
    }
}
