//! Makes a contract from the settings, and from the chart where they are blank.

use super::{history, model::Contract};
use crate::series::calendar::{self, DAY};
use crate::studies::frame::*;

/// Its volatility is the typed or the historical one, or 0 if a market price stands in for it.
pub fn contract(settings: &Settings, chart: Option<&Context>, report: &mut Report) -> Result<Contract> {
    let mut assumed = |note: &str, value: f64| {
        report.notes.push(note.to_owned());
        value
    };
    let spot = match (settings.maybe("spot"), chart) {
        (Some(spot), _) => spot,
        (_, Some(chart)) if chart.bars.raw_close.latest() > 0.0 => chart.bars.raw_close.latest(),
        (_, Some(_)) => {
            return Err(Error::at("spot", "must be typed, because the chart's last price is not above zero."));
        }
        _ => assumed("There is no chart and no spot, so the spot is 100.", 100.0),
    };
    let volatility = match (settings.maybe("volatility_pct"), chart) {
        _ if settings.maybe("market_price").is_some() => 0.0,
        (Some(percent), _) => percent / 100.0,
        (_, Some(chart)) => {
            history::volatility(chart.bars, settings.choice("estimator"), settings.length("history_length"))
                .and_then(|value| if value > 0.0 { Ok(value) } else { Err("Its prices do not move.") })
                .map_err(|why| {
                    Error::at("volatility_pct", format!("must be typed, because the chart gives none. {why}"))
                })?
        }
        _ => assumed("There is no chart and no volatility, so the volatility is 20%.", 0.2),
    };
    let dividend = if settings.flag("dividend_from_chart") {
        let why = "needs a year of prices with both a close and an adjusted close, and no split between them. Type the yield instead.";
        chart
            .and_then(|chart| history::dividend_yield(chart.bars))
            .ok_or_else(|| Error::at("dividend_from_chart", why))?
    } else {
        settings.share("dividend_pct")
    };
    Ok(Contract {
        sign: if settings.choice("kind") == "call" { 1.0 } else { -1.0 },
        spot,
        strike: settings.maybe("strike").unwrap_or(spot),
        years: years(settings, chart)?,
        rate: rate(settings, chart)?,
        dividend,
        volatility,
    })
}

fn rate(settings: &Settings, chart: Option<&Context>) -> Result<f64> {
    let quoted = match chart.and_then(|chart| chart.joined("yield")) {
        Some(yields) if yields[yields.len() - 1] > -100.0 => yields[yields.len() - 1] / 100.0,
        Some(_) => {
            return Err(Error::at(
                "yield",
                "has no rate on the chart's last bar. Use a file that reaches it, or type the rate.",
            ));
        }
        None => settings.share("rate_pct"),
    };
    let times_a_year = match settings.choice("compounding") {
        "annual" => 1.0,
        "semiannual" => 2.0,
        "quarterly" => 4.0,
        "monthly" => 12.0,
        _ => return Ok(quoted),
    };
    Ok(times_a_year * libm::log1p(quoted / times_a_year))
}

/// In a year of fewer than 360 days, only weekdays count.
fn years(settings: &Settings, chart: Option<&Context>) -> Result<f64> {
    let Some(expiry) = settings.date("expiry") else { return Ok(settings.number("years")) };
    let last_bar = chart.map(|chart| chart.bars.wall(chart.bars.len() - 1));
    let today = settings
        .date("valuation_date")
        .or(last_bar)
        .ok_or_else(|| Error::at("valuation_date", "is needed beside an expiry when there is no chart."))?;
    let per_year = settings.number("days_per_year");
    let counts = |day: &i64| per_year >= 360.0 || calendar::weekday(day * DAY) < 5;
    let days = (today.div_euclid(DAY) + 1..=expiry.div_euclid(DAY)).filter(counts).count() as f64;
    let days = days + settings.number("hours_left") / settings.number("hours_per_day");
    if days > 0.0 && expiry >= calendar::start_of_day(today) {
        return Ok(days / per_year);
    }
    Err(Error::at(
        "expiry",
        format!(
            "leaves no time after {}. Choose a later date, or give the hours that are left of that day.",
            calendar::iso_date(today)
        ),
    ))
}
