//! Exponential averages and what is built from them.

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

    #[inline]
    pub fn next(&mut self, value: f64) -> f64 {
        if !value.is_finite() {
            return f64::NAN;
        }
        if self.missing > 0 {
            self.missing -= 1;
            self.value += (value - self.value) / (self.length - self.missing) as f64;
            return if self.missing == 0 { self.value } else { f64::NAN };
        }
        // Both round as TradingView's do, which decides whether two lines that touch have crossed.
        let length = self.length as f64;
        self.value = match self.alpha {
            Some(alpha) => self.value + alpha * (value - self.value),
            None if value == self.value => value,
            None => (self.value * (length - 1.0) + value) / length,
        };
        self.value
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

    #[inline]
    pub fn next(&mut self, value: f64) -> f64 {
        if value.is_nan() {
            return value;
        }
        let change = value - std::mem::replace(&mut self.previous, value);
        let gain = self.gain.next((change.abs() + change) * 0.5);
        let loss = self.loss.next((change.abs() - change) * 0.5);
        if loss == 0.0 { 100.0 } else { 100.0 - 100.0 / (1.0 + gain / loss) }
    }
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
    pub fn next(&mut self, value: f64) -> (f64, f64) {
        let macd = self.fast.next(value) - self.slow.next(value);
        (macd, self.signal.next(macd))
    }
}
