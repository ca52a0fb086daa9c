//! Its settings.

use crate::study::*;

const WINDOWS: &str = "Windows";

pub const LENGTH: Setting<usize> = Setting::length("length", "Length", 14);
pub const MOMENTUM: Setting<str> =
    Setting::choice("momentum", "Momentum", &["rate: Rate of change", "difference", "log: Log return"]);
pub const SCALING: Setting<f64> =
    Setting::number("scaling", "Risk scaling", 1.0).range(0.0, 100.0).slider(0.0, 3.0, 0.1);
pub const TRADE: Setting<bool> = Setting::flag("trade", "Trade the entries", false)
    .help("A crossing that is filtered out still closes the position.");
pub const DRAWDOWN_LENGTH: Setting<usize> = Setting::length("drawdown_length", "Drawdown window", 252).under(WINDOWS);
pub const Z_LENGTH: Setting<usize> = Setting::length("z_length", "Z-score window", 100).at_least(2.0).under(WINDOWS);
pub const SIGNAL: Setting<usize> = Setting::length("signal", "Signal line", 9).under(WINDOWS);
pub const BAND_LENGTH: Setting<usize> = Setting::length("band_length", "Band length", 50).under(WINDOWS);
pub const BAND_WIDTH: Setting<f64> = Setting::number("band_width", "Band width", 2.0).range(0.0, 100.0).under(WINDOWS);
pub const ACCELERATION_LENGTH: Setting<usize> =
    Setting::length("acceleration_length", "Acceleration", 3).under(WINDOWS);
pub const FORECAST_LENGTH: Setting<usize> = Setting::length("forecast_length", "Forecast window", 10)
    .at_least(2.0)
    .under(WINDOWS)
    .help("Also the window of the slope divergence.");
pub const FORECAST_BARS: Setting<usize> = Setting::length("forecast_bars", "Forecast bars ahead", 3).under(WINDOWS);
pub const DIVERGENCE_LENGTH: Setting<usize> = Setting::length("divergence_length", "Divergence bars", 5).under(WINDOWS);
pub const EXTREME: Setting<f64> = Setting::number("extreme", "Extreme", 1.5)
    .range(0.0, 3.5)
    .under(WINDOWS)
    .help("Beyond it, exhaustion and divergences count.");
pub const SHOW_ZONES: Setting<bool> = Setting::flag("show_zones", "Shade risk zones", true).under("Display");
pub const SHOW_LEADING: Setting<bool> =
    Setting::flag("show_leading", "Acceleration and forecast", false).under("Display");
pub const SHOW_WARNINGS: Setting<bool> =
    Setting::flag("show_warnings", "Mark divergences and exhaustion", false).under("Display");
