//! Typed cells. `tests/fixtures/workbooks/make.py` shows what its files hold.

use super::containers::workbook_of;
use super::*;
use crate::import::container::percent_cells;
use crate::import::options::Decimal;

const FUNDS: [&[u8]; 3] = [
    include_bytes!("../../../tests/fixtures/workbooks/fund.xlsx"),
    include_bytes!("../../../tests/fixtures/workbooks/fund.xls"),
    include_bytes!("../../../tests/fixtures/workbooks/fund.ods"),
];

fn values(bytes: &[u8], options: &ImportOptions) -> Vec<(String, Vec<f64>)> {
    let all = import(bytes, options).series.unwrap();
    all.into_iter().map(|series| (series.name, series.close.unwrap().to_vec())).collect()
}

/// A sheet with a header, and a time and a value in each row. A value in quotes is text.
fn sheet(rows: impl IntoIterator<Item = (f64, &'static str)>) -> Vec<u8> {
    let text = |cell: &str| format!(r#"<c t="inlineStr"><is><t>{}</t></is></c>"#, cell.trim_matches('"'));
    let row = |(time, value): (f64, &str)| {
        let value = if value.starts_with('"') { text(value) } else { format!("<c><v>{value}</v></c>") };
        format!(r#"<row><c s="1"><v>{time}</v></c>{value}</row>"#)
    };
    workbook_of(&format!("<row>{}{}</row>{}", text("Time"), text("X"), rows.into_iter().map(row).collect::<String>()))
}

#[test]
fn each_kind_of_workbook_reads_as_it_is_shown() {
    let want = [
        ("Close", vec![101.125, 101.375, 101.625, 100.875, 102.125]),
        ("Change", vec![0.1, 0.25, 0.25, -0.74, 1.24]),
        ("Yield", vec![1.53, 1.53, 7.0, 1.61, -0.2]),
        ("Fee", vec![0.5; 5]),
    ];
    for fund in FUNDS {
        for decimal in [None, Some(Decimal::Comma)] {
            let options = ImportOptions { decimal, ..ImportOptions::default() };
            assert_eq!(values(fund, &options), want.clone().map(|(name, values)| (name.to_owned(), values)));
        }
        assert_eq!(rows(fund)[0], "Close,2024-01-15,,,,101.125");
        assert_mentions(&notes(fund), &["Old: left out, because the sheet is hidden", "beside the table in 3 lines"]);
    }
}

#[test]
fn a_cut_workbook_is_refused() {
    for fund in FUNDS {
        assert_mentions(&error(&fund[..fund.len() / 3]), &["a.csv", "as CSV"]);
    }
}

#[test]
fn true_numbers_settle_the_mark_of_text_among_them() {
    for (number, want) in [("1.229", 1.234), ("1229", 1234.0)] {
        let book = sheet([(45306.0, number), (45307.0, "\"1,234\"")]);
        assert_eq!(values(&book, &ImportOptions::default())[0].1[1], want);
        assert_eq!(notes(book), "");
    }
}

#[test]
fn drifting_serials_are_put_back_and_true_fractions_stay() {
    let times = |step: f64, count: u32| {
        let book = sheet((0..count).map(|row| (45306.0 + f64::from(row) * step, "1")));
        import(book, &ImportOptions::default()).series.unwrap()[0].time.to_vec()
    };
    let start = crate::series::calendar::at("2024-01-15");
    let every = |step: i64, count: i64| (0..count).map(|row| start + row * step).collect::<Vec<_>>();
    assert_eq!(times(0.041_666_66, 3000), every(3_600_000, 3000), "nearly two seconds behind at the end");
    assert_eq!(times(0.999_999_99, 10), every(86_400_000, 10));
    assert_eq!(times(1.000_4 / 86400.0, 50), every(1000, 50));
    assert_eq!(times(0.25 / 86400.0, 50), every(250, 50));
    assert_eq!(times(0.01 / 86400.0, 5), every(10, 5));
}

#[test]
fn only_a_bare_percent_sign_scales() {
    assert!(["0%", "0.00%;[Red]-0.00%", "#,##0.0\\ %"].into_iter().all(percent_cells::scales));
    assert!(!["0.0\"%\"", "0\\%", "0.0_%", "[$%-409]0", "General"].into_iter().any(percent_cells::scales));
}
