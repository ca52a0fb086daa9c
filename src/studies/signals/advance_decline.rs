use crate::studies::frame::*;
use crate::ta::Sma;

pub const STUDY: Study = Study {
    id: "advance-decline",
    title: "Advance-decline reversal",
    family: Family::Signals,
    summary: "Connors and Hayward's pattern in market breadth",
    help: "The reading is the 5-bar mean of advancing less declining issues. At the upper level or above, it places a \
           sell stop a little under the low, for the next bar only; at the lower level or below, a buy stop over the \
           high. The levels of ±400 date from 1995, so there is also a form in percent of the issues that moved. Its \
           ±15%, and the exit after five bars, are this project's own.",
    settings: &[
        Setting::length("length", "Length", 5),
        Setting::flag("scaled", "In percent of issues", false),
        Setting::number("overbought", "Overbought", 400.0).slider(0.0, 2000.0, 25.0).when("scaled", &["false"]),
        Setting::number("oversold", "Oversold", -400.0).slider(-2000.0, 0.0, 25.0).when("scaled", &["false"]),
        Setting::number("overbought_pct", "Overbought %", 15.0)
            .range(-100.0, 100.0)
            .slider(0.0, 60.0, 1.0)
            .when("scaled", &["true"]),
        Setting::number("oversold_pct", "Oversold %", -15.0)
            .range(-100.0, 100.0)
            .slider(-60.0, 0.0, 1.0)
            .when("scaled", &["true"]),
        Setting::number("offset", "Stop offset", 0.1).at_least(0.0).help("In price, beyond the bar's high or low."),
        Setting::length("hold", "Hold", 5).help("The entry bar is bar 1."),
    ],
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
    let (length, hold, offset, scaled) =
        (cx.length("length"), cx.length("hold"), cx.number("offset"), cx.flag("scaled"));
    cx.need(length)?;
    let [upper, lower] =
        if scaled { ["overbought_pct", "oversold_pct"] } else { ["overbought", "oversold"] }.map(|key| cx.number(key));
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
