mod settings;
mod asset;
mod position;
mod terms;
#[cfg(test)]
mod tests;

use crate::report::{Curve, TraceStyle};
use crate::study::*;
use settings::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "kelly-size",
    title: "Kelly position size",
    family: Family::Calculators,
    summary: "From a win rate and average trades to shares, coins, lots or contracts",
    help: "Kelly's fraction is p − q ÷ b, for a win rate p, its complement q, and the payoff b of the average win \
        over the average loss. It is scaled down for a record of fewer than 100 trades, and again by the mode. The \
        position spends that share of the account. Kelly's formula is really about the share that is lost on a \
        losing trade, so with a stop the size that risks that share is shown too. The kind of asset, a pair's \
        pip value and the terms of common futures can be told from the chart's name. The estimate of the margin is this project's own.",
    settings: &[
        &WIN_RATE_PCT,
        &AVERAGE_WIN,
        &AVERAGE_LOSS,
        &TRADES,
        &ACCOUNT,
        &MODE,
        &ASSET,
        &PRICE,
        &MARGIN,
        &MARGIN_PCT,
        &TICK_SIZE,
        &TICK_VALUE,
        &ACCOUNT_CURRENCY,
        &PIP_VALUE,
        &POINT_VALUE,
        &STOP,
        &MAX_DRAWDOWN_PCT,
        &COST,
    ],
    inputs: &[],
    assets: None,
    kind: Kind::Calculator(run),
};

fn run(settings: &Settings, chart: Option<&Context>) -> Result<Report> {
    let (wins, cost, trades) = (settings.share(WIN_RATE_PCT), settings.get(COST), settings.get(TRADES) as f64);
    let (win, loss) = (settings.get(AVERAGE_WIN) - cost, settings.get(AVERAGE_LOSS) + cost);
    if win <= 0.0 {
        return Err(Error::at("cost", "takes all of the average win, so no size is profitable."));
    }
    let payoff = win / loss;
    let (kelly, confidence) = (wins - (1.0 - wins) / payoff, f64::min(trades / 100.0, 1.0));
    let adjusted = kelly.max(0.0) * (confidence + 0.25 * (1.0 - confidence));
    let fraction =
        adjusted * MODES.iter().find(|mode| mode.0.eq_ignore_ascii_case(settings.get(MODE))).map_or(1.0, |mode| mode.1);
    let mut report = Report::default();
    for (key, label, value, unit, help) in [
        ("expectancy", "Expectancy", wins * win - (1.0 - wins) * loss, Unit::RATIO, "The mean result of a trade."),
        ("payoff", "Payoff", payoff, Unit::RATIO, "The average win over the average loss, after costs."),
        ("kelly", "Raw Kelly", kelly, Unit::SHARE, "Win rate − loss rate ÷ payoff."),
        ("confidence", "Confidence", confidence, Unit::Fraction(0), "Trades ÷ 100, and at most 1."),
        ("adjusted", "After confidence", adjusted, Unit::SHARE, "With no confidence, a quarter of raw Kelly is left."),
        ("fraction", "After the mode", fraction, Unit::SHARE, "The share of the account to use."),
    ] {
        report.figure("From edge to fraction", key, label, Cell::number(value, unit)).help(help);
    }
    let units = position::size(&mut report, settings, chart, fraction)?;
    let warnings = [
        (trades < 30.0, "Fewer than 30 trades say little about the true win rate and payoff."),
        (fraction > 0.5, "This is more than half of the account. A small error in the statistics could be ruinous."),
        (
            kelly > 0.5,
            "Raw Kelly is over 50%, which usually means unrealistic statistics. Check them for missing costs and for overfitting.",
        ),
        (kelly <= 0.0, "These statistics have no edge, so the size is zero."),
        (kelly > 0.0 && units == 0.0, "The size is zero: this share of the account does not buy the smallest unit."),
    ];
    report.warnings.extend(warnings.iter().filter(|warning| warning.0).map(|warning| warning.1.to_owned()));
    report.curves.push(growth(wins, payoff, kelly));
    Ok(report)
}

const MODES: [(&str, f64); 3] = [("Full", 1.0), ("Half", 0.5), ("Quarter", 0.25)];

fn growth(wins: f64, payoff: f64, kelly: f64) -> Curve {
    let at =
        |risked: f64| [risked, libm::expm1(wins * libm::log1p(payoff * risked) + (1.0 - wins) * libm::log1p(-risked))];
    let reach = if kelly > 0.0 { f64::min(2.3 * kelly, 0.99) } else { 0.25 };
    let curve = Curve::new("growth", "Growth a trade", "Share of the account at risk", Unit::Fraction(1), Unit::SHARE)
        .with("Growth", TraceStyle::Line, Tone::Own(0), Curve::steps(0.0, reach).map(at));
    MODES
        .iter()
        .filter(|_| kelly > 0.0)
        .fold(curve, |curve, (label, share)| curve.with(label, TraceStyle::Point, Tone::Text, [at(kelly * share)]))
}
