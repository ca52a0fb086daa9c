//! A backtest as another study's input.

use super::Session;
use crate::series::Series;
use crate::study::Value;
use crate::testing::*;
use crate::workspace::{DataFile, Dataset, Script, Source, StudyUse, Workspace};

/// A script with this body, and a portfolio that has its growth as the benchmark.
fn beside(body: &str, prices: Series, chart: &[(&str, &str)]) -> (Session, Workspace) {
    let header = "strategy(\"Mine\", initial_capital = 1000, process_orders_on_close = true)";
    let source = format!("//@version=5\n{header}\n{body}\n");
    let script = Script { id: "s".to_owned(), name: "Mine".to_owned(), source, rule: None };
    let growth = Source::Plot { study: "first".to_owned(), plot: "growth".to_owned() };
    let study = |key: &str, id: &str| StudyUse { key: key.to_owned(), id: id.to_owned(), ..StudyUse::default() };
    let workspace = Workspace {
        data: vec![DataFile { id: "a".to_owned(), name: "a.csv".to_owned(), ..DataFile::default() }],
        chart: Some(Source::Series { data: "a".to_owned(), series: None }),
        settings: chart.iter().map(|&(key, value)| (key.to_owned(), Value::Text(value.to_owned()))).collect(),
        studies: vec![
            StudyUse { inputs: [("benchmark".to_owned(), vec![growth])].into(), ..study("second", "portfolio") },
            study("first", &script.study_id()),
        ],
        scripts: vec![script],
        ..Workspace::default()
    };
    let mut session = Session::default();
    session.data.insert("a".to_owned(), Dataset::of("a.csv", vec![prices], Vec::new()));
    session.run(&workspace).unwrap();
    assert!(session.problems.is_empty(), "{:?}", session.problems);
    (session, workspace)
}

fn given(session: &Session) -> &crate::series::Bars {
    &session.computed["second"].job.inputs.iter().find(|input| input.0.key == "benchmark").unwrap().1[0]
}

const BUY_TWO: &str = "strategy.entry(\"Long\", strategy.long, qty = 2)";

#[test]
fn growth_covers_the_test_only_and_is_kept_until_its_name_changes() {
    let (mut session, mut workspace) =
        beside(BUY_TWO, closes_of(&[90.0, 100.0, 110.0, 95.0]), &[("from", "2021-01-05")]);
    assert_eq!(*given(&session).close, [1000.0, 1020.0, 990.0]);
    assert_eq!(given(&session).span_label(), "2021-01-05 to 2021-01-07");
    let revision = session.computed["second"].revision;
    session.run(&workspace).unwrap();
    assert_eq!(session.computed["second"].revision, revision);
    workspace.studies[1].name = Some("Two shares".to_owned());
    session.run(&workspace).unwrap();
    assert_eq!(session.computed["second"].report.backtest.as_ref().unwrap().benchmark_name, "Two shares");
}

#[test]
fn growth_on_long_bars_has_the_dates_of_the_files_closes() {
    let closes: Vec<f64> = (0..13).map(|day| 100.0 + f64::from(day)).collect();
    let (session, _) = beside(BUY_TWO, weekdays(closes_of(&closes)), &[("timeframe", "1w")]);
    assert_eq!(given(&session).span_label(), "2021-01-08 to 2021-01-20");
    assert_all_close(&given(&session).close, &(0..9).map(|day| 1000.0 + 2.0 * f64::from(day)).collect::<Vec<_>>());
}

#[test]
fn a_plot_of_that_key_comes_first() {
    let (session, _) = beside(&format!("{BUY_TWO}\nplot(7, \"growth\")"), closes_of(&[1.0, 2.0]), &[]);
    assert_eq!(*given(&session).close, [7.0, 7.0]);
}
