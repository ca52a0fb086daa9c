use crate::study::*;
use crate::ta::Sma;

const TREND_LENGTH: Setting<usize> = Setting::length("trend_length", "Trend mean", 200);
const EXIT_LENGTH: Setting<usize> = Setting::length("exit_length", "Exit mean", 5);
const DAYS: Setting<usize> = Setting::length("days", "Lower bars", 3);

pub const STUDY: BuiltIn = BuiltIn {
    id: "three-day",
    title: "Three-day high and low",
    family: Family::Signals,
    summary: "Connors's pullback in an uptrend",
    help: "Larry Connors's rule. It buys when the close is above its long mean and below its short one, after three \
           lower highs and lower lows in a row. It sells on a close above the short mean, and never goes short.",
    settings: &[&TREND_LENGTH, &EXIT_LENGTH, &DAYS, &trading::DIRECTION.unused()],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let [long, short, days] = [TREND_LENGTH, EXIT_LENGTH, DAYS].map(|setting| cx.get(setting));
    let needed = long.max(short).max(days + 1);
    cx.need(needed)?;
    let (mut means, mut before, mut lower_bars, mut lines) =
        ([long, short].map(Sma::new), [f64::NAN; 2], 0, cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let [trend, exit] = lines.push(means.each_mut().map(|mean| mean.next(bar.close)));
        lower_bars = if bar.high < before[0] && bar.low < before[1] { lower_bars + 1 } else { 0 };
        before = [bar.high, bar.low];
        if bar.close > exit {
            broker.exit();
        } else if bar.close > trend && bar.close < exit && lower_bars >= days {
            broker.enter(Side::Long);
        }
        bar.index + 1 >= needed
    })?;
    cx.expect_below(&mut report, EXIT_LENGTH, TREND_LENGTH, "it does not buy pullbacks in an uptrend");
    let [trend, exit] = lines.finish();
    report.plot(Pane::PRICE, "trend", "Trend", trend);
    report.plot(Pane::PRICE, "exit", "Exit", exit).tone(Tone::Own(1)).stroke(Stroke::Thin);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_buys_the_third_lower_bar_and_sells_above_the_short_mean() {
        // At 17 the 6-bar mean is 12.7 and the 2-bar mean 17.5.
        let bars = closes_of(&[1.0, 1.0, 20.0, 19.0, 18.0, 17.0, 16.5, 19.0, 20.0]);
        assert_eq!(
            fills(&run("three-day", &bars, "trend_length=6 exit_length=2 size_mode=units size=1")),
            [(6, 1.0, 16.5), (8, -1.0, 20.0)]
        );
    }
}
