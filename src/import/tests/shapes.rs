//! Where the table is, and how its series lie in it.

use super::*;

#[test]
fn titles_footers_and_a_second_table_are_passed_over() {
    let text = "Gold, monthly\n2024-03-01\n\nDate,Gold\nUnits:,5\n2024-01-01,1\n\n2024-02-01,2\nSource: a mint\n\nYearly\nDate,Gold\n2024-01-01,9\n";
    assert_eq!(rows(text), ["Gold,2024-01-01,,,,1", "Gold,2024-02-01,,,,2"]);
    assert_mentions(&notes(text), &["Another table starts at line 12", "line 9 “Source: a mint”"]);
}

#[test]
fn files_joined_end_to_end_are_one_table() {
    assert_eq!(rows("Date,X\n2024-01-01,1\nDate,X\n2024-01-02,2\n\nPage 2\nDate,X\n2024-01-03,3\n").len(), 3);
}

#[test]
fn without_a_header_the_bar_is_found_by_its_extremes() {
    assert_eq!(rows("2024-01-15,2,4,1,3,900\n"), ["a,2024-01-15,2,4,1,3,,900"]);
    assert_eq!(rows("1705276800,1,4,2,3,900\n"), ["a,2024-01-15,2,4,1,3,,900"]);
    assert_eq!(rows("2024-01-15,2,4,1,3,2.5,900\n"), ["a,2024-01-15,2,4,1,3,2.5,900"]);
    assert_eq!(rows(",0,1,2,3,4\n0,1705276800000,2,4,1,3\n"), ["a,2024-01-15,2,4,1,3"]);
    assert_eq!(rows("20240115, 550\n"), ["a,2024-01-15,,,,550"]);
}

#[test]
fn several_assets_side_by_side() {
    let both = ["AA,2024-01-15,1,,,2", "BB,2024-01-15,3,,,4"];
    assert_eq!(rows("Price,Close,Close,Open,Open\nTicker,AA,BB,AA,BB\nDate,,,,\n2024-01-15,2,4,1,3\n"), both);
    assert_eq!(rows(",AA,,BB,\nDate,Open,Close,Open,Close\n2024-01-15,1,2,3,4\n"), both);
    assert_eq!(rows("Date,AA.Open,AA.Close,BB.Open,BB.Close\n2024-01-15,1,2,3,4\n"), both);
    assert_eq!(rows("Date,Close_AA,Close_BB,Open_AA,Open_BB\n2024-01-15,2,4,1,3\n"), both);
    assert_eq!(rows("Date,7203,AA\n2024-01-15,,2\n2024-01-16,1\n"), ["7203,2024-01-16,,,,1", "AA,2024-01-15,,,,2"]);
}

#[test]
fn a_symbol_column_splits_the_rows() {
    let both = ["AA,2024-01-15,,,,1", "AA,2024-01-16,,,,3", "BB,2024-01-15,,,,2"];
    assert_eq!(rows("Date,Ticker,Close\n2024-01-15,AA,1\n2024-01-15,BB,2\n2024-01-16,AA,3\n"), both);
    assert_eq!(rows("Date,Fund,Close\n2024-01-15,AA,1\n2024-01-15,BB,2\n2024-01-16,AA,3\n"), both);
    assert_eq!(rows("Date,Remark,X\n2024-01-15,calm,1\n2024-01-16,wild,2\n").len(), 2);
}

#[test]
fn a_row_per_year() {
    let text = "Title\nYear,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\n2020,1,,,,,,,,,,,2,99\n2021,3\n";
    assert_eq!(rows(text), ["a,2020-01-01,,,,1", "a,2020-12-01,,,,2", "a,2021-01-01,,,,3"]);
    assert_eq!(rows("Year,Q1,Q2,Q3,Q4\n2020,,,5,\n"), ["a,2020-07-01,,,,5"]);
}

#[test]
fn a_column_per_date() {
    let text = "name,ttm,06/30/2022,03/31/2022\nRevenue,9,\"2,000\",\"1,000,000\"\n\tCost,9,(5),\n";
    assert_eq!(rows(text), ["Revenue,2022-03-31,,,,1000000", "Revenue,2022-06-30,,,,2000", "Cost,2022-06-30,,,,-5"]);
}

#[test]
fn a_bare_list_of_dates() {
    assert_eq!(rows("5 May 2020\n7 June 2020\n"), ["a,2020-05-05", "a,2020-06-07"]);
    assert_eq!(rows("Meeting,Kind\n2020-05-05,regular\n"), ["a,2020-05-05"]);
}

#[test]
fn row_numbers_and_other_times_are_no_series() {
    assert_eq!(rows(",date,X,close_time\n0,2024-01-15,5,1705363199999\n1,2024-01-16,6,1705449599999\n").len(), 2);
    assert_eq!(rows("\"Open\",\"Close\"\n\"2024-01-15\",1,2\n"), ["a,2024-01-15,1,,,2"]);
}

#[test]
fn what_convert_prints_reads_back() {
    let first = "series,time,open,high,low,close,adj_close,volume\nAA,2024-01-15,1,3,1,2,1.5,9\nBB,2024-01-15,,,,7,,\n";
    assert_eq!(rows(first), ["AA,2024-01-15,1,3,1,2,1.5,9", "BB,2024-01-15,,,,7"]);
    assert_eq!(rows("Date,=1+1\n2024-01-15,1\n"), ["'=1+1,2024-01-15,,,,1"]);
}

#[test]
fn a_list_of_trades_is_no_list_of_prices() {
    let text =
        "Trade #,Type,Date,Price\n1,Entry long,2024-01-15,5\n1,Exit long,2024-01-16,6\n2,Entry short,2024-01-16,6\n";
    assert_mentions(&error(text), &["a list of trades"]);
}

#[test]
fn more_symbols_than_the_limit_are_refused() {
    let rows: String = (0..=limits::SERIES).map(|number| format!("S{number},2024-01-15,1\n")).collect();
    assert_mentions(&error(format!("Symbol,Date,Close\n{rows}")), &["more than 100,000 series"]);
}
