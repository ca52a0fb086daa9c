//! Finds what a study shows for a bar only because it has seen later ones.

use super::trial::Trial;
use crate::broker::Fill;
use crate::error::{Error, Result};
use crate::report::Report;
use crate::series::{Bars, Interval, calendar};
use crate::study::{Value, progress};
use crate::text::{Unit, excerpt};
use serde::Serialize;
use std::collections::BTreeSet;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Repaint {
    #[cfg_attr(test, ts(type = r#""plot" | "event" | "fill""#))]
    pub kind: &'static str,
    /// The plot's key or the event's name; empty for a fill.
    pub name: String,
    pub bar: usize,
    pub time: String,
    /// The last whole bar of the run that was cut short.
    pub cut_after: String,
    pub when_cut: Value,
    pub when_whole: Value,
    pub text: String,
}

/// The number of cuts that ran, and the earliest change that they show.
pub fn search(trial: &Trial) -> Result<(usize, Option<Repaint>)> {
    let (whole, title) = (&trial.report, &trial.job.study.title);
    let bars = whole.bars.as_ref().filter(|bars| bars.len() > 2);
    let bars =
        bars.ok_or_else(|| Error::new(format!("{title} can be checked only on a file of three bars or more.")))?;
    let (mut ran, mut failure) = (0, None);
    let mut change_at = |cut: usize| {
        let short = trial.at(bars.finest().wall(bars.rows_in(cut + 1).start));
        let short = short.map_err(|error| failure = Some(error)).ok()?;
        ran += 1;
        first_change(whole, &short)
    };
    let cuts = places(whole, bars);
    let mut first = cuts.iter().enumerate().find_map(|(done, &cut)| {
        progress::tell(done as f64 / cuts.len() as f64);
        change_at(cut)
    });
    // Earlier bars may change too, but only for a cut that is near them.
    if let Some(found) = &first {
        let earlier = std::iter::successors(Some(0), |cut| Some(cut + 1 + cut / 3)).take_while(|&cut| cut < found.bar);
        first = earlier.filter_map(&mut change_at).find(|other| other.bar < found.bar).or(first);
    }
    match failure.filter(|_| ran == 0) {
        Some(error) => Err(Error::new(format!("{title} cannot be checked, because it fails on fewer bars. {error}"))),
        None => Ok((ran, first)),
    }
}

/// The bars to cut after: inside hours, days, weeks, months and years, whose rest a look-ahead would know, and right
/// after signals, which may have come from the next bars.
fn places(report: &Report, bars: &Bars) -> BTreeSet<usize> {
    let ledger = report.backtest.as_ref().map(|test| &test.ledger);
    let last = bars.len() - 2;
    let start = ledger.map_or(0, |ledger| ledger.span.start).min(last);
    let at = |share: f64| start + ((last - start) as f64 * share) as usize;
    let mut cuts = BTreeSet::from([at(0.03), at(0.5), last]);
    let periods = [
        (Interval::Clock(4 * calendar::HOUR), [0.07, 0.41]),
        (Interval::DAILY, [0.11, 0.59]),
        (Interval::WEEKLY, [0.17, 0.71]),
        (Interval::MONTHLY, [0.23, 0.83]),
        (Interval::YEARLY, [0.13, 0.31]),
    ];
    for (period, shares) in periods.into_iter().filter(|(period, _)| period.length() > bars.interval.length()) {
        for (share, part) in shares.into_iter().zip([0, 1]) {
            // The first of these periods may have begun earlier.
            let whole = bars.periods(at(share), period).skip(1).take(5).find(|(_, run)| run.len() > 1);
            cuts.extend(whole.map(|(_, run)| run.start + part * (run.len() - 1) / 2));
        }
    }
    let fills = ledger.into_iter().flat_map(|ledger| &ledger.fills).map(|fill| fill.bar);
    for signals in [Vec::from_iter(fills), Vec::from_iter(report.events.iter().map(|event| event.bar))] {
        cuts.extend([0, 1, 3, 6].iter().filter_map(|eighths| signals.get(signals.len() * eighths / 8)));
    }
    cuts.retain(|&cut| cut <= last);
    cuts
}

fn is_same(a: f64, b: f64) -> bool {
    a == b || a.is_nan() && b.is_nan() || (a - b).abs() <= 1e-9 * a.abs().min(b.abs())
}

/// What happened on a bar, and the numbers that belong to it.
type Happening<'a> = (usize, &'a str, [f64; 2]);

