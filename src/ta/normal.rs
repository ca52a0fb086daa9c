//! The standard normal distribution, accurate in its tails.

use std::f64::consts::{SQRT_2, TAU};

/// The chance of a value below `z`.
pub fn probability(z: f64) -> f64 {
    0.5 * libm::erfc(-z / SQRT_2)
}

pub fn density(z: f64) -> f64 {
    libm::exp(-0.5 * z * z) / TAU.sqrt()
}

/// The `z` with this chance of a value below it: Moro's approximation (1995), then Newton steps to full precision.
pub fn inverse(chance: f64) -> f64 {
    const ABOVE: [f64; 4] = [2.50662823884, -18.61500062529, 41.39119773534, -25.44106049637];
    const BELOW: [f64; 5] = [1.0, -8.47351093090, 23.08336743743, -21.06224101826, 3.13082909833];
    const TAIL: [f64; 9] = [
        0.3374754822726147,
        0.9761690190917186,
        0.1607979714918209,
        0.0276438810333863,
        0.0038405729373609,
        0.0003951896511919,
        0.0000321767881768,
        0.0000002888167364,
        0.0000003960315187,
    ];
    if chance > 0.5 {
        return -inverse(1.0 - chance);
    }
    let polynomial = |terms: &[f64], x: f64| terms.iter().rev().fold(0.0, |sum, term| sum * x + term);
    let offset = chance - 0.5;
    let moro = if offset > -0.42 {
        offset * polynomial(&ABOVE, offset * offset) / polynomial(&BELOW, offset * offset)
    } else {
        -polynomial(&TAIL, libm::log(-libm::log(chance)))
    };
    // The steps are on the logarithm of the chance, which is nearly straight far out.
    (0..4).fold(moro, |z, _| {
        let step = libm::log(probability(z) / chance) * probability(z) / density(z);
        if step.is_finite() { z - step } else { z }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn matches_published_values() {
        assert_close(inverse(0.975), 1.959963984540054, 1e-14);
        assert_close(probability(-10.0) / 7.619853024160527e-24, 1.0, 1e-13);
        assert_eq!(inverse(0.5), 0.0);
    }

    #[test]
    fn the_inverse_holds_far_into_the_tail() {
        for chance in [0.4, 0.081, 0.079, 1e-3, 1e-10, 1e-50, 1e-200] {
            assert_close(probability(inverse(chance)) / chance, 1.0, 1e-11);
        }
    }
}
