//! The same portfolio, rebalanced in the other ways.

use super::mode::Mode;
use super::settings::*;
use super::simulation::{History, Plan};
use crate::metrics::Metric;
use crate::study::*;

const RELATIVE: Pane = Pane::new("Other modes", Unit::SHARE).weighing(1.3);

/// Runs every mode, for the table, and draws the usual ones beside the chosen one. Computing the targets of every day
/// and week would take several times as long as all the rest, so those two modes are then left out.
pub fn compare(cx: &Context, report: &mut Report, plan: &Plan, chosen: Mode, history: History) {
    let Some(own) = report.backtest.clone().filter(|_| cx.get(COMPARE) != "off") else { return };
    let metrics =
        ["net_profit", "cagr", "annual_volatility", "max_drawdown", "sharpe", "turnover", "fees"].map(Metric::named);
    let (mut rows, mut color, mut history) = (Vec::new(), 3, Some(history));
    for (mode, key, name) in Mode::ALL {
        let is_frequent = mode.period().is_some_and(|period| period.length() < Interval::MONTHLY.length());
        if is_frequent && plan.rule.is_computed() && mode != chosen {
            continue;
        }
        let run = history.take_if(|_| mode == chosen).map_or_else(|| plan.simulate(mode, false), Ok);
        // Another mode decides on other bars, where an asset may stand still.
        let Ok(History { ledger, rebalances, .. }) = run else {
            let failed =
                std::iter::repeat_n(Cell::Undefined("Some of its weights cannot be worked out."), metrics.len() + 1);
            rows.push([Cell::text(name)].into_iter().chain(failed).collect());
            continue;
        };
        let other = own.with_ledger(ledger);
        let track = other.track();
        let measured = metrics.iter().flatten().map(|metric| Cell::measured(metric.of(&track), metric.unit));
        let label = Cell::text(if mode == chosen { format!("{name} (shown)") } else { name.to_owned() });
        rows.push([label, Cell::number(rebalances.len() as f64, Unit::COUNT)].into_iter().chain(measured).collect());
        if mode == chosen || !["bracket", "none", "daily", "monthly"].contains(&key) {
            continue;
        }
        color += 1;
        let name = &if mode == Mode::Never { "Never rebalanced".to_owned() } else { format!("{name} rebalancing") };
        let equity = other.ledger.equity.clone();
        if cx.get(COMPARE) == "relative" {
            let lead = equity.with(&own.ledger.equity, |theirs, ours| theirs / ours - 1.0);
            report.plot(RELATIVE, &format!("lead_{key}"), name, lead).tone(Tone::Own(color));
            report.level(RELATIVE, 0.0);
        }
        report
            .plot(Pane::EQUITY, &format!("equity_{key}"), name, equity)
            .tone(Tone::Own(color))
            .stroke(Stroke::Thin)
            .shown_if(cx.get(COMPARE) == "curves" || cx.get(COMPARE) == "auto" && !plan.rule.is_computed());
    }
    let headings: Vec<&str> =
        ["Mode", "Rebalances"].into_iter().chain(metrics.iter().flatten().map(|metric| metric.label)).collect();
    report.table("modes", "Ways to rebalance", &headings, rows);
}
