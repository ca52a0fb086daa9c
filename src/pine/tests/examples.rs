//! The example scripts that the page offers.

use crate::pine::testing::script;
use crate::series::Series;
use crate::studies::tests::first_bars;
use crate::testing::walk;

/// Each with its name. The published crate has none.
pub fn all() -> Vec<(String, String)> {
    let files = std::fs::read_dir("examples/pine").into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut all: Vec<_> =
        files.map(|path| (path.display().to_string(), std::fs::read_to_string(&path).unwrap())).collect();
    all.sort();
    all
}

#[test]
fn cutting_off_later_bars_changes_no_earlier_plot_or_event() {
    let whole = walk(1, 900);
    for (name, source) in all() {
        let full = script(&source, &whole);
        assert!(
            full.plots().any(|plot| plot.2.last_defined().is_some()) || !full.events.is_empty(),
            "{name} shows nothing"
        );
        for bars in [616, 805] {
            let [open, high, low, close, adj_close, volume] =
                whole.fields().map(|column| column.map(|column| column.head(bars)));
            let cut =
                Series { time: whole.time.head(bars), open, high, low, close, adj_close, volume, ..whole.clone() };
            assert!(first_bars(&script(&source, &cut), bars) == first_bars(&full, bars), "{name} looks ahead");
        }
    }
}
