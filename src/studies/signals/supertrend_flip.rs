use crate::study::*;
use crate::ta::{Crossing, Supertrend};

pub const STUDY: BuiltIn = BuiltIn {
    id: "supertrend-flip",
    title: "Supertrend flip",
    family: Family::Signals,
    summary: "Enters when Supertrend changes direction",
    help: "Goes long when Supertrend turns up, and short when it turns down. The direction starts as down, so the \
           first trade is a long.",
    settings: &[&supertrend::LENGTH, &supertrend::FACTOR],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, factor) = (cx.get(supertrend::LENGTH), cx.get(supertrend::FACTOR));
    cx.need(length + 1)?;
    let (mut trend, mut crossing, mut lines) = (Supertrend::new(length, factor), Crossing::default(), cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let [_, direction] = lines.push(supertrend::as_row(trend.next(bar)));
        follow(crossing.next(direction, 0.0), broker)
    })?;
    report.caption = Some(format!("Supertrend flip {length}, {factor}"));
    supertrend::draw(&mut report, &lines.finish());
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_starting_downtrend_is_no_signal() {
        let bars = ohlc_of(&[[10., 11., 9., 10.], [9., 10., 8., 9.], [14., 15., 13., 15.], [16.0; 4]]);
        assert_eq!(fills(&run("supertrend-flip", &bars, "length=1 factor=1 size_mode=units size=1")), [(3, 1.0, 16.0)]);
    }
}
