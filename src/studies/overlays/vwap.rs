use crate::study::*;

const ANCHOR: Setting<str> = Setting::choice(
    "anchor",
    "Anchor",
    &["auto: Automatic", "1d: Day", "1w: Week", "1mo: Month", "3mo: Quarter", "1y: Year"],
);
const WIDTH: Setting<f64> = Setting::number("width", "Band width", 0.0)
    .range(0.0, 100.0)
    .slider(0.0, 4.0, 0.1)
    .help("In deviations; 0 draws no bands.");

pub const STUDY: BuiltIn = BuiltIn {
    id: "vwap",
    title: "VWAP",
    family: Family::Overlays,
    summary: "The mean price by volume since the day or month began",
    help: "The volume-weighted mean of the source since the anchor period began, with optional bands of its weighted \
           deviation. As this project's own choice, the automatic anchor is the day for intraday bars, the month for \
           daily ones, and else the year. Days begin at midnight in the chart's time zone.",
    settings: &[&ANCHOR, &WIDTH, &price::SOURCE.starting_as("hlc3")],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (volume, source, width) = (cx.volume()?, cx.source()?, cx.get(WIDTH));
    let anchor = Interval::parse(cx.get(ANCHOR)).unwrap_or(match cx.bars.interval {
        Interval::Clock(_) => Interval::DAILY,
        Interval::Days(_) => Interval::MONTHLY,
        _ => Interval::YEARLY,
    });
    let period = |(_, bars): (_, std::ops::Range<usize>)| {
        let (mut traded, mut mean, mut squares, source) = (0.0, 0.0, 0.0, &source);
        bars.map(move |bar| {
            let (price, size) = (source[bar], volume[bar]);
            if price.is_finite() && size > 0.0 {
                traded += size;
                let away = price - mean;
                mean += away * (size / traded);
                squares += size * away * (price - mean);
            }
            [0.0, width, -width]
                .map(|side| if traded > 0.0 { mean + side * f64::sqrt(squares / traded) } else { f64::NAN })
        })
    };
    let [vwap, upper, lower] = columns(cx.bars.periods(0, anchor).flat_map(period));
    let (mut report, pane) = (Report::captioned(format!("VWAP {anchor}")), cx.source_pane());
    report.plot(pane, "vwap", "VWAP", vwap);
    if width > 0.0 {
        draw::bands(&mut report, pane, upper, lower);
    }
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_weights_by_volume_and_restarts_with_the_period() {
        let mut bars = spaced(closes_of(&[10.0, 14.0, 50.0]), "2021-01-30", "1d");
        bars.volume = Some(vec![3.0, 1.0, 2.0].into());
        let report = run("vwap", &bars, "width=1");
        assert_all_close(plot(&report, "vwap"), &[10.0, 11.0, 50.0]);
        assert_close(plot(&report, "upper")[1], 11.0 + 3f64.sqrt(), 1e-12);
    }
}
