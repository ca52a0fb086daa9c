//! A script's orders, on bars that are small enough to work by hand.

use crate::broker::{Ledger, Refusal};
use crate::pine::testing::{failure, try_script};
use crate::report::Report;
use crate::testing::{assert_all_close, assert_close, closes_of, ledger, ohlc_of, plot};

const FLAT: [f64; 4] = [100.0; 4];

/// Each of `steps` is run on the bar of its place, and `always` on every bar.
fn run(header: &str, steps: &[&str], always: &str, bars: &[[f64; 4]]) -> Report {
    let step = |(bar, lines): (usize, &&str)| format!("if bar_index == {bar}\n    {}\n", lines.replace("; ", "\n    "));
    let steps: String = steps.iter().enumerate().filter(|step| !step.1.is_empty()).map(step).collect();
    let source = format!("//@version=6\nstrategy('Test'{header})\n{steps}{always}")
        .replace("s.", "strategy.")
        .replace("tradestrategy.", "trades.");
    try_script(&source, &ohlc_of(bars), "tick=0.01").unwrap_or_else(|error| panic!("{error}"))
}

fn listed(ledger: &Ledger) -> Vec<(usize, f64, f64)> {
    ledger.fills.iter().map(|fill| (fill.bar, fill.quantity, (fill.price * 1e6).round() / 1e6)).collect()
}

fn fills(header: &str, steps: &[&str], bars: &[[f64; 4]]) -> Vec<(usize, f64, f64)> {
    listed(ledger(&run(header, steps, "", bars)))
}

#[test]
fn limits_and_stops_fill_at_their_level_or_at_a_gap() {
    let (bars, slips) = ([FLAT, [100.0, 103.0, 98.0, 99.0], [95.0; 4]], ", slippage = 10");
    assert_eq!(fills(slips, &["s.entry('A', true, limit = 98.004)"], &bars), [(1, 1.0, 98.0)]);
    assert_eq!(fills(slips, &["s.entry('A', true, stop = 102.001)"], &bars), [(1, 1.0, 102.11)]);
    assert_eq!(fills(slips, &["s.entry('A', true, limit = 97)"], &bars), [(2, 1.0, 95.0)]);
    assert_eq!(fills(slips, &["s.entry('A', true, stop = 102, limit = 99.5)"], &bars), [(1, 1.0, 99.5)]);
    assert_eq!(fills(slips, &["s.entry('A', true, stop = 102, limit = 105)"], &bars), [(1, 1.0, 102.0)]);
    assert_eq!(
        fills(", backtest_fill_limits_assumption = 5", &["s.entry('A', true, limit = 98.04)"], &bars),
        [(2, 1.0, 95.0)]
    );
}

#[test]
fn an_id_changes_or_cancels_its_order() {
    let bars = [FLAT, FLAT, [100.0, 100.0, 90.0, 90.0]];
    assert_eq!(
        fills("", &["s.entry('A', true, limit = 98)", "s.entry('A', true, 2, limit = 95)"], &bars),
        [(2, 2.0, 95.0)]
    );
    assert_eq!(
        fills("", &["s.order('A', true, limit = 98); s.order('B', true, limit = 97)", "s.cancel('A')"], &bars),
        [(2, 1.0, 97.0)]
    );
    assert_eq!(fills("", &["s.entry('A', true); s.cancel_all()"], &bars), []);
}

#[test]
fn a_priced_entry_reverses_what_was_held_as_it_was_placed() {
    let (bars, short) = ([FLAT, FLAT, [100.0, 100.0, 90.0, 90.0]], "s.entry('S', false, stop = 95)");
    let last = |second: &str| *fills("", &["s.entry('L', true, 3)", second], &bars).last().unwrap();
    assert_eq!(last(short), (2, -4.0, 95.0));
    assert_eq!(last(&format!("{short}; s.close('L')")), (2, -4.0, 95.0));
    assert_eq!(last(&format!("s.close('L'); {short}")), (2, -1.0, 95.0));
    assert_eq!(fills("", &[&format!("s.entry('L', true, 3); {short}")], &bars)[1], (2, -1.0, 95.0));
}

