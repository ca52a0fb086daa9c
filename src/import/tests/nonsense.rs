//! Readings that cannot be right are refused, with their likely cause.

use super::*;
use crate::import::options::Role;

type Row = fn(usize) -> String;

fn lines(header: &str, count: usize, row: Row) -> String {
    (0..count).fold(format!("{header}\n"), |text, number| text + &row(number) + "\n")
}

#[test]
fn hundreds_of_series_of_one_row() {
    let snapshot = lines("Symbol,Date,Close", 300, |n| format!("S{n},2024-01-15,5"));
    assert_mentions(&error(snapshot), &["300 series of one row", "snapshot"]);
    let listing = lines("Symbol,Listed,Price", 300, |n| format!("S{n},{}-01-15,5", 1700 + n));
    assert_mentions(&error(listing), &["300 series of one row", "a date each"]);
    let paths: Vec<String> = (0..120).map(|number| format!("S{number}.csv")).collect();
    let members: Vec<_> = paths.iter().map(|path| (path.as_str(), "Date,Close\n2024-01-15,5\n")).collect();
    assert_mentions(&error(containers::zipped(&members)), &["120 series of one row"]);
}

#[test]
fn dates_that_are_all_years_ahead_or_early_in_1970() {
    let ids = lines("Time,Price", 30, |n| format!("{},5", 7_000_000_000 + n));
    assert_mentions(&error(&ids), &["years ahead, from 2191", "“Time” holds ids"]);
    assert_mentions(&error(lines("Time,Price", 30, |n| format!("{},5", 3_000_000 + n))), &["1970", "“Time”"]);
    assert_eq!(rows(lines("Year,Forecast", 80, |n| format!("{},5", 2025 + n))).len(), 80);
    let told = ImportOptions { roles: Some([("1".to_owned(), Role::Date)].into()), ..ImportOptions::default() };
    assert_eq!(rows_with(ids, &told).len(), 30);
}

#[test]
fn one_row_from_a_large_file() {
    let cases: [(Row, &str); 3] = [
        (|n| format!("2024-01-15,{n}.5"), "do not move on"),
        (|n| format!("day {n},5"), "without a readable date"),
        (|n| format!("{}-01-15,5 apples", 1800 + n), "unreadable value"),
    ];
    for (row, cause) in cases {
        assert_mentions(&error(lines("Date,Close\n2024-01-15,5", 200, row)), &["only 1 row of some 201 lines", cause]);
    }
    let second = lines("Date,Close\n2024-01-15,5\n\nDate,Open,Close", 200, |n| format!("{}-01-15,5,6", 1800 + n));
    assert_mentions(&error(second), &["only 1 row", "Another table starts at line 4"]);
}
