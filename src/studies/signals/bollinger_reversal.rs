use crate::study::*;
use crate::ta::Crossing;

pub const STUDY: BuiltIn = BuiltIn {
    id: "bollinger-reversal",
    title: "Bollinger reversal",
    family: Family::Signals,
    summary: "Trades a close that comes back inside the bands",
    help: "When the close crosses over the lower band, it places a buy stop at that band for the next bar only. It \
           mirrors that at the upper band.",
    settings: &[&channels::LENGTH, &channels::WIDTH],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, width) = (cx.get(channels::LENGTH), cx.get(channels::WIDTH));
    cx.need(length + 1)?;
    let (mut bands, mut crossings, mut lines) =
        (channels::bollinger(length, width), [Crossing::default(), Crossing::default()], cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let [_, upper, lower] = lines.push(bands(bar.close));
        let mut can_decide = true;
        for (side, band) in [(Side::Long, lower), (Side::Short, upper)] {
            let cross = crossings[side as usize].next(bar.close, band);
            broker.cancel(side);
            if cross.and_then(side_of) == Some(side) {
                broker.enter_at(side, band);
            }
            can_decide &= cross.is_some();
        }
        can_decide
    })?;
    report.caption = Some(format!("Bollinger reversal {length}, {width}"));
    draw::channel(&mut report, Pane::PRICE, lines.finish());
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_stop_lasts_one_bar() {
        // After 6 and 8 the lower band is 6.5. The next bar either reaches it or leaves the order to lapse.
        let filled = |high: f64| {
            let bars = ohlc_of(&[[9.0; 4], [6.0; 4], [8.0; 4], [6.0, high, 6.0, 6.0], [7.0; 4]]);
            fills(&run(
                "bollinger-reversal",
                &bars,
                "length=2 width=0.5 tick=0.1 size_mode=units size=1 direction=long",
            ))
        };
        assert_eq!(filled(7.0)[0], (3, 1.0, 6.5));
        assert_eq!(filled(6.4), []);
    }
}
