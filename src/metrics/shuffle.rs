//! How deep the drawdown could have been, had the same trades come in another order.

use crate::ta::Dice;

/// The deepest fall from a peak, where each factor multiplies the equity in turn.
pub fn depth(factors: &[f64]) -> f64 {
    // Measured against the peak, the equity cannot overflow.
    let (mut kept, mut least) = (1.0, 1.0);
    for factor in factors {
        kept *= factor;
        kept = if kept > 1.0 { 1.0 } else { kept };
        least = if kept < least { kept } else { least };
    }
    least - 1.0
}

/// The depth of each of 1,000 random orders. Beyond 20,000 factors there are fewer, down to 100.
pub fn shuffled_depths(factors: &[f64]) -> Vec<f64> {
    let (mut order, mut dice) = (factors.to_vec(), Dice(0));
    let shuffle = |_| {
        (1..order.len()).for_each(|place| order.swap(place, dice.below(place + 1)));
        depth(&order)
    };
    (0..(20_000_000 / factors.len().max(1)).clamp(100, 1000)).map(shuffle).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn a_fall_is_measured_from_the_last_peak() {
        // 100, 200, 100, 150, 75, 300.
        assert_close(depth(&[2.0, 0.5, 1.5, 0.5, 4.0]), 75.0 / 200.0 - 1.0, 1e-15);
        assert_eq!([depth(&[1.1, 1.2]), depth(&[2.0, 0.0, 3.0])], [0.0, -1.0]);
    }

    #[test]
    fn every_order_is_as_likely_and_they_never_change() {
        // The two halvings are side by side in four of the six orders.
        let depths = shuffled_depths(&[0.5, 0.5, 4.0]);
        let count = |depth: f64| depths.iter().filter(|&&each| each == depth).count();
        assert_eq!(count(-0.75) + count(-0.5), 1000);
        assert!(count(-0.75).abs_diff(667) < 45, "{}", count(-0.75));
        assert_eq!(depths, shuffled_depths(&[0.5, 0.5, 4.0]));
    }
}
