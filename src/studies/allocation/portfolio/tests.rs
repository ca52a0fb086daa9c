use crate::report::Report;
use crate::series::Series;
use crate::testing::*;
use proptest::prelude::*;

pub fn portfolio(assets: &[Series], settings: &str) -> Report {
    try_run("portfolio", &assets.iter().map(|asset| ("", asset)).collect::<Vec<_>>(), settings).unwrap()
}

pub fn pair(first: &[f64], second: &[f64]) -> [Series; 2] {
    [named("AA", closes_of(first)), named("BB", closes_of(second))]
}

#[test]
fn a_weight_outside_its_band_brings_all_back_and_says_why() {
    // 600 and 400 become 630 and 400, which is inside, and then 300 and 400, which is not.
    let report = portfolio(
        &pair(&[100.0, 105.0, 50.0], &[10.0; 3]),
        "weights=60/40 capital=1000 band_kind=relative band_pct=10",
    );
    assert_eq!(events(&report, "rebalance"), [2]);
    assert_eq!(report.events[0].detail, "BB reached 57.1%, against a target of 40.0%. BB −120.00, AA +120.00");
    assert_all_close(plot(&report, "weight_1"), &[0.6, 630.0 / 1030.0, 0.6]);
}

#[test]
fn fees_come_out_of_the_sum_invested() {
    // V = 1000 − 0.25 V, and then V = 1200 − 0.25 (800 − 400).
    let report = portfolio(&pair(&[1.0, 2.0], &[1.0, 1.0]), "capital=1000 commission_pct=25 rebalance=daily");
    assert_all_close(&ledger(&report).equity, &[800.0, 1100.0]);
}

#[test]
fn deposits_leave_the_metrics_time_weighted() {
    let yearly = spaced(closes_of(&[100.0, 200.0, 100.0]), "2021-01-01", "1y");
    let report = portfolio(&[yearly], "capital=100 deposit=100 deposit_period=yearly");
    assert_all_close(&ledger(&report).equity, &[100.0, 300.0, 250.0]);
    assert_close(metric(&report, "net_profit"), 0.0, 1e-12);
    // 100 g² + 100 g = 150, in years of 365 days.
    assert_close(
        metric(&report, "money_weighted_return"),
        ((7f64.sqrt() - 1.0) / 2.0).powf(365.25 / 365.0) - 1.0,
        1e-12,
    );
}

#[test]
fn withdrawals_end_the_test_when_the_money_is_gone() {
    let report = portfolio(&[spaced(closes_of(&[1.0; 5]), "2021-01-01", "1mo")], "capital=150 deposit=-100");
    assert_all_close(&ledger(&report).equity, &[150.0, 50.0, 0.0, NAN, NAN]);
    assert!(report.warnings[0].contains("2021-03-01"));
}

#[test]
fn only_the_bars_that_all_assets_have_are_used() {
    let late = spaced(named("BB", closes_of(&[1.0, 2.0, 3.0])), "2021-01-06", "1d");
    let report = portfolio(&[closes_of(&[1.0; 4]), late], "");
    assert!(report.notes[0].contains("2 bars in common, from 2021-01-06 to 2021-01-07"));
}

#[test]
fn the_asset_that_limits_the_period_is_named() {
    let assets = [named("AA", walk(1, 100)), spaced(named("BB", walk(2, 69)), "2021-02-04", "1d")];
    let said = "BB starts on 2021-02-04, which limits the test, even at a weight of 0. Without it, it could start on 2021-01-04.";
    assert_eq!(portfolio(&assets, "weights=1,0").warnings, [said]);
    assert!(portfolio(&assets, "").warnings.is_empty() && portfolio(&assets, "").limits.len() == 1);
    assert!(portfolio(&assets, "from=2021-03-01").limits.is_empty());
}

#[test]
fn cash_has_a_weight_too() {
    let report = portfolio(&pair(&[1.0, 2.0], &[1.0, 1.0]), "weights=60,40 cash_weight_pct=20 rebalance=none");
    assert_all_close(plot(&report, "weight_cash"), &[0.2, 0.2 / 1.48]);
}

#[test]
fn bad_input_is_named() {
    let [a, b] = pair(&[1.0; 40], &[1.0; 40]);
    let (later, weekly) = (spaced(b.clone(), "2030-01-01", "1d"), spaced(b.clone(), "2021-01-04", "1w"));
    let cases = [
        (refusal("portfolio", &[("", &a), ("", &later)], ""), "AA.csv (2021-01-04 to 2021-02-12) and BB.csv (2030"),
        (refusal("portfolio", &[("", &a), ("", &weekly)], ""), "timeframe to 1w"),
        (refusal("portfolio", &[("", &a), ("", &b)], "weights=1,2,3"), "“weights” has 3 numbers for 2 assets"),
        (refusal("portfolio", &[("", &a), ("", &b)], "weights=0,0"), "“weights” sum to zero"),
        (refusal("portfolio", &[("", &a), ("", &b)], "weights=-1,2"), "“weights” must be numbers from 0 up, not “-1”"),
        (refusal("portfolio", &[("", &a), ("benchmark", &later)], ""), "“benchmark” misses the test's period: BB.csv"),
    ];
    for (message, part) in cases {
        assert!(message.contains(part), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_books_balance_and_weights_stay_in_their_bands(
        seed: u32,
        weights in prop::array::uniform3(1..60u32),
        (band, relative) in (1..20u32, any::<bool>()),
        (cash, fee, deposit) in (0..30u32, 0..3u32, -500..2000i32),
    ) {
        let assets = [0, 1, 2].map(|place| walk(u64::from(seed) + place, 250));
        let kind = if relative { "relative" } else { "absolute" };
        let [a, b, c] = weights;
        let settings = format!("weights={a},{b},{c} band_pct={band} band_kind={kind} cash_weight_pct={} commission_pct={fee} commission_cash={fee} slippage_ticks={fee} deposit={deposit} compare=off", cash / 10 * 10);
        let report = portfolio(&assets, &settings);
        let (ledger, mut cash, mut held) = (ledger(&report), 100_000.0, [0.0; 3]);
        for bar in 0..250 {
            cash += ledger.flows.iter().filter(|flow| flow.0 == bar).map(|flow| flow.1).sum::<f64>();
            for fill in ledger.fills.iter().filter(|fill| fill.bar == bar) {
                cash -= fill.quantity * fill.price + fill.fee;
                held[fill.asset] += fill.quantity;
            }
            let holdings = [0, 1, 2].map(|asset| held[asset] * assets[asset].close.as_ref().unwrap()[bar]);
            assert_close(cash + holdings.iter().sum::<f64>(), ledger.equity[bar], 1e-10);
            prop_assert!(cash > -1e-6);
            for (holding, number) in holdings.iter().zip(1..) {
                let [lower, upper] = ["lower", "upper"].map(|edge| plot(&report, &format!("{edge}_{number}"))[bar]);
                prop_assert!((lower - 1e-9..=upper + 1e-9).contains(&(holding / ledger.equity[bar])));
            }
        }
    }
}
