//! Drawings that several studies share.

use super::{Column, Glyph, Pane, Report, Stroke, Tone, side_of};
use crate::ta::Crossing;

/// The plots `upper` and `lower`, tinted between.
pub fn bands(report: &mut Report, pane: Pane, upper: Column, lower: Column) {
    report.band(pane, &upper, &lower);
    report.plot(pane, "upper", "Upper", upper).stroke(Stroke::Thin);
    report.plot(pane, "lower", "Lower", lower).stroke(Stroke::Thin);
}

/// The plots `middle`, `upper` and `lower`.
pub fn channel(report: &mut Report, pane: Pane, [middle, upper, lower]: [Column; 3]) {
    report.plot(pane, "middle", "Middle", middle).tone(Tone::Own(1)).stroke(Stroke::Thin);
    bands(report, pane, upper, lower);
}

/// The events `cross_over` and `cross_under`.
pub fn crossing_kinds(report: &mut Report, pane: Pane, marked: bool) -> [usize; 2] {
    let kinds = [
        ("cross_over", "Crossed over", Glyph::Up, Tone::Up),
        ("cross_under", "Crossed under", Glyph::Down, Tone::Down),
    ];
    kinds.map(|(name, label, glyph, tone)| report.event_kind(name, label, pane, marked.then_some(glyph), tone))
}

/// Records an event of the first kind where a series crosses over its level, and of the second where it crosses under.
pub fn crossings(
    report: &mut Report,
    kinds: [usize; 2],
    series_and_level: impl Iterator<Item = (f64, f64)>,
    marked_at: &[f64],
) {
    let mut crossing = Crossing::default();
    for (bar, (series, level)) in series_and_level.enumerate() {
        if let Some(side) = crossing.next(series, level).and_then(side_of) {
            report.event(kinds[side as usize], bar, marked_at[bar], "");
        }
    }
}
