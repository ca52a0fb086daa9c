use crate::report::Report;
use crate::series::Series;
use crate::testing::*;
use crate::{Dataset, Run};
use std::io::{Cursor, Write};

const ID: &str = "factors";

/// Made-up returns in percent, with two decimals.
fn percents(seed: u64, len: usize) -> Vec<f64> {
    let mut dice = crate::ta::Dice(seed);
    (0..len).map(|_| (dice.below(801) as f64 - 400.0) / 100.0).collect()
}

fn monthly(name: &str, values: &[f64]) -> Series {
    named(name, spaced(closes_of(values), "2020-01-01", "1mo"))
}

/// Closes whose return in percent at each place but the first is `percent` of it.
fn compounded(len: usize, percent: impl Fn(usize) -> f64) -> Vec<f64> {
    let next = |close: &mut f64, at| {
        *close *= 1.0 + percent(at) / 100.0;
        Some(*close)
    };
    (0..len).scan(100.0, next).collect()
}

/// A zip in Ken French's layout.
fn published(header: &str, rows: &[String], yearly: &str) -> Dataset {
    let text = format!(
        "This file was created using the 202401 CRSP database.\r\nThe 1-month TBill return is from Ibbotson, Inc.\r\n\r\n\
         {header}\r\n{}\r\n\r\n{yearly}Copyright 2024 Kenneth R. French\r\n",
        rows.join("\r\n")
    );
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("F-F_Factors.CSV", zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(text.as_bytes()).unwrap();
    Dataset::read("F-F_Factors_CSV.zip", Cursor::new(zip.finish().unwrap().into_inner()), None).unwrap()
}

fn on(prices: &Series) -> Run {
    prepare(ID, &[("", prices)], "")
}

fn values<const N: usize>(run: Run, keys: [&str; N]) -> [f64; N] {
    let report: Report = run.run().unwrap().main().unwrap().report.clone();
    keys.map(|key| value(&report, key))
}

#[test]
fn monthly_files_bind_by_themselves_and_a_missing_month_is_left_out() {
    let [market, size, momentum] = [1, 2, 3].map(|seed| percents(seed, 36));
    let rate = |at: usize| (at % 3) as f64 / 10.0;
    let month = |at: usize| format!("{}{:02}", 2020 + at / 12, at % 12 + 1);
    let three = || {
        let row = |at| format!("{},{:8.2},{:8.2},{:8.2}", month(at), market[at], size[at], rate(at));
        let yearly = " Annual Factors: January-December \r\n,Mkt-RF,SMB,RF\r\n  2020,   23.66,   13.18,    0.45\r\n  \
                      2021,   23.56,   -3.89,    0.04\r\n\r\n";
        published(",Mkt-RF,SMB,RF", &Vec::from_iter((0..36).map(row)), yearly)
    };
    let row = |at| format!("{},{:8.2}", month(at), if at == 9 { -99.99 } else { momentum[at] });
    let fourth = published(",Mom   ", &Vec::from_iter((0..36).map(row)), "");
    let own = |at: usize| 0.25 + rate(at) + 1.5 * market[at] - 0.5 * size[at] + 0.2 * momentum[at];
    let fund = monthly("Fund", &compounded(36, own));
    let keys = ["alpha", "beta_1", "beta_2", "beta_3", "r_squared", "observations", "t_1"];
    assert_all_close(&values(on(&fund).data(fourth).data(three()), keys), &[0.03, 1.5, -0.5, 0.2, 1.0, 34.0, NAN]);
    // A whole file stands for its factors, without its rate and its years.
    let whole = on(&fund).input("factor", three()).run().unwrap();
    assert_eq!(whole.main().unwrap().report.curves[1].x_names, ["Mkt-RF", "SMB"]);
}

#[test]
fn a_daily_file_has_252_periods_a_year_and_keeps_its_zeros() {
    let market = percents(1, 60);
    let rate = |at: usize| if (20..30).contains(&at) { 0.0 } else { 0.01 };
    let fund = weekdays(closes_of(&compounded(60, |at| 0.02 + rate(at) + 0.8 * market[at])));
    let day = |at: usize| crate::series::calendar::iso_date(fund.time[at]).replace('-', "");
    let rows = Vec::from_iter((0..60).map(|at| format!("{},{:8.2},{:8.3}", day(at), market[at], rate(at))));
    let got = values(on(&fund).data(published(",Mkt-RF,RF", &rows, "")), ["alpha", "beta_1", "observations"]);
    assert_all_close(&got, &[0.0002 * 252.0, 0.8, 59.0]);
}

#[test]
fn days_are_compounded_to_months_and_an_unfinished_one_is_named() {
    // January to April 2021 end on the 28th, 56th, 87th and 117th day.
    let days = walk(1, 125);
    let close = days.close.as_ref().unwrap();
    let twice = [[27, 55], [55, 86], [86, 116]].map(|[from, to]| 200.0 * (close[to] / close[from] - 1.0));
    let factor = spaced(closes_of(&[&[9.0], &twice[..], &[9.0]].concat()), "2021-01-01", "1mo");
    let run = |settings| try_run(ID, &[("", &days), ("factor", &factor)], settings).unwrap();
    let whole = run("to=2021-04-30");
    assert_all_close(&["beta_1", "alpha", "observations"].map(|key| value(&whole, key)), &[0.5, 0.0, 3.0]);
    assert!(whole.warnings.is_empty() && run("").warnings[0].contains("stops on 2021-05-08"));
}

#[test]
fn factors_that_cannot_be_fitted_are_named() {
    let [a, b, c] = [1, 2, 3].map(|seed| percents(seed, 24));
    let fund = monthly("Fund", &compounded(24, |at| a[at] + c[at]));
    let refused = |factors: &[Series], settings: &str| {
        let files = Vec::from_iter([("", &fund)].into_iter().chain(factors.iter().map(|factor| ("factor", factor))));
        refusal(ID, &files, settings)
    };
    let sum = monthly("Sum", &Vec::from_iter((0..24).map(|at| a[at] - 2.0 * c[at] + 1.0)));
    let [a, b, c] = [monthly("A", &a), monthly("B", &b), monthly("C", &c)];
    assert!(refused(&[a.clone(), b.clone(), c, sum], "").contains("Sum, which is collinear with A and C,"));
    assert!(refused(&[a.clone(), monthly("Flat", &[0.1; 24])], "").contains("Flat, which is constant"));
    assert!(refused(&[a.clone(), b], "to=2020-04-30").contains("a return in 3 months, and 4 or more are needed"));
    assert!(refused(&[a.clone(), walk(1, 50)], "").contains("mixes periods"));
    assert!(refused(&[walk(1, 50)], "").contains("1mo bars, which are longer than the 1d returns"));
    assert!(refused(&vec![a; 21], "").contains("at most 20") && refused(&[], "").contains("mba.tuck.dartmouth.edu"));
}

#[test]
fn prices_fractions_and_yearly_rates_are_doubted_and_a_ticker_is_no_factor() {
    let market = percents(1, 24);
    let fund = monthly("Fund", &compounded(24, |at| market[at] + (at % 2) as f64));
    let warned = |role: &str, values: &[f64]| {
        let files = [("", &fund), ("factor", &monthly("M", &percents(2, 24))), (role, &monthly("X", values))];
        try_run(ID, &files, "").unwrap().warnings.concat()
    };
    assert_eq!(warned("factor", &market), "");
    assert!(warned("factor", &compounded(24, |at| market[at])).contains("looks like prices"));
    assert!(warned("factor", &Vec::from_iter(market.iter().map(|percent| percent / 100.0))).contains("fractions"));
    assert!(warned("risk_free", &[4.0; 24]).contains("48% a year"));
    assert!(refusal(ID, &[("", &fund), ("", &monthly("CMA", &[40.0; 24]))], "").contains("no input named like"));
}