#[test]
fn pyramiding_holds_a_priced_entry_only_as_it_is_placed() {
    let bars = [FLAT, FLAT, [100.0, 100.0, 90.0, 90.0]];
    assert_eq!(fills("", &["s.entry('A', true); s.entry('B', true, limit = 95); s.entry('C', true)"], &bars).len(), 2);
    let report = run("", &["s.entry('A', true)", "s.entry('B', true, limit = 95)"], "", &bars);
    assert_eq!((ledger(&report).fills.len(), ledger(&report).refused[0].why), (1, Refusal::Pyramiding));
    assert!(report.notes.iter().any(|note| note.contains("1 order found the position full")));
    assert_eq!(fills("", &["s.entry('A', true)", "s.close('A'); s.entry('A', true)"], &bars).len(), 3);
}

#[test]
fn at_a_gap_entries_fill_before_other_orders() {
    let orders = "s.order('Guard', false, stop = 99); s.entry('S', false, stop = 95)";
    assert_eq!(
        fills("", &["s.entry('L', true)", orders], &[FLAT, FLAT, [90.0; 4]])[1..],
        [(2, -2.0, 90.0), (2, -1.0, 90.0)]
    );
}

#[test]
fn a_group_cancels_or_reduces() {
    let bars = [FLAT, [100.0, 101.0, 90.0, 90.0]];
    let pair = |way| {
        format!(
            "s.order('A', true, 2, 98, oca_name = 'G', oca_type = s.oca.{way}); s.order('B', true, 5, 95, oca_name = 'G', oca_type = s.oca.{way})"
        )
    };
    assert_eq!(fills("", &[&pair("cancel")], &bars), [(1, 2.0, 98.0)]);
    assert_eq!(fills("", &[&pair("reduce")], &bars), [(1, 2.0, 98.0), (1, 3.0, 95.0)]);
}

#[test]
fn exits_share_an_entry_and_fill_once() {
    let exits =
        "s.exit('Near', 'A', qty_percent = 25, profit = 100, comment_profit = 'Paid')\ns.exit('Far', 'A', loss = 300)";
    let rise = [100.0, 102.0, 99.5, 100.0];
    let report = run("", &["s.entry('A', true, 8)"], exits, &[FLAT, rise, rise, [100.0, 100.0, 90.0, 90.0]]);
    assert_eq!(listed(ledger(&report)), [(1, 8.0, 100.0), (1, -2.0, 101.0), (3, -6.0, 97.0)]);
    assert_eq!(ledger(&report).trades[0].exit_tag.as_ref().unwrap().comment.as_deref(), Some("Paid"));
    assert_all_close(&ledger(&report).stops[0], &[f64::NAN, 97.0, 97.0, 97.0]);
    assert_all_close(&ledger(&report).targets[0], &[f64::NAN, 101.0, f64::NAN, f64::NAN]);
}

#[test]
fn an_exit_without_an_id_covers_later_entries_too() {
    let steps = ["s.entry('A', true)", "s.exit('X', loss = 500)", "s.entry('B', true)"];
    let got = fills(", pyramiding = 2", &steps, &[FLAT, FLAT, FLAT, [102.0, 102.0, 90.0, 90.0]]);
    assert_eq!(got[2..], [(3, -1.0, 97.0), (3, -1.0, 95.0)]);
}

#[test]
fn a_trailing_stop_starts_at_its_level_and_follows_the_path() {
    let bars = [FLAT, [100.0, 101.0, 99.5, 100.0], [100.0, 106.0, 99.0, 100.0]];
    let trail =
        |terms: &str| fills("", &[&format!("s.entry('A', true); s.exit('X', trail_points = 200{terms})")], &bars)[1];
    assert_eq!(trail(", trail_offset = 50"), (2, -1.0, 105.5));
    assert_eq!(trail(""), (2, -1.0, 102.0));
}

