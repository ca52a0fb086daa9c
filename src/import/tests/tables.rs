//! Tables side by side, long tables with several keys, and sums beside a table.

use super::*;
use crate::import::options::Role;

#[test]
fn each_asset_may_have_its_own_dates() {
    let want =
        ["AA,2024-01-15,,,,1", "AA,2024-01-16,,,,2", "BB,2024-02-19,,,,3", "BB,2024-02-20,,,,4", "BB,2024-02-21,,,,5"];
    let tight = "2024-01-15,1,2024-02-19,3\n2024-01-16,2,2024-02-20,4\n,,2024-02-21,5\n";
    let apart = "2024-01-15,1,,2024-02-19,3\n2024-01-16,2,,2024-02-20,4\n,,,2024-02-21,5\n";
    for text in [
        format!("Date,AA,,Date,BB\n{apart}"),
        format!("AA,,,BB,\nDate,PX_LAST,,Date,PX_LAST\n{apart}"),
        format!("AA,,,BB,\n{apart}"),
        format!("Date,AA,Date.1,BB\n{tight}"),
        format!("date_AA,AA,date_BB,BB\n{tight}"),
        format!(",AA,,BB\n{tight}"),
        format!(",AA,,BB\nDate,Close,Date,Close\n{tight}"),
        "AA;Datum;BB;Datum\n1,0;15.01.2024;3,0;19.02.2024\n2,0;16.01.2024;4,0;20.02.2024\n;;5,0;21.02.2024\n"
            .to_owned(),
        "Date,AA,Date,BB\n45306,1,45341,3\n45307,2,45342,4\n,,45343,5\n".to_owned(),
    ] {
        assert_eq!(rows(&text), want, "{text}");
        assert!(notes(&text).lines().all(|note| note.contains("jump")), "{text}");
    }
    let bars = table(
        "AA,,,,,,BB\nDate,Open,High,Low,Close,,Date,Open,High,Low,Close",
        "{d},{o},{h},{l},{c},,2023-05-1{n},1,4,1,2",
    );
    assert_main(&bars, "{d},{o},{h},{l},{c}");
    assert_eq!(rows(&bars)[10], "BB,2023-05-10,1,4,1,2");
}

#[test]
fn roles_are_given_and_shown_across_tables_side_by_side() {
    let text = table("Date,AA,Date,BB,CC", "{d},{o},2023-05-1{n},{c},{l}");
    let told =
        |column: &str, role| ImportOptions { roles: Some([(column.to_owned(), role)].into()), ..Default::default() };
    let read = import(&text, &told("4", Role::Ignore));
    let roles: Vec<Role> = read.reading.unwrap().columns.iter().map(|column| column.role).collect();
    assert_eq!(roles, [Role::Date, Role::Series, Role::Date, Role::Ignore, Role::Series]);
    assert_eq!(rows_with(&text, &told("1", Role::Date))[10], "BB,2024-01-15,,,,51", "one column for all");
}

#[test]
fn a_second_date_of_the_same_row_starts_no_table() {
    for header in ["Date,Close,Ex date,Payout", "open_time,close,close_time,Payout"] {
        assert_eq!(rows(table(header, "{d},{c},2024-03-1{n},0.5"))[10], "Payout,2024-01-15,,,,0.5");
    }
    assert_main(table("Date,Close,Date,Volume", "{d},{c},{d},{v}"), "{d},,,,{c},,{v}");
}

#[test]
fn a_long_table_is_keyed_by_as_many_columns_as_it_needs() {
    // Each series is longer than the lines that the layout is found from.
    let mut text = "Area,Measure,Unit,Flag,Time,Value\n".to_owned();
    for (number, keys) in ["AA,Rent,Index", "AA,Price,Index", "BB,Rent,Index", "BB,Price,Index"].iter().enumerate() {
        for month in 0..450 {
            let flag = ["", "E"][month % 2];
            text += &format!("{keys},{flag},{}-{:02},{}\n", 1980 + month / 12, month % 12 + 1, number + 1);
        }
    }
    assert_eq!(names(&text), ["AA Rent", "AA Price", "BB Rent", "BB Price"]);
    assert_eq!((rows(&text)[450 * 3].as_str(), notes(&text).as_str()), ("BB Price,1980-01-01,,,,4", ""));
    assert_eq!(names(table("Date,Ticker,Exchange,Close", "{d},AA,X,{c}\n{d},AA,Y,{o}")), ["AA X", "AA Y"]);
    assert_eq!(names(table("Date,fund_id,NAV", "{d},101,{c}\n{d},205,{o}")), ["101", "205"]);
    assert_eq!(names(table("Date,Ticker,Field,Value", "{d},AA,Open,{o}\n{d},AA,Close,{c}")), ["AA Close", "AA Open"]);
    let across = "Country,Code,Indicator,2020,2021\nAa,AA,Jobs,1,2\nAa,AA,Debt,3,4\nBb,BB,Jobs,5,6\nBb,BB,Debt,7,8\n";
    assert_eq!(names(across), ["Aa Jobs", "Aa Debt", "Bb Jobs", "Bb Debt"]);
}

#[test]
fn frequencies_are_not_mixed() {
    let want =
        ["X,2020-01-01,,,,5", "X,2020-02-01,,,,6", "X (quarterly),2020-01-01,,,,3", "X (quarterly),2020-04-01,,,,4"];
    for text in [
        "Title,X\n2019,1\n2020,2\n2020 Q1,3\n2020 Q2,4\n2020 JAN,5\n2020 FEB,6\n",
        "Name,2019,2020,2020Q1,2020Q2,2020M01,2020M02\nX,1,2,3,4,5,6\n",
        "Year,Period,X\n2019,A01,1\n2020,A01,2\n2020,Q01,3\n2020,Q02,4\n2020,M01,5\n2020,M02,6\n",
    ] {
        assert_eq!(
            rows(text),
            [&want[..], &["X (yearly),2019-01-01,,,,1", "X (yearly),2020-01-01,,,,2"]].concat(),
            "{text}"
        );
    }
    let keyed = "Geo,Freq,Time,Value\nAA,M,2020-01-31,1\nAA,M,2020-02-29,2\nAA,A,2018-12-31,3\nAA,A,2019-12-31,4\n";
    assert_eq!(names(keyed), ["AA M", "AA A"]);
}

#[test]
fn sums_beside_a_table_cost_no_rows_and_make_no_series() {
    for (header, second, third) in [
        ("Date,Gold", ",,Mean,52", ",,Best,54"),
        ("Date,Gold", ",Mean,52", ""),
        ("Date,Gold,,", ",,52", ""),
        ("Date,Gold,,Figure,Value", ",,Mean,52", ",,Best,54"),
        ("Date,Gold,,Max,Min", ",,54,50", ""),
        ("Date,Gold", ",,Best,2024-01-25,54", ",,Worst,2024-01-19,50"),
    ] {
        let text = table(header, "{d},{c}")
            .replace(",52.2", &format!(",52.2{second}"))
            .replace(",50.7", &format!(",50.7{third}"));
        assert_eq!(rows(&text), bar_rows("Gold,{d},,,,{c}"), "{text}");
        assert_mentions(&notes(&text), &["beside the table"]);
    }
}
