//! The adaptive investment timing model.

mod settings;
mod display;
mod history;
mod market;
mod profile;
mod ratios;
mod sector;
mod statements;
#[cfg(test)]
mod tests;
mod thresholds;
mod verdict;

use crate::study::*;
use crate::text;
use market::Regime;
use ratios::Assessment;
use settings::*;
use statements::Statements;
use thresholds::Thresholds;
use verdict::Verdict;

pub const STUDY: BuiltIn = BuiltIn {
    id: "investment-timing",
    title: "Investment timing",
    family: Family::Macro,
    summary: "A contrarian buy score from price, statements and the economy (AITM)",
    help: "Scores a stock from 0 to 100. The technical score weighs RSI 25, drawdown 25, Bollinger Bands 20, and \
           volume, momentum and trend 10 each. The fundamental score has twenty ratios of quarterly statements: \
           safety 40, quality 30, cash flow 20 and valuation 10. The technical share of the blend is 60% in a bull \
           market, 50% sideways, and 30% in a bear market or recession; macro and sector points are added. A strong \
           or a caution signal is the score reaching its threshold, unless one of three vetoes holds. Statements \
           count 60 days after their quarter, or 90 after the year's last. Altman's Z, the current or quick \
           ratio or debt ÷ equity worsening for four quarters running is an early warning, which vetoes nothing. That \
           rule, the scales from a ratio to a score, the sector tests, the vetoes' limits by sector and profile, and the macro \
           points are this project's own.",
    settings: &[
        &THRESHOLD_MODE,
        &PROFILE,
        &STRONG_BASE,
        &CAUTION_BASE,
        &PERCENTILE_LENGTH,
        &STRONG_PERCENTILE,
        &CAUTION_PERCENTILE,
        &SECTOR,
        &FISCAL_YEAR_END,
        &TREND_QUARTERS,
        &RELEASE_LAG,
        &SHOW_PARTS,
        &SHOW_SIGNALS,
    ],
    inputs: &[
        Input::new(
            "fundamentals",
            "Statements",
            "the quarterly balance sheet, income and cash flow statements, as Yahoo Finance exports them",
        )
        .named(&["TotalAssets", "TotalRevenue", "OperatingCashFlow"])
        .whole_files(),
        usual::VIX,
        usual::YIELD_CURVE,
        usual::DOLLAR,
    ],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    cx.need(market::BARS_NEEDED)?;
    let (statements, mut watch, mut thresholds) = (Statements::of(cx)?, market::Watch::new(cx), Thresholds::new(cx));
    let profile = thresholds.profile;
    let history = statements.as_ref().map(|statements| (statements, history::standings(cx, statements)));
    let verdict = |bar: Bar| {
        let market = watch.next(&bar);
        let current = history.as_ref().and_then(|(statements, standings)| {
            statements.rows[bar.index].map(|row| (&statements.quarters[row], standings[row]))
        });
        let company = current.map_or(Assessment::NONE, |(quarter, standing)| {
            Assessment::of(quarter, cx.bars.raw_close[bar.index], standing.sector, profile)
        });
        let share = market.regime.map_or(f64::NAN, Regime::technical_share);
        let [blend, _] = composite::weighted_mean([(share, market.technical), (1.0 - share, company.score)]);
        let macro_points = market.macro_points(profile);
        let score = (blend + macro_points + company.sector.points()).clamp(0.0, 100.0);
        Verdict {
            market,
            company,
            standing: current.map(|(_, standing)| standing),
            macro_points,
            score,
            thresholds: thresholds.next(&market, score),
        }
    };
    let verdicts: Vec<Verdict> = cx.bars.iter().map(verdict).collect();
    let mut report = Report::default();
    display::draw(cx, &mut report, &verdicts);
    display::tabulate(cx, &mut report, &verdicts[verdicts.len() - 1]);

    if statements.is_none() {
        report.warnings.push(
            "There are no statements, so it scores on price and the economy alone, and has no vetoes.".to_owned(),
        );
    } else if verdicts[verdicts.len() - 1].company.score.is_nan() {
        let since = verdicts
            .iter()
            .rposition(|verdict| !verdict.company.score.is_nan())
            .map_or("on any bar".to_owned(), |bar| format!("after {}", cx.bars.label(bar)));
        report
            .warnings
            .push(format!("No statement is current {since}, so it scores on price and the economy alone there."));
    }
    if let Some(first) =
        verdicts.iter().position(|verdict| verdict.standing.is_some()).filter(|&bar| bar >= market::BARS_NEEDED)
    {
        report.notes.push(format!(
            "No statement counts before {}, so until then it scores on price and the economy alone.",
            cx.bars.label(first)
        ));
    }
    let absent: Vec<&str> =
        STUDY.inputs[1..].iter().filter(|input| cx.input(input.key).is_none()).map(|input| input.label).collect();
    if !absent.is_empty() {
        report.notes.push(format!("Not bound, and so without effect: {}.", text::list(absent, "and")));
    }
    cx.warn_unless_daily(&mut report);
    cx.note_releases(&mut report);
    Ok(report)
}
