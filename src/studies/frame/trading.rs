//! The settings that all strategies share.

use super::{Input, Setting};

pub const BENCHMARK: Input =
    Input::new("benchmark", "Benchmark", "any series to compare with; by default, holding the first asset")
        .under(REPORT);

const COSTS: &str = "Capital and costs";
const MARKET: &str = "Market";
const REPORT: &str = "Report";
const POSITION: &str = "Position";
const DISPLAY: &str = "Display";

pub const COMMISSION: Setting =
    Setting::number("commission_pct", "Commission %", 0.0).range(0.0, 50.0).under(COSTS).help("Of each order's value.");
pub const FILL: Setting = Setting::choice("fill", "Fill at", &["next_open", "close: That close"])
    .under(MARKET)
    .help("Where market orders fill.");
const SHOW_FILLS: Setting = Setting::flag("show_fills", "Mark fills", true).under(DISPLAY);
pub const SIZE: Setting = Setting::number("size", "Size", 100.0)
    .positive()
    .under(POSITION)
    .help("In percent of equity, in units or in money.");
pub const DIRECTION: Setting =
    Setting::choice("direction", "Direction", &["both", "long: Long only", "short: Short only"])
        .under(POSITION)
        .help("An entry on the other side only closes the position.");
const SHOW_TRADES: Setting = Setting::flag("show_trades", "Join entries to exits", true).under(DISPLAY);
const SHOW_POSITIONS: Setting = Setting::flag("show_positions", "Shade long and short", false).under(DISPLAY);

pub const BACKTEST: &[Setting] = &[
    Setting::number("capital", "Capital", 100_000.0).positive().under(COSTS),
    COMMISSION,
    Setting::number("commission_cash", "Commission per order", 0.0).at_least(0.0).under(COSTS),
    Setting::number("slippage_ticks", "Slippage in ticks", 0.0)
        .range(0.0, 1e6)
        .under(COSTS)
        .help("Moves market and stop fills against the trader."),
    Setting::number("tick", "Tick", 0.0)
        .positive()
        .or_blank("from the file")
        .under(COSTS)
        .help("The smallest price step. By default, the file's last decimal."),
    Setting::number("cash_pct", "Interest on cash %", 0.0)
        .range(-50.0, 100.0)
        .under(COSTS)
        .help("A year, accrued by calendar time."),
    Setting::number("borrow_pct", "Borrowing rate %", 0.0)
        .range(0.0, 100.0)
        .under(COSTS)
        .help("A year, on negative cash."),
    FILL,
    Setting::number("point_value", "Point value", 1.0)
        .positive()
        .under(MARKET)
        .help("Money per unit for a price move of 1."),
    Setting::number("lot", "Lot", 0.0)
        .at_least(0.0)
        .under(MARKET)
        .help("Quantities round down to a multiple of this. 0 allows fractions."),
    Setting::number("risk_free_pct", "Risk-free rate %", 2.0)
        .range(-50.0, 100.0)
        .under(REPORT)
        .help("A year. It enters the ratios only."),
    Setting::number("periods_per_year", "Bars a year", 0.0).positive().or_blank("from the bars").under(REPORT),
    Setting::number("omega_threshold_pct", "Omega threshold %", 0.0)
        .range(-100.0, 100.0)
        .under(REPORT)
        .help("A return per bar."),
    Setting::integer("max_months", "Months in ratios", 0)
        .at_least(1.0)
        .or_blank("all")
        .under(REPORT)
        .help("The monthly ratios use only the newest so many."),
    Setting::choice("ratio_period", "Monthly ratios use", &["monthly: Months", "auto: Days, if short"])
        .under(REPORT)
        .help("With auto, under two months of data are measured by day, and under two days not at all."),
    Setting::flag("rolling", "Rolling Sharpe, volatility and beta", false)
        .under(REPORT)
        .help("Adds the plots rolling_sharpe, rolling_volatility and rolling_beta."),
    Setting::length("rolling_length", "Rolling window", 126).at_least(2.0).under(REPORT).when("rolling", &["true"]),
    SHOW_FILLS,
];

const fn exit(key: &'static str, label: &'static str, help: &'static str) -> Setting {
    Setting::number(key, label, 0.0).range(0.0, 10_000.0).or_blank("none").under(POSITION).help(help)
}

pub const SIGNALS: &[Setting] = &[
    Setting::choice("size_mode", "Size in", &["percent: Percent of equity", "units", "cash"]).under(POSITION),
    SIZE,
    DIRECTION,
    exit("stop_loss_pct", "Stop loss %", "From the entry fill."),
    exit("take_profit_pct", "Take profit %", "From the entry fill."),
    exit(
        "trailing_stop_pct",
        "Trailing stop %",
        "From the best price since the entry, which follows the path inside each bar.",
    ),
    SHOW_TRADES,
    SHOW_POSITIONS,
];
