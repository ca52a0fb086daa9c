use crate::study::*;
use crate::ta::{Deviation, Spread};

const PRIOR: Setting<usize> = Setting::length("prior", "Prior", 252).at_least(2.0).help("Bars in the long window.");
const EVIDENCE: Setting<usize> =
    Setting::length("evidence", "Evidence", 60).at_least(2.0).help("Bars in the short window.");
const KELLY_FRACTION: Setting<f64> =
    Setting::number("kelly_fraction", "Kelly fraction", 0.5).range(0.0, 10.0).slider(0.0, 1.0, 0.01);
const MAX_LEVERAGE: Setting<f64> =
    Setting::number("max_leverage", "Max leverage", 2.0).range(0.0, 100.0).slider(0.0, 5.0, 0.1);
const INTERVAL: Setting<usize> =
    Setting::length("interval", "Interval", 7).help("Bars from one rebalance to the next.");
const SHOW_MEANS: Setting<bool> = Setting::flag("show_means", "Mean returns", false).under("Display");
const SHOW_PRECISION: Setting<bool> = Setting::flag("show_precision", "Shares of the precision", false)
    .under("Display")
    .help("Precision is 1 ÷ variance.");

pub const STUDY: BuiltIn = BuiltIn {
    id: "bayes-kelly",
    title: "Bayesian Kelly",
    family: Family::Allocation,
    summary: "Sets leverage from a long and a short window of returns",
    help: "On log returns, a long window (the prior) and a short one (the evidence) each give mean ÷ variance. Leverage \
           is their sum, floored at 0, times the Kelly fraction, up to a cap. Because it is a sum and not an average, a \
           fraction of 0.5 is close to full Kelly. Whenever the bar's number in the file divides by the interval, the \
           position is brought to equity × leverage: an Expand or a Reduce.",
    settings: &[&PRIOR, &EVIDENCE, &KELLY_FRACTION, &MAX_LEVERAGE, &INTERVAL, &SHOW_MEANS, &SHOW_PRECISION],
    inputs: &[],
    assets: None,
    kind: Kind::Allocation(run),
};

const LEVERAGE: Pane = Pane::new("Leverage", Unit::Times);
const MEANS: Pane = Pane::new("Mean return", Unit::Fraction(3));
const PRECISION: Pane = Pane::new("Precision", Unit::Fraction(1)).spanning(0.0, 1.0);

fn precision(window: Spread) -> f64 {
    if window.variance == 0.0 { 0.0 } else { window.variance.recip() }
}

fn run(cx: &Context) -> Result<Report> {
    let lengths = [cx.get(PRIOR), cx.get(EVIDENCE)];
    cx.need(lengths[0].max(lengths[1]) + 1)?;
    let (fraction, cap, interval) = (cx.get(KELLY_FRACTION), cx.get(MAX_LEVERAGE), cx.get(INTERVAL));
    let (mut windows, mut previous, mut unsound) = (lengths.map(Deviation::new), f64::NAN, None);
    let mut lines = cx.traces();

    let mut report = cx.trade(|bar, broker| {
        let close = if bar.close > 0.0 { bar.close } else { f64::NAN };
        unsound = unsound.or(close.is_nan().then_some(bar.index));
        let log_return = libm::log(close / std::mem::replace(&mut previous, close));
        let [prior, evidence] = windows.each_mut().map(|window| window.next(log_return));
        let edge = prior.mean * precision(prior) + evidence.mean * precision(evidence);
        let leverage = (edge * fraction).clamp(0.0, cap);
        if bar.index % interval == 0 {
            broker.target(leverage);
        }
        lines.push([leverage, prior.mean, evidence.mean, precision(prior) / (precision(prior) + precision(evidence))]);
        !leverage.is_nan()
    });
    if let Some(bar) = unsound {
        let problem = format!(
            "{} closes at or below zero on {}, where there is no log return.",
            cx.bars.file,
            cx.bars.label(bar)
        );
        report
            .as_mut()
            .map_err(|_| Error::new(format!("{problem} Use prices above zero.")))?
            .warnings
            .push(format!("{problem} No order is placed on such bars."));
    }

    let mut report = report?;
    let [leverages, prior_means, evidence_means, prior_shares] = lines.finish();
    let (means, shares) = (cx.get(SHOW_MEANS), cx.get(SHOW_PRECISION));
    report.plot(LEVERAGE, "leverage", "Leverage", leverages).stroke(Stroke::Area);
    report.plot(MEANS, "prior_mean", "Prior mean", prior_means).shown_if(means);
    report.plot(MEANS, "evidence_mean", "Evidence mean", evidence_means).tone(Tone::Own(1)).shown_if(means);
    report.plot(PRECISION, "prior_share", "Prior's share", prior_shares.clone()).shown_if(shares);
    report
        .plot(PRECISION, "evidence_share", "Evidence's share", prior_shares.map(|share| 1.0 - share))
        .tone(Tone::Own(1))
        .shown_if(shares);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn leverage_is_the_sum_of_both_windows_and_is_traded_to() {
        // Log returns of 0.3 and 0.1 have mean 0.2 and variance 0.01, so each window gives 20.
        let closes = [1.0, 0.3f64.exp(), 0.4f64.exp(), 2.0];
        let report = run("bayes-kelly", &closes_of(&closes), "prior=2 evidence=2 kelly_fraction=0.01 interval=2");
        assert_close(plot(&report, "leverage")[2], 0.4, 1e-12);
        let fill = &ledger(&report).fills[0];
        assert_eq!((fill.bar, fill.price, fill.reason), (3, 2.0, "Expand"));
        assert_close(fill.quantity, 40_000.0 / closes[2], 1e-12);
    }
}
