//! Finds mixes all along the frontier, close enough for a smooth line.

use crate::study::mix::{Fault, Moments, Optimiser};

/// Neighbours differ by at most this share of the frontier's height and of its width.
const STEP: f64 = 1.0 / 50.0;

/// From the least variance to the highest mean.
pub fn mixes(moments: &Moments, optimiser: &mut Optimiser) -> Result<Vec<Vec<f64>>, Fault> {
    let place = |mix: &[f64]| [moments.variance_of(mix).sqrt(), moments.mean_of(mix)];
    let (least, boldest) = (optimiser.least_variance()?, optimiser.highest_mean());
    let ([left, bottom], top) = (place(&least), moments.mean_of(&boldest));
    if top - bottom <= 1e-12 * left {
        return Ok(vec![least]);
    }
    // Each is an appetite for return, and its mix. The nearest is the last.
    let mut ahead = Vec::new();
    for doubling in 0..60 {
        let appetite = moments.variance_of(&boldest) / (top - bottom) * f64::from(doubling).exp2();
        let mix = optimiser.efficient(appetite)?;
        let is_last = top - moments.mean_of(&mix) <= 1e-9 * (top - bottom);
        ahead.insert(0, (appetite, mix));
        if is_last {
            break;
        }
    }
    let size = [place(&ahead[0].1)[0] - left, top - bottom];
    let (mut reached, mut found) = (0.0, vec![least]);
    while let Some((appetite, mix)) = ahead.pop() {
        let [here, there] = [&found[found.len() - 1], &mix].map(|mix| place(mix));
        let gap = ((there[0] - here[0]) / size[0]).max((there[1] - here[1]) / size[1]);
        if gap > STEP && appetite - reached > 1e-9 * appetite {
            let between = (reached + appetite) / 2.0;
            ahead.extend([(appetite, mix), (between, optimiser.efficient(between)?)]);
        } else {
            reached = appetite;
            found.extend((gap > 1e-9).then_some(mix));
        }
    }
    Ok(found)
}
