//! Encodings, separators, names, numbers and times.

use super::*;
use crate::import::options::{Decimal, Role};

const BAR: &str = "a,2024-01-15,1,4,0.5,2,,900";

#[test]
fn headers_in_twelve_languages_and_their_code_pages() {
    let cases = [
        ("utf-8", "Date,Open,High,Low,Close,Volume"),
        ("windows-1252", "Datum,Eröffnung,Hoch,Tief,Schlusskurs,Volumen"),
        ("windows-1252", "Date,Ouverture,Plus haut,Plus bas,Clôture,Volume"),
        ("windows-1252", "Fecha,Apertura,Máximo,Mínimo,Cierre,Volumen"),
        ("windows-1252", "Data,Abertura,Máxima,Mínima,Fechamento,Volume"),
        ("utf-8", "Data,Apertura,Massimo,Minimo,Chiusura,Volume"),
        ("utf-8", "Datum,Openingskoers,Hoog,Laag,Slotkoers,Volume"),
        ("windows-1250", "Data,Otwarcie,Najwyższy,Najniższy,Zamknięcie,Wolumen"),
        ("windows-1254", "Tarih,Açılış,Yüksek,Düşük,Kapanış,Hacim"),
        ("windows-1251", "Дата,Откр.,Макс.,Мин.,Цена,Объём"),
        ("gbk", "日期,开盘价,最高价,最低价,收盘价,成交量"),
        ("shift_jis", "日付,始値,高値,安値,終値,出来高"),
        ("utf-8", "timestamp,1. open,2. high,3. low,4. close,5. volume"),
        ("utf-8", "DATE,Open Price,High (USD),low_price,PX_LAST,Volume BTC"),
        ("utf-8", "t,o,h,l,c,v"),
    ];
    for (label, header) in cases {
        let text = format!("{header}\n2024-01-15,1,4,0.5,2,900\n");
        assert_eq!(
            rows(encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0),
            [BAR],
            "{header}"
        );
    }
}

#[test]
fn names_that_are_no_price_words_keep_their_script() {
    for (label, names_in_it) in [
        ("shift_jis", ["東京市場　ドル・円　スポット", "実効為替レート"]),
        ("shift_jis", ["日経平均", "東証株価指数"]),
        ("gbk", ["上证综合指数", "深圳成份指数"]),
        ("big5", ["發行量加權股價指數", "未含金融保險股指數"]),
        ("euc-kr", ["종합주가지수", "원달러 환율"]),
        ("windows-1252", ["Gold €", "Öl £"]),
    ] {
        let text = table(&format!(",{}", names_in_it.join(",")), "{d},{o},{c}");
        assert_eq!(names(encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0), names_in_it);
    }
}

#[test]
fn an_encoding_that_no_known_word_bears_out_is_noted() {
    let notes_of = |header| notes(encoding_rs::SHIFT_JIS.encode(&table(header, "{d},{c}")).0);
    assert_mentions(&notes_of("Date,実効為替レート"), &["read as Shift_JIS"]);
    assert_eq!(notes_of("日付,実効為替レート"), "");
}

#[test]
fn a_stray_byte_leaves_the_rest_utf_8() {
    let with_stray = |text: &str| text.bytes().map(|byte| if byte == b'~' { 0xa9 } else { byte }).collect::<Vec<_>>();
    assert_eq!(names(with_stray("Date,Ticker,Close\n2024-01-15,Café ©,1\n2024-01-16,Ｃafé ~,1\n")), ["Café ©"]);
    assert_eq!(names(with_stray("Date,Société\n2024-01-15,1\n~ 2024 a mint\n")), ["Société"]);
    assert_eq!(names(with_stray("Date,Société ~,日経平均\n2024-01-15,1,2\n")), ["Société ©", "日経平均"]);
    assert_eq!(rows(with_stray("~\n日付,始値,高値,安値,終値,出来高\n2024年1月15日,1,4,0.5,2,900\n")), [BAR]);
}

