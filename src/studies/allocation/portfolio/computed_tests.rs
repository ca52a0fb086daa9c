//! Targets that are computed, and money in and out.

use super::tests::{pair, portfolio};
use crate::series::Series;
use crate::studies::tests::first_bars;
use crate::testing::*;

const WEIGHTINGS: [&str; 6] = ["fixed", "inverse_volatility", "risk_parity", "min_variance", "max_sharpe", "hrp"];

fn refused(assets: &[Series], settings: &str) -> String {
    refusal("portfolio", &assets.iter().map(|asset| ("", asset)).collect::<Vec<_>>(), settings)
}

/// The last is listed 60 days after the others.
fn four(days: usize) -> [Series; 4] {
    let late = spaced(named("DD", walk(4, days - 60)), "2021-03-05", "1d");
    [named("AA", walk(1, days)), named("BB", walk(2, days)), named("CC", walk(3, days)), late]
}

#[test]
fn cutting_off_later_bars_changes_nothing_earlier_under_any_weighting() {
    let rules = [
        "rebalance=weekly",
        "top=2 momentum_length=15 delay=2 band_pct=3 expense_pct=1 withdrawal_pct=4",
        "rebalance=monthly trend=average trend_length=10 safe_asset=BB target_volatility_pct=9 max_leverage=2",
        "rebalance=weekly start_assets=when_listed",
    ];
    for (weighting, rule) in WEIGHTINGS.into_iter().flat_map(|weighting| rules.map(|rule| (weighting, rule))) {
        let settings = format!("weighting={weighting} lookback=20 {rule}");
        let full = portfolio(&four(260), &settings);
        assert!(!events(&full, "rebalance").is_empty(), "{settings}");
        for cut in [portfolio(&four(171), &settings), portfolio(&four(260), &format!("{settings} to=2021-08-02"))] {
            let len = cut.bars.as_ref().unwrap().len();
            assert!(first_bars(&cut, len) == first_bars(&full, len), "{settings}");
        }
    }
}

#[test]
fn rotation_says_who_came_and_went_and_waits_for_its_delay() {
    let assets = pair(&[10.0, 11.0, 11.0, 11.0, 11.0], &[10.0, 10.0, 12.0, 15.0, 15.0]);
    let report = portfolio(&assets, "top=1 momentum_length=1 rebalance=daily delay=1 capital=1100");
    assert_all_close(plot(&report, "target_2"), &[NAN, 0.0, 1.0, 1.0, 0.0]);
    assert_eq!(fills(&report), [(2, 100.0, 11.0), (3, -100.0, 11.0), (3, 1100.0 / 15.0, 15.0)]);
    assert_eq!(
        report.events[0].detail,
        "The daily rebalance, decided on 2021-01-06. BB entered the top 1 by momentum. AA left the top 1. AA −1,100.00, BB +1,100.00"
    );
}

#[test]
fn a_failed_trend_goes_to_the_safe_asset() {
    let assets = pair(&[10.0, 12.0, 11.0, 11.0, 13.0], &[5.0; 5]);
    let report = portfolio(&assets, "trend=average trend_length=2 safe_asset=bb rebalance=daily cash_weight_pct=-50");
    assert_all_close(plot(&report, "target_1"), &[NAN, 1.5, 0.0, 0.0, 1.5]);
    assert_all_close(plot(&report, "target_2"), &[NAN, 0.0, 1.5, 1.5, 0.0]);
    assert!(report.events[0].detail.contains("AA did not close above the 2-bar average, so that weight is in BB."));
    // BB stands still, so on the next day there is an event, but no mark.
    assert_eq!(report.events[1].detail, "The daily rebalance. There was nothing to trade.");
    assert!(report.event_kinds[report.events[1].kind].glyph.is_none());
    assert!(report.events[2].detail.contains("AA closed above the 2-bar average again."));
}

#[test]
fn a_volatility_target_scales_up_to_the_most_leverage() {
    // Returns of +10% and −10% have a deviation of √0.02, which is 20% over two bars a year.
    let settings = "lookback=2 periods_per_year=2 max_leverage=1.5 target_volatility_pct";
    for (target, weight) in [(5, 0.25), (50, 1.5)] {
        let report = portfolio(&[closes_of(&[100.0, 110.0, 99.0, 99.0])], &format!("{settings}={target}"));
        assert_close(plot(&report, "target_1")[2], weight, 1e-12);
    }
}

#[test]
fn a_late_asset_joins_on_any_timeframe_and_may_come_after_the_end() {
    let assets = four(260);
    let late_first = [assets[3].clone(), assets[0].clone()];
    let settings = "start_assets=when_listed rebalance=monthly";
    let report = portfolio(&late_first, settings);
    // The first of April is bar 87.
    assert_eq!(plot(&report, "target_1")[86..88], [0.0, 0.5]);
    assert!(plot(&report, "price_1")[59].is_nan() && plot(&report, "price_1")[60] == 100.0);
    assert_eq!(report.backtest.unwrap().benchmark_name, "AA");
    assert_eq!(plot(&portfolio(&late_first, &format!("{settings} timeframe=1mo")), "target_1")[..3], [0.0, 0.0, 0.5]);
    for (timeframe, bars) in [("1d", 43), ("1w", 7)] {
        let early = portfolio(
            &[assets[0].clone(), assets[3].clone()],
            &format!("{settings} to=2021-02-15 timeframe={timeframe}"),
        );
        assert_eq!(plot(&early, "target_1"), vec![1.0; bars]);
    }
}

