use crate::study::*;
use crate::ta::{Cross, Crossing, Rsi};

pub const STUDY: BuiltIn = BuiltIn {
    id: "rsi-reversal",
    title: "RSI reversal",
    family: Family::Signals,
    summary: "Long as RSI leaves oversold, short as it leaves overbought",
    help: "Goes long when the RSI crosses over the oversold level, and short when it crosses under the overbought \
           one.",
    settings: &[&rsi::LENGTH, &rsi::OVERSOLD, &rsi::OVERBOUGHT, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, source, levels) =
        (cx.get(rsi::LENGTH), cx.source()?, [cx.get(rsi::OVERSOLD), cx.get(rsi::OVERBOUGHT)]);
    cx.need(length + 2)?;
    let (mut rsi, mut crossings, mut line) =
        (Rsi::new(length), [Crossing::default(), Crossing::default()], cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let [rsi] = line.push([rsi.next(source[bar.index])]);
        let crosses = [0, 1].map(|level| crossings[level].next(rsi, levels[level]));
        match crosses {
            [Some(Cross::Over), _] => broker.enter(Side::Long),
            [_, Some(Cross::Under)] => broker.enter(Side::Short),
            _ => {}
        }
        crosses[0].is_some()
    })?;
    cx.expect_below(&mut report, rsi::OVERSOLD, rsi::OVERBOUGHT, "its zones overlap");
    let [line] = line.finish();
    report.caption = Some(format!("RSI reversal {length}"));
    rsi::draw(cx, &mut report, "RSI", line);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_buys_on_leaving_the_oversold_zone() {
        // The RSI is 0, then 50, then 83 and 50 again.
        let report =
            run("rsi-reversal", &closes_of(&[9.0, 8.0, 7.0, 8.0, 10.0, 9.0, 9.5]), "length=2 size_mode=units size=1");
        assert_eq!(fills(&report), [(4, 1.0, 10.0), (6, -2.0, 9.5)]);
    }
}
