use crate::study::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "obv",
    title: "On-balance volume",
    family: Family::Oscillators,
    summary: "Volume added on rises and taken off on falls",
    help: "Joseph Granville's running total, from 0 at the first bar: a bar's volume is added if it closes higher, \
           and subtracted if it closes lower.",
    settings: &[],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (volume, mut total) = (cx.volume()?, 0.0);
    let changes = cx.bars.close.with(&cx.bars.close.delayed(1), |now, before| now - before);
    let obv = changes.with(volume, |change, volume| {
        total += Side::of(change).filter(|_| !volume.is_nan()).map_or(0.0, |side| side.sign() * volume);
        total
    });
    let mut report = Report::captioned("OBV".to_owned());
    report.plot(Pane::new("OBV", Unit::Compact), "obv", "OBV", obv);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn unchanged_bars_and_missing_volume_add_nothing() {
        let mut bars = closes_of(&[5.0, 6.0, 6.0, 7.0, 4.0]);
        bars.volume = Some(vec![9.0, 10.0, 20.0, NAN, 3.0].into());
        assert_eq!(plot(&run("obv", &bars, ""), "obv"), [0.0, 10.0, 10.0, 10.0, 7.0]);
    }
}
