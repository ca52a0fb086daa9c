//! The lowest and the highest of some values. Undefined ones do not count.

/// By comparisons: in WebAssembly, `min` and `max` are calls.
#[inline(always)]
pub fn widened([least, most]: [f64; 2], low: f64, high: f64) -> [f64; 2] {
    [if low < least { low } else { least }, if high > most { high } else { most }]
}

/// The lowest of `lows` and the highest of `highs`, with those of an earlier range.
pub fn span(range: [f64; 2], lows: &[f64], highs: &[f64]) -> [f64; 2] {
    let ((low_fours, low_rest), (high_fours, high_rest)) = (lows.as_chunks::<4>(), highs.as_chunks::<4>());
    let (mut least, mut most) = ([range[0]; 4], [range[1]; 4]);
    for (lows, highs) in low_fours.iter().zip(high_fours) {
        for lane in 0..4 {
            [least[lane], most[lane]] = widened([least[lane], most[lane]], lows[lane], highs[lane]);
        }
    }
    let lanes = least.iter().zip(&most).chain(low_rest.iter().zip(high_rest));
    lanes.fold(range, |range, (&low, &high)| widened(range, low, high))
}
