//! From pair files, or a table of rates, to the dollar price of each currency.

use super::settings::*;
use crate::series;
use crate::study::*;
use crate::text;

/// In the order that decides which of two comes first in a pair's name.
pub const CURRENCIES: [&str; 8] = ["EUR", "GBP", "AUD", "NZD", "USD", "CAD", "CHF", "JPY"];
pub const USD: usize = 4;

/// What a series of this name is the price of, unless it is a table's column, and the currency that it is in.
pub fn quote_of(name: &str) -> Option<(Option<usize>, usize)> {
    let place = |code: &str| CURRENCIES.iter().position(|other| other.eq_ignore_ascii_case(code));
    let future = || Some([*symbol::contract(name)?.called.first()?, "USD"]);
    match symbol::pair(name, &CURRENCIES).or_else(future) {
        Some([base, quote]) => Some((Some(place(base)?), place(quote)?)),
        None => Some((None, place(name)?)),
    }
}

/// The currency that a table's columns are per unit of.
fn table_base(cx: &Context, columns: &[usize]) -> Result<usize> {
    let absent: Vec<usize> = (0..CURRENCIES.len()).filter(|currency| !columns.contains(currency)).collect();
    let chosen = CURRENCIES.iter().position(|code| *code == cx.get(QUOTED_PER));
    chosen.or(absent.first().copied().filter(|_| absent.len() == 1)).ok_or_else(|| {
        Error::at("quoted_per", "must name the currency that the table's rates are per unit of. The ECB's are per EUR.")
    })
}

fn inverted(rate: &Bars) -> Bars {
    let [open, high, low, close] =
        [&rate.open, &rate.low, &rate.high, &rate.close].map(|column| column.map(f64::recip));
    Bars { open, high, low, close, ..rate.clone() }
}

/// Each currency but the dollar that the assets lead to, on the bars that they all have. Never empty.
pub fn dollar_prices(cx: &Context) -> Result<Vec<(usize, Bars)>> {
    let (quotes, series): (Vec<_>, Vec<Bars>) =
        cx.job.subjects.iter().filter_map(|bars| Some((quote_of(&bars.name)?, bars.clone()))).unzip();
    let files = || text::list(cx.job.subjects.iter().map(|bars| &bars.name), "and");
    let nothing = || {
        Error::new(format!(
            "No dollar rate can be had from {}. Open pair files named like EURUSD and USDJPY, futures named like 6E1!, or the ECB's table of rates (eurofxref-hist.zip).",
            files()
        ))
    };
    let series = series::common(&series).ok_or_else(|| {
        if series.is_empty() { nothing() } else { Error::new(format!("The rates {} have no bar in common.", files())) }
    })?;
    if let Some(rate) = series.iter().find(|rate| rate.low.iter().any(|&low| low <= 0.0)) {
        return Err(Error::new(format!(
            "{} in {} is not always above zero, so it is no exchange rate.",
            rate.name, rate.file
        )));
    }
    let columns: Vec<usize> = quotes.iter().filter(|quote| quote.0.is_none()).map(|quote| quote.1).collect();
    let table = if columns.is_empty() { USD } else { table_base(cx, &columns)? };
    let pairs: Vec<([usize; 2], &Bars)> = quotes
        .iter()
        .map(|&(base, quote)| [base.unwrap_or(table), quote])
        .zip(&series)
        .filter(|([base, quote], _)| base != quote)
        .collect();

    let mut prices: [Option<Bars>; 8] = Default::default();
    for &([base, quote], rate) in &pairs {
        if quote == USD {
            prices[base] = Some(rate.clone());
        } else if base == USD {
            prices[quote] = Some(inverted(rate));
        }
    }
    // A cross is known at closes only: the highs of two rates do not come at the same moment.
    for &([base, quote], rate) in pairs.iter().cycle().take(pairs.len() * 2).filter(|(pair, _)| !pair.contains(&USD)) {
        let (currency, close) = match (&prices[base], &prices[quote]) {
            (Some(known), None) => (quote, known.close.with(&rate.close, |dollars, rate| dollars / rate)),
            (None, Some(known)) => (base, known.close.with(&rate.close, |dollars, rate| dollars * rate)),
            _ => continue,
        };
        prices[currency] = Some(rate.of_plot(rate.name.clone(), &close, true));
    }
    let found: Vec<(usize, Bars)> =
        prices.into_iter().enumerate().filter_map(|(currency, price)| Some((currency, price?))).collect();
    if found.is_empty() { Err(nothing()) } else { Ok(found) }
}
