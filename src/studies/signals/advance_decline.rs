use crate::study::*;
use crate::ta::Sma;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 5);
const SCALED: Setting<bool> = Setting::flag("scaled", "In percent of issues", false);
const OVERBOUGHT: Setting<f64> =
    Setting::number("overbought", "Overbought", 400.0).slider(0.0, 2000.0, 25.0).when(SCALED, &["false"]);
const OVERSOLD: Setting<f64> =
    Setting::number("oversold", "Oversold", -400.0).slider(-2000.0, 0.0, 25.0).when(SCALED, &["false"]);
const OVERBOUGHT_PCT: Setting<f64> = Setting::number("overbought_pct", "Overbought %", 15.0)
    .range(-100.0, 100.0)
    .slider(0.0, 60.0, 1.0)
    .when(SCALED, &["true"]);
const OVERSOLD_PCT: Setting<f64> = Setting::number("oversold_pct", "Oversold %", -15.0)
    .range(-100.0, 100.0)
    .slider(-60.0, 0.0, 1.0)
    .when(SCALED, &["true"]);
const OFFSET: Setting<f64> =
    Setting::number("offset", "Stop offset", 0.1).at_least(0.0).help("In price, beyond the bar's high or low.");
const HOLD: Setting<usize> = Setting::length("hold", "Hold", 5).help("The entry bar is bar 1.");

pub const STUDY: BuiltIn = BuiltIn {
    id: "advance-decline",
    title: "Advance-decline reversal",
    family: Family::Signals,
    summary: "Connors and Hayward's pattern in market breadth",
    help: "The reading is the 5-bar mean of advancing less declining issues. At the upper level or above, it places a \
           sell stop a little under the low, for the next bar only; at the lower level or below, a buy stop over the \
           high. The levels of ±400 date from 1995, so there is also a form in percent of the issues that moved. Its \
           ±15%, and the exit after five bars, are this project's own.",
    settings: &[&LENGTH, &SCALED, &OVERBOUGHT, &OVERSOLD, &OVERBOUGHT_PCT, &OVERSOLD_PCT, &OFFSET, &HOLD],
    inputs: &[
        Input::new(
            "advances",
            "Advances",
            "the daily count of advancing NYSE issues, such as TradingView's export of ADVN",
        )
        .named(&["ADVN", "ADV", "advancing"])
        .required(),
        Input::new(
            "declines",
            "Declines",
            "the daily count of declining NYSE issues, such as TradingView's export of DECN",
        )
        .named(&["DECN", "DECLN", "DECL", "declining"])
        .required(),
    ],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (advances, declines) = (cx.required("advances")?, cx.required("declines")?);
    let (length, hold, offset, scaled) = (cx.get(LENGTH), cx.get(HOLD), cx.get(OFFSET), cx.get(SCALED));
    cx.need(length)?;
    let levels = if scaled { [OVERBOUGHT_PCT, OVERSOLD_PCT] } else { [OVERBOUGHT, OVERSOLD] };
    let [upper, lower] = levels.map(|level| cx.get(level));
    let (mut mean, mut line) = (Sma::new(length), cx.traces());
    let mut report = cx.trade(|bar, broker| {
        let (up, down) = (advances[bar.index], declines[bar.index]);
        let [reading] = line.push([mean.next(if scaled { 100.0 * (up - down) / (up + down) } else { up - down })]);
        broker.cancel(Side::Long);
        broker.cancel(Side::Short);
        if reading >= upper - 1e-9 {
            broker.enter_at(Side::Short, bar.low - offset);
        } else if reading <= lower + 1e-9 {
            broker.enter_at(Side::Long, bar.high + offset);
        }
        if broker.bars_held() >= hold {
            broker.exit();
        }
        !reading.is_nan()
    })?;
    cx.expect_below(&mut report, levels[1], levels[0], "its zones overlap");
    let ([line], pane) = (line.finish(), Pane::new("Breadth", if scaled { Unit::Percent } else { Unit::COUNT }));
    report.plot(pane, "reading", "Reading", line);
    report.level(pane, upper);
    report.level(pane, lower);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn an_overbought_reading_sells_under_the_low_and_leaves_after_the_hold() {
        let prices = ohlc_of(&[[10.0; 4], [10.0; 4], [10.0, 10.0, 9.0, 9.0], [9.0; 4], [8.0; 4]]);
        let (advances, declines) = (closes_of(&[1300.0, 1500.0, 500.0, 1500.0, 1000.0]), closes_of(&[1000.0; 5]));
        let files = [("", &prices), ("advances", &advances), ("declines", &declines)];
        let report = try_run("advance-decline", &files, "length=2 hold=2 tick=0.01 size_mode=units size=1").unwrap();
        assert_all_close(plot(&report, "reading"), &[NAN, 400.0, 0.0, 0.0, 250.0]);
        assert_eq!(fills(&report), [(2, -1.0, 9.9), (4, 1.0, 8.0)]);
    }
}
