//! What is drawn of a portfolio.

use super::mode::Mode;
use super::reasons;
use super::settings::*;
use super::simulation::{History, Plan};
use crate::metrics::{Metric, Track};
use crate::report::Backtest;
use crate::study::*;

const SHARES: Pane = Pane::new("Weights", Unit::Fraction(1)).weighing(1.7);
const RETURNS: Pane = Pane::new("Returns", Unit::SHARE).weighing(0.8);
const MONEY: &str = "Money in and out";

fn tone(asset: usize) -> Tone {
    Tone::Own((asset % 7) as u8 + 1)
}

pub fn draw(cx: &Context, report: &mut Report, plan: &Plan, mode: Mode, history: &History) {
    let (ledger, start) = (&history.ledger, history.ledger.span.start);
    for (place, asset) in plan.assets.iter().enumerate() {
        let listed = plan.rule.together.listed[place];
        let first = asset.close.get(start.max(listed)).copied().unwrap_or(f64::NAN);
        let mut rebased: Vec<f64> = asset.close.iter().map(|close| 100.0 * close / first).collect();
        rebased[..listed.min(asset.len())].fill(f64::NAN);
        report.plot(Pane::ASSETS, &format!("price_{}", place + 1), &asset.name, rebased).tone(tone(place));
    }
    draw_weights(cx, report, plan, mode, history);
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
    let idle = report.event_kind("rebalance", "Rebalance", Pane::EQUITY, None, Tone::Text);
    for rebalance in &history.rebalances {
        let kind = if ledger.fills_at(rebalance.bar).next().is_some() { kind } else { idle };
        report.event(kind, rebalance.bar, ledger.equity[rebalance.bar], reasons::of(cx, plan, history, rebalance));
    }
    if let Some(glyph) = glyph.filter(|_| !is_stacked(cx, plan)) {
        let triggers = history.rebalances.iter().filter_map(|rebalance| Some((rebalance.bar, rebalance.trigger?.1)));
        report.draw(SHARES, Shape::marks(triggers, glyph)).tone(Tone::Text);
    }
}

/// The sums that went in and out, and the return in constant money.
pub fn account_for_money(report: &mut Report, test: &Backtest, prices: Option<&Column>) {
    let ledger = &test.ledger;
    if !ledger.flows.is_empty() {
        report.notes.push(
            "Net profit and the other returns are time-weighted: deposits and withdrawals are divided out.".to_owned(),
        );
        report
            .figure(MONEY, "net_deposits", "Paid in, net", Cell::change(ledger.net_flows(), Unit::Money))
            .help("Deposits less withdrawals, without the first capital.");
    }
    if !ledger.charges.is_empty() {
        let total = ledger.charges.iter().map(|charge| charge.amount).sum();
        report
            .figure(MONEY, "expenses", "Expenses", Cell::number(total, Unit::Money))
            .help("All that the yearly charge took. It lowers the returns, and is in no trade's result.");
    }
    if let Some((prices, cagr)) = prices.zip(Metric::named("cagr")) {
        let real = |values: &Column| values.with(prices, |value, level| value * prices[ledger.span.start] / level);
        let growth = real(&ledger.growth);
        let measured = cagr.of(&Track::new(&test.bars, ledger.span.clone(), &growth, ledger.capital, &test.basis));
        report
            .figure(
                MONEY,
                "real_cagr",
                "Real CAGR",
                measured.map_or_else(Cell::Undefined, |rate| Cell::change(rate, cagr.unit)),
            )
            .help("The time-weighted CAGR in constant money.");
        let equity = real(&ledger.equity);
        report
            .figure(MONEY, "real_equity", "Real final equity", Cell::number(equity[ledger.span.end - 1], Unit::Money))
            .help("In the money of the test's first day.");
        report.plot(Pane::EQUITY, "real_equity", "In constant money", equity).tone(Tone::Own(0)).stroke(Stroke::Dashed);
    }
}

fn is_stacked(cx: &Context, plan: &Plan) -> bool {
    cx.get(WEIGHTS_DISPLAY) == "stacked" || cx.get(WEIGHTS_DISPLAY) == "auto" && plan.rule.is_computed()
}

fn draw_weights(cx: &Context, report: &mut Report, plan: &Plan, mode: Mode, history: &History) {
    let (stacked, is_computed, last) = (is_stacked(cx, plan), plan.rule.is_computed(), history.last_targets());
    let mut below = cx.bars.close.map(|_| 0.0);
    let may_borrow = cx.get(TARGET_VOLATILITY_PCT).is_some() || cx.get(CASH_WEIGHT_PCT) < 0.0;
    let may_hold_cash =
        may_borrow || cx.get(CASH_WEIGHT_PCT) > 0.0 || cx.get(TREND) != "none" && plan.rule.safe.is_none();
    for (asset, weights) in history.weights.iter().cloned().map(Column::from).enumerate() {
        let (number, name) = (asset + 1, &plan.assets[asset].name);
        let line = report.plot(SHARES, &format!("weight_{number}"), name, weights.clone()).tone(tone(asset));
        let above = below.with(&weights, |below, weight| below + weight);
        if stacked {
            line.stroke(Stroke::Legend);
            report.draw(SHARES, Shape::band(above.clone(), below, 0.6)).tone(tone(asset));
        }
        below = above;
        let target = history.targets(asset, 0);
        report.plot(SHARES, &format!("target_{number}"), &format!("{name}, target"), target).shown_if(false);
        if mode == Mode::Bracket {
            let (in_effect, ceiling) = (history.targets(asset, plan.delay), if may_borrow { f64::MAX } else { 1.0 });
            let [upper, lower] = [1.0, -1.0].map(|side| {
                in_effect
                    .map(|target| (target + side * plan.band.around(target)).clamp(0.0, ceiling))
                    .where_defined(&weights)
            });
            report
                .plot(SHARES, &format!("upper_{number}"), &format!("{name}, upper band"), upper.clone())
                .shown_if(false);
            report
                .plot(SHARES, &format!("lower_{number}"), &format!("{name}, lower band"), lower.clone())
                .shown_if(false);
            // Equal weights have the same band, and its colours would mix to mud.
            let twins =
                || (0..last.len()).filter(|&other| other == asset || !is_computed && last[other] == last[asset]);
            if !stacked && twins().next() == Some(asset) {
                let tint = if twins().count() > 1 { Tone::Muted } else { tone(asset) };
                report.draw(SHARES, Shape::band(upper, lower, 0.14)).tone(tint);
            }
        } else if !stacked && !is_computed {
            report.level(SHARES, last[asset]).tone(tone(asset));
        }
    }
    if may_hold_cash {
        let stroke = if stacked { Stroke::Legend } else { Stroke::Solid };
        let mut cash = vec![1.0; cx.bars.len()];
        history.weights.iter().for_each(|held| cash.iter_mut().zip(held).for_each(|(rest, held)| *rest -= held));
        report.plot(SHARES, "weight_cash", "Cash", cash).tone(Tone::Muted).stroke(stroke);
        if stacked {
            report
                .draw(SHARES, Shape::band(below.map(|held| if held < 1.0 { 1.0 } else { held }), below, 0.3))
                .tone(Tone::Muted);
        }
    }
}
