mod settings;
mod errors;
mod stationarity;

use crate::report::{Curve, TraceStyle};
use crate::series::join;
use crate::study::*;
use crate::ta::normal;
use settings::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "forecast-accuracy",
    title: "Forecast accuracy",
    family: Family::Calculators,
    summary: "Errors of a forecast and its interval, a correlogram, and the Dickey–Fuller test",
    help: "The chart's series is the truth. The forecast and the bounds are other columns or other studies' plots, \
        matched by exact time. Without a forecast, each value is forecast by the one before. An overlay has \
        already seen the bar that it is drawn on, so give it a delay of 1 for a fair test; that setting is this \
        project's own.",
    settings: &[&DELAY, &LAGS, &QUANTILE, &CONFIDENCE_PCT, &ORDER, &OFFSET],
    inputs: &[
        Input::new("forecast", "Forecast", "the forecast of each bar").named(&[
            "Forecast",
            "Prediction",
            "Predicted",
            "yhat",
        ]),
        Input::new("lower", "Lower bound", "the bottom of the forecast's interval").named(&["Lower", "yhat_lower"]),
        Input::new("upper", "Upper bound", "the top of the forecast's interval").named(&["Upper", "yhat_upper"]),
    ],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    cx.need(2)?;
    let (truth, mut report, delay) = (&cx.bars.close, Report::default(), cx.get(DELAY));
    let matched = |key: &str| {
        cx.input(key).map(|input| join::gather(&join::exact(&cx.bars.time, &input.time), &input.close).delayed(delay))
    };
    let unmatched = |key: &str| {
        Error::at(
            key,
            "has no value at the exact time of any of the chart's bars. Check its dates, the timeframe and the delay.",
        )
    };
    let forecast = matched("forecast").unwrap_or_else(|| truth.delayed(delay.max(1)));
    let paired = |guesses: &Column| -> Vec<[f64; 2]> {
        truth
            .iter()
            .zip(guesses.iter())
            .map(|(&truth, &guess)| [truth, guess])
            .filter(|pair| !pair[1].is_nan())
            .collect()
    };
    let (pairs, shifted) = (paired(&forecast), paired(&forecast.delayed(cx.get(OFFSET).min(truth.len()))));
    if pairs.is_empty() {
        return Err(unmatched("forecast"));
    }
    errors::of_points(&mut report, &pairs, shifted.get(cx.get(ORDER)..).unwrap_or_default(), cx.get(QUANTILE));
    match (matched("lower"), matched("upper")) {
        (Some(lower), Some(upper)) => {
            if let Some(bar) = (0..truth.len()).find(|&bar| lower[bar] > upper[bar]) {
                return Err(Error::at("lower", format!("is above the upper bound on {}.", cx.bars.label(bar))));
            }
            let rows: Vec<[f64; 3]> = (0..truth.len())
                .map(|bar| [truth[bar], lower[bar], upper[bar]])
                .filter(|row| row[1] <= row[2])
                .collect();
            if rows.is_empty() {
                return Err(unmatched("lower"));
            }
            errors::of_intervals(&mut report, &rows, cx.get(QUANTILE));
            draw::bands(&mut report, Pane::PRICE, upper, lower);
        }
        (None, None) => {}
        _ => report.warnings.push("An interval needs both a lower and an upper bound.".to_owned()),
    }
    if cx.input("forecast").is_none() {
        report.notes.push(
            "No forecast is chosen, so an earlier value stands in for it: the mark that a forecast has to beat."
                .to_owned(),
        );
    } else if delay == 0 && cx.input("forecast").is_some_and(|input| input.is_price.is_some()) {
        report.warnings.push(
            "The forecast is a study's plot, which has seen the bar that it is compared with. Set the delay to 1."
                .to_owned(),
        );
    }
    test_stationarity(cx, &mut report);
    correlate(cx, &mut report);
    report
        .plot(
            Pane::new("Forecast error", Unit::Price),
            "error",
            "Error",
            truth.with(&forecast, |truth, guess| truth - guess),
        )
        .stroke(Stroke::Histogram)
        .toned_by_sign();
    report.plot(Pane::PRICE, "forecast", "Forecast", forecast).stroke(Stroke::Thin);
    Ok(report)
}

