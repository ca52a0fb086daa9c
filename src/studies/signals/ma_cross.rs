use crate::study::*;
use crate::ta::Crossing;

const FAST: Setting<usize> = Setting::length("fast", "Fast", 20);
const SLOW: Setting<usize> = Setting::length("slow", "Slow", 50);

pub const STUDY: BuiltIn = BuiltIn {
    id: "ma-cross",
    title: "Moving average crossover",
    family: Family::Signals,
    summary: "Long when a fast average crosses over a slow one",
    help: "Goes long when the fast average crosses over the slow one, and short when it crosses under. Any kind of \
           moving average can be used. With 50 and 200 days, those are the golden cross and the death cross.",
    settings: &[&price::AVERAGE_KIND, &FAST, &SLOW, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let lengths = [cx.get(FAST), cx.get(SLOW)];
    cx.need(cx.average_kind().bars_needed(lengths[0].max(lengths[1])) + 1)?;
    let (fast, slow) = (cx.average_of_source(lengths[0])?, cx.average_of_source(lengths[1])?);
    let (mut crossing, quick, steady) = (Crossing::default(), &fast[..], &slow[..]);
    let mut report = cx.trade(|bar, broker| follow(crossing.next(quick[bar.index], steady[bar.index]), broker))?;
    cx.expect_below(&mut report, FAST, SLOW, "it does not follow the trend");
    report.caption =
        Some(format!("{} cross {}, {}", cx.get(price::AVERAGE_KIND).to_uppercase(), lengths[0], lengths[1]));
    report.plot(cx.source_pane(), "fast", "Fast", fast);
    report.plot(cx.source_pane(), "slow", "Slow", slow).tone(Tone::Own(1));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_reverses_at_the_open_after_each_crossing() {
        let report =
            run("ma-cross", &closes_of(&[5.0, 4.0, 6.0, 7.0, 3.0, 2.0]), "fast=1 slow=2 size_mode=units size=1");
        assert_eq!(fills(&report), [(3, 1.0, 7.0), (5, -2.0, 2.0)]);
    }
}
