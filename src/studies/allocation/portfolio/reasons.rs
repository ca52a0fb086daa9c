//! Says why a portfolio traded.

use super::settings::*;
use super::simulation::{History, Plan, Rebalance};
use super::targets::{Decision, Standing};
use crate::study::*;
use crate::text;

/// A longer list of targets is cut short.
const MOST_NAMED: usize = 8;

fn share(value: f64) -> String {
    Unit::Fraction(1).write(value)
}

/// What set it off, what changed among the targets, and what was traded.
pub fn of(cx: &Context, plan: &Plan, history: &History, rebalance: &Rebalance) -> String {
    let (ledger, decision) = (&history.ledger, &history.decisions[rebalance.decision]);
    let due = format!("The {} rebalance", cx.get(REBALANCE));
    let mut sentences = vec![match rebalance.trigger {
        Some((asset, weight)) => {
            let (name, target) = (&plan.assets[asset].name, share(decision.targets[asset]));
            format!("{name} reached {}, against a target of {target}.", share(weight))
        }
        None if plan.delay > 0 => format!("{due}, decided on {}.", cx.bars.close_label(rebalance.bar - plan.delay)),
        None => format!("{due}."),
    }];
    if rebalance.decision != rebalance.before {
        sentences.extend(changes(cx, plan, &history.decisions[rebalance.before], decision));
        sentences.extend(weighing(cx, plan, decision));
    }
    let mut traded = String::new();
    for fill in ledger.fills_at(rebalance.bar) {
        let amount = Cell::change(ledger.value_of(fill), Unit::Money).shown(0).text;
        traded.extend([if traded.is_empty() { "" } else { ", " }, &ledger.assets[fill.asset], " ", &amount]);
    }
    sentences.push(if traded.is_empty() { "There was nothing to trade.".to_owned() } else { traded });
    sentences.join(" ")
}

/// A sentence for each kind of change in the assets' standings.
fn changes(cx: &Context, plan: &Plan, before: &Decision, now: &Decision) -> Vec<String> {
    use Standing::{Dropped, Failed, Held, Safe, Waiting};
    if before.standings == now.standings {
        return Vec::new();
    }
    let (top, length) = (cx.get(TOP).unwrap_or(0), cx.get(TREND_LENGTH));
    let line = match cx.get(TREND) {
        "average" => format!("the {length}-bar average"),
        _ => format!("the close of {} before", text::count(length, "bar")),
    };
    let refuge =
        plan.rule.safe.filter(|&safe| now.standings[safe] == Safe).map_or("cash", |safe| &plan.assets[safe].name);
    let mut sentences = Vec::new();
    let mut tell = |fits: fn(Standing, Standing) -> bool, what: String| {
        let changed = (0..plan.assets.len()).filter(|&asset| fits(before.standings[asset], now.standings[asset]));
        let names: Vec<&str> = changed.map(|asset| plan.assets[asset].name.as_str()).collect();
        sentences.extend((!names.is_empty()).then(|| format!("{} {what}.", text::list(names, "and"))));
    };
    tell(|before, now| before == Waiting && now != Waiting, "joined".to_owned());
    tell(|before, now| before == Dropped && now != Dropped, format!("entered the top {top} by momentum"));
    tell(|before, now| matches!(before, Held | Failed) && now == Dropped, format!("left the top {top}"));
    tell(
        |before, now| before != Failed && now == Failed,
        format!("did not close above {line}, so that weight is in {refuge}"),
    );
    tell(|before, now| before == Failed && now == Held, format!("closed above {line} again"));
    sentences
}

/// How the computed weights and their scale came out.
fn weighing(cx: &Context, plan: &Plan, decision: &Decision) -> Vec<String> {
    let mut sentences = Vec::new();
    if let Some(([volatility, scale], target)) = decision.scaled.zip(cx.get(TARGET_VOLATILITY_PCT)) {
        let limit = if scale == cx.get(MAX_LEVERAGE) { ", the most allowed" } else { "" };
        let (volatility, target, scale) = (share(volatility), share(target / 100.0), Unit::Times.write(scale));
        sentences
            .push(format!("Volatility was {volatility} against a target of {target}, so it holds {scale}{limit}."));
    }
    if decision.fell_back {
        sentences.push("No mix beat the risk-free rate, so it takes the least variance.".to_owned());
    }
    let held = plan.assets.iter().zip(&decision.targets).filter(|(_, target)| **target > 0.0);
    let mut targets: Vec<String> = held.map(|(asset, &target)| [&*asset.name, " ", &share(target)].concat()).collect();
    if targets.len() > MOST_NAMED + 1 {
        let rest = targets.split_off(MOST_NAMED).len();
        targets.push(format!("{rest} more"));
    }
    if let Some((_, label)) = WEIGHTING.choices().skip(1).find(|choice| choice.0 == cx.get(WEIGHTING)) {
        let targets = if targets.is_empty() { "all cash".to_owned() } else { text::list(targets, "and") };
        sentences.push(format!("{label} over {} returns leads to {targets}.", cx.get(LOOKBACK)));
    }
    sentences
}
