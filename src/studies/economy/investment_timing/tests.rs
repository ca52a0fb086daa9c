use crate::report::{Cell, Report};
use crate::series::Series;
use crate::series::calendar::at;
use crate::testing::*;

/// A made-up company. Flows are per quarter.
pub const COMPANY: [(&str, f64); 19] = [
    ("TotalAssets", 1000.0),
    ("Current Assets", 300.0),
    ("CashAndCashEquivalents", 50.0),
    ("AccountsReceivable", 80.0),
    ("Inventory", 60.0),
    ("CurrentLiabilities", 200.0),
    ("AccountsPayable", 30.0),
    ("TotalDebt", 250.0),
    ("StockholdersEquity", 400.0),
    ("RetainedEarnings", 150.0),
    ("OrdinarySharesNumber", 90.0),
    ("TotalRevenue", 200.0),
    ("CostOfRevenue", 150.0),
    ("OperatingIncome", 25.0),
    ("InterestExpense", 5.0),
    ("NetIncome", 15.0),
    ("DepreciationAndAmortization", 5.0),
    ("OperatingCashFlow", 18.0),
    ("CapitalExpenditure", -8.0),
];

/// At a flat price of 10, with the last quarter's figures changed by `changes`.
fn timing(changes: &[(&str, f64)], more: &[(&str, &Series)], settings: &str) -> Report {
    let ends = ["2020-09-30", "2020-12-31", "2021-03-31", "2021-06-30", "2021-09-30", "2021-12-31"];
    let item = |name: &str| {
        let usual = COMPANY.iter().find(|item| item.0 == name).map_or(0.0, |item| item.1);
        let last = changes.iter().find(|item| item.0 == name).map_or(usual, |item| item.1);
        Series::of_values(
            name,
            "statements.csv",
            ends.iter().map(|end| at(end)).collect(),
            vec![usual, usual, usual, usual, usual, last].into(),
        )
    };
    let names: std::collections::BTreeSet<&str> = COMPANY.iter().chain(changes).map(|item| item.0).collect();
    let (prices, items): (_, Vec<Series>) = (closes_of(&[10.0; 500]), names.into_iter().map(item).collect());
    let files: Vec<_> = [("", &prices)]
        .into_iter()
        .chain(items.iter().map(|item| ("fundamentals", item)))
        .chain(more.iter().copied())
        .collect();
    try_run("investment-timing", &files, settings).unwrap()
}

fn text(report: &Report, key: &str) -> Cell {
    report.figures.iter().find(|figure| figure.key == key).unwrap().cell.clone()
}

#[test]
fn ratios_by_arithmetic() {
    let report = timing(&[], &[], "");
    let expected = [
        ("altman_z", 1.2 * 0.1 + 1.4 * 0.15 + 3.3 * 0.1 + 0.6 * 900.0 / 600.0 + 0.8),
        ("quick_ratio", 1.2),
        ("interest_coverage", 5.0),
        ("return_on_equity", 0.15),
        ("free_cash_flow_margin", 0.05),
        ("cash_cycle", 36.5 + 18.25),
        ("price_to_earnings", 15.0),
        ("ev_to_ebitda", 1100.0 / 120.0),
    ];
    for (key, want) in expected {
        assert_close(plot(&report, key)[499], want, 1e-12);
    }
}

#[test]
fn the_years_last_statements_take_ninety_days_and_others_sixty() {
    let first_known = |settings| {
        let report = timing(&[("Inventory", 0.0)], &[], settings);
        report
            .bars
            .as_ref()
            .unwrap()
            .label(plot(&report, "quick_ratio").iter().position(|&ratio| ratio == 1.5).unwrap())
    };
    assert_eq!([first_known(""), first_known("fiscal_year_end=9")], ["2022-03-31", "2022-03-01"]);
}

