//! A replay at a bar gives what a run on files that end at that bar gives.

use super::Session;
use super::replay::{Replay, ReplayInfo};
use crate::report::Json;
use crate::series::{Column, Series, calendar::at};
use crate::study::Value;
use crate::testing::*;
use crate::workspace::{DataFile, Dataset, Script, Source, StudyUse, Workspace};
use proptest::prelude::*;

/// It looks ahead in every way that a script can.
const PEEKING: &str = "//@version=6
strategy('Peeking')
week = request.security(syminfo.tickerid, 'W', close, lookahead = barmerge.lookahead_on)
other = request.security('B', 'M', high, lookahead = barmerge.lookahead_on)
plot(week, 'week')
plot(other, 'other')
plot(last_bar_index, 'last')
if ta.change(week) != 0
    strategy.entry('in', week > close ? strategy.long : strategy.short)
";

fn file(id: &str) -> Source {
    Source::Series { data: id.to_owned(), series: None }
}

/// On files “A” and “B”, with the first charted.
fn workspace(studies: &[&str], timeframe: Option<&str>) -> Workspace {
    let data = ["A", "B"].map(|id| DataFile { id: id.to_owned(), name: format!("{id}.csv"), ..DataFile::default() });
    let study = |&id: &&str| StudyUse {
        key: id.to_owned(),
        id: id.to_owned(),
        assets: if id == "portfolio" { vec![file("A"), file("B")] } else { Vec::new() },
        ..StudyUse::default()
    };
    Workspace {
        data: data.into(),
        chart: Some(file("A")),
        settings: timeframe.iter().map(|&length| ("timeframe".to_owned(), Value::Text(length.to_owned()))).collect(),
        studies: studies.iter().map(study).collect(),
        scripts: vec![Script {
            id: "s".to_owned(),
            name: "Peeking".to_owned(),
            source: PEEKING.to_owned(),
            rule: None,
        }],
        ..Workspace::default()
    }
}

fn holding(files: [Series; 2]) -> Session {
    let mut session = Session::default();
    for (id, series) in ["A", "B"].into_iter().zip(files) {
        session.data.insert(id.to_owned(), Dataset::of(&format!("{id}.csv"), vec![named(id, series)], Vec::new()));
    }
    session
}

fn head(series: &Series, len: usize) -> Series {
    let [open, high, low, close, adj_close, volume] =
        series.fields().map(|field| field.map(|column: &Column| column[..len].to_vec().into()));
    Series { time: series.time[..len].to_vec().into(), open, high, low, close, adj_close, volume, ..series.clone() }
}

/// Each study's whole report, or its error.
fn reports(session: &mut Session, workspace: &Workspace) -> Vec<String> {
    session.run(workspace).unwrap();
    let written = |used: &StudyUse| {
        let json = |computed: &std::sync::Arc<super::Computed>| {
            serde_json::to_string(&Json { study: "", settings: (), report: &computed.report, others: Vec::new() })
                .unwrap()
        };
        format!("{:?} {:?}", session.computed.get(&used.key).map(json), session.problems.get(&used.key))
    };
    workspace.studies.iter().map(written).collect()
}

fn replay_to(replay: &mut Replay, session: &mut Session, workspace: &Workspace, last: i64) -> ReplayInfo {
    replay.last = Some(last);
    let info = replay.apply(session, workspace).unwrap();
    session.run(workspace).unwrap();
    info
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_replay_at_a_bar_equals_a_run_cut_at_that_bar(seed: u64, bars in [0..400usize, 0..400, 0..3], is_weekly: bool) {
        let files = [weekdays(walk(seed, 400)), weekdays(walk(!seed, 400))];
        let workspace = workspace(&["ma-cross", "rsi", "pivots", "portfolio", "script:s"], is_weekly.then_some("1w"));
        let (mut session, mut replay) = (holding(files.clone()), Replay::default());
        let whole = reports(&mut session, &workspace);
        prop_assert!(session.problems.is_empty(), "{:?}", session.problems);
        for bar in bars {
            replay_to(&mut replay, &mut session, &workspace, files[0].time[bar]);
            let mut cut = holding(files.each_ref().map(|series| head(series, bar + 1)));
            prop_assert_eq!(reports(&mut session, &workspace), reports(&mut cut, &workspace));
        }
        replay.last = None;
        prop_assert!(replay.apply(&mut session, &workspace).is_none());
        prop_assert_eq!(reports(&mut session, &workspace), whole);
    }
}

#[test]
fn a_script_that_looks_ahead_finds_only_the_bars_so_far() {
    let (daily, monthly) = (weekdays(walk(1, 60)), spaced(walk(2, 4), "2021-01-01", "1mo"));
    let (mut session, workspace) = (holding([daily.clone(), monthly.clone()]), workspace(&["script:s"], None));
    // Wednesday, 2021-02-10.
    replay_to(&mut Replay::default(), &mut session, &workspace, daily.time[27]);
    let plots = session.computed["script:s"].report.plots();
    let latest: Vec<f64> = plots.map(|(_, _, values)| values.latest()).collect();
    assert_eq!(latest, [daily.close.unwrap()[27], monthly.open.unwrap()[1], 27.0], "February has only its open");
}

#[test]
fn a_step_first_finishes_a_long_bar_and_stops_at_either_end() {
    let mut session = holding([weekdays(walk(1, 20)), weekdays(walk(2, 20))]);
    let (weekly, mut replay) = (workspace(&[], Some("1w")), Replay::default());
    let info = replay_to(&mut replay, &mut session, &weekly, at("2021-01-13"));
    assert_eq!((&*info.label, info.shown, info.left), ("2021-01-13", 2, 3));
    assert_eq!(info.ahead, [at("2021-01-18") as f64, at("2021-01-25") as f64]);
    let mut find = |time, by, is_partial| replay.find(&session, &weekly, at(time), by, is_partial).unwrap();
    assert_eq!(find("2021-01-11", 0, false), at("2021-01-15"));
    assert_eq!(find("2021-01-13", 1, true), at("2021-01-15"));
    assert_eq!(find("2021-01-15", 1, true), at("2021-01-22"));
    assert_eq!(find("2021-01-13", -1, true), at("2021-01-08"));
    assert_eq!([find("2021-01-08", -1, true), find("2021-01-29", 1, true)], [at("2021-01-08"), at("2021-01-29")]);
}

#[test]
fn an_intraday_replay_cuts_daily_files_by_the_charts_clock() {
    let hours = spaced(walk(1, 100), "2021-01-04", "1h");
    let (mut session, mut workspace) = (holding([hours, walk(2, 10)]), workspace(&[], None));
    workspace.settings.insert("timezone".to_owned(), Value::Text("America/New_York".to_owned()));
    // It is still the evening of the 5th in New York.
    replay_to(&mut Replay::default(), &mut session, &workspace, at("2021-01-06T02:00"));
    assert_eq!(["A", "B"].map(|id| session.data[id].series[0].time.len()), [51, 2]);
}

#[test]
fn there_is_no_replay_without_bars() {
    let mut session = holding([walk(1, 20), walk(2, 20)]);
    let (mut replay, mut workspace) = (Replay::default(), workspace(&[], None));
    replay_to(&mut replay, &mut session, &workspace, at("2021-01-06"));
    workspace.chart = None;
    assert!(replay.apply(&mut session, &workspace).is_none());
    assert_eq!(session.data["B"].series[0].time.len(), 20);
}
