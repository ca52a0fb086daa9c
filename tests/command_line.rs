//! The `evenkeel` command, as a script would use it.

use serde_json::Value;
use std::process::Command;
use tempfile::TempDir;

struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
    folder: TempDir,
}

/// Runs a command beside `prices.csv`, which rises unevenly for 40 days, and `files`.
fn evenkeel(command: &str, files: &[(&str, &str)]) -> Ran {
    let folder = TempDir::new().unwrap();
    let row = |day: u32| format!("2024-{:02}-{:02},{},{}\n", 1 + day / 20, 1 + day % 20, 100 + day + day % 3, day % 2);
    let prices = format!("Date,Close,Signal\n{}", (0..40).map(row).collect::<String>());
    for (name, text) in [("prices.csv", prices.as_str())].iter().chain(files) {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let done =
        Command::new(env!("CARGO_BIN_EXE_evenkeel")).args(command.split(' ')).current_dir(&folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: done.status.code(), out: text(done.stdout), err: text(done.stderr), folder }
}

fn json(command: &str) -> Value {
    let ran = evenkeel(command, &[]);
    serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{}", ran.err))
}

const KELLY: &str = "run bayes-kelly prices.csv --set prior=10 --set evidence=5";

#[test]
fn list_gives_the_declarations() {
    let kelly = &json("list --json")[0];
    assert_eq!((&kelly["id"], &kelly["settings"][0]["default"]), (&"bayes-kelly".into(), &252.into()));
    assert_eq!(kelly["inputs"][0]["key"], "benchmark");
    assert!(evenkeel("list bayes-kelly", &[]).out.contains("kelly_fraction"));
}

#[test]
fn json_candles_are_data_and_no_workspace() {
    let candles: Vec<String> = (0..9).map(|day| format!("[{},5,7,4,6,90]", 1_705_276_800 + day * 86_400)).collect();
    let candles = format!("[{}]", candles.join(","));
    let ran = evenkeel("run ma-cross a.json --set fast=2 --set slow=3", &[("a.json", &candles)]);
    assert_eq!((ran.status, ran.err.as_str()), (Some(0), ""));
    let ran = evenkeel("run a.json", &[("a.json", &candles)]);
    assert!(ran.status == Some(2) && ran.err.contains("not an Evenkeel workspace"), "{}", ran.err);
}

#[test]
fn convert_prints_rows_and_notes_apart() {
    let ran = evenkeel("convert a#b.csv#Y", &[("a#b.csv", "Date;X;Y\n31.01.2024;1,5;2\n31.01.2024;1;3\n")]);
    assert_eq!(ran.out, "series,time,open,high,low,close,adj_close,volume\nY,2024-01-31T00:00:00Z,,,,3,,\n");
    assert!(ran.status == Some(0) && ran.err.starts_with("a#b.csv: Kept the later row"), "{}", ran.err);
}

#[test]
fn run_gives_columns_as_long_as_time_and_starts_when_it_can_decide() {
    let result = json(&format!("{KELLY} --json"));
    for column in
        [&result["time"], &result["plots"]["leverage"], &result["backtest"]["equity"], &result["backtest"]["drawdown"]]
    {
        assert_eq!(column.as_array().unwrap().len(), 40);
    }
    assert_eq!(
        (&result["backtest"]["equity"][9], result["backtest"]["equity"][10].as_f64()),
        (&Value::Null, Some(100_000.0))
    );
    assert_eq!(
        (&result["settings"]["prior"], &result["backtest"]["fills"][0]["asset"]),
        (&10.into(), &"prices".into())
    );
}

#[test]
fn from_and_to_are_both_included() {
    let result = json(&format!("{KELLY} --set from=2024-02-02 --set to=2024-02-10 --set interval=1 --json"));
    assert_eq!(result["time"].as_array().unwrap().last().unwrap(), "2024-02-10T00:00:00Z");
    assert_eq!(result["backtest"]["fills"][0]["time"], "2024-02-03T00:00:00Z");
}

#[test]
fn run_prints_a_summary_and_draws() {
    let ran = evenkeel(&format!("{KELLY} --svg out.svg"), &[]);
    assert!(ran.out.contains("Net profit") && ran.out.contains("2024-01-11 to 2024-02-20"), "{}", ran.out);
    let svg = std::fs::read_to_string(ran.folder.path().join("out.svg")).unwrap();
    assert!(
        svg.starts_with(r#"<svg width="1280" height="800""#) && svg.contains("Leverage") && svg.contains("<polyline")
    );
}

#[test]
fn what_the_user_can_fix_is_named_with_status_2() {
    let cases = [
        ("run bayes-kelly prices.csv", "253 bars"),
        ("run bayes-kelly", "needs a file"),
        ("run nothing prices.csv", "“nothing” is not a study"),
        ("run bayes-kelly absent.csv", "absent.csv"),
        ("run bayes-kelly prices.csv#Other", "Close and Signal"),
        ("run bayes-kelly prices.csv prices.csv", "takes one file"),
        ("run bayes-kelly prices.csv --set prior=1.5", "“prior” must be a whole number"),
        ("run bayes-kelly prices.csv --set priors=2", "“priors” is not a setting"),
        ("run bayes-kelly prices.csv --input vix=prices.csv", "“vix” is not an input"),
        ("run moving-average prices.csv --set timeframe=1h", "finer than the 1d bars"),
        ("run moving-average prices.csv --set timezone=Mars", "“timezone” must be"),
        ("run moving-average prices.csv --set to=2000-01-01", "before the first bar"),
        ("run moving-average prices.csv --set kind=vwma", "needs volume"),
        ("run moving-average prices.csv --svg no/such/folder.svg", "folder.svg"),
        ("convert .", "directory"),
    ];
    for (command, message) in cases {
        let ran = evenkeel(command, &[]);
        assert!(ran.status == Some(2) && ran.err.contains(message) && ran.out.is_empty(), "{command}: {}", ran.err);
    }
}

#[test]
fn a_workspace_runs_with_the_data_that_it_carries_or_names() {
    let (carried, csv) = (include_str!("fixtures/v1/workspace.json"), include_str!("fixtures/v1/made-up.csv"));
    let mut named: Value = serde_json::from_str(carried).unwrap();
    named["data"].as_array_mut().unwrap().iter_mut().for_each(|file| file["content"] = Value::Null);
    let named = named.to_string();
    let whole = evenkeel("run w.json", &[("w.json", carried)]);
    assert!(whole.out.contains("+22.91%") && whole.out.contains("RSI 9"), "{}{}", whole.out, whole.err);
    let beside = evenkeel("run w.json", &[("w.json", &named), ("made-up.csv", csv)]);
    assert_eq!((beside.out, beside.err), (whole.out, String::new()));
    let shorter = csv.trim_end().rsplit_once('\n').unwrap().0;
    assert!(
        evenkeel("run w.json", &[("w.json", &named), ("made-up.csv", shorter)]).err.contains("made-up.csv differs")
    );
    let missing = evenkeel("run w.json", &[("w.json", &named)]);
    assert!(missing.status == Some(2) && missing.err.contains("needs this file"));
}

#[test]
fn a_workspace_of_version_2_runs_its_script_library_and_rule() {
    let ran = evenkeel("run w.json", &[("w.json", include_str!("fixtures/v2/workspace.json"))]);
    assert!(["Midline", "My rule", "+16.55%"].iter().all(|part| ran.out.contains(part)), "{}{}", ran.out, ran.err);
}

#[test]
fn check_tells_of_repainting_and_of_an_exported_list() {
    let script = "//@version=6\nstrategy('S')\nplot(last_bar_index, 'End')\nif bar_index == 0\n    strategy.entry('L', strategy.long)\nif bar_index == 2\n    strategy.close('L')";
    let list = "Trade #,Type,Date/Time,Price\n1,Entry long,2024-01-02,102\n1,Exit long,2024-01-04,103\n2,Entry short,2024-01-07,106\n2,Exit short,2024-01-08,108";
    let files = [("s.pine", script), ("list.csv", list)];
    let ran = evenkeel("check s.pine prices.csv --trades list.csv --json", &files);
    let found: Value = serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{}", ran.err));
    assert!(found["repaints"] == true && found["first_repaint"]["when_whole"] == 39);
    assert!(found["trades_exported"] == 2 && found["trades_matched"] == 1);
    assert!(found["first_difference"]["number"] == 2 && found["first_difference"]["kind"] == "only_listed");
    assert!(evenkeel("check ma-cross prices.csv --set fast=2 --set slow=3", &[]).out.contains("does not repaint"));
    let ran = evenkeel("check s.pine prices.csv --trades prices.csv", &files);
    assert!(ran.status == Some(2) && ran.err.contains("not a list of trades"), "{}", ran.err);
}
