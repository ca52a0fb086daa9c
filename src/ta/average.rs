//! Every kind of moving average behind one type.

use super::gaussian::Alma;
use super::{Delay, Ema, Highest, Lowest, Regression, Sma, Tema, TrueRange};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AverageKind {
    Sma,
    Ema,
    Rma,
    Wma,
    Vwma,
    Alma,
    Hma,
    Kama,
    Tema,
    Cong,
}

impl AverageKind {
    pub const ALL: [Self; 10] = [
        Self::Sma,
        Self::Ema,
        Self::Rma,
        Self::Wma,
        Self::Vwma,
        Self::Alma,
        Self::Hma,
        Self::Kama,
        Self::Tema,
        Self::Cong,
    ];

    /// How many bars it takes to give a first value.
    pub fn bars_needed(self, length: usize) -> usize {
        match self {
            Self::Hma => length + length.isqrt() - 1,
            Self::Kama | Self::Cong => length + 1,
            Self::Tema => 3 * length - 2,
            _ => length,
        }
    }
}

#[derive(Clone)]
pub enum Average {
    Simple(Sma),
    Exponential(Ema),
    Weighted(Regression),
    ByVolume { traded: Sma, volume: Sma },
    Gaussian(Box<Alma>),
    Hull { half: Regression, whole: Regression, root: Regression },
    Kaufman(Kama),
    Triple(Tema),
    Cong(Box<Cong>),
}

impl Average {
    pub fn new(kind: AverageKind, length: usize) -> Self {
        match kind {
            AverageKind::Sma => Self::Simple(Sma::new(length)),
            AverageKind::Ema => Self::Exponential(Ema::new(length)),
            AverageKind::Rma => Self::Exponential(Ema::wilder(length)),
            AverageKind::Wma => Self::Weighted(Regression::new(length)),
            AverageKind::Vwma => Self::ByVolume { traded: Sma::new(length), volume: Sma::new(length) },
            AverageKind::Alma => Self::Gaussian(Box::new(Alma::new(length))),
            AverageKind::Hma => Self::Hull {
                half: Regression::new(length / 2),
                whole: Regression::new(length),
                root: Regression::new(length.isqrt()),
            },
            AverageKind::Kama => Self::Kaufman(Kama::new(length)),
            AverageKind::Tema => Self::Triple(Tema::new(length, false, false)),
            AverageKind::Cong => Self::Cong(Box::new(Cong::new(length))),
        }
    }

    /// Its value at each of `values`. The common kinds get a loop of their own.
    pub fn over(self, values: &[f64], bar: impl Fn(usize) -> [f64; 3]) -> Vec<f64> {
        match self {
            Self::Simple(average) => average.over(values),
            Self::Exponential(average) => average.over(values),
            mut rarer => values.iter().enumerate().map(|(place, &value)| rarer.next(value, bar(place))).collect(),
        }
    }

    /// Two of the kinds need the high, low and volume that go with `value`.
    pub fn next(&mut self, value: f64, [high, low, size]: [f64; 3]) -> f64 {
        match self {
            Self::Simple(average) => average.next(value),
            Self::Exponential(average) => average.next(value),
            Self::Weighted(fit) => fit.next(value).weighted_mean,
            Self::ByVolume { .. } if (value * size).is_nan() => f64::NAN,
            Self::ByVolume { traded, volume } => traded.next(value * size) / volume.next(size),
            Self::Gaussian(average) => average.next(value),
            Self::Hull { half, whole, root } => {
                root.next(2.0 * half.next(value).weighted_mean - whole.next(value).weighted_mean).weighted_mean
            }
            Self::Kaufman(average) => average.next(value),
            Self::Triple(average) => average.next(value),
            Self::Cong(average) => average.next(value, high, low),
        }
    }
}

/// One step of an average whose weight changes from bar to bar. It starts from the first value that has a weight.
pub fn adapt(average: &mut f64, value: f64, weight: f64) -> f64 {
    if weight.is_nan() {
        return weight;
    }
    *average = if average.is_nan() { value } else { *average + weight * (value - *average) };
    *average
}

/// Kaufman's adaptive average, which moves between the speeds of a 2-bar and a 30-bar EMA.
#[derive(Clone)]
pub struct Kama {
    length: f64,
    start: Delay,
    previous: Delay,
    step: Sma,
    average: f64,
}

impl Kama {
    fn new(length: usize) -> Self {
        let (start, previous, step) = (Delay::new(length), Delay::new(1), Sma::new(length));
        Self { length: length as f64, start, previous, step, average: f64::NAN }
    }

    fn next(&mut self, value: f64) -> f64 {
        const FAST: f64 = 2.0 / 3.0;
        const SLOW: f64 = 2.0 / 31.0;
        let travelled = self.step.next((value - self.previous.next(value)).abs()) * self.length;
        let gained = (value - self.start.next(value)).abs();
        let efficiency = if travelled == 0.0 { 0.0 } else { gained / travelled };
        adapt(&mut self.average, value, (SLOW + efficiency * (FAST - SLOW)).powi(2))
    }
}

/// Cong's adaptive average: its weight is the window's true range over the sum of its bars' true ranges.
#[derive(Clone)]
pub struct Cong {
    length: f64,
    range: TrueRange,
    highest: Highest,
    lowest: Lowest,
    effort: Sma,
    average: f64,
}

impl Cong {
    pub fn new(length: usize) -> Self {
        let (highest, lowest, effort) = (Highest::new(length), Lowest::new(length), Sma::new(length));
        Self { length: length as f64, range: TrueRange::default(), highest, lowest, effort, average: f64::NAN }
    }

    pub fn next(&mut self, value: f64, high: f64, low: f64) -> f64 {
        if value.is_nan() {
            return value;
        }
        let (high, low) = self.range.bounds(high, low, value);
        let (result, effort) =
            (self.highest.next(high) - self.lowest.next(low), self.effort.next(high - low) * self.length);
        adapt(&mut self.average, value, if effort == 0.0 { 0.0 } else { result / effort })
    }
}
