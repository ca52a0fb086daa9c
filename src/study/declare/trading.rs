//! The settings that all strategies share.

use super::input::Input;
use super::setting::{Declared, Setting, specs};
use super::setting_spec::{SettingSpec, condition};
use super::spec::Role;
use crate::series::Interval;
use std::sync::Arc;

pub const BENCHMARK: Input =
    Input::new("benchmark", "Benchmark", "any series to compare with; by default, holding the first asset")
        .under(REPORT);

pub const COSTS: &str = "Capital and costs";
const MARKET: &str = "Market";
pub const REPORT: &str = "Report";
pub const POSITION: &str = "Position";
pub const DISPLAY: &str = "Display";

pub const COMMISSION: Setting<f64> =
    Setting::number("commission_pct", "Commission %", 0.0).range(0.0, 50.0).under(COSTS).help("Of each order's value.");
pub const FILL: Setting<str> = Setting::choice("fill", "Fill at", &["next_open", "close: That close"])
    .under(MARKET)
    .help("Where market orders fill.");
pub const SHOW_FILLS: Setting<bool> = Setting::flag("show_fills", "Mark fills", true).under(DISPLAY);
pub const SIZE: Setting<f64> = Setting::number("size", "Size", 100.0)
    .positive()
    .under(POSITION)
    .help("In percent of equity, in units, in money, or as the percent of equity that is lost at the stop.");
pub const DIRECTION: Setting<str> =
    Setting::choice("direction", "Direction", &["both", "long: Long only", "short: Short only"])
        .under(POSITION)
        .help("An entry on the other side only closes the position.");
pub const SHOW_TRADES: Setting<bool> = Setting::flag("show_trades", "Join entries to exits", true).under(DISPLAY);
pub const SHOW_EXITS: Setting<bool> = Setting::flag("show_exits", "Draw stops and targets", true)
    .under(DISPLAY)
    .help("As steps, on each bar of a position.");
pub const SHOW_POSITIONS: Setting<bool> = Setting::flag("show_positions", "Shade long and short", false).under(DISPLAY);

pub const CAPITAL: Setting<f64> = Setting::number("capital", "Capital", 100_000.0).positive().under(COSTS);
pub const COMMISSION_CASH: Setting<f64> =
    Setting::number("commission_cash", "Commission per order", 0.0).at_least(0.0).under(COSTS);
pub const SLIPPAGE_TICKS: Setting<f64> = Setting::number("slippage_ticks", "Slippage in ticks", 0.0)
    .range(0.0, 1e6)
    .under(COSTS)
    .help("Moves market and stop fills against the trader.");
pub const TICK: Setting<Option<f64>> = Setting::number("tick", "Tick", 0.0)
    .positive()
    .or_blank("from the file")
    .under(COSTS)
    .help("The smallest price step. By default, the file's last decimal.");
pub const CASH_PCT: Setting<f64> = Setting::number("cash_pct", "Interest on cash %", 0.0)
    .range(-50.0, 100.0)
    .under(COSTS)
    .help("A year, accrued by calendar time.");
pub const BORROW_PCT: Setting<f64> = Setting::number("borrow_pct", "Borrowing rate %", 0.0)
    .range(0.0, 100.0)
    .under(COSTS)
    .help("A year, on negative cash.");
pub const POINT_VALUE: Setting<f64> = Setting::number("point_value", "Point value", 1.0)
    .positive()
    .under(MARKET)
    .help("Money per unit for a price move of 1.");
pub const LOT: Setting<f64> = Setting::number("lot", "Lot", 0.0)
    .at_least(0.0)
    .under(MARKET)
    .help("Quantities round down to a multiple of this. 0 allows fractions.");
pub const RISK_FREE_PCT: Setting<f64> = Setting::number("risk_free_pct", "Risk-free rate %", 2.0)
    .range(-50.0, 100.0)
    .under(REPORT)
    .help("A year. It enters the ratios only.");
pub const PERIODS_PER_YEAR: Setting<Option<f64>> =
    Setting::number("periods_per_year", "Bars a year", 0.0).positive().or_blank("from the bars").under(REPORT);
pub const OMEGA_THRESHOLD_PCT: Setting<f64> = Setting::number("omega_threshold_pct", "Omega threshold %", 0.0)
    .range(-100.0, 100.0)
    .under(REPORT)
    .help("A return per bar.");
pub const MAX_MONTHS: Setting<Option<usize>> = Setting::integer("max_months", "Months in ratios", 0)
    .at_least(1.0)
    .or_blank("all")
    .under(REPORT)
    .help("The monthly ratios use only the newest so many.");
pub const RATIO_PERIOD: Setting<str> =
    Setting::choice("ratio_period", "Monthly ratios use", &["monthly: Months", "auto: Days, if short"])
        .under(REPORT)
        .help("With auto, under two months of data are measured by day, and under two days not at all.");
pub const ROLLING: Setting<bool> = Setting::flag("rolling", "Rolling Sharpe, volatility and beta", false)
    .under(REPORT)
    .help("Adds the plots rolling_sharpe, rolling_volatility and rolling_beta.");
pub const ROLLING_LENGTH: Setting<usize> =
    Setting::length("rolling_length", "Rolling window", 126).at_least(2.0).under(REPORT).when(ROLLING, &["true"]);

