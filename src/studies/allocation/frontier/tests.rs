use crate::report::Report;
use crate::series::Series;
use crate::testing::*;

fn compounded(name: &str, returns: [f64; 4]) -> Series {
    let closes = returns.iter().scan(100.0, |close, change| {
        *close *= 1.0 + change;
        Some(*close)
    });
    named(name, closes_of(&[100.0].into_iter().chain(closes).collect::<Vec<_>>()))
}

/// Uncorrelated, with means of 1% and 4%, and variances of 4⁄3 × 0.01 and × 0.04.
fn two() -> [Series; 2] {
    [compounded("AA", [0.11, -0.09, 0.11, -0.09]), compounded("BB", [0.24, 0.24, -0.16, -0.16])]
}

fn frontier(assets: &[Series], settings: &str) -> crate::error::Result<Report> {
    try_run("frontier", &assets.iter().map(|asset| ("", asset)).collect::<Vec<_>>(), settings)
}

#[test]
fn two_uncorrelated_assets_have_the_textbook_frontier() {
    let report = frontier(&two(), "risk_free_pct=0 periods_per_year=3 weights=1,3").unwrap();
    let keys = [
        "min_variance_weight_1",
        "min_variance_return",
        "min_variance_volatility",
        "max_sharpe_weight_1",
        "max_sharpe",
        "own_return",
    ];
    let expected = [0.8, 0.048, 0.032f64.sqrt(), 0.5, 0.075 / 0.05f64.sqrt(), 0.0975];
    assert_all_close(&keys.map(|key| value(&report, key)), &expected);
    for mix in &report.mixes {
        let second = (mix.mean / 3.0 - 0.01) / 0.03;
        assert_close(mix.volatility, (0.04 * (1.0 - second).powi(2) + 0.16 * second * second).sqrt(), 1e-12);
    }
    assert!(report.mixes.len() > 50 && report.mixes.is_sorted_by(|a, b| a.mean <= b.mean + 1e-12));
    assert_all_close(&report.mixes[report.mixes.len() - 1].weights, &[0.0, 1.0]);
    assert!(report.answer.unwrap().starts_with("In hindsight"));
}

#[test]
fn a_cap_ends_the_curve_and_may_leave_one_point() {
    let last = |settings: &str| frontier(&two(), settings).unwrap().mixes.pop().unwrap().weights;
    assert_all_close(&last("max_weight_pct=70"), &[0.3, 0.7]);
    assert_all_close(&last("max_weight_pct=50"), &[0.5, 0.5]);
}

#[test]
fn another_series_is_marked_by_its_own_returns() {
    let ([a, b], other) = (two(), compounded("Mine", [0.02, 0.0, 0.02, 0.0]));
    let report = try_run("frontier", &[("", &a), ("", &b), ("subject", &other)], "periods_per_year=3").unwrap();
    let marked = report.curves[0].traces.iter().find(|trace| trace.label == "Mine").unwrap();
    assert_all_close(&marked.points[0], &[0.02, 0.03]);
}

#[test]
fn what_has_no_frontier_is_named() {
    let [a, b] = two();
    let said = |assets: &[Series], settings: &str| frontier(assets, settings).map(drop).unwrap_err().to_string();
    let twin = compounded("CC", [0.11, -0.09, 0.11, -0.09]);
    for (message, part) in [
        (said(std::slice::from_ref(&a), ""), "2 to 50 assets, and has 1 asset"),
        (
            said(&[a.clone(), twin], ""),
            "CC moves exactly as another asset, or a mix of others, does from 2021-01-04 to 2021-01-08",
        ),
        (said(&[a.clone(), compounded("DD", [0.01; 4])], ""), "DD does not vary"),
        (said(&[a.clone(), b.clone()], "from=2021-01-07"), "needs 4 bars, and has 2 bars"),
        (said(&[a, b], "max_weight_pct=40"), "too low for 2 assets. Make it at least 50.00%"),
    ] {
        assert!(message.contains(part), "{message}");
    }
}
