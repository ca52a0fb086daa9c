//! The adaptive investment timing model.

mod display;
mod market;
mod ratios;
mod sector;
mod statements;
#[cfg(test)]
mod tests;
mod thresholds;

use crate::studies::frame::composite::{self, RELEASE_LAG};
use crate::studies::frame::*;
use crate::text;
use market::{Market, Regime};
use ratios::Assessment;
use sector::Sector;
use statements::Statements;
use thresholds::Thresholds;

pub const STUDY: Study = Study {
    id: "investment-timing",
    title: "Investment timing",
    family: Family::Macro,
    summary: "A contrarian buy score from price, statements and the economy (AITM)",
    help: "Scores a stock from 0 to 100. The technical score weighs RSI 25, drawdown 25, Bollinger Bands 20, and \
           volume, momentum and trend 10 each. The fundamental score has twenty ratios of quarterly statements: \
           safety 40, quality 30, cash flow 20 and valuation 10. The technical share of the blend is 60% in a bull \
           market, 50% sideways, and 30% in a bear market or recession; macro and sector points are added. A strong \
           or a caution signal is the score reaching its threshold, unless one of three vetoes holds. Statements \
           count 60 days after their quarter, or 90 after the year's last. The scales from a ratio to a score, the \
           sector tests and the macro points are this project's own.",
    settings: &[
        Setting::choice(
            "threshold_mode",
            "Thresholds",
            &["hybrid", "static", "regime", "vix: VIX", "advanced", "percentile"],
        ),
        Setting::choice("profile", "Profile", &["normal", "conservative", "aggressive"]),
        Setting::number("strong_base", "Strong at", 75.0)
            .range(0.0, 100.0)
            .slider(40.0, 100.0, 1.0)
            .when("threshold_mode", FROM_BASE),
        Setting::number("caution_base", "Caution at", 60.0)
            .range(0.0, 100.0)
            .slider(20.0, 100.0, 1.0)
            .when("threshold_mode", FROM_BASE),
        Setting::length("percentile_length", "Lookback", 252).at_least(2.0).when("threshold_mode", &["percentile"]),
        Setting::choice("sector", "Sector", sector::CHOICES).under("Company"),
        Setting::integer("fiscal_year_end", "Year ends in month", 12)
            .range(1.0, 12.0)
            .help("That quarter's statements take 90 days instead of 60.")
            .under("Company"),
        RELEASE_LAG,
        Setting::flag("show_parts", "Technical and fundamental", false).under("Display"),
        Setting::flag("show_signals", "Mark signals on the price", true).under("Display"),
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
        usual::DOLLAR.timed(crate::series::join::Timing::BarEnd),
    ],
    assets: None,
    kind: Kind::Indicator(run),
};

const FROM_BASE: &[&str] = &["hybrid", "static", "regime", "vix", "advanced"];

/// Everything that the model says at one bar.
#[derive(Clone, Copy)]
struct Verdict {
    market: Market,
    company: Assessment,
    macro_points: f64,
    score: f64,
    /// Strong, and caution.
    thresholds: [f64; 2],
}

fn run(cx: &Context) -> Result<Report> {
    cx.need(market::BARS_NEEDED)?;
    let (statements, mut watch, mut thresholds) = (Statements::of(cx)?, market::Watch::new(cx), Thresholds::new(cx));
    let (profile, sector) = (thresholds.profile, Sector::named(cx.choice("sector")));
    let verdict = |bar: Bar| {
        let market = watch.next(&bar);
        let company = statements
            .as_ref()
            .and_then(|statements| statements.at(bar.index))
            .map_or(Assessment::NONE, |quarter| Assessment::of(quarter, cx.bars.raw_close[bar.index], sector));
        let share = market.regime.map_or(f64::NAN, Regime::technical_share);
        let [blend, _] = composite::weighted_mean([(share, market.technical), (1.0 - share, company.score)]);
        let macro_points = market.macro_points(profile);
        let score = (blend + macro_points + company.sector.points()).clamp(0.0, 100.0);
        Verdict { market, company, macro_points, score, thresholds: thresholds.next(&market, score) }
    };
    let verdicts: Vec<Verdict> = cx.bars.iter().map(verdict).collect();
    let mut report = Report::default();
    display::draw(cx, &mut report, &verdicts);
    display::tabulate(&mut report, &verdicts[verdicts.len() - 1]);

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
    let absent: Vec<&str> =
        STUDY.inputs[1..].iter().filter(|input| cx.input(input.key).is_none()).map(|input| input.label).collect();
    if !absent.is_empty() {
        report.notes.push(format!("Not bound, and so without effect: {}.", text::list(absent, "and")));
    }
    cx.warn_unless_daily(&mut report);
    cx.note_releases(&mut report);
    Ok(report)
}
