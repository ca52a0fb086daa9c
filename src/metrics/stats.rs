//! Sums over whole samples.

/// The sum of `term` over `values`, in four lanes: a single running sum makes each addition wait for the last.
#[inline]
pub fn sum_by(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (fours, rest) = values.as_chunks::<4>();
    let lanes = fours.iter().fold([0.0; 4], |lanes, four| std::array::from_fn(|lane| lanes[lane] + term(four[lane])));
    lanes.into_iter().chain(rest.iter().map(|&value| term(value))).sum()
}

/// The same over the pairs of two samples of one length.
#[inline]
pub fn sum_of_pairs(first: &[f64], second: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let ((fours, rest), (other_fours, other_rest)) = (first.as_chunks::<4>(), second.as_chunks::<4>());
    let add =
        |lanes: [f64; 4], (a, b): (&[f64; 4], &[f64; 4])| std::array::from_fn(|at| lanes[at] + term(a[at], b[at]));
    let lanes = fours.iter().zip(other_fours).fold([0.0; 4], add);
    lanes.into_iter().chain(rest.iter().zip(other_rest).map(|(&a, &b)| term(a, b))).sum()
}

#[inline]
pub fn mean_by(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    sum_by(values, term) / values.len() as f64
}

pub fn mean(values: &[f64]) -> f64 {
    mean_by(values, |value| value)
}

/// The sum of the products, in their order.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Divides by n − 1.
pub fn sample_variance(values: &[f64]) -> f64 {
    variance_about(values, mean(values))
}

/// The same, where their mean is known.
pub fn variance_about(values: &[f64], mean: f64) -> f64 {
    sum_by(values, |value| (value - mean) * (value - mean)) / (values.len() as f64 - 1.0)
}

/// How far `value` is below zero, or 0.
#[inline]
pub fn shortfall(value: f64) -> f64 {
    if value < 0.0 { -value } else { 0.0 }
}

/// The value below which `share` of a non-empty sample lies, interpolated.
#[cfg(any(page, test))]
pub fn quantile(values: &[f64], share: f64) -> f64 {
    low_tail(values, share)[0]
}

/// Several quantiles of a non-empty sample, interpolated. `shares` ascend. It reorders the values, and does not sort them.
pub fn quantiles<const N: usize>(values: &mut [f64], shares: [f64; N]) -> [f64; N] {
    let places = shares.map(|share| share * (values.len() - 1) as f64);
    select(values, 0, &places.map(|place| place as usize));
    std::array::from_fn(|which| {
        let (rank, part) = (places[which] as usize, places[which].fract());
        // The next value up is the least of those before the next rank that is in its place.
        let end = places.iter().map(|&place| place as usize).find(|&next| next > rank).unwrap_or(values.len() - 1);
        let above =
            values[rank + 1..=end].iter().copied().reduce(|least, next| if next < least { next } else { least });
        values[rank] + part * (above.unwrap_or(values[rank]) - values[rank])
    })
}

/// Puts the values of these ascending ranks in their places, the middle one first. `values` start at the rank `first`.
fn select(values: &mut [f64], first: usize, ranks: &[usize]) {
    let Some(&rank) = ranks.get(ranks.len() / 2) else { return };
    let (below, _, above) = values.select_nth_unstable_by(rank - first, f64::total_cmp);
    select(below, first, &ranks[..ranks.partition_point(|&other| other < rank)]);
    select(above, rank + 1, &ranks[ranks.partition_point(|&other| other <= rank)..]);
}

/// A sample's quantile, interpolated, and the mean of the values that are at or below it.
pub fn low_tail(values: &[f64], share: f64) -> [f64; 2] {
    let place = share * (values.len() - 1) as f64;
    let mut low_end = at_least_the_lowest(values, place as usize + 2);
    let (_, &mut below, above) = low_end.select_nth_unstable_by(place as usize, f64::total_cmp);
    let cut = below + place.fract() * (above.iter().copied().reduce(f64::min).unwrap_or(below) - below);
    low_end.retain(|&value| value <= cut);
    [cut, mean(&low_end)]
}

/// Some of the values, the lowest `count` and their equals among them. A thinned sample shows where to cut, to save copying them all.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_of_a_shuffled_ramp_lie_on_it() {
        let shares = [0.0, 0.05, 0.25, 0.5, 0.75, 0.95, 1.0];
        for len in [1, 2, 3, 10, 1000] {
            let mut values: Vec<f64> = (0..len).map(|place| f64::from(place * 37 % len)).collect();
            let on_ramp = shares.map(|share| share * f64::from(len - 1));
            crate::testing::assert_all_close(&quantiles(&mut values, shares), &on_ramp);
        }
    }

    #[test]
    fn a_long_samples_tail_has_every_value_that_ties_with_its_edge() {
        // A hundredth is −3, and a tenth −1.
        let value = |place: usize| match place % 100 {
            0 => -3.0,
            1..=10 => -1.0,
            other => other as f64,
        };
        assert_eq!(low_tail(&(0..50_000).map(value).collect::<Vec<_>>(), 0.05), [-1.0, -13.0 / 11.0]);
    }
}
