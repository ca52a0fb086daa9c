use crate::study::rsi::{LENGTH, OVERBOUGHT, OVERSOLD};
use crate::study::*;
use crate::ta::Rsi;

pub const STUDY: BuiltIn = BuiltIn {
    id: "rsi",
    title: "RSI",
    family: Family::Oscillators,
    summary: "Wilder's relative strength index",
    help: "J. Welles Wilder's index: 100 × the average gain ÷ the average gain and loss together, both by his own \
           average. It is 100 where there is no loss.",
    settings: &[&LENGTH, &price::SOURCE, &OVERBOUGHT.under("Levels"), &OVERSOLD.under("Levels")],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length + 1)?;
    let name = format!("RSI {length}");
    let mut report = Report::captioned(name.clone());
    rsi::draw(cx, &mut report, &name, Rsi::new(length).over(&cx.source()?));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_uses_wilders_average() {
        // Gains of 3 and 0, then 1: (1.5 + 1) ÷ 2. Losses of 0 and 1, then 0: 0.25.
        assert_all_close(
            plot(&run("rsi", &closes_of(&[5.0, 8.0, 7.0, 8.0]), "length=2"), "rsi"),
            &[NAN, NAN, 75.0, 125.0 / 1.5],
        );
    }
}