fn test_stationarity(cx: &Context, report: &mut Report) {
    const GROUP: &str = "Dickey–Fuller test";
    let (lags, confidence) = (cx.get(LAGS), cx.get(CONFIDENCE_PCT));
    let (statistic, observations) =
        (stationarity::dickey_fuller(&cx.bars.close, lags), cx.bars.len().saturating_sub(lags + 1) as f64);
    let critical = stationarity::critical_value(confidence, observations);
    report.figure(GROUP, "adf", "Statistic", Cell::measured(statistic, Unit::Fixed(3)));
    report.figure(
        GROUP,
        "adf_critical",
        &format!("Critical value at {confidence}%"),
        Cell::measured(statistic.map(|_| critical), Unit::Fixed(3)),
    );
    report.figure(GROUP, "adf_observations", "Observations", Cell::number(observations, Unit::COUNT));
    if let Ok(statistic) = statistic {
        let (verdict, meaning) = if statistic < critical {
            ("Stationary", "rejects a unit root: the series keeps coming back to its mean")
        } else {
            ("May wander", "cannot rule out a unit root: the series may wander without returning to a mean")
        };
        report.figure(GROUP, "adf_verdict", "Verdict", Cell::text(verdict));
        report.notes.push(format!("At {confidence}% confidence, the Dickey–Fuller test {meaning}."));
    }
}

fn correlate(cx: &Context, report: &mut Report) {
    let all = stationarity::autocorrelations(&cx.bars.close, cx.get(LAGS));
    for (value, lag) in all.iter().zip(1..) {
        report.figure(
            "Autocorrelation",
            &format!("acf_{lag}"),
            &format!("Lag {lag}"),
            Cell::measured(*value, Unit::Fixed(3)),
        );
    }
    if all.iter().any(|value| value.is_ok()) {
        let confidence = cx.get(CONFIDENCE_PCT);
        let band =
            normal::inverse(0.5 + confidence.parse::<f64>().unwrap_or(95.0) / 200.0) / (cx.bars.len() as f64).sqrt();
        let edge = |level: f64| [0.5, all.len() as f64 + 0.5].map(|lag| [lag, level]);
        let columns = all.iter().zip(1..).map(|(value, lag)| [f64::from(lag), value.unwrap_or(f64::NAN)]);
        let curve = Curve::new("correlogram", "Correlogram", "Lag", Unit::COUNT, Unit::RATIO).with(
            "Autocorrelation",
            TraceStyle::Columns,
            Tone::Own(0),
            columns,
        );
        report.curves.push(
            curve.with(&format!("{confidence}% band of pure noise"), TraceStyle::Dashed, Tone::Text, edge(band)).with(
                "",
                TraceStyle::Dashed,
                Tone::Text,
                edge(-band),
            ),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::report::{Cell, Report};
    use crate::testing::*;

    fn cell<'a>(report: &'a Report, key: &str) -> &'a Cell {
        &report.figures.iter().find(|figure| figure.key == key).unwrap().cell
    }

    #[test]
    fn errors_match_arithmetic() {
        let [truth, forecast, lower, upper] =
            [[10.0, 20.0, 40.0], [12.0, 20.0, 36.0], [9.0, 21.0, 30.0], [11.0, 23.0, 41.0]]
                .map(|values| closes_of(&values));
        let files = [("", &truth), ("forecast", &forecast), ("lower", &lower), ("upper", &upper)];
        let report = try_run("forecast-accuracy", &files, "quantile=0.9 order=1").unwrap();
        let found = ["mae", "mse", "rmse", "mape", "coverage", "sharpness", "resolution", "pinball"]
            .map(|key| value(&report, key));
        assert_all_close(&found, &[2.0, 20.0 / 3.0, 8f64.sqrt(), 0.1, 2.0 / 3.0, 5.0, 4.0, 3.8 / 3.0]);
        assert_eq!(value(&try_run("forecast-accuracy", &files, "delay=1").unwrap(), "mae"), 14.0);
    }

    #[test]
    fn a_walk_wanders_and_its_changes_do_not() {
        let prices = walk(4, 600).close.unwrap();
        let changes: Vec<f64> = prices.windows(2).map(|pair| pair[1] - pair[0]).collect();
        for (series, verdict) in [(&prices[..], "May wander"), (&changes, "Stationary")] {
            assert_eq!(cell(&run("forecast-accuracy", &closes_of(series), ""), "adf_verdict"), &Cell::text(verdict));
        }
    }

    #[test]
    fn zeros_constants_and_straight_lines_give_explained_dashes() {
        let line: Vec<f64> = (0..50).map(|step| f64::from(step) * 0.1).collect();
        for (series, key, words) in [
            (&[1.0, 0.0, 2.0][..], "mape", "zero"),
            (&[0.1; 50], "acf_1", "never changes"),
            (&[0.1; 50], "adf", "never changes"),
            (&line, "adf", "too regular"),
        ] {
            assert!(
                matches!(cell(&run("forecast-accuracy", &closes_of(series), ""), key), Cell::Undefined(why) if why.contains(words)),
                "{key}"
            );
        }
    }
}
