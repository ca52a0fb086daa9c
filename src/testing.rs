//! Made-up data and short ways to run a study, for tests.

use crate::broker::Ledger;
use crate::error::Result;
use crate::report::Report;
use crate::series::calendar::{DAY, at};
use crate::series::{Bars, Column, Interval, Millis, Preparation, Series};
use crate::{Dataset, Run};
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Equal within a tolerance that is relative above 1, or both undefined.
#[track_caller]
pub fn assert_close(got: f64, want: f64, tolerance: f64) {
    assert!(
        (got - want).abs() <= tolerance * want.abs().max(1.0) || got.is_nan() && want.is_nan(),
        "{got} is not {want}"
    );
}

#[track_caller]
pub fn assert_all_close(got: &[f64], want: &[f64]) {
    assert_eq!(got.len(), want.len(), "{got:?}");
    got.iter().zip(want).for_each(|(&got, &want)| assert_close(got, want, 1e-12));
}

pub const NAN: f64 = f64::NAN;

/// Every day from Monday, 2021-01-04.
fn days(len: usize) -> Column<Millis> {
    (0..len as Millis).map(|day| at("2021-01-04") + day * DAY).collect()
}

pub fn closes_of(closes: &[f64]) -> Series {
    Series::of_values("test", "test.csv", days(closes.len()), closes.to_vec().into())
}

/// From open, high, low and close.
pub fn ohlc_of(bars: &[[f64; 4]]) -> Series {
    let column = |field: usize| Some(bars.iter().map(|bar| bar[field]).collect());
    Series { open: column(0), high: column(1), low: column(2), close: column(3), ..closes_of(&vec![0.0; bars.len()]) }
}

/// The series, stamped from `start` at `interval`.
pub fn spaced(series: Series, start: &str, interval: &str) -> Series {
    let interval = Interval::parse(interval).unwrap();
    let time =
        std::iter::successors(Some(at(start)), |&time| Some(interval.end(time))).take(series.time.len()).collect();
    Series { time, interval, ..series }
}

/// The series, stamped with the weekdays from Monday, 2021-01-04.
pub fn weekdays(series: Series) -> Series {
    let time = (0..series.time.len() as Millis).map(|day| at("2021-01-04") + (day + day / 5 * 2) * DAY).collect();
    Series { time, ..series }
}

pub fn named(name: &str, series: Series) -> Series {
    Series { name: name.to_owned(), label: name.to_owned(), file: format!("{name}.csv"), ..series }
}

pub fn candles(bars: &[[f64; 4]]) -> Bars {
    Bars::prepare(&ohlc_of(bars), &Preparation::default()).unwrap()
}

/// Daily bars in cents, with volume.
pub fn walk(mut seed: u64, len: usize) -> Series {
    let mut uniform = move || {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 11) as f64 / (1u64 << 53) as f64
    };
    let (mut close, cents) = (100.0f64, |price: f64| (price * 100.0).round() / 100.0);
    let mut bar = |_| {
        let open = close * (1.0 + (uniform() - 0.5) * 0.01);
        close = open * (1.0 + (uniform() - 0.495) * 0.04);
        [open, open.max(close) * (1.0 + uniform() * 0.01), open.min(close) * (1.0 - uniform() * 0.01), close].map(cents)
    };
    let bars: Vec<[f64; 4]> = (0..len).map(&mut bar).collect();
    Series { volume: Some((0..len).map(|_| (1000.0 + uniform() * 9000.0).round()).collect()), ..ohlc_of(&bars) }
}

pub fn random_walk(seed: u64, len: usize) -> Bars {
    Bars::prepare(&walk(seed, len), &Preparation::default()).unwrap()
}

/// `settings` are written `key=value key=value`. An input with the role "" is a file without a role.
pub fn prepare(study: &str, inputs: &[(&str, &Series)], settings: &str) -> Run {
    with(Run::new(study).unwrap(), inputs, settings)
}

pub fn with(run: Run, inputs: &[(&str, &Series)], settings: &str) -> Run {
    let dataset =
        |series: &Series| Dataset(crate::workspace::Dataset::of(&series.file, vec![series.clone()], Vec::new()));
    let add = |run: Run, &(role, series): &(&str, &Series)| {
        if role.is_empty() { run.data(dataset(series)) } else { run.input(role, dataset(series)) }
    };
    let run = inputs.iter().fold(run, add);
    settings
        .split_whitespace()
        .map(|pair| pair.split_once('=').unwrap())
        .fold(run, |run, (key, value)| run.set(key, value))
}

pub fn try_run(study: &str, inputs: &[(&str, &Series)], settings: &str) -> Result<Report> {
    Ok(prepare(study, inputs, settings).run()?.main().unwrap().report.clone())
}

pub fn run(study: &str, series: &Series, settings: &str) -> Report {
    try_run(study, &[("", series)], settings).unwrap()
}

/// The message of a run that must fail.
pub fn refusal(study: &str, inputs: &[(&str, &Series)], settings: &str) -> String {
    try_run(study, inputs, settings).map(|_| ()).unwrap_err().to_string()
}

pub fn metric(report: &Report, key: &str) -> f64 {
    crate::metrics::Metric::named(key).unwrap().of(&report.backtest.as_ref().unwrap().track()).unwrap_or(NAN)
}

pub fn plot<'a>(report: &'a Report, key: &str) -> &'a [f64] {
    report.plotted(key).unwrap_or_else(|| panic!("no plot {key}"))
}

pub fn value(report: &Report, key: &str) -> f64 {
    report
        .figures
        .iter()
        .find(|figure| figure.key == key)
        .unwrap_or_else(|| panic!("no value {key}"))
        .cell
        .value()
        .unwrap_or(NAN)
}

/// The bars of the events with this name.
pub fn events(report: &Report, name: &str) -> Vec<usize> {
    report.events.iter().filter(|event| report.event_kinds[event.kind].name == name).map(|event| event.bar).collect()
}

pub fn ledger(report: &Report) -> &Ledger {
    &report.backtest.as_ref().unwrap().ledger
}

/// Each fill's bar, quantity and price.
pub fn fills(report: &Report) -> Vec<(usize, f64, f64)> {
    ledger(report).fills.iter().map(|fill| (fill.bar, fill.quantity, fill.price)).collect()
}
