use crate::series::calendar::{DAY, HOUR, MINUTE};
use crate::study::*;
use crate::ta::Ranking;

const KIND: Setting<str> = Setting::choice("kind", "Average", price::AVERAGES.split_at(7).0);
const SHORT: Setting<usize> = Setting::length("short", "Short", 10);
const MEDIUM: Setting<usize> = Setting::length("medium", "Medium", 20);
const LONG: Setting<usize> = Setting::length("long", "Long", 40);
const DISPLAY: Setting<str> = Setting::choice("display", "Show as", &["line", "candles", "circles"]).help(
    "The medium average; candles from the long average to the short one; or all three, coloured by \
                their 100-bar rank.",
);
const PRECISION: Setting<str> = Setting::choice(
    "precision",
    "Intrabars",
    &[
        "most: The file's own",
        "very: 2 minutes",
        "more: More precise",
        "less: Less precise",
        "least: A quarter of the bar",
        "12: About 12 a bar",
        "24: About 24 a bar",
        "50: About 50 a bar",
        "100: About 100 a bar",
        "250: About 250 a bar",
    ],
)
.under("Precision")
.help("They are never finer than the file's bars.");
const WEIGHTED: Setting<bool> = Setting::flag("weighted", "Weigh by size of move", false)
    .under("Precision")
    .help("Multiplies each ratio by the percent rank of its bar's move, as a fraction.");
const RANK_LENGTH: Setting<usize> =
    Setting::length("rank_length", "Rank length", 100).under("Precision").when(WEIGHTED, &["true"]);

