//! The fan of the paths, and the spread of their ends.

use super::paths::{Outcome, Plan, Stage};
use crate::report::{Curve, Tone, TraceStyle};
use crate::text::{Unit, count};

const COLUMNS: f64 = 30.0;

/// `scale` is `auto`, `linear` or `log`.
pub fn fan(stages: &[Stage], plan: Plan, scale: &str, is_real: bool) -> Curve {
    let years = |stage: &Stage| stage.month as f64 / 12.0;
    let band = |low: usize, high: usize| -> Vec<[f64; 3]> {
        stages.iter().map(|stage| [years(stage), stage.percentiles[low], stage.percentiles[high]]).collect()
    };
    // On a linear scale, the luckiest paths would leave no room to see the others fall.
    let top = stages.iter().map(|stage| stage.percentiles[4]).fold(0.0, f64::max);
    let helps = top > 5.0 * plan.capital && plan.capital >= 12.0 * plan.deposit;
    let floor = if plan.deposit < 0.0 { plan.capital / 20.0 } else { plan.deposit.max(plan.capital / 1000.0) };
    let log_floor = (scale == "log" || scale == "auto" && helps).then_some(floor);
    let title = format!(
        "The balance{}{}",
        if is_real { " in constant money" } else { "" },
        if log_floor.is_some() { ", on a log scale" } else { "" }
    );
    Curve { log_floor, ..Curve::new("fan", &title, "Years", Unit::Auto, Unit::Money) }
        .with_ranges("90% of paths", TraceStyle::Band, Tone::Own(0), &band(0, 4))
        .with_ranges("50% of paths", TraceStyle::Band, Tone::Own(0), &band(1, 3))
        .with("Median", TraceStyle::Line, Tone::Own(0), stages.iter().map(|stage| [years(stage), stage.percentiles[2]]))
}

/// Up to the 95th percentile, as the rest reach many times as far. Those that ran out have a column of their own.
pub fn ends(Outcome { finals, .. }: &Outcome, last: &Stage, plan: Plan) -> Curve {
    let [.., median, _, top] = last.percentiles;
    let width = if top > 0.0 { top } else { plan.capital } / COLUMNS;
    let mut counts = [0; COLUMNS as usize];
    for &end in finals.iter().filter(|&&end| end > 0.0 && end <= top) {
        counts[((end / width) as usize).min(COLUMNS as usize - 1)] += 1;
    }
    let column = |place: f64, paths: usize| [(place + 0.5) * width, paths as f64 / plan.paths as f64];
    let columns = counts.iter().enumerate().map(|(place, &paths)| column(place as f64, paths));
    let title = format!("After {}", count(plan.months / 12, "year"));
    let mut curve = Curve::new("ends", &title, "Balance, without the best 5%", Unit::Money, Unit::Fraction(1));
    if last.lasting < plan.paths {
        // Columns take their width from the distance to the next.
        let ran_out = [column(-1.0, plan.paths - last.lasting), column(0.0, 0)];
        curve = curve.with("Ran out", TraceStyle::Columns, Tone::Down, ran_out);
    }
    let curve = curve.with("Share of paths", TraceStyle::Columns, Tone::Own(0), columns);
    curve.with_rule(&format!("Median {}", Unit::Money.write(median)), Tone::Text, median)
}
