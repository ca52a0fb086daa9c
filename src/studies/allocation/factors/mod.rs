mod periods;
mod pictures;
mod regression;
#[cfg(test)]
mod tests;

use crate::metrics::stats::{mean, sample_variance};
use crate::study::subject::Subject;
use crate::study::*;
use crate::text::{count, list};
use periods::{name_of, noun};
use regression::{Estimate, Fit, Redundant};

const LIBRARY: &str = "https://mba.tuck.dartmouth.edu/pages/faculty/ken.french/data_library.html";
const MOST_FACTORS: usize = 20;

const FACTOR: Input =
    Input::new("factor", "Factor data", "returns in percent, such as Ken French's “Fama/French 3 Factors”")
        .named(&["Mkt-RF", "SMB", "HML", "RMW", "CMA", "Mom", "WML", "ST_Rev", "LT_Rev"])
        .link(LIBRARY)
        .of_returns()
        .many()
        .required();
const RISK_FREE: Input =
    Input::new("risk_free", "Risk-free return", "the return of bills in each of the factors' periods, in percent")
        .named(&["RF"])
        .of_returns();

pub const STUDY: BuiltIn = BuiltIn {
    id: "factors",
    title: "Factors",
    family: Family::Allocation,
    summary: "How much of a return is the market, size or value, and how much is alpha",
    help: "Ordinary least squares, with a constant, of the returns of the chart's series, or of a backtest, less the \
           risk-free return, on up to 20 factors. The returns are compounded to the factors' period, and a period that \
           any series lacks is left out. Alpha is the constant × the periods in a year. The standard errors are the \
           plain ones, which take the periods as independent and alike.",
    settings: &[&subject::TIMEFRAME],
    inputs: &[subject::INPUT, FACTOR, RISK_FREE],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (subject, factors, risk_free) = (Subject::of(cx)?, cx.inputs(FACTOR.key), cx.input(RISK_FREE.key));
    if factors.len() > MOST_FACTORS {
        return Err(Error::at(FACTOR.key, format!("takes at most {MOST_FACTORS} series, not {}.", factors.len())));
    }
    let (mut report, names) = (subject.report(), Vec::from_iter(factors.iter().map(name_of)));
    let inputs = factors.iter().map(|factor| (FACTOR.key, factor)).chain(risk_free.map(|rate| (RISK_FREE.key, rate)));
    let mut periods = periods::matched(&subject, &Vec::from_iter(inputs), &mut report)?;
    let (len, noun, per_year) = (periods.own.len(), noun(factors[0].interval), factors[0].periods_per_year());
    if len < factors.len() + 2 {
        let spans = [subject.bars.finest(), &factors[0]].map(|it| format!("{} runs from {}", it.file, it.span_label()));
        return Err(Error::new(format!(
            "There are too few periods: all the series have a return in {}, and {} or more are needed for {}. {}, and {}. Take fewer factors, or {}.",
            count(len, noun),
            factors.len() + 2,
            count(factors.len(), "factor"),
            spans[0],
            spans[1],
            subject.how_to_lengthen(),
        )));
    }
    let rates = periods.returns.split_off(factors.len()).pop().unwrap_or_else(|| vec![0.0; len]);
    let excess: Vec<f64> = periods.own.iter().zip(&rates).map(|(own, rate)| own - rate).collect();
    let fit = regression::fit(&excess, &periods.returns).map_err(|Redundant(place, others)| {
        let cause = match &others[..] {
            [] => format!("is constant over these {}", count(len, noun)),
            _ => format!("is collinear with {}", list(others.iter().map(|&other| &names[other]), "and")),
        };
        Error::at(FACTOR.key, format!("has {}, which {cause}, so it can have no beta. Take it out.", names[place]))
    })?;

    for (name, returns) in names.iter().zip(&periods.returns) {
        report.warnings.extend(doubt(returns, per_year).map(|doubt| format!("{name} {doubt}")));
    }
    if mean(&rates) * per_year > 0.2 {
        report.warnings.push(format!(
            "“risk_free” comes to {} a year. It must be the return of each {noun}, and not a yearly rate.",
            Unit::Fraction(0).write(mean(&rates) * per_year)
        ));
    } else if risk_free.is_none() {
        report.notes.push("Without “risk_free”, alpha includes the return of bills.".to_owned());
    }
    let bars = subject.bars.finest();
    let [from, to] = [periods.rows[0][0], periods.rows[len - 1][1]].map(|row| bars.close_label(row));
    let span = format!("{} over {}, from {from} to {to}", subject.name(), count(len, noun));
    report.answer = Some(answer(&fit, per_year, &list(&names, "and"), &span));
    record(&mut report, &fit, &names, per_year, len);
    report.curves = vec![pictures::growth(&fit, &periods, &rates, bars), pictures::betas(&fit, names)];
    Ok(report)
}

