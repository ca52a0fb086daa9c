//! Its settings.

use crate::study::*;

const FLOWS: &str = "Deposits";

pub const WEIGHTS: Setting<[f64]> = Setting::weights("weights", "Weights", "")
    .at_least(0.0)
    .or_blank("equal")
    .help("One for each asset. They are scaled to sum to 1, less the cash.");
pub const REBALANCE: Setting<str> = Setting::choice(
    "rebalance",
    "Rebalance",
    &["bracket: Outside a band", "none: Never", "daily", "weekly", "monthly", "quarterly", "yearly"],
);
pub const BAND_PCT: Setting<f64> =
    Setting::number("band_pct", "Band %", 5.0).range(0.0, 1000.0).slider(0.5, 30.0, 0.5).when(REBALANCE, &["bracket"]);
pub const BAND_KIND: Setting<str> =
    Setting::choice("band_kind", "Band is", &["absolute: Points of weight", "relative: Share of target"])
        .when(REBALANCE, &["bracket"]);
pub const CASH_WEIGHT_PCT: Setting<f64> =
    Setting::number("cash_weight_pct", "Cash %", 0.0).range(0.0, 100.0).slider(0.0, 100.0, 1.0);
pub const DEPOSIT: Setting<f64> = Setting::number("deposit", "Amount", 0.0).under(FLOWS).help(
    "Paid in at the first close of each period; a long bar pays all that fell due. A negative amount is withdrawn.",
);
pub const DEPOSIT_PERIOD: Setting<str> = Setting::choice(
    "deposit_period",
    "Every",
    &["monthly: Month", "weekly: Week", "quarterly: Quarter", "yearly: Year"],
)
.under(FLOWS);
pub const COMPARE: Setting<str> = Setting::choice(
    "compare",
    "Other modes",
    &["curves: As equity curves", "relative: Against this one", "table: In the table only", "off"],
)
.under("Display");
pub const WEIGHTS_DISPLAY: Setting<str> =
    Setting::choice("weights_display", "Weights", &["lines: Lines with bands", "stacked"]).under("Display");
pub const SHOW_RETURNS: Setting<bool> = Setting::flag("show_returns", "Returns per bar", true).under("Display");
pub const SHOW_FILLS: Setting<bool> = Setting::flag("show_fills", "Mark rebalances", true).under("Display");
