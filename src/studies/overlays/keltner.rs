use crate::study::channels::{LENGTH, WIDTH};
use crate::study::*;
use crate::ta::{Ema, TrueRange};

pub const STUDY: BuiltIn = BuiltIn {
    id: "keltner",
    title: "Keltner Channels",
    family: Family::Overlays,
    summary: "An EMA, with bands some true ranges away",
    help: "The EMA of the source, plus and minus a multiple of the EMA of the true range, which starts on the second \
           bar. This is Pine Script's ta.kc.",
    settings: &[&LENGTH, &WIDTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, width, source) = (cx.get(LENGTH), cx.get(WIDTH), cx.source()?);
    cx.need(length + 1)?;
    let (mut middle, mut reach, mut range) = (Ema::new(length), Ema::new(length), TrueRange::default());
    let lines = cx.bars.iter().map(|bar| {
        let (middle, reach) = (middle.next(source[bar.index]), width * reach.next(range.next(&bar)));
        [middle, middle + reach, middle - reach]
    });
    let mut report = Report::captioned(format!("Keltner {length}, {width}"));
    draw::channel(&mut report, cx.source_pane(), columns(lines));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_range_starts_a_bar_after_the_middle() {
        // The middle is 11 and then 11 + 4 × 2 ÷ 3; the true ranges are 2 and 3.
        let report = run("keltner", &closes_of(&[10.0, 12.0, 15.0]), "length=2 width=1");
        assert_all_close(plot(&report, "upper"), &[NAN, NAN, 11.0 + 8.0 / 3.0 + 2.5]);
    }
}
