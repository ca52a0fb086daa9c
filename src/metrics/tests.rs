use super::*;
use crate::series::{Bars, Interval};
use crate::testing::*;
use proptest::prelude::*;

const BASIS: Basis =
    Basis { periods_per_year: 4.0, risk_free: 0.0, omega_threshold: 0.0, max_months: None, days_if_short: false };

fn track<'a>(bars: &'a Bars, basis: &'a Basis) -> Track<'a> {
    Track::new(bars, 0..bars.len(), &bars.close, bars.close[0], basis)
}

fn measure(key: &str, track: &Track) -> Measured {
    Metric::named(key).unwrap().of(track)
}

/// Returns of +10%, −10%, +20% and 0, a month each.
fn four_months() -> Bars {
    let dates = ["2020-12-31", "2021-01-29", "2021-02-26", "2021-03-31", "2021-04-30"];
    Bars::at_times(&dates, &[100.0, 110.0, 99.0, 118.8, 118.8], "UTC")
}

#[test]
fn metrics_of_four_returns_by_hand() {
    let bars = four_months();
    let deviation = (0.05f64 / 3.0).sqrt();
    let expected = [
        ("net_profit", 0.188),
        ("cagr", 1.188f64.powf(365.25 / 120.0) - 1.0),
        ("max_drawdown", -0.1),
        ("annual_return", 0.2),
        ("annual_volatility", 2.0 * deviation),
        ("sharpe", 0.1 / deviation),
        ("sortino", 2.0),
        ("omega", 3.0),
        ("gain_to_pain", 2.0),
        ("skewness", 0.0),
        ("var_95", -0.085),
        ("cvar_95", -0.1),
        ("sharpe_monthly", (0.2 / 3.0) / (0.14f64 / 9.0).sqrt()),
        ("sortino_monthly", (0.2 / 3.0) / (0.01f64 / 3.0).sqrt()),
    ];
    for (key, want) in expected {
        assert_close(measure(key, &track(&bars, &BASIS)).unwrap(), want, 1e-12);
    }
    let newest_two = Basis { max_months: Some(2), ..BASIS };
    assert_close(measure("sharpe_monthly", &track(&bars, &newest_two)).unwrap(), 0.05 / 0.15, 1e-12);
}

#[test]
fn short_data_uses_days_only_when_asked() {
    let bars =
        Bars::at_times(&["2021-01-04", "2021-01-05", "2021-01-06", "2021-01-07"], &[100.0, 110.0, 143.0, 1.0], "UTC");
    assert_eq!(measure("sharpe_monthly", &track(&bars, &BASIS)), Err("No month has finished."));
    let auto = Basis { days_if_short: true, risk_free: 3.65, ..BASIS };
    assert_close(measure("sharpe_monthly", &track(&bars, &auto)).unwrap(), 0.19 / 0.1, 1e-12);
}

#[test]
fn a_drawdown_has_its_peak_trough_and_recovery() {
    let bars = four_months();
    let found = track(&bars, &BASIS).drawdowns();
    assert_eq!(found.iter().map(|d| (d.peak, d.trough, d.recovery)).collect::<Vec<_>>(), [(1, 2, Some(3))]);
}

