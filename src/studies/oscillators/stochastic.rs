use crate::study::*;
use crate::ta::Sma;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 14);
const SMOOTH: Setting<usize> = Setting::length("smooth", "%K smoothing", 1);
const D_LENGTH: Setting<usize> = Setting::length("d_length", "%D smoothing", 3);

pub const STUDY: BuiltIn = BuiltIn {
    id: "stochastic",
    title: "Stochastic",
    family: Family::Oscillators,
    summary: "Where the close lies in the recent range",
    help: "George Lane's oscillator. %K is the close's place between the lowest low and the highest high, from 0 to \
           100, smoothed by a simple mean; %D is a simple mean of %K. It is undefined where the range is zero.",
    settings: &[&LENGTH, &SMOOTH, &D_LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Stochastic", Unit::RATIO).spanning(0.0, 100.0);

fn run(cx: &Context) -> Result<Report> {
    let [length, smooth, d_length] = [LENGTH, SMOOTH, D_LENGTH].map(|setting| cx.get(setting));
    cx.need(length + smooth - 1)?;
    let (mut range, mut k, mut d) = (channels::donchian(length), Sma::new(smooth), Sma::new(d_length));
    let [k, d] = columns(cx.bars.iter().map(|bar| {
        let [_, high, low] = range(&bar);
        let k = k.next(100.0 * (bar.close - low) / (high - low));
        [k, d.next(k)]
    }));
    let mut report = Report::captioned(format!("Stochastic {length}, {smooth}, {d_length}"));
    report.plot(PANE, "k", "%K", k);
    report.plot(PANE, "d", "%D", d).tone(Tone::Own(1)).stroke(Stroke::Thin);
    report.level(PANE, 80.0);
    report.level(PANE, 20.0);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn k_is_the_place_in_the_range_and_d_its_mean() {
        let report = run("stochastic", &closes_of(&[0.0, 8.0, 2.0, 5.0]), "length=3 d_length=2");
        assert_all_close(plot(&report, "k"), &[NAN, NAN, 25.0, 50.0]);
        assert_all_close(plot(&report, "d"), &[NAN, NAN, NAN, 37.5]);
    }
}
