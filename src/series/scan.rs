//! Scans of columns that take four values at a time. Left to itself, the compiler has WebAssembly branch on each comparison.

use wide::f64x4;

/// The lowest and the highest of some values, with two more. By comparisons: in WebAssembly, `min` and `max` are calls.
#[inline(always)]
pub fn widened([least, most]: [f64; 2], low: f64, high: f64) -> [f64; 2] {
    [if low < least { low } else { least }, if high > most { high } else { most }]
}

/// The lowest of `lows` and the highest of `highs`, with those of an earlier range. Undefined values do not count.
pub fn span(range: [f64; 2], lows: &[f64], highs: &[f64]) -> [f64; 2] {
    let ((low_fours, low_rest), (high_fours, high_rest)) = (lows.as_chunks::<4>(), highs.as_chunks::<4>());
    let [mut least, mut most] = range.map(f64x4::splat);
    for (&lows, &highs) in low_fours.iter().zip(high_fours) {
        let (lows, highs) = (f64x4::new(lows), f64x4::new(highs));
        (least, most) = (lows.simd_lt(least).select(lows, least), highs.simd_gt(most).select(highs, most));
    }
    let lanes = least.to_array().into_iter().zip(most.to_array());
    let rest = low_rest.iter().copied().zip(high_rest.iter().copied());
    rest.fold(lanes.fold(range, |range, (low, high)| widened(range, low, high)), |range, (low, high)| {
        widened(range, low, high)
    })
}

/// How many pairs of values pass a test, from the first on.
#[inline(always)]
pub fn leading(first: &[f64], second: &[f64], passes: impl Fn(f64x4, f64x4) -> f64x4) -> usize {
    let (len, mut count) = (first.len().min(second.len()), 0);
    for (&firsts, &seconds) in first.as_chunks::<4>().0.iter().zip(second.as_chunks::<4>().0) {
        let passed = passes(f64x4::new(firsts), f64x4::new(seconds));
        if !passed.all() {
            return count + passed.to_bitmask().trailing_ones() as usize;
        }
        count += 4;
    }
    while count < len && passes(f64x4::splat(first[count]), f64x4::splat(second[count])).all() {
        count += 1;
    }
    count
}

pub fn are_finite(values: &[f64]) -> bool {
    leading(values, values, |values, _| values.abs().simd_lt(f64x4::splat(f64::INFINITY))) == values.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn scans_agree_with_one_value_at_a_time(values in prop::collection::vec(prop_oneof![9 => -9.0..99.0, 1 => Just(f64::NAN)], 0..30)) {
            let extremes = [values.iter().copied().fold(50.0, f64::min), values.iter().copied().fold(60.0, f64::max)];
            prop_assert_eq!(span([50.0, 60.0], &values, &values), extremes);
            let positive = leading(&values, &values, |values, _| values.simd_gt(f64x4::ZERO));
            prop_assert_eq!(positive, values.iter().take_while(|&&value| value > 0.0).count());
        }
    }
}
