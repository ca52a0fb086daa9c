//! What a finished sweep shows: the best settings, how they do out of sample, and the walk.

use super::plan::{Plan, backtest};
use crate::error::{Error, Result};
use crate::report::{Curve, Tone, TraceStyle};
use crate::text::{Unit, as_year};
use serde::Serialize;
use std::collections::BTreeMap;

const MOST_POINTS: usize = 2000;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "WalkStep"))]
pub struct Step {
    pub window: String,
    pub period: String,
    pub settings: BTreeMap<&'static str, f64>,
    /// The chosen metric in the window, and over the step.
    pub in_sample: f64,
    pub out_of_sample: Option<f64>,
    pub net_profit: f64,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Findings {
    /// The best cell of the first period.
    pub best: Option<usize>,
    pub verdict: String,
    pub steps: Vec<Step>,
    /// The steps' equity, stitched, and thinned to a few thousand points.
    pub equity: Option<Curve>,
}

impl Findings {
    /// `scores` has the chosen metric of every run.
    pub fn of(plan: &Plan, scores: &[f64]) -> Result<Self> {
        let metric = plan.metrics[0];
        let Some(best) = plan.best(scores, 0) else {
            return Ok(Self { verdict: format!("No run has a value for {}.", metric.label), ..Self::default() });
        };
        let (cells, write) = (plan.grid.len(), |value: f64| metric.unit.write(value));
        let mut verdict = format!("Best: {}, with {} {}.", plan.describe(best), metric.label, write(scores[best]));
        if !plan.steps.is_empty() {
            return walk(plan, scores, Self { best: Some(best), verdict, ..Self::default() });
        }
        if let Some(&later) = scores.get(cells + best) {
            let is_better = |&&other: &&f64| if metric.more_is_better { other > later } else { other < later };
            let [rank, of] = [scores[cells..].iter().filter(is_better).count() + 1, cells]
                .map(|count| Unit::COUNT.write(count as f64));
            verdict += &if later.is_nan() {
                " Out of sample it has no value.".to_owned()
            } else {
                format!(" Out of sample that gives {}, and ranks {rank} of {of}.", write(later))
            };
        } else {
            verdict += " The best of many tries is partly luck: check it on a split or a walk.";
        }
        Ok(Self { best: Some(best), verdict, ..Self::default() })
    }
}

fn walk(plan: &Plan, scores: &[f64], mut findings: Findings) -> Result<Findings> {
    let (mut own, mut held, mut carried) = (Vec::new(), Vec::new(), [1.0; 2]);
    let mut capital = 0.0;
    for (period, step) in (1..).zip(&plan.steps) {
        let window = &plan.periods[period].label;
        let undecided = || {
            Error::new(format!("No run has a value for {} from {window}. Take a longer window.", plan.metrics[0].label))
        };
        let cell = plan.best(scores, period).ok_or_else(undecided)?;
        let test = backtest(&plan.grid, &step.job, cell)?;
        let track = test.track();
        capital = if own.is_empty() { track.base } else { capital };
        for ((points, track), carried) in
            [(&mut own, Some(&track)), (&mut held, track.benchmark.as_deref())].into_iter().zip(&mut carried)
        {
            let Some(track) = track else { continue };
            let (len, scale) = (track.curve.len(), capital * *carried / track.base);
            let kept = (0..len - 1).step_by(len * plan.steps.len() / MOST_POINTS + 1).chain([len - 1]);
            points.extend(
                kept.map(|place| [as_year(test.bars.wall(track.span.start + place)), track.curve[place] * scale]),
            );
            *carried *= f64::max(track.last() / track.base, 0.0);
        }
        findings.steps.push(Step {
            window: window.clone(),
            period: step.label.clone(),
            settings: plan.grid.cell(cell).map(|(setting, value)| (setting.key, value)).collect(),
            in_sample: scores[period * plan.grid.len() + cell],
            out_of_sample: plan.metrics[0].of(&track).ok(),
            net_profit: track.last() / track.base - 1.0,
        });
    }
    let [earned, benchmark] = carried.map(|growth| Unit::SHARE.write(growth - 1.0));
    let against = if held.is_empty() { String::new() } else { format!(", against {benchmark} for the benchmark") };
    findings.verdict += &format!(" Without hindsight, picking anew at each step returns {earned}{against}.");
    let curve = Curve::new("equity", "Equity out of sample", "Date", Unit::Year, Unit::Money);
    findings.equity = Some(curve.with("Benchmark", TraceStyle::Dashed, Tone::Muted, held).with(
        "Walk-forward",
        TraceStyle::Line,
        Tone::Own(0),
        own,
    ));
    Ok(findings)
}
