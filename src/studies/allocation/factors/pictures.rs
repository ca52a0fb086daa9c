//! The betas with their confidence intervals, and the growth that they explain.

use super::periods::Periods;
use super::regression::{Estimate, Fit};
use crate::report::{Curve, TraceStyle};
use crate::study::{Bars, Tone, Unit};
use crate::text::as_year;

/// Of a line.
const MOST_POINTS: usize = 800;

pub fn betas(fit: &Fit, x_names: Vec<String>) -> Curve {
    let placed = || fit.slopes.iter().enumerate().map(|(place, slope)| (place as f64, *slope));
    let range = |(x, Estimate { value, error })| [x, value - fit.reach * error, value + fit.reach * error];
    Curve { x_names, ..Curve::new("betas", "Betas", "Factor", Unit::COUNT, Unit::RATIO) }
        .with("Beta", TraceStyle::Columns, Tone::Own(0), placed().map(|(x, slope)| [x, slope.value]))
        .with_ranges("95% interval", TraceStyle::Whisker, Tone::Text, &Vec::from_iter(placed().map(range)))
}

/// Over the periods that were fitted. `rates` are the risk-free returns.
pub fn growth(fit: &Fit, periods: &Periods, rates: &[f64], bars: &Bars) -> Curve {
    let explained = |at: usize| {
        rates[at] + fit.slopes.iter().zip(&periods.returns).map(|(slope, factor)| slope.value * factor[at]).sum::<f64>()
    };
    let (len, year) = (periods.own.len(), |row: usize| as_year(bars.wall(row)));
    let line = |return_at: &dyn Fn(usize) -> f64| {
        let (mut points, mut level) = (vec![[year(periods.rows[0][0]), 1.0]], 1.0);
        for at in 0..len {
            level *= f64::max(1.0 + return_at(at), 0.0);
            if (len - 1 - at) % len.div_ceil(MOST_POINTS) == 0 {
                points.push([year(periods.rows[at][1]), level]);
            }
        }
        points
    };
    let curve = Curve::new("growth", "Actual and fitted growth, on a log scale", "Date", Unit::Year, Unit::Times);
    Curve { log_floor: Some(1e-3), ..curve }
        .with("Actual", TraceStyle::Line, Tone::Own(0), line(&|at| periods.own[at]))
        .with("Fitted", TraceStyle::Line, Tone::Own(1), line(&|at| fit.constant.value + explained(at)))
        .with("Without alpha", TraceStyle::Dashed, Tone::Muted, line(&explained))
}
