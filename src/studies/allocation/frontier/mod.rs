//! The long-only efficient frontier of several assets, in hindsight.

mod curve;
#[cfg(test)]
mod tests;

use crate::metrics::stats;
use crate::report::{Curve, Mix, TraceStyle, UNLISTED};
use crate::series::join::{self, Timing};
use crate::study::mix::{MAX_WEIGHT_PCT, Moments, Optimiser};
use crate::study::together::Together;
use crate::study::trading::{PERIODS_PER_YEAR, RISK_FREE_PCT};
use crate::study::*;
use crate::text;

const WEIGHTS: Setting<[f64]> = Setting::weights("weights", "Weights", "")
    .at_least(0.0)
    .or_blank("equal")
    .help("Your own mix, which is marked beside the frontier.");

pub const STUDY: BuiltIn = BuiltIn {
    id: "frontier",
    title: "Efficient frontier",
    family: Family::Allocation,
    summary: "The mixes with the most return for their risk, in hindsight",
    help: "For each volatility, the long-only mix of the assets with the highest mean return, on the bars that all of \
           them have from “from” to “to”. Each asset, your own weights and a backtest are marked beside it. It is \
           hindsight: the means are known only afterwards, and small changes in them move the weights a long way. \
           Returns are means per bar × bars a year, which do not compound, and a mix is rebalanced at every bar.",
    settings: &[
        &WEIGHTS,
        &MAX_WEIGHT_PCT,
        &RISK_FREE_PCT.under("").help("A year. It decides which mix has the highest Sharpe ratio."),
        &PERIODS_PER_YEAR,
        &subject::TIMEFRAME,
    ],
    inputs: &[BACKTEST],
    assets: Some(Assets { wants: |_| true, sample: "stocks", takes_latecomers: |_| false }),
    kind: Kind::Indicator(run),
};

const BACKTEST: Input =
    Input::new(subject::INPUT.key, "Also mark", "a backtest or another series, to set against the frontier")
        .by_choice();

/// The assets' returns over the period, in yearly terms.
struct Market {
    moments: Moments,
    periods: f64,
    risk_free: f64,
}

impl Market {
    fn point(&self, label: &str, mean: f64, variance: f64, weights: Vec<f64>) -> Mix {
        let (mean, volatility) = (mean * self.periods, (variance * self.periods).sqrt());
        Mix { label: label.to_owned(), volatility, mean, sharpe: (mean - self.risk_free) / volatility, weights }
    }

    fn mix(&self, label: &str, weights: Vec<f64>) -> Mix {
        self.point(label, self.moments.mean_of(&weights), self.moments.variance_of(&weights), weights)
    }
}

fn run(cx: &Context) -> Result<Report> {
    let count = cx.job.subjects.len();
    if !(2..=mix::MOST_ASSETS).contains(&count) {
        let (most, given) = (mix::MOST_ASSETS, text::count(count, "asset"));
        return Err(Error::new(format!(
            "A frontier takes 2 to {most} assets, and has {given}. Add some, or leave some out."
        )));
    }
    let together = Together::of(&cx.job.subjects, false)?;
    let (assets, cx) = (&together.assets, Context::new(cx.job, &together.assets[0]));
    let first = cx.job.chart.from.map_or(0, |from| cx.bars.index_at_wall(from));
    let (bars, span) = (cx.bars.len() - first, || cx.bars.span_label());
    if bars < count + 2 {
        let (bars, needed) = (text::count(bars, "bar"), count + 2);
        return Err(Error::new(format!(
            "A frontier of {count} assets needs {needed} bars, and has {bars}. All of them have data from {}: use longer files, or widen “from” and “to”.",
            span()
        )));
    }
    let names: Vec<&str> = assets.iter().map(|asset| asset.name.as_str()).collect();
    let own = together::weights(cx.get(WEIGHTS), &names)?;
    let returns = together.returns();
    let moments = Moments::of(&returns.iter().map(|own| &own[first + 1..]).collect::<Vec<_>>());
    let market = Market { moments, periods: cx.periods_per_year(), risk_free: cx.share(RISK_FREE_PCT) };
    let period = format!("from {} to {}", cx.bars.close_label(first), cx.bars.close_label(cx.bars.len() - 1));
    let blame = |fault: mix::Fault| Error::new(fault.explain(|asset| names[asset], &period));

    let mut optimiser = Optimiser::new(&market.moments, mix::cap(&cx, count, String::new)?).map_err(blame)?;
    let least = market.mix("Least variance", optimiser.least_variance().map_err(blame)?);
    let sharpest = optimiser.highest_sharpe(market.risk_free / market.periods).map_err(blame)?;
    let mut report = Report { bars: Some(cx.bars.clone()), hindsight: true, ..Report::default() };
    if sharpest.is_none() {
        report.warnings.push(
            "No mix beat the risk-free rate, so the least variance stands in for the highest Sharpe ratio.".to_owned(),
        );
    }
    let sharpest = market.mix("Highest Sharpe", sharpest.unwrap_or_else(|| least.weights.clone()));
    let total: f64 = own.iter().sum();
    let own = market.mix(
        if cx.get(WEIGHTS).is_empty() { "Equal weights" } else { "Your weights" },
        own.iter().map(|weight| weight / total).collect(),
    );
    let along = curve::mixes(&market.moments, &mut optimiser).map_err(blame)?;
    report.mixes = along.into_iter().map(|weights| market.mix("", weights)).collect();

    let share = |value: f64| Unit::Fraction(1).write(value);
    report.answer = Some(format!(
        "In hindsight, {period}, the mix with the highest Sharpe ratio returned {} a year at a volatility of {}. {} returned {} at {}. Nobody could have known those weights at the start.",
        share(sharpest.mean),
        share(sharpest.volatility),
        own.label,
        share(own.mean),
        share(own.volatility)
    ));
    let marked = backtest(&cx, &mut report, &market, first)?;
    let named = [("min_variance", least), ("max_sharpe", sharpest), ("own", own)];
    draw(&mut report, &market, &names, named.iter().map(|(_, mix)| mix).chain(&marked));
    tabulate(&mut report, &names, &named);
    together::correlations(&mut report, assets, &market.moments);
    for (_, mix) in named.into_iter().take(2) {
        let place = report.mixes.partition_point(|other| other.volatility < mix.volatility);
        report.mixes.insert(place, mix);
    }
    Ok(report)
}

