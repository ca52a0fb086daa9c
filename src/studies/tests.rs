//! What holds for every study in the catalogue.

use super::BUILT_IN;
use crate::report::Report;
use crate::report::listing::{Listing, ListingKind};
use crate::series::{Series, calendar::at, join::Timing};
use crate::study::{BuiltIn, CHART_SETTINGS, Kind, SettingKind, Value, specs};
use crate::testing::*;
use std::collections::HashSet;

const BARS: usize = 900;

/// The files that a study is tried on: the chart's, and one for each of its inputs.
pub fn files(study: &BuiltIn, chart: &Series) -> Vec<(&'static str, Series)> {
    let tried =
        study.inputs.iter().filter(|input| !input.spec().whole_files && !matches!(input.key, "lower" | "subject"));
    let inputs = tried.zip(10..).map(|(input, seed)| (input.key, named(input.key, walk(seed, BARS))));
    let subjects = match study.id {
        "currency-strength" => vec![named("EURUSD", chart.clone()), named("USDJPY", walk(9, BARS))],
        "frontier" => vec![chart.clone(), named("other", walk(9, BARS))],
        _ => vec![chart.clone()],
    };
    subjects.into_iter().map(|series| ("", series)).chain(inputs).collect()
}

pub fn attempt(study: &BuiltIn, files: &[(&str, Series)], settings: &str) -> crate::error::Result<Report> {
    try_run(
        study.id,
        &files.iter().map(|(role, series)| (*role, series)).collect::<Vec<_>>(),
        &format!("{} {settings}", fitting(study)),
    )
}

/// Settings for the studies whose defaults do not fit two and a half made-up years.
fn fitting(study: &BuiltIn) -> &'static str {
    match study.id {
        "scaled-range" => "candle=1mo",
        "option" => "volatility_pct=20",
        "withdrawal-rates" => "years=1",
        "monte-carlo" => "years=2 paths=50",
        "real-price" => "base=2021-01-04",
        _ => "",
    }
}

/// The defaults, and then each other choice and flag of the study's own.
pub fn variations(study: &BuiltIn) -> Vec<String> {
    // The eras lie before the made-up years, which have no dividends and only three currencies.
    let own = specs(study.settings)
        .into_iter()
        .filter(|setting| !matches!(&*setting.key, "era" | "dividend_from_chart" | "currencies"));
    let others = own.flat_map(|setting| {
        let flipped = (setting.kind == SettingKind::Flag).then(|| (setting.default == Value::Flag(false)).to_string());
        let values = setting.values().map(str::to_owned).chain(flipped);
        let others = values.filter(|value| *value != setting.default.to_string());
        others.map(|value| format!("{}={value}", setting.key)).collect::<Vec<_>>()
    });
    let exits = matches!(study.kind, Kind::Signals(_))
        .then(|| "stop_loss_pct=3 trailing_stop_pct=4 fill=close cash_pct=2".to_owned());
    [String::new()].into_iter().chain(exits).chain(others).collect()
}

/// Everything that a report says about its first `bars` bars.
pub fn first_bars(report: &Report, bars: usize) -> Vec<String> {
    let plots = report.plots().map(|(key, _, values)| format!("{key} {:?}", &values[..bars]));
    let events = report.events.iter().filter(|event| event.bar < bars).map(|event| format!("{event:?}"));
    let ledger = report.backtest.iter().map(|test| &test.ledger);
    let trading = ledger.map(|ledger| {
        format!(
            "{:?} {:?}",
            ledger.fills.iter().filter(|fill| fill.bar < bars).collect::<Vec<_>>(),
            &ledger.equity[..bars]
        )
    });
    plots.chain(events).chain(trading).collect()
}

/// A withdrawal rate is plotted at the start of the years that decide it.
fn causal() -> impl Iterator<Item = &'static BuiltIn> {
    BUILT_IN.iter().filter(|study| study.id != "withdrawal-rates")
}

fn head(series: &Series, bars: usize) -> Series {
    let last = walk(0, bars).time[bars - 1];
    let len = series.time.partition_point(|&time| time <= last);
    let [open, high, low, close, adj_close, volume] =
        series.fields().map(|column| column.map(|column| column.head(len)));
    Series { time: series.time.head(len), open, high, low, close, adj_close, volume, ..series.clone() }
}

#[test]
fn cutting_off_later_bars_changes_no_earlier_plot_event_or_fill() {
    for study in causal() {
        let whole = files(study, &walk(1, BARS));
        for settings in variations(study) {
            let run = |files: &[_]| {
                attempt(study, files, &settings).unwrap_or_else(|error| panic!("{} {settings}: {error}", study.id))
            };
            let full = run(&whole);
            // Both cuts are at the end of a week, for the studies that make weekly bars of these.
            for bars in [616, 805] {
                let cut = run(&whole.iter().map(|(role, series)| (*role, head(series, bars))).collect::<Vec<_>>());
                let len = cut.bars.as_ref().unwrap().len();
                for (short, long) in first_bars(&cut, len).iter().zip(first_bars(&full, len)) {
                    assert!(*short == long, "{} {settings} looks ahead in {short:.30}", study.id);
                }
                assert_eq!(first_bars(&cut, len).len(), first_bars(&full, len).len(), "{} {settings}", study.id);
            }
        }
    }
}

#[test]
fn the_check_finds_no_repainting() {
    for study in causal() {
        let files = files(study, &walk(1, BARS));
        let inputs: Vec<_> = files.iter().map(|(role, series)| (*role, series)).collect();
        let found = prepare(study.id, &inputs, fitting(study))
            .check(None)
            .unwrap_or_else(|error| panic!("{}: {error}", study.id));
        assert!(!found.repaints(), "{found}");
    }
}

