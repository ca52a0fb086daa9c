//! Nothing is changed or left out without a word.

use super::*;

#[test]
fn rows_are_sorted_and_the_later_of_two_is_kept() {
    let text = "Date,X\n2024-01-03,3\n2024-01-01,1\n2024-01-02,2\n2024-01-02,9\n2024-01-04,4\n";
    assert_eq!(rows(text)[..3], ["X,2024-01-01,,,,1", "X,2024-01-02,,,,9", "X,2024-01-03,,,,3"]);
    assert_mentions(&notes(text), &["2024-01-02 in lines 4 and 5", "Sorted 1 row into time order: line 3"]);
}

#[test]
fn unusable_rows_are_counted_with_their_lines() {
    let text = "Date,Open,Close\n2024-01-01,1,1\n\n2024-01-02,1,12x4\n2024-01-03,1,null\n2024-02-30,1,1\n2024-01-05,1,1,234.5\n2024-01-08,,-2e-10\n";
    assert_eq!(rows(text), ["a,2024-01-01,1,,,1", "a,2024-01-08,,,,-0.0000000002"]);
    let lines = [
        "unreadable value: line 4 “2024-01-02,1,12x4”",
        "without a value: line 5",
        "readable date: line 6",
        "has columns: line 7",
    ];
    assert_mentions(&notes(text), &lines);
}

#[test]
fn a_stray_quote_costs_its_own_row_only() {
    assert_eq!(rows("Date,X\n2024-01-01,1\n\"2024-01-02,2\n2024-01-03,3\n2024-01-04,\"4\"\n").len(), 3);
}

#[test]
fn oddities_are_flagged_and_left() {
    let text = "Date,Open,High,Low,Close\n2024-01-01,10,11,9,12\n2024-01-02,5,6,5,6\n";
    assert_eq!(rows(text), ["a,2024-01-01,10,11,9,12", "a,2024-01-02,5,6,5,6"]);
    assert_mentions(&notes(text), &["high and low: 2024-01-01 in line 2", "12 to 6 on 2024-01-02"]);
    assert_mentions(&notes(text.replace(",5,6,5,", ",,6,5,")), &["close stands in: 2024-01-02 in line 3"]);
}

#[test]
fn a_file_without_a_table_is_told_what_it_is() {
    let cases: [(&[u8], &str); 9] = [
        (b" \n", "empty"),
        (b"\n<!DOCTYPE html><html>", "web page"),
        (b"%PDF-1.7", "PDF"),
        (b"\xef\xbb\xbf\xef\xbb\xbf<?xml version=\"1.0\"?>\n<Workbook xmlns=\"urn:schemas-microsoft-com:office:spreadsheet\">", ".xlsx"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0", "binary"),
        (b"Name,Price\napple,30000\npear,40000\n", "no dates"),
        (b"Price,Volume\n30000,5\n30001,6\n", "no dates"),
        (b"Date,Close\n", "no rows"),
        (b"Date,Close\n2024-01-01,abc\n", "line 2"),
    ];
    for (bytes, word) in cases {
        assert_mentions(&error(bytes), &["a.csv", word]);
    }
}

#[test]
fn limits_are_named() {
    assert_mentions(&error(format!("Date,X\n2024-01-01,{}", "1".repeat(1 << 21))), &["1 MB in line 2"]);
    assert_mentions(
        &error(format!("Date{}\n2024-01-01{}", ",X".repeat(10_000), ",1".repeat(10_000))),
        &["10,000 columns"],
    );
    let mut collector = crate::import::rows::collect::Collector::new(5);
    assert!(collector.count(limits::ROWS).is_ok());
    assert_mentions(&collector.count(1).unwrap_err().to_string(), &["20 million rows"]);
}
