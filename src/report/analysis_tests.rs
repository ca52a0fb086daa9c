use super::analysis::{Analysis, factors, spread};
use super::{Backtest, Shape};
use crate::broker::{Moment, Side, Trade};
use crate::testing::*;
use crate::text::Unit;

/// One unit at 100 each, from 1,000: the side, the bars of entry and exit, the profit and the reason.
fn traded(interval: &str) -> Backtest {
    let bars = spaced(walk(1, 80), "2021-01-04", interval);
    let mut backtest = run("ma-cross", &bars, "fast=2 slow=3 capital=1000").backtest.unwrap();
    let trade = |(side, entry_bar, exit_bar, pnl, exit_reason): (_, _, _, f64, _)| Trade {
        asset: 0,
        side,
        quantity: 1.0,
        entry_bar,
        entry_moment: Moment::Open,
        entry_price: 100.0,
        exit_bar,
        exit_moment: Moment::Open,
        exit_price: 100.0 + pnl * Side::sign(side),
        pnl,
        fees: 0.0,
        exit_reason,
        entry_tag: None,
        exit_tag: None,
        run_up: 30.0,
        drawdown: 25.0,
    };
    let trades = [
        (Side::Long, 0, 1, 10.0, "Short"),
        (Side::Short, 1, 4, 20.0, "Take profit"),
        (Side::Long, 7, 9, -5.0, "Stop loss"),
        (Side::Long, 14, 15, 0.0, "Short"),
        (Side::Short, 24, 26, -15.0, "Stop loss"),
    ];
    backtest.ledger.trades = trades.map(trade).to_vec();
    backtest
}

fn rows(analysis: &Analysis, title: &str) -> Vec<String> {
    let tables = analysis.tables.iter().filter(|table| table.title.starts_with(title));
    let written = |row: &Vec<super::Shown>| row.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join(" ");
    tables.flat_map(|table| &table.rows).map(written).collect()
}

#[test]
fn trades_are_grouped_by_side_exit_weekday_and_hour() {
    let daily = Analysis::of(&traded("1d"));
    assert_eq!(rows(&daily, "By side"), ["Long 3 33% +5.00 +1.67% 2.00", "Short 2 50% +5.00 +2.50% 1.33"]);
    assert_eq!(
        rows(&daily, "By kind"),
        ["Reversal 2 50% +10.00 +5.00% –", "Take profit 1 100% +20.00 +20.00% –", "Stop loss 2 0% −20.00 −10.00% 0.00"]
    );
    let starts = |rows: Vec<String>| rows.iter().map(|row| row.split(' ').take(2).collect()).collect::<Vec<String>>();
    assert_eq!(starts(rows(&daily, "By weekday")), ["Monday3", "Tuesday1", "Thursday1"]);
    assert_eq!(starts(rows(&Analysis::of(&traded("1h")), "By hour")), ["00:002", "01:001", "07:001", "14:001"]);
    assert!(rows(&daily, "By hour").is_empty() && rows(&Analysis::of(&traded("1w")), "By weekday").is_empty());
}

#[test]
fn a_trade_that_breaks_even_ends_a_streak() {
    assert_eq!(rows(&Analysis::of(&traded("1d")), "Streaks"), ["Wins 2 +30.00 2.0 0", "Losses 1 −5.00 1.0 1"]);
}

#[test]
fn swings_are_shares_of_the_cost_and_factors_of_the_equity() {
    let mut backtest = traded("1d");
    let analysis = Analysis::of(&backtest);
    assert_all_close(&analysis.returns, &[0.1, 0.2, -0.05, 0.0, -0.15]);
    assert_eq!([analysis.run_ups[0], analysis.drawdowns[0]], [0.3, -0.25]);
    // From 1,030 to 1,010.
    assert_eq!(rows(&analysis, "Drawdown")[0], "As traded −1.94%");
    backtest.ledger.flows = vec![(2, 990.0)];
    assert_all_close(&factors(&backtest.ledger)[..2], &[1.01, 1.01]);
    backtest.ledger.trades[1].pnl = -3000.0;
    assert_all_close(&factors(&backtest.ledger), &[1.01, 0.0]);
}

#[test]
fn shuffles_are_drawn_only_where_the_order_matters() {
    let mut backtest = traded("1d");
    assert_eq!(Analysis::of(&backtest).curves.len(), 3);
    backtest.ledger.trades.truncate(4);
    let analysis = Analysis::of(&backtest);
    assert_eq!(analysis.curves.len(), 2);
    // The one loss is 5 of 1,030.
    assert_eq!(rows(&analysis, "Drawdown")[3..], ["Worst shuffle −0.49%", "Shuffles worse than as traded 0.00%"]);
}

#[test]
fn a_spread_counts_every_value_once_and_keeps_losses_from_gains() {
    let columns = |unit, values: &[f64]| -> Vec<Vec<[f64; 2]>> {
        let traces = spread([""; 3], unit, "", values).traces.into_iter();
        traces.map(|trace| trace.points.into_iter().filter(|point| point[1] > 0.0).collect()).collect()
    };
    let results = columns(Unit::SHARE, &[-0.001, 0.01, 0.02, 0.33, NAN]);
    assert_all_close(results[0].as_flattened(), &[-0.025, 1.0]);
    assert_all_close(results[1].as_flattened(), &[0.025, 2.0, 0.325, 1.0]);
    assert_eq!(columns(Unit::COUNT, &[3.0, 3.0]), [[[3.0, 2.0]]]);
    let many: Vec<f64> = (0..999).map(f64::from).chain([1e9]).collect();
    assert_eq!(columns(Unit::COUNT, &many)[0].iter().map(|point| point[1]).sum::<f64>(), 1000.0);
}

#[test]
fn marks_tell_entries_exits_stops_and_targets_apart() {
    let marks = |settings: &str| {
        let backtest = run("ma-cross", &walk(1, 600), &format!("fast=3 slow=8 {settings}")).backtest.unwrap();
        let counted = backtest.drawings().into_iter().filter_map(|drawing| match drawing.shape {
            Shape::Marks { bars, .. } => Some((drawing.label, bars.len())),
            _ => None,
        });
        (counted.unzip::<_, _, Vec<_>, Vec<_>>(), backtest.ledger)
    };
    assert_eq!(marks("").0.0, ["Buy", "Short"]);
    let ((labels, counts), ledger) = marks("direction=long stop_loss_pct=2 take_profit_pct=3");
    assert_eq!(labels, ["Buy", "Exit", "Stopped", "At target"]);
    let closed = |reason| ledger.trades.iter().filter(|trade| trade.exit_reason == reason).count();
    assert_eq!(counts[1..], ["Exit", "Stop loss", "Take profit"].map(closed));
}
