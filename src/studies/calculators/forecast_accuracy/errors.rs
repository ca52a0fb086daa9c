//! Measures of how far forecasts and intervals are from the truth.

use crate::metrics::Measured;
use crate::study::*;

/// Each is the truth and its forecast.
type Pairs = [[f64; 2]];

fn mean<T: Copy>(rows: &[T], of: impl Fn(T) -> f64) -> f64 {
    rows.iter().map(|&row| of(row)).sum::<f64>() / rows.len() as f64
}

fn unless_zero(value: f64, what: &'static str) -> Measured {
    Some(value).filter(|value| value.is_finite()).ok_or(what)
}

fn mse(pairs: &Pairs) -> f64 {
    mean(pairs, |[truth, guess]| (truth - guess).powi(2))
}

fn mape(pairs: &Pairs) -> Measured {
    unless_zero(
        mean(pairs, |[truth, guess]| ((truth - guess) / truth).abs()),
        "A true value is zero, and an error is no percentage of zero.",
    )
}

fn pinball(pairs: &Pairs, quantile: f64) -> f64 {
    mean(pairs, |[truth, guess]| f64::max(quantile * (truth - guess), (quantile - 1.0) * (truth - guess)))
}

fn add(report: &mut Report, group: &'static str, rows: &[(&str, &str, Measured, Unit, &'static str)]) {
    for &(key, label, value, unit, help) in rows {
        report.figure(group, key, label, Cell::measured(value, unit)).help(help);
    }
}

/// `shifted` are the pairs that the root mean square uses.
pub fn of_points(report: &mut Report, pairs: &Pairs, shifted: &Pairs, quantile: f64) {
    const NO_SUM: &str = "A value and its forecast add up to zero.";
    let miss = |[truth, guess]: [f64; 2]| (truth - guess).abs();
    let rmse = unless_zero(mse(shifted).sqrt(), "The order and the offset leave no pairs.");
    let nrmse =
        rmse.and_then(|rmse| unless_zero(rmse / mean(shifted, |pair| pair[0]), "The mean of the true values is zero."));
    let size = |side: usize| mean(pairs, |pair| pair[side].powi(2)).sqrt();
    let (share, amount) = (Unit::Fraction(3), Unit::Auto);
    add(
        report,
        "Errors",
        &[
            ("pairs", "Forecasts", Ok(pairs.len() as f64), Unit::COUNT, ""),
            ("mae", "MAE", Ok(mean(pairs, miss)), amount, "The mean absolute error."),
            ("mse", "MSE", Ok(mse(pairs)), amount, "The mean squared error."),
            ("rmse", "RMSE", rmse, amount, "The root of the mean squared error."),
            (
                "pinball",
                "Pinball loss",
                Ok(pinball(pairs, quantile)),
                amount,
                "Weighs a forecast that is too low by the quantile, and one that is too high by the rest.",
            ),
            (
                "theil",
                "Theil's U",
                unless_zero(mse(pairs).sqrt() / (size(0) + size(1)), "Every value is zero."),
                amount,
                "From 0 for a perfect forecast to 1.",
            ),
        ],
    );
    add(
        report,
        "Relative errors",
        &[
            ("nrmse", "NRMSE", nrmse, share, "RMSE over the mean of the true values."),
            ("mape", "MAPE", mape(pairs), share, "The mean of each error over its true value."),
            (
                "smape",
                "SMAPE",
                unless_zero(mean(pairs, |pair| 2.0 * miss(pair) / (pair[0] + pair[1])), NO_SUM),
                share,
                "The mean of each error over the mean of truth and forecast.",
            ),
            (
                "smape_bounded",
                "SMAPE, bounded",
                unless_zero(mean(pairs, |pair| miss(pair) / (pair[0].abs() + pair[1].abs())), NO_SUM),
                share,
                "Over the sum of their sizes, so at most 100%.",
            ),
            (
                "smape_pooled",
                "SMAPE, pooled",
                unless_zero(mean(pairs, miss) / mean(pairs, |pair| pair[0] + pair[1]), NO_SUM),
                share,
                "All errors over all truths and forecasts.",
            ),
        ],
    );
}

/// Each row is the truth, the lower bound and the upper one.
pub fn of_intervals(report: &mut Report, rows: &[[f64; 3]], quantile: f64) {
    let paired = |guess: &dyn Fn(f64, f64) -> f64| -> Vec<[f64; 2]> {
        rows.iter().map(|&[truth, lower, upper]| [truth, guess(lower, upper)]).collect()
    };
    let (middles, bounds) = (
        paired(&|lower, upper| (lower + upper) / 2.0),
        paired(&|lower, upper| if quantile <= 0.5 { lower } else { upper }),
    );
    let width = mean(rows, |[_, lower, upper]| upper - lower);
    add(
        report,
        "Interval",
        &[
            (
                "coverage",
                "Coverage",
                Ok(mean(rows, |[truth, lower, upper]| f64::from((lower..=upper).contains(&truth)))),
                Unit::SHARE,
                "The share of true values inside it.",
            ),
            ("sharpness", "Sharpness", Ok(width), Unit::Auto, "Its mean width."),
            (
                "resolution",
                "Resolution",
                Ok(mean(rows, |[_, lower, upper]| (upper - lower - width).abs())),
                Unit::Auto,
                "How far its width is from that mean, on average.",
            ),
            ("rmse_interval", "RMSE of the middle", Ok(mse(&middles).sqrt()), Unit::Auto, ""),
            ("mape_interval", "MAPE of the middle", mape(&middles), Unit::Fraction(3), ""),
            (
                "pinball_interval",
                "Pinball loss",
                Ok(pinball(&bounds, quantile)),
                Unit::Auto,
                "Of the lower bound for a quantile up to 0.5, and else of the upper.",
            ),
        ],
    );
}
