use crate::study::*;
use crate::ta::channel_index;

/// Each bar reads its whole window.
const LENGTH: Setting<usize> = Setting::length("length", "Length", 20).range(1.0, 5000.0);

pub const STUDY: BuiltIn = BuiltIn {
    id: "cci",
    title: "Commodity Channel Index",
    family: Family::Oscillators,
    summary: "How far the price is from its mean (CCI)",
    help: "Donald Lambert's index: the source less its simple mean, over 0.015 times its mean distance from that \
           mean. It is undefined where the source does not move.",
    settings: &[&LENGTH, &price::SOURCE.starting_as("hlc3")],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("CCI", Unit::RATIO);

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length)?;
    let mut seen = Vec::new();
    let index = cx.source()?.map(|value| {
        seen.extend(value.is_finite().then_some(value));
        seen.len().checked_sub(length).map_or(f64::NAN, |from| channel_index(value, &seen[from..]))
    });
    let name = format!("CCI {length}");
    let mut report = Report::captioned(name.clone());
    report.plot(PANE, "cci", &name, index);
    draw::zone(&mut report, PANE, [100.0, -100.0]);
    Ok(report)
}
