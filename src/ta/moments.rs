//! Means, variances and straight-line fits over a window.

use super::window::{Fold, Folded, Window, add};

/// Declares a fold that keeps `N` sums of terms.
macro_rules! sums {
    ($name:ident, $value:ty, $n:literal, $term:expr) => {
        #[derive(Clone, Default)]
        pub struct $name;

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

impl Folded<Plain> {
    #[inline(always)]
    pub fn mean(self) -> f64 {
        self.anchor + self.total[0] * self.share
    }

    #[inline]
    pub fn sum(self) -> f64 {
        self.anchor * self.length + self.total[0]
    }
}

/// The mean of some values, and their mean distance from it.
pub fn mean_deviation(values: &[f64]) -> (f64, f64) {
    let mean = Folded::of(&Plain, values).map_or(f64::NAN, Folded::mean);
    (mean, values.iter().map(|value| (value - mean).abs()).sum::<f64>() / values.len() as f64)
}

/// The simple moving average.
#[derive(Clone)]
pub struct Sma(Window<Plain>);

impl Sma {
    pub fn new(length: usize) -> Self {
        Self(Window::new(Plain, length))
    }

    #[inline(always)]
    pub fn next(&mut self, value: f64) -> f64 {
        self.0.next(value).map_or(f64::NAN, Folded::mean)
    }

    /// What `next` gives for each value.
    pub fn over(self, values: &[f64]) -> Vec<f64> {
        self.0.over(values, Folded::mean)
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

impl Folded<Squares> {
    #[inline(always)]
    pub fn spread(self) -> Spread {
        let [mean, square] = self.total.map(|sum| sum * self.share);
        let variance = square - mean * mean;
        Spread { mean: self.anchor + mean, variance: if variance < 0.0 { 0.0 } else { variance } }
    }
}

#[derive(Clone)]
pub struct Deviation(Window<Squares>);

impl Deviation {
    pub fn new(length: usize) -> Self {
        Self(Window::new(Squares, length))
    }

    #[inline]
    pub fn next(&mut self, value: f64) -> Spread {
        self.0.next(value).map_or(Spread { mean: f64::NAN, variance: f64::NAN }, Folded::spread)
    }

    /// The deviation that `next` gives for each value.
    pub fn over(self, values: &[f64]) -> Vec<f64> {
        self.0.over(values, |window| window.spread().deviation())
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

impl Folded<Ramp> {
    #[inline(always)]
    pub fn line(self) -> Line {
        let ([sum, moment], n) = (self.total, self.length);
        let half = (n - 1.0) / 2.0;
        let slope = if n > 1.0 { (moment - (self.newest - half) * sum) * 12.0 / (n * (n * n - 1.0)) } else { 0.0 };
        let along = |bars_past_middle: f64| self.anchor + (sum / n + slope * bars_past_middle);
        Line { value: along(half), slope, weighted_mean: along(half / 3.0) }
    }

    /// The mean age of the values, each weighted by itself. The newest one's age is 1.
    pub fn mean_age(self) -> f64 {
        let ([sum, moment], n) = (self.total, self.length);
        (self.anchor * n * (n + 1.0) / 2.0 + (self.newest + 1.0) * sum - moment) / (self.anchor * n + sum)
    }
}

#[derive(Clone)]
pub struct Regression(Window<Ramp>);

impl Regression {
    pub fn new(length: usize) -> Self {
        Self(Window::new(Ramp, length))
    }

    #[inline]
    pub fn next(&mut self, value: f64) -> Line {
        self.0.next(value).map_or(Line { value: f64::NAN, slope: f64::NAN, weighted_mean: f64::NAN }, Folded::line)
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

impl Folded<Products> {
    fn pairing(self) -> Pairing {
        let ([x, y, xx, yy, xy], n) = (self.total, self.length);
        let (x_variance, y_variance, covariance) = (xx - x * x / n, yy - y * y / n, xy - x * y / n);
        Pairing { beta: covariance / x_variance, correlation: covariance / (x_variance * y_variance).sqrt() }
    }

    /// The mean product less the product of two means. With the window's own, it is the covariance.
    pub fn covariance_about(self, x_mean: f64, y_mean: f64) -> f64 {
        let [x, y, _, _, xy] = self.total.map(|sum| sum * self.share);
        let (own_x, own_y) = (self.anchor[0] + x, self.anchor[1] + y);
        xy - x * y + (own_x - x_mean) * own_y + x_mean * (own_y - y_mean)
    }
}

impl Covariance {
    pub fn new(length: usize) -> Self {
        Self(Window::new(Products, length))
    }

    pub fn next(&mut self, x: f64, y: f64) -> Pairing {
        let window = if x.is_finite() && y.is_finite() { self.0.push([x, y]) } else { None };
        window.map_or(Pairing { beta: f64::NAN, correlation: f64::NAN }, Folded::pairing)
    }
}
