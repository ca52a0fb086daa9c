use crate::study::*;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 20);

pub const STUDY: BuiltIn = BuiltIn {
    id: "channel-breakout",
    title: "Channel breakout",
    family: Family::Signals,
    summary: "Stop entries beyond the highest high and lowest low",
    help: "At every bar it places a buy stop one tick above the highest high of the last bars, and a sell stop one \
           tick below the lowest low. Like TradingView's, it starts one bar after the window is full.",
    settings: &[&LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length + 1)?;
    let (mut channel, mut lines) = (channels::donchian(length), cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let [_, upper, lower] = lines.push(channel(bar));
        if bar.index >= length {
            broker.enter_at(Side::Long, upper + broker.tick());
            broker.enter_at(Side::Short, lower - broker.tick());
        }
        bar.index >= length
    })?;
    let [_, upper, lower] = lines.finish();
    report.caption = Some(format!("Channel breakout {length}"));
    draw::bands(&mut report, Pane::PRICE, upper, lower);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_enters_a_tick_beyond_the_channel() {
        let inside = [10.0, 11.0, 9.0, 10.0];
        let bars = ohlc_of(&[inside, inside, inside, inside, [10.0, 12.0, 10.0, 12.0], [12.0, 12.0, 7.0, 8.0]]);
        assert_eq!(
            fills(&run("channel-breakout", &bars, "length=2 tick=0.25 size_mode=units size=1")),
            [(4, 1.0, 11.25), (5, -2.0, 8.75)]
        );
    }
}
