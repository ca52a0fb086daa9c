use crate::series::Series;
use crate::studies::frame::SettingKind;
use crate::studies::{CATALOGUE, tests::files};
use crate::testing::*;
use crate::{Run, Sweep};
use serde_json::Value;

fn json(sweep: Sweep) -> Value {
    let mut bytes = Vec::new();
    sweep.run().unwrap().write_json(&mut bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

fn single(run: Run, settings: &Value) -> Value {
    let given = settings.as_object().unwrap().iter().filter(|(_, value)| !value.is_null());
    let run =
        given.fold(run, |run, (key, value)| run.set(key, &value.as_str().map_or(value.to_string(), str::to_owned)));
    let mut bytes = Vec::new();
    run.run().unwrap().write_json(&mut bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

fn assert_cells_equal_single_runs(swept: &Value, run: impl Fn() -> Run) {
    let runs = swept["runs"].as_array().unwrap();
    for cell in runs.iter().flat_map(|cell| [cell, &cell["out_of_sample"]]) {
        assert_eq!(cell["metrics"], single(run(), &cell["settings"])["backtest"]["metrics"], "{}", cell["settings"]);
    }
    assert!(runs.iter().all(|cell| cell["settings"]["from"] == runs[0]["settings"]["from"]));
}

#[test]
fn a_cell_of_any_strategy_equals_the_single_run() {
    for study in CATALOGUE.iter().filter(|study| study.trades()) {
        let files = files(study, &walk(1, 900));
        let files: Vec<_> = files.iter().map(|(role, series)| (*role, series)).collect();
        let run = || {
            prepare(
                study.id,
                &files,
                if study.settings.iter().any(|setting| setting.key == "trade") { "trade=true" } else { "" },
            )
        };
        let length =
            study.settings.iter().find(|setting| setting.kind == SettingKind::Integer && setting.blank.is_none());
        let sweep = Sweep::new(run()).vary("commission_pct", 0.0, 0.1, 0.1).split("2023-01-01");
        let sweep = match length.map(|setting| (setting.key, setting.default().to_string().parse::<f64>().unwrap())) {
            Some((key, from)) => sweep.vary(key, from, from + 1.0, 1.0),
            None => sweep,
        };
        assert_cells_equal_single_runs(&json(sweep), run);
    }
}

fn cross(series: &Series, settings: &str) -> Run {
    prepare("ma-cross", &[("", series)], settings)
}

#[test]
fn all_runs_start_where_the_slowest_can_on_any_kind_of_bar() {
    let minutes = spaced(walk(2, 900), "2021-03-13T22:00", "5m");
    for (series, settings) in
        [(&walk(2, 900), ""), (&walk(2, 900), "timeframe=1w"), (&minutes, "timezone=America/New_York")]
    {
        let mut sweep = Sweep::new(cross(series, settings)).vary("slow", 30.0, 60.0, 15.0).vary("fast", 5.0, 6.0, 1.0);
        sweep = sweep.split(if series.interval.is_intraday() { "2021-03-15" } else { "2022-12-01" });
        let swept = json(sweep);
        assert_cells_equal_single_runs(&swept, || cross(series, ""));
        let start = |report: Value| report["backtest"]["equity"].as_array().unwrap().iter().position(Value::is_number);
        assert_eq!(
            start(single(cross(series, ""), &swept["runs"][0]["settings"])),
            Some(ledger(&run("ma-cross", series, &format!("{settings} slow=60"))).span.start)
        );
    }
}

#[test]
fn a_walk_picks_on_earlier_bars_only_and_compounds_its_steps() {
    let walked = |series: &Series| {
        json(Sweep::new(cross(series, "")).vary("fast", 2.0, 20.0, 3.0).walk_forward(4, 40.0))["walk_forward"].clone()
    };
    let closes = walk(3, 900).close.unwrap();
    let walk = walked(&closes_of(&closes));
    let steps = walk["steps"].as_array().unwrap();
    let growth: f64 = steps.iter().map(|step| 1.0 + step["net_profit"].as_f64().unwrap()).product();
    assert_close(walk["equity"].as_array().unwrap().last().unwrap()[1].as_f64().unwrap(), 1e5 * growth, 1e-12);
    for step in steps {
        let (from, to) = step["period"].as_str().unwrap().split_once(" to ").unwrap();
        assert!(step["window"].as_str().unwrap().ends_with(from));
        let alone = single(cross(&closes_of(&closes), &format!("from={from} to={to}")), &step["settings"]);
        assert_eq!(alone["backtest"]["metrics"]["net_profit"], step["net_profit"]);
    }
    let changed: Vec<f64> =
        closes.iter().enumerate().map(|(bar, close)| if bar > 780 { 200.0 - close } else { *close }).collect();
    let picks = |walk: &Value| {
        walk["steps"].as_array().unwrap().iter().map(|step| step["in_sample"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(picks(&walked(&closes_of(&changed))), picks(&walk));
}

#[test]
fn steps_of_a_tenth_are_the_numbers_that_one_would_type() {
    let swept = json(Sweep::new(cross(&walk(1, 200), "")).vary("stop_loss_pct", 0.1, 0.7, 0.1));
    let values: Vec<_> = swept["runs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|cell| cell["settings"]["stop_loss_pct"].as_f64().unwrap())
        .collect();
    assert_eq!(values, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
}

#[test]
fn a_run_that_fails_is_named_and_the_rest_go_on() {
    let swept = json(Sweep::new(cross(&walk(1, 200), "")).vary("slow", 50.0, 250.0, 100.0));
    assert!(swept["runs"][2]["error"].as_str().unwrap().contains("needs at least 251 bars"));
    assert_eq!(swept["runs"][0]["settings"]["from"], "2021-06-03");
}

#[test]
fn what_cannot_be_swept_is_refused_at_once() {
    let sweep = || Sweep::new(cross(&walk(1, 200), ""));
    let fast = || sweep().vary("fast", 2.0, 4.0, 1.0);
    for (sweep, words) in [
        (sweep().vary("capital", 1.0, 1e12, 1e-3), "a sweep may have 100,000"),
        (sweep().vary("fast", 2.0, 4.0, 0.0), "steps above 0"),
        (sweep().vary("fast", 2.0, 4.0, 0.5), "whole number"),
        (sweep().vary("kind", 2.0, 4.0, 1.0), "not a numeric setting"),
        (fast().vary("fast", 2.0, 4.0, 1.0), "twice"),
        (fast().metric("luck"), "luck"),
        (fast().split("1999-01-01"), "inside the period"),
        (fast().walk_forward(0, 40.0), "1 to 50"),
        (Sweep::new(prepare("rsi", &[("", &walk(1, 200))], "")).vary("length", 2.0, 4.0, 1.0), "not a strategy"),
    ] {
        let message = sweep.run().err().unwrap().to_string();
        assert!(message.contains(words), "{message}");
    }
}
