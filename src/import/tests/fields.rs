//! Which column is the time, which are the bar, and which is the main series.

use super::*;
use crate::import::options::Role;

const BAR: &str = "{d},{o},{h},{l},{c},,{v}";
const CLOSES: &str = "{d},,,,{c}";

#[test]
fn bars_under_joined_short_and_long_names_need_no_note() {
    for (header, pattern) in [
        (
            "date,bidopen,bidclose,bidhigh,bidlow,askopen,askclose,askhigh,asklow,tickqty",
            "{d},{o},{c},{h},{l},1,1,1,1,{v}",
        ),
        ("time,volume,mid_o,mid_h,mid_l,mid_c", "{d},{v},{o},{h},{l},{c}"),
        ("DATE,OPENBID,HIGHBID,LOWBID,CLOSEBID,VOLUME", "{d},{o},{h},{l},{c},{v}"),
        ("Date,Open,High of day,Low of day,Official closing auction price,Volume", "{d},{o},{h},{l},{c},{v}"),
        ("Date,XY.Open,XY.High,XY.Low,XY.Close,Vol", "{d},{o},{h},{l},{c},{v}"),
        ("Date,Open,High,Low,Close The last price of the day after any splits,Volume", "{d},{o},{h},{l},{c},{v}"),
        (
            "Date,Opening price at 9 am,The day's high in euros,The day's low in euros,Closing price after the auction,Volume",
            "{d},{o},{h},{l},{c},{v}",
        ),
    ] {
        assert_main(table(header, pattern), BAR);
        assert_eq!(notes(table(header, pattern)), "", "{header}");
    }
    let adjusted = table("Date,Close,Adj Close Adjusted for splits and payouts", "{d},{c},{l}");
    assert_main(adjusted, "{d},,,,{c},{l}");
}

#[test]
fn bars_under_unknown_names_are_found_by_their_values() {
    for (header, pattern) in [
        ("Päivä,Avaus,Ylin,Alin,Päätös,Vaihto", "{d},{o},{h},{l},{c},{v}"),
        ("Tanggal,Terakhir,Pembukaan,Tertinggi,Terendah,Vol.", "{d},{c},{o},{h},{l},{v}"),
        ("Dato,Høy,Lav,Åpning,Slutt,Antall", "{d},{h},{l},{o},{c},{v}"),
        ("Dátum,Nyitó,Maximum,Minimum,Záró,Volume", "{d},{o},{h},{l},{c},{v}"),
        ("Date,OpnPric,HghPric,LwPric,ClsPric,LastPric,Vol", "{d},{o},{h},{l},{c},{l},{v}"),
        ("Date,Open,High,Low,Fixing,Value,Volume", "{d},{o},{h},{l},{c},{v}000,{v}"),
    ] {
        let mut lines = bar_rows(pattern);
        for _ in 0..2 {
            let text = format!("{header}\n{}", lines.join("\n"));
            assert_main(&text, BAR);
            assert_mentions(&notes(&text), &["a guess", "for the close"]);
            lines.reverse();
        }
    }
    assert_main(table("Dato,Høyeste,Laveste,Sluttkurs", "{d},{h},{l},{c}"), "{d},,{h},{l},{c}");
}

#[test]
fn assets_and_yields_that_keep_their_order_are_no_bar() {
    for text in [
        table("Date,Alpha,Beta,Gamma,Delta", "{d},2{o},9{h},{l},1{c}"),
        table("Date,AA,BB,CC,DD", "{d},{o},{h},{l},{c}"),
        table("Date,Two years,Thirty years,One month,Ten years", "{d},2.0{n},4.0{n},1.0{n},3.0{n}"),
    ] {
        assert_eq!((names(&text).len(), notes(&text).as_str()), (4, ""), "{text}");
    }
    assert_eq!(names(table("Date,High,Low,Close,Typical", "{d},{h},{l},{c},{c}")), ["a", "Typical"]);
}

#[test]
fn ids_and_other_times_are_not_the_time() {
    for (header, pattern) in [
        ("", "241234567{n},{c},0.5,{t}000,True"),
        ("", "2612{n},{c},0.{n}5,160000{n}000,160000{n}007,{t}000,true"),
        ("", "170000000{n},{t},{c}"),
        ("trade_id,price,qty,transact_time", "170000000{n},{c},0.5,{t}000"),
        ("timestamp,date,close", "2024-03-01 10:00:0{n},{d},{c}"),
        ("last_updated,snapped_at,close", "2024-03-1{n},{d},{c}"),
    ] {
        let main = rows(table(header, pattern)).into_iter().take(10);
        let times_and_closes = main.map(|row| [1, 5].map(|at| row.split(',').nth(at).unwrap()).join(" "));
        assert_eq!(times_and_closes.collect::<Vec<_>>(), bar_rows("{d} {c}"), "{pattern}");
    }
}

#[test]
fn ids_codes_and_other_times_are_not_the_main_series() {
    for (header, pattern) in [
        ("Fund Code;Fund Name;Net Asset Value;Date", "118834;Maple;{c};{d}"),
        ("Date,Record No,Gold", "{d},7{n}{n},{c}"),
        ("Date,Year,Gold", "{d},2024,{c}"),
        ("Date,ts_recv,Gold", "{d},{t}123456789,{c}"),
        ("", "{t},{t}500,{c}"),
    ] {
        assert_main(table(header, pattern), CLOSES);
        assert_eq!(notes(table(header, pattern)), "", "{pattern}");
    }
    assert_main(table("", "{t}000,{t}999,{o},{h},{l},{c},{v}"), BAR);
}

#[test]
fn a_main_series_that_is_a_guess_says_so() {
    for (header, pattern, name) in [
        ("Date,Volume,Gold", "{d},{v},{c}", "“Gold”"),
        ("Date,Shares traded,Payout,Unit price", "{d},{v},0.{n},{c}", "“Unit price”"),
        ("Date,Open,Fixing", "{d},{o},{c}", "“Fixing”"),
        ("Date,Branch,Gold", "{d},4711,{c}", "“Gold”"),
        ("", "{d},{c},{v}", "column 2"),
    ] {
        assert_main(table(header, pattern), CLOSES);
        assert_mentions(&notes(table(header, pattern)), &["main series is a guess", name]);
    }
    let told = ImportOptions { roles: Some([("2".to_owned(), Role::Close)].into()), ..ImportOptions::default() };
    assert!(import(table("", "{d},{c},{v}"), &told).notes.is_empty());
}

#[test]
fn ordinary_files_have_no_notes() {
    for (header, pattern) in [
        ("Date,Open,High,Low,Close,Adj Close,Volume,Dividends", "{d},{o},{h},{l},{c},{c},{v},0"),
        ("Date,AA,BB", "{d},{o},{c}"),
        ("Date,Gold,Volume", "{d},{c},{v}"),
        ("Date,Rate", "{d},0.{n}"),
        ("Date,Close", "{d}T21:00:00Z,{c}"),
        ("", "{d},{o},{h},{l},{c},{v}"),
        ("", "{d},{c}"),
    ] {
        assert_eq!(notes(table(header, pattern)), "", "{header}");
    }
}
