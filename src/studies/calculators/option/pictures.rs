//! The curves against the spot, and the cone on the chart.

use super::greeks::{self, Greek};
use super::model::Contract;
use crate::report::{Curve, TraceStyle};
use crate::study::*;
use crate::ta::normal;

pub fn curves(contract: Contract, greek: &str) -> [Curve; 3] {
    let (now, Greek { label, of, .. }) = (contract.terms(), greeks::named(greek));
    let reach = libm::exp((3.0 * now.spread).clamp(1e-4, 1.0));
    let spots = || Curve::steps(contract.spot.min(contract.strike) / reach, contract.spot.max(contract.strike) * reach);
    let against_spot = |key: &str, title: &str| Curve::new(key, title, "Spot", Unit::Auto, Unit::Auto);
    let at = |spot: f64| Contract { spot, ..contract }.terms();
    [
        against_spot("price", "Price")
            .with("At expiry", TraceStyle::Dashed, Tone::Muted, spots().map(|spot| [spot, contract.payoff(spot)]))
            .with("Today", TraceStyle::Line, Tone::Own(0), spots().map(|spot| [spot, at(spot).price]))
            .with("Now", TraceStyle::Point, Tone::Text, [[contract.spot, now.price]]),
        against_spot("greek", label)
            .with(label, TraceStyle::Line, Tone::Own(0), spots().map(|spot| [spot, of(&at(spot))]))
            .with("Now", TraceStyle::Point, Tone::Text, [[contract.spot, of(&now)]]),
        against_spot("payoff", "A buyer's profit at expiry")
            .with(
                "Profit",
                TraceStyle::Line,
                Tone::Own(0),
                spots().map(|spot| [spot, contract.payoff(spot) - now.price]),
            )
            .with("Break-even", TraceStyle::Point, Tone::Text, [[contract.strike + contract.sign * now.price, 0.0]]),
    ]
}

/// The range that holds the price with this chance after `years`, under the risk-neutral drift.
pub fn range(contract: &Contract, chance: f64, years: f64) -> [f64; 2] {
    let drift = (contract.rate - contract.dividend - contract.volatility.powi(2) / 2.0) * years;
    let reach = normal::inverse(0.5 + chance / 2.0) * contract.volatility * years.sqrt();
    [-reach, reach].map(|reach| contract.spot * libm::exp(drift + reach))
}

/// Far more would squeeze the chart's own bars out of sight.
const MOST_BARS_AHEAD: f64 = 2_000.0;

pub fn cone(report: &mut Report, bars: &Bars, contract: &Contract, chance: f64) {
    if !(0.5..=2.0).contains(&(contract.spot / bars.close.latest())) {
        return report
            .notes
            .push("The spot is far from the chart's last price, so the cone is left off the chart.".to_owned());
    }
    let (last, per_year) = (bars.len() - 1, bars.periods_per_year());
    let ahead = (contract.years * per_year).min(MOST_BARS_AHEAD);
    // Squares put more points where the cone curves most.
    let edge = |side: usize| {
        Curve::steps(0.0, 1.0)
            .map(move |share| share * share * ahead)
            .map(move |bar| (last as f64 + bar, range(contract, chance, bar / per_year)[side]))
    };
    let (at, values): (Vec<f64>, Vec<f64>) = edge(1).chain(edge(0).rev()).unzip();
    if values.iter().all(|value| value.is_finite()) {
        report
            .draw(Pane::PRICE, Shape::region(at.into(), values.into()))
            .label(&format!("{}% cone", Unit::Fixed(0).write(chance * 100.0)));
    }
    report
        .draw(Pane::PRICE, Shape::target(last, last + ahead.ceil() as usize, contract.strike))
        .tone(Tone::Own(1))
        .label("Strike");
}
