//! Drawings that several studies share.

use crate::report::{Band, Varying, Wash};
use crate::study::{Column, Glyph, Pane, Report, Shape, Stroke, Tone, side_of};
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

/// An oscillator's upper and lower guides, tinted between.
pub fn zone(report: &mut Report, pane: Pane, levels: [f64; 2]) {
    let edges = levels.map(Varying::same);
    report.draw(pane, Shape::Band(Band { edges, wash: Wash::Tint(0.07), stepped: [false; 2], bridged: false }));
    for level in levels {
        report.level(pane, level);
    }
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
