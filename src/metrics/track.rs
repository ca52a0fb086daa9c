use super::calendar::{self, PeriodReturn};
use super::{Measured, drawdown, stats};
use crate::broker::Ledger;
use crate::series::calendar::YEAR;
use crate::series::{Bars, Interval};
use std::cell::OnceCell;
use std::ops::Range;

/// The assumptions that ratios rest on. Rates are fractions.
#[derive(Clone, Debug)]
pub struct Basis {
    pub periods_per_year: f64,
    /// A year.
    pub risk_free: f64,
    /// A bar.
    pub omega_threshold: f64,
    /// The monthly ratios use only the newest so many months.
    pub max_months: Option<usize>,
    /// Under two months of data, the monthly ratios use days.
    pub days_if_short: bool,
}

/// A curve to be measured. What several metrics need is worked out once, and only if one of them is asked for.
pub struct Track<'a> {
    pub bars: &'a Bars,
    pub span: Range<usize>,
    /// The value at each close of the span.
    pub curve: &'a [f64],
    /// What was put in, which stands in for the first close when returns are taken.
    pub base: f64,
    pub basis: &'a Basis,
    /// `None` for a benchmark.
    pub ledger: Option<&'a Ledger>,
    pub benchmark: Option<Box<Track<'a>>>,
    returns: OnceCell<Vec<f64>>,
    moments: OnceCell<(f64, f64)>,
    max_drawdown: OnceCell<f64>,
    value_at_risk: OnceCell<f64>,
    months: OnceCell<Vec<PeriodReturn>>,
}

impl<'a> Track<'a> {
    pub fn new(bars: &'a Bars, span: Range<usize>, column: &'a [f64], base: f64, basis: &'a Basis) -> Self {
        Self {
            bars,
            curve: &column[span.clone()],
            span,
            base,
            basis,
            ledger: None,
            benchmark: None,
            returns: OnceCell::new(),
            moments: OnceCell::new(),
            max_drawdown: OnceCell::new(),
            value_at_risk: OnceCell::new(),
            months: OnceCell::new(),
        }
    }

    pub fn last(&self) -> f64 {
        self.curve[self.curve.len() - 1]
    }

    pub fn years(&self) -> f64 {
        (self.bars.time[self.span.end - 1] - self.bars.time[self.span.start]) as f64 / YEAR as f64
    }

    /// n bars give n − 1.
    pub fn returns(&self) -> &[f64] {
        self.returns.get_or_init(|| {
            let mut returns: Vec<f64> =
                self.curve[1..].iter().zip(self.curve).map(|(now, before)| now / before - 1.0).collect();
            if let Some(first) = returns.first_mut() {
                *first = self.curve[1] / self.base - 1.0;
            }
            returns
        })
    }

    /// The returns, if there are at least `count`.
    pub fn enough(&self, count: usize) -> Result<&[f64], &'static str> {
        if self.curve.len() > count { Ok(self.returns()) } else { Err("There are too few bars.") }
    }

    fn moments(&self) -> (f64, f64) {
        *self.moments.get_or_init(|| (stats::mean(self.returns()), stats::sample_variance(self.returns())))
    }

    pub fn mean(&self) -> Measured {
        self.enough(1).map(|_| self.moments().0)
    }

    /// The mean return less the risk-free rate for a bar.
    pub fn mean_excess(&self) -> Measured {
        Ok(self.mean()? - self.risk_free_per_bar())
    }

    pub fn risk_free_per_bar(&self) -> f64 {
        self.basis.risk_free / self.basis.periods_per_year
    }

    pub fn deviation(&self) -> Measured {
        self.enough(2).map(|_| self.moments().1.sqrt())
    }

    pub fn max_drawdown(&self) -> f64 {
        *self.max_drawdown.get_or_init(|| drawdown::deepest(self.curve, self.base))
    }

    pub fn value_at_risk(&self) -> Measured {
        self.enough(1).map(|returns| *self.value_at_risk.get_or_init(|| stats::quantile(returns, 0.05)))
    }

    pub fn months(&self) -> &[PeriodReturn] {
        self.months.get_or_init(|| calendar::returns(self, Interval::MONTHLY))
    }

    pub fn by(&self, period: Interval) -> Vec<PeriodReturn> {
        if period == Interval::MONTHLY { self.months().to_vec() } else { calendar::returns(self, period) }
    }

    pub fn benchmark(&self) -> Result<&Self, &'static str> {
        match (&self.benchmark, self.ledger) {
            (Some(benchmark), _) => Ok(benchmark),
            (None, Some(_)) => Err("The benchmark has no returns, because its price is not always above zero."),
            (None, None) => Err("This compares the strategy with the benchmark."),
        }
    }
}
