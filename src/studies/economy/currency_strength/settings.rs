//! Its settings.

use crate::study::*;

pub const METHOD: Setting<str> = Setting::choice(
    "method",
    "Reading",
    &["composite", "momentum: Change", "z_score: Z-score", "volatility_adjusted: Change ÷ ATR"],
);
pub const SHOWN: Setting<str> = Setting::several(
    "currencies",
    "Currencies",
    &["EUR: EUR", "GBP: GBP", "AUD: AUD", "NZD: NZD", "USD: USD", "CAD: CAD", "CHF: CHF", "JPY: JPY"],
)
.help("Those that are plotted, ranked, paired and alerted on. The readings do not depend on it.");
pub const LENGTH: Setting<usize> = Setting::length("length", "Change over", 14);
pub const Z_LENGTH: Setting<usize> = Setting::length("z_length", "Z-score window", 50).at_least(2.0);
pub const QUOTED_PER: Setting<str> = Setting::choice(
    "quoted_per",
    "Table is per",
    &["auto: Detect", "EUR: EUR", "USD: USD", "GBP: GBP", "JPY: JPY", "CHF: CHF", "AUD: AUD", "CAD: CAD", "NZD: NZD"],
)
.help(
    "For a table with a column a currency: the currency that its rates are per unit of. \
            It is detected as the one of the eight that has no column.",
);
pub const ATR_LENGTH: Setting<usize> = Setting::length("atr_length", "ATR length", 14).under("Windows and alerts");
pub const CORRELATION_LENGTH: Setting<usize> =
    Setting::length("correlation_length", "Correlation window", 50).at_least(2.0).under("Windows and alerts");
pub const ALERT_LEVEL: Setting<f64> =
    Setting::number("alert_level", "Strong or weak beyond", 2.5).positive().under("Windows and alerts");
pub const EXTREME_LEVEL: Setting<f64> =
    Setting::number("extreme_level", "Extreme beyond", 4.0).positive().under("Windows and alerts");
