//! Says why two lists differ. A setting is only blamed if a run with it changed comes closer.

use super::clock::{self, Clock};
use super::pairing::{Listed, Pairing, Verdict};
use super::trial::Trial;
use crate::import::trade_list::ListedTrade;
use crate::series::Interval;
use crate::series::calendar::{self, DAY};
use crate::study::{Family, Value, trading};
use crate::text::{count, decimals_of};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Cause {
    pub kind: &'static str,
    pub text: String,
    /// The setting to change, and its value.
    pub set: Option<(&'static str, Value)>,
}

struct Suspect {
    kind: &'static str,
    why: &'static str,
    setting: &'static str,
    value: Value,
}

fn divisor(numbers: impl Iterator<Item = u64>) -> u64 {
    numbers.fold(0, |mut a, mut b| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    })
}

/// The largest step that all are multiples of, and their last decimal.
fn steps(numbers: &[f64]) -> Vec<f64> {
    let scale = 10f64.powi(numbers.iter().map(|&number| decimals_of(number, 10)).max().unwrap_or(0).into());
    let step = divisor(numbers.iter().map(|number| (number * scale).round().abs() as u64));
    let mut steps = vec![1.0 / scale, step.max(1) as f64 / scale];
    steps.dedup();
    steps
}

fn median(mut numbers: Vec<f64>) -> Option<f64> {
    numbers.sort_by(f64::total_cmp);
    numbers.get(numbers.len() / 2).copied()
}

/// The longest usual bars that all the listed times could start.
fn timeframe(list: &[ListedTrade]) -> Option<Interval> {
    let walls = || list.iter().flat_map(|trade| [trade.entry.wall, trade.exit.wall]);
    let step = divisor(walls().map(|wall| wall.abs_diff(list[0].entry.wall))) as i64;
    let own = if step % DAY == 0 { Interval::DAILY } else { Interval::Clock(step % DAY) };
    Some(if step % (7 * DAY) == 0 { Interval::WEEKLY } else { own }).filter(|_| list.len() >= 5 && step > 0)
}

/// The plainest explanations come first.
fn suspects(trial: &Trial, list: &[ListedTrade], pairing: &Pairing) -> Vec<Suspect> {
    let (bars, job, mut all) = (&pairing.test.bars, &trial.job, Vec::new());
    let mut suspect = |kind, why, setting, value: Value| {
        let present = job.settings.all().chain(job.chart.values.all()).find(|own| own.0 == setting);
        if present.is_some_and(|own| *own.1 != value) {
            all.push(Suspect { kind, why, setting, value });
        }
    };
    let text = |text: &str| Value::Text(text.to_owned());
    if bars.adjusted || !job.chart.preparation.adjust {
        let why = "One side's prices are adjusted for dividends, and the other's are not.";
        suspect("adjusted", why, "adjust", Value::Flag(!bars.adjusted));
    }
    if let Some(own) = timeframe(list).filter(|&own| own != bars.interval) {
        suspect("timeframe", "The list was made on bars of another length.", "timeframe", text(&own.to_string()));
    }
    let prices: Vec<f64> = list.iter().flat_map(|trade| [trade.entry.price, trade.exit.price]).collect();
    for step in steps(&prices) {
        let why = "The symbol's price step is another, which moves stops, limits and slippage.";
        suspect("tick", why, "tick", Value::Number(step));
    }
    for step in steps(&Vec::from_iter(list.iter().filter_map(|trade| trade.quantity))) {
        suspect("lot", "TradingView rounds quantities down to the symbol's lot.", "lot", Value::Number(step));
    }
    if bars.finest().interval.is_intraday() {
        let own = if let Clock::Of(zone) = &pairing.clock { zone.name() } else { "UTC" };
        let usual = [
            "UTC",
            "America/New_York",
            "America/Chicago",
            "Europe/London",
            "Europe/Berlin",
            "Asia/Kolkata",
            "Asia/Tokyo",
        ];
        for zone in std::iter::once(own).chain(usual.into_iter().filter(|&zone| zone != own)) {
            suspect(
                "zone",
                "Hours, days and sessions are counted in the exchange's time zone.",
                "timezone",
                text(zone),
            );
        }
    }
    let first = pairing.listed().filter_map(|listed| listed.places[0].bar).min();
    if let Some(first) = first.filter(|_| pairing.beyond[0] > 0) {
        let why = "TradingView started later, and so without the position and the equity of the run's earlier trades.";
        let from = calendar::label(bars.wall(first.saturating_sub(1)), bars.interval.is_intraday());
        suspect("warm-up", why, "from", text(&from.replace(' ', "T")));
    }
    if job.settings.all().any(|own| own.0 == "slippage_ticks") {
        let of_file =
            if job.study.family == Family::Scripts { crate::pine::tick_of(bars) } else { pairing.test.costs[0].tick };
        let tick = job.settings.get(trading::TICK).unwrap_or(of_file);
        let gaps = pairing.pairs.iter().filter(|pair| pair.verdict == Verdict::Price).filter_map(|pair| {
            let (listed, own) = (pair.listed?.trade, pair.own?.0);
            Some(((listed.entry.price - own.entry_price) * own.side.sign() / tick).round())
        });
        if let Some(more) = median(gaps.collect()) {
            let ticks = Value::Number(job.settings.get(trading::SLIPPAGE_TICKS) + more);
            suspect("slippage", "The strategy's properties had another slippage.", "slippage_ticks", ticks);
        }
    }
    for fill in ["close", "next_open"] {
        suspect("fill", "The strategy's properties had orders fill at another moment.", "fill", text(fill));
    }
    all
}

