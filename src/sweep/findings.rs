//! What a finished sweep shows: the best settings, how they do out of sample, and the walk.

use super::plan::{Plan, backtest};
use crate::broker::Costs;
use crate::error::{Error, Result};
use crate::metrics::{Metric, Track, luck};
use crate::report::{Backtest, Curve, Tone, TraceStyle};
use crate::text::{Unit, as_year, count};
use serde::Serialize;
use std::collections::BTreeMap;

const MOST_POINTS: usize = 2000;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "WalkStep"))]
pub struct Step {
    pub window: String,
    pub period: String,
    pub settings: BTreeMap<String, f64>,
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
    /// Of that equity, before it is thinned.
    pub sharpe: Option<f64>,
    pub max_drawdown: Option<f64>,
    /// The chance that the highest Sharpe ratio of the first period is more than luck, and that in a sentence.
    pub deflated_sharpe: Option<f64>,
    pub luck: String,
}

impl Findings {
    /// `scores` has the chosen metric of every run, and NaN for those that are left out.
    pub fn of(plan: &Plan, scores: &[f64]) -> Result<Self> {
        let mut findings = Self::about_the_best(plan, scores)?;
        let left_out = scores.iter().take(plan.grid.len()).filter(|score| score.is_nan()).count();
        if left_out > 0 && findings.best.is_some() {
            let verb = if left_out == 1 { "is" } else { "are" };
            findings.verdict += &format!(" {} {verb} left out.", count(left_out, "run"));
        }
        Ok(findings)
    }

    /// Adds the deflated Sharpe ratio. `sharpes` has the annualised one of every run, or NaN.
    pub fn deflating(self, plan: &Plan, sharpes: &[f64]) -> Result<Self> {
        let sharpes = &sharpes[..plan.grid.len().min(sharpes.len())];
        let defined: Vec<f64> = sharpes.iter().copied().filter(|sharpe| sharpe.is_finite()).collect();
        let highest = defined.iter().copied().fold(f64::NAN, f64::max);
        let Some(cell) = sharpes.iter().position(|&sharpe| sharpe == highest).filter(|_| defined.len() > 1) else {
            return Ok(self);
        };
        let (test, by_luck) =
            (backtest(&plan.study, &plan.grid, &plan.periods[0].job, cell)?, luck::best_by_luck(&defined));
        let Ok(chance) = luck::chance_above(&test.track(), by_luck) else { return Ok(self) };
        let which = if self.best == Some(cell) {
            "the best one's".to_owned()
        } else {
            format!("the highest ({})", plan.describe(cell))
        };
        let luck = format!(
            "By luck alone, the best of {} would have a Sharpe of about {}. The chance that {which}, {}, is truly above that is {}: the deflated Sharpe ratio. {}",
            count(defined.len(), "run"),
            Unit::RATIO.write(by_luck),
            Unit::RATIO.write(highest),
            Unit::Fraction(1).write(chance),
            if chance >= 0.95 { "From 95% up, luck is an unlikely cause." } else { "Under 95%, it may well be luck." },
        );
        Ok(Self { deflated_sharpe: Some(chance), luck, ..self })
    }

    fn about_the_best(plan: &Plan, scores: &[f64]) -> Result<Self> {
        let metric = plan.metrics[0];
        let Some(best) = plan.best(scores, 0) else {
            return Ok(Self { verdict: format!("There is no best: every run {}.", unfit(plan)), ..Self::default() });
        };
        let (cells, write) = (plan.grid.len(), |value: f64| metric.unit.write(value));
        let mut verdict = format!("Best: {}, with {} {}.", plan.describe(best), metric.label, write(scores[best]));
        if !plan.steps.is_empty() {
            return walk(plan, scores, Self { best: Some(best), verdict, ..Self::default() });
        }
        if let Some(&later) = scores.get(cells + best) {
            let is_better = |&&other: &&f64| if metric.more_is_better { other > later } else { other < later };
            let ranked = scores[cells..].iter().filter(|score| !score.is_nan()).count();
            let [rank, of] = [scores[cells..].iter().filter(is_better).count() + 1, ranked]
                .map(|count| Unit::COUNT.write(count as f64));
            verdict += &if later.is_nan() {
                " Out of sample it never trades, or has no value.".to_owned()
            } else {
                format!(" Out of sample that gives {}, and ranks {rank} of {of}.", write(later))
            };
        } else {
            verdict += " The best of many tries is partly luck: check it on a split or a walk.";
        }
        Ok(Self { best: Some(best), verdict, ..Self::default() })
    }
}

