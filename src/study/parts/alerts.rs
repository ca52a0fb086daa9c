//! Events on the bars where a state begins, and shaded regimes.

use crate::study::{Cell, Column, Glyph, Pane, Report, Tone};

/// A kind of event: its name, label and tone.
pub type Alert = (&'static str, &'static str, Tone);

/// An event each time that a state begins. `holds` is asked at each bar where `values` is defined, and is told
/// whether the state held before, so that it can be slower to end than to begin. Gives where it held.
pub fn alert(
    report: &mut Report,
    pane: Pane,
    (name, label, tone): Alert,
    glyph: Option<Glyph>,
    values: &[f64],
    mut holds: impl FnMut(usize, bool) -> bool,
) -> Vec<bool> {
    let kind = report.event_kind(name, label, pane, glyph, tone);
    let mut before = None;
    let state = |(bar, &value): (usize, &f64)| {
        if value.is_nan() {
            return false;
        }
        let now = holds(bar, before == Some(true));
        // A state that holds from the first value did not begin then.
        if now && before == Some(false) {
            report.event(kind, bar, value, "");
        }
        *before.insert(now)
    };
    values.iter().enumerate().map(state).collect()
}

/// Shades the regime that `place` picks at each bar, with an event on entering it, and reports the latest.
pub fn regimes(report: &mut Report, pane: Pane, all: &[Alert], values: &Column, place: impl Fn(usize) -> usize) {
    for (own, &regime) in all.iter().enumerate() {
        let held = alert(report, pane, regime, (regime.2 != Tone::Muted).then_some(Glyph::Dot), values, |bar, _| {
            place(bar) == own
        });
        report.shade(pane, regime.1, regime.2, held);
    }
    let now = values
        .last_defined()
        .map_or(Cell::Undefined("Its window is not full yet."), |bar| Cell::text(all[place(bar)].1));
    report.figure("Now", "regime", "Regime", now);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_alert_with_hysteresis_does_not_chatter() {
        let (mut report, values) = (Report::default(), [70.0, 50.0, 66.0, 64.0, 66.0, f64::NAN, 66.0, 59.0, 66.0]);
        alert(&mut report, Pane::PRICE, ("high", "High", Tone::Up), None, &values, |bar, held| {
            values[bar] > if held { 60.0 } else { 65.0 }
        });
        assert_eq!(crate::testing::events(&report, "high"), [2, 8]);
    }
}
