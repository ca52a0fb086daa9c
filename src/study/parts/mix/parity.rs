//! The mix in which each asset adds the same to the variance.

use super::factor::Factor;
use super::moments::{Fault, Moments, dot};

const MOST_STEPS: usize = 300;
/// In units of an asset's own risk. A size beyond this is on its way to infinity.
const RUNAWAY: f64 = 1e4;

/// Newton's method on ½ yᵀRy − Σ ln y, for the correlations R. That is convex, and has its least value where each
/// y × Ry is 1. Its steps are damped so that y stays positive.
pub fn risk_parity(moments: &Moments) -> Result<Vec<f64>, Fault> {
    moments.all_vary()?;
    let (count, correlations) = (moments.count(), moments.correlations());
    let mut sizes = vec![1.0; count];
    // A few rounds that each solve for one size at a time are cheap, and leave only the last digits to Newton.
    for _ in 0..8 {
        for (asset, row) in correlations.chunks(count).enumerate() {
            let others = dot(row, &sizes) - sizes[asset];
            sizes[asset] = ((others * others + 4.0).sqrt() - others) / 2.0;
        }
    }
    for _ in 0..MOST_STEPS {
        let slopes: Vec<f64> =
            correlations.chunks(count).zip(&sizes).map(|(row, size)| dot(row, &sizes) - 1.0 / size).collect();
        let curvature = |row: usize, column: usize| {
            correlations[row * count + column] + if row == column { (sizes[row] * sizes[row]).recip() } else { 0.0 }
        };
        let steps = Factor::of(count, 0.0, &curvature).map_err(Fault::Hedged)?.solve(slopes.clone());
        let distance = dot(&steps, &slopes).abs().sqrt();
        let damping = if distance > 0.25 { 1.0 + distance } else { 1.0 };
        sizes.iter_mut().zip(&steps).for_each(|(size, step)| *size -= step / damping);
        if let Some(asset) = sizes.iter().position(|&size| size > RUNAWAY) {
            return Err(Fault::Hedged(asset));
        }
        // What is left after the step is about the square of this.
        if distance < 1e-7 {
            sizes.iter_mut().enumerate().for_each(|(asset, size)| *size /= moments.deviation(asset));
            let total: f64 = sizes.iter().sum();
            return Ok(sizes.iter().map(|size| size / total).collect());
        }
    }
    Err(Fault::Unsettled)
}