fn first_change(whole: &Report, short: &Report) -> Option<Repaint> {
    let (bars, few) = (whole.bars.as_ref()?, short.bars.as_ref()?);
    // A script that takes only the last bars starts earlier when it is cut.
    let lead = few.time.partition_point(|&time| time < bars.time[0]);
    let len = (few.len() - 1).saturating_sub(lead).min(bars.len());
    let repaint = |kind, name: &str, bar: usize, values: [Value; 2]| {
        let [then, now] = shown(&values);
        let subject =
            if name.is_empty() { format!("the {kind}") } else { format!("the {kind} “{}”", excerpt(name, 60)) };
        let (day, end, [when_cut, when_whole]) = (bars.label(bar), bars.label(len - 1), values);
        let text = format!("On {day}, {subject} is {then} with the data up to {end}, and {now} with all of it.");
        let [time, cut_after] = [bar, len - 1].map(|bar| calendar::iso(bars.time[bar]));
        Repaint { kind, name: name.to_owned(), bar, time, cut_after, when_cut, when_whole, text }
    };
    let plots = whole.plots().filter_map(|(key, _, values)| {
        let other = short.plots().find(|own| own.0 == key)?.2;
        let (bar, (&then, &now)) =
            other.iter().skip(lead).zip(values.iter()).take(len).enumerate().find(|(_, (a, b))| !is_same(**a, **b))?;
        let value = |number: f64| if number.is_nan() { Value::None } else { Value::Number(number) };
        Some(repaint("plot", key, bar, [then, now].map(value)))
    });
    let events = first_unlike(&events_of(short), &events_of(whole), lead, len).map(|(bar, pair)| {
        let name = pair.iter().flatten().map(|event| event.1).min().unwrap_or_default();
        let is_moved = pair.iter().all(|event| event.is_some_and(|event| event.1 == name));
        let value = |event: Option<Happening>| match event.filter(|event| event.1 == name) {
            Some((.., [value, _])) if is_moved => Value::Number(value),
            event => Value::Flag(event.is_some()),
        };
        repaint("event", name, bar, pair.map(value))
    });
    let fills = first_unlike(&fills_of(short), &fills_of(whole), lead, len).map(|(bar, pair)| {
        let value = |(_, side, [quantity, price]): Happening| {
            Value::Text(format!("a {side} of {} at {}", written(quantity), written(price)))
        };
        repaint("fill", "", bar, pair.map(|fill| fill.map_or(Value::Flag(false), value)))
    });
    plots.chain(events).chain(fills).min_by_key(|repaint| repaint.bar)
}

fn events_of(report: &Report) -> Vec<Happening<'_>> {
    let named =
        report.events.iter().map(|event| (event.bar, &*report.event_kinds[event.kind].name, [event.value, 0.0]));
    let mut all: Vec<Happening> = named.collect();
    all.sort_by_key(|event| (event.0, event.1));
    all
}

fn fills_of(report: &Report) -> Vec<Happening<'_>> {
    let side = |fill: &Fill| if fill.quantity > 0.0 { "purchase" } else { "sale" };
    let fills = report.backtest.iter().flat_map(|test| &test.ledger.fills);
    fills.map(|fill| (fill.bar, side(fill), [fill.quantity.abs(), fill.price])).collect()
}

/// The first of `len` bars on which two lists part, with what each has there.
fn first_unlike<'a>(
    short: &[Happening<'a>],
    whole: &[Happening<'a>],
    lead: usize,
    len: usize,
) -> Option<(usize, [Option<Happening<'a>>; 2])> {
    let mut short = short.iter().filter_map(|own| Some((own.0.checked_sub(lead)?, own.1, own.2)));
    let mut whole = whole.iter().copied();
    loop {
        let pair = [short.next(), whole.next()];
        let bar = pair.iter().flatten().map(|own| own.0).min().filter(|&bar| bar < len)?;
        match pair.map(|own| own.filter(|own| own.0 == bar)) {
            [Some(a), Some(b)] if a.1 == b.1 && is_same(a.2[0], b.2[0]) && is_same(a.2[1], b.2[1]) => {}
            pair => return Some((bar, pair)),
        }
    }
}

fn written(number: f64) -> String {
    Unit::Fixed(crate::text::decimals_of(number, 6)).write(number)
}

/// With as many digits as tell the two apart.
fn shown(values: &[Value; 2]) -> [String; 2] {
    let write = |number: fn(f64) -> String| {
        values.each_ref().map(|value| match value {
            Value::None => "undefined".to_owned(),
            Value::Flag(is_there) => if *is_there { "there" } else { "absent" }.to_owned(),
            Value::Number(value) => number(*value),
            Value::Text(text) => text.clone(),
        })
    };
    Some(write(written)).filter(|[a, b]| a != b).unwrap_or_else(|| write(|number| number.to_string()))
}
