use crate::study::composite::Part;
use crate::study::*;
use crate::ta::Sma;

const Z_LENGTH: Setting<usize> = Setting::length("z_length", "Z-score window", 252).at_least(2.0);
const SMOOTHING: Setting<usize> = Setting::length("smoothing", "Smoothing", 63);
const BAND_LENGTH: Setting<usize> = Setting::length("band_length", "Band length", 126);
const BAND_WIDTH: Setting<f64> =
    Setting::number("band_width", "Band width", 1.0).range(0.0, 100.0).slider(0.1, 3.0, 0.1);
const SPREAD_WEIGHT: Setting<f64> = weight("spread_weight", "Spread", 35.0);
const UNEMPLOYMENT_WEIGHT: Setting<f64> = weight("unemployment_weight", "Unemployment", 25.0);
const CONSUMER_RATE_WEIGHT: Setting<f64> = weight("consumer_rate_weight", "Card rate", 25.0);
const DEBT_SERVICE_WEIGHT: Setting<f64> = weight("debt_service_weight", "Debt service", 15.0);
const TREND_LENGTH: Setting<usize> = Setting::length("trend_length", "Trend length", 21).under("Display");
const SHOW_TREND: Setting<bool> = Setting::flag("show_trend", "Trend line", true).under("Display");
const SHOW_PARTS: Setting<bool> = Setting::flag("show_parts", "Components", false).under("Display");

pub const STUDY: BuiltIn = BuiltIn {
    id: "credit-pressure",
    title: "Credit pressure",
    family: Family::Macro,
    summary: "Stress in credit from spreads, jobs and household debt (SCMPI)",
    help: "The weighted mean of four smoothed z-scores: the Baa spread, unemployment, the rate on credit cards and \
           household debt service. Above its own mean plus a deviation is stress; below the mean less a deviation is \
           expansion. The seven alerts are entering each regime, passing ±2, and each turn of the trend line, whose \
           21-bar mean is this project's own choice.",
    settings: &[
        &Z_LENGTH,
        &SMOOTHING,
        &BAND_LENGTH,
        &BAND_WIDTH,
        &RELEASE_LAG,
        &SPREAD_WEIGHT,
        &UNEMPLOYMENT_WEIGHT,
        &CONSUMER_RATE_WEIGHT,
        &DEBT_SERVICE_WEIGHT,
        &TREND_LENGTH,
        &SHOW_TREND,
        &SHOW_PARTS,
    ],
    inputs: &[
        usual::BAA_SPREAD,
        usual::UNEMPLOYMENT,
        Input::new("consumer_rate", "Card rate", "the rate on credit cards at commercial banks")
            .fred(&["TERMCBCCALLNS"])
            .release(),
        Input::new("debt_service", "Debt service", "household debt payments as a share of income")
            .fred(&["TDSP"])
            .release(),
    ],
    assets: None,
    kind: Kind::Indicator(run),
};

const fn weight(key: &'static str, label: &'static str, default: f64) -> Setting<f64> {
    Setting::number(key, label, default).range(0.0, 100.0).under("Weights")
}

const PANE: Pane = Pane::new("Credit pressure", Unit::RATIO).weighing(2.2);
const REGIMES: [alerts::Alert; 3] =
    [("expansion", "Expansion", Tone::Up), ("neutral", "Neutral", Tone::Muted), ("stress", "Stress", Tone::Down)];

