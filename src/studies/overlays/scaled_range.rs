use crate::studies::frame::*;

pub const STUDY: Study = Study {
    id: "scaled-range",
    title: "Scaled range",
    family: Family::Overlays,
    summary: "Targets for this year from past years' ranges",
    help: "Takes high ÷ open, low ÷ open and close ÷ open of past candles, such as years, averages each, and \
           multiplies by the current candle's open. Only candles that finished before the current one count, and of \
           those only the ones that start within the chosen history and pass the filter. The plots have the targets \
           as they stood during each earlier candle.",
    settings: &[
        Setting::text("candle", "Candle", SettingKind::Timeframe, "1y"),
        Setting::choice(
            "filter",
            "Average over",
            &["all: All candles", "bullish: Bullish ones", "bearish: Bearish ones"],
        ),
        Setting::date("history_from", "History from", "the start"),
        Setting::date("history_to", "History to", "the end"),
        Setting::flag("show_history", "Earlier targets", false).under("Display"),
    ],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const TARGETS: [(&str, &str, Tone); 3] =
    [("target_high", "High", Tone::Up), ("target_low", "Low", Tone::Down), ("target_close", "Close", Tone::Own(0))];

fn run(cx: &Context) -> Result<Report> {
    let (bars, candle) = (cx.bars, cx.timeframe("candle").unwrap_or(Interval::YEARLY));
    if candle.length() < bars.interval.length() {
        return Err(Error::at(
            "candle",
            format!("{candle} is shorter than the chart's {} bars. Choose a longer one.", bars.interval),
        ));
    }
    let history = cx.date("history_from").unwrap_or(i64::MIN)..cx.after_date("history_to").unwrap_or(i64::MAX);
    let (mut sums, mut count, mut targets) = ([0.0; 3], 0.0, Vec::new());
    // The latest candle's first bar and ratios, and whether it will count once it has finished.
    let (mut first, mut ratios, mut counts) = (0, [0.0; 3], false);
    for (start, run) in bars.periods(0, candle) {
        if counts {
            (sums, count) = (std::array::from_fn(|place| sums[place] + ratios[place]), count + 1.0);
        }
        let (open, close) = (bars.open[run.start], bars.close[run.end - 1]);
        let high = bars.high[run.clone()].iter().copied().fold(f64::MIN, f64::max);
        let low = bars.low[run.clone()].iter().copied().fold(f64::MAX, f64::min);
        let passes = match cx.choice("filter") {
            "bullish" => close > open,
            "bearish" => close < open,
            _ => true,
        };
        (first, ratios, counts) = (
            run.start,
            [high, low, close].map(|price| price / open),
            passes && open > 0.0 && history.contains(&bars.label_zone().wall(start)),
        );
        targets.extend(run.map(|_| sums.map(|sum| sum / count * open)));
    }
    if count == 0.0 {
        let which = format!("{} has no finished {candle} candle within the history that passes the filter", bars.file);
        return Err(Error::new(format!(
            "{which}. Widen “history_from” and “history_to”, or choose a shorter “candle”."
        )));
    }
    let (mut report, mut rows) = (Report::captioned(format!("Scaled range {candle}")), Vec::new());
    for (place, (column, (key, name, tone))) in columns(targets).into_iter().zip(TARGETS).enumerate() {
        let (target, label) = (column.latest(), format!("Target {}", name.to_lowercase()));
        report.figure("Targets", key, &label, Cell::number(target, Unit::Price));
        report.plot(Pane::PRICE, key, &label, column).tone(tone).stroke(if cx.flag("show_history") {
            Stroke::Step
        } else {
            Stroke::Legend
        });
        report.draw(Pane::PRICE, Shape::target(first, bars.len() - 1, target)).tone(tone).label(&label);
        let moves = [sums[place] / count, ratios[place]].map(|ratio| Cell::change(ratio - 1.0, Unit::SHARE));
        let prices = [target, ratios[place] * bars.open[first]].map(|price| Cell::number(price, Unit::Price));
        rows.push([Cell::text(name)].into_iter().chain(moves).chain(prices).collect());
    }
    report.figure("Targets", "candles", "Candles averaged", Cell::number(count, Unit::COUNT));
    report.table("ranges", "From the open", &["To the", "Historical move", "Current move", "Target", "So far"], rows);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn finished_candles_that_pass_the_filter_scale_the_current_open() {
        let years = spaced(
            ohlc_of(&[[10., 14., 9., 12.], [20., 21., 10., 15.], [10., 12., 7., 11.], [200., 900., 1., 800.]]),
            "2018-01-01",
            "1y",
        );
        let targets = |settings| {
            let report = run("scaled-range", &years, settings);
            ["target_high", "target_low", "target_close", "candles"].map(|key| value(&report, key))
        };
        assert_all_close(&targets("filter=bullish"), &[260.0, 160.0, 230.0, 2.0]);
        assert_all_close(&targets("history_from=2019-01-01 history_to=2019-12-31"), &[210.0, 100.0, 150.0, 1.0]);
    }
}
