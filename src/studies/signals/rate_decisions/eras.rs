//! Ten periods of US monetary history. Both years of each are included, so neighbours may share one.

use crate::series::calendar;
use crate::studies::frame::*;
use std::ops::Range;

/// Each value is the era's years.
pub const CHOICES: &[&str] = &[
    "all: All eras",
    "1971-1982: Stagflation, 1971–82",
    "1983-1990: Deregulation, 1983–90",
    "1991-1994: Early 1990s, 1991–94",
    "1995-2001: Dot-com bubble, 1995–2001",
    "2001-2006: Housing boom, 2001–06",
    "2007-2009: Financial crisis, 2007–09",
    "2009-2015: Recovery, 2009–15",
    "2015-2019: Normalisation, 2015–19",
    "2019-2021: Pandemic, 2019–21",
    "2021-now: After the pandemic, 2021–",
];

fn bars_in(bars: &Bars, years: &str) -> Range<usize> {
    let (first, last) = years.split_once('-').unwrap_or_default();
    let new_year = |year: i32| bars.index_at_wall(calendar::start_of_month(year * 12));
    first.parse().map_or(0, new_year)..last.parse().map_or(bars.len(), |last: i32| new_year(last + 1))
}

/// The bars of the chosen era.
pub fn bars_of(cx: &Context) -> Result<Range<usize>> {
    let bars = bars_in(cx.bars, cx.choice("era"));
    let outside = || {
        Error::at("era", format!("has none of the chart's bars: {} runs from {}.", cx.bars.file, cx.bars.span_label()))
    };
    if bars.is_empty() { Err(outside()) } else { Ok(bars) }
}

/// A shared year is shaded as the later era's.
pub fn shade(bars: &Bars, report: &mut Report, pane: Pane) {
    let mut end = bars.len();
    for (place, (years, name)) in CHOICES
        .iter()
        .filter_map(|choice| choice.split_once(": "))
        .enumerate()
        .collect::<Vec<_>>()
        .into_iter()
        .skip(1)
        .rev()
    {
        let start = bars_in(bars, years).start;
        report.shade(pane, name, Tone::Own(place as u8), (0..end).map(|bar| bar >= start));
        end = start;
    }
}
