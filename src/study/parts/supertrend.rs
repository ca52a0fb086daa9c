//! What the studies of Supertrend share.

use crate::study::{Column, Pane, Report, Setting, Tone, Unit};
use crate::ta::Trend;

pub const LENGTH: Setting<usize> = Setting::length("length", "ATR length", 10);
pub const FACTOR: Setting<f64> = Setting::number("factor", "Factor", 3.0).between(0.0, 100.0).slider(0.5, 8.0, 0.1);

/// The line, and 1 in an uptrend or −1 in a downtrend.
pub fn as_row(trend: Option<Trend>) -> [f64; 2] {
    trend.map_or([f64::NAN; 2], |trend| [trend.line, if trend.up { 1.0 } else { -1.0 }])
}

pub fn draw(report: &mut Report, [line, direction]: &[Column; 2]) {
    let side = |sign: f64| line.with(direction, |line, direction| if direction == sign { line } else { f64::NAN });
    report.plot(Pane::PRICE, "supertrend", "Supertrend", line.clone()).shown_if(false);
    report.plot(Pane::PRICE, "direction", "Direction", direction.clone()).unit(Unit::Sign).shown_if(false);
    report.plot(Pane::PRICE, "up", "Up", side(1.0)).tone(Tone::Up);
    report.plot(Pane::PRICE, "down", "Down", side(-1.0)).tone(Tone::Down);
}
