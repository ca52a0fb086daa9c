//! Autocorrelation, and the augmented Dickey–Fuller test.

use crate::metrics::Measured;
use crate::metrics::stats::dot;

const CONSTANT: &str = "The series never changes.";

fn centred(values: &[f64]) -> Vec<f64> {
    let mean = values.iter().map(|value| value - values[0]).sum::<f64>() / values.len() as f64;
    values.iter().map(|value| value - values[0] - mean).collect()
}

/// At each lag from 1.
pub fn autocorrelations(values: &[f64], lags: usize) -> Vec<Measured> {
    let values = centred(values);
    let total = dot(&values, &values);
    let at = |lag: usize| match values.get(lag..).filter(|later| !later.is_empty()) {
        None => Err("The series is too short for this lag."),
        Some(_) if total == 0.0 => Err(CONSTANT),
        Some(later) => Ok(dot(&values, later) / total),
    };
    (1..=lags).map(at).collect()
}

/// The t-statistic of the level, in a regression of each change on a constant, the level and `lags` earlier changes.
pub fn dickey_fuller(values: &[f64], lags: usize) -> Measured {
    let changes: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let rows = changes.len().saturating_sub(lags);
    let freedom = rows
        .checked_sub(lags + 2)
        .filter(|&freedom| freedom > 0)
        .ok_or("The series is too short for this many lags.")?;
    if changes.iter().all(|&change| change == 0.0) {
        return Err(CONSTANT);
    }
    // Gram–Schmidt: each column is taken out of those after it. The level and the change are the last two.
    let lagged = (1..=lags).map(|lag| &changes[lags - lag..][..rows]);
    let raw: Vec<&[f64]> = lagged.chain([&values[lags..][..rows], &changes[lags..]]).collect();
    let mut columns: Vec<Vec<f64>> = raw.iter().map(|column| centred(column)).collect();
    let mut slope = 0.0;
    for place in 0..=lags + 1 {
        let (done, rest) = columns.split_at_mut(place + 1);
        let length = dot(&done[place], &done[place]);
        if length <= 1e-22 * dot(raw[place], raw[place]) {
            return Err("The series is too regular to test: its changes follow an exact rule.");
        }
        for column in rest {
            slope = dot(&done[place], column) / length;
            column.iter_mut().zip(&done[place]).for_each(|(value, part)| *value -= slope * part);
        }
    }
    let [level, residual] = [lags, lags + 1].map(|place| dot(&columns[place], &columns[place]));
    Ok(slope / (residual / freedom as f64 / level).sqrt())
}

/// MacKinnon's response surface (2010), for a regression with a constant.
pub fn critical_value(confidence: &str, observations: f64) -> f64 {
    let terms = match confidence {
        "99" => [-3.43035, -6.5393, -16.786, -79.433],
        "95" => [-2.86154, -2.8903, -4.234, -40.040],
        _ => [-2.56677, -1.5384, -2.809, 0.0],
    };
    terms.iter().rev().fold(0.0, |sum, term| sum / observations + term)
}
