//! TradingView's exported lists of trades.

use super::*;
use crate::import::trade_list;
use crate::series::calendar;

fn trades(bytes: impl AsRef<[u8]>, order: Option<DateOrder>) -> Result<Vec<String>, String> {
    let all = trade_list::read("a.csv", std::io::Cursor::new(bytes), order).map_err(|error| error.to_string())?;
    let fill =
        |fill: &trade_list::ListedFill| format!("{} {}", calendar::label(fill.wall - fill.offset, true), fill.price);
    let line = |own: &trade_list::ListedTrade| {
        format!(
            "{} {} {:?} {} {} {:?}",
            own.number,
            own.is_long,
            own.quantity,
            fill(&own.entry),
            fill(&own.exit),
            own.profit
        )
    };
    Ok(all.iter().map(line).collect())
}

const SHORT: &str = "1 false Some(2.0) 2024-03-04 14:30 1200.5 2024-03-15 09:00 1190.25 Some(20.5)";

#[test]
fn every_layout_gives_the_same_closed_trade() {
    for text in [
        "Trade #,Type,Signal,Date/Time,Price,Contracts,Profit USD,Profit %\n2,Exit Long,Open,,,1,,\n2,Entry Long,L,2024-03-15 09:00,1190.25,1,,\n\
         1,Exit Short,L,2024-03-15 09:00,1190.25,2,20.5,0.85\n1,Entry Short,S,2024-03-04 14:30,1200.5,2,20.5,0.85",
        "\u{feff}Trade number,Type,Date and time,Signal,Price USDT,Size (qty),Size (value),Net PnL USD\n\
         1,Exit short,2024-03-15 09:00,Open,1190.25,2,2401,20.5\n1,Entry short,2024-03-04 14:30,\"S, now\",1200.5,2,2401,20.5\n\
         2,Exit long,2024-03-18 10:00,Open,1191,1,1190,1\n2,Entry long,2024-03-15 09:00,L,1190.25,1,1190,1",
        "Trade #,Type,Date/Time,Signal,Price USD,Position size (value),Position size (qty),Net P&L %,Net P&L USD\n\
         1,Entry short,2024-03-04T09:30:00-0500,S,1200.5,2401,2,0.85,20.5\n1,Exit short,2024-03-15T05:00:00-0400,L,1190.25,2401,2,0.85,20.5\n\
         2,Entry long,2024-03-15T05:00:00-0400,L,1190.25,1190,1,0,1\n2,Exit long,Open,Open,—,1190,1,0,1",
        "Trade #;Type;Signal;Date/Time;Price;Quantity;P&L\r\n1;Entry Short;S;04.03.2024 14:30;1.200,50;;\r\n;Exit Short;L;15.03.2024 09:00;1.190,25;2;20,5\r\n",
    ] {
        assert_eq!(trades(text, None).unwrap(), [SHORT], "{text}");
        let wide: Vec<u8> = format!("\u{feff}{}", text.trim_start_matches('\u{feff}'))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        assert_eq!(trades(wide, None).unwrap(), [SHORT]);
        assert_mentions(&error(text), &["list of trades", "--trades"]);
    }
}

#[test]
fn a_workbook_has_the_list_among_other_sheets() {
    let book = include_bytes!("../../../tests/fixtures/workbooks/trades.xlsx");
    assert_eq!(trades(book, None).unwrap(), [SHORT]);
    assert_mentions(&error(book), &["list of trades"]);
}

#[test]
fn a_list_that_makes_no_sense_is_refused_with_its_line() {
    let list = |rows: &str| format!("Trade #,Type,Date/Time,Price\n1,Entry long,2024-03-04,5\n{rows}");
    for (text, words) in [
        (list(""), "no closed trade"),
        (list("1,Exit long,2024-03-05,"), "line 3 has no price"),
        (list("1,Exit long,2024-13-45,6"), "line 3"),
        (list("1,Sell,2024-03-05,6"), "line 3 has the type “sell”"),
        (list("1,Entry long,2024-03-05,6"), "repeats"),
        (list("2,Exit long,2024-03-05,6"), "trade 2 has no entry"),
        ("Date,Close\n2024-03-04,5".to_owned(), "not a list of trades"),
        (String::new(), "not a list of trades"),
    ] {
        assert_mentions(&trades(text, None).unwrap_err(), &["a.csv", words]);
    }
    let open = "Trade #,Type,Date/Time,Price\n1,Entry long,01/02/2024,5\n1,Exit long,03/04/2024,6";
    assert_mentions(&trades(open, None).unwrap_err(), &["--date-order"]);
    assert_mentions(&trades(open, Some(DateOrder::Dmy)).unwrap()[0], &["2024-02-01", "2024-04-03"]);
}