pub const BACKTEST: Declared = &[
    &CAPITAL,
    &COMMISSION,
    &COMMISSION_CASH,
    &SLIPPAGE_TICKS,
    &TICK,
    &CASH_PCT,
    &BORROW_PCT,
    &FILL,
    &POINT_VALUE,
    &LOT,
    &RISK_FREE_PCT,
    &PERIODS_PER_YEAR,
    &OMEGA_THRESHOLD_PCT,
    &MAX_MONTHS,
    &RATIO_PERIOD,
    &ROLLING,
    &ROLLING_LENGTH,
    &SHOW_FILLS,
];

const fn exit(key: &'static str, label: &'static str, help: &'static str) -> Setting<Option<f64>> {
    Setting::number(key, label, 0.0).range(0.0, 10_000.0).or_blank("none").under(POSITION).help(help)
}

pub const SIZE_MODE: Setting<str> =
    Setting::choice("size_mode", "Size in", &["percent: Percent of equity", "units", "cash", "risk: Percent at risk"])
        .under(POSITION);
pub const EXIT_UNIT: Setting<str> = Setting::choice("exit_unit", "Exits in", &["percent", "ticks", "atr: ATR"])
    .under(POSITION)
    .help("What the stop, the target and the trailing stop count in. The ATR is that of the signal's bar.");
const OTHER_UNITS: &[&str] = &["ticks", "atr"];
/// The stop, the target and the trailing stop, where they are not in percent.
pub const DISTANCES: [Setting<Option<f64>>; 3] = [
    exit("stop_distance", "Stop loss", "From the entry fill.").range(0.0, 1e9).when(EXIT_UNIT, OTHER_UNITS),
    exit("target_distance", "Take profit", "From the entry fill.").range(0.0, 1e9).when(EXIT_UNIT, OTHER_UNITS),
    exit("trailing_distance", "Trailing stop", "From the best price since the entry.")
        .range(0.0, 1e9)
        .when(EXIT_UNIT, OTHER_UNITS),
];
pub const EXIT_ATR_LENGTH: Setting<usize> = Setting::length("exit_atr_length", "ATR length", 14)
    .under(POSITION)
    .when(EXIT_UNIT, &["atr"])
    .help("Until there are so many bars, the mean true range so far stands in.");
pub const PYRAMIDING: Setting<usize> = Setting::integer("pyramiding", "Pyramiding", 1)
    .range(0.0, 1e6)
    .under(POSITION)
    .help("How many entries a position may be made of. Its stop and target count from the first.");
pub const STOP_LOSS_PCT: Setting<Option<f64>> =
    exit("stop_loss_pct", "Stop loss %", "From the entry fill.").when(EXIT_UNIT, &["percent"]);
pub const TAKE_PROFIT_PCT: Setting<Option<f64>> =
    exit("take_profit_pct", "Take profit %", "From the entry fill.").when(EXIT_UNIT, &["percent"]);
pub const TRAILING_STOP_PCT: Setting<Option<f64>> = exit(
    "trailing_stop_pct",
    "Trailing stop %",
    "From the best price since the entry, which follows the path inside each bar.",
)
.when(EXIT_UNIT, &["percent"]);

pub const SIGNALS: Declared = &[
    &SIZE_MODE,
    &SIZE,
    &DIRECTION,
    &PYRAMIDING,
    &EXIT_UNIT,
    &EXIT_ATR_LENGTH,
    &DISTANCES[0],
    &DISTANCES[1],
    &DISTANCES[2],
    &STOP_LOSS_PCT,
    &TAKE_PROFIT_PCT,
    &TRAILING_STOP_PCT,
    &SHOW_TRADES,
    &SHOW_EXITS,
    &SHOW_POSITIONS,
];

pub const OWN_TIMEFRAME: Setting<Interval> = Setting::timeframe("study_timeframe", "Timeframe", "")
    .or_blank("the chart's")
    .under(DISPLAY)
    .help("Works it out on longer bars, such as 1w. Each value shows from the close of its bar.");

/// For an indicator that can also be traded.
const TRADE_KEY: &str = "trade";

/// A study's own settings, and then those that its role shares. One of its own takes the place of a shared one that
/// has the same key.
pub fn settings_for(role: Role, own: Vec<SettingSpec>) -> Arc<[SettingSpec]> {
    let mut shared = match role {
        Role::Allocation => specs(BACKTEST),
        Role::Signals => [specs(SIGNALS), specs(BACKTEST)].concat(),
        Role::Indicator => specs(&[&OWN_TIMEFRAME]),
        _ => Vec::new(),
    };
    // An indicator that can also be traded keeps the trading settings out of the way until it is.
    let is_optional = own.iter().any(|setting| setting.key == TRADE_KEY);
    let mut first = Vec::new();
    for setting in own {
        match shared.iter_mut().find(|other| other.key == setting.key) {
            Some(other) => *other = setting,
            None => first.push(setting),
        }
    }
    for setting in shared.iter_mut().filter(|_| is_optional) {
        setting.only_when.get_or_insert_with(|| condition((TRADE_KEY, &["true"])));
    }
    first.into_iter().chain(shared).collect()
}

pub fn input_for(role: Role) -> Option<Input> {
    matches!(role, Role::Allocation | Role::Signals).then_some(BENCHMARK)
}
