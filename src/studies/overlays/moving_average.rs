use crate::study::*;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 20);

pub const STUDY: BuiltIn = BuiltIn {
    id: "moving-average",
    title: "Moving average",
    family: Family::Overlays,
    summary: "Simple, exponential, Hull and seven more kinds",
    help: "An average of the last bars, undefined until its window is full. The exponential and Wilder's kinds start \
           from the mean of their first values. Hull uses ⌊n ÷ 2⌋ and ⌊√n⌋; Arnaud Legoux has offset 0.85 and sigma 6; \
           Kaufman moves between a 2-bar and a 30-bar speed, starting from the source.",
    settings: &[&price::AVERAGE_KIND, &LENGTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(cx.average_kind().bars_needed(length))?;
    let values = cx.average_of_source(length)?;
    let name = format!("{} {length}", cx.get(price::AVERAGE_KIND).to_uppercase());
    let mut report = Report::captioned(name.clone());
    report.plot(cx.source_pane(), "average", &name, values);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn each_kind_on_a_short_series() {
        let bars = closes_of(&[1.0, 2.0, 4.0, 3.0, 8.0]);
        let last = |settings: &str| plot(&run("moving-average", &bars, settings), "average")[4];
        assert_close(last("length=3"), 5.0, 1e-12);
        assert_close(last("kind=wma length=3"), (4.0 + 6.0 + 24.0) / 6.0, 1e-12);
        assert_close(last("kind=rma length=4"), 2.5 + 5.5 / 4.0, 1e-12);
        // 2·WMA(2) − WMA(4) is 20/3 − 2.9 and then 38/3 − 5.1; Hull weights those 1 to 2.
        assert_close(last("kind=hma length=4"), (20.0 / 3.0 - 2.9 + 2.0 * (38.0 / 3.0 - 5.1)) / 3.0, 1e-12);
        // From 3, with an efficiency of 6 ÷ 8.
        assert_close(
            last("kind=kama length=3"),
            3.0 + 5.0 * (2.0f64 / 31.0 + 0.75 * (2.0 / 3.0 - 2.0 / 31.0)).powi(2),
            1e-12,
        );
    }
}
