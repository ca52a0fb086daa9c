//! Its settings.

use super::{greeks, history, model};
use crate::study::*;

const DATES: &str = "Expiry by date";
const DIVIDENDS: &str = "Dividends";
const IMPLIED: &str = "Implied and historical volatility";

pub const RATES: &str = "Rates";
pub const CURRENCY: Setting<str> = Setting::choice(
    "currency",
    "Rate of currency",
    &[
        "manual: As typed",
        "USD: USD",
        "EUR: EUR",
        "GBP: GBP",
        "JPY: JPY",
        "CHF: CHF",
        "CAD: CAD",
        "AUD: AUD",
        "NZD: NZD",
    ],
)
.under(RATES)
.help("Takes that currency's ten-year government yield in place of the typed rate.");

pub const ESTIMATOR: Setting<str> = Setting::choice("estimator", "Estimator", history::ESTIMATORS).under(IMPLIED);

pub const KIND: Setting<str> = Setting::choice("kind", "Kind", &["call", "put"]);
pub const SPOT: Setting<Option<f64>> = Setting::number("spot", "Spot", 0.0).positive().or_blank("the last price");
pub const STRIKE: Setting<Option<f64>> = Setting::number("strike", "Strike", 0.0).positive().or_blank("at the money");
pub const YEARS: Setting<f64> = Setting::number("years", "Years", 0.25).between(0.0, 100.0).slider(0.01, 2.0, 0.01);
pub const VOLATILITY_PCT: Setting<Option<f64>> = Setting::number("volatility_pct", "Volatility %", 0.0)
    .between(0.0, 100.0 * model::HIGHEST_VOLATILITY)
    .slider(1.0, 150.0, 0.5)
    .or_blank("historical");
pub const RATE_PCT: Setting<f64> = Setting::number("rate_pct", "Rate %", 0.0)
    .between(-100.0, 200.0)
    .slider(-1.0, 10.0, 0.05)
    .when(CURRENCY, &["manual"]);
pub const GREEK: Setting<str> = Setting::choice("greek", "Curve", &greeks::KEYS);
pub const EXPIRY: Setting<Date> = Setting::date("expiry", "Expiry", "use the years").with_time().under(DATES);
pub const VALUATION_DATE: Setting<Date> =
    Setting::date("valuation_date", "Valued on", "the last bar").with_time().under(DATES);
pub const DAYS_PER_YEAR: Setting<f64> = Setting::number("days_per_year", "Days a year", 365.0)
    .range(1.0, 366.0)
    .under(DATES)
    .help("Below 360, only weekdays count, of which a year has 261.");
pub const HOURS_PER_DAY: Setting<f64> =
    Setting::number("hours_per_day", "Hours a day", 24.0).range(0.1, 24.0).under(DATES);
pub const HOURS_LEFT: Setting<f64> = Setting::number("hours_left", "Hours left", 0.0)
    .range(0.0, 24.0)
    .under(DATES)
    .help("Of the day that it is valued on, where the dates have no times.");
pub const COMPOUNDING: Setting<str> =
    Setting::choice("compounding", "Compounding", &["continuous", "annual", "semiannual", "quarterly", "monthly"])
        .under(RATES);
pub const DIVIDEND_PCT: Setting<f64> = Setting::number("dividend_pct", "Dividend %", 0.0)
    .between(-100.0, 200.0)
    .slider(0.0, 10.0, 0.05)
    .under(DIVIDENDS)
    .when(DIVIDEND_FROM_CHART, &["false"]);
pub const DIVIDEND_FROM_CHART: Setting<bool> = Setting::flag("dividend_from_chart", "Dividend from the chart", false)
    .under(DIVIDENDS)
    .help("The last year's yield, from the adjusted close.");
pub const MARKET_PRICE: Setting<Option<f64>> =
    Setting::number("market_price", "Market price", 0.0).positive().or_blank("none").under(IMPLIED);
pub const SOLVER: Setting<str> = Setting::choice("solver", "Solver", &["newton", "bisection"]).under(IMPLIED);
pub const HISTORY_LENGTH: Setting<usize> =
    Setting::length("history_length", "Over bars", 20).at_least(2.0).under(IMPLIED);
pub const CONE_PCT: Setting<f64> =
    Setting::number("cone_pct", "Cone %", 68.0).between(0.0, 100.0).slider(50.0, 99.0, 1.0).under("Display");
pub const STEPS: Setting<usize> =
    Setting::integer("steps", "Binomial steps", 200).range(1.0, 100_000.0).under("Display");
