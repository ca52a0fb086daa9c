//! Several portfolios in one workspace: what the chart shows of each, and the period that they share.

use super::Session;
use super::common_period::CommonPeriod;
use crate::report::Shape;
use crate::series::{Series, calendar};
use crate::testing::*;
use crate::workspace::{Dataset, Workspace};
use serde_json::{Value, json};

/// The first file is charted. Each goes by its label, and a study's key is its place.
fn open(files: &[Series], studies: Value, subject: Option<&str>) -> (Session, Workspace) {
    let mut workspace = json!({
        "evenkeel": 1, "chart": {"data": files[0].label}, "studies": studies, "view": {"subject": subject},
        "data": Vec::from_iter(files.iter().map(|file| json!({"id": file.label, "name": file.label}))),
    });
    for (place, study) in workspace["studies"].as_array_mut().unwrap().iter_mut().enumerate() {
        study["key"] = place.to_string().into();
    }
    let mut session = Session::default();
    for file in files {
        session.data.insert(file.label.clone(), Dataset::of(&file.label, vec![file.clone()], Vec::new()));
    }
    let workspace = Workspace::from_json(workspace.to_string().as_bytes()).unwrap();
    session.run(&workspace).unwrap();
    (session, workspace)
}

fn holding(assets: &[&str]) -> Value {
    json!({"id": "portfolio", "assets": Vec::from_iter(assets.iter().map(|id| json!({"data": id})))})
}

fn file(name: &str, len: usize, start: &str, interval: &str) -> Series {
    named(name, spaced(walk(name.as_bytes()[0].into(), len), start, interval))
}

fn panes((session, workspace): &mut (Session, Workspace)) -> Vec<String> {
    session.scene(workspace).0.panes.into_iter().map(|pane| pane.key).collect()
}

/// The times of the axis, and each line that a study has in the equity's pane.
fn equity((session, workspace): &mut (Session, Workspace), study: &str) -> (Vec<f64>, Vec<Vec<f64>>) {
    let (scene, columns) = session.scene(workspace);
    let layers = scene.panes.iter().filter(|pane| pane.key == "Equity").flat_map(|pane| &pane.layers);
    let lines = layers.filter(|layer| layer.study == study).filter_map(|layer| match &layer.shape {
        Shape::Line { values, .. } => Some(columns[values].to_vec()),
        _ => None,
    });
    (columns[&scene.time.unwrap()].to_vec(), lines.collect())
}

#[test]
fn the_chart_is_of_a_file_or_of_one_portfolio_beside_the_others() {
    let files = [file("A", 90, "2021-01-01", "1d"), file("B", 90, "2021-01-01", "1d")];
    let average = json!({"id": "rsi", "inputs": {"source": [{"study": "2", "plot": "equity"}]}});
    let studies = json!([{"id": "rsi"}, holding(&["A"]), holding(&["A", "B"]), average]);
    let shown = |subject| panes(&mut open(&files, studies.clone(), subject));
    assert_eq!(shown(Some("")), ["Price", "0/RSI"]);
    assert_eq!(shown(Some("1")), ["Assets", "Equity", "Drawdown", "1/Weights", "1/Returns"]);
    assert_eq!(shown(Some("2")), ["Assets", "Equity", "Drawdown", "2/Weights", "2/Returns", "3/RSI"]);
    assert_eq!(shown(Some("gone")), shown(Some("1")));
    assert_eq!(shown(None).len(), 9, "a view without a subject has all of them");
    assert_eq!(equity(&mut open(&files, studies.clone(), Some("2")), "1").1.len(), 1);
}

#[test]
fn the_axis_has_the_dates_of_every_portfolio() {
    // B starts 40 days after A, and ends 30 days after it.
    let files = [file("A", 90, "2021-01-01", "1d"), file("B", 80, "2021-02-10", "1d")];
    let mut opened = open(&files, json!([holding(&["A"]), holding(&["B"])]), Some("0"));
    let (time, lines) = equity(&mut opened, "1");
    assert!(time.len() == 120 && time.windows(2).all(|pair| pair[1] - pair[0] == calendar::DAY as f64));
    let closes = files[1].close.as_ref().unwrap();
    let held = [f64::NAN; 40].into_iter().chain(closes.iter().map(|close| 100_000.0 * close / closes[0]));
    assert_all_close(&lines[0], &Vec::from_iter(held));
    assert!(equity(&mut opened, "0").1.iter().all(|line| line[89] > 0.0 && line[90].is_nan()));
}

