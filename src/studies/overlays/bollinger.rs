use crate::studies::frame::*;
use crate::ta::Deviation;

pub const STUDY: Study = Study {
    id: "bollinger",
    title: "Bollinger Bands",
    family: Family::Overlays,
    summary: "A mean, with bands some deviations away",
    help: "John Bollinger's bands: the simple mean of the source, plus and minus a multiple of its standard \
           deviation, which divides by n.",
    settings: &[LENGTH, WIDTH, price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

pub const LENGTH: Setting = Setting::length("length", "Length", 20);
pub const WIDTH: Setting = Setting::number("width", "Width", 2.0).range(0.0, 100.0).slider(0.5, 4.0, 0.1);

/// The middle, upper and lower lines at each value in turn.
pub fn bands(length: usize, width: f64) -> impl FnMut(f64) -> [f64; 3] {
    let mut window = Deviation::new(length);
    move |value| {
        let spread = window.next(value);
        [0.0, width, -width].map(|side| spread.mean + side * spread.deviation())
    }
}

fn run(cx: &Context) -> Result<Report> {
    let (length, width) = (cx.length("length"), cx.number("width"));
    cx.need(length)?;
    let mut report = Report::captioned(format!("Bollinger {length}, {width}"));
    draw::channel(&mut report, cx.source_pane(), columns(cx.source()?.iter().copied().map(bands(length, width))));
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
