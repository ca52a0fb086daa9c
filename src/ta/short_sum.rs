//! The sum of a few values, with TradingView's rounding.
//!
//! Short averages of a bounded oscillator often tie, at 0 or at 100, and then their last bits decide whether they cross.
//! TradingView carries a compensated total, and adds the window up afresh whenever the compensation, added to the new
//! value, would round down.

/// The longest window that it is for.
pub const SHORT: usize = 16;

#[derive(Clone, Default)]
pub struct ShortSum {
    /// In rings: the values, and what each added to the total.
    values: [f64; SHORT],
    added: [f64; SHORT],
    count: usize,
    total: f64,
    excess: f64,
}

impl ShortSum {
    /// `length` is the same on each call, and at most `SHORT`. Without a value, it is the sum of the last ones.
    #[inline(always)]
    pub fn next(&mut self, value: Option<f64>, length: usize) -> f64 {
        if let Some(value) = value {
            let (place, error) = (self.count % SHORT, self.excess.abs());
            let leaving = self.count.checked_sub(length).map_or(0.0, |oldest| self.added[oldest % SHORT]);
            (self.values[place], self.added[place]) = (value, value);
            self.count += 1;
            if length == 1 || !self.total.is_finite() || value != 0.0 && error > (value + error) - value {
                let window = (self.count.saturating_sub(length)..self.count).rev();
                (self.total, self.excess) = (window.map(|place| self.values[place % SHORT]).sum(), 0.0);
            } else {
                let taken = -leaving - self.excess;
                let rest = self.total + taken;
                self.added[place] = value - ((rest - self.total) - taken);
                self.total = rest + self.added[place];
                self.excess = (self.total - rest) - self.added[place];
            }
        }
        if self.count >= length { self.total } else { f64::NAN }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_the_sum_of_the_last_values_and_does_not_drift() {
        let values: Vec<f64> = (1..5000).map(|step| f64::from(step).sin() * 100.0).collect();
        for length in [1, 3, SHORT] {
            let mut sum = ShortSum::default();
            let sums: Vec<f64> = values.iter().map(|&value| sum.next(Some(value), length)).collect();
            assert!(sums[..length - 1].iter().all(|sum| sum.is_nan()));
            for (window, got) in values.windows(length).zip(&sums[length - 1..]) {
                assert!((window.iter().sum::<f64>() - got).abs() < 1e-11);
            }
            assert_eq!(sum.next(None, length), sums[sums.len() - 1]);
        }
    }
}
