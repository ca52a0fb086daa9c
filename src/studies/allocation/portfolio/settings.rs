//! Its settings.

use crate::study::*;

const FLOWS: &str = "Deposits";
const RULES: &str = "Selection and trend";
const LEVERAGE: &str = "Lookback and leverage";
const OPTIMISED: &[&str] = &["min_variance", "max_sharpe"];
const FILTERED: &[&str] = &["average", "momentum"];

pub const WEIGHTS: Setting<[f64]> = Setting::weights("weights", "Weights", "")
    .at_least(0.0)
    .or_blank("equal")
    .help("One for each asset. They are scaled to sum to 1, less the cash.");
pub const WEIGHTING: Setting<str> = Setting::choice(
    "weighting",
    "Weighting",
    &[
        "fixed: Fixed weights",
        "inverse_volatility",
        "risk_parity",
        "min_variance: Least variance",
        "max_sharpe: Highest Sharpe ratio",
        "hrp: Hierarchical risk parity",
    ],
)
.help("All but the fixed ones are worked out anew at each decision, from the returns up to it.");
pub const LOOKBACK: Setting<usize> = Setting::length("lookback", "Lookback", 252)
    .at_least(2.0)
    .under(LEVERAGE)
    .help("How many returns the computed weights and the volatility target are taken from.");
pub const MAX_WEIGHT_PCT: Setting<f64> = mix::MAX_WEIGHT_PCT.when(WEIGHTING, OPTIMISED);
pub const TOP: Setting<Option<usize>> = Setting::integer("top", "Keep the top", 0)
    .range(1.0, 1e6)
    .or_blank("all")
    .under(RULES)
    .help("Holds at most so many assets: those with the highest momentum. The earlier one wins a tie.");
pub const MOMENTUM_LENGTH: Setting<usize> = Setting::length("momentum_length", "Momentum bars", 252)
    .under(RULES)
    .help("The top assets are those with the highest return over so many bars.");
pub const TREND: Setting<str> =
    Setting::choice("trend", "Trend filter", &["none", "average: Above its average", "momentum: Positive momentum"])
        .under(RULES)
        .help("An asset that fails gives its weight to cash, or to the safe asset.");
pub const TREND_LENGTH: Setting<usize> =
    Setting::length("trend_length", "Trend bars", 200).under(RULES).when(TREND, FILTERED);
pub const SAFE_ASSET: Setting<str> = Setting::words("safe_asset", "Safe asset")
    .or_blank("cash")
    .under(RULES)
    .when(TREND, FILTERED)
    .help("The name of one of the assets. It is neither selected nor weighed, and has no number in the weights.");
pub const DELAY: Setting<usize> = Setting::integer("delay", "Delay in bars", 0)
    .range(0.0, 100_000.0)
    .slider(0.0, 20.0, 1.0)
    .under(RULES)
    .help("New targets take effect so many closes after they were worked out.");
pub const START_ASSETS: Setting<str> =
    Setting::choice("start_assets", "Start with", &["common: All assets", "when_listed: Those listed"])
        .under(RULES)
        .help(
            "Either the test waits for all, or a later asset joins at the first decision for which it has enough bars.",
        );
pub const TARGET_VOLATILITY_PCT: Setting<Option<f64>> =
    Setting::number("target_volatility_pct", "Target volatility %", 0.0)
        .between(0.0, 1000.0)
        .or_blank("no target")
        .under(LEVERAGE)
        .help("A year. The weights are scaled to it, going by the lookback, and the cash weight is not used.");
pub const MAX_LEVERAGE: Setting<f64> = Setting::number("max_leverage", "Most leverage", 1.0)
    .between(0.0, 100.0)
    .slider(0.5, 5.0, 0.1)
    .under(LEVERAGE)
    .help("The most that the volatility target may multiply the weights by.");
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
pub const CASH_WEIGHT_PCT: Setting<f64> = Setting::number("cash_weight_pct", "Cash %", 0.0)
    .range(-9900.0, 100.0)
    .slider(-100.0, 100.0, 1.0)
    .help("Below zero, it borrows at the borrowing rate.");
pub const EXPENSE_PCT: Setting<f64> = Setting::number("expense_pct", "Expenses %", 0.0)
    .range(0.0, 50.0)
    .under(trading::COSTS)
    .help("A year, of all that is held. It is taken at each close, by calendar time.");
pub const DEPOSIT: Setting<f64> = Setting::number("deposit", "Amount", 0.0).under(FLOWS).help(
    "Paid in at the first close of each period; a long bar pays all that fell due. A negative amount is withdrawn.",
);
pub const DEPOSIT_PERIOD: Setting<str> = Setting::choice(
    "deposit_period",
    "Every",
    &["monthly: Month", "weekly: Week", "quarterly: Quarter", "yearly: Year"],
)
.under(FLOWS);
pub const WITHDRAWAL_PCT: Setting<f64> = Setting::number("withdrawal_pct", "Withdraw % a year", 0.0)
    .range(0.0, 100.0)
    .under(FLOWS)
    .help("Of the equity, in equal parts at each period. It is netted with the amount.");
pub const DEPOSIT_INDEXED: Setting<bool> = Setting::flag("deposit_indexed", "Index the amount to prices", false)
    .under(FLOWS)
    .help("Scales it by the consumer prices now ÷ those at the start.");
pub const CPI: Input = prices::CPI.under(FLOWS);
pub const COMPARE: Setting<str> = Setting::choice(
    "compare",
    "Other modes",
    &[
        "curves: As equity curves",
        "relative: Against this one",
        "table: In the table only",
        "off",
        "auto: As curves, if fixed",
    ],
)
.preset("auto")
.under("Display");
pub const WEIGHTS_DISPLAY: Setting<str> = Setting::choice(
    "weights_display",
    "Weights",
    &["lines: Lines with bands", "stacked", "auto: Stacked, if computed"],
)
.preset("auto")
.under("Display");
pub const SHOW_RETURNS: Setting<bool> = Setting::flag("show_returns", "Returns per bar", true).under("Display");
pub const SHOW_FILLS: Setting<bool> = Setting::flag("show_fills", "Mark rebalances", true).under("Display");
