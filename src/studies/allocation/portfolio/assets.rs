//! The figures of a portfolio's assets over its test: their own, their correlations and their shares of the risk.

use super::simulation::{History, Plan};
use crate::metrics::{Metric, Track};
use crate::report::{Backtest, UNLISTED};
use crate::study::mix::{self, Moments};
use crate::study::*;

/// The name of each value, and the metric that it is.
const OWN: [(&str, &str); 5] = [
    ("return", "net_profit"),
    ("cagr", "cagr"),
    ("volatility", "annual_volatility"),
    ("max_drawdown", "max_drawdown"),
    ("sharpe", "sharpe"),
];

pub fn tabulate(report: &mut Report, plan: &Plan, history: &History, test: &Backtest) {
    let (span, listed, targets) = (&test.ledger.span, &plan.rule.together.listed, history.last_targets());
    let in_test = |asset: usize| listed[asset] + 2 < span.end;
    let first =
        (0..listed.len()).filter(|&asset| in_test(asset)).map(|asset| listed[asset]).fold(span.start, usize::max);
    let windows: Vec<&[f64]> = plan.rule.returns.iter().map(|returns| &returns[first + 1..span.end]).collect();
    let moments = (windows[0].len() > 1 && windows.len() <= mix::MOST_ASSETS).then(|| Moments::of(&windows));
    let metrics = OWN.map(|(_, key)| Metric::named(key));
    let mut rows = Vec::new();
    for (asset, bars) in plan.assets.iter().enumerate() {
        let own = span.start.max(listed[asset])..span.end;
        let track =
            (!own.is_empty()).then(|| Track::new(bars, own.clone(), &bars.close, bars.close[own.start], &test.basis));
        let measure = |metric: &&Metric| match track.as_ref().map(|track| metric.of(track)) {
            Some(Ok(value)) if metric.group == "Return" => Cell::change(value, metric.unit),
            measured => Cell::measured(measured.unwrap_or(Err("It is listed after the test.")), metric.unit),
        };
        let risk = moments.as_ref().map(|moments| moments.contribution(asset, targets) / moments.variance_of(targets));
        let shares = [targets[asset], risk.unwrap_or(f64::NAN)].map(|share| Cell::number(share, Unit::Fraction(1)));
        let cells: Vec<Cell> = shares.into_iter().chain(metrics.iter().flatten().map(measure)).collect();
        for (key, cell) in ["last_target", "risk_share"].into_iter().chain(OWN.map(|own| own.0)).zip(&cells) {
            report.figure(UNLISTED, &format!("{key}_{}", asset + 1), &bars.name, cell.clone());
        }
        rows.push([Cell::text(&bars.name)].into_iter().chain(cells).collect());
    }
    let headings = ["Asset", "Last target", "Share of risk", "Return", "CAGR", "Volatility", "Max drawdown", "Sharpe"];
    report.table("assets", "Assets", &headings, rows);
    if let Some(moments) = moments.filter(|moments| moments.count() > 1) {
        together::correlations(report, plan.assets, &moments);
        if first > span.start {
            let day = test.bars.close_label(first);
            report
                .notes
                .push(format!("Correlations and shares of risk count from {day}, when the last asset was listed."));
        }
    } else if windows.len() > mix::MOST_ASSETS {
        report.notes.push(format!("Correlations and shares of risk are given for up to {} assets.", mix::MOST_ASSETS));
    }
}
