//! What the studies of the RSI share.

use crate::study::{Column, Context, Pane, Report, Setting, Unit};

pub const LENGTH: Setting<usize> = Setting::length("length", "Length", 14);
pub const OVERBOUGHT: Setting<f64> =
    Setting::number("overbought", "Overbought", 70.0).range(0.0, 100.0).slider(50.0, 95.0, 1.0);
pub const OVERSOLD: Setting<f64> =
    Setting::number("oversold", "Oversold", 30.0).range(0.0, 100.0).slider(5.0, 50.0, 1.0);

pub fn draw(cx: &Context, report: &mut Report, label: &str, values: impl Into<Column>) {
    let pane = Pane::new("RSI", Unit::RATIO);
    report.plot(pane, "rsi", label, values);
    report.level(pane, cx.get(OVERBOUGHT));
    report.level(pane, cx.get(OVERSOLD));
}
