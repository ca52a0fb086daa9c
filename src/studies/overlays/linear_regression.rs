use crate::study::*;
use crate::ta::Regression;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 20);

pub const STUDY: BuiltIn = BuiltIn {
    id: "linear-regression",
    title: "Linear regression",
    family: Family::Overlays,
    summary: "The end of a least-squares line",
    help: "At each bar, the value there of the straight line that best fits the last bars. It is also known as the \
           least-squares moving average.",
    settings: &[&LENGTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length)?;
    let (mut fit, name) = (Regression::new(length), format!("Regression {length}"));
    let mut report = Report::captioned(name.clone());
    report.plot(cx.source_pane(), "value", &name, cx.source()?.map(|value| fit.next(value).value));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_ends_on_the_fitted_line() {
        // Through 1, 2 and 6 the line has mean 3 and slope 2.5.
        assert_all_close(
            plot(&run("linear-regression", &closes_of(&[1.0, 2.0, 6.0]), "length=3"), "value"),
            &[NAN, NAN, 5.5],
        );
    }
}
