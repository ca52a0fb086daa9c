//! Ordinary least squares with a constant, by Gram–Schmidt: forming the normal equations would lose half the digits.

use crate::metrics::stats::{dot, mean};
use std::f64::consts::FRAC_PI_2;

/// A column with less than this share of its length left is taken for none.
const NOTHING: f64 = 1e-7;

#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    /// Its standard error; 0 where the fit is exact.
    pub error: f64,
}

#[derive(Debug)]
pub struct Fit {
    pub constant: Estimate,
    pub slopes: Vec<Estimate>,
    /// Undefined where there is nothing to explain.
    pub r_squared: f64,
    /// The standard errors on each side of an estimate that make its 95% confidence interval.
    pub reach: f64,
}

/// A column that adds nothing, and the earlier ones that it is made of: none, if it is constant.
#[derive(Debug, PartialEq)]
pub struct Redundant(pub usize, pub Vec<usize>);

/// Columns at right angles, each of length 1, and the given columns in terms of them.
#[derive(Default)]
struct Basis {
    axes: Vec<Vec<f64>>,
    /// For each given column, how far it goes along each axis up to its own.
    parts: Vec<Vec<f64>>,
}

/// A column less its mean, split into what lies along the axes and what is left.
struct Split {
    parts: Vec<f64>,
    rest: Vec<f64>,
    /// Of the whole, 0 if it is constant; and of the rest, 0 if that is nothing.
    lengths: [f64; 2],
}

impl Basis {
    fn split(&self, column: &[f64]) -> Split {
        let centre = mean(column);
        let mut rest: Vec<f64> = column.iter().map(|value| value - centre).collect();
        let length = |rest: &[f64], of: f64| Some(dot(rest, rest).sqrt()).filter(|&own| own > NOTHING * of);
        let whole = length(&rest, dot(column, column).sqrt());
        let take = |axis: &Vec<f64>| {
            let part = dot(axis, &rest);
            rest.iter_mut().zip(axis).for_each(|(value, along)| *value -= part * along);
            part
        };
        let parts = self.axes.iter().map(take).collect();
        let left = whole.and_then(|whole| length(&rest, whole));
        Split { parts, rest, lengths: [whole, left].map(Option::unwrap_or_default) }
    }

    /// The weights of the given columns that go so far along each axis.
    fn weights(&self, mut along: Vec<f64>) -> Vec<f64> {
        for (place, parts) in self.parts.iter().enumerate().rev() {
            along[place] /= parts[place];
            (0..place).for_each(|earlier| along[earlier] -= along[place] * parts[earlier]);
        }
        along
    }
}

/// There must be at least two more values than columns.
pub fn fit(values: &[f64], columns: &[Vec<f64>]) -> Result<Fit, Redundant> {
    let mut basis = Basis::default();
    for (place, column) in columns.iter().enumerate() {
        let Split { mut parts, rest, lengths: [whole, left] } = basis.split(column);
        if left == 0.0 {
            let weights = basis.weights(parts);
            let size = |other: usize| weights[other].abs() * dot(&basis.parts[other], &basis.parts[other]).sqrt();
            return Err(Redundant(
                place,
                (0..place).filter(|&other| whole > 0.0 && size(other) > 1e-5 * whole).collect(),
            ));
        }
        parts.push(left);
        basis.parts.push(parts);
        basis.axes.push(rest.iter().map(|value| value / left).collect());
    }
    let Split { parts, lengths: [whole, left], .. } = basis.split(values);
    let (slopes, freedom) = (basis.weights(parts), values.len() - columns.len() - 1);
    let (noise, means) = (left / (freedom as f64).sqrt(), Vec::from_iter(columns.iter().map(|column| mean(column))));
    // The noise along each axis is independent of the others', and of that in the mean.
    let unit = |axis: usize| (0..columns.len()).map(|other| f64::from(u8::from(other == axis))).collect();
    let (mut variances, mut of_constant) = (vec![0.0; columns.len()], 1.0 / values.len() as f64);
    for moves in (0..columns.len()).map(|axis| basis.weights(unit(axis))) {
        variances.iter_mut().zip(&moves).for_each(|(variance, by)| *variance += by * by);
        of_constant += dot(&moves, &means).powi(2);
    }
    let estimate = |value: f64, variance: f64| Estimate { value, error: noise * variance.sqrt() };
    Ok(Fit {
        constant: estimate(mean(values) - dot(&slopes, &means), of_constant),
        slopes: slopes.iter().zip(variances).map(|(&slope, variance)| estimate(slope, variance)).collect(),
        r_squared: 1.0 - (left / whole).powi(2),
        reach: student_95(freedom),
    })
}

/// The t that 95% of Student's distribution lies within, by halving on the finite series for that share.
fn student_95(freedom: usize) -> f64 {
    // From here on it changes only in the fourth decimal.
    let freedom = freedom.min(10_000);
    let within = |angle: f64| {
        let ((sin, cos), is_odd) = (libm::sincos(angle), freedom % 2 == 1);
        let (mut term, mut sum) = (if is_odd { cos } else { 1.0 }, 0.0);
        for power in (freedom % 2..freedom - 1).step_by(2) {
            sum += term;
            term *= cos * cos * (power + 1) as f64 / (power + 2) as f64;
        }
        if is_odd { (angle + sin * sum) / FRAC_PI_2 } else { sin * sum }
    };
    let halve = |[low, high]: [f64; 2], _| {
        let middle = (low + high) / 2.0;
        if within(middle) < 0.95 { [middle, high] } else { [low, middle] }
    };
    (freedom as f64).sqrt() * libm::tan((0..44).fold([0.0, FRAC_PI_2], halve)[0])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn the_interval_is_as_in_the_tables() {
        for (freedom, t) in [(1, 12.7062), (2, 4.3027), (3, 3.1824), (10, 2.2281), (121, 1.9798), (1_000_000, 1.96)] {
            assert_close(student_95(freedom), t, 2e-4);
        }
    }

    #[test]
    fn a_line_has_the_textbooks_errors() {
        // Sxx = 10, Sxy = 6 and Syy = 6, so 2.4 is left over 3 degrees of freedom.
        let fit = fit(&[2.0, 4.0, 5.0, 4.0, 5.0], &[vec![1.0, 2.0, 3.0, 4.0, 5.0]]).unwrap();
        let got = [fit.slopes[0].value, fit.slopes[0].error, fit.constant.value, fit.constant.error, fit.r_squared];
        assert_all_close(&got, &[0.6, (0.8f64 / 10.0).sqrt(), 2.2, (0.8f64 * (0.2 + 0.9)).sqrt(), 0.6]);
    }

    #[test]
    fn columns_that_move_together_have_wider_errors() {
        // X′X is [[4, 4], [4, 8]], whose inverse has ½ and ¼ on its diagonal; the noise is at right angles to both.
        let (first, second) = (vec![1.0, 1.0, -1.0, -1.0], vec![2.0, 0.0, 0.0, -2.0]);
        let noise = [1.0, -1.0, -1.0, 1.0];
        let values: Vec<f64> = (0..4).map(|at| 7.0 + 3.0 * first[at] - second[at] + noise[at]).collect();
        let Fit { slopes, constant, .. } = fit(&values, &[first, second]).unwrap();
        let got = [slopes[0], slopes[1], constant].map(|estimate| [estimate.value, estimate.error]);
        assert_all_close(got.as_flattened(), &[3.0, 2f64.sqrt(), -1.0, 1.0, 7.0, 1.0]);
    }
}
