//! Every metric, declared once: the JSON, the summary, the sweep and the docs all follow this table.

use super::measured::Measured;
use super::monthly::{over_benchmark, over_risk_free, per_deviation, per_shortfall};
use super::track::Track;
use super::{against, irr, luck, monthly, ratios, trades};
use crate::text::Unit;

pub struct Metric {
    pub key: &'static str,
    pub label: &'static str,
    pub group: &'static str,
    pub unit: Unit,
    pub help: &'static str,
    /// Whether a sweep should look for its highest value.
    pub more_is_better: bool,
    /// The value that parts gains from losses, if there is one.
    #[cfg_attr(not(any(page, test)), allow(dead_code, reason = "only the page has a map to colour"))]
    pub break_even: Option<f64>,
    compute: fn(&Track) -> Measured,
}

impl Metric {
    pub fn named(key: &str) -> Option<&'static Self> {
        METRICS.iter().find(|metric| metric.key == key)
    }

    pub fn of(&self, track: &Track) -> Measured {
        (self.compute)(track)
            .and_then(|value| if value.is_finite() { Ok(value) } else { Err("It is too large to mean anything.") })
    }

    const fn less_is_better(self) -> Self {
        Self { more_is_better: false, ..self }
    }

    const fn even_at(self, value: f64) -> Self {
        Self { break_even: Some(value), ..self }
    }
}

type Text = &'static str;

const fn metric(
    group: Text,
    key: Text,
    label: Text,
    unit: Unit,
    compute: fn(&Track) -> Measured,
    help: Text,
) -> Metric {
    Metric { key, label, group, unit, help, more_is_better: true, break_even: None, compute }
}

const RETURN: Text = "Return";
const RISK: Text = "Risk";
const ANNUAL: Text = "Annualised ratios";
const MONTHLY: Text = "Monthly, not annualised";
const AGAINST: Text = "Against the benchmark";
const TRADING: Text = "Trading";
const BASIS: Text = "Basis";

