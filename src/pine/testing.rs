//! Short ways to run a script, for tests.

use crate::Run;
use crate::error::Result;
use crate::report::Report;
use crate::series::Series;
use crate::testing::{closes_of, plot, with};

/// Lines without a declaration get one, of version 6 or of the one that they name in their first line.
pub fn source(lines: &str) -> String {
    let lines = lines.trim_start_matches('\n');
    if ["indicator(", "study(", "strategy("].iter().any(|header| lines.contains(header)) {
        return lines.to_owned();
    }
    let (version, body) =
        lines.strip_prefix("//@version=").and_then(|rest| rest.split_once('\n')).unwrap_or(("6", lines));
    format!("//@version={version}\n{}(\"Test\")\n{body}", if version < "5" { "study" } else { "indicator" })
}

/// `settings` are written `key=value key=value`.
pub fn try_script(lines: &str, series: &Series, settings: &str) -> Result<Report> {
    let run = Run::of(super::compile("script", "test.pine", &source(lines), &[])?);
    Ok(with(run, &[("", series)], settings).run()?.main().unwrap().report.clone())
}

#[track_caller]
pub fn script(lines: &str, series: &Series) -> Report {
    try_script(lines, series, "").unwrap_or_else(|error| panic!("{error}"))
}

/// The first plot, on bars with these closes.
#[track_caller]
pub fn plotted(lines: &str, closes: &[f64]) -> Vec<f64> {
    let report = script(lines, &closes_of(closes));
    plot(&report, report.plots().next().unwrap().0).to_vec()
}

/// The number that the last of some lines is, on a single bar.
#[track_caller]
pub fn number(lines: &str) -> f64 {
    let (before, last) = lines.rsplit_once('\n').unwrap_or(("", lines));
    plotted(&format!("{before}\nplot({last})"), &[1.0])[0]
}

/// The text that the last of some lines is.
#[track_caller]
pub fn text(lines: &str) -> String {
    let (before, last) = lines.rsplit_once('\n').unwrap_or(("", lines));
    let message = failure(&format!("{before}\nruntime.error('«' + ({last}) + '»')"));
    assert!(message.contains("stopped itself: «"), "{message}");
    message.split(['«', '»']).nth(1).unwrap().to_owned()
}

/// The message of a script that must fail, on three bars.
#[track_caller]
pub fn failure(lines: &str) -> String {
    try_script(lines, &closes_of(&[1.0, 2.0, 3.0]), "").map(drop).unwrap_err().to_string()
}
