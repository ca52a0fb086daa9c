use crate::study::*;
use crate::ta::{Ema, TrueRange};

const LENGTH: Setting<usize> = Setting::length("length", "DI length", 14);
const SMOOTHING: Setting<usize> = Setting::length("smoothing", "ADX smoothing", 14);

pub const STUDY: BuiltIn = BuiltIn {
    id: "adx",
    title: "ADX and DMI",
    family: Family::Oscillators,
    summary: "The strength and direction of a trend",
    help: "J. Welles Wilder's directional movement. +DI and −DI are the averages of the upward and downward moves of \
           the bar's edges, as a percentage of the average true range. ADX is the average of their difference over \
           their sum. All averages are his own.",
    settings: &[&LENGTH, &SMOOTHING],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("ADX", Unit::RATIO);

fn run(cx: &Context) -> Result<Report> {
    let (length, smoothing) = (cx.get(LENGTH), cx.get(SMOOTHING));
    cx.need(length + 1)?;
    let (mut moves, mut range, mut true_range) =
        ([(); 2].map(|()| Ema::wilder(length)), Ema::wilder(length), TrueRange::default());
    let (mut adx, mut before, mut lines) = (Ema::wilder(smoothing), [f64::NAN; 2], [f64::NAN; 2]);
    let [plus, minus, adx] = columns(cx.bars.iter().map(|bar| {
        let edges = [bar.high - before[0], before[1] - bar.low];
        let range = range.next(true_range.next(&bar));
        before = [bar.high, bar.low];
        for side in 0..2 {
            let counts = edges[side] > edges[1 - side] && edges[side] > 0.0 || edges[side].is_nan();
            let line = 100.0 * moves[side].next(if counts { edges[side] } else { 0.0 }) / range;
            // Without any range, a line keeps its last value.
            lines[side] = if line.is_nan() { lines[side] } else { line };
        }
        let [plus, minus] = lines;
        [plus, minus, 100.0 * adx.next(if plus + minus == 0.0 { 0.0 } else { (plus - minus).abs() / (plus + minus) })]
    }));
    let mut report = Report::captioned(format!("ADX {length}, {smoothing}"));
    report.plot(PANE, "adx", "ADX", adx);
    report.plot(PANE, "plus", "+DI", plus).tone(Tone::Up).stroke(Stroke::Thin);
    report.plot(PANE, "minus", "−DI", minus).tone(Tone::Down).stroke(Stroke::Thin);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_the_larger_move_of_a_bar_counts() {
        // Up 3 with a true range of 4, then down 1 with a true range of 4.
        let report =
            run("adx", &ohlc_of(&[[5., 6., 4., 5.], [6., 9., 6., 8.], [8., 9., 5., 6.]]), "length=2 smoothing=1");
        assert_all_close(&["plus", "minus", "adx"].map(|key| plot(&report, key)[2]), &[37.5, 12.5, 50.0]);
    }
}