fn run(cx: &Context) -> Result<Report> {
    let [z_length, smoothing] = [Z_LENGTH, SMOOTHING].map(|setting| cx.get(setting));
    cx.need(z_length + smoothing - 1)?;
    let part = |(input, weight): (&Input, Setting<f64>)| Part {
        label: input.label,
        inputs: vec![input.key],
        weight: cx.get(weight),
        score: cx
            .joined(input.key)
            .map(|values| composite::smoothed(&composite::z_scores(&values, z_length), smoothing)),
    };
    let (parts, mut report): (Vec<Part>, _) = (
        STUDY
            .inputs
            .iter()
            .zip([SPREAD_WEIGHT, UNEMPLOYMENT_WEIGHT, CONSUMER_RATE_WEIGHT, DEBT_SERVICE_WEIGHT])
            .map(part)
            .collect(),
        Report::default(),
    );
    let index = cx.blend(&mut report, PANE, &parts)?;
    let (mut bands, mut mean) =
        (channels::bollinger(cx.get(BAND_LENGTH), cx.get(BAND_WIDTH)), Sma::new(cx.get(TREND_LENGTH)));
    let ([middle, stress, expansion], trend) =
        (columns(index.iter().map(|&value| bands(value))), index.map(|value| mean.next(value)));

    let banded = index.where_defined(&middle);
    alerts::regimes(&mut report, PANE, &REGIMES, &banded, |bar| {
        1 + usize::from(index[bar] > stress[bar]) - usize::from(index[bar] < expansion[bar])
    });
    let slope = trend.with(&trend.delayed(1), |now, before| now - before);
    let sloped = trend.where_defined(&slope);
    for (way, extreme, turn) in [
        (1.0, ("extreme_stress", "Extreme stress", Tone::Down), ("trend_up", "Trend turned up", Tone::Down)),
        (-1.0, ("extreme_expansion", "Extreme expansion", Tone::Up), ("trend_down", "Trend turned down", Tone::Up)),
    ] {
        alerts::alert(&mut report, PANE, extreme, Some(Glyph::Diamond), &index, |bar, _| way * index[bar] > 2.0);
        alerts::alert(&mut report, PANE, turn, None, &sloped, |bar, held| {
            way * slope[bar] > 0.0 || held && slope[bar] == 0.0
        });
    }

    let last = index.last_defined().unwrap_or(0);
    let deviation = (stress[last] - middle[last]) / cx.get(BAND_WIDTH);
    let direction = Side::of(slope[last]).map_or("Flat", |side| ["Rising", "Falling"][side as usize]);
    report.figure("Now", "index", "Index", Cell::number(index[last], Unit::RATIO));
    report.figure("Now", "trend", "Trend", Cell::text(direction));
    report.figure("Bands", "stress", "Stress above", Cell::number(stress[last], Unit::RATIO));
    report.figure("Bands", "expansion", "Expansion below", Cell::number(expansion[last], Unit::RATIO));
    report.figure("Bands", "volatility", "Deviation", Cell::number(deviation, Unit::RATIO));
    report
        .figure(
            "Bands",
            "strength",
            "Signal strength",
            Cell::number((index[last] - middle[last]) / deviation, Unit::RATIO),
        )
        .help("How many deviations the index is from its mean.");
    tabulate(cx, &mut report, &parts, last);

    report.plot(PANE, "index", "Index", index);
    report.plot(PANE, "stress", "Stress above", stress).tone(Tone::Down).stroke(Stroke::Thin);
    report.plot(PANE, "expansion", "Expansion below", expansion).tone(Tone::Up).stroke(Stroke::Thin);
    report.plot(PANE, "mean", "Mean", middle).tone(Tone::Muted).stroke(Stroke::Dashed);
    report.plot(PANE, "trend", "Trend", trend).tone(Tone::Own(1)).stroke(Stroke::Thin).shown_if(cx.get(SHOW_TREND));
    for (part, color) in parts.into_iter().zip(2..) {
        if let Some(score) = part.score {
            report
                .plot(PANE, part.inputs[0], part.label, score)
                .tone(Tone::Own(color))
                .stroke(Stroke::Thin)
                .shown_if(cx.get(SHOW_PARTS));
        }
    }
    cx.warn_unless_daily(&mut report);
    cx.note_releases(&mut report);
    Ok(report)
}

fn tabulate(cx: &Context, report: &mut Report, parts: &[Part], bar: usize) {
    let total: f64 = parts.iter().map(|part| part.weight).sum();
    let row = |part: &Part| {
        let (key, none) = (part.inputs[0], || Cell::Undefined("The input is missing, or has run out."));
        let score = part.score.as_ref().map_or(f64::NAN, |score| score[bar]);
        let (value, date) = cx
            .input(key)
            .and_then(|series| cx.latest_release(key, series, bar))
            .map_or((none(), none()), |(values, date)| (Cell::number(values[1], Unit::Auto), date));
        let state = if score.is_nan() {
            none()
        } else {
            Cell::text(if score > 1.0 {
                "Stressed"
            } else if score < -1.0 {
                "Easy"
            } else {
                "Normal"
            })
        };
        let known = cx.input(key).map_or_else(none, |series| Cell::text(cx.timing(key).describe(series.interval)));
        vec![
            Cell::text(part.label),
            Cell::number(part.weight / total, Unit::Fraction(0)),
            value,
            Cell::number(score, Unit::RATIO),
            state,
            date,
            known,
        ]
    };
    report.table(
        "components",
        "Components",
        &["Component", "Weight", "Value", "Z-score", "State", "Dated", "Known"],
        parts.iter().map(row).collect(),
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_parts_that_are_there_share_the_weight() {
        // Over two bars a z-score is 1 after a rise, −1 after a fall and 0 without a change.
        let (chart, spread, jobs) =
            (closes_of(&[1.0; 5]), closes_of(&[1.0, 2.0, 2.0, 1.0, 2.0]), closes_of(&[5.0, 4.0, 5.0, 4.0, 5.0]));
        let files = [("", &chart), ("spread", &spread), ("unemployment", &jobs)];
        let report = try_run("credit-pressure", &files, "z_length=2 smoothing=1 band_length=2 band_width=0.5").unwrap();
        assert_all_close(plot(&report, "index"), &[NAN, 10.0 / 60.0, 25.0 / 60.0, -1.0, 1.0]);
        assert_eq!([events(&report, "expansion"), events(&report, "stress")], [[3], [4]]);
        assert!(report.warnings[0].contains("60% of its weight") && report.warnings[0].contains("TDSP"));
    }

    #[test]
    fn with_no_input_it_lists_what_to_fetch() {
        let message = refusal("credit-pressure", &[("", &walk(1, 400))], "");
        assert!(
            ["BAA10Y", "UNRATE", "TERMCBCCALLNS", "TDSP"].iter().all(|id| message.contains(&format!("series/{id}")))
        );
    }
}
