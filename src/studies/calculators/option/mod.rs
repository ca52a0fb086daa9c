mod settings;
mod expiry;
mod given;
mod greeks;
mod history;
mod model;
mod pictures;
mod rate;

use crate::study::*;
use model::Contract;
use settings::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "option",
    title: "Option",
    family: Family::Calculators,
    summary: "Black–Scholes–Merton price, Greeks, implied volatility and a probability cone",
    help: "Prices a European option, with the spot and the volatility taken from the chart unless they are typed. The \
        rate is typed, or is the ten-year government yield of a currency. The \
        Greeks are plain derivatives, with time running forward in years; the table beside them has the units that \
        brokers quote. A market price takes the place of the volatility. The cone is the range that holds the \
        price with the chosen chance, if the model is right.",
    settings: &[
        &KIND,
        &SPOT,
        &price::ANY_SOURCE.help("The last bar's price that is the spot, unless that is typed."),
        &STRIKE,
        &YEARS,
        &VOLATILITY_PCT,
        &RATE_PCT,
        &GREEK,
        &EXPIRY,
        &VALUATION_DATE,
        &DAYS_PER_YEAR,
        &HOURS_PER_DAY,
        &HOURS_LEFT,
        &COMPOUNDING,
        &CURRENCY,
        &DIVIDEND_PCT,
        &DIVIDEND_FROM_CHART,
        &MARKET_PRICE,
        &SOLVER,
        &ESTIMATOR,
        &HISTORY_LENGTH,
        &CONE_PCT,
        &STEPS,
    ],
    inputs: rate::INPUTS,
    assets: None,
    kind: Kind::Calculator(run),
};

fn run(settings: &Settings, chart: Option<&Context>) -> Result<Report> {
    let mut report = Report::default();
    let mut contract = given::contract(settings, chart, &mut report)?;
    if let Some(price) = settings.get(MARKET_PRICE) {
        contract.volatility = imply(&mut report, contract, price, settings.get(SOLVER))?;
    }
    let (terms, amount) = (contract.terms(), |value: f64| Cell::number(value, Unit::Auto));
    let [low, high] = pictures::range(&contract, settings.share(CONE_PCT), contract.years);
    let tree = contract.binomial(settings.get(STEPS)).ok_or("The tree needs more steps at this rate and volatility.");
    for (key, label, cell) in [
        ("price", "Price", amount(terms.price)),
        ("binomial_price", "Binomial check", Cell::measured(tree, Unit::Auto)),
        ("spot", "Spot", amount(contract.spot)),
        ("strike", "Strike", amount(contract.strike)),
        ("years", "Years", amount(contract.years)),
        ("volatility", "Volatility", Cell::number(contract.volatility, Unit::SHARE)),
        ("rate", "Rate, continuous", Cell::number(contract.rate, Unit::SHARE)),
        ("dividend", "Dividend yield", Cell::number(contract.dividend, Unit::SHARE)),
        ("cone_low", "Cone at expiry, low", amount(low)),
        ("cone_high", "Cone at expiry, high", amount(high)),
    ] {
        report.figure("Option", key, label, cell);
    }
    for greek in &greeks::GREEKS {
        let value =
            Some((greek.of)(&terms)).filter(|value| value.is_finite()).ok_or("The option is worth next to nothing.");
        report.figure(greek.group, greek.key, greek.label, Cell::measured(value, Unit::Auto)).help(greek.meaning);
    }
    let day = 1.0 / settings.get(DAYS_PER_YEAR);
    for (key, suffix, unit, scale) in [
        ("theta", "day", "a day", day),
        ("charm", "day", "a day", day),
        ("color", "day", "a day", day),
        ("vega", "point", "a point", 0.01),
        ("rho", "point", "a point", 0.01),
        ("epsilon", "point", "a point", 0.01),
        ("vanna", "point", "a point", 0.01),
    ] {
        let greek = greeks::named(key);
        report.figure(
            "As brokers quote",
            &format!("{key}_per_{suffix}"),
            &format!("{} {unit}", greek.label),
            amount((greek.of)(&terms) * scale),
        );
    }
    report.curves.extend(pictures::curves(contract, settings.get(GREEK)));
    if let Some(chart) = chart {
        for (key, label) in ESTIMATOR.choices() {
            let value = history::volatility(chart.bars, key, settings.get(HISTORY_LENGTH));
            report.figure(
                "Historical volatility",
                &format!("volatility_{key}"),
                &label,
                Cell::measured(value, Unit::SHARE),
            );
        }
        pictures::cone(&mut report, chart.bars, &contract, settings.share(CONE_PCT));
    }
    report.caption =
        Some(format!("{} at {}", crate::text::sentence_case(settings.get(KIND)), Unit::Auto.write(contract.strike)));
    Ok(report)
}

/// Reports what both solvers find, and gives what the chosen one does.
fn imply(report: &mut Report, contract: Contract, price: f64, chosen: &str) -> Result<f64> {
    let [low, high] = contract.bounds();
    let [from, to] = [low, high].map(|bound| Unit::Auto.write(bound));
    let outside = || {
        Error::at(
            "market_price",
            format!(
                "must be above {from} and below {to}: no volatility gives any other price, since it would allow an arbitrage."
            ),
        )
    };
    let solve = |solver: &str| {
        contract.implied(price, solver == "newton").filter(|_| price > low && price < high).ok_or_else(outside)
    };
    let volatility = solve(chosen)?.0;
    report.figure(
        "Implied volatility",
        "implied_volatility",
        "Implied volatility",
        Cell::number(volatility, Unit::SHARE),
    );
    for (solver, name) in [("newton", "Newton"), ("bisection", "Bisection")] {
        let (found, steps) = solve(solver)?;
        let label = format!("{name}, in {}", crate::text::count(steps, "step"));
        report.figure(
            "Implied volatility",
            &format!("implied_by_{solver}"),
            &label,
            Cell::number(found, Unit::Fraction(6)),
        );
    }
    Ok(volatility)
}

#[cfg(test)]
mod tests;
