//! Any text is a script or an error, and any script gives a result or an error. See docs/architecture.md.

#![no_main]

use evenkeel::{Dataset, Run, Script};
use std::io::{Cursor, sink};
use std::sync::LazyLock;

static PRICES: LazyLock<Dataset> = LazyLock::new(|| {
    let rows: String = (1..9).map(|day| format!("2024-02-0{day},{0},20,1,{1},{day}\n", 5 + day % 3, 4 + day % 5)).collect();
    Dataset::read("bars.csv", Cursor::new(format!("date,open,high,low,close,volume\n{rows}")), None).unwrap()
});

libfuzzer_sys::fuzz_target!(|source: &str| {
    if let Ok(mut outcome) = Script::compile("fuzz.pine", source).and_then(|script| Run::script(script).data(PRICES.clone()).run()) {
        outcome.write_json(sink()).unwrap();
        outcome.svg();
    }
});