/// What is wrong with a factor that does not look like returns in percent.
fn doubt(returns: &[f64], per_year: f64) -> Option<&'static str> {
    let falls = returns.iter().any(|&value| value <= 0.0);
    if !falls && mean(returns) * per_year > 1.0 {
        return Some("looks like prices. A factor must be returns, in percent.");
    }
    let is_tiny = falls && (sample_variance(returns) * per_year).sqrt() < 0.004;
    is_tiny.then_some("hardly moves. If its returns are fractions and not percent, its beta is 100 times too large.")
}

fn answer(fit: &Fit, per_year: f64, factors: &str, span: &str) -> String {
    let Estimate { value, error } = fit.constant;
    let alpha = Cell::change(value * per_year, Unit::Fraction(1)).shown(0).text;
    if fit.r_squared.is_nan() {
        return format!("There is nothing to explain: the return of {span}, never changes. It is {alpha} a year.");
    }
    let (share, margin) =
        (Unit::Fraction(0).write(fit.r_squared), Unit::Fraction(1).write(fit.reach * error * per_year));
    let verdict = match error {
        0.0 => String::new(),
        _ if value.abs() > fit.reach * error => format!(", give or take {margin}: more than luck would usually give"),
        _ => format!(", give or take {margin}: it could be luck"),
    };
    let verb = if fit.slopes.len() == 1 { "explains" } else { "explain" };
    format!("{factors} {verb} {share} of the variance of {span}. Alpha is {alpha} a year{verdict}.")
}

fn record(report: &mut Report, fit: &Fit, names: &[String], per_year: f64, len: usize) {
    const T: &str = "The estimate ÷ its standard error. Within about ±2, the true value could well be 0.";
    let t = |estimate: Estimate| match estimate.error {
        0.0 => Cell::Undefined("The fit is exact."),
        error => Cell::number(estimate.value / error, Unit::RATIO),
    };
    let alpha = Cell::change(fit.constant.value * per_year, Unit::SHARE);
    for (key, label, cell, help) in [
        ("alpha", "Alpha", alpha, "The yearly return that the factors do not explain."),
        ("alpha_t", "Its t-statistic", t(fit.constant), T),
        (
            "r_squared",
            "R²",
            Cell::number(fit.r_squared, Unit::Fraction(1)),
            "The share of the variance that they explain.",
        ),
        ("observations", "Periods", Cell::number(len as f64, Unit::COUNT), "Those that every series has."),
    ] {
        report.figure("Fit", key, label, cell).help(help);
    }
    let mut intervals = Vec::new();
    for (number, (name, &slope)) in (1..).zip(names.iter().zip(&fit.slopes)) {
        let beta = Cell::number(slope.value, Unit::RATIO);
        report.figure("Betas", &format!("beta_{number}"), name, beta).help("The return for each 1% of this factor's.");
        let [low, high] =
            [-1.0, 1.0].map(|side| Cell::number(slope.value + side * fit.reach * slope.error, Unit::RATIO));
        intervals.push(vec![Cell::text(name), low, high]);
    }
    for (number, (name, &slope)) in (1..).zip(names.iter().zip(&fit.slopes)) {
        report.figure("t-statistics", &format!("t_{number}"), name, t(slope)).help(T);
    }
    report.table("intervals", "95% confidence intervals", &["Factor", "From", "To"], intervals);
}