#[test]
fn a_comma_in_dates_and_numbers_is_no_separator() {
    for delimiter in [";", "\t", "|"] {
        let text = "Date;Index\nJan 31, 2019;101,25\nFeb 28, 2019;102,5\n".replace(';', delimiter);
        assert_eq!(rows(text), ["Index,2019-01-31,,,,101.25", "Index,2019-02-28,,,,102.5"]);
    }
}

#[test]
fn utf_16_with_and_without_its_mark() {
    let text = "Date\tOpen\tHigh\tLow\tClose\tVolume\r\n2024-01-15\t1\t4\t0.5\t2\t900\r\n";
    for mark in ["", "\u{feff}"] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(rows(format!("{mark}{text}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()), [BAR]);
        }
    }
}

#[test]
fn separators_quotes_padding_and_line_ends() {
    for text in [
        "\u{feff}Date|Open|High|Low|Close|Volume|\r2024-01-15|1|4|0.5|2|900|\r",
        "sep=;\nDate;Open;High;Low;Close;Volume\n2024-01-15;1;4;0,5;2;900",
        "Date , \"Open\", High, Low, \"Close\nPrice\", Volume\r\r\n 2024-01-15 , \"1\" , 4, .5, =\"2\", 900\r\r\n",
        "Date        Open High Low Close Volume\n2024-01-15     1    4 0.5     2    900\n",
    ] {
        assert_eq!(rows(text), [BAR], "{text}");
    }
}

#[test]
fn lookalike_names_do_not_take_a_role() {
    let text = "Price,Prev. Close,Volume MA,Last,Close,Volume\n2024-01-15,1,2,3,4,5\n";
    assert_eq!(
        rows(text),
        ["a,2024-01-15,,,,4,,5", "Prev. Close,2024-01-15,,,,1", "Volume MA,2024-01-15,,,,2", "Last,2024-01-15,,,,3"]
    );
    assert_eq!(rows("Date,C,V\n2024-01-15,1,2\n"), ["C,2024-01-15,,,,1", "V,2024-01-15,,,,2"]);
}

#[test]
fn the_decimal_mark_is_decided_for_the_whole_table() {
    assert_eq!(rows("Date;Close;Volume\n2024-01-15;1,5;1.200\n"), ["a,2024-01-15,,,,1.5,,1200"]);
    let late = format!("Date;X\n{}2025-01-02;1,5\n", "2024-01-15;1.200\n".repeat(900));
    assert_eq!(rows(late), ["X,2024-01-15,,,,1200", "X,2025-01-02,,,,1.5"]);
    assert_mentions(&notes("Date;X\n2024-01-15;1.200\n"), &["“1.200”", "read as 1.2"]);
}

#[test]
fn times_in_every_notation() {
    let cases = [
        ("Date,X\n20240115,1", "2024-01-15"),
        ("Date,X\n202401,1", "2024-01-01"),
        ("Date,X\n1871.1,1", "1871-10-01"),
        ("yyyy,X\n1990,1", "1990-01-01"),
        ("yyyyq,X\n19903,1", "1990-07-01"),
        ("YYYY,MM,DD,X\n1990,3,5,1", "1990-03-05"),
        ("Date (DD/MM/YYYY),X\n01/02/2024,1", "2024-02-01"),
        ("mm/dd/yyyy,X\n01/02/2024,1", "2024-01-02"),
        ("Year,X\n1790,1", "1790-01-01"),
        ("Date,X\n15012024,1", "2024-01-15"),
        ("Date,X\n45306,1", "2024-01-15"),
        ("Date,X\n45306.75,1", "2024-01-15T18:00:00Z"),
        ("Date,X\n202401150930,1", "2024-01-15T09:30:00Z"),
        ("Time,X\n-630927000,1", "1950-01-03T14:30:00Z"),
        ("Time,X\n1705311000000,1", "2024-01-15T09:30:00Z"),
        ("Time,X\n1705311000000000,1", "2024-01-15T09:30:00Z"),
        ("Time,X\n1705311000000000000,1", "2024-01-15T09:30:00Z"),
        ("Date,Time,X\n1/15/2024,9:30 PM,1", "2024-01-15T21:30:00Z"),
        ("Date,Time,X\n20240115,930,1", "2024-01-15T09:30:00Z"),
        ("Year,Period,X\n2024,M02,1", "2024-02-01"),
        ("Year,Quarter,X\n2024,3,1", "2024-07-01"),
        ("Year,Month,Day,X\n2024,2,29,1", "2024-02-29"),
    ];
    for (text, time) in cases {
        assert_eq!(rows(text), [format!("X,{time},,,,1")], "{text}");
    }
}

#[test]
fn daily_bars_keep_their_date_and_intraday_bars_their_instant() {
    assert_eq!(rows("Date,X\n2024-01-15 00:00+09:00,1\n2024-01-16 00:00+09:00,2")[0], "X,2024-01-15,,,,1");
    let autumn = rows("Date,X\n2021-11-07 01:00-04:00,1\n2021-11-07 01:00-05:00,2\n2021-11-07 02:00-05:00,3");
    assert_eq!(autumn[..2], ["X,2021-11-07T05:00:00Z,,,,1", "X,2021-11-07T06:00:00Z,,,,2"]);
}

fn dated(dates: impl IntoIterator<Item = String>) -> String {
    dates.into_iter().fold("Date,X\n".to_owned(), |text, date| text + &date + ",1\n")
}

#[test]
fn day_and_month_are_settled_by_the_whole_column() {
    let hours =
        (0..24 * 40).map(|hour| format!("{:02}/02/2023 {:02}:{:02}", 1 + hour / 72, hour % 72 / 3, hour % 3 * 20));
    assert_eq!(rows(dated(hours))[0], "X,2023-02-01,,,,1", "the 13th is far past the first lines");
    let months = (0..15).map(|month| format!("01/{:02}/{}", month % 12 + 1, 2020 + month / 12));
    assert_eq!(rows(dated(months))[1], "X,2020-02-01,,,,1");
    let weekdays = [1, 2, 3, 6, 7, 8].map(|day| format!("02/{day:02}/2023"));
    assert_eq!(rows(dated(weekdays))[1], "X,2023-02-02,,,,1");
}

#[test]
fn what_cannot_be_settled_is_asked() {
    for dates in [
        ["01/02/2023", "03/05/2023", "04/11/2023"],
        ["01/02/2023", "01/03/2023", "01/04/2023"],
        ["01/02/2023", "01/03/2023", "01/05/2023"],
    ] {
        let text = dated(dates.map(str::to_owned));
        assert_mentions(&error(&text), &["a.csv", "--date-order"]);
        assert_eq!(import(&text, &ImportOptions::default()).reading.unwrap().date_choices.len(), 2);
        let told = ImportOptions { date_order: Some(DateOrder::Mdy), ..ImportOptions::default() };
        assert_eq!(rows_with(&text, &told)[0], "X,2023-01-02,,,,1");
    }
    assert_mentions(
        &error(dated(["13/01/2023", "01/14/2023", "15/01/2023", "01/16/2023"].map(str::to_owned))),
        &["some dates are day first"],
    );
}

#[test]
fn two_digit_years_run_across_the_century() {
    let all = rows(dated((28..125).map(|year| format!("12/31/{:02}", year % 100))));
    assert_eq!([&all[0], &all[96]], ["X,1928-12-31,,,,1", "X,2024-12-31,,,,1"]);
}

#[test]
fn every_decision_can_be_overridden() {
    let options = ImportOptions {
        delimiter: Some(';'),
        decimal: Some(Decimal::Comma),
        roles: Some([("2", Role::Ignore), ("3", Role::Close)].map(|(column, role)| (column.to_owned(), role)).into()),
        ..ImportOptions::default()
    };
    assert_eq!(rows_with("Date;Close;Mid\n2024-01-15;1;2.000\n", &options), ["Mid,2024-01-15,,,,2000"]);
    let first_line = ImportOptions { header_line: Some(1), ..ImportOptions::default() };
    assert_eq!(rows_with("When,Gold\nDate,USD\n2024-01-15,1\n", &first_line), ["Gold,2024-01-15,,,,1"]);
}
