//! Says which bars a portfolio has, and which of its assets keep it from having more.

use super::settings::START_ASSETS;
use super::simulation::Plan;
use crate::series::Millis;
use crate::series::calendar::{self, DAY};
use crate::study::*;
use crate::text;

/// Files that were downloaded a few days apart limit nothing worth telling.
const SLIGHT: Millis = 7 * DAY;

pub fn explain(cx: &Context, report: &mut Report, plan: &Plan) {
    let files = &cx.job.subjects;
    let longest = files.iter().map(Bars::len).max().unwrap_or(0);
    let as_listed = cx.get(START_ASSETS) == "when_listed";
    let left_out = if longest > cx.bars.len() {
        format!(" ({} of the longest file are left out)", text::count(longest - cx.bars.len(), "bar"))
    } else {
        String::new()
    };
    report.notes.insert(
        0,
        format!(
            "{} have {} in common, from {} to {}{left_out}. It trades {}.",
            if as_listed { "The assets listed by then" } else { "All assets" },
            text::count(cx.bars.len(), "bar"),
            cx.bars.close_label(0),
            cx.bars.close_label(cx.bars.len() - 1),
            match plan.delay {
                0 => "at the close that it observed".to_owned(),
                delay => format!("at the close {} after the one that it observed", text::count(delay, "bar")),
            },
        ),
    );
    let earliest = cx.job.chart.trade_from.or(cx.job.chart.from).unwrap_or(Millis::MIN);
    let starts = files.iter().map(|file| file.finest().wall(0).max(earliest)).collect();
    // Negated, so that at both ends the greatest is the one that limits.
    let cut = cx.job.chart.preparation.until.unwrap_or(Millis::MAX);
    let ends = files.iter().map(|file| -file.close_wall(file.len() - 1).min(cut)).collect();
    for (edges, verb, instead) in
        [(starts, "starts", "start"), (ends, "ends", "end")].into_iter().skip(as_listed.into())
    {
        let edges: Vec<Millis> = edges;
        let (limit, slight) =
            (edges.iter().copied().max().unwrap_or(0), SLIGHT.max(cx.bars.finest().interval.length()));
        let (limiting, others): (Vec<usize>, Vec<usize>) =
            (0..files.len()).partition(|&asset| edges[asset] + slight >= limit);
        let Some(without) = others.iter().map(|&asset| edges[asset]).max() else { continue };
        let date = |edge: Millis| calendar::iso_date(if verb == "starts" { edge } else { -edge });
        let names = text::list(limiting.iter().map(|&asset| &files[asset].name), "and");
        let (verb, them) = if limiting.len() == 1 { (verb, "it") } else { (instead, "them") };
        let is_unheld = limiting.iter().all(|&asset| plan.rule.leaves_out(asset));
        let despite = if is_unheld { ", even at a weight of 0" } else { "" };
        let sentence = format!(
            "{names} {verb} on {}, which limits the test{despite}. Without {them}, it could {instead} on {}.",
            date(limit),
            date(without)
        );
        report.limits.push(sentence.clone());
        if is_unheld { &mut report.warnings } else { &mut report.notes }.push(sentence);
    }
}
