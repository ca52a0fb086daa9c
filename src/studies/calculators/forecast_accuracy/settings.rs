//! Its settings.

use crate::study::*;

pub const DELAY: Setting<usize> = Setting::integer("delay", "Delay", 0)
    .range(0.0, 100_000.0)
    .slider(0.0, 20.0, 1.0)
    .help("Compares each forecast and bound with the truth this many bars later.");
pub const LAGS: Setting<usize> = Setting::integer("lags", "Lags", 10).range(0.0, 50.0).slider(0.0, 50.0, 1.0);
pub const QUANTILE: Setting<f64> = Setting::number("quantile", "Quantile", 0.5).range(0.0, 1.0).slider(0.0, 1.0, 0.05);
pub const CONFIDENCE_PCT: Setting<str> =
    Setting::choice("confidence_pct", "Confidence", &["95: 95%", "90: 90%", "99: 99%"]);
pub const ORDER: Setting<usize> =
    Setting::integer("order", "Order", 0).under("RMSE").help("Leaves out this many of the first pairs.");
pub const OFFSET: Setting<usize> =
    Setting::integer("offset", "Offset", 0).under("RMSE").help("A further delay, for RMSE and NRMSE alone.");
