use crate::report::Report;
use crate::series::Series;
use crate::testing::*;

const ID: &str = "monte-carlo";

/// Month-ends that are these factors apart.
fn history(factors: &[f64]) -> Series {
    let later = factors.iter().scan(1.0, |close, factor| {
        *close *= factor;
        Some(*close)
    });
    spaced(closes_of(&Vec::from_iter([1.0].into_iter().chain(later))), "2000-01-01", "1mo")
}

fn values<const N: usize>(report: &Report, keys: [&str; N]) -> [f64; N] {
    keys.map(|key| value(report, key))
}

#[test]
fn steady_returns_give_an_annuity_in_constant_money() {
    let files = [("", &history(&[1.01; 5])), ("cpi", &history(&[1.004; 5]))];
    let report = try_run(ID, &files, "years=10 deposit=250 paths=20").unwrap();
    let by: f64 = 1.01 / 1.004;
    let end = 100_000.0 * by.powi(120) + 250.0 * by * (by.powi(120) - 1.0) / (by - 1.0);
    let got = values(&report, ["final_5", "final_95", "final_mean", "success", "max_drawdown_5"]);
    assert_all_close(&got, &[end, end, end, 1.0, 0.0]);
}

#[test]
fn a_path_runs_out_only_when_it_cannot_pay() {
    let spend = |capital: u32| run(ID, &history(&[1.0]), &format!("years=1 deposit=-100 capital={capital} paths=3"));
    let ends = [1250, 1200, 1199].map(|capital| values(&spend(capital), ["final_50", "success"]));
    assert_eq!(ends, [[50.0, 1.0], [0.0, 1.0], [0.0, 0.0]]);
    assert!(spend(1199).answer.unwrap().starts_with("The money lasted 1 year in none of 3 paths"));
}

#[test]
fn a_block_wraps_around_and_starts_in_any_month_alike() {
    // Of 120, the first withdrawal leaves 110. Only if the doubling comes first is there anything to spare, and only
    // if the halving comes last is there enough.
    let mut factors = [1.0; 12];
    (factors[0], factors[11]) = (2.0, 0.5);
    let report = run(ID, &history(&factors), "years=1 capital=120 deposit=-10 paths=6000");
    assert_close(value(&report, "success"), 1.0 / 12.0, 0.012);
    let got = values(&report, ["final_75", "final_95", "max_drawdown_50", "max_drawdown_5"]);
    assert_eq!(got, [0.0, (220.0 - 110.0) * 0.5, -0.5, -0.5]);
}

#[test]
fn single_months_are_drawn_independently() {
    // Of twelve fair tosses, 1.9% have at most 2 heads and 7.3% at most 3; 19% have at most 4 and 39% at most 5.
    let report = run(ID, &history(&[2.0, 0.5]), "years=1 capital=1 block=1 paths=5000");
    let got = values(&report, ["final_5", "final_25", "final_50", "final_75", "final_95"]);
    assert_eq!(got, [3, 5, 6, 7, 9].map(|heads| 2f64.powi(2 * heads - 12)));
}

/// From a separate program, month by month. These may never change.
#[test]
fn a_seed_gives_the_same_paths_for_good() {
    let closes = [100.0, 104.0, 97.0, 109.0, 113.0, 90.0, 84.0, 99.0, 107.0];
    let prices = spaced(closes_of(&closes), "2000-01-01", "1mo");
    let keys = ["final_25", "final_50", "final_95", "success", "max_drawdown_50", "max_drawdown_5"];
    let drawn = |settings: &str| values(&run(ID, &prices, &format!("deposit=-700 paths=101 {settings}")), keys);
    assert_eq!(
        drawn("years=13 block=5"),
        [
            24573.31154681718,
            103664.53278588272,
            1067095.6767062333,
            0.900990099009901,
            -0.5380521256374806,
            -0.7105914328417403
        ]
    );
    assert_eq!(
        drawn("years=3 block=14 seed=7"),
        [84450.7844659624, 94879.50976753116, 170748.58291895833, 1.0, -0.2769106999195494, -0.4474117002114496]
    );
}

#[test]
fn more_years_go_on_from_the_same_paths() {
    let prices = walk(1, 900);
    let [short, long] = [5, 20].map(|years| run(ID, &prices, &format!("years={years} block=7 paths=50")));
    let median = &long.curves[0].traces[2].points;
    assert_eq!(median[5], [5.0, value(&short, "final_50")]);
}

#[test]
fn limits_and_empty_plans_are_refused_by_name() {
    let refused = |settings: &str| refusal(ID, &[("", &history(&[1e30]))], settings);
    assert!(refused("paths=100001").starts_with("“paths”") && refused("years=101").starts_with("“years”"));
    assert!(refused("capital=0").contains("nothing is paid in") && refused("paths=2").contains("overflow"));
    assert!(refusal(ID, &[("", &walk(1, 9))], "").contains("one month-end"));
}