#[rustfmt::skip]
pub static METRICS: &[Metric] = &[
    metric(RETURN, "net_profit", "Net profit", Unit::SHARE, ratios::net_profit,
        "Final equity ÷ capital − 1, open positions included. Deposits and withdrawals are divided out.").even_at(0.0),
    metric(RETURN, "cagr", "CAGR", Unit::SHARE, ratios::cagr,
        "The net profit as a yearly compound rate, over the calendar time from the first close to the last, at 365.25 days a year.").even_at(0.0),
    metric(RETURN, "annual_return", "Mean annual return", Unit::SHARE, ratios::annual_return,
        "The mean return per bar × bars a year. It does not compound.").even_at(0.0),
    metric(RETURN, "money_weighted_return", "Money-weighted return", Unit::SHARE, irr::money_weighted,
        "The yearly rate at which the capital, deposits and withdrawals grow into the final equity.").even_at(0.0),
    metric(RETURN, "alpha", "Alpha", Unit::SHARE, ratios::alpha,
        "(Mean excess return − beta × the benchmark's mean excess return) × bars a year. Excess is over the risk-free rate.").even_at(0.0),
    metric(RETURN, "beta", "Beta", Unit::RATIO, ratios::beta,
        "The sample covariance of the returns per bar with the benchmark's ÷ the variance of the benchmark's.").less_is_better(),
    metric(RISK, "max_drawdown", "Max drawdown", Unit::SHARE, |track| Ok(track.max_drawdown()),
        "The lowest value of equity ÷ its running peak − 1, at closes."),
    metric(RISK, "ulcer_index", "Ulcer index", Unit::SHARE, ratios::ulcer_index,
        "The root of the mean squared drawdown, over all bars but the first. It grows with both the depth and the length of falls.").less_is_better(),
    metric(RISK, "annual_volatility", "Annual volatility", Unit::SHARE, ratios::annual_volatility,
        "The sample deviation of the returns per bar × √(bars a year).").less_is_better(),
    metric(RISK, "variance", "Annual variance", Unit::Fixed(4), |track| Ok(ratios::annual_volatility(track)?.powi(2)),
        "The square of the annual volatility.").less_is_better(),
    metric(RISK, "var_95", "VaR 95%", Unit::SHARE, |track| track.value_at_risk(),
        "Value at risk: the 5th percentile of the returns per bar, interpolated."),
    metric(RISK, "cvar_95", "CVaR 95%", Unit::SHARE, ratios::conditional_value_at_risk,
        "The mean of the returns per bar that are at or below the value at risk."),
    metric(RISK, "skewness", "Skewness", Unit::RATIO, ratios::skewness,
        "The adjusted sample skew of the returns per bar. Below zero, the large moves are losses.").even_at(0.0),
    metric(ANNUAL, "sharpe", "Sharpe", Unit::RATIO, ratios::sharpe,
        "Mean excess return per bar ÷ its sample deviation × √(bars a year). TradingView shows the monthly form instead.").even_at(0.0),
    metric(ANNUAL, "probabilistic_sharpe", "Probabilistic Sharpe", Unit::Fraction(1), |track| luck::chance_above(track, 0.0),
        "Bailey and López de Prado's chance that the true Sharpe ratio is above 0, given the number, skew and kurtosis of the returns.").even_at(0.5),
    metric(ANNUAL, "sortino", "Sortino", Unit::RATIO, ratios::sortino,
        "Mean excess return per bar ÷ the root mean square of its shortfalls, over all bars, × √(bars a year).").even_at(0.0),
    metric(ANNUAL, "calmar", "Calmar", Unit::RATIO, ratios::calmar,
        "CAGR ÷ the size of the max drawdown.").even_at(0.0),
    metric(ANNUAL, "omega", "Omega (per bar)", Unit::RATIO, ratios::omega,
        "The sum of the gains per bar above a threshold ÷ the sum of the losses below it. It needs no annualising.").even_at(1.0),
    metric(TRADING, "trade_count", "Closed trades", Unit::COUNT, trades::count,
        "Purchases and sales paired first in, first out. One sale can close parts of several purchases."),
    metric(TRADING, "win_rate", "Win rate", Unit::Fraction(1), trades::win_rate,
        "The share of closed trades with a profit after both fees."),
    metric(TRADING, "profit_factor", "Profit factor", Unit::RATIO, trades::profit_factor,
        "The winning trades' profits ÷ the losing trades' losses.").even_at(1.0),
    metric(TRADING, "average_win", "Average win", Unit::Money, trades::average_win,
        "The mean profit of the winning trades."),
    metric(TRADING, "average_loss", "Average loss", Unit::Money, trades::average_loss,
        "The mean result of the losing trades, which is negative."),
    metric(TRADING, "exposure", "Exposure", Unit::Fraction(1), trades::exposure,
        "The share of closes at which a position was held.").less_is_better(),
    metric(TRADING, "turnover", "Turnover a year", Unit::Times, trades::turnover,
        "The value of every fill ÷ the equity at its bar, summed, per year. Purchases and sales both count.").less_is_better(),
    metric(TRADING, "fees", "Fees", Unit::Money, trades::fees,
        "All commissions paid. Slippage is in the fill prices instead.").less_is_better(),
    metric(MONTHLY, "sharpe_monthly", "Monthly Sharpe", Unit::Fixed(3), |track| per_deviation(&over_risk_free(track)?),
        "Mean of the finished months' returns less a twelfth of the risk-free rate ÷ their deviation over n, as in TradingView's RiskMetrics library.").even_at(0.0),
    metric(MONTHLY, "sortino_monthly", "Monthly Sortino", Unit::Fixed(3), |track| per_shortfall(&over_risk_free(track)?),
        "The same mean ÷ the root mean square of the months' shortfalls.").even_at(0.0),
    metric(MONTHLY, "information_monthly", "Information", Unit::Fixed(3), |track| per_deviation(&over_benchmark(track)?),
        "Mean of the finished months' returns less the benchmark's ÷ the deviation of those differences over n.").even_at(0.0),
    metric(MONTHLY, "information_sortino_monthly", "Downside information", Unit::Fixed(3), |track| per_shortfall(&over_benchmark(track)?),
        "The same mean ÷ the root mean square of the months' shortfalls against the benchmark.").even_at(0.0),
    metric(MONTHLY, "gain_to_pain", "Gain to pain", Unit::RATIO, monthly::gain_to_pain,
        "Schwager's ratio: the sum of all monthly returns, part months too, ÷ the size of the sum of the negative ones.").even_at(0.0),
    metric(AGAINST, "up_capture", "Up capture", Unit::Fraction(1), against::up_capture,
        "The mean monthly return ÷ the benchmark's, over the months in which that rose, part months too.").even_at(1.0),
    metric(AGAINST, "down_capture", "Down capture", Unit::Fraction(1), against::down_capture,
        "The same over the months in which it fell. Less is better.").less_is_better().even_at(1.0),
    metric(AGAINST, "tracking_error", "Tracking error", Unit::SHARE, against::tracking_error,
        "The sample deviation of the return per bar less the benchmark's × √(bars a year).").less_is_better(),
    metric(BASIS, "periods_per_year", "Bars a year", Unit::Auto, |track| Ok(track.basis.periods_per_year),
        "252 for daily bars, 365 if weekends trade, and as counted if only Sundays do; 52 weekly, 12 monthly, 4 quarterly, 1 yearly. Others are counted, but under 90 days of intraday bars give bars a session × 252 (260 round the clock)."),
];
