//! What the studies of the MACD share.

use crate::study::{Column, Context, Pane, Report, Setting, Stroke, Tone, Unit};
use crate::ta::Macd;

pub const FAST: Setting<usize> = Setting::length("fast", "Fast", 12);
pub const SLOW: Setting<usize> = Setting::length("slow", "Slow", 26);
pub const SIGNAL: Setting<usize> = Setting::length("signal", "Signal", 9);

/// The MACD of the settings, its lengths as text, and the bars that its signal line needs.
pub fn from_settings(cx: &Context) -> (Macd, String, usize) {
    let [fast, slow, signal] = [FAST, SLOW, SIGNAL].map(|setting| cx.get(setting));
    (Macd::new(fast, slow, signal), format!("{fast}, {slow}, {signal}"), fast.max(slow) + signal - 1)
}

pub fn check_order(cx: &Context, report: &mut Report) {
    cx.expect_below(report, FAST, SLOW, "the MACD is flat or upside down");
}

pub fn draw(report: &mut Report, [macd, signal]: [Column; 2]) {
    let (pane, histogram) = (Pane::new("MACD", Unit::Price), macd.with(&signal, |macd, signal| macd - signal));
    report.plot(pane, "macd", "MACD", macd);
    report.plot(pane, "signal", "Signal", signal).tone(Tone::Own(1)).stroke(Stroke::Thin);
    report.plot(pane, "histogram", "Histogram", histogram).stroke(Stroke::Histogram).toned_by_sign();
}
