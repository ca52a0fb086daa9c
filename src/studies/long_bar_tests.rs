//! A longer timeframe changes what a strategy sees, and not what holding something earns or when.

use crate::report::{Report, monthly};
use crate::series::calendar::{self, DAY, at};
use crate::series::{Interval, Series};
use crate::testing::*;
use proptest::prelude::*;

fn hold(assets: &[&Series], settings: &str) -> Report {
    let files: Vec<_> = assets.iter().map(|&asset| ("", asset)).collect();
    try_run("portfolio", &files, &format!("rebalance=none compare=off {settings}")).unwrap()
}

/// The strategy's and the benchmark's.
fn returns(report: &Report, period: Interval) -> Vec<f64> {
    let rows = monthly::table(&report.backtest.as_ref().unwrap().track(), period);
    rows.iter().flat_map(|(row, _)| [row.strategy, row.benchmark.unwrap()]).collect()
}

fn closes(report: &Report) -> [String; 2] {
    report.backtest.as_ref().unwrap().closes()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn holding_earns_the_same_between_the_same_closes_on_every_timeframe(
        seed: u32,
        lengths in prop::array::uniform2(600..900usize),
        (cut, cash) in (800..1400i64, 0..3u32),
    ) {
        // One market shuts at weekends, the other does not, and their files end on different days.
        let (stock, coin) = (named("AA", weekdays(walk(seed.into(), lengths[0]))), named("BB", walk(7, lengths[1])));
        let benchmark = walk(9, 1400);
        let to = calendar::iso_date(at("2021-01-04") + cut * DAY);
        for assets in [&[&stock][..], &[&stock, &coin]] {
            let files: Vec<_> = assets.iter().map(|&asset| ("", asset)).chain([("benchmark", &benchmark)]).collect();
            let on = |settings: String| {
                let fixed = format!("rebalance=none compare=off cash_weight_pct={} cash_pct=5 to={to}", cash * 25);
                try_run("portfolio", &files, &format!("{fixed} {settings}")).unwrap()
            };
            for timeframe in ["3d", "1w", "2w", "1mo", "3mo", "1y"] {
                let long = on(format!("timeframe={timeframe}"));
                let daily = on(format!("from={}", closes(&long)[0]));
                prop_assert_eq!(closes(&long), closes(&daily));
                for key in ["net_profit", "cagr", "sharpe_monthly", "information_monthly", "gain_to_pain"] {
                    assert_close(metric(&long, key), metric(&daily, key), 1e-9);
                }
                for period in [Interval::MONTHLY, Interval::YEARLY] {
                    let (got, want) = (returns(&long, period), returns(&daily, period));
                    prop_assert_eq!(got.len(), want.len());
                    got.iter().zip(want).for_each(|(&got, want)| assert_close(got, want, 1e-9));
                }
            }
        }
    }
}

#[test]
fn a_month_that_ends_inside_a_bar_counts_the_fills_before_it_only() {
    // The week of March the 29th has the month's end on its Wednesday. It is bought at that week's open, at 100.
    let march = |week: [f64; 5]| {
        let prices: Vec<f64> = [[100.0; 5], week].concat();
        let series = Series {
            time: (0..10).map(|day| at("2021-03-22") + (day + day / 5 * 2) * DAY).collect(),
            ..closes_of(&prices)
        };
        let signal = Series { time: series.time.clone(), ..closes_of(&[1.0; 10]) };
        let report =
            try_run("signal-column", &[("", &series), ("signal", &signal)], "timeframe=1w stop_loss_pct=5").unwrap();
        let months = returns(&report, Interval::MONTHLY);
        [months[0], months[2]]
    };
    assert_all_close(&march([100.0, 101.0, 102.0, 90.0, 91.0]), &[0.02, 95.0 / 102.0 - 1.0]);
    assert_all_close(&march([100.0, 90.0, 102.0, 101.0, 103.0]), &[-0.05, 0.0]);
}

#[test]
fn a_file_of_long_bars_says_what_it_cannot_tell_of_months() {
    let weekly = hold(&[&spaced(walk(1, 60), "2021-01-04", "1w")], "");
    assert!(weekly.warnings[0].contains("approximate") && metric(&weekly, "sharpe_monthly").is_finite());
    let quarterly = hold(&[&spaced(walk(1, 12), "2021-01-01", "3mo")], "");
    assert!(returns(&quarterly, Interval::MONTHLY).is_empty() && metric(&quarterly, "sharpe_monthly").is_nan());
    assert_eq!(returns(&quarterly, Interval::YEARLY).len(), 6);
    assert!(hold(&[&walk(1, 400)], "timeframe=1w").warnings.is_empty());
}

#[test]
fn an_input_is_not_read_past_the_end_of_the_data() {
    let days: Vec<f64> = (1..=90).map(f64::from).collect();
    let last = |chart: usize, settings: &str| {
        let files = [("", &walk(1, chart)), ("source", &closes_of(&days))];
        let report = try_run("moving-average", &files, &format!("length=1 timeframe=1mo {settings}")).unwrap();
        plot(&report, "average").to_vec()
    };
    // January the 31st is the 28th day, and February the 14th the 42nd.
    assert_eq!(last(90, "to=2021-02-14"), [28.0, 42.0]);
    assert_eq!(last(42, ""), [28.0, 42.0]);
}

#[test]
fn a_series_is_its_own_benchmark_in_an_unfinished_month() {
    let series = weekdays(walk(1, 305));
    let months = crate::series::Bars::prepare(
        &series,
        &crate::series::Preparation { timeframe: Some(Interval::MONTHLY), ..Default::default() },
    )
    .unwrap();
    let of_months = Series::of_values("test", "test.csv", months.time, months.close);
    for (chart, settings) in [(&series, "timeframe=1mo"), (&series, "timeframe=1mo to=2021-11-16"), (&of_months, "")] {
        let report = try_run("portfolio", &[("", chart), ("benchmark", &series)], settings).unwrap();
        assert_all_close(&[metric(&report, "beta"), metric(&report, "alpha")], &[1.0, 0.0]);
    }
}

#[test]
fn a_long_bar_pays_every_deposit_that_fell_due() {
    let paid =
        |series: &Series, settings: &str| value(&hold(&[series], &format!("deposit=1 {settings}")), "net_deposits");
    // From the close of 2021 to that of 2023-03-14.
    assert_eq!(paid(&walk(1, 800), "timeframe=1y"), 15.0);
    // 2021 has 52 Mondays.
    assert_eq!(paid(&spaced(walk(1, 13), "2021-01-01", "1mo"), "deposit_period=weekly"), 52.0);
}

#[test]
fn assets_of_days_and_of_months_end_with_the_same_month() {
    let (days, months) = (named("AA", walk(1, 100)), named("BB", spaced(walk(2, 12), "2021-01-01", "1mo")));
    // The days end on April the 13th, so March is the last month that both have whole.
    let report = hold(&[&days, &months], "timeframe=1mo");
    let [first, second] = [days, months].map(|asset| asset.close.unwrap());
    assert_close(metric(&report, "net_profit"), (first[86] / first[27] + second[2] / second[0]) / 2.0 - 1.0, 1e-12);
}
