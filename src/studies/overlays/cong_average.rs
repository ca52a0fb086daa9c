use crate::study::*;
use crate::ta::Cong;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 10);

pub const STUDY: BuiltIn = BuiltIn {
    id: "cong-average",
    title: "Cong adaptive average",
    family: Family::Overlays,
    summary: "Follows a trend closely, and lies flat in a range",
    help: "Scott Cong's average moves towards the close by a weight α: the window's highest true high less its lowest \
           true low, over the sum of its true ranges. True highs and lows include the previous close, which keeps α \
           within 0 and 1. It starts from the close, once the window is full.",
    settings: &[&LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length + 1)?;
    let (mut average, name) = (Cong::new(length), format!("Cong {length}"));
    let values: Column = cx.bars.iter().map(|bar| average.next(bar.close, bar.high, bar.low)).collect();
    let mut report = Report::captioned(name.clone());
    report.plot(Pane::PRICE, "average", &name, values);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_weight_is_result_over_effort() {
        // From 12 up to 16 and down to 14: a range of 4 for a journey of 6.
        let report = run("cong-average", &closes_of(&[10.0, 12.0, 16.0, 14.0]), "length=2");
        assert_all_close(plot(&report, "average"), &[NAN, NAN, 16.0, 16.0 - 2.0 * 4.0 / 6.0]);
    }
}
