//! Says why an indicator has put nothing on the chart.

use super::columns::is_clear;
use crate::report::{Paint, Report, Shape, Stroke, Varying};
use crate::series::{Bars, Column};
use crate::text::{count, excerpt, list};

const MOST_NAMES: usize = 3;

fn has_values(column: &Column) -> bool {
    column.iter().any(|value| value.is_finite())
}

fn is_unseen(paint: &Paint<Column>) -> bool {
    match paint {
        Paint::Given(Varying::Same(color)) => color.is_none_or(is_clear),
        Paint::Given(Varying::Each(colors)) => colors.iter().all(|&color| is_clear(color)),
        _ => false,
    }
}

/// Levels, and the fills between them, are only a backdrop.
fn shows(shape: &Shape<Column>) -> bool {
    match shape {
        Shape::Line { stroke: Stroke::Hidden | Stroke::Legend, .. } | Shape::Level { .. } => false,
        Shape::Line { values, paint, .. } => has_values(values) && !is_unseen(paint),
        Shape::Candles { prices, .. } => prices.iter().all(has_values),
        Shape::Band(band) => {
            !band.is_level() && band.edges.iter().all(|edge| !matches!(edge, Varying::Each(own) if !has_values(own)))
        }
        Shape::Shade(runs) | Shape::BarColors(runs) => !runs.from.is_empty(),
        Shape::Signs { bars, .. } => !bars.is_empty(),
        _ => true,
    }
}

fn named(names: &[&str]) -> String {
    let first = names.iter().take(MOST_NAMES).map(|name| format!("“{}”", excerpt(name, 40)));
    let rest = (names.len() > MOST_NAMES).then(|| format!("{} more", names.len() - MOST_NAMES));
    list(first.chain(rest), "and")
}

/// None if anything is drawn.
pub fn why_blank(report: &Report, bars: &Bars) -> Option<String> {
    if report.drawings.iter().any(|drawing| shows(&drawing.shape)) {
        return None;
    }
    let (mut empty, mut hidden, mut causes) = (Vec::new(), Vec::new(), Vec::new());
    for (key, _, values) in report.plots() {
        if has_values(values) { &mut hidden } else { &mut empty }.push(key);
    }
    // A plot may be there only for the level of its `trackprice`.
    if !hidden.is_empty() && report.drawings.iter().any(|drawing| matches!(drawing.shape, Shape::Level { .. })) {
        return None;
    }
    let kinds = report.event_kinds.iter().enumerate();
    let silent = kinds.filter(|(kind, _)| report.events.iter().all(|event| event.kind != *kind));
    let silent: Vec<&str> = silent.map(|(_, kind)| kind.name.as_str()).collect();
    if !empty.is_empty() {
        let all = count(bars.len(), "bar");
        causes.push(format!("There is only na in {}: a length may be longer than these {all}.", named(&empty)));
    }
    if !hidden.is_empty() {
        causes.push(format!("A colour or display hides {}; see the Table.", named(&hidden)));
    }
    if !silent.is_empty() {
        causes.push(format!("No bar meets the condition of {}.", named(&silent)));
    }
    if !report.events.is_empty() {
        causes.push("Its signals are listed under Events.".to_owned());
    }
    if causes.is_empty() {
        causes.push("It has no plot, and the last bar left no line, label, box or table.".to_owned());
    }
    if bars.volume.is_none() && !(empty.is_empty() && silent.is_empty()) {
        causes.push("The data has no volume, so whatever depends on that is na.".to_owned());
    }
    Some(format!("The script draws nothing. {}", causes.join(" ")))
}
