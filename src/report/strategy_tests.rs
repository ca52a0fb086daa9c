//! What is shown of a strategy's trading, against plain arithmetic.

use super::listing::{Listing, ListingKind};
use super::summary::Summary;
use super::{Json, Report, Shape, Stroke, story};
use crate::pine::testing::{script, source};
use crate::series::Series;
use crate::testing::*;
use crate::{Run, Script};
use serde_json::{Value, json};

const NA: f64 = f64::NAN;

fn json_of(report: &Report) -> Value {
    serde_json::to_value(Json { study: "", settings: (), report, others: Vec::new() }).unwrap()["backtest"].take()
}

fn csv(report: &Report, kind: ListingKind) -> Vec<String> {
    let mut bytes = Vec::new();
    Listing::of(report, kind).unwrap().write_csv(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap().lines().map(str::to_owned).collect()
}

/// At 1 an order: long 2 from 100 to 110, long 1 from 110 to 104, short 4 from 104 to 100, short 1 from 100 to 105,
/// and long 3 from 105, which is open at 108.
fn five_trades() -> Report {
    let lines = "strategy('', initial_capital = 1000, commission_type = strategy.commission.cash_per_order, commission_value = 1)
if bar_index == 0
    strategy.order('A', strategy.long, 2, comment = '=first')
if bar_index == 2
    strategy.order('a', strategy.short, 2)
    strategy.order('B', strategy.long, 1)
if bar_index == 3
    strategy.order('b', strategy.short, 1, comment = 'out')
    strategy.order('C', strategy.short, 4)
if bar_index == 4
    strategy.order('c', strategy.long, 4)
    strategy.order('D', strategy.short, 1)
if bar_index == 7
    strategy.order('d', strategy.long, 1)
    strategy.order('E', strategy.long, 3)";
    let mut bars = [99.0, 100.0, 105.0, 110.0, 104.0, 100.0, 100.0, 100.0, 105.0, 108.0].map(|price| [price; 4]);
    bars[2] = [105.0, 115.0, 97.0, 105.0];
    script(&format!("//@version=6\n{lines}"), &ohlc_of(&bars))
}

#[test]
fn the_testers_figures_are_those_of_the_trades() {
    // The closed trades make 18, −8, 14 and −7, in 3, 2, 2 and 4 bars.
    let shares = [18.0 / 200.0, -8.0 / 110.0, 14.0 / 416.0, -7.0 / 100.0];
    let [long, short] = [shares[0] + shares[1], shares[2] + shares[3]];
    let expected: &[(&str, &[f64])] = &[
        ("net_profit", &[16.0, 9.0, 7.0]),
        ("net_profit_share", &[0.016, 0.009, 0.007]),
        ("gross_profit", &[32.0, 18.0, 14.0]),
        ("gross_loss", &[16.0, 9.0, 7.0]),
        ("commission_paid", &[9.0, 5.0, 4.0]),
        ("open_pnl", &[9.0, 9.0, 0.0]),
        ("buy_and_hold", &[80.0]),
        ("buy_and_hold_share", &[0.08]),
        // 2 × 15 less a fee, from the capital.
        ("max_run_up", &[29.0]),
        ("max_run_up_share", &[29.0 / 1029.0]),
        // From 1,018 to 1,010, and the next entry's fee.
        ("max_drawdown", &[9.0]),
        ("max_drawdown_share", &[9.0 / 1018.0]),
        ("max_contracts_held", &[4.0, 3.0, 4.0]),
        ("total_trades", &[4.0, 2.0, 2.0]),
        ("open_trades", &[1.0, 1.0, 0.0]),
        ("winning_trades", &[2.0, 1.0, 1.0]),
        ("losing_trades", &[2.0, 1.0, 1.0]),
        ("percent_profitable", &[0.5; 3]),
        ("average_pnl", &[4.0, 4.5, 3.5]),
        ("average_pnl_share", &[(long + short) / 4.0, long / 2.0, short / 2.0]),
        ("average_win", &[16.0, 18.0, 14.0]),
        ("average_loss", &[7.5, 8.0, 7.0]),
        ("win_to_loss", &[16.0 / 7.5, 2.25, 2.0]),
        ("largest_win", &[18.0, 18.0, 14.0]),
        ("largest_win_share", &[shares[0], shares[0], shares[2]]),
        ("largest_loss", &[8.0, 8.0, 7.0]),
        ("largest_loss_share", &[-shares[1], -shares[1], -shares[3]]),
        ("average_bars", &[2.75, 2.5, 3.0]),
        ("average_bars_won", &[2.5, 3.0, 2.0]),
        ("average_bars_lost", &[3.0, 2.0, 4.0]),
        ("sharpe", &[NA]),
        ("sortino", &[NA]),
        ("profit_factor", &[2.0; 3]),
        ("margin_calls", &[0.0; 3]),
    ];
    let report = five_trades();
    let all = &json_of(&report)["tradingview"];
    assert_eq!(all["all"].as_object().unwrap().len(), expected.len());
    for (key, want) in expected {
        let got = ["all", "long", "short"].into_iter().filter_map(|side| all[side].get(key));
        let got: Vec<f64> = got.map(|value| value.as_f64().unwrap_or(NA)).collect();
        let is_same = |(a, b): (&f64, &f64)| (a - b).abs() < 1e-9 || (a.is_nan() && b.is_nan());
        assert!(got.len() == want.len() && got.iter().zip(*want).all(is_same), "{key}: {got:?}");
    }
    let text = Summary::of(&report).to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(text.contains("TradingView: Performance All Long Short Net profit +16.00 +9.00 +7.00"), "{text}");
    assert!(csv(&report, ListingKind::Metrics).iter().any(|row| row.starts_with("tradingview.short.gross_loss,")));
}

#[test]
fn the_testers_ratios_are_of_realised_months() {
    // Each month's bar has a trade from its open to its close, which make 10%, −5% and 2% of the equity.
    let bars = [[100.0; 4], [200.0; 4], [145.0; 4], [165.9; 4]];
    let time = ["2021-01-04", "2021-01-29", "2021-02-26", "2021-03-31"].map(crate::series::calendar::at);
    let lines = "//@version=6\nstrategy('', initial_capital = 1000, process_orders_on_close = true)
strategy.close_all()\nstrategy.order('L', strategy.long, 1)";
    let report = script(lines, &Series { time: time.to_vec().into(), ..ohlc_of(&bars) });
    let all = &json_of(&report)["tradingview"]["all"];
    let mean = 0.07 / 3.0;
    let (excess, variance) = (mean - 0.02 / 12.0, (0.01 + 0.0025 + 0.0004) / 3.0 - mean * mean);
    assert_close(all["sharpe"].as_f64().unwrap(), excess / f64::sqrt(variance), 1e-9);
    assert_close(all["sortino"].as_f64().unwrap(), excess / ((0.05 + 0.02 / 12.0) / 3f64.sqrt()), 1e-9);
}

#[test]
fn margin_calls_and_refused_orders_are_counted() {
    let lines = "//@version=6\nstrategy('', initial_capital = 1000)
if bar_index < 2\n    strategy.entry('Too much', strategy.long, 50)
if bar_index == 3\n    strategy.entry('S', strategy.short, 9)";
    let report = script(lines, &ohlc_of(&[100.0, 100.0, 100.0, 100.0, 100.0, 110.0].map(|price| [price; 4])));
    let test = json_of(&report);
    assert_eq!(["all", "long", "short"].map(|side| test["tradingview"][side]["margin_calls"].clone()), [1.0, 0.0, 1.0]);
    assert_eq!((&test["refused"][0]["reason"], &test["refused"][0]["count"]), (&json!("funds"), &json!(2)));
    assert!(Summary::of(&report).performance.unwrap().refusals[0].starts_with("2 orders could not be paid for"));
}

#[test]
fn tables_and_stories_name_the_orders() {
    let report = five_trades();
    let (trades, fills) = (csv(&report, ListingKind::Trades), csv(&report, ListingKind::Fills));
    let released = "#,Asset,Side,Quantity,Entry,Entry price,Exit,Exit price,Closed by,Bars,Profit,Return";
    assert_eq!(trades[0], format!("{released},Run-up,Drawdown,Entry id,Entry comment,Exit id,Exit comment"));
    assert!(trades[1].ends_with(",18,0.09,29,-7,A,'=first,a,") && trades[2].ends_with(",B,,b,out"), "{trades:?}");
    assert_eq!(fills[0], "Time,Asset,Order,Quantity,Price,Value,Fee,Position,Id,Comment");
    assert!(fills[4].ends_with(",104,104,1,0,b,out"), "{fills:?}");
    assert!(story(&report, report.bars.as_ref().unwrap().time[4])[1].starts_with("Sell “b” (out): sold 1 "));
    let built_in = run("ma-cross", &walk(1, 300), "");
    assert_eq!(csv(&built_in, ListingKind::Trades)[0], format!("{released},Run-up,Drawdown"));
}

#[test]
fn a_built_in_strategys_exits_are_drawn_unless_they_are_hidden() {
    let (prices, signal) = (closes_of(&[100.0, 100.0, 104.0, 80.0, 80.0]), closes_of(&[1.0, 1.0, 1.0, 0.0, 0.0]));
    let treads = |settings: &str| {
        let settings = format!("stop_loss_pct=10 take_profit_pct=20 {settings}");
        let report = try_run("signal-column", &[("", &prices), ("signal", &signal)], &settings).unwrap();
        let lines = report.backtest.unwrap().drawings().into_iter().filter_map(|drawing| match drawing.shape {
            Shape::Line { values, stroke: Stroke::Treads, .. } => Some(values),
            _ => None,
        });
        lines.collect::<Vec<_>>()
    };
    assert_all_close(&treads("")[0], &[NA, 90.0, 90.0, 90.0, NA]);
    assert_all_close(&treads("")[1], &[NA, 120.0, 120.0, 120.0, NA]);
    assert!(treads("show_exits=false").is_empty());
}

#[test]
fn fills_are_captioned_in_a_picture_where_there_is_room() {
    let captions = |every: usize| {
        let lines = format!(
            "//@version=6\nstrategy('')\nif bar_index % {every} == 1\n    strategy.order('Id', strategy.long, comment = 'a<b')"
        );
        let run = Run::script(Script::compile("test.pine", &source(&lines)).unwrap());
        let flat = Vec::from_iter((0..120).map(|bar| if bar == 0 { 90.0 } else { 100.0 }));
        with(run, &[("", &closes_of(&flat))], "").run().unwrap().svg().matches("a&lt;b").count()
    };
    assert_eq!((captions(30), captions(2)), (4, 0));
}
