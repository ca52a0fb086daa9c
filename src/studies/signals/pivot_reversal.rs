use crate::study::*;
use crate::ta::Pivot;

const LEFT: Setting<usize> = Setting::length("left", "Left", 2);
const RIGHT: Setting<usize> = Setting::length("right", "Right", 1);

pub const STUDY: BuiltIn = BuiltIn {
    id: "pivot-reversal",
    title: "Pivot reversal",
    family: Family::Signals,
    summary: "Stop entries beyond the last swing high and low",
    help: "A pivot high sets a level and arms the long side; a later high above the level disarms it. While armed, it \
           places a buy stop one tick above the level. The short side mirrors this with pivot lows. Disarming cancels \
           nothing. By default it trades a quarter of the equity, at 0.1% commission.",
    settings: &[&LEFT, &RIGHT, &trading::SIZE.starting_at(25.0), &trading::COMMISSION.starting_at(0.1)],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (left, right) = (cx.get(LEFT), cx.get(RIGHT));
    cx.need(left + right + 1)?;
    let mut pivots = [Pivot::high(left, right), Pivot::low(left, right)];
    let (mut levels, mut armed, mut lines) = ([f64::NAN; 2], [false; 2], cx.traces());
    let mut report = cx.trade(|bar, broker| {
        for (side, edge) in [(Side::Long, bar.high), (Side::Short, bar.low)] {
            let (pivot, level, armed) =
                (pivots[side as usize].next(edge), &mut levels[side as usize], &mut armed[side as usize]);
            if !pivot.is_nan() {
                (*level, *armed) = (pivot, true);
            } else if side.sign() * (edge - *level) > 0.0 {
                *armed = false;
            }
            if *armed {
                broker.enter_at(side, *level + side.sign() * broker.tick());
            }
        }
        lines.push(levels);
        bar.index >= left + right
    })?;
    let [high, low] = lines.finish();
    report.caption = Some(format!("Pivot reversal {left}, {right}"));
    report.plot(Pane::PRICE, "high", "Pivot high", high).tone(Tone::Own(0)).stroke(Stroke::Step);
    report.plot(Pane::PRICE, "low", "Pivot low", low).tone(Tone::Own(1)).stroke(Stroke::Step);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_buys_a_tick_above_the_pivot_with_its_own_defaults() {
        let bars = ohlc_of(&[[8.0; 4], [9.0; 4], [12.0; 4], [10.0; 4], [10.0, 14.0, 10.0, 14.0]]);
        let report = run("pivot-reversal", &bars, "tick=0.5 lot=1");
        // 25,000 ÷ (10 × 1.001) is 2,497.5.
        assert_eq!(fills(&report), [(4, 2497.0, 12.5)]);
    }
}