/// Rises with each trade that matches, and falls with each that the list lacks.
fn closeness(pairing: &Pairing) -> [isize; 2] {
    let extra = pairing.count(&[Verdict::OnlyRun]) as isize;
    [4 * pairing.matched() as isize - extra, pairing.count(&[Verdict::Same]) as isize]
}

fn by_trying(trial: &Trial, list: &[ListedTrade], pairing: &Pairing) -> Option<Cause> {
    let (mut best, mut cause) = (closeness(pairing), None);
    let inside = list.len() - pairing.count(&[Verdict::Outside]);
    // A few more matches among many misses are chance.
    let enough = pairing.matched() + (inside - pairing.matched()) / 5;
    for Suspect { kind, why, setting, value } in suspects(trial, list, pairing) {
        let Some(test) = trial.with(setting, &value).and_then(|report| report.backtest) else { continue };
        let other = Pairing::new(list, &test);
        let (matched, same) = (other.matched(), other.count(&[Verdict::Same]));
        if closeness(&other) > best && matched >= enough.max(1) {
            let written = match &value {
                Value::Flag(flag) => flag.to_string(),
                Value::Number(number) => number.to_string(),
                other => other.text().to_owned(),
            };
            let sized =
                if matched == pairing.matched() { format!(", {} in size too", number(same)) } else { String::new() };
            let gain = format!("{} of {} match{sized}", number(matched), count(list.len(), "trade"));
            let text = format!("{why} With “{setting}” set to {written}, {gain}.");
            (best, cause) = (closeness(&other), Some(Cause { kind, text, set: Some((setting, value)) }));
            if other.first_difference().is_none() {
                break;
            }
        }
    }
    cause
}

pub fn number(count: usize) -> String {
    crate::text::Unit::Fixed(0).write(count as f64)
}

