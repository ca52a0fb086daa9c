use crate::studies::frame::*;
use crate::ta::Pivot;

pub const STUDY: Study = Study {
    id: "pivots",
    title: "Pivots",
    family: Family::Overlays,
    summary: "Swing highs and lows",
    help: "A pivot high is above the bars on its right, and at or above those on its left; a pivot low mirrors it. It \
           is known only when the right side is complete, so the plots have it on that later bar. The chart marks the \
           turning bar itself, with a dashed line to the bar that confirms it.",
    settings: &[Setting::length("left", "Left", 10), Setting::length("right", "Right", 10)],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (left, right) = (cx.length("left"), cx.length("right"));
    cx.need(left + right + 1)?;
    let mut report = Report::captioned(format!("Pivots {left}, {right}"));
    let sides = [
        ("high", "Pivot high", Pivot::high(left, right), &cx.bars.high, Glyph::Down),
        ("low", "Pivot low", Pivot::low(left, right), &cx.bars.low, Glyph::Up),
    ];
    for (key, label, mut pivot, prices, glyph) in sides {
        let pivots = prices.map(|price| pivot.next(price));
        let found: Vec<(usize, f64)> =
            pivots.iter().copied().enumerate().filter(|(_, price)| !price.is_nan()).collect();
        let kind = report.event_kind(key, label, Pane::PRICE, None, Tone::Own(0));
        found.iter().for_each(|&(bar, price)| {
            report.event(kind, bar, price, format!("The turn was on {}", cx.bars.label(bar - right)))
        });
        report
            .draw(Pane::PRICE, Shape::marks(found.iter().map(|&(bar, price)| (bar - right, price)), glyph))
            .label(label);
        report.draw(
            Pane::PRICE,
            Shape::segments(found.iter().map(|&(bar, price)| [(bar - right, price), (bar, price)]), true),
        );
        report.plot(Pane::PRICE, key, label, pivots).shown_if(false);
    }
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_pivot_is_on_the_bar_that_confirms_it() {
        let report = run("pivots", &closes_of(&[1.0, 5.0, 3.0, 2.0, 4.0, 6.0]), "left=1 right=2");
        assert_all_close(plot(&report, "high"), &[NAN, NAN, NAN, 5.0, NAN, NAN]);
        assert_eq!(events(&report, "low"), [5]);
        let latest = crate::report::summary::Summary::of(&report).figures;
        assert_eq!([&latest[0].label, &latest[1].label], ["Pivot high, on 2021-01-07", "Pivot low"]);
    }
}
