use crate::study::*;
use crate::ta::{Delay, rate_of_change};

const LENGTH: Setting<usize> = Setting::length("length", "Length", 9);

pub const STUDY: BuiltIn = BuiltIn {
    id: "rate-of-change",
    title: "Rate of change",
    family: Family::Oscillators,
    summary: "Momentum as a percentage (ROC)",
    help: "The change of the source over so many bars, in percent of what it was then.",
    settings: &[&LENGTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("ROC", Unit::RATIO);

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length + 1)?;
    let (mut earlier, name) = (Delay::new(length), format!("ROC {length}"));
    let mut report = Report::captioned(name.clone());
    report.plot(PANE, "roc", &name, cx.source()?.map(|value| rate_of_change(value, earlier.next(value))));
    report.level(PANE, 0.0);
    Ok(report)
}
