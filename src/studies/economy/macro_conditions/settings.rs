//! Its settings.

use crate::study::*;

pub const SMOOTHING: Setting<usize> = Setting::length("smoothing", "Smoothing", 10).slider(3.0, 50.0, 1.0);
pub const DOUBLE_SMOOTHING: Setting<bool> = Setting::flag("double_smoothing", "Smooth twice", false);
pub const SENSITIVITY: Setting<f64> =
    Setting::number("sensitivity", "Sensitivity", 1.0).range(0.1, 2.0).slider(0.1, 2.0, 0.1);
pub const RANK_LENGTH: Setting<usize> = Setting::length("rank_length", "Rank window", 252).under("Windows and alerts");
pub const HYSTERESIS: Setting<f64> = Setting::number("hysteresis", "Hysteresis", 5.0)
    .range(0.0, 50.0)
    .under("Windows and alerts")
    .help("The points that the index must fall back before an alert can come again.");
pub const CONFIRM_BARS: Setting<usize> = Setting::length("confirm_bars", "Bars to confirm", 5)
    .under("Windows and alerts")
    .help("A regime begins after so many bars running beyond its level.");