pub const STUDY: BuiltIn = BuiltIn {
    id: "intrabar-efficiency",
    title: "Intrabar efficiency",
    family: Family::Oscillators,
    summary: "How directly price moved inside each bar",
    help: "Perry Kaufman's efficiency ratio, taken inside each bar and signed, after TradingView's indicator. The \
           file's bars are the intrabars, and the chart's timeframe makes the chart bars. Without one, it takes bars a step \
           coarser than the file's for itself. The ratio is the change of the chart bar's close over the sum of the sizes of its \
           intrabars' changes, the first of them from the previous close. The three lengths of its averages are this \
           project's own.",
    settings: &[&KIND, &SHORT, &MEDIUM, &LONG, &DISPLAY, &PRECISION, &WEIGHTED, &RANK_LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Intrabar(run),
};

const PANE: Pane = Pane::new("Efficiency", Unit::Fixed(3)).weighing(1.3);
/// For a rank under 10, under 50, under 90, and above.
const RANK_TONES: [Tone; 4] = [Tone::Down, Tone::Warn, Tone::Own(0), Tone::Up];

/// The length of the intrabars: shorter than the chart's bars, and never shorter than the file's.
fn intrabar_length(precision: &str, chart: Interval, file: Interval) -> Interval {
    let minutes = |count: i64| Interval::Clock(count * MINUTE);
    let step = [HOUR, DAY, 7 * DAY].iter().filter(|&&limit| chart.length() >= limit).count();
    let about = |count: f64| {
        let ladder = [1, 2, 3, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720]
            .map(minutes)
            .into_iter()
            .chain(Interval::Clock(DAY - 1).coarser());
        let miss = |length: &Interval| (length.length() as f64 * count / chart.length() as f64).ln().abs();
        ladder.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(file)
    };
    let wanted = match precision {
        "most" => file,
        "very" => minutes(2),
        "more" => [1, 1, 30, 60].map(minutes)[step],
        "less" => [minutes(1), minutes(15), minutes(120), Interval::DAILY][step],
        count => about(count.parse().unwrap_or(4.0)),
    };
    if (file.length()..chart.length()).contains(&wanted.length()) { wanted } else { file }
}

/// Each chart bar's ratio, and the number of intrabars in all.
fn ratios(intrabars: &Bars, chart: Interval, length: Interval) -> (Column, usize) {
    let mut ends = intrabars.periods(0, length).map(|(_, run)| run.end).peekable();
    let (mut previous, mut count) = (f64::NAN, 0);
    let ratio = |(_, run): (_, std::ops::Range<usize>)| {
        let (start, mut travelled) = (previous, 0.0);
        for end in
            std::iter::from_fn(|| ends.next_if(|&end| end < run.end)).filter(|&end| end > run.start).chain([run.end])
        {
            travelled += (intrabars.close[end - 1] - previous).abs();
            (previous, count) = (intrabars.close[end - 1], count + 1);
        }
        if travelled == 0.0 { 0.0 } else { (previous - start) / travelled }
    };
    (intrabars.periods(0, chart).map(ratio).collect(), count)
}

fn run(cx: &Context) -> Result<Report> {
    let (chart, file) = (cx.bars.interval, cx.bars.file_interval);
    let Some(intrabars) = cx.bars.finer.as_ref().map(|finer| &finer.bars) else {
        let remedy = "Choose a longer timeframe, or open a file of finer bars, such as an exchange's minute data.";
        return Err(Error::at(
            "timeframe",
            format!("must be longer than the {file} bars of {}, which are the intrabars. {remedy}", cx.bars.file),
        ));
    };
    cx.need(2)?;
    let length = intrabar_length(cx.get(PRECISION), chart, file);
    let (ratio, count) = ratios(intrabars, chart, length);
    let (close, mut ranking) = (&cx.bars.close, Ranking::new(cx.get(RANK_LENGTH)));
    let weights = cx
        .get(WEIGHTED)
        .then(|| close.with(&close.delayed(1), |now, before| ranking.percent_rank((now - before).abs()) / 100.0));
    let weighted =
        weights.map_or_else(|| ratio.clone(), |weights| ratio.with(&weights, |ratio, weight| ratio * weight));

    let (mut report, display) = (Report::default(), cx.get(DISPLAY));
    if cx.job.chart.preparation.timeframe.is_none() {
        report.caption = Some(format!("Intrabar efficiency {chart}"));
        report.notes.push(format!(
            "It works on {chart} bars of its own, and each value is drawn from the {file} bar that completes it. The chart and the other studies stay on {file}."
        ));
    }
    report.level(PANE, 0.0);
    report.plot(PANE, "ratio", "Ratio", ratio.clone()).tone(Tone::Muted).stroke(Stroke::Legend);
    let mut averages = Vec::new();
    for (length, label) in [(SHORT, "Short"), (MEDIUM, "Medium"), (LONG, "Long")] {
        let (key, values) = (length.key(), cx.average(&weighted, cx.get(length), false)?);
        let plot = report.plot(PANE, key, label, values.clone());
        if display == "circles" {
            let mut ranking = Ranking::new(100);
            let zone = |rank: f64| {
                if rank.is_nan() { 2 } else { [10.0, 50.0, 90.0].iter().filter(|&&edge| rank >= edge).count() }
            };
            plot.stroke(Stroke::Dots).toned(&RANK_TONES, values.iter().map(|&value| zone(ranking.percent_rank(value))));
        } else {
            plot.toned_by_sign().shown_if(display == "line" && key == "medium");
        }
        averages.push(values);
    }
    if let ("candles", [short, _, long]) = (display, averages.as_slice()) {
        let edge = |pick: fn(f64, f64) -> f64| weighted.with(short, pick).with(long, pick).where_defined(long);
        report
            .draw(PANE, Shape::candles([long.clone(), edge(f64::max), edge(f64::min), short.clone()]))
            .label("Averages");
    }
    let covered = ratio.iter().filter(|ratio| !ratio.is_nan()).count();
    report.figure("Coverage", "intrabar_timeframe", "Intrabar timeframe", Cell::text(length.to_string()));
    report.figure(
        "Coverage",
        "intrabars_per_bar",
        "Intrabars per chart bar",
        Cell::number(count as f64 / ratio.len() as f64, Unit::Fixed(1)),
    );
    report.figure("Coverage", "bars_covered", "Chart bars covered", Cell::number(covered as f64, Unit::COUNT));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_ratio_is_the_net_move_over_the_path_from_the_last_close() {
        let bars = spaced(closes_of(&[9.0, 10.0, 13.0, 11.0, 12.0, 8.0]), "2021-01-04T00:30", "15m");
        let ratio = |settings| plot(&run("intrabar-efficiency", &bars, settings), "ratio").to_vec();
        assert_all_close(&ratio(""), &[NAN, -2.0 / 10.0]);
        assert!(
            refusal("intrabar-efficiency", &[("", &bars)], "timeframe=15m")
                .contains("must be longer than the 15m bars")
        );
    }

    #[test]
    fn coarser_intrabars_see_less_of_the_path() {
        let bars = spaced(closes_of(&[9.0, 10.0, 13.0, 11.0, 12.0, 8.0]), "2021-01-04T01:30", "15m");
        // Half-hour intrabars see 10, 11 and 8.
        let report = run("intrabar-efficiency", &bars, "timeframe=2h precision=least");
        assert_all_close(plot(&report, "ratio"), &[NAN, -2.0 / 4.0]);
    }
}
