mod containers;
mod dialects;
mod properties;
mod repairs;
mod shapes;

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

fn notes(text: &str) -> String {
    import(text, &ImportOptions::default()).notes.into_iter().map(|note| note.text + "\n").collect()
}

#[track_caller]
fn error(bytes: impl AsRef<[u8]>) -> String {
    import(bytes, &ImportOptions::default()).series.unwrap_err().to_string()
}

#[track_caller]
fn assert_mentions(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text} lacks one of {parts:?}");
}