#[test]
fn one_bar_and_a_flat_curve_give_reasons_rather_than_numbers() {
    for closes in [&[5.0][..], &[5.0; 3]] {
        let bars = Bars::at_times(&["2021-01-04", "2021-01-05", "2021-01-06"][..closes.len()], closes, "UTC");
        let track = track(&bars, &BASIS);
        assert!(METRICS.iter().all(|metric| metric.of(&track).map_or(true, f64::is_finite)));
        assert!(["sharpe", "sortino", "calmar", "omega"].iter().all(|key| measure(key, &track).is_err()));
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn months_compound_to_their_year_and_to_the_net_profit(seed: u64, len in 2..900usize) {
        let bars = random_walk(seed, len);
        let track = track(&bars, &BASIS);
        let compound = |bars: &std::ops::Range<usize>| {
            track.months().iter().filter(|month| bars.contains(&month.bars.start)).map(|month| 1.0 + month.value).product::<f64>() - 1.0
        };
        for year in track.by(Interval::YEARLY) {
            assert_close(compound(&year.bars), year.value, 1e-12);
        }
        assert_close(compound(&(0..len)), measure("net_profit", &track).unwrap(), 1e-12);
    }

    #[test]
    fn a_series_against_itself_has_beta_one_and_no_alpha(seed: u64) {
        let (bars, basis) = (random_walk(seed, 200), Basis { risk_free: 0.02, ..BASIS });
        let mut own = track(&bars, &basis);
        own.benchmark = Some(Box::new(track(&bars, &basis)));
        assert_close(measure("beta", &own).unwrap(), 1.0, 1e-12);
        assert_close(measure("alpha", &own).unwrap(), 0.0, 1e-12);
    }

    #[test]
    fn a_quantile_is_that_of_the_sorted_sample(seed: u64) {
        let values = random_walk(seed, 4001).close;
        let mut sorted = values.to_vec();
        sorted.sort_by(f64::total_cmp);
        prop_assert_eq!(stats::quantile(&values, 0.05), sorted[200]);
    }
}

#[test]
fn the_ulcer_index_and_the_chance_of_a_positive_sharpe_ratio_follow_from_arithmetic() {
    // Returns of +20%, −10%, +20% and −10%: no skew and a kurtosis of 1, so the chance is Φ(S × √3), with S = 0.05 ÷ √0.03.
    let report = run("portfolio", &closes_of(&[100.0, 120.0, 108.0, 129.6, 116.64]), "risk_free_pct=0");
    assert_close(metric(&report, "ulcer_index"), (0.02f64 / 4.0).sqrt(), 1e-12);
    assert_close(metric(&report, "probabilistic_sharpe"), 0.691_462_461_274_013_1, 1e-12);
    // For two tries, Φ⁻¹(½) is 0, and Φ⁻¹(1 − 1 ÷ 2e) is 0.9004526 by Python's NormalDist.
    assert_close(super::luck::best_by_luck(&[0.0, 2f64.sqrt()]), 0.577_215_665 * 0.900_452_6, 1e-7);
}

#[test]
fn a_constant_share_of_the_benchmark_captures_that_share() {
    let months = spaced(closes_of(&[100.0, 120.0, 108.0, 129.6, 116.64]), "2021-01-01", "1mo");
    let report = run("portfolio", &months, "cash_weight_pct=75 rebalance=monthly");
    let figures = ["up_capture", "down_capture", "tracking_error"].map(|key| metric(&report, key));
    assert_all_close(&figures, &[0.25, 0.25, 0.75 * (0.03f64 * 12.0).sqrt()]);
}

#[test]
fn rolling_returns_run_between_month_ends() {
    // It doubles in the first of 37 months, and then stands still.
    let closes: Vec<f64> = (0..38).map(|month| if month == 0 { 1.0 } else { 2.0 }).collect();
    let test = run("portfolio", &spaced(closes_of(&closes), "2021-01-01", "1mo"), "").backtest.unwrap();
    let found = super::rolling_returns(&test.track());
    assert_eq!(found.iter().map(|each| (each.years, each.periods)).collect::<Vec<_>>(), [(1, 26), (3, 2)]);
    let third = 2f64.cbrt() - 1.0;
    assert_all_close(
        &[found[0].best, found[0].median, found[1].best, found[1].median, found[1].worst],
        &[1.0, 0.0, third, third / 2.0, 0.0],
    );
    // From 2021-01-04 to 2022-02-17 there is one year between month-ends.
    let test = run("portfolio", &walk(1, 410), "").backtest.unwrap();
    let (found, closes) = (super::rolling_returns(&test.track()), &test.bars.close);
    assert_eq!((found.len(), found[0].periods), (1, 1));
    assert_close(found[0].best, closes[392] / closes[27] - 1.0, 1e-12);
}
