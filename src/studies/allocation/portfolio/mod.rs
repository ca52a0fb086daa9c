//! A portfolio that is brought back to its target weights by the calendar, or when one leaves its band.

mod settings;
mod assets;
mod close;
mod comparison;
mod display;
mod flows;
mod mode;
mod period;
mod reasons;
mod simulation;
mod targets;
#[cfg(test)]
mod computed_tests;
#[cfg(test)]
mod tests;

use crate::broker::Start;
use crate::study::together::Together;
use crate::study::*;
use flows::Flows;
use mode::{Band, Mode};
use settings::*;
use simulation::Plan;
use targets::Rule;

pub const STUDY: BuiltIn = BuiltIn {
    id: "portfolio",
    title: "Portfolio",
    family: Family::Allocation,
    summary: "Fixed or computed weights: momentum rotation, risk parity, trend filters",
    help: "Holds several assets at target weights, such as 60/40, on the bars that all of them have. It buys at the \
           first close, and trades at the close that it observed. In bracket mode, when any asset's weight is \
           further from its target than the band, above or below, all go back to target; the calendar modes do so \
           on the first bar of each period. Targets can be computed at each of those bars, or monthly in bracket \
           mode: it keeps the top assets by momentum, weighs them, filters them by trend, and scales them to a \
           volatility. Fees come out of the sum invested, so it borrows only what it is told to. As this \
           project's own choice, a deposit buys at the target weights and a withdrawal sells in proportion to the \
           holdings; the metrics stay time-weighted, and a money-weighted return is added. Regular deposits are \
           dollar-cost averaging (DCA).",
    settings: &[
        &WEIGHTS,
        &WEIGHTING,
        &MAX_WEIGHT_PCT,
        &REBALANCE,
        &BAND_PCT,
        &BAND_KIND,
        &CASH_WEIGHT_PCT,
        &TOP,
        &MOMENTUM_LENGTH,
        &TREND,
        &TREND_LENGTH,
        &SAFE_ASSET,
        &DELAY,
        &START_ASSETS,
        &LOOKBACK,
        &TARGET_VOLATILITY_PCT,
        &MAX_LEVERAGE,
        &DEPOSIT,
        &DEPOSIT_PERIOD,
        &WITHDRAWAL_PCT,
        &DEPOSIT_INDEXED,
        &EXPENSE_PCT,
        &COMPARE,
        &WEIGHTS_DISPLAY,
        &SHOW_RETURNS,
        &SHOW_FILLS,
        &trading::FILL.unused(),
    ],
    inputs: &[CPI],
    assets: Some(Assets {
        wants: |_| true,
        sample: "stocks",
        takes_latecomers: |settings| settings.get(START_ASSETS) == "when_listed",
    }),
    kind: Kind::Allocation(run),
};

fn run(cx: &Context) -> Result<Report> {
    let together = Together::of(&cx.job.subjects, cx.get(START_ASSETS) == "when_listed")?;
    let assets = &together.assets;
    // Holding it is the usual benchmark, so it must be there from the start.
    let cx = Context::new(cx.job, &assets[together.listed.iter().position(|&bar| bar == 0).unwrap_or(0)]);
    cx.need(2)?;
    let (rule, asked) = (Rule::new(&cx, &together)?, cx.start()?);
    let first = asked.trading.unwrap_or(0).max(rule.first_bar());
    let prices = prices::levels(&cx, first..cx.bars.len())?;
    let plan = Plan {
        assets,
        costs: assets.iter().map(|asset| cx.costs(asset)).collect(),
        rule,
        band: Band { width: cx.share(BAND_PCT), is_relative: cx.get(BAND_KIND) == "relative" },
        delay: cx.get(DELAY),
        start: Start { trading: Some(first), ..asked },
        flows: Flows::new(&cx, first, prices.as_ref())?,
        expense: cx.share(EXPENSE_PCT),
        decided: Default::default(),
    };
    let mode = Mode::named(cx.get(REBALANCE));
    let history = plan.simulate(mode, !cx.job.metrics_only)?;
    let mut report = cx.report_on(history.ledger.clone(), assets)?;
    if let Some(test) = report.backtest.clone().filter(|_| !cx.job.metrics_only) {
        display::draw(&cx, &mut report, &plan, mode, &history);
        display::account_for_money(&mut report, &test, prices.as_ref());
        period::explain(&cx, &mut report, &plan);
        assets::tabulate(&mut report, &plan, &history, &test);
        comparison::compare(&cx, &mut report, &plan, mode, history);
    }
    Ok(report)
}
