use super::*;
use crate::testing::*;
use proptest::prelude::*;

fn moments_of(returns: &[Vec<f64>]) -> Moments {
    Moments::of(&returns.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

/// Uncorrelated assets with these means, and deviations in these proportions.
fn apart(assets: &[(f64, f64)]) -> Moments {
    let wave = |asset: usize, bar: usize| if bar >> asset & 1 == 0 { 1.0 } else { -1.0 };
    let returns =
        |(asset, &(mean, size)): (usize, &(f64, f64))| (0..16).map(|bar| mean + size * wave(asset, bar)).collect();
    moments_of(&assets.iter().enumerate().map(returns).collect::<Vec<_>>())
}

#[test]
fn uncorrelated_assets_have_the_textbook_weights() {
    let moments = apart(&[(0.03, 0.1), (0.05, 0.2), (0.01, 0.2)]);
    let optimiser = |cap| Optimiser::new(&moments, cap).unwrap();
    // By 1 ÷ deviation, by 1 ÷ variance, and by excess mean ÷ variance.
    assert_all_close(&risk_parity(&moments).unwrap(), &[0.5, 0.25, 0.25]);
    assert_all_close(&optimiser(1.0).least_variance().unwrap(), &[4.0 / 6.0, 1.0 / 6.0, 1.0 / 6.0]);
    assert_all_close(&hierarchical_risk_parity(&moments).unwrap(), &[4.0 / 6.0, 1.0 / 6.0, 1.0 / 6.0]);
    assert_all_close(&optimiser(1.0).highest_sharpe(0.02).unwrap().unwrap(), &[4.0 / 7.0, 3.0 / 7.0, 0.0]);
    assert_all_close(&optimiser(0.4).least_variance().unwrap(), &[0.4, 0.3, 0.3]);
    // The best that the cap allows is 0.4 × 0.05 + 0.4 × 0.03 + 0.2 × 0.01 = 0.034.
    assert_eq!(optimiser(0.4).highest_sharpe(0.035), Ok(None));
}

#[test]
fn degenerate_assets_are_blamed() {
    let (own, other) = (vec![0.01, -0.02, 0.04, 0.0], vec![0.02, 0.01, -0.01, 0.03]);
    let twins = moments_of(&[own.clone(), other.clone(), own.clone()]);
    assert_eq!(Optimiser::new(&twins, 1.0).err(), Some(Fault::Redundant(2)));
    let shared = risk_parity(&twins).unwrap();
    assert_close(shared[0], shared[2], 1e-12);
    let opposite = own.iter().map(|value| -value).collect();
    assert!(matches!(risk_parity(&moments_of(&[other, own.clone(), opposite])), Err(Fault::Hedged(1 | 2))));
    assert_eq!(hierarchical_risk_parity(&moments_of(&[own, vec![0.1; 4]])), Err(Fault::Flat(1)));
}

/// Assets that share a market, some a thousand times as steady as others.
fn market(seed: u32, count: usize) -> Moments {
    let returns = |seed: u64| -> Vec<f64> {
        random_walk(seed, 61).close.windows(2).map(|pair| pair[1] / pair[0] - 1.0).collect()
    };
    let common = returns(u64::from(seed));
    let asset = |place: usize| {
        let own = returns(u64::from(seed) + 1 + place as u64);
        let (beta, size) = ((own[0] * 1e4).sin() * 3.0 + 1.0, if own[1] > 0.015 { 1e-3 } else { 1.0 });
        own.iter().zip(&common).map(|(own, common)| size * (own + beta * common)).collect()
    };
    moments_of(&(0..count).map(asset).collect::<Vec<_>>())
}

/// No shift of weight that the bounds allow goes downhill.
fn is_optimal(weights: &[f64], cap: f64, slope: impl Fn(usize) -> f64, scale: f64) -> bool {
    let assets = || 0..weights.len();
    let givers = || assets().filter(|&asset| weights[asset] > 1e-12);
    let mut takers = assets().filter(|&asset| weights[asset] < cap - 1e-12);
    takers.all(|taker| givers().all(|giver| slope(taker) - slope(giver) > -1e-8 * scale))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn weights_sum_to_one_keep_their_cap_and_are_optimal(seed: u32, count in 1..16usize, room in 0..5usize, risk_free in -0.002..0.004) {
        // The caps make up exactly 1 with some of the assets, which is where an active set can go round in circles.
        let (moments, cap) = (market(seed, count), [1.0 / count as f64, 1.0 / count.div_ceil(2) as f64, 1.3 / count as f64, 0.5, 1.0][room].clamp(1.0 / count as f64, 1.0));
        let mut optimiser = Optimiser::new(&moments, cap).unwrap();
        let (least, sharpest) = (optimiser.least_variance().unwrap(), optimiser.highest_sharpe(risk_free).unwrap());
        let (parity, tree) = (risk_parity(&moments).unwrap(), hierarchical_risk_parity(&moments).unwrap());
        for (weights, cap) in [(&least, cap), (&parity, 1.0), (&tree, 1.0)].into_iter().chain(sharpest.iter().map(|mix| (mix, cap))) {
            assert_close(weights.iter().sum(), 1.0, 1e-12);
            prop_assert!(weights.iter().all(|weight| (0.0..=cap + 1e-12).contains(weight)));
        }
        let risk = |weights: &[f64], asset: usize| moments.row(asset).iter().zip(weights).map(|(a, b)| a * b).sum::<f64>();
        prop_assert!(is_optimal(&least, cap, |asset| risk(&least, asset), moments.variance_of(&least)));
        for asset in 0..count {
            assert_close(parity[asset] * risk(&parity, asset) / moments.variance_of(&parity), 1.0 / count as f64, 1e-9);
        }
        if let Some(mix) = &sharpest {
            let (excess, variance) = (moments.mean_of(mix) - risk_free, moments.variance_of(mix));
            prop_assert!(excess > 0.0);
            prop_assert!(is_optimal(mix, cap, |asset| risk(mix, asset) / variance - moments.means[asset] / excess, 1.0));
        } else {
            prop_assert!(moments.mean_of(&optimiser.efficient(1e6).unwrap()) <= risk_free);
        }
    }
}
