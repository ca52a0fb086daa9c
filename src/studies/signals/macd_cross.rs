use crate::study::*;
use crate::ta::Crossing;

pub const STUDY: BuiltIn = BuiltIn {
    id: "macd-cross",
    title: "MACD crossover",
    family: Family::Signals,
    summary: "Long when the MACD crosses over its signal line",
    help: "Goes long when the MACD crosses over its signal line, and short when it crosses under.",
    settings: &[&macd::FAST, &macd::SLOW, &macd::SIGNAL, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let ((mut macd, lengths, needed), source) = (macd::from_settings(cx), cx.source()?);
    cx.need(needed + 1)?;
    let (mut crossing, mut lines) = (Crossing::default(), cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let [macd, signal] = lines.push(macd.next(source[bar.index]).into());
        follow(crossing.next(macd, signal), broker)
    })?;
    macd::check_order(cx, &mut report);
    report.caption = Some(format!("MACD cross {lengths}"));
    macd::draw(&mut report, lines.finish());
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_sells_when_the_histogram_turns_negative() {
        // The MACD is 3, 3 and 0, against a signal of 3 and 1.
        let report = run(
            "macd-cross",
            &closes_of(&[1.0, 2.0, 6.0, 9.0, 6.0, 5.0]),
            "fast=1 slow=3 signal=2 size_mode=units size=1",
        );
        assert_eq!(fills(&report), [(5, -1.0, 5.0)]);
    }
}
