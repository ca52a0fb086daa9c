//! López de Prado's hierarchical risk parity.

use super::moments::{Fault, Moments, is_flat};

pub fn hierarchical_risk_parity(moments: &Moments) -> Result<Vec<f64>, Fault> {
    moments.all_vary()?;
    let mut weights = vec![0.0; moments.count()];
    share_out(moments, &by_likeness(moments), 1.0, &mut weights)?;
    Ok(weights)
}

/// The leaves of a single-linkage tree, in which a merge lists its older part first. The distance falls as the
/// correlation rises, so the nearest clusters are those with the highest correlation.
fn by_likeness(moments: &Moments) -> Vec<usize> {
    let (count, correlations) = (moments.count(), moments.correlations());
    // The oldest first.
    let mut clusters: Vec<Vec<usize>> = (0..count).map(|asset| vec![asset]).collect();
    while clusters.len() > 1 {
        let mut nearest = (f64::NEG_INFINITY, 0, 1);
        for (older, own) in clusters.iter().enumerate() {
            for (newer, other) in clusters.iter().enumerate().skip(older + 1) {
                for correlation in own.iter().flat_map(|a| other.iter().map(|b| correlations[*a * count + *b])) {
                    if correlation > nearest.0 {
                        nearest = (correlation, older, newer);
                    }
                }
            }
        }
        let (newer, mut merged) = (clusters.remove(nearest.2), clusters.remove(nearest.1));
        merged.extend(newer);
        clusters.push(merged);
    }
    clusters.remove(0)
}

/// Of these assets, held in inverse proportion to their own variances.
fn variance(moments: &Moments, assets: &[usize]) -> f64 {
    let mut weights = vec![0.0; moments.count()];
    assets.iter().for_each(|&asset| weights[asset] = moments.row(asset)[asset].recip());
    let total: f64 = weights.iter().sum();
    moments.variance_of(&weights) / (total * total)
}

fn share_out(moments: &Moments, assets: &[usize], share: f64, weights: &mut [f64]) -> Result<(), Fault> {
    if let [asset] = *assets {
        weights[asset] = share;
        return Ok(());
    }
    let (first, second) = assets.split_at(assets.len() / 2);
    let (own, other) = (variance(moments, first), variance(moments, second));
    if is_flat((own + other).sqrt()) {
        return Err(Fault::Hedged(assets[0]));
    }
    share_out(moments, first, share * other / (own + other), weights)?;
    share_out(moments, second, share * own / (own + other), weights)
}
