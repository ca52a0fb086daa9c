use crate::study::channels::{LENGTH, WIDTH};
use crate::study::*;
use crate::ta::{Deviation, Sma};

pub const STUDY: BuiltIn = BuiltIn {
    id: "bollinger",
    title: "Bollinger Bands",
    family: Family::Overlays,
    summary: "A mean, with bands some deviations away",
    help: "John Bollinger's bands: the simple mean of the source, plus and minus a multiple of its standard \
           deviation, which divides by n.",
    settings: &[&LENGTH, &WIDTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, width) = (cx.get(LENGTH), cx.get(WIDTH));
    cx.need(length)?;
    let mut report = Report::captioned(format!("Bollinger {length}, {width}"));
    let source = cx.source()?;
    let (means, deviations) = (Column::from(Sma::new(length).over(&source)), Deviation::new(length).over(&source));
    let lines = [0.0, width, -width].map(|side| means.with(&deviations, |mean, deviation| mean + side * deviation));
    draw::channel(&mut report, cx.source_pane(), lines);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn bands_are_deviations_over_n() {
        // 1, 1, 5 and 5 have mean 3 and deviation 2.
        let report = run("bollinger", &closes_of(&[9.0, 1.0, 1.0, 5.0, 5.0]), "length=4 width=1.5");
        assert_eq!(["middle", "upper", "lower"].map(|key| plot(&report, key)[4]), [3.0, 6.0, 0.0]);
    }
}
