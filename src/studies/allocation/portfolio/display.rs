//! What is drawn and tabulated of a portfolio.

use super::settings::*;
use super::simulation::{History, Mode, Plan};
use crate::metrics::Metric;
use crate::report::Backtest;
use crate::study::*;

const SHARES: Pane = Pane::new("Weights", Unit::Fraction(1)).weighing(1.7);
const RETURNS: Pane = Pane::new("Returns", Unit::SHARE).weighing(0.8);
const RELATIVE: Pane = Pane::new("Other modes", Unit::SHARE).weighing(1.3);

fn tone(asset: usize) -> Tone {
    Tone::Own((asset % 7) as u8 + 1)
}

pub fn draw(cx: &Context, report: &mut Report, plan: &Plan, mode: Mode, history: History) {
    let (ledger, start) = (&history.ledger, history.ledger.span.start);
    for (place, asset) in plan.assets.iter().enumerate() {
        let rebased = asset.close.map(|close| 100.0 * close / asset.close[start]);
        report.plot(Pane::ASSETS, &format!("price_{}", place + 1), &asset.name, rebased).tone(tone(place));
    }
    draw_weights(cx, report, plan, mode, history.weights);
    let growth = |bar: usize| if bar == start { ledger.capital } else { ledger.growth[bar] };
    let returns: Column = (0..cx.bars.len())
        .map(|bar| if bar > start { growth(bar) / growth(bar - 1) - 1.0 } else { f64::NAN })
        .collect();
    report
        .plot(RETURNS, "returns", "Return", returns)
        .stroke(Stroke::Histogram)
        .toned_by_sign()
        .shown_if(cx.get(SHOW_RETURNS));
    report.plot(Pane::EQUITY, "equity", "Equity", ledger.equity.clone()).shown_if(false);
    if let Some(drawdown) = report.backtest.as_ref().map(Backtest::drawdown) {
        report.plot(Pane::DRAWDOWN, "drawdown", "Drawdown", drawdown).shown_if(false);
    }

    let glyph = cx.get(SHOW_FILLS).then_some(Glyph::Diamond);
    let kind = report.event_kind("rebalance", "Rebalance", Pane::EQUITY, glyph, Tone::Text);
    let share = |value: f64| Unit::Fraction(1).write(value);
    for rebalance in &history.rebalances {
        let cause = rebalance.trigger.map_or_else(
            || "The period began".to_owned(),
            |(asset, weight)| {
                format!(
                    "{} reached {}, against a target of {}",
                    plan.assets[asset].name,
                    share(weight),
                    share(plan.targets[asset])
                )
            },
        );
        let fills = ledger.fills_at(rebalance.bar);
        let traded: Vec<String> = fills
            .map(|fill| {
                format!(
                    "{} {}",
                    ledger.assets[fill.asset],
                    Cell::change(ledger.value_of(fill), Unit::Money).shown(0).text
                )
            })
            .collect();
        report.event(
            kind,
            rebalance.bar,
            ledger.equity[rebalance.bar],
            format!("{cause}. {}", traded.join(", ")).trim_end(),
        );
    }
    if let Some(glyph) = glyph.filter(|_| cx.get(WEIGHTS_DISPLAY) == "lines") {
        let triggers = history.rebalances.iter().filter_map(|rebalance| Some((rebalance.bar, rebalance.trigger?.1)));
        report.draw(SHARES, Shape::marks(triggers, glyph)).tone(Tone::Text);
    }

    if !ledger.flows.is_empty() {
        report.notes.push(
            "Net profit and the other returns are time-weighted: deposits and withdrawals are divided out.".to_owned(),
        );
        report
            .figure("Deposits", "net_deposits", "Paid in, net", Cell::change(ledger.net_flows(), Unit::Money))
            .help("Deposits less withdrawals, without the first capital.");
    }
}

fn draw_weights(cx: &Context, report: &mut Report, plan: &Plan, mode: Mode, weights: Vec<Vec<f64>>) {
    let stacked = cx.get(WEIGHTS_DISPLAY) == "stacked";
    let mut below = cx.bars.close.map(|_| 0.0);
    let cash = (cx.get(CASH_WEIGHT_PCT) > 0.0).then(|| {
        Column::from_iter((0..cx.bars.len()).map(|bar| weights.iter().fold(1.0, |rest, held| rest - held[bar])))
    });
    for (asset, weights) in weights.into_iter().map(Column::from).enumerate() {
        let (number, name) = (asset + 1, &plan.assets[asset].name);
        let line = report.plot(SHARES, &format!("weight_{number}"), name, weights.clone()).tone(tone(asset));
        if stacked {
            line.stroke(Stroke::Legend);
            let above = below.with(&weights, |below, weight| below + weight);
            report
                .draw(SHARES, Shape::band(above.clone(), std::mem::replace(&mut below, above), 0.6))
                .tone(tone(asset));
        }
        if mode == Mode::Bracket {
            let [upper, lower] = [1.0, -1.0]
                .map(|side| (plan.targets[asset] + side * plan.bands[asset]).clamp(0.0, 1.0))
                .map(|edge| weights.map(|_| edge).where_defined(&weights));
            report
                .plot(SHARES, &format!("upper_{number}"), &format!("{name}, upper band"), upper.clone())
                .shown_if(false);
            report
                .plot(SHARES, &format!("lower_{number}"), &format!("{name}, lower band"), lower.clone())
                .shown_if(false);
            if !stacked {
                // Equal weights have the same band, and its colours would mix to mud.
                let twins = || {
                    (0..plan.targets.len()).filter(|&other| {
                        (plan.targets[other], plan.bands[other]) == (plan.targets[asset], plan.bands[asset])
                    })
                };
                if twins().next() == Some(asset) {
                    let tint = if twins().count() > 1 { Tone::Muted } else { tone(asset) };
                    report.draw(SHARES, Shape::band(upper, lower, 0.14)).tone(tint);
                }
            }
        } else if !stacked {
            report.level(SHARES, plan.targets[asset]).tone(tone(asset));
        }
    }
    if let Some(cash) = cash {
        let stroke = if stacked { Stroke::Legend } else { Stroke::Solid };
        report.plot(SHARES, "weight_cash", "Cash", cash.clone()).tone(Tone::Muted).stroke(stroke);
        if stacked {
            let upper = below.with(&cash, |below, cash| below + cash);
            report.draw(SHARES, Shape::band(upper, below, 0.3)).tone(Tone::Muted);
        }
    }
}

/// Runs every mode, for the table, and draws the usual ones beside the chosen one.
pub fn compare(cx: &Context, report: &mut Report, plan: &Plan, chosen: Mode) -> Result<()> {
    let Some(own) = report.backtest.clone().filter(|_| cx.get(COMPARE) != "off") else { return Ok(()) };
    let metrics =
        ["net_profit", "cagr", "annual_volatility", "max_drawdown", "sharpe", "turnover", "fees"].map(Metric::named);
    let (mut rows, mut color) = (Vec::new(), 3);
    for (mode, key, name) in Mode::ALL {
        let History { ledger, rebalances, .. } = plan.simulate(mode, false)?;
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
            .shown_if(cx.get(COMPARE) == "curves");
    }
    let headings: Vec<&str> =
        ["Mode", "Rebalances"].into_iter().chain(metrics.iter().flatten().map(|metric| metric.label)).collect();
    report.table("modes", "Ways to rebalance", &headings, rows);
    Ok(())
}
