use super::containers::{gzipped, workbook, zipped};
use super::*;
use crate::series::calendar::{self, DAY, HOUR};
use crate::testing::{seeded, walk};
use proptest::prelude::*;
use proptest::sample::select;

const TIMES: [&str; 9] = [
    "%Y-%m-%dT%H:%M:%SZ",
    "%Y-%m-%d %H:%M",
    "%d.%m.%Y %H:%M:%S",
    "%m/%d/%Y %I:%M %p",
    "%d-%b-%y %H:%M",
    "%Y%m%d %H%M%S",
    "%B %d %Y %H:%M",
    "%s",
    "%s000",
];

/// With two decimals and thousands grouped.
fn dress(value: f64, [decimal, group]: [&str; 2]) -> String {
    crate::text::Unit::Fixed(2).write(value).replace(',', "_").replace('.', decimal).replace('_', group)
}

/// Everything that an import gives, for comparing two.
fn outcome(bytes: &[u8]) -> String {
    let import = import(bytes, &ImportOptions::default());
    let mut csv = Vec::new();
    let error = import.series.map(|series| write_csv(&series, &mut csv).unwrap()).err();
    format!("{error:?} {:?} {}", import.notes, String::from_utf8_lossy(&csv))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn random_bars_in_random_dialects_read_back(
        seed: u64,
        (time_format, step) in (select(&TIMES[..]), select(&[HOUR * 6, DAY][..])),
        (delimiter, line_end) in (select(&[",", ";", "\t", "|"][..]), select(&["\n", "\r\n", "\r"][..])),
        marks in select(&[[".", ""], [".", ","], [",", "."], [",", " "], [".", "'"]][..]),
        order in Just([0, 1, 2, 3, 4, 5]).prop_shuffle(),
        (quoted, newest_first, titled) in any::<(bool, bool, bool)>(),
    ) {
        let bars = walk(seed, 130);
        let times: Vec<i64> = (0..130).map(|bar| calendar::at("1999-11-01") + seed as i64 % 400 * DAY + bar * step).collect();
        let columns = [&bars.open, &bars.high, &bars.low, &bars.close, &bars.volume].map(|column| column.clone().unwrap());
        let line = |cells: [String; 6]| {
            order.map(|place| if quoted || cells[place].contains(delimiter) { format!("\"{}\"", cells[place]) } else { cells[place].clone() }).join(delimiter)
        };
        let time = |bar: usize| jiff::Timestamp::from_millisecond(times[bar]).unwrap().strftime(time_format).to_string();
        let mut lines: Vec<String> = (0..130).map(|bar| line(std::array::from_fn(|c| if c == 0 { time(bar) } else { dress(columns[c - 1][bar], marks) }))).collect();
        if newest_first {
            lines.reverse();
        }
        lines.insert(0, line(["Date", "Open", "High", "Low", "Close", "Volume"].map(str::to_owned)));
        if titled {
            lines.insert(0, "Prices; as of 2024-01-31, unaudited".to_owned());
        }
        let read = import(lines.join(line_end), &ImportOptions::default()).series.unwrap().remove(0);
        prop_assert_eq!(&read.time[..], &times[..]);
        for (got, want) in [&read.open, &read.high, &read.low, &read.close, &read.volume].into_iter().zip(&columns) {
            prop_assert_eq!(&got.as_ref().unwrap()[..], &want[..]);
        }
    }

    #[test]
    fn the_fast_path_agrees_with_the_general_one(
        header in select(&["Time,Open,Close,Note", "Time,Symbol,Close,Volume", "Time,A,B,C"][..]),
        unix: bool,
        rows in prop::collection::vec((0..40usize, prop::array::uniform3(0..60usize), 0..30usize), 3..60),
    ) {
        let odd = ["", "-", "1e3", "1.", ".5", "-0", "x", " 7", "\"8\"", "12345678901234567890.5", "0.30000000000000004", "1,2", "null", "9007199254740993"];
        let ends = ["", "Z", "+05:30", "-04:00", ".250Z", " ", "x", ":", "+25:00"];
        let mut text = format!("{header}\n");
        for (place, (end, cells, line_end)) in rows.into_iter().enumerate() {
            text += &if unix { (1_700_000_000 + place * 60).to_string() } else { format!("2024-02-{:02} {:02}:30:00", 20 + place / 5, place % 25) };
            text += ends.get(end).unwrap_or(&"");
            cells.iter().for_each(|&cell| text += &format!(",{}", odd.get(cell).map_or(format!("{}.25", cell % 3), |odd| (*odd).to_owned())));
            text += ["\r\n", "\r", "\n\n", ",\n"].get(line_end).unwrap_or(&"\n");
        }
        let fast = outcome(text.as_bytes());
        crate::import::rows::fast_rows::DISABLED.set(true);
        let general = outcome(text.as_bytes());
        crate::import::rows::fast_rows::DISABLED.set(false);
        prop_assert_eq!(fast, general);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn damaged_and_arbitrary_bytes_give_series_or_an_error(
        which in 0..15usize,
        cut in 0.0..1.5f64,
        changes in prop::collection::vec((0.0..1.0f64, prop_oneof![any::<u8>(), select(&b"0129,;.:-/\"\n\t eQ"[..])]), 0..12),
        noise in prop::collection::vec(any::<u8>(), 0..200),
    ) {
        let table = "Title\nDate,Time,Ticker,Open,High,Low,Close\n01/13/24,9:30,AA,1,2,1,\"1,000.5\"\n01/14/24,9:30,BB,1,2,1,(2)\n";
        let mut bytes = match which {
            0 => noise,
            1 => gzipped(table),
            2 => zipped(&[("a.csv", table)]),
            3 => workbook(),
            4 => "Year,Q1,Q2,Q3,Q4\n2020,1,2,3,4\n2021,1,2\n".into(),
            5 => "name,2020-03-31,2020-06-30\nSales,1,2\n".into(),
            6 => "20240115 093000;1,5;2;1;2;9\n20240115 093100;1,5;2;1;2;9\n".into(),
            7 => "Year,Period,Value\n2020,M01,1\n2020,Q2,2万\n".into(),
            8 => include_bytes!("../../../tests/fixtures/workbooks/fund.xls").into(),
            9 => r#"{"a":{"columns":["t","c"],"data":[[1705276800,"1,5"],[1705363200,0]]},"b":[{"t":[1,2],"c":[3,4]}]}"#.into(),
            10 => "AA,,,BB\nDate,Close,,Date,Close\n2024-01-15,5,,112/01/16,0\n2024-01-16,0,,112/01/17,7 p\n".into(),
            11 => "Missing: -99\nGeo,Freq,Time,Value\nA,Q,2020-Q1,1\nA,A,2020,-99\nA,Q,2020-Q2,2\nB,Q,2020-Q2,2\n".into(),
            12 => super::table("Tag,A b,C d,E f,G h,Stück", "{d}T22:00Z,{o},{h},{l},{c},{v}").into(),
            13 => "Date,X\n令和元年5月7日,1\nH31.4.26,2\n13 มี.ค. 66,3\n2020-11-01 01:30 ET,4\n".into(),
            _ => table.into(),
        };
        for (at, byte) in changes {
            let place = (at * bytes.len() as f64) as usize;
            bytes.get_mut(place).into_iter().for_each(|old| *old = byte);
        }
        bytes.truncate((cut * bytes.len() as f64) as usize);
        match import(&bytes, &ImportOptions::default()).series {
            Ok(all) => prop_assert!(all.iter().all(|series| !series.time.is_empty() && series.time.is_sorted_by(|a, b| a < b))),
            Err(error) => prop_assert!(error.to_string().starts_with("a.csv: ")),
        }
    }
}
