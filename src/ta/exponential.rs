//! Exponential averages and what is built from them.

use super::abreast;

// Both round as TradingView's do, which decides whether two lines that touch have crossed.
#[inline(always)]
fn towards(average: f64, value: f64, alpha: f64) -> f64 {
    average + alpha * (value - average)
}

#[inline(always)]
fn wilders(average: f64, value: f64, length: f64) -> f64 {
    let moved = (average * (length - 1.0) + value) / length;
    if value == average { value } else { moved }
}

/// An exponential average that starts from the mean of its first `length` values.
#[derive(Clone)]
pub struct Ema {
    /// `None` for Wilder's.
    alpha: Option<f64>,
    length: usize,
    /// Values still to come before the start.
    missing: usize,
    value: f64,
}

impl Ema {
    pub fn new(length: usize) -> Self {
        Self::with_alpha(length, Some(2.0 / (length as f64 + 1.0)))
    }

    /// Wilder's average, Pine's RMA.
    pub fn wilder(length: usize) -> Self {
        Self::with_alpha(length, None)
    }

    fn with_alpha(length: usize, alpha: Option<f64>) -> Self {
        Self { alpha, length, missing: length, value: 0.0 }
    }

    #[inline(always)]
    pub fn next(&mut self, value: f64) -> f64 {
        if !value.is_finite() {
            return f64::NAN;
        }
        if self.missing > 0 {
            self.missing -= 1;
            self.value += (value - self.value) / (self.length - self.missing) as f64;
            return if self.missing == 0 { self.value } else { f64::NAN };
        }
        self.value = match self.alpha {
            Some(alpha) => towards(self.value, value, alpha),
            None => wilders(self.value, value, self.length as f64),
        };
        self.value
    }

    /// What `next` gives for each value.
    pub fn over(mut self, values: &[f64]) -> Vec<f64> {
        let (mut out, mut first) = (vec![0.0; values.len()], 0);
        while first < values.len() && self.missing > 0 {
            (out[first], first) = (self.next(values[first]), first + 1);
        }
        let (values, later, length) = (&values[first..], &mut out[first..], self.length as f64);
        let is_done = match self.alpha {
            Some(alpha) => abreast::run([self.value], later, |[average], place| {
                *average = towards(*average, values[place], alpha);
                *average
            }),
            None => abreast::run([self.value], later, |[average], place| {
                *average = wilders(*average, values[place], length);
                *average
            }),
        };
        if !is_done {
            later.iter_mut().zip(values).for_each(|(out, &value)| *out = self.next(value));
        }
        out
    }
}

/// An exponential average that is defined from its first value: it starts at zero, and divides the bias out.
#[derive(Clone)]
struct WarmEma {
    alpha: f64,
    weight: f64,
    value: f64,
}

impl WarmEma {
    fn next(&mut self, value: f64) -> f64 {
        if !value.is_finite() {
            return f64::NAN;
        }
        self.weight += self.alpha * (1.0 - self.weight);
        self.value += self.alpha / self.weight * (value - self.value);
        self.value
    }
}

#[derive(Clone)]
enum Stages {
    Seeded([Ema; 3]),
    Warm([WarmEma; 3]),
}

/// Mulloy's triple exponential average: 3e₁ − 3e₂ + e₃ of three chained averages.
#[derive(Clone)]
pub struct Tema(Stages);

impl Tema {
    /// `corrected` weights the stages by α, α^(2/3) and α^(1/3).
    pub fn new(length: usize, corrected: bool, warm_start: bool) -> Self {
        let alpha = 2.0 / (length as f64 + 1.0);
        let root = libm::cbrt(alpha);
        let alphas = if corrected { [alpha, root * root, root] } else { [alpha; 3] };
        Self(match warm_start {
            true => Stages::Warm(alphas.map(|alpha| WarmEma { alpha, weight: 0.0, value: 0.0 })),
            false => Stages::Seeded(alphas.map(|alpha| Ema::with_alpha(length, Some(alpha)))),
        })
    }

    pub fn next(&mut self, mut value: f64) -> f64 {
        let [first, second, third] = std::array::from_fn(|stage| {
            value = match &mut self.0 {
                Stages::Seeded(stages) => stages[stage].next(value),
                Stages::Warm(stages) => stages[stage].next(value),
            };
            value
        });
        3.0 * (first - second) + third
    }
}

/// Wilder's relative strength index, from 0 to 100.
#[derive(Clone)]
pub struct Rsi {
    previous: f64,
    gain: Ema,
    loss: Ema,
}

impl Rsi {
    pub fn new(length: usize) -> Self {
        Self { previous: f64::NAN, gain: Ema::wilder(length), loss: Ema::wilder(length) }
    }

    #[inline(always)]
    pub fn next(&mut self, value: f64) -> f64 {
        if value.is_nan() {
            return value;
        }
        let [gain, loss] = parted(value - std::mem::replace(&mut self.previous, value));
        strength(self.gain.next(gain), self.loss.next(loss))
    }

    /// What `next` gives for each value.
    pub fn over(mut self, values: &[f64]) -> Vec<f64> {
        let (mut out, mut first) = (vec![0.0; values.len()], 0);
        while first < values.len() && self.gain.missing + self.loss.missing > 0 {
            (out[first], first) = (self.next(values[first]), first + 1);
        }
        let (since, later, length) = (&values[first.saturating_sub(1)..], &mut out[first..], self.gain.length as f64);
        let step = |averages: &mut [f64; 2], place: usize| {
            let moves = parted(since[place + 1] - since[place]);
            *averages = [0, 1].map(|side| wilders(averages[side], moves[side], length));
            strength(averages[0], averages[1])
        };
        if !abreast::run([self.gain.value, self.loss.value], later, step) {
            later.iter_mut().zip(&values[first..]).for_each(|(out, &value)| *out = self.next(value));
        }
        out
    }
}

/// A change as a gain and a loss.
#[inline(always)]
fn parted(change: f64) -> [f64; 2] {
    [(change.abs() + change) * 0.5, (change.abs() - change) * 0.5]
}

#[inline(always)]
fn strength(gain: f64, loss: f64) -> f64 {
    let index = 100.0 - 100.0 / (1.0 + gain / loss);
    if loss == 0.0 { 100.0 } else { index }
}

#[derive(Clone)]
pub struct Macd {
    fast: Ema,
    slow: Ema,
    signal: Ema,
}

impl Macd {
    pub fn new(fast: usize, slow: usize, signal: usize) -> Self {
        Self { fast: Ema::new(fast), slow: Ema::new(slow), signal: Ema::new(signal) }
    }

    /// The MACD line and its signal line.
    #[inline(always)]
    pub fn next(&mut self, value: f64) -> (f64, f64) {
        let macd = self.fast.next(value) - self.slow.next(value);
        (macd, self.signal.next(macd))
    }
}
