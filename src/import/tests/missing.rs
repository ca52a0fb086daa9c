//! Zeros, codes and letters that say a value is missing or provisional.

use super::*;
use crate::import::options::ZeroPrice;

/// The table with another sixth row.
fn with_row(header: &str, pattern: &str, row: &str) -> String {
    table(header, pattern).replace(&bar_rows(pattern)[5], &format!("2024-01-22,{row}"))
}

fn column(name: &str, values: &[f64]) -> String {
    DAYS.iter().zip(values).fold(format!("Date,{name}\n"), |text, (day, value)| format!("{text}{day},{value}\n"))
}

#[test]
fn a_price_of_zero_is_missing_in_every_field() {
    let header = "Date,Open,High,Low,Close,Adj Close,Volume";
    for (row, want) in [
        ("0,0,0,50.3,50.3,0", "2024-01-22,,,,50.3,50.3,0"),
        ("0,53,50,52,52,7", "2024-01-22,,53,50,52,52,7"),
        ("51,0,50,52,52,7", "2024-01-22,51,,50,52,52,7"),
        ("51,53,0.00,52,52,7", "2024-01-22,51,53,,52,52,7"),
        ("51,53,50,52,0,7", "2024-01-22,51,53,50,52,,7"),
        ("51,53,50,0,52,7", "2024-01-23,52.6,53.7,52.2,53.4,53.4,880"),
        ("0,0,0,0,0,0", "2024-01-23,52.6,53.7,52.2,53.4,53.4,880"),
    ] {
        let text = with_row(header, "{d},{o},{h},{l},{c},{c},{v}", row);
        assert_eq!(rows(&text)[5], format!("a,{want}"));
        assert_eq!(notes(&text), "Took a price of 0 for a missing one in 1 row: 2024-01-22 in line 7\n");
    }
}

#[test]
fn a_price_of_zero_is_missing_in_every_shape() {
    for (header, pattern, row, left) in [
        ("Date,Open,High,Low,Close", "{d},{o},{h},{l},{c}", "0,0,0,0", 9),
        ("Date,Close", "{d},{c}", "0", 9),
        ("Date,AA,BB", "{d},{o},{c}", "50,0", 19),
        ("Date,Ticker,Price", "{d},AA,{c}", "AA,0", 9),
        ("Date,Close,Volume", "{d},0.0{n}1,{v}", "0,0", 9),
        ("Date,Exchange rate", "{d},1.08{n}", "0", 9),
        ("", "{d},{o},{h},{l},{c},{v}", "0,0,0,0,0", 9),
    ] {
        let text = with_row(header, pattern, row);
        assert_eq!(rows(&text).len(), left, "{text}");
        assert_mentions(&notes(&text), &["price of 0", "2024-01-22"]);
    }
    assert_eq!(
        rows(column("AA", &[0.0, 0.0, 0.0, 0.0, 0.0, 30.0, 30.5, 30.25, 0.0])).len(),
        3,
        "before and after its listing"
    );
    assert_eq!(rows(column("NAV", &[1.0, 1.0, 0.0, 1.0, 1.0])).len(), 4);
}

#[test]
fn real_zeros_and_negatives_stay() {
    let cases: [(&str, &[f64]); 10] = [
        ("Rate", &[3.25, 3.5, 0.0, 3.75]),
        ("Spread", &[0.52, 0.51, 0.0, 0.53]),
        ("XY", &[1.5, 1.5, 1.0, 1.0, 0.0, 0.0, 0.0, 0.25]),
        ("XY", &[0.0, 0.0, 1.0, 1.0, 1.0, 0.0]),
        ("XY", &[0.0, 0.22, 0.0, 0.0, 0.23, 0.0]),
        ("Value", &[0.4, -1.2, 0.0, 2.5]),
        ("Close", &[0.04, 0.02, 0.0, 0.01, 0.03]),
        ("Close", &[-0.51, -0.5, 0.0, -0.52]),
        ("Price", &[20.1, 19.9, 18.3, -37.6, 0.0, 10.0, 13.8]),
        ("Rain", &[0.5, 9.0, 1.5, 30.0, 0.0, 28.0, 27.5, 3.0, 11.0]),
    ];
    for (name, values) in cases {
        let series = import(column(name, values), &ImportOptions::default()).series.unwrap();
        assert_eq!(&series[0].close.as_ref().unwrap()[..], values, "{name}");
    }
    let oil = with_row("Date,Open,High,Low,Close,Volume", "{d},{o},{h},{l},{c},{v}", "17,0,-40,-37,900");
    assert_eq!(rows(oil.replace("17,0,", "0,0,"))[5], "a,2024-01-22,0,0,-40,-37,,900");
    assert_eq!(rows(with_row("Date,Close,Signal", "{d},{c},{o}", "52,0")).len(), 20);
    assert_mentions(&notes(column("Close", cases[6].1)), &["Kept 1 close of 0"]);
}

#[test]
fn the_user_may_say_what_a_zero_is() {
    let told = |zeros| ImportOptions { zeros: Some(zeros), ..ImportOptions::default() };
    assert_eq!(rows_with(column("Close", &[50.0, 51.0, 0.0, 52.0]), &told(ZeroPrice::Real)).len(), 4);
    assert_eq!(rows_with(column("Rate", &[0.1, -0.1, 0.0, 0.2]), &told(ZeroPrice::Missing)).len(), 3);
}

#[test]
fn a_code_for_missing_values_is_blank() {
    for (before, code, after) in [
        ("Where data are missing, the file has\n-99.99 or -999.\n", "-99.99", ""),
        ("# missing_value: -1\n", "-1", ""),
        ("Fehlende Werte: 9999\n", "9999.0", ""),
        ("", "-9.99", "Note: -9.99 = not available\n"),
        ("NA = 999999\n", "999999", ""),
        ("Missing: -7777 or -8888\n", "-8888", ""),
        ("", "-9999", ""),
    ] {
        let text = format!("{before}Date,X\n2024-01-15,-3\n2024-01-16,{code}\n2024-01-17,2\n{after}");
        assert_eq!(rows(&text), ["X,2024-01-15,,,,-3", "X,2024-01-17,,,,2"]);
        assert_mentions(&notes(&text), &["code for a missing value", "in X (1)"]);
    }
    assert_eq!(rows("3 values are missing, 99 in all\nDate,X\n2024-01-15,3\n2024-01-16,99\n").len(), 2);
    assert_eq!(rows("Date;X;Y\n2024-01-15;-3;0\nLowest;-3;n/a\nMissing;;0\n").len(), 2);
    assert_eq!(rows(column("Balance", &[-870.0, -999.0, -640.0])).len(), 3);
}

#[test]
fn a_status_letter_leaves_its_value() {
    for cell in ["1.5 p", "1.5 b", "1.5 bep", "1.5p", "1.5E", "1.5 (P)", "1.5[r]", "1.5*", "r 1.5", "1.5% e"] {
        let text = format!("Date\tX\n2024-01-15\t{cell}\n2024-01-16\t: c\n");
        assert_eq!(rows(&text), ["X,2024-01-15,,,,1.5"], "{cell}");
        assert_mentions(&notes(&text), &["1 row with a status letter"]);
    }
    assert_eq!(
        rows("Date,X\n2024-01-15,1.5b\n2024-01-16,2 B"),
        ["X,2024-01-15,,,,1500000000", "X,2024-01-16,,,,2000000000"]
    );
}
