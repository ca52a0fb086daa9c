use crate::studies::frame::*;
use crate::ta::Crossing;

pub const STUDY: Study = Study {
    id: "ma-cross",
    title: "Moving average crossover",
    family: Family::Signals,
    summary: "Long when a fast average crosses over a slow one",
    help: "Goes long when the fast average crosses over the slow one, and short when it crosses under. Any kind of \
           moving average can be used.",
    settings: &[price::AVERAGE_KIND, Setting::length("fast", "Fast", 20), Setting::length("slow", "Slow", 50), price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (lengths, source, of_prices) = ([cx.length("fast"), cx.length("slow")], cx.source()?, cx.input("source").is_none());
    cx.need(cx.average_kind().bars_needed(lengths[0].max(lengths[1])) + 1)?;
    let (mut fast, mut slow) = (cx.average(lengths[0], of_prices)?, cx.average(lengths[1], of_prices)?);
    let (mut crossing, mut lines) = (Crossing::default(), cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let value = source[bar.index];
        let [fast, slow] = lines.push([fast(bar.index, value), slow(bar.index, value)]);
        follow(crossing.next(fast, slow), broker)
    })?;
    let [fast, slow] = lines.finish();
    report.caption = Some(format!("{} cross {}, {}", cx.choice("kind").to_uppercase(), lengths[0], lengths[1]));
    report.plot(cx.source_pane(), "fast", "Fast", fast);
    report.plot(cx.source_pane(), "slow", "Slow", slow).tone(Tone::Own(1));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

#[test]
fn it_reverses_at_the_open_after_each_crossing() {
    let report = run("ma-cross", &closes_of(&[5.0, 4.0, 6.0, 7.0, 3.0, 2.0]), "fast=1 slow=2 size_mode=units size=1");
    assert_eq!(fills(&report), [(3, 1.0, 7.0), (5, -2.0, 2.0)]);
}
}