#[test]
fn an_exit_closes_the_oldest_trade_or_its_own() {
    let (steps, bars) =
        (["s.entry('A', true)", "s.entry('B', true)", "s.close('B')"], [FLAT, FLAT, [110.0; 4], [120.0; 4]]);
    let entry = |rule| {
        ledger(&run(&format!(", pyramiding = 2, close_entries_rule = '{rule}'"), &steps, "", &bars)).trades[0]
            .entry_price
    };
    assert_eq!([entry("FIFO"), entry("ANY")], [100.0, 110.0]);
}

#[test]
fn orders_can_fill_at_the_close() {
    let bars = [[99.0, 101.0, 98.0, 100.0], [102.0, 104.0, 101.0, 103.0], [105.0; 4]];
    assert_eq!(
        fills(", process_orders_on_close = true", &["s.entry('A', true, limit = 100.5)"], &bars),
        [(0, 1.0, 100.0)]
    );
    assert_eq!(fills("", &["s.entry('A', true)", "s.close_all(immediately = true)"], &bars)[1], (1, -1.0, 103.0));
}

#[test]
fn deciding_again_after_fills_leaves_no_trace_in_the_script() {
    let always = "var runs = 0\nruns += 1\ns.order('A', true)\nplot(runs, 'runs')";
    let report = run(", calc_on_order_fills = true", &[], always, &[FLAT, [100.0, 101.0, 95.0, 96.0]]);
    assert_eq!(listed(ledger(&report)), [(1, 1.0, 100.0), (1, 1.0, 100.0), (1, 1.0, 101.0), (1, 1.0, 95.0)]);
    assert_all_close(plot(&report, "runs"), &[1.0, 2.0]);
}

#[test]
fn sizes_and_fees_follow_the_declaration() {
    let first = |header: &str| {
        let report = run(&format!(", initial_capital = 1000{header}"), &["s.entry('A', true)"], "", &[FLAT, [80.0; 4]]);
        (ledger(&report).fills[0].quantity, ledger(&report).fills[0].fee)
    };
    assert_eq!(first(", default_qty_type = s.cash, default_qty_value = 500, commission_value = 1"), (5.0, 4.0));
    assert_eq!(
        first(", default_qty_value = 3, commission_type = s.commission.cash_per_order, commission_value = 2"),
        (3.0, 2.0)
    );
    let share = ", default_qty_type = s.percent_of_equity, default_qty_value = 50";
    assert_eq!(
        first(&format!("{share}, commission_type = s.commission.cash_per_contract, commission_value = 25")),
        (4.0, 100.0)
    );
    let limit =
        fills(&format!(", initial_capital = 1000{share}"), &["s.entry('A', true, limit = 90)"], &[FLAT, [50.0; 4]]);
    assert_eq!(limit, [(1, 10.0, 50.0)]);
}

#[test]
fn margin_refuses_and_calls() {
    let report = run(", initial_capital = 1000", &["s.entry('A', true, 10)"], "", &[FLAT, [101.0; 4]]);
    assert!(ledger(&report).fills.is_empty() && report.warnings[0].contains("could not be paid for"));
    // At 110 the equity is 920, and the position is worth 880. At 125 they are 800 and 1,000: 1.6 units too many.
    let called = fills(
        ", initial_capital = 1000",
        &["s.entry('A', false, 8)"],
        &[FLAT, [100.0, 110.0, 100.0, 100.0], [100.0, 125.0, 100.0, 100.0]],
    );
    assert_eq!(called[1..], [(2, 6.4, 125.0)]);
}

