use crate::series::Millis;
use crate::series::calendar::{self, DAY};
use crate::study::*;

const CANDLE: Setting<Interval> = Setting::timeframe("candle", "Candle", "1y");
const FILTER: Setting<str> =
    Setting::choice("filter", "Average over", &["all: All candles", "bullish: Bullish ones", "bearish: Bearish ones"]);
const HISTORY_FROM: Setting<Date> = Setting::date("history_from", "History from", "the start");
const HISTORY_TO: Setting<Date> = Setting::date("history_to", "History to", "the end");
const SHOW_HISTORY: Setting<bool> = Setting::flag("show_history", "Earlier targets", false).under("Display");

pub const STUDY: BuiltIn = BuiltIn {
    id: "scaled-range",
    title: "Scaled range",
    family: Family::Overlays,
    summary: "Targets for this year from past years' ranges",
    help: "Takes high ÷ open, low ÷ open and close ÷ open of past candles, such as years, averages each, and \
           multiplies by the current candle's open. Only whole candles that finished before the current one count, and \
           of those only the ones that start within the chosen history and pass the filter. A file's first candle is \
           not whole if its data starts later than a weekend or holiday explains. The plots have the targets \
           as they stood during each earlier candle.",
    settings: &[&CANDLE, &FILTER, &HISTORY_FROM, &HISTORY_TO, &SHOW_HISTORY],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const TARGETS: [(&str, &str, Tone); 3] =
    [("target_high", "High", Tone::Up), ("target_low", "Low", Tone::Down), ("target_close", "Close", Tone::Own(0))];

/// Whether the first candle, which opens at the wall time `start`, lacks some of its bars.
fn is_stub(bars: &Bars, candle: Interval, start: Millis) -> bool {
    let (first, own) = (bars.wall(0), bars.interval);
    if own.length() > DAY {
        return own.wall_period(first).start - start >= own.length().min(28 * DAY);
    }
    let days = (start..calendar::start_of_day(first)).step_by(DAY as usize);
    let weekdays_missed = days.filter(|&day| calendar::weekday(day) < 5).count();
    match candle {
        Interval::Clock(_) => first > start,
        // The next session tells when the market opens.
        Interval::Days(1) => {
            let next = bars.index_at_wall(start + DAY);
            next < bars.len() && first - start > bars.wall(next).rem_euclid(DAY)
        }
        Interval::Days(_) | Interval::Weeks(_) => weekdays_missed > 1,
        // Easter shuts some markets for two weekdays, and New Year for three.
        Interval::Months(_) => weekdays_missed > if calendar::civil(start).month() == 1 { 3 } else { 2 },
    }
}

fn run(cx: &Context) -> Result<Report> {
    // A week may lie in two years, so the candles are made of the file's own bars.
    let (bars, candle) = (cx.bars.finest(), cx.get(CANDLE).unwrap_or(Interval::YEARLY));
    if candle.length() < cx.bars.interval.length() {
        return Err(Error::at(
            "candle",
            format!("{candle} is shorter than the chart's {} bars. Choose a longer one.", cx.bars.interval),
        ));
    }
    let history = cx.get(HISTORY_FROM).unwrap_or(i64::MIN)..cx.after(HISTORY_TO).unwrap_or(i64::MAX);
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
        let passes = match cx.get(FILTER) {
            "bullish" => close > open,
            "bearish" => close < open,
            _ => true,
        };
        let start = bars.label_zone().wall(start);
        let is_whole = run.start > 0 || !is_stub(bars, candle, start);
        (first, ratios, counts) = (
            run.start,
            [high, low, close].map(|price| price / open),
            passes && is_whole && open > 0.0 && history.contains(&start),
        );
        targets.extend(run.map(|_| sums.map(|sum| sum / count * open)));
    }
    if count == 0.0 {
        let which =
            format!("{} has no whole, finished {candle} candle within the history that passes the filter", bars.file);
        return Err(Error::new(format!(
            "{which}. Widen “history_from” and “history_to”, or choose a shorter “candle”."
        )));
    }
    let (mut report, mut rows) = (Report::captioned(format!("Scaled range {candle}")), Vec::new());
    let targets = (0..cx.bars.len()).map(|bar| targets[cx.bars.rows_in(bar).end - 1]);
    for (place, (column, (key, name, tone))) in columns(targets).into_iter().zip(TARGETS).enumerate() {
        let (target, label) = (column.latest(), format!("Target {}", name.to_lowercase()));
        report.figure("Targets", key, &label, Cell::number(target, Unit::Price));
        report.plot(Pane::PRICE, key, &label, column).tone(tone).stroke(if cx.get(SHOW_HISTORY) {
            Stroke::Step
        } else {
            Stroke::Legend
        });
        report
            .draw(Pane::PRICE, Shape::target(cx.bars.bar_of_row(first), cx.bars.len() - 1, target))
            .tone(tone)
            .label(&label);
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

    #[test]
    fn a_first_candle_that_is_only_a_stub_is_left_out() {
        let candles = |start, bar, len, settings| {
            value(&run("scaled-range", &spaced(walk(1, len), start, bar), settings), "candles")
        };
        assert_eq!(candles("2021-01-04", "1d", 800, ""), 2.0);
        assert_eq!(candles("2021-01-11", "1d", 800, ""), 1.0);
        assert_eq!(candles("2021-01-11", "1d", 800, "timeframe=1w"), 1.0);
        assert_eq!(candles("2021-01-05", "1d", 16, "candle=1w"), 2.0);
        assert_eq!(candles("2021-01-07", "1d", 14, "candle=1w"), 1.0);
        assert_eq!(candles("2021-01-04T09:00", "1h", 48, "candle=1d"), 1.0);
        assert_eq!(candles("2021-02-01", "1mo", 30, ""), 1.0);
    }
}
