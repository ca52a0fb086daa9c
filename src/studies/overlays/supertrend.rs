use crate::study::supertrend::{FACTOR, LENGTH, as_row};
use crate::study::*;
use crate::ta::Supertrend;

pub const STUDY: BuiltIn = BuiltIn {
    id: "supertrend",
    title: "Supertrend",
    family: Family::Overlays,
    summary: "A trailing stop that flips with the trend",
    help: "Olivier Seban's line trails the bar's midpoint by a multiple of the average true range. It only tightens, \
           until a close breaks it and it flips to the other side. It starts in a downtrend, and each flip is an \
           event.",
    settings: &[&LENGTH, &FACTOR],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, factor) = (cx.get(LENGTH), cx.get(FACTOR));
    cx.need(length)?;
    let mut trend = Supertrend::new(length, factor);
    let lines = columns(cx.bars.iter().map(|bar| as_row(trend.next(&bar))));
    let mut report = Report::captioned(format!("Supertrend {length}, {factor}"));
    supertrend::draw(&mut report, &lines);
    report.figure("Latest values", "supertrend", "Supertrend", Cell::number(lines[0].latest(), Unit::Price));
    report.figure("Latest values", "direction", "Direction", Cell::number(lines[1].latest(), Unit::Sign));
    let kinds = [("turn_up", "Turned up", Tone::Up), ("turn_down", "Turned down", Tone::Down)]
        .map(|(name, label, tone)| report.event_kind(name, label, Pane::PRICE, Glyph::Dot, tone));
    draw::crossings(&mut report, kinds, lines[1].iter().map(|&direction| (direction, 0.0)), &lines[0]);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_starts_down_and_flips_when_a_close_breaks_the_line() {
        // True ranges of 2, 2 and 6 around midpoints of 10, 9 and 14.
        let report = run(
            "supertrend",
            &ohlc_of(&[[10., 11., 9., 10.], [9., 10., 8., 9.], [14., 15., 13., 15.]]),
            "length=1 factor=1",
        );
        assert_eq!(plot(&report, "supertrend"), [12.0, 11.0, 8.0]);
        assert_eq!(events(&report, "turn_up"), [2]);
    }
}
