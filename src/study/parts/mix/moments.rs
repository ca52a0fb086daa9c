//! The means and covariances of several assets' returns.

use crate::metrics::stats;
use wide::f64x4;

/// Why there is no mix, with the asset to blame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Flat(usize),
    /// Its returns are a combination of the earlier assets', so that no one mix is the best.
    Redundant(usize),
    /// It is the largest part of a mix without variance.
    Hedged(usize),
    Unsettled,
}

impl Fault {
    /// A sentence. `over` says which returns these were.
    pub fn explain<'a>(self, name: impl Fn(usize) -> &'a str, over: &str) -> String {
        match self {
            Self::Flat(asset) => {
                format!("{} does not vary {over}, so it has no risk to be weighed by. Leave it out.", name(asset))
            }
            Self::Redundant(asset) => format!(
                "{} moves exactly as another asset, or a mix of others, does {over}, so no one mix is the best. Leave it out.",
                name(asset)
            ),
            Self::Hedged(asset) => format!(
                "{} is exactly hedged by other assets {over}, so there is no risk to share out. Leave it out.",
                name(asset)
            ),
            Self::Unsettled => format!("The weights do not converge {over}. Leave out assets that are nearly alike."),
        }
    }
}

/// Whether a deviation is only the rounding of a steady return.
pub fn is_flat(deviation: f64) -> bool {
    deviation.is_nan() || deviation < 1e-13
}

#[inline(always)]
pub fn dot(first: &[f64], second: &[f64]) -> f64 {
    let ((fours, rest), (other_fours, other_rest)) = (first.as_chunks::<4>(), second.as_chunks::<4>());
    let mut lanes = f64x4::ZERO;
    for (&own, &other) in fours.iter().zip(other_fours) {
        lanes += f64x4::new(own) * f64x4::new(other);
    }
    lanes.to_array().iter().sum::<f64>() + rest.iter().zip(other_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// Per bar. Covariances divide by n − 1.
pub struct Moments {
    pub means: Vec<f64>,
    covariances: Vec<f64>,
}

impl Moments {
    /// Of each asset's returns over the same two or more bars.
    pub fn of(returns: &[&[f64]]) -> Self {
        let (count, len) = (returns.len(), returns[0].len());
        let means: Vec<f64> = returns.iter().map(|own| stats::mean(own)).collect();
        let mut centred = Vec::with_capacity(count * len);
        for (own, mean) in returns.iter().zip(&means) {
            centred.extend(own.iter().map(|value| value - mean));
        }
        let mut covariances = vec![0.0; count * count];
        for (first, own) in centred.chunks(len).enumerate() {
            for (second, other) in centred.chunks(len).enumerate().take(first + 1) {
                let covariance = dot(own, other) / (len - 1) as f64;
                covariances[first * count + second] = covariance;
                covariances[second * count + first] = covariance;
            }
        }
        Self { means, covariances }
    }

    pub fn count(&self) -> usize {
        self.means.len()
    }

    /// An asset's covariance with each.
    pub fn row(&self, asset: usize) -> &[f64] {
        &self.covariances[asset * self.count()..][..self.count()]
    }

    pub fn deviation(&self, asset: usize) -> f64 {
        self.row(asset)[asset].sqrt()
    }

    /// Undefined if either is flat.
    pub fn correlation(&self, first: usize, second: usize) -> f64 {
        match [first, second].map(|asset| self.deviation(asset)) {
            [own, other] if is_flat(own) || is_flat(other) => f64::NAN,
            [own, other] => (self.row(first)[second] / own / other).clamp(-1.0, 1.0),
        }
    }

    /// Of each pair, row by row. All must vary.
    pub fn correlations(&self) -> Vec<f64> {
        let deviations: Vec<f64> = (0..self.count()).map(|asset| self.deviation(asset)).collect();
        let mut all = self.covariances.clone();
        for (row, own) in all.chunks_mut(self.count()).zip(&deviations) {
            row.iter_mut().zip(&deviations).for_each(|(cell, other)| *cell = (*cell / own / other).clamp(-1.0, 1.0));
        }
        all
    }

    pub fn all_vary(&self) -> Result<(), Fault> {
        (0..self.count()).find(|&asset| is_flat(self.deviation(asset))).map_or(Ok(()), |asset| Err(Fault::Flat(asset)))
    }

    pub fn mean_of(&self, weights: &[f64]) -> f64 {
        dot(&self.means, weights)
    }

    /// What an asset adds to a mix's variance.
    pub fn contribution(&self, asset: usize, weights: &[f64]) -> f64 {
        weights[asset] * dot(self.row(asset), weights)
    }

    pub fn variance_of(&self, weights: &[f64]) -> f64 {
        (0..self.count()).map(|asset| self.contribution(asset, weights)).sum::<f64>().max(0.0)
    }
}