#[test]
fn limits_on_risk_close_the_position() {
    let (steps, falling) =
        (["s.entry('A', true, 10)", "", "s.entry('A', true, 10)"], [FLAT, [100.0, 100.0, 90.0, 95.0], FLAT, FLAT]);
    let with = |limit: &str, bars: &[[f64; 4]]| listed(ledger(&run("", &steps, &format!("s.risk.{limit}"), bars)));
    assert_eq!(with("max_intraday_loss(80, s.cash)", &falling), [(1, 10.0, 100.0), (1, -10.0, 90.0), (3, 10.0, 100.0)]);
    assert_eq!(with("max_cons_loss_days(1)", &falling), [(1, 10.0, 100.0), (2, -10.0, 100.0)]);
    assert_eq!(with("max_position_size(4)", &falling), [(1, 4.0, 100.0)]);
    assert_eq!(with("allow_entry_in(s.direction.short)", &falling), []);
    let capped = run(
        "",
        &["s.entry('A', true, stop = 101)"],
        "s.risk.max_intraday_filled_orders(1)",
        &[FLAT, [100.0, 103.0, 99.5, 102.0]],
    );
    assert_eq!(listed(ledger(&capped)), [(1, 1.0, 101.0), (1, -1.0, 103.0)]);
    let stopped = run(
        "",
        &["s.entry('A', true, 10)", "s.close('A', qty = 1)", "s.entry('B', true)"],
        "s.risk.max_drawdown(40, s.cash)",
        &[FLAT, FLAT, [95.0; 4], FLAT],
    );
    assert_eq!((ledger(&stopped).halt, ledger(&stopped).fills.len()), (Some((2, "drawdown")), 3));
}

#[test]
fn a_script_reads_its_trades() {
    let bars = [FLAT, [100.0, 104.0, 97.0, 101.0], [102.0, 109.0, 101.0, 107.0]];
    let read = |what: &str| {
        let header =
            ", initial_capital = 1000, commission_type = s.commission.cash_per_contract, commission_value = 0.5";
        plot(
            &run(header, &["s.entry('A', true, 2)", "s.entry('B', false, 3)"], &format!("plot(s.{what}, 'it')"), &bars),
            "it",
        )[2]
    };
    for (what, want) in [
        ("netprofit", 4.0 - 2.0 - 1.5),
        ("grossloss", 1.5),
        ("openprofit", -15.0),
        ("equity", 985.5),
        ("position_avg_price", 102.0),
        ("closedtrades.max_runup(0)", 7.0),
        ("closedtrades.max_drawdown(0)", 7.0),
        ("closedtrades.profit_percent(0)", 1.0),
        ("opentrades.size(0)", -3.0),
        ("opentrades.max_drawdown(0)", 22.5),
        ("max_drawdown", 22.5),
        ("max_contracts_held_all", 3.0),
        ("margin_liquidation_price", 217.75),
    ] {
        assert_close(read(what), want, 1e-9);
    }
    assert!(read("closedtrades.profit(1)").is_nan());
}

#[test]
fn a_script_trades_on_without_equity() {
    let report = run(
        ", initial_capital = 100, margin_long = 0",
        &["s.entry('A', true, 10)", "", "s.close('A')"],
        "",
        &[FLAT, FLAT, [80.0; 4], [120.0; 4]],
    );
    assert_eq!((ledger(&report).ruin, ledger(&report).trades[0].pnl), (Some(2), 200.0));
    assert!(report.backtest.unwrap().track().mean().is_err());
}

#[test]
fn old_versions_have_conditions_and_no_margin() {
    let source = "//@version=3\nstrategy('a', initial_capital = 10)\nstrategy.entry('A', long = true, when = n == 1)\nstrategy.close('A', n == 2)";
    assert_eq!(
        listed(ledger(&try_script(source, &closes_of(&[100.0; 5]), "").unwrap())),
        [(2, 1.0, 100.0), (3, -1.0, 100.0)]
    );
}

#[test]
fn orders_have_limits_and_need_a_strategy() {
    assert!(failure("plot(strategy.equity)").contains("Only a strategy"));
    assert!(failure("strategy('a')\nfor k = 0 to 99999\n    strategy.order(tostring(k), true)").contains("limit on"));
}
