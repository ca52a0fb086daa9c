//! A backtest by years: each one's return beside the benchmark's, and the rolling returns.

use super::{Cell, Curve, Table, Tone, TraceStyle};
use crate::metrics::{Track, rolling_returns};
use crate::series::{Interval, calendar};
use crate::text::{self, Unit};

pub fn bars(track: &Track) -> Option<Curve> {
    let points = |track: &Track| -> Vec<[f64; 2]> {
        track.by(Interval::YEARLY).iter().map(|year| [calendar::civil(year.start).year().into(), year.value]).collect()
    };
    let own = Some(points(track)).filter(|own| !own.is_empty())?;
    let curve = Curve::new("years", "Return in each year", "Year", Unit::Ordinal, Unit::Fraction(1));
    let curve = curve.with("Strategy", TraceStyle::Columns, Tone::Own(0), own);
    Some(match &track.benchmark {
        Some(benchmark) => curve.with("Benchmark", TraceStyle::Columns, Tone::Muted, points(benchmark)),
        None => curve,
    })
}

pub fn rolling(track: &Track) -> Option<Table> {
    let theirs = track.benchmark.as_deref().map(rolling_returns).unwrap_or_default();
    let mut rows = Vec::new();
    for own in rolling_returns(track) {
        let benchmark = theirs.iter().find(|other| other.years == own.years);
        let held = text::count(own.years, "year");
        for (label, each) in [(held.clone(), Some(&own)), (held + ", benchmark", benchmark)] {
            let Some(each) = each else { continue };
            let rates = [each.worst, each.median, each.best].map(|rate| Cell::change(rate, Unit::Fraction(1)));
            let periods = Cell::number(each.periods as f64, Unit::COUNT);
            rows.push([Cell::text(label)].into_iter().chain(rates).chain([periods]).collect());
        }
    }
    let headings = ["Held for", "Worst", "Median", "Best", "Periods"].map(str::to_owned).into();
    let title = "Rolling returns, a year, between month-ends";
    (!rows.is_empty()).then_some(Table { key: "rolling", title, headings, rows, is_shaded: false })
}
