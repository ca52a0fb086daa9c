use crate::studies::frame::*;
use crate::ta::{Highest, Lowest};

pub const STUDY: Study = Study {
    id: "donchian",
    title: "Donchian Channels",
    family: Family::Overlays,
    summary: "The highest high and the lowest low",
    help: "Richard Donchian's channel: the highest high and the lowest low of the last bars, this one included, and \
           the line halfway between.",
    settings: &[Setting::length("length", "Length", 20)],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

/// The middle, upper and lower lines at each bar in turn.
pub fn channel(length: usize) -> impl FnMut(&Bar) -> [f64; 3] {
    let (mut highest, mut lowest) = (Highest::new(length), Lowest::new(length));
    move |bar| {
        let (upper, lower) = (highest.next(bar.high), lowest.next(bar.low));
        [(upper + lower) / 2.0, upper, lower]
    }
}

fn run(cx: &Context) -> Result<Report> {
    let length = cx.length("length");
    cx.need(length)?;
    let (mut report, mut channel) = (Report::captioned(format!("Donchian {length}")), channel(length));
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
