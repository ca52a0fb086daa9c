mod given;
mod greeks;
mod history;
mod model;
mod pictures;

use crate::studies::frame::*;
use model::Contract;

const DATES: &str = "Expiry by date";
const RATES: &str = "Rates";
const IMPLIED: &str = "Implied and historical volatility";
const ESTIMATOR: Setting = Setting::choice("estimator", "Estimator", history::ESTIMATORS).under(IMPLIED);

pub const STUDY: Study = Study {
    id: "option",
    title: "Option",
    family: Family::Calculators,
    summary: "Black–Scholes–Merton price, Greeks, implied volatility and a probability cone",
    help: "Prices a European option, with the spot and the volatility taken from the chart unless they are typed. The \
        Greeks are plain derivatives, with time running forward in years; the table beside them has the units that \
        brokers quote. A market price takes the place of the volatility. The cone is the range that holds the \
        price with the chosen chance, if the model is right.",
    settings: &[
        Setting::choice("kind", "Kind", &["call", "put"]),
        Setting::number("spot", "Spot", 0.0).positive().or_blank("the last close"),
        Setting::number("strike", "Strike", 0.0).positive().or_blank("at the money"),
        Setting::number("years", "Years", 0.25).between(0.0, 100.0).slider(0.01, 2.0, 0.01),
        Setting::number("volatility_pct", "Volatility %", 0.0)
            .between(0.0, 100.0 * model::HIGHEST_VOLATILITY)
            .slider(1.0, 150.0, 0.5)
            .or_blank("historical"),
        Setting::number("rate_pct", "Rate %", 0.0).between(-100.0, 200.0).slider(-1.0, 10.0, 0.05),
        Setting::choice("greek", "Curve", &greeks::KEYS),
        Setting::date("expiry", "Expiry", "use the years").under(DATES),
        Setting::date("valuation_date", "Valued on", "the last bar").under(DATES),
        Setting::number("days_per_year", "Days a year", 365.0)
            .range(1.0, 366.0)
            .under(DATES)
            .help("Below 360, only weekdays count."),
        Setting::number("hours_per_day", "Hours a day", 24.0).range(0.1, 24.0).under(DATES),
        Setting::number("hours_left", "Hours left", 0.0)
            .range(0.0, 24.0)
            .under(DATES)
            .help("Of the day that it is valued on."),
        Setting::choice("compounding", "Compounding", &["continuous", "annual", "semiannual", "quarterly", "monthly"])
            .under(RATES),
        Setting::number("dividend_pct", "Dividend %", 0.0)
            .between(-100.0, 200.0)
            .slider(0.0, 10.0, 0.05)
            .under(RATES)
            .when("dividend_from_chart", &["false"]),
        Setting::flag("dividend_from_chart", "Dividend from the chart", false)
            .under(RATES)
            .help("The last year's yield, from the adjusted close."),
        Setting::number("market_price", "Market price", 0.0).positive().or_blank("none").under(IMPLIED),
        Setting::choice("solver", "Solver", &["newton", "bisection"]).under(IMPLIED),
        ESTIMATOR,
        Setting::length("history_length", "Over bars", 20).at_least(2.0).under(IMPLIED),
        Setting::number("cone_pct", "Cone %", 68.0).between(0.0, 100.0).slider(50.0, 99.0, 1.0).under("Display"),
        Setting::integer("steps", "Binomial steps", 200).range(1.0, 100_000.0).under("Display"),
    ],
    inputs: &[Input::new("yield", "Yield", "an interest rate in percent, to use in place of the typed one")
        .link("https://fred.stlouisfed.org/series/DGS3MO")
        .under(RATES)],
    assets: None,
    kind: Kind::Calculator(run),
};

fn run(settings: &Settings, chart: Option<&Context>) -> Result<Report> {
    let mut report = Report::default();
    let mut contract = given::contract(settings, chart, &mut report)?;
    if let Some(price) = settings.maybe("market_price") {
        contract.volatility = imply(&mut report, contract, price, settings.choice("solver"))?;
    }
    let (terms, amount) = (contract.terms(), |value: f64| Cell::number(value, Unit::Auto));
    let [low, high] = pictures::range(&contract, settings.share("cone_pct"), contract.years);
    let tree =
        contract.binomial(settings.length("steps")).ok_or("The tree needs more steps at this rate and volatility.");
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
    let day = 1.0 / settings.number("days_per_year");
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
    report.curves.extend(pictures::curves(contract, settings.choice("greek")));
    if let Some(chart) = chart {
        for (key, label) in ESTIMATOR.choices() {
            let value = history::volatility(chart.bars, key, settings.length("history_length"));
            report.figure(
                "Historical volatility",
                &format!("volatility_{key}"),
                &label,
                Cell::measured(value, Unit::SHARE),
            );
        }
        pictures::cone(&mut report, chart.bars, &contract, settings.share("cone_pct"));
    }
    report.caption = Some(format!(
        "{} at {}",
        crate::text::sentence_case(settings.choice("kind")),
        Unit::Auto.write(contract.strike)
    ));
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
