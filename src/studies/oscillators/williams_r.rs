use crate::study::*;
use crate::ta::williams_r;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 14);

pub const STUDY: BuiltIn = BuiltIn {
    id: "williams-r",
    title: "Williams %R",
    family: Family::Oscillators,
    summary: "How far the close is below the recent high (WPR)",
    help: "Larry Williams' percent range: the close's place between the lowest low, at −100, and the highest high, \
           at 0. It is undefined where the range is zero.",
    settings: &[&LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Williams %R", Unit::RATIO).spanning(-100.0, 0.0);

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length)?;
    let mut range = channels::donchian(length);
    let place = |bar: Bar| {
        let [_, high, low] = range(&bar);
        williams_r(bar.close, high, low)
    };
    let name = format!("Williams %R {length}");
    let mut report = Report::captioned(name.clone());
    report.plot(PANE, "r", &name, cx.bars.iter().map(place).collect::<Column>());
    draw::zone(&mut report, PANE, [-20.0, -80.0]);
    Ok(report)
}
