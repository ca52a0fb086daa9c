//! Its settings.

use crate::study::*;

const TERMS: &str = "Contract terms";
const FUTURES: &[&str] = &["futures", "auto"];
const FOREX: &[&str] = &["forex", "auto"];
const RISK: &str = "Drawdown and costs";
const fn amount(key: &'static str, label: &'static str, default: f64) -> Setting<f64> {
    Setting::number(key, label, default).positive()
}

pub const WIN_RATE_PCT: Setting<f64> = Setting::number("win_rate_pct", "Win rate %", 55.0)
    .range(0.0, 100.0)
    .slider(0.0, 100.0, 0.5)
    .filled_from("win_rate", 100.0);
pub const AVERAGE_WIN: Setting<f64> = amount("average_win", "Average win", 150.0).filled_from("average_win", 1.0);
pub const AVERAGE_LOSS: Setting<f64> = amount("average_loss", "Average loss", 100.0).filled_from("average_loss", -1.0);
pub const TRADES: Setting<usize> =
    Setting::integer("trades", "Trades", 100).slider(0.0, 300.0, 1.0).filled_from("trade_count", 1.0);
pub const ACCOUNT: Setting<f64> = amount("account", "Account", 100_000.0);
pub const MODE: Setting<str> =
    Setting::choice("mode", "Mode", &["half: Half Kelly", "full: Full Kelly", "quarter: Quarter Kelly"]);
pub const ASSET: Setting<str> = Setting::choice(
    "asset",
    "Asset",
    &["stock", "crypto", "forex", "futures", "index", "commodity", "auto: From the name"],
)
.preset("auto")
.help("With auto, the chart's name tells it. The page starts a new study with that.");
pub const PRICE: Setting<Option<f64>> = amount("price", "Price", 0.0)
    .or_blank("the last close")
    .help("For forex: what one unit of the base currency costs in the account's.");
pub const MARGIN: Setting<Option<f64>> = amount("margin", "Futures margin", 0.0)
    .or_blank("estimated")
    .when(ASSET, FUTURES)
    .under(TERMS)
    .help("For one futures contract.");
pub const MARGIN_PCT: Setting<Option<f64>> = amount("margin_pct", "Futures margin %", 0.0)
    .or_blank("estimated")
    .when(ASSET, FUTURES)
    .under(TERMS)
    .help("Of the contract's value, unless the margin is typed as money.");
pub const TICK_SIZE: Setting<Option<f64>> =
    amount("tick_size", "Tick size", 0.0).or_blank("by name").when(ASSET, FUTURES).under(TERMS);
pub const TICK_VALUE: Setting<Option<f64>> =
    amount("tick_value", "Tick value", 0.0).or_blank("by name").when(ASSET, FUTURES).under(TERMS);
pub const ACCOUNT_CURRENCY: Setting<str> = Setting::choice(
    "account_currency",
    "Forex account in",
    &["USD: USD", "EUR: EUR", "GBP: GBP", "JPY: JPY", "CHF: CHF", "CAD: CAD", "AUD: AUD", "NZD: NZD"],
)
.when(ASSET, FOREX)
.under(TERMS)
.help("For forex. Any other asset is taken to be priced in the account's currency.");
pub const PIP_VALUE: Setting<Option<f64>> = amount("pip_value", "Pip value", 0.0)
    .or_blank("from the pair")
    .when(ASSET, FOREX)
    .under(TERMS)
    .help("For one lot, in the account's currency.");
pub const POINT_VALUE: Setting<f64> = amount("point_value", "Point value", 1.0)
    .when(ASSET, &["index", "commodity", "auto"])
    .under(TERMS)
    .help("For an index or a commodity: money a unit for a move of 1.");
pub const STOP: Setting<Option<f64>> = amount("stop", "Stop distance", 0.0)
    .or_blank("none")
    .help("In money a share or coin, in pips for forex, in ticks for futures, and else in points.");
pub const MAX_DRAWDOWN_PCT: Setting<Option<f64>> = Setting::number("max_drawdown_pct", "Worst drawdown %", 0.0)
    .range(0.0, 1e6)
    .or_blank("unknown")
    .filled_from("max_drawdown", -100.0)
    .help("Gives the risk when there is no stop.")
    .under(RISK);
pub const COST: Setting<f64> = Setting::number("cost", "Cost a trade", 0.0)
    .at_least(0.0)
    .help("Taken off each win and added to each loss. A backtest's figures have their costs in them already.")
    .under(RISK);
