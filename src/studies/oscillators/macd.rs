use crate::studies::frame::*;
use crate::ta::Macd;

pub const STUDY: Study = Study {
    id: "macd",
    title: "MACD",
    family: Family::Oscillators,
    summary: "The gap between two EMAs, and its signal line",
    help: "Gerald Appel's oscillator: a fast EMA less a slow one. The signal line is an EMA of that, and the \
           histogram is the difference between the two.",
    settings: &[FAST, SLOW, SIGNAL, price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

pub const FAST: Setting = Setting::length("fast", "Fast", 12);
pub const SLOW: Setting = Setting::length("slow", "Slow", 26);
pub const SIGNAL: Setting = Setting::length("signal", "Signal", 9);

/// The MACD of the settings, its lengths as text, and the bars that its signal line needs.
pub fn from_settings(cx: &Context) -> (Macd, String, usize) {
    let [fast, slow, signal] = ["fast", "slow", "signal"].map(|key| cx.length(key));
    (Macd::new(fast, slow, signal), format!("{fast}, {slow}, {signal}"), fast.max(slow) + signal - 1)
}

pub fn draw(report: &mut Report, [macd, signal]: [Column; 2]) {
    let (pane, histogram) = (Pane::new("MACD", Unit::Price), macd.with(&signal, |macd, signal| macd - signal));
    report.plot(pane, "macd", "MACD", macd);
    report.plot(pane, "signal", "Signal", signal).tone(Tone::Own(1)).stroke(Stroke::Thin);
    report.plot(pane, "histogram", "Histogram", histogram).stroke(Stroke::Histogram).toned_by_sign();
}

fn run(cx: &Context) -> Result<Report> {
    let (mut macd, lengths, needed) = from_settings(cx);
    cx.need(needed)?;
    let mut report = Report::captioned(format!("MACD {lengths}"));
    draw(&mut report, columns(cx.source()?.iter().map(|&value| macd.next(value).into())));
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
