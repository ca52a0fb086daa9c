//! Sums over whole samples.

/// The sum of `term` over `values`, in four lanes: a single running sum makes each addition wait for the last.
#[inline]
pub fn sum_by(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (fours, rest) = values.as_chunks::<4>();
    let lanes = fours.iter().fold([0.0; 4], |lanes, four| std::array::from_fn(|lane| lanes[lane] + term(four[lane])));
    lanes.into_iter().chain(rest.iter().map(|&value| term(value))).sum()
}

#[inline]
pub fn mean_by(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    sum_by(values, term) / values.len() as f64
}

pub fn mean(values: &[f64]) -> f64 {
    mean_by(values, |value| value)
}

/// Divides by n − 1.
pub fn sample_variance(values: &[f64]) -> f64 {
    let mean = mean(values);
    sum_by(values, |value| (value - mean) * (value - mean)) / (values.len() as f64 - 1.0)
}

/// How far `value` is below zero, or 0.
#[inline]
pub fn shortfall(value: f64) -> f64 {
    if value < 0.0 { -value } else { 0.0 }
}

/// The value below which `share` of a non-empty sample lies, interpolated.
pub fn quantile(values: &[f64], share: f64) -> f64 {
    let place = share * (values.len() - 1) as f64;
    let mut low_end = at_least_the_lowest(values, place as usize + 2);
    let (_, &mut below, above) = low_end.select_nth_unstable_by(place as usize, f64::total_cmp);
    below + place.fract() * (above.iter().copied().reduce(f64::min).unwrap_or(below) - below)
}

/// Some of the values, the lowest `count` among them. A thinned sample shows where to cut, to save copying them all.
fn at_least_the_lowest(values: &[f64], count: usize) -> Vec<f64> {
    const THINNING: usize = 97;
    let mut sample: Vec<f64> = values.iter().copied().step_by(THINNING).collect();
    let place = count / THINNING * 5 / 4 + 10;
    if place < sample.len() {
        let cut = *sample.select_nth_unstable_by(place, f64::total_cmp).1;
        let lowest: Vec<f64> = values.iter().copied().filter(|&value| value <= cut).collect();
        if lowest.len() >= count {
            return lowest;
        }
    }
    values.to_vec()
}
