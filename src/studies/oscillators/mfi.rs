use crate::study::*;
use crate::ta::{Sma, money_flows, share_up};

const LENGTH: Setting<usize> = Setting::length("length", "Length", 14);
/// Two typical prices can be equal but for rounding. Scripts pass over the same.
const NOISE: f64 = 1e-10;

pub const STUDY: BuiltIn = BuiltIn {
    id: "mfi",
    title: "Money Flow Index",
    family: Family::Oscillators,
    summary: "The share of the traded value on rising bars (MFI)",
    help: "Quong and Soudack's index, from 0 to 100. A bar's traded value is its volume times its typical price, (H \
           + L + C) ÷ 3. It flows in if that price rose, and out if it fell. As in TradingView, the first bar \
           counts both ways.",
    settings: &[&LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("MFI", Unit::RATIO);

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length)?;
    let (mut inflow, mut outflow, mut previous) = (Sma::new(length), Sma::new(length), f64::NAN);
    let index = price::price_of(cx.bars, "hlc3").with(cx.volume()?, |price, volume| {
        let [up, down] = money_flows(price * volume, price - std::mem::replace(&mut previous, price), NOISE);
        share_up(inflow.next(up), outflow.next(down))
    });
    let name = format!("MFI {length}");
    let mut report = Report::captioned(name.clone());
    report.plot(PANE, "mfi", &name, index);
    draw::zone(&mut report, PANE, [80.0, 20.0]);
    Ok(report)
}