#[test]
fn an_expense_shrinks_everything_and_shows_in_the_months_of_long_bars() {
    let (prices, daily) = (walk(1, 400), 1.0 - 0.1 / 365.25);
    let plain = portfolio(std::slice::from_ref(&prices), "rebalance=none cash_weight_pct=30");
    let charged = portfolio(std::slice::from_ref(&prices), "rebalance=none cash_weight_pct=30 expense_pct=10");
    assert_close(ledger(&charged).equity[399], ledger(&plain).equity[399] * f64::powi(daily, 399), 1e-12);
    assert_close(ledger(&charged).last_positions()[0], ledger(&charged).open_trades[0].quantity, 1e-12);
    // A quarter's charge falls at its close, so its first two months are the asset's own.
    let test = portfolio(&[prices], "rebalance=none expense_pct=10 timeframe=3mo").backtest.unwrap();
    let track = test.track();
    assert_close(track.months()[6].value, track.benchmark().unwrap().months()[6].value, 1e-12);
}

#[test]
fn withdrawals_follow_the_equity_and_deposits_the_prices() {
    let yearly = |values: &[f64]| spaced(closes_of(values), "2021-01-01", "1y");
    let (prices, cpi) = (yearly(&[1.0, 2.0, 2.0]), yearly(&[100.0, 150.0, 200.0]));
    let settings = "capital=1000 deposit_period=yearly deposit=100 deposit_indexed=true withdrawal_pct=10";
    let report = try_run("portfolio", &[("", &prices), ("cpi", &cpi)], settings).unwrap();
    assert_all_close(&ledger(&report).equity, &[1000.0, 2000.0 + 150.0 - 200.0, 1950.0 + 200.0 - 195.0]);
    assert_close(value(&report, "real_cagr"), 0.0, 1e-12);
    assert!(refused(&[prices], settings).starts_with("“cpi” is needed"));
}

#[test]
fn each_asset_has_its_figures_and_its_share_of_the_risk() {
    // BB's returns are minus half of AA's, so at equal weights the shares are 2 and −1.
    let report = portfolio(&pair(&[100.0, 120.0, 96.0], &[100.0, 90.0, 99.0]), "");
    let values = ["correlation_1_2", "risk_share_1", "risk_share_2", "return_2", "max_drawdown_1", "last_target_1"];
    assert_all_close(&values.map(|key| value(&report, key)), &[-1.0, 2.0, -1.0, -0.01, -0.2, 0.5]);
}

#[test]
fn weights_that_cannot_be_worked_out_name_the_asset_and_the_day() {
    let [a, b, c, _] = four(100);
    let (twin, still) = (named("TWIN", walk(1, 100)), named("STILL", closes_of(&[3.0; 100])));
    for weighting in &WEIGHTINGS[1..] {
        let said = refused(&[a.clone(), still.clone()], &format!("weighting={weighting} lookback=10"));
        assert!(said.starts_with("STILL does not vary over the 10 returns up to the decision on 2021-01-14"), "{said}");
    }
    let (three, twins) = ([a.clone(), b, c], [a.clone(), twin]);
    let cases = [
        (refused(&twins, "weighting=max_sharpe lookback=10"), "TWIN moves exactly as another asset"),
        (refused(&three, "weighting=min_variance lookback=3"), "make “lookback” longer"),
        (refused(&three, "weighting=hrp"), "“lookback” is too long: it needs 254 bars, and the assets have 100 bars"),
        (refused(&three, "weighting=min_variance lookback=9 max_weight_pct=33"), "Make it at least 33.34%"),
        (refused(&three, "trend=average trend_length=5 safe_asset=ZZ"), "must be AA, BB or CC"),
        (refused(&vec![a; 51], "weighting=risk_parity"), "at most 50 assets"),
    ];
    for (message, part) in cases {
        assert!(message.contains(part), "{message}");
    }
    for weighting in ["inverse_volatility", "risk_parity", "hrp"] {
        assert_close(
            plot(&portfolio(&twins, &format!("weighting={weighting} lookback=10")), "target_2")[99],
            0.5,
            1e-12,
        );
    }
}

#[test]
fn marking_the_bars_between_trades_at_once_changes_nothing() {
    let rules = [
        "rebalance=monthly weighting=risk_parity lookback=20 delay=2 commission_pct=0.1",
        "rebalance=weekly start_assets=when_listed top=2 momentum_length=15",
        "rebalance=none",
        "rebalance=quarterly trade_from=2021-03-10 from=2021-05-12",
    ];
    for rule in rules {
        // Interest on a debt has it go bar by bar, and it never has one.
        let [quick, plain] = ["", "borrow_pct=5"].map(|rate| {
            let report = portfolio(&four(260), &format!("cash_weight_pct=5 {rule} {rate}"));
            let plots: Vec<String> =
                report.plots().map(|(key, _, values)| format!("{key} {:?}", &values[..])).collect();
            (plots, fills(&report), ledger(&report).bars_invested)
        });
        assert!(quick == plain && !quick.1.is_empty(), "{rule}");
    }
}
