mod calendars;
mod candles;
mod containers;
mod dialects;
mod fields;
mod missing;
mod nonsense;
mod properties;
mod repairs;
mod shapes;
mod tables;
mod trade_lists;
mod workbooks;

use super::outcome::Import;
use super::*;
use std::io::Cursor;

fn import(bytes: impl AsRef<[u8]>, options: &ImportOptions) -> Import {
    read("a.csv", Cursor::new(bytes.as_ref()), options)
}

/// The rows that `convert` would print, without its header, the times' zeros and trailing commas.
fn rows_with(bytes: impl AsRef<[u8]>, options: &ImportOptions) -> Vec<String> {
    let mut csv = Vec::new();
    write_csv(&import(bytes, options).series.unwrap(), &mut csv).unwrap();
    String::from_utf8(csv)
        .unwrap()
        .lines()
        .skip(1)
        .map(|line| line.replace("T00:00:00Z", "").trim_end_matches(',').to_owned())
        .collect()
}

#[track_caller]
fn rows(bytes: impl AsRef<[u8]>) -> Vec<String> {
    rows_with(bytes, &ImportOptions::default())
}

fn notes(text: impl AsRef<[u8]>) -> String {
    import(text, &ImportOptions::default()).notes.into_iter().map(|note| note.text + "\n").collect()
}

/// The names of the series, the main one first.
#[track_caller]
fn names(bytes: impl AsRef<[u8]>) -> Vec<String> {
    import(bytes, &ImportOptions::default()).series.unwrap().into_iter().map(|series| series.name).collect()
}

/// Two weeks of weekdays.
const DAYS: [&str; 10] = [
    "2024-01-15",
    "2024-01-16",
    "2024-01-17",
    "2024-01-18",
    "2024-01-19",
    "2024-01-22",
    "2024-01-23",
    "2024-01-24",
    "2024-01-25",
    "2024-01-26",
];

/// A bar for each of them: open, high, low, close and volume.
const BARS: [[f64; 5]; 10] = [
    [50.1, 51.4, 49.6, 51.0, 900.0],
    [51.1, 52.3, 50.8, 52.2, 740.0],
    [52.0, 52.4, 50.2, 50.7, 1210.0],
    [50.8, 51.9, 50.5, 51.6, 655.0],
    [51.5, 51.8, 49.9, 50.3, 1030.0],
    [50.4, 52.6, 50.1, 52.5, 1400.0],
    [52.6, 53.7, 52.2, 53.4, 880.0],
    [53.3, 53.5, 51.7, 52.1, 975.0],
    [52.2, 54.0, 52.0, 53.8, 1120.0],
    [53.7, 54.2, 52.5, 52.9, 790.0],
];

/// A row for each bar. In `pattern`, `{o}`, `{h}`, `{l}`, `{c}` and `{v}` are its fields, `{d}` is its date, `{t}` that
/// in Unix seconds, and `{n}` a digit that counts the rows.
fn bar_rows(pattern: &str) -> Vec<String> {
    let row = |(number, (day, bar)): (usize, (&str, [f64; 5]))| {
        let seconds = crate::series::calendar::at(day) / 1000;
        let row = pattern.replace("{d}", day).replace("{t}", &seconds.to_string()).replace("{n}", &number.to_string());
        ["{o}", "{h}", "{l}", "{c}", "{v}"].iter().zip(bar).fold(row, |row, (key, x)| row.replace(key, &x.to_string()))
    };
    DAYS.into_iter().zip(BARS).enumerate().map(row).collect()
}

fn table(header: &str, pattern: &str) -> String {
    format!("{header}\n{}\n", bar_rows(pattern).join("\n"))
}

/// The first series has just the rows of `pattern`, after its name.
#[track_caller]
fn assert_main(bytes: impl AsRef<[u8]>, pattern: &str) {
    let all = rows(&bytes);
    let main = all.iter().take_while(|row| row.split(',').next() == all[0].split(',').next());
    let got: Vec<&str> = main.map(|row| row.split_once(',').unwrap().1).collect();
    assert_eq!(got, bar_rows(pattern), "{}", String::from_utf8_lossy(bytes.as_ref()));
}

#[track_caller]
fn error(bytes: impl AsRef<[u8]>) -> String {
    import(bytes, &ImportOptions::default()).series.unwrap_err().to_string()
}

#[track_caller]
fn assert_mentions(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text} lacks one of {parts:?}");
}
