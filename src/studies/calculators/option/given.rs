//! Makes a contract from the settings, and from the chart where they are blank.

use super::settings::*;
use super::{expiry, history, model::Contract, rate};
use crate::series::join;
use crate::study::*;

/// Its volatility is the typed or the historical one, or 0 if a market price stands in for it.
pub fn contract(settings: &Settings, chart: Option<&Context>, report: &mut Report) -> Result<Contract> {
    let mut assumed = |note: &str, value: f64| {
        report.notes.push(note.to_owned());
        value
    };
    let spot = match (settings.get(SPOT), chart) {
        (Some(spot), _) => spot,
        (_, Some(chart)) => last_price(chart)?,
        _ => assumed("There is no chart and no spot, so the spot is 100.", 100.0),
    };
    let volatility = match (settings.get(VOLATILITY_PCT), chart) {
        _ if settings.get(MARKET_PRICE).is_some() => 0.0,
        (Some(percent), _) => percent / 100.0,
        (_, Some(chart)) => history::volatility(chart.bars, settings.get(ESTIMATOR), settings.get(HISTORY_LENGTH))
            .and_then(|value| if value > 0.0 { Ok(value) } else { Err("Its prices do not move.") })
            .map_err(|why| {
                Error::at("volatility_pct", format!("must be typed, because the chart gives none. {why}"))
            })?,
        _ => assumed("There is no chart and no volatility, so the volatility is 20%.", 0.2),
    };
    let dividend = if settings.get(DIVIDEND_FROM_CHART) {
        let why = "needs a year of prices with both a close and an adjusted close, and no split between them. Type the yield instead.";
        chart
            .and_then(|chart| history::dividend_yield(chart.bars))
            .ok_or_else(|| Error::at("dividend_from_chart", why))?
    } else {
        settings.share(DIVIDEND_PCT)
    };
    Ok(Contract {
        sign: if settings.get(KIND) == "call" { 1.0 } else { -1.0 },
        spot,
        strike: settings.get(STRIKE).unwrap_or(spot),
        years: expiry::years(settings, chart, report)?,
        rate: rate::continuous(settings, chart, report)?,
        dividend,
        volatility,
    })
}

/// The source on the last bar, in that day's money: a strike is not adjusted for later dividends.
fn last_price(chart: &Context) -> Result<f64> {
    let last = chart.bars.len() - 1;
    let unadjusted = |bars: &Bars, row: usize, price: f64| {
        if bars.adjusted { price / bars.close[row] * bars.raw_close[row] } else { price }
    };
    let price = chart.source()?[last];
    let price = match chart.input("source") {
        Some(plot) if plot.is_price == Some(true) => unadjusted(chart.bars, last, price),
        Some(file) if file.is_price.is_none() => {
            join::rows(chart.bars, file, chart.timing("source"))[last].map_or(price, |row| file.raw_close[row])
        }
        Some(_) => price,
        None => unadjusted(chart.bars, last, price),
    };
    let why = "must be typed, because the source has no price above zero on the chart's last bar.";
    if price > 0.0 { Ok(price) } else { Err(Error::at("spot", why)) }
}
