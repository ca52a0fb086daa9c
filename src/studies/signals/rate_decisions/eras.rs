//! Ten periods of US monetary history. Both years of each are included, so neighbours may share one.

use super::settings::*;
use crate::series::{Millis, calendar};
use crate::study::*;

/// The wall times at which an era starts and is over, where it has them.
fn bounds(years: &str) -> [Option<Millis>; 2] {
    let (first, last) = years.split_once('-').unwrap_or_default();
    [(first, 0), (last, 1)]
        .map(|(year, later)| Some(calendar::start_of_month((year.parse::<i32>().ok()? + later) * 12)))
}

/// The job as if `from` and `to` were narrowed to the chosen era, and to the bars from `first_rate` on.
pub fn narrowed(cx: &Context, first_rate: usize) -> Result<Job> {
    let [start, end] = bounds(cx.get(ERA));
    let earliest = start.max(Some(cx.bars.wall(first_rate)));
    let (from, trade_from) =
        (cx.job.chart.from.max(earliest), cx.job.chart.trade_from.and_then(|day| earliest.max(Some(day))));
    let bars = end.map_or_else(|| Some(cx.bars.clone()), |end| cx.bars.until(end));
    cx.start()?;
    let bars = bars.filter(|bars| from.is_none_or(|from| bars.index_at_wall(from) < bars.len())).ok_or_else(|| {
        let (file, span, rate) = (&cx.bars.file, cx.bars.span_label(), cx.bars.label(first_rate));
        let tested =
            cx.job.chart.from.map_or_else(String::new, |day| format!(", and “from” is {}", calendar::iso_date(day)));
        Error::at("era", format!("has no bar to test: {file} runs from {span}, it has a rate from {rate}{tested}."))
    })?;
    let chart = ChartSettings { from, trade_from: trade_from.filter(|&day| Some(day) < from), ..cx.job.chart.clone() };
    Ok(Job { chart, subjects: vec![bars], ..cx.job.clone() })
}

/// A shared year is shaded as the later era's.
pub fn shade(bars: &Bars, report: &mut Report, pane: Pane) {
    let mut end = bars.len();
    for (place, (years, name)) in ERAS
        .iter()
        .filter_map(|choice| choice.split_once(": "))
        .enumerate()
        .collect::<Vec<_>>()
        .into_iter()
        .skip(1)
        .rev()
    {
        let start = bounds(years)[0].map_or(0, |start| bars.index_at_wall(start));
        report.shade(pane, name, Tone::Own(place as u8), (0..end).map(|bar| bar >= start));
        end = start;
    }
}
