use crate::study::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "macd",
    title: "MACD",
    family: Family::Oscillators,
    summary: "The gap between two EMAs, and its signal line",
    help: "Gerald Appel's oscillator: a fast EMA less a slow one. The signal line is an EMA of that, and the \
           histogram is the difference between the two.",
    settings: &[&macd::FAST, &macd::SLOW, &macd::SIGNAL, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (mut macd, lengths, needed) = macd::from_settings(cx);
    cx.need(needed)?;
    let mut report = Report::captioned(format!("MACD {lengths}"));
    macd::check_order(cx, &mut report);
    macd::draw(&mut report, columns(cx.source()?.iter().map(|&value| macd.next(value).into())));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_signal_starts_from_the_mean_of_the_first_values() {
        // The slow EMA is 3 and then 6, so the MACD is 3 and 3.
        let report = run("macd", &closes_of(&[1.0, 2.0, 6.0, 9.0, 6.0]), "fast=1 slow=3 signal=2");
        assert_all_close(plot(&report, "macd"), &[NAN, NAN, 3.0, 3.0, 0.0]);
        assert_all_close(plot(&report, "histogram"), &[NAN, NAN, NAN, 0.0, -1.0]);
    }
}
