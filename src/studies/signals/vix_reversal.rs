use crate::study::*;
use crate::ta::Rsi;

const MIN_HOLD: Setting<usize> = Setting::length("min_hold", "Hold at least", 7);
const MAX_HOLD: Setting<usize> = Setting::length("max_hold", "Hold at most", 12);

pub const STUDY: BuiltIn = BuiltIn {
    id: "vix-reversal",
    title: "VIX reversal",
    family: Family::Signals,
    summary: "Connors's rule on the RSI of the VIX",
    help: "After Larry Connors. From flat, it goes long when the RSI of the VIX was above the upper level and falls, \
           and short when it was below the lower level and rises. The entry bar is bar 1. The exit is ordered at the \
           close of the last bar allowed, or from the first bar allowed on an opposite signal, which is this \
           project's own reading. It never reverses.",
    settings: &[
        &rsi::LENGTH.starting_at(25.0),
        &rsi::OVERBOUGHT.starting_at(61.0),
        &rsi::OVERSOLD.starting_at(42.0),
        &MIN_HOLD,
        &MAX_HOLD,
    ],
    inputs: &[usual::VIX.required()],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let [length, shortest, longest] = [rsi::LENGTH, MIN_HOLD, MAX_HOLD].map(|setting| cx.get(setting));
    let (vix, overbought, oversold) = (cx.required("vix")?, cx.get(rsi::OVERBOUGHT), cx.get(rsi::OVERSOLD));
    cx.need(length + 2)?;
    let (mut rsi, mut previous, mut line) = (Rsi::new(length), f64::NAN, cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let [now] = line.push([rsi.next(vix[bar.index])]);
        let before = std::mem::replace(&mut previous, now);
        // An unchanged VIX leaves the RSI where it was, but for rounding.
        let signal = match now - before {
            change if change < -1e-9 && before > overbought => Some(Side::Long),
            change if change > 1e-9 && before < oversold => Some(Side::Short),
            _ => None,
        };
        match (broker.side(), signal) {
            (None, Some(side)) => broker.enter(side),
            (Some(held), _)
                if broker.bars_held() >= longest
                    || broker.bars_held() >= shortest && signal == Some(held.opposite()) =>
            {
                broker.exit()
            }
            _ => {}
        }
        !(now + before).is_nan()
    })?;
    cx.expect_below(&mut report, rsi::OVERSOLD, rsi::OVERBOUGHT, "its zones overlap");
    let [line] = line.finish();
    rsi::draw(cx, &mut report, "RSI of the VIX", line);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_holds_for_the_longest_time_or_until_an_opposite_signal() {
        // With a length of 1 the RSI is 100 after a rise and 0 after a fall: long at bar 2, and a short signal at bar 5.
        let (prices, vix) = (closes_of(&[10.0; 9]), closes_of(&[5.0, 9.0, 8.0, 7.0, 6.0, 7.0, 8.0, 9.0, 10.0]));
        let bars = |settings: &str| {
            let report =
                try_run("vix-reversal", &[("", &prices), ("vix", &vix)], &format!("length=1 max_hold=5 {settings}"))
                    .unwrap();
            fills(&report).iter().map(|fill| fill.0).collect::<Vec<_>>()
        };
        assert_eq!(bars("min_hold=3"), [3, 6]);
        assert_eq!(bars("min_hold=4"), [3, 8]);
    }
}
