use crate::study::*;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 20);

pub const STUDY: BuiltIn = BuiltIn {
    id: "donchian",
    title: "Donchian Channels",
    family: Family::Overlays,
    summary: "The highest high and the lowest low",
    help: "Richard Donchian's channel: the highest high and the lowest low of the last bars, this one included, and \
           the line halfway between.",
    settings: &[&LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length)?;
    let (mut report, mut channel) = (Report::captioned(format!("Donchian {length}")), channels::donchian(length));
    draw::channel(&mut report, Pane::PRICE, columns(cx.bars.iter().map(|bar| channel(&bar))));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_channel_includes_this_bar() {
        let report = run("donchian", &ohlc_of(&[[5., 9., 1., 5.], [5., 6., 4., 5.], [5., 7., 5., 5.]]), "length=2");
        assert_all_close(plot(&report, "upper"), &[NAN, 9.0, 7.0]);
        assert_all_close(plot(&report, "middle"), &[NAN, 5.0, 5.5]);
    }
}