#[test]
fn each_veto_needs_both_its_conditions() {
    let veto = |changes: &[(&str, f64)]| text(&timing(changes, &[], ""), "veto");
    let cases = [
        ("Bankruptcy risk", [("RetainedEarnings", -300.0), ("CurrentLiabilities", 310.0)]),
        ("Liquidity crisis", [("Inventory", 250.0), ("CashAndCashEquivalents", 10.0)]),
        ("Excessive leverage", [("StockholdersEquity", 50.0), ("InterestExpense", 50.0)]),
    ];
    for (label, both) in cases {
        assert_eq!([veto(&both), veto(&both[..1]), veto(&both[1..])], [label, "None", "None"].map(Cell::text));
    }
}

#[test]
fn the_sector_comes_from_the_ratios_unless_it_is_given() {
    let cases: [(&[(&str, f64)], &str); 6] = [
        (&[], "General"),
        (&[("InterestIncome", 200.0)], "Financial"),
        (&[("ResearchAndDevelopment", 50.0), ("CostOfRevenue", 0.0)], "Technology"),
        (&[("CashDividendsPaid", -60.0), ("TotalDebt", 500.0)], "Reit"),
        (&[("CashDividendsPaid", -30.0), ("NetPPE", 700.0)], "Utility"),
        (&[("InvestmentsAndAdvances", 400.0)], "Holding"),
    ];
    for (changes, sector) in cases {
        assert_eq!(text(&timing(changes, &[], ""), "sector"), Cell::text(sector));
    }
    assert_close(
        value(&timing(&[], &[], "sector=technology"), "score") - value(&timing(&[], &[], ""), "score"),
        5.0,
        1e-12,
    );
}

#[test]
fn thresholds_in_each_mode() {
    // A flat price is not above its means, so with an inverted curve this is a recession, with two signs of stress.
    let (vix, curve) = (closes_of(&[36.0; 500]), closes_of(&[-1.0; 500]));
    let cases = [
        ("threshold_mode=static", 75.0),
        ("threshold_mode=regime", 60.0),
        ("threshold_mode=vix", 57.5),
        ("threshold_mode=vix profile=aggressive", 60.0),
        ("threshold_mode=hybrid profile=conservative", 75.0 - 4.0 - 6.0 - 2.0),
        ("threshold_mode=advanced", 75.0 - 6.0 - 7.0 - 2.0),
        ("threshold_mode=advanced profile=aggressive", 75.0 - 9.0 - 4.5 - 2.0),
    ];
    for (settings, want) in cases {
        let report = timing(&[], &[("vix", &vix), ("yield_curve", &curve)], settings);
        assert_all_close(
            &["strong_threshold", "caution_threshold"].map(|key| plot(&report, key)[499]),
            &[want, want - 15.0],
        );
    }
    let report = run("investment-timing", &walk(1, 300), "threshold_mode=percentile percentile_length=5");
    let mut recent = plot(&report, "score")[295..].to_vec();
    recent.sort_by(f64::total_cmp);
    assert_eq!(plot(&report, "strong_threshold")[299], recent[3]);
    assert!(report.warnings[0].contains("no statements"));
}

#[test]
fn a_company_that_does_research_is_no_holding_company() {
    // A year's revenue is 800.
    let sector = |research| {
        text(&timing(&[("InvestmentsAndAdvances", 400.0), ("ResearchAndDevelopment", research)], &[], ""), "sector")
    };
    assert_eq!([sector(7.0), sector(24.0)], ["Holding", "General"].map(Cell::text));
}

#[test]
fn a_change_of_sector_is_an_event_on_the_day_that_its_statement_counts() {
    let report = timing(&[("InterestIncome", 200.0)], &[], "");
    let [bar] = events(&report, "sector_change")[..] else { panic!() };
    assert_eq!(report.bars.as_ref().unwrap().label(bar), "2022-03-31");
    assert!(report.events.iter().any(|event| event.bar == bar && event.detail == "General to Financial"));
}

