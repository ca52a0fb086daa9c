use crate::series::Series;
use crate::studies::{BUILT_IN, tests::files};
use crate::study::{SettingKind, specs};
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
    for study in BUILT_IN.iter().filter(|study| study.study().trades()) {
        let files = files(study, &walk(1, 900));
        let files: Vec<_> = files.iter().map(|(role, series)| (*role, series)).collect();
        let run = || {
            prepare(
                study.id,
                &files,
                if specs(study.settings).into_iter().any(|setting| setting.key == "trade") { "trade=true" } else { "" },
            )
        };
        let length = specs(study.settings)
            .into_iter()
            .find(|setting| setting.kind == SettingKind::Integer && setting.blank.is_none());
        let sweep = Sweep::new(run()).vary("commission_pct", 0.0, 0.1, 0.1).split("2023-01-01");
        let sweep = match length.map(|setting| (setting.key, setting.default.to_string().parse::<f64>().unwrap())) {
            Some((key, from)) => sweep.vary(&key, from, from + 1.0, 1.0),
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
        let alone = single(
            cross(&closes_of(&closes), &format!("from={from} to={to} trade_from=2021-02-23")),
            &step["settings"],
        );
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
fn with_one_candidate_a_walk_and_a_split_are_the_plain_run() {
    let series = walk(5, 900);
    for (study, key, value, settings) in [
        ("ma-cross", "fast", 20.0, "direction=long commission_pct=0.2"),
        ("ma-cross", "fast", 20.0, "size_mode=units size=300 stop_loss_pct=4 from=2021-06-01"),
        ("portfolio", "band_pct", 5.0, "cash_weight_pct=40 deposit=500 commission_cash=5"),
    ] {
        let plain = run(study, &series, settings);
        let since = |day: &str| {
            let bar = plain.bars.as_ref().unwrap().index_at_wall(crate::series::calendar::at(day));
            ledger(&plain).growth[899] / ledger(&plain).growth[bar]
        };
        let sweep = || Sweep::new(prepare(study, &[("", &series)], settings)).vary(key, value, value, 1.0);
        let walked = json(sweep().walk_forward(5, 40.0));
        let steps = walked["walk_forward"]["steps"].as_array().unwrap();
        let growth: f64 = steps.iter().map(|step| 1.0 + step["net_profit"].as_f64().unwrap()).product();
        assert_close(growth, since(&steps[0]["period"].as_str().unwrap()[..10]), 1e-10);
        let later = &json(sweep().split("2022-09-01"))["runs"][0]["out_of_sample"]["metrics"]["net_profit"];
        assert_close(1.0 + later.as_f64().unwrap(), since("2022-09-01"), 1e-10);
    }
}

#[test]
fn a_walk_has_the_sharpe_and_drawdown_of_its_stitched_equity() {
    let sweep = Sweep::new(cross(&walk(3, 900), "risk_free_pct=0 periods_per_year=100 commission_pct=0.2"));
    let walked = json(sweep.vary("fast", 2.0, 20.0, 3.0).walk_forward(4, 40.0))["walk_forward"].clone();
    // So few bars are not thinned. Where two steps share a close, the later has paid for the change.
    let points = walked["equity"].as_array().unwrap();
    let closes = points.chunk_by(|a, b| a[0] == b[0]);
    let equity: Vec<f64> = closes.map(|same| same[same.len() - 1][1].as_f64().unwrap()).collect();
    let returns: Vec<f64> = equity.windows(2).map(|pair| pair[1] / pair[0] - 1.0).collect();
    let mean = returns.iter().sum::<f64>() / returns.len() as f64;
    let variance = returns.iter().map(|each| (each - mean).powi(2)).sum::<f64>() / (returns.len() - 1) as f64;
    assert_close(walked["sharpe"].as_f64().unwrap(), 10.0 * mean / variance.sqrt(), 1e-9);
    let fall = |bar: usize| equity[bar] / equity[..=bar].iter().copied().fold(0.0, f64::max) - 1.0;
    assert_close(walked["max_drawdown"].as_f64().unwrap(), (0..equity.len()).map(fall).fold(0.0, f64::min), 1e-9);
}

#[test]
fn a_walk_that_is_ruined_has_lost_everything() {
    let closes: Vec<f64> = (0..101).map(|bar| if bar < 55 { 100.0 + f64::from(bar) } else { 20.0 }).collect();
    let signals: Vec<f64> = (0..101).map(|bar| f64::from(bar % 10 > 0)).collect();
    let (prices, signal) = (closes_of(&closes), closes_of(&signals));
    let run = prepare("signal-column", &[("", &prices), ("signal", &signal)], "");
    let sweep = Sweep::new(run).vary("size", 100.0, 500.0, 400.0).metric("net_profit");
    let walked = json(sweep.walk_forward(2, 40.0))["walk_forward"].clone();
    assert_eq!(walked["steps"][0]["settings"]["size"], 500.0);
    assert!(walked["max_drawdown"].as_f64().unwrap() <= -1.0 && walked["sharpe"].is_null(), "{walked}");
}

#[test]
fn a_walk_pays_for_the_change_of_position_between_its_steps() {
    // Prices rise and then fall, so the first step holds no cash and the second 50%. That sale pays 1%.
    let closes: Vec<f64> =
        (0..101).map(|bar| if bar <= 40 { 100.0 + f64::from(bar) } else { 180.0 - f64::from(bar) }).collect();
    let series = closes_of(&closes);
    let settings = "commission_pct=1 rebalance=none";
    let sweep = Sweep::new(prepare("portfolio", &[("", &series)], settings)).vary("cash_weight_pct", 0.0, 50.0, 50.0);
    let steps = json(sweep.metric("net_profit").walk_forward(2, 40.0))["walk_forward"]["steps"].clone();
    assert_eq!([0, 1].map(|step| steps[step]["settings"]["cash_weight_pct"].as_f64().unwrap()), [0.0, 50.0]);
    // The second step starts at 110 and ends at 80, with equal parts of cash and of shares bought at 100.
    let (share, growth) = (110.0 / 210.0, 180.0 / 210.0);
    assert_close(steps[1]["net_profit"].as_f64().unwrap(), (1.0 - 0.01 * (1.0 - share)) * growth - 1.0, 1e-12);
}

#[test]
fn the_best_is_no_run_that_never_trades_or_is_the_wrong_way_round() {
    let sweep = Sweep::new(cross(&walk(1, 600), "slow=20")).vary("fast", 10.0, 30.0, 10.0).metric("max_drawdown");
    let swept = json(sweep);
    assert_eq!(swept["best"], 0);
    let reasons = [0, 1, 2].map(|cell| swept["runs"][cell]["left_out"].as_str());
    assert_eq!(reasons, [None, Some("It never trades."), Some("Its settings are the wrong way round.")]);
    for (study, settings) in [("ma-cross", "fast=100"), ("macd-cross", "fast=30"), ("rsi-reversal", "oversold=80")] {
        assert!(run(study, &walk(1, 600), settings).warnings.iter().any(|warning| warning.contains("is not below")));
    }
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

fn bracket(series: &Series, settings: &str) -> Run {
    let source = "//@version=6
strategy('Bracket', commission_type = strategy.commission.cash_per_contract, commission_value = 0.1, default_qty_value = 900)
length = input.int(10, 'Length', 2, 50, group = 'Entry')
other = input.int(5, 'Length', group = 'Exit')
risk = input.float(2, 'Risk')
strategy.entry('L', strategy.long, stop = ta.highest(high, length))
strategy.exit('X', stop = strategy.position_avg_price - risk * ta.atr(other), profit = 500)";
    with(Run::script(crate::Script::compile("bracket.pine", source).unwrap()), &[("", series)], settings)
}

#[test]
fn a_cell_of_a_script_equals_the_single_run() {
    let series = walk(1, 900);
    for settings in ["", "from=2021-06-01 trade_from=2021-02-01"] {
        let sweep =
            || Sweep::new(bracket(&series, settings)).vary("length", 5.0, 15.0, 10.0).vary("risk", 1.0, 1.5, 0.5);
        let swept = json(sweep().split("2023-01-01"));
        assert_cells_equal_single_runs(&swept, || bracket(&series, ""));
        assert_ne!(swept["runs"][0]["metrics"], swept["runs"][1]["metrics"]);
        assert_ne!(swept["runs"][0]["metrics"], swept["runs"][2]["metrics"]);
        assert!(sweep().run().unwrap().to_string().contains("Best: Entry: Length "));
    }
}

#[test]
fn a_scripts_walk_with_one_candidate_is_the_plain_run() {
    let series = walk(1, 900);
    let walked = json(Sweep::new(bracket(&series, "")).vary("length", 10.0, 10.0, 1.0).walk_forward(4, 40.0));
    let steps = walked["walk_forward"]["steps"].as_array().unwrap();
    let growth: f64 = steps.iter().map(|step| 1.0 + step["net_profit"].as_f64().unwrap()).product();
    let plain = single(bracket(&series, ""), &serde_json::json!({}));
    let equity = |bar: usize| plain["backtest"]["equity"][bar].as_f64().unwrap();
    assert_close(growth, equity(899) / equity(360), 1e-12);
}

fn mixing(settings: &str) -> Run {
    let [a, b, c] = [(1, "A"), (2, "B"), (3, "C")].map(|(seed, name)| named(name, walk(seed, 300)));
    prepare("portfolio", &[("", &a), ("", &b), ("", &c)], settings)
}

fn weights_of(swept: &Value) -> Vec<&str> {
    swept["runs"].as_array().unwrap().iter().map(|run| run["settings"]["weights"].as_str().unwrap_or("")).collect()
}

#[test]
fn a_varied_weight_leaves_the_rest_to_the_others_in_proportion() {
    let swept = |settings| json(Sweep::new(mixing(settings)).vary("weight_2", 0.0, 100.0, 50.0));
    assert_eq!(weights_of(&swept("weights=3,9,1")), ["75,0,25", "37.5,50,12.5", "0,100,0"]);
    assert_eq!(weights_of(&swept("weights=0,1,0")), ["50,0,50", "25,50,25", "0,100,0"]);
    assert_eq!(weights_of(&swept("")), weights_of(&swept("weights=0,1,0")));
    assert_eq!(weights_of(&swept("trend=average trend_length=9 safe_asset=A")), ["0,100", "50,50", "100,0"]);
    let alone = single(mixing("weights=3,4,1"), &serde_json::json!({}));
    assert_eq!(swept("weights=3,9,1")["runs"][1]["metrics"], alone["backtest"]["metrics"]);
}

#[test]
fn two_weights_above_all_are_left_out_of_a_sweep_and_its_walk() {
    let sweep = Sweep::new(mixing("")).vary("weight_1", 20.0, 60.0, 40.0).vary("weight_3", 40.0, 80.0, 40.0);
    let swept = json(sweep.walk_forward(3, 40.0));
    assert_eq!(weights_of(&swept), ["20,40,40", "20,0,80", "60,0,40", ""]);
    assert_eq!(swept["runs"][3]["error"], "These weights add up to 140%, which is more than all.");
    let steps = swept["walk_forward"]["steps"].as_array().unwrap();
    let sum = |step: &Value| ["weight_1", "weight_3"].iter().map(|key| step["settings"][key].as_f64().unwrap()).sum();
    assert!(steps.len() == 3 && steps.iter().map(sum).all(|sum: f64| sum <= 100.0));
}

#[test]
fn a_weight_that_cannot_be_varied_is_refused() {
    for (settings, keys, to, wanted) in [
        ("", &["weight_4"][..], 50.0, "names no asset. They count from 1: A, B and C"),
        ("", &["weight_0"], 50.0, "names no asset"),
        ("", &["weight_1"], 150.0, "from 0 to 100"),
        ("", &["weight_1", "weight_1"], 50.0, "varied twice"),
        ("", &["weight_1", "weight_2", "weight_3"], 50.0, "Vary one weight fewer"),
        ("weighting=risk_parity", &["weight_1"], 50.0, "no effect while “weighting” is risk_parity"),
        ("trend=average safe_asset=b", &["weight_2"], 50.0, "is that of the safe asset, B"),
        ("weights=1,2", &["weight_1"], 50.0, "has 2 numbers for 3 assets"),
    ] {
        let sweep = keys.iter().fold(Sweep::new(mixing(settings)), |sweep, key| sweep.vary(key, 0.0, to, 50.0));
        let error = sweep.run().err().unwrap().to_string();
        assert!(error.contains(wanted), "{error}");
    }
}