/// Why a run may be left out.
fn unfit(plan: &Plan) -> String {
    format!("never trades, has its settings the wrong way round or has no value for {}", plan.metrics[0].label)
}

/// What it costs, as a share of the equity, to go from the last positions of one step to the first of the next.
fn cost_of_switching(before: &Backtest, after: &Backtest) -> f64 {
    let (old, new, bar) = (before.ledger.last_positions(), &after.ledger.carried, after.ledger.span.start);
    let equity = before.ledger.equity[before.ledger.span.end - 1];
    let cost = |(asset, costs): (usize, &Costs)| {
        let (quantity, price) =
            (new[asset] * equity / after.ledger.capital - old[asset], after.assets[asset].close[bar]);
        let value = quantity * price * costs.point_value;
        if value.abs() > 1e-9 * equity { costs.of_trading(value, price) } else { 0.0 }
    };
    if equity > 0.0 { (after.costs.iter().enumerate().map(cost).sum::<f64>() / equity).min(1.0) } else { 0.0 }
}

fn walk(plan: &Plan, scores: &[f64], mut findings: Findings) -> Result<Findings> {
    let (mut own, mut held, mut carried) = (Vec::new(), Vec::new(), [1.0; 2]);
    let (mut capital, mut previous, mut stitched, mut start) = (0.0, None, Vec::new(), usize::MAX);
    for (period, step) in (1..).zip(&plan.steps) {
        let window = &plan.periods[period].label;
        let undecided = || Error::new(format!("From {window}, every run {}. Take a longer window.", unfit(plan)));
        let cell = plan.best(scores, period).ok_or_else(undecided)?;
        let test = backtest(&plan.study, &plan.grid, &step.job, cell)?;
        let track = test.track();
        let after_switch = 1.0 - previous.as_ref().map_or(0.0, |before| cost_of_switching(before, &test));
        carried[0] *= after_switch;
        capital = if own.is_empty() { test.costs[0].capital } else { capital };
        start = start.min(track.span.start);
        // After a ruin there is nothing left to measure.
        if carried[0] > 0.0 {
            stitched.resize(track.span.start, f64::NAN);
            stitched.extend(track.curve.iter().map(|value| value * capital * carried[0] / track.base));
        }
        for ((points, track), carried) in
            [(&mut own, Some(&track)), (&mut held, track.benchmark.as_deref())].into_iter().zip(&mut carried)
        {
            let Some(track) = track else { continue };
            let (len, scale) = (track.curve.len(), capital * *carried / track.base);
            let kept = (0..len - 1).step_by(len * plan.steps.len() / MOST_POINTS + 1).chain([len - 1]);
            points.extend(
                kept.map(|place| [as_year(test.bars.close_wall(track.span.start + place)), track.curve[place] * scale]),
            );
            *carried *= f64::max(track.last() / track.base, 0.0);
        }
        findings.steps.push(Step {
            window: window.clone(),
            period: step.label.clone(),
            settings: plan.grid.cell(cell).map(|(setting, value)| (setting.key.clone(), value)).collect(),
            in_sample: scores[period * plan.grid.len() + cell],
            out_of_sample: plan.metrics[0].of(&track).ok(),
            net_profit: after_switch * track.last() / track.base - 1.0,
        });
        drop(track);
        previous = Some(test);
    }
    let [earned, benchmark] = carried.map(|growth| Unit::SHARE.write(growth - 1.0));
    let against = if held.is_empty() { String::new() } else { format!(", against {benchmark} for the benchmark") };
    findings.verdict += &format!(" Without hindsight, picking anew at each step returns {earned}{against}.");
    if let Some(last) = &previous {
        let whole = Track::new(&last.bars, start..stitched.len(), &stitched, capital, &last.basis);
        let measure = |key| Metric::named(key)?.of(&whole).ok();
        (findings.sharpe, findings.max_drawdown) =
            (measure("sharpe").filter(|_| carried[0] > 0.0), measure("max_drawdown"));
    }
    if let Some((sharpe, depth)) = findings.sharpe.zip(findings.max_drawdown) {
        let (sharpe, depth) = (Unit::RATIO.write(sharpe), Unit::SHARE.write(depth));
        findings.verdict += &format!(" The walk has a Sharpe of {sharpe} and a max drawdown of {depth}.");
    }
    let curve = Curve::new("equity", "Equity out of sample", "Date", Unit::Year, Unit::Money);
    findings.equity = Some(curve.with("Benchmark", TraceStyle::Dashed, Tone::Muted, held).with(
        "Walk-forward",
        TraceStyle::Line,
        Tone::Own(0),
        own,
    ));
    Ok(findings)
}