#[test]
fn no_two_columns_of_a_table_of_plots_have_one_name() {
    for study in BUILT_IN {
        let report = attempt(study, &files(study, &walk(1, BARS)), "").unwrap();
        let (table, mut csv) = (Listing::of(&report, ListingKind::Plots).unwrap(), Vec::new());
        table.write_csv(&mut csv).unwrap();
        let keys: HashSet<&str> = std::str::from_utf8(&csv).unwrap().lines().next().unwrap().split(',').collect();
        let headings: HashSet<&String> = table.headings.iter().filter(|heading| !heading.contains('_')).collect();
        assert_eq!([keys.len(), headings.len()], [table.headings.len(); 2], "{}: {:?}", study.id, table.headings);
    }
}

#[test]
fn changing_a_release_changes_no_bar_before_it_is_known() {
    let mut tried = 0;
    for study in BUILT_IN {
        for input in study.inputs.iter().filter(|input| !input.spec().whole_files) {
            let Timing::Release { day_of_month } = input.spec().timing else { continue };
            let known = at(&format!("2023-04-{day_of_month:02}"));
            let before = walk(1, BARS).time.partition_point(|&time| time < known);
            let said = |factor: f64, chart: usize, bars: usize| {
                let mut values = walk(7, 160).close.unwrap().to_vec();
                // The figure for March 2023.
                values[158] *= factor;
                let mut files = files(study, &walk(1, chart));
                files.retain(|(role, _)| *role != input.key);
                files.push((input.key, spaced(closes_of(&values), "2010-01-01", "1mo")));
                let report = attempt(study, &files, "").unwrap();
                (first_bars(&report, bars), (chart == bars).then(|| format!("{:?}", report.tables)))
            };
            let factors = [if input.key == "yield_curve" { -1.0 } else { 0.01 }, 100.0];
            let differ =
                |chart, bars| factors.iter().any(|&factor| said(factor, chart, bars) != said(1.0, chart, bars));
            assert!(!differ(BARS, before) && !differ(before, before), "{} reads {} early", study.id, input.key);
            assert!(differ(before + 5, before + 5), "{} ignores {}", study.id, input.key);
            tried += 1;
        }
    }
    assert!(tried >= 10);
}

#[test]
fn odd_prices_give_a_result_or_a_message() {
    let scaled = |change: fn(f64) -> f64| closes_of(&walk(2, BARS).close.unwrap().map(change));
    let charts = [
        walk(1, 1),
        walk(1, 2),
        scaled(|_| 5.0),
        scaled(|_| 0.0),
        scaled(|price| price - 100.0),
        scaled(|price| price * 1e-12),
        scaled(|price| price * 1e90),
    ];
    for study in BUILT_IN {
        for chart in &charts {
            let files = files(study, chart);
            match prepare(
                study.id,
                &files.iter().map(|(role, series)| (*role, series)).collect::<Vec<_>>(),
                fitting(study),
            )
            .run()
            {
                Ok(mut outcome) => {
                    let (text, svg) = (outcome.to_string(), outcome.svg());
                    assert!(!text.contains("NaN") && !svg.contains("NaN") && svg.contains("</svg>"), "{}", study.id);
                    outcome.write_json(std::io::sink()).unwrap();
                }
                Err(error) => assert!(error.to_string().ends_with('.'), "{}: {error}", study.id),
            }
        }
    }
}

#[test]
fn settings_at_the_ends_of_their_ranges_give_a_result_or_a_message() {
    for study in BUILT_IN {
        let files = files(study, &walk(3, BARS));
        for setting in study
            .study()
            .settings
            .iter()
            .filter(|setting| matches!(setting.kind, SettingKind::Integer | SettingKind::Number))
        {
            for end in [setting.min, setting.max] {
                match attempt(study, &files, &format!("{}={end}", setting.key)) {
                    Ok(report) => {
                        assert!(report.plots().all(|plot| plot.2.len() == report.bars.as_ref().unwrap().len()))
                    }
                    Err(error) => assert!(error.to_string().ends_with('.'), "{}: {error}", study.id),
                }
            }
            let refusal = attempt(study, &files, &format!("{}=-1e300", setting.key)).map(drop).unwrap_err();
            assert_eq!(refusal.field(), Some(&*setting.key));
        }
    }
}

#[test]
fn declarations_are_consistent() {
    assert_eq!(BUILT_IN.iter().map(|study| study.id).collect::<HashSet<_>>().len(), BUILT_IN.len());
    for study in BUILT_IN {
        let settings = [study.study().settings.to_vec(), specs(CHART_SETTINGS)].concat();
        assert_eq!(
            settings.iter().map(|setting| &setting.key).collect::<HashSet<_>>().len(),
            settings.len(),
            "{}",
            study.id
        );
        for setting in &settings {
            assert_eq!(setting.check(&setting.default), Ok(setting.default.clone()), "{}", study.id);
            assert!(
                setting.preset.as_deref().is_none_or(|preset| setting.check(&Value::Text(preset.to_owned())).is_ok())
            );
            assert!(
                setting
                    .only_when
                    .as_ref()
                    .is_none_or(|(other, _)| settings.iter().any(|setting| setting.key == *other))
            );
            for end in setting.slider.iter().flat_map(|slider| &slider[..2]) {
                assert!(setting.check(&Value::Number(*end)).is_ok(), "{} {}", study.id, setting.key);
            }
        }
    }
}