#[test]
fn days_stand_at_their_months_ends_beside_a_monthly_portfolio() {
    let files = [file("A", 14, "2020-01-01", "1mo"), file("B", 120, "2021-01-01", "1d")];
    let (time, lines) = equity(&mut open(&files, json!([holding(&["A"]), holding(&["B"])]), Some("0")), "1");
    assert_eq!(time.len(), 16);
    let closes = files[1].close.as_ref().unwrap();
    assert_all_close(&lines[0][12..], &[30, 58, 89, 119].map(|day| 100_000.0 * closes[day] / closes[0]));
}

#[test]
fn a_line_does_not_break_where_its_market_is_shut() {
    let files = [file("A", 60, "2021-01-04", "1d"), named("B", weekdays(walk(2, 20)))];
    let (_, lines) = equity(&mut open(&files, json!([holding(&["A"]), holding(&["B"])]), Some("0")), "1");
    assert!(lines[0][4] == lines[0][6] && lines[0][6] != lines[0][7] && lines[0][26].is_nan());
}

#[test]
fn the_common_period_makes_the_tests_alike_in_one_step() {
    let files = [file("A", 400, "2021-01-01", "1d"), file("B", 400, "2021-03-10", "1d")];
    for (timeframe, from) in [("1d", "2021-03-10"), ("1mo", "2021-03-01")] {
        let (mut session, mut workspace) = open(&files, json!([holding(&["A"]), holding(&["B"])]), None);
        let mut set = |key: &str, value: &str| {
            workspace.settings.insert(key.to_owned(), crate::study::Value::Text(value.to_owned()));
            session.run(&workspace).unwrap();
            let closes = ["0", "1"].map(|key| session.computed[key].report.backtest.as_ref().unwrap().closes());
            (session.common_period().unwrap(), closes[0] == closes[1])
        };
        let offered = CommonPeriod { from: Some(from.to_owned()), to: Some("2022-02-04".to_owned()) };
        assert_eq!(set("timeframe", timeframe), (offered, false));
        set("from", from);
        assert_eq!(set("to", "2022-02-04"), (CommonPeriod::default(), true));
    }
    let apart = [files[0].clone(), file("B", 50, "2023-01-01", "1d")];
    assert_eq!(open(&apart, json!([holding(&["A"]), holding(&["B"])]), None).0.common_period(), None);
}

#[test]
fn a_fifth_portfolio_is_refused_but_a_workspace_that_has_five_runs() {
    let files = [file("A", 9, "2021-01-01", "1d")];
    let [three, four, five] = [3, 4, 5].map(|count| open(&files, vec![holding(&["A"]); count].into(), None));
    assert!(four.1.check_growth(&three.1).is_ok() && five.1.check_growth(&five.1).is_ok());
    assert!(five.1.check_growth(&four.1).unwrap_err().to_string().starts_with("Up to 4 portfolios"));
    assert_eq!(five.0.computed.len(), 5);
}

#[test]
fn a_role_without_a_file_stops_its_portfolio_and_leaves_no_older_result() {
    let (mut session, mut workspace) = open(&[file("A", 9, "2021-01-01", "1d")], json!([holding(&["A"])]), None);
    workspace.studies[0].assets.push(serde_json::from_value(json!({"data": "", "series": "Gold"})).unwrap());
    workspace.studies[0].roles = vec!["US stocks".to_owned(), "Gold".to_owned()];
    session.run(&workspace).unwrap();
    assert!(session.problems["0"].to_string().contains("no file for Gold") && session.computed.is_empty());
}

#[test]
fn a_later_portfolio_is_a_benchmark_under_its_numbered_name() {
    let mut first = holding(&["A"]);
    first["inputs"] = json!({"benchmark": [{"study": "1", "plot": "growth"}]});
    let (session, _) = open(&[file("A", 9, "2021-01-01", "1d")], json!([first, holding(&["A"])]), None);
    assert_eq!(session.computed["0"].report.backtest.as_ref().unwrap().benchmark_name, "Portfolio (2)");
}
