//! The risk-free rate: typed, or a currency's ten-year yield, or any other series.

use super::settings::*;
use crate::series::join;
use crate::study::*;

type Names = &'static [&'static str];

const fn ten_year(key: &'static str, currency: Names, help: &'static str, usual: Names) -> Input {
    Input::new(key, "Ten-year yield", help).fred(usual).when(CURRENCY, currency).under(RATES)
}

#[rustfmt::skip]
pub const INPUTS: &[Input] = &[
    ten_year("yield_usd", &["USD"], "the ten-year yield of the United States", &["DGS10", "GS10", "IRLTLT01USM156N", "US10Y", "TNX"]).sample("us-economy"),
    ten_year("yield_eur", &["EUR"], "the ten-year yield of Germany", &["IRLTLT01DEM156N", "IRLTLT01EZM156N", "DE10Y", "EU10Y"]),
    ten_year("yield_gbp", &["GBP"], "the ten-year yield of the United Kingdom", &["IRLTLT01GBM156N", "GB10Y"]),
    ten_year("yield_jpy", &["JPY"], "the ten-year yield of Japan", &["IRLTLT01JPM156N", "JP10Y"]),
    ten_year("yield_chf", &["CHF"], "the ten-year yield of Switzerland", &["IRLTLT01CHM156N", "CH10Y"]),
    ten_year("yield_cad", &["CAD"], "the ten-year yield of Canada", &["IRLTLT01CAM156N", "CA10Y"]),
    ten_year("yield_aud", &["AUD"], "the ten-year yield of Australia", &["IRLTLT01AUM156N", "AU10Y"]),
    ten_year("yield_nzd", &["NZD"], "the ten-year yield of New Zealand", &["IRLTLT01NZM156N", "NZ10Y"]),
    Input::new("yield", "Other yield", "an interest rate in percent, to use in place of the typed one or the currency's")
        .link("https://fred.stlouisfed.org/series/DGS3MO")
        .under(RATES),
];

pub fn continuous(settings: &Settings, chart: Option<&Context>, report: &mut Report) -> Result<f64> {
    let quoted = quoted(settings, chart, report)?;
    let times_a_year = match settings.get(COMPOUNDING) {
        "annual" => 1.0,
        "semiannual" => 2.0,
        "quarterly" => 4.0,
        "monthly" => 12.0,
        _ => return Ok(quoted),
    };
    Ok(times_a_year * libm::log1p(quoted / times_a_year))
}

fn quoted(settings: &Settings, chart: Option<&Context>, report: &mut Report) -> Result<f64> {
    let currency_of = |input: &Input| input.only_when.map(|(_, currency)| currency[0]);
    let chosen = INPUTS.iter().find(|input| currency_of(input) == Some(settings.get(CURRENCY)));
    let Some(chart) = chart else {
        let why = "needs a file on the chart, whose last bar dates the yield. Open one, or type the rate.";
        return chosen.map_or(Ok(settings.share(RATE_PCT)), |_| Err(Error::at("currency", why)));
    };
    let (key, yields) = match (chart.input("yield"), chosen) {
        (Some(other), _) => ("yield", other),
        (_, Some(input)) => (input.key, chart.input(input.key).ok_or_else(|| input.spec().missing())?),
        _ => {
            let unused = INPUTS.iter().find_map(|input| chart.input(input.key).zip(currency_of(input)));
            report.notes.extend(unused.map(|(yields, currency)| {
                format!("The rate is the typed one. To take it from {}, set “currency” to {currency}.", yields.name)
            }));
            return Ok(settings.share(RATE_PCT));
        }
    };
    let row = join::rows(chart.bars, yields, chart.timing(key))[chart.bars.len() - 1];
    let row = row.filter(|&row| yields.close[row] > -100.0).ok_or_else(|| {
        Error::at(key, "has no rate on the chart's last bar. Use a file that reaches it, or type the rate.")
    })?;
    let percent = yields.close[row];
    report.notes.push(format!(
        "The rate is {}, from {} for {}.",
        Unit::Percent.write(percent),
        yields.name,
        yields.label(row)
    ));
    Ok(percent / 100.0)
}
