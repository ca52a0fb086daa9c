use super::calendar::{self, PeriodReturn};
use super::drawdown::{self, Drawdown};
use super::measured::Measured;
use super::stats;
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
    /// The value at one of the finest closes inside a long bar: the bar, and the row of `Bars::finest`.
    pub inside: Option<Box<dyn Fn(usize, usize) -> f64 + 'a>>,
    returns: OnceCell<Vec<f64>>,
    moments: OnceCell<(f64, f64)>,
    covariance: OnceCell<f64>,
    max_drawdown: OnceCell<f64>,
    tail: OnceCell<[f64; 2]>,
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
            inside: None,
            returns: OnceCell::new(),
            moments: OnceCell::new(),
            covariance: OnceCell::new(),
            max_drawdown: OnceCell::new(),
            tail: OnceCell::new(),
            months: OnceCell::new(),
        }
    }

    pub fn last(&self) -> f64 {
        self.curve[self.curve.len() - 1]
    }

    pub fn years(&self) -> f64 {
        (self.bars.close_time(self.span.end - 1) - self.bars.close_time(self.span.start)) as f64 / YEAR as f64
    }

    /// The value at the close of a row of `Bars::finest`.
    pub fn at_row(&self, row: usize) -> f64 {
        let bar = self.bars.bar_of_row(row);
        match &self.inside {
            Some(inside) if row + 1 < self.bars.rows_in(bar).end => inside(bar, row),
            _ => self.curve[bar - self.span.start],
        }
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
        if self.ledger.is_some_and(Ledger::is_overdrawn) {
            return Err("It traded on without equity, which has no returns.");
        }
        if self.curve.len() > count { Ok(self.returns()) } else { Err("There are too few bars.") }
    }

    fn moments(&self) -> (f64, f64) {
        *self.moments.get_or_init(|| {
            let mean = stats::mean(self.returns());
            (mean, stats::variance_about(self.returns(), mean))
        })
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

    /// Of its returns with the benchmark's.
    pub fn covariance(&self) -> Measured {
        let benchmark = self.benchmark()?;
        let (own_mean, their_mean) = (self.mean()?, benchmark.mean()?);
        Ok(*self.covariance.get_or_init(|| {
            let pairs = self.returns().iter().zip(benchmark.returns());
            let products = pairs.map(|(own, their)| (own - own_mean) * (their - their_mean));
            products.sum::<f64>() / (self.returns().len() - 1) as f64
        }))
    }

    pub fn max_drawdown(&self) -> f64 {
        *self.max_drawdown.get_or_init(|| drawdown::deepest(self.curve, self.base))
    }

    /// The deepest first.
    pub fn drawdowns(&self) -> Vec<Drawdown> {
        drawdown::all(self.curve, self.base, self.span.start)
    }

    pub fn value_at_risk(&self) -> Measured {
        Ok(self.tail()?[0])
    }

    /// The value at risk, and the mean of the returns up to it.
    pub fn tail(&self) -> Result<[f64; 2], &'static str> {
        self.enough(1).map(|returns| *self.tail.get_or_init(|| stats::low_tail(returns, 0.05)))
    }

    fn period_returns(&self, period: Interval) -> Vec<PeriodReturn> {
        let span = self.span.start..self.ledger.and_then(|ledger| ledger.ruin).map_or(self.span.end, |bar| bar + 1);
        calendar::returns(self.bars, &span, self.base, |row| self.at_row(row), period)
    }

    pub fn months(&self) -> &[PeriodReturn] {
        self.months.get_or_init(|| self.period_returns(Interval::MONTHLY))
    }

    pub fn by(&self, period: Interval) -> Vec<PeriodReturn> {
        if period == Interval::MONTHLY { self.months().to_vec() } else { self.period_returns(period) }
    }

    pub fn benchmark(&self) -> Result<&Self, &'static str> {
        match (&self.benchmark, self.ledger) {
            (Some(benchmark), _) => Ok(benchmark),
            (None, Some(_)) => Err("The benchmark has no returns, because its price is not always above zero."),
            (None, None) => Err("This compares the strategy with the benchmark."),
        }
    }
}
