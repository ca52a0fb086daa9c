use crate::report::{Form, Pen};
use crate::study::*;
use crate::ta::Sar;

const START: Setting<f64> = Setting::number("start", "Start", 0.02).range(0.0, 1.0).slider(0.005, 0.1, 0.005);
const INCREMENT: Setting<f64> = Setting::number("increment", "Increment", 0.02).range(0.0, 1.0).slider(0.0, 0.1, 0.005);
const MAXIMUM: Setting<f64> = Setting::number("maximum", "Maximum", 0.2).range(0.0, 1.0).slider(0.05, 0.5, 0.01);

pub const STUDY: BuiltIn = BuiltIn {
    id: "parabolic-sar",
    title: "Parabolic SAR",
    family: Family::Overlays,
    summary: "Wilder's stop and reverse (PSAR)",
    help: "J. Welles Wilder's stop moves towards the trend's extreme by a share of the distance on each bar. That \
           share begins at the start, and grows by the increment at each new extreme, up to the maximum. When the \
           price touches the stop, it changes sides.",
    settings: &[&START, &INCREMENT, &MAXIMUM],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let [start, increment, maximum] = [START, INCREMENT, MAXIMUM].map(|setting| cx.get(setting));
    cx.need(2)?;
    let mut stop = Sar::default();
    let stops: Column = cx.bars.iter().map(|bar| stop.next(&bar, start, increment, maximum)).collect();
    let mut report = Report::captioned(format!("SAR {start}, {increment}, {maximum}"));
    let crosses = Pen { form: Form::Crosses, width: 1.0, ..Pen::default() };
    report.plot(Pane::PRICE, "sar", "SAR", stops).stroke(Stroke::Pen(crosses));
    Ok(report)
}
