use crate::study::*;
use crate::ta::Pivot;

const LEFT: Setting<usize> = Setting::length("left", "Left", 10);
const RIGHT: Setting<usize> = Setting::length("right", "Right", 10);

pub const STUDY: BuiltIn = BuiltIn {
    id: "pivots",
    title: "Pivots",
    family: Family::Overlays,
    summary: "Swing highs and lows",
    help: "A pivot high is above the bars on its right, and at or above those on its left; a pivot low mirrors it. It \
           is known only when the right side is complete, so the plots have it on that later bar. The chart marks the \
           turning bar itself, with a dashed line to the bar that confirms it.",
    settings: &[&LEFT, &RIGHT],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (left, right) = (cx.get(LEFT), cx.get(RIGHT));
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
        let (name, latest) = match found.last() {
            Some(&(bar, price)) => {
                (format!("{label}, on {}", cx.bars.label(bar - right)), Cell::number(price, Unit::Price))
            }
            None => (label.to_owned(), Cell::Undefined("There is none on these bars.")),
        };
        report
            .figure("Latest turns", key, &name, latest)
            .help("Dated on the turn. It was known only when its right side was complete.");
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
    }

    #[test]
    fn the_summary_dates_a_pivot_on_its_turn() {
        let report = run("pivots", &closes_of(&[1.0, 5.0, 3.0, 2.0, 4.0, 6.0]), "left=1 right=2");
        assert_eq!([value(&report, "high"), value(&report, "low")], [5.0, 2.0]);
        let latest = crate::report::summary::Summary::of(&report).figures;
        assert_eq!([&latest[0].label, &latest[1].label], ["Pivot high, on 2021-01-05", "Pivot low, on 2021-01-07"]);
    }
}