/// Where the marked series lies, by its returns on the frontier's bars.
fn backtest(cx: &Context, report: &mut Report, market: &Market, first: usize) -> Result<Option<Mix>> {
    let Some(input) = cx.input(BACKTEST.key) else { return Ok(None) };
    let values = join::as_of(cx.bars, input, Timing::BarEnd);
    let is_inside = |bar: &usize| cx.bars.close_time(*bar) < input.end(input.len() - 1) && values[bar - 1] > 0.0;
    let bars: Vec<usize> = (first + 1..values.len()).filter(is_inside).filter(|&bar| !values[bar].is_nan()).collect();
    let [start, _, .., last] = bars[..] else { return Err(cx.misses_the_chart(BACKTEST.key, input)) };
    if input.interval.length() > cx.bars.interval.length() {
        let (name, longer) = (&input.name, input.interval);
        return Err(Error::at(
            BACKTEST.key,
            format!("is {name}, which has {longer} bars. Set the chart's timeframe to {longer}."),
        ));
    }
    if bars.len() + first + 1 < values.len() {
        let [start, last] = [start - 1, last].map(|bar| cx.bars.close_label(bar));
        report.warnings.push(format!(
            "{} is measured from {start} to {last}, which is a part of the frontier's period. Set “from” and “to” to compare like with like.",
            input.name
        ));
    }
    let returns: Vec<f64> = bars.iter().map(|&bar| values[bar] / values[bar - 1] - 1.0).collect();
    Ok(Some(market.point(
        &text::excerpt(&input.name, 30),
        stats::mean(&returns),
        stats::sample_variance(&returns),
        Vec::new(),
    )))
}

fn draw<'a>(report: &mut Report, market: &Market, names: &[&str], marked: impl Iterator<Item = &'a Mix>) {
    let point = |mix: &Mix| [mix.volatility, mix.mean];
    let mut curve =
        Curve::new("frontier", "Mean return a year, by volatility", "Volatility", Unit::Fraction(1), Unit::Fraction(1))
            .with("Frontier", TraceStyle::Line, Tone::Own(0), report.mixes.iter().map(point));
    for (asset, name) in names.iter().enumerate() {
        let alone = market.point(name, market.moments.means[asset], market.moments.row(asset)[asset], Vec::new());
        curve = curve.with(&text::excerpt(name, 30), TraceStyle::Point, Tone::Muted, [point(&alone)]);
    }
    for (place, mix) in marked.enumerate() {
        curve =
            curve.with(&mix.label, TraceStyle::Point, if place < 2 { Tone::Own(0) } else { Tone::Text }, [point(mix)]);
    }
    report.curves.push(curve);
}

fn tabulate(report: &mut Report, names: &[&str], named: &[(&str, Mix)]) {
    let mut rows: Vec<Vec<Cell>> =
        names.iter().chain(&["Mean return", "Volatility", "Sharpe"]).map(|&label| vec![Cell::text(label)]).collect();
    for (key, mix) in named {
        let weights = (1..).zip(&mix.weights).map(|(number, &weight)| (format!("{key}_weight_{number}"), weight));
        let shares =
            weights.chain([(format!("{key}_return"), mix.mean), (format!("{key}_volatility"), mix.volatility)]);
        let sharpe = if *key == "max_sharpe" { (*key).to_owned() } else { format!("{key}_sharpe") };
        let cells = shares.map(|(key, share)| (key, Cell::number(share, Unit::Fraction(1))));
        for (row, (key, cell)) in rows.iter_mut().zip(cells.chain([(sharpe, Cell::number(mix.sharpe, Unit::RATIO))])) {
            report.figure(UNLISTED, &key, "", cell.clone());
            row.push(cell);
        }
    }
    let headings: Vec<&str> = ["Asset"].into_iter().chain(named.iter().map(|(_, mix)| mix.label.as_str())).collect();
    report.table("mixes", "Mixes", &headings, rows);
}
