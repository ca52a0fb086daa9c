//! Its settings.

use crate::study::*;

/// After the first, in the order of `Sector`.
pub const SECTORS: &[&str] = &[
    "auto: From the ratios",
    "general",
    "financial",
    "technology",
    "reit: Property trust",
    "utility",
    "holding: Holding company",
];

const FROM_BASE: &[&str] = &["hybrid", "static", "regime", "vix", "advanced"];
const fn percentile(key: &'static str, label: &'static str) -> Setting<Option<f64>> {
    Setting::number(key, label, 0.0).range(0.0, 100.0).or_blank("the profile's").when(THRESHOLD_MODE, &["percentile"])
}

pub const THRESHOLD_MODE: Setting<str> = Setting::choice(
    "threshold_mode",
    "Thresholds",
    &["hybrid", "static", "regime", "vix: VIX", "advanced", "percentile"],
);
pub const PROFILE: Setting<str> = Setting::choice("profile", "Profile", &["normal", "conservative", "aggressive"]);
pub const STRONG_BASE: Setting<f64> = Setting::number("strong_base", "Strong at", 75.0)
    .range(0.0, 100.0)
    .slider(40.0, 100.0, 1.0)
    .when(THRESHOLD_MODE, FROM_BASE);
pub const CAUTION_BASE: Setting<f64> = Setting::number("caution_base", "Caution at", 60.0)
    .range(0.0, 100.0)
    .slider(20.0, 100.0, 1.0)
    .when(THRESHOLD_MODE, FROM_BASE);
pub const PERCENTILE_LENGTH: Setting<usize> =
    Setting::length("percentile_length", "Lookback", 252).at_least(2.0).when(THRESHOLD_MODE, &["percentile"]);
pub const STRONG_PERCENTILE: Setting<Option<f64>> = percentile("strong_percentile", "Strong percentile");
pub const CAUTION_PERCENTILE: Setting<Option<f64>> = percentile("caution_percentile", "Caution percentile");
pub const SECTOR: Setting<str> = Setting::choice("sector", "Sector", SECTORS).under("Company");
pub const FISCAL_YEAR_END: Setting<usize> = Setting::integer("fiscal_year_end", "Year ends in month", 12)
    .range(1.0, 12.0)
    .help("That quarter's statements take 90 days instead of 60.")
    .under("Company");
pub const TREND_QUARTERS: Setting<usize> = Setting::integer("trend_quarters", "Warn after quarters", 4)
    .range(1.0, 40.0)
    .help("So many running in which a ratio of safety has worsened.")
    .under("Company");
pub const SHOW_PARTS: Setting<bool> = Setting::flag("show_parts", "Technical and fundamental", false).under("Display");
pub const SHOW_SIGNALS: Setting<bool> =
    Setting::flag("show_signals", "Mark signals on the price", true).under("Display");
