//! Black–Scholes–Merton: the price, its derivatives, and the volatility that a price implies.

use crate::ta::normal::{density, probability};
use libm::{exp, log};

/// Rates are continuous, and everything is in years and fractions.
#[derive(Clone, Copy, Debug)]
pub struct Contract {
    /// 1 for a call, −1 for a put.
    pub sign: f64,
    pub spot: f64,
    pub strike: f64,
    pub years: f64,
    pub rate: f64,
    pub dividend: f64,
    pub volatility: f64,
}

/// The terms that the Greeks are made of.
pub struct Terms {
    pub of: Contract,
    pub d1: f64,
    pub d2: f64,
    /// The deviation of the log price at expiry.
    pub spread: f64,
    pub price: f64,
    pub delta: f64,
    pub dual_delta: f64,
    pub gamma: f64,
    pub vega: f64,
}

impl Terms {
    /// How fast `d1` changes as time passes.
    pub fn d1_drift(&self) -> f64 {
        self.d2 / (2.0 * self.of.years) - (self.of.rate - self.of.dividend) / self.spread
    }
}

pub const HIGHEST_VOLATILITY: f64 = 100.0;

impl Contract {
    /// What the asset and the strike at expiry are worth today.
    fn present_values(&self) -> [f64; 2] {
        [self.spot * exp(-self.dividend * self.years), self.strike * exp(-self.rate * self.years)]
    }

    pub fn terms(self) -> Terms {
        let ([asset, cash], spread) = (self.present_values(), self.volatility * self.years.sqrt());
        let d1 = (log(self.spot / self.strike) + (self.rate - self.dividend) * self.years) / spread + spread / 2.0;
        let d2 = d1 - spread;
        let [held, owed] =
            [asset * probability(self.sign * d1), cash * probability(self.sign * d2)].map(|leg| self.sign * leg);
        Terms {
            of: self,
            d1,
            d2,
            spread,
            price: f64::max(held - owed, 0.0),
            delta: held / self.spot,
            dual_delta: -owed / self.strike,
            gamma: asset / self.spot * density(d1) / (self.spot * spread),
            vega: asset * density(d1) * self.years.sqrt(),
        }
    }

    pub fn payoff(&self, spot: f64) -> f64 {
        f64::max(self.sign * (spot - self.strike), 0.0)
    }

    /// The prices at no volatility and at unlimited volatility. Any other would allow an arbitrage.
    pub fn bounds(&self) -> [f64; 2] {
        let [asset, cash] = self.present_values();
        [f64::max(self.sign * (asset - cash), 0.0), if self.sign > 0.0 { asset } else { cash }]
    }

    /// The volatility at which it costs `price`, and the steps taken. Newton's method falls back on halving
    /// whenever its step would leave the bracket, or has stopped gaining.
    pub fn implied(self, price: f64, newton: bool) -> Option<(f64, usize)> {
        let at = |volatility: f64| Self { volatility, ..self }.terms();
        let (mut low, mut high, mut guess, mut last_step) = (0.0, HIGHEST_VOLATILITY, 0.3, f64::INFINITY);
        if at(high).price < price {
            return None;
        }
        for steps in 1..=200 {
            let terms = at(guess);
            *(if terms.price > price { &mut high } else { &mut low }) = guess;
            let tangent = guess - (terms.price - price) / terms.vega;
            let gains = newton && (low..=high).contains(&tangent) && (tangent - guess).abs() < last_step / 2.0;
            let next = if gains { tangent } else { (low + high) / 2.0 };
            last_step = (next - guess).abs();
            guess = next;
            if last_step <= 1e-13 * guess {
                return Some((guess, steps));
            }
        }
        None
    }

    /// The price on a Cox–Ross–Rubinstein tree. `None` if its steps are too long for a chance between 0 and 1.
    pub fn binomial(&self, steps: usize) -> Option<f64> {
        let (count, step) = (steps as f64, self.years / steps as f64);
        let jump = self.volatility * step.sqrt();
        let up = (exp((self.rate - self.dividend) * step) - exp(-jump)) / (exp(jump) - exp(-jump));
        let end = |ups: f64| {
            let ways = libm::lgamma(count + 1.0) - libm::lgamma(ups + 1.0) - libm::lgamma(count - ups + 1.0);
            exp(ways + ups * log(up) + (count - ups) * log(1.0 - up))
                * self.payoff(self.spot * exp(jump * (2.0 * ups - count)))
        };
        (up > 0.0 && up < 1.0)
            .then(|| exp(-self.rate * self.years) * (0..=steps).map(|ups| end(ups as f64)).sum::<f64>())
    }
}