fn by_looking(list: &[ListedTrade], pairing: &Pairing, verdict: Verdict, repaints: bool) -> (&'static str, String) {
    let (test, bars, file) = (pairing.test, &pairing.test.bars, &pairing.test.bars.file);
    let inside: Vec<_> = pairing.pairs.iter().filter(|pair| pair.verdict != Verdict::Outside).collect();
    let fills = |listed: Listed| {
        [(listed.places[0].bar, listed.trade.entry.price), (listed.places[1].bar, listed.trade.exit.price)]
    };
    let all: Vec<_> = inside.iter().filter_map(|pair| pair.listed).flat_map(fills).collect();
    let is_foreign = |&(bar, price): &(Option<usize>, f64)| bar.is_none_or(|bar| !clock::reaches(test, bar, price));
    let is_missed = |verdict| ![Verdict::Same, Verdict::Size].contains(&verdict);
    let first = inside.iter().find(|pair| is_missed(pair.verdict));
    let last_miss = inside.iter().rposition(|pair| is_missed(pair.verdict)).unwrap_or(0);
    let finer = timeframe(list).filter(|own| own.length() < bars.interval.length());
    let is_between_bars = |listed: &Listed| {
        let [entry, exit] = listed.places;
        entry.bar.is_none() || exit.bar.is_none() || entry.bar == exit.bar && entry.time != exit.time
    };
    let between = inside.iter().filter_map(|pair| pair.listed).filter(is_between_bars).count();
    match verdict {
        Verdict::Outside => ("period", format!("The bars run from {}. Use a file that covers the whole list.", bars.span_label())),
        Verdict::Size => (
            "size",
            "The orders are of other sizes. Set “capital”, “size”, “point_value” and the commission as in the strategy's properties.".to_owned(),
        ),
        _ if between * 8 > all.len() && finer.is_some() => {
            let own = finer.unwrap_or(bars.interval);
            ("timeframe", format!("The list was made on bars of {own}, and these are of {}. Use a file of those.", bars.interval))
        }
        _ if all.iter().filter(|fill| is_foreign(fill)).count() * 2 > all.len() => (
            "data",
            format!("Most listed prices are outside the bars of {file}: it has another symbol, or is adjusted in another way. Export the chart's own data from TradingView."),
        ),
        _ if last_miss < (inside.len() / 5).max(1) && inside.len() > 2 => (
            "warm-up",
            format!(
                "Only the first trades differ, and the last {} match: the two runs had other bars to warm up on. Use a file that starts where TradingView's chart did.",
                number(inside.len() - 1 - last_miss)
            ),
        ),
        _ if first.and_then(|pair| pair.listed).is_some_and(|listed| fills(listed).iter().any(is_foreign)) => (
            "data",
            format!("{file} has no bar with that trade's time and price, so its bars are not quite TradingView's. Export the chart's own data."),
        ),
        _ if repaints => ("repainting", "It repaints, so its trades depend on where the data ends.".to_owned()),
        _ if pairing.matched() * 100 >= inside.len() * 97 => (
            "close-call",
            "Nearly all trades match. A bar may differ a little from TradingView's, or two values are so close that rounding decides.".to_owned(),
        ),
        _ => (
            "unknown",
            "No tick, lot, zone or start that was tried explains it. Compare the inputs and the properties with TradingView's, and use the chart's own data.".to_owned(),
        ),
    }
}

/// Of a difference with this verdict.
pub fn likeliest(trial: &Trial, list: &[ListedTrade], pairing: &Pairing, verdict: Verdict, repaints: bool) -> Cause {
    let tried = (verdict != Verdict::Outside).then(|| by_trying(trial, list, pairing)).flatten();
    tried.unwrap_or_else(|| {
        let (kind, text) = by_looking(list, pairing, verdict, repaints);
        Cause { kind, text, set: None }
    })
}

/// How many times the run's profits the listed ones are, if that is far from once.
pub fn profit_ratio(pairing: &Pairing) -> Option<f64> {
    let same = pairing.pairs.iter().filter(|pair| pair.verdict == Verdict::Same);
    let ratios = same.filter_map(|pair| Some(pair.listed?.trade.profit? / pair.own?.0.pnl));
    median(ratios.filter(|ratio| ratio.is_normal()).collect())
        .filter(|&ratio| ratio > 1.8 || (0.0..0.55).contains(&ratio))
}
