//! A portfolio that is brought back to its target weights by the calendar, or when one leaves its band.

mod settings;
mod display;
mod period;
mod simulation;
#[cfg(test)]
mod tests;

use crate::series;
use crate::study::*;
use crate::text;
use settings::*;
use simulation::{Mode, Plan};

pub const STUDY: BuiltIn = BuiltIn {
    id: "portfolio",
    title: "Portfolio",
    family: Family::Allocation,
    summary: "Fixed weights, with rebalancing by bands or by the calendar",
    help: "Holds several assets at target weights, such as 60/40, on the bars that all of them have. It buys at the \
           first close, and trades at the close that it observed. In bracket mode, when any asset's weight is \
           further from its target than the band, above or below, all go back to target; the calendar modes do so \
           on the first bar of each period. Fees come out of the sum invested, so cash never goes negative. As this \
           project's own choice, a deposit buys at the target weights and a withdrawal sells in proportion to the \
           holdings; the metrics stay time-weighted, and a money-weighted return is added. Regular deposits are \
           dollar-cost averaging (DCA).",
    settings: &[
        &WEIGHTS,
        &REBALANCE,
        &BAND_PCT,
        &BAND_KIND,
        &CASH_WEIGHT_PCT,
        &DEPOSIT,
        &DEPOSIT_PERIOD,
        &COMPARE,
        &WEIGHTS_DISPLAY,
        &SHOW_RETURNS,
        &SHOW_FILLS,
        &trading::FILL.unused(),
    ],
    inputs: &[],
    assets: Some(Assets { wants: |_| true, sample: "stocks" }),
    kind: Kind::Allocation(run),
};

fn common_bars(assets: &[Bars]) -> Result<Vec<Bars>> {
    let described = |describe: fn(&Bars) -> String| {
        text::list(assets.iter().map(|asset| format!("{} ({})", source_name(asset), describe(asset))), "and")
    };
    let apart = || {
        Error::new(format!(
            "The assets have no bar in common: {}. Use files that overlap.",
            described(Bars::span_label)
        ))
    };
    let common = series::common(assets).ok_or_else(apart)?;
    let longest =
        assets.iter().map(|asset| asset.interval).max_by_key(|interval| interval.length()).unwrap_or(Interval::DAILY);
    if assets.iter().any(|asset| asset.interval != longest) {
        let lengths = described(|asset| asset.interval.to_string());
        return Err(Error::new(format!(
            "The assets' bars differ in length: {lengths}. Set the chart's timeframe to {longest}."
        )));
    }
    for asset in &common {
        if let Some(bar) = asset.close.iter().position(|&close| close <= 0.0) {
            let (name, day) = (source_name(asset), asset.label(bar));
            return Err(Error::new(format!(
                "{name} closes at or below zero on {day}, so it cannot be held at a weight. Leave it out."
            )));
        }
    }
    Ok(common)
}

/// The file, and the series too where the file's name does not say it.
fn source_name(asset: &Bars) -> String {
    if asset.file.contains(&asset.name) { asset.file.clone() } else { format!("{} in {}", asset.name, asset.file) }
}

fn targets(cx: &Context, assets: &[Bars]) -> Result<Vec<f64>> {
    let weights = if cx.get(WEIGHTS).is_empty() { vec![1.0; assets.len()] } else { cx.get(WEIGHTS) };
    if weights.len() != assets.len() {
        let (given, names) =
            (text::count(weights.len(), "number"), text::list(assets.iter().map(|asset| &asset.name), "and"));
        return Err(Error::at(
            "weights",
            format!("has {given} for {}: {names}. Give one for each.", text::count(assets.len(), "asset")),
        ));
    }
    match weights.iter().sum::<f64>() {
        0.0 => Err(Error::at("weights", "sum to zero. Give some asset a weight.")),
        total => Ok(weights.iter().map(|weight| weight / total * (1.0 - cx.share(CASH_WEIGHT_PCT))).collect()),
    }
}

fn run(cx: &Context) -> Result<Report> {
    let assets = common_bars(&cx.job.subjects)?;
    let cx = Context::new(cx.job, &assets[0]);
    cx.need(2)?;
    let targets = targets(&cx, &assets)?;
    let band = |target: &f64| cx.share(BAND_PCT) * if cx.get(BAND_KIND) == "relative" { *target } else { 1.0 };
    let plan = Plan {
        costs: assets.iter().map(|asset| cx.costs(asset)).collect(),
        bands: targets.iter().map(band).collect(),
        targets,
        start: cx.start()?,
        deposits: Some(cx.get(DEPOSIT))
            .filter(|&amount| amount != 0.0)
            .zip(Mode::named(cx.get(DEPOSIT_PERIOD)).period()),
        assets: &assets,
    };
    let mode = Mode::named(cx.get(REBALANCE));
    let history = plan.simulate(mode, !cx.job.metrics_only)?;
    let mut report = cx.report_on(history.ledger.clone(), &assets)?;
    if !cx.job.metrics_only {
        display::draw(&cx, &mut report, &plan, mode, history);
        period::explain(&cx, &mut report, &plan);
        display::compare(&cx, &mut report, &plan, mode)?;
    }
    Ok(report)
}
