//! Each primitive against its definition, written out the slow way.

use super::*;
use crate::testing::{assert_close, seeded};
use proptest::prelude::*;

fn mean(window: &[f64]) -> f64 {
    window.iter().sum::<f64>() / window.len() as f64
}

fn weighted(window: &[f64], weight: impl Fn(f64) -> f64) -> f64 {
    let weights: Vec<f64> = (0..window.len()).map(|place| weight(place as f64)).collect();
    window.iter().zip(&weights).map(|(x, w)| x * w).sum::<f64>() / weights.iter().sum::<f64>()
}

fn check(values: &[f64], length: usize, mut next: impl FnMut(f64) -> f64, definition: impl Fn(&[f64]) -> f64) {
    for (bar, &value) in values.iter().enumerate() {
        let want = if bar + 1 < length { f64::NAN } else { definition(&values[bar + 1 - length..=bar]) };
        assert_close(next(value), want, 1e-10);
    }
}

fn average(kind: AverageKind, length: usize) -> impl FnMut(f64) -> f64 {
    let mut average = Average::new(kind, length);
    move |value| average.next(value, [value, value, 1.0])
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn windows_match_their_definitions(cents in prop::collection::vec(100..140, 0..700), n in prop_oneof![1..30usize, 250..300usize]) {
        let values: Vec<f64> = cents.iter().map(|&cents| f64::from(cents) / 100.0).collect();
        let size = n as f64;
        check(&values, n, average(AverageKind::Sma, n), mean);
        check(&values, n, average(AverageKind::Wma, n), |w| weighted(w, |place| place + 1.0));
        let bell = |place: f64| (-((place - 0.85 * (size - 1.0)) / (size / 6.0)).powi(2) / 2.0).exp();
        check(&values, n, average(AverageKind::Alma, n), |w| weighted(w, bell));
        let (mut deviation, mut highest, mut lowest) = (Deviation::new(n), Highest::new(n), Lowest::new(n));
        let variance = |w: &[f64]| { let m = mean(w); w.iter().map(|x| (x - m).powi(2)).sum::<f64>() / size };
        check(&values, n, |x| deviation.next(x).variance, variance);
        check(&values, n, |x| highest.next(x), |w| w.iter().copied().fold(f64::MIN, f64::max));
        check(&values, n, |x| lowest.next(x), |w| w.iter().copied().fold(f64::MAX, f64::min));
        let mut ranking = Ranking::new(n);
        let rank = |w: &[f64]| 100.0 * w[..n].iter().filter(|&&x| x <= w[n]).count() as f64 / size;
        check(&values, n + 1, |x| ranking.percent_rank(x), rank);
    }

    #[test]
    fn every_average_warms_up_as_declared_holds_a_constant_and_steps_over_gaps(n in 1..25usize, kind in 0..10usize) {
        let kind = AverageKind::ALL[kind];
        let (mut flat, mut plain, mut gappy) = (average(kind, n), average(kind, n), average(kind, n));
        for bar in 0..100 {
            let level = flat(0.7);
            prop_assert_eq!(level.is_nan(), bar + 1 < kind.bars_needed(n));
            prop_assert!(level.is_nan() || level == 0.7);
            if bar % 7 == 3 {
                prop_assert!(gappy(f64::NAN).is_nan());
            }
            let value = 10.0 + (bar as f64).sin();
            assert_close(gappy(value), plain(value), 0.0);
        }
    }
}

#[test]
fn deviation_keeps_its_digits_after_a_spike_and_beside_an_offset() {
    let last = |values: &[f64]| {
        let mut deviation = Deviation::new(3);
        values.iter().map(|&value| deviation.next(value).variance).last().unwrap()
    };
    assert_eq!(last(&[3.3, 987654321.7, 0.1, 0.7, 0.7, 0.7]), 0.0);
    assert_close(last(&[1e9 + 1.0, 1e9 + 2.0, 1e9 + 3.0]), 2.0 / 3.0, 1e-14);
    assert_close(last(&[5.0, 1e-8, 2e-8, 3e-8]) * 1e16, 2.0 / 3.0, 1e-14);
}

#[test]
fn a_mean_does_not_drift_over_millions_of_bars() {
    let mut sma = Sma::new(4);
    (0..3_000_000).for_each(|bar| _ = sma.next(1e12 * f64::from(bar % 1000).sqrt()));
    assert_eq!([1.0, 2.0, 3.0, 4.0].map(|value| sma.next(value))[3], 2.5);
}

#[test]
fn exponential_averages_start_from_a_mean() {
    let mut ema = Ema::new(3);
    assert_eq!([1.0, 2.0, 6.0, 7.0].map(|value| ema.next(value))[2..], [3.0, 5.0]);
}

#[test]
fn a_pivot_may_tie_on_its_left_only() {
    let found = |values: [f64; 3]| {
        let mut pivot = Pivot::high(1, 1);
        values.map(|value| pivot.next(value))[2]
    };
    assert_eq!(found([5.0, 5.0, 4.0]), 5.0);
    assert!(found([4.0, 5.0, 5.0]).is_nan());
}

#[test]
fn touching_is_not_crossing() {
    let mut crossing = Crossing::default();
    let seen = [1.0, 2.0, 3.0, 2.0, 1.0].map(|value| crossing.next(value, 2.0));
    assert_eq!(seen, [None, Some(Cross::Neither), Some(Cross::Over), Some(Cross::Neither), Some(Cross::Under)]);
}

#[test]
fn percentiles_interpolate() {
    let mut ranking = Ranking::new(4);
    [9.0, -1.0, 4.0, 2.0, 3.0].into_iter().for_each(|value| _ = ranking.percent_rank(value));
    assert_eq!([0.0, 50.0, 100.0].map(|percent| ranking.percentile(percent)), [-1.0, 2.5, 4.0]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_whole_column_gives_what_one_value_at_a_time_does_to_the_bit(
        (seed, len, n) in (1..99u64, 1..900usize, prop_oneof![1..6usize, 1..60usize]),
        odd in prop::collection::vec((0..1200usize, prop::sample::select(&[f64::NAN, f64::INFINITY, 0.0, 1e300][..])), 0..3),
        still in 0..1200usize,
    ) {
        let mut values = crate::testing::walk(seed, len).close.unwrap().to_vec();
        values.iter_mut().skip(still).for_each(|value| *value = 7.7);
        odd.iter().filter(|(at, _)| *at < len).for_each(|&(at, value)| values[at] = value);
        fn each<T>(mut state: T, values: &[f64], next: impl Fn(&mut T, f64) -> f64) -> String {
            format!("{:?}", Vec::from_iter(values.iter().map(|&value| next(&mut state, value))))
        }
        let whole = |column: Vec<f64>| format!("{column:?}");
        prop_assert_eq!(whole(Sma::new(n).over(&values)), each(Sma::new(n), &values, Sma::next));
        prop_assert_eq!(whole(Ema::new(n).over(&values)), each(Ema::new(n), &values, Ema::next));
        prop_assert_eq!(whole(Ema::wilder(n).over(&values)), each(Ema::wilder(n), &values, Ema::next));
        prop_assert_eq!(whole(Rsi::new(n).over(&values)), each(Rsi::new(n), &values, Rsi::next));
        let deviation = |window: &mut Deviation, value| window.next(value).deviation();
        prop_assert_eq!(whole(Deviation::new(n).over(&values)), each(Deviation::new(n), &values, deviation));
    }
}