#[test]
fn vetoes_follow_the_sector_and_the_profile() {
    let bankrupt = [("RetainedEarnings", -300.0), ("CurrentLiabilities", 310.0)];
    // A quick ratio of 0.4, with cash for 8% of the debt; and 0.6 with 12%.
    let dry = [("Inventory", 220.0), ("CashAndCashEquivalents", 20.0)];
    let nearly_dry = [("Inventory", 180.0), ("CashAndCashEquivalents", 30.0)];
    // Debt of 5 and of 10 times the equity, with interest covered 1.25 times.
    let [indebted, sunk] = [50.0, 25.0].map(|equity| [("StockholdersEquity", equity), ("InterestExpense", 65.0)]);
    for (changes, settings, veto) in [
        (bankrupt, "sector=technology", "Bankruptcy risk"),
        (bankrupt, "sector=utility", "None"),
        (bankrupt, "sector=reit", "None"),
        (bankrupt, "sector=financial", "None"),
        (dry, "", "Liquidity crisis"),
        (dry, "sector=financial", "None"),
        (dry, "sector=utility", "None"),
        (nearly_dry, "", "None"),
        (nearly_dry, "profile=conservative", "Liquidity crisis"),
        (indebted, "", "Excessive leverage"),
        (indebted, "sector=reit", "None"),
        (sunk, "sector=reit", "Excessive leverage"),
        (sunk, "sector=financial", "None"),
    ] {
        assert_eq!(text(&timing(&changes, &[], settings), "veto"), Cell::text(veto), "{changes:?} {settings}");
    }
}

#[test]
fn the_percentiles_can_be_typed() {
    let settings = "threshold_mode=percentile percentile_length=5 strong_percentile=100 caution_percentile=50";
    let report = run("investment-timing", &walk(1, 300), settings);
    let mut recent = plot(&report, "score")[295..].to_vec();
    recent.sort_by(f64::total_cmp);
    assert_eq!(["strong_threshold", "caution_threshold"].map(|key| plot(&report, key)[299]), [recent[4], recent[2]]);
}

#[test]
fn a_ratio_that_worsens_for_four_quarters_running_is_an_early_warning() {
    let report = |current_assets: [f64; 7], settings: &str| {
        let ends = ["2020-12-31", "2021-03-31", "2021-06-30", "2021-09-30", "2021-12-31", "2022-03-31", "2022-06-30"];
        let item = |&(name, usual): &(&str, f64)| {
            let values = if name == "Current Assets" { current_assets } else { [usual; 7] };
            Series::of_values(name, "statements.csv", ends.iter().map(|end| at(end)).collect(), values.to_vec().into())
        };
        let (prices, items) = (closes_of(&[10.0; 620]), COMPANY.each_ref().map(item));
        let files: Vec<_> =
            [("", &prices)].into_iter().chain(items.iter().map(|item| ("fundamentals", item))).collect();
        try_run("investment-timing", &files, settings).unwrap()
    };
    let dates = |report: &Report, name: &str| -> Vec<String> {
        events(report, name).into_iter().map(|bar| report.bars.as_ref().unwrap().label(bar)).collect()
    };
    let falling = [300.0, 310.0, 300.0, 290.0, 280.0, 270.0, 260.0];
    let found = report(falling, "");
    // The fourth fall is in the quarter to March 2022, which counts 60 days later.
    assert_eq!(dates(&found, "worsening_quick_ratio"), ["2022-05-30"]);
    assert_eq!(found.warnings, ["Worse for at least 4 quarters running: Current ratio and Quick ratio."]);
    assert!(dates(&found, "worsening_debt_to_equity").is_empty() && text(&found, "veto") == Cell::text("None"));
    // Z needs a year of earnings, so it has one value fewer than the four falls need.
    let trends = [6, 7, 10].map(|row| found.tables[0].rows[row][6].clone());
    assert_eq!(trends, ["Worse for 3 quarters", "Worse for 5 quarters", "Unchanged"].map(Cell::text));
    assert_eq!(dates(&report(falling, "trend_quarters=3"), "worsening_altman_z"), ["2022-08-29"]);
    assert!(report(falling, "sector=financial").warnings.is_empty());
    assert!(report([300.0, 290.0, 280.0, 270.0, 275.0, 270.0, 260.0], "").warnings.is_empty());
}
