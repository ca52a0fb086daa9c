//! Indicators against TA-Lib 0.8.3 and pandas 3.1.2 on made-up bars, and the volume profile against other tools on a
//! sample. Each test names the call that gave its numbers.

use crate::report::{Report, Shape};
use crate::series::Series;
use crate::testing::*;

#[rustfmt::skip]
const BARS: [[f64; 18]; 4] = [
    [21.0, 23.0, 24.0, 23.5, 26.0, 27.5, 28.0, 25.0, 20.0, 22.0, 18.0, 17.5, 19.0, 21.5, 26.0, 24.0, 27.0, 27.0],
    [19.0, 20.5, 21.0, 21.0, 22.5, 26.0, 25.0, 21.5, 17.0, 19.0, 15.5, 15.0, 16.0, 19.0, 23.0, 22.5, 24.0, 24.0],
    [20.0, 21.0, 23.0, 22.0, 25.0, 27.0, 26.0, 22.0, 19.0, 20.0, 17.0, 16.0, 18.0, 21.0, 24.0, 23.0, 26.0, 25.0],
    [10.0, 12.0, 30.0, 8.0, 22.0, 17.0, 9.0, 40.0, 35.0, 11.0, 26.0, 14.0, 19.0, 28.0, 33.0, 7.0, 21.0, 13.0],
];

fn on_bars(study: &str, settings: &str) -> Report {
    let [high, low, close, volume] = BARS.map(|column| Some(column.to_vec().into()));
    run(study, &Series { open: close.clone(), high, low, close, volume, ..closes_of(&BARS[2]) }, settings)
}

/// To the six decimals that are written here.
#[track_caller]
fn assert_agrees(got: &[f64], want: &[f64]) {
    assert_eq!(got.len(), want.len());
    got.iter().zip(want).for_each(|(&got, &want)| assert_close(got, want, 1e-6));
}

#[test]
fn cci_is_ta_libs() {
    // CCI(high, low, close, 5)
    let want = [
        NAN, NAN, NAN, NAN, 137.254902, 128.90625, 73.333333, -69.105691, -139.63964, -62.015504, -96.899225,
        -89.171975, -14.184397, 86.614173, 131.490787, 67.63285, 89.005236, 64.971751,
    ];
    assert_agrees(plot(&on_bars("cci", "length=5"), "cci"), &want);
}

#[test]
fn mfi_is_ta_libs_once_the_first_bar_has_left_its_window() {
    // MFI(high, low, close, volume, 5)
    let want = [
        NAN, NAN, NAN, NAN, NAN, 91.597568, 80.170695, 42.842793, 35.556482, 27.374002, 9.073698, 9.113133, 29.804618,
        63.05638, 72.061711, 81.510272, 93.281779, 79.584631,
    ];
    assert_agrees(&plot(&on_bars("mfi", "length=5"), "mfi")[5..], &want[5..]);
}

#[test]
fn williams_r_is_ta_libs() {
    // WILLR(high, low, close, 5)
    let want = [
        NAN, NAN, NAN, NAN, -14.285714, -7.142857, -28.571429, -85.714286, -81.818182, -72.727273, -88.0, -90.0,
        -57.142857, -14.285714, -18.181818, -27.272727, -9.090909, -25.0,
    ];
    assert_agrees(plot(&on_bars("williams-r", "length=5"), "r"), &want);
}

#[test]
fn the_rate_of_change_is_ta_libs() {
    // ROC(close, 4)
    let want = [
        NAN, NAN, NAN, NAN, 25.0, 28.571429, 13.043478, 0.0, -24.0, -25.925926, -34.615385, -27.272727, -5.263158, 5.0,
        41.176471, 43.75, 44.444444, 19.047619,
    ];
    assert_agrees(plot(&on_bars("rate-of-change", "length=4"), "roc"), &want);
}

#[test]
fn the_stochastic_rsi_is_ta_libs() {
    // The second result of STOCHRSI(close, 4, 4, 2), and SMA of that, 3.
    let k = [
        NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, 0.0, 9.21361, 9.21361, 0.0, 50.0, 100.0, 100.0, 85.996646, 85.996646,
        58.593088,
    ];
    let d = [
        NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, 6.142407, 6.142407, 19.73787, 50.0, 83.333333, 95.332215,
        90.66443, 76.862126,
    ];
    let report = on_bars("stochastic-rsi", "rsi_length=4 length=4 smooth=2 d_length=3");
    assert_agrees(plot(&report, "k"), &k);
    assert_agrees(plot(&report, "d"), &d);
}

#[test]
fn the_parabolic_stop_is_ta_libs_from_its_first_reversal() {
    // SAR(high, low, 0.05, 0.15). TradingView holds the first stop for a bar longer than TA-Lib does.
    let want = [
        NAN, 19.0, 19.2, 19.68, 20.112, 20.9952, 21.97092, 28.0, 28.0, 26.9, 25.91, 24.3485, 22.946225, 21.754291,
        15.0, 15.55, 16.0725, 17.16525,
    ];
    let report = on_bars("parabolic-sar", "start=0.05 increment=0.05 maximum=0.15");
    assert_agrees(&plot(&report, "sar")[7..], &want[7..]);
}

const ICHIMOKU: &str = "conversion=2 base=4 span_b=6 displacement=4";

#[test]
fn ichimokus_plots_are_pandas_midpoints() {
    // (high.rolling(n).max() + low.rolling(n).min()) / 2, and shift(3) for the spans.
    let conversion = [
        NAN, 21.0, 22.25, 22.5, 23.5, 25.0, 26.5, 24.75, 21.0, 19.5, 18.75, 16.5, 17.0, 18.75, 22.5, 24.25, 24.75, 25.5,
    ];
    let base =
        [NAN, NAN, NAN, 21.5, 23.25, 24.25, 24.5, 24.75, 22.5, 22.5, 20.25, 18.5, 18.5, 18.25, 20.5, 21.0, 23.0, 24.75];
    let a =
        [NAN, NAN, NAN, NAN, NAN, NAN, 22.0, 23.375, 24.625, 25.5, 24.75, 21.75, 21.0, 19.5, 17.5, 17.75, 18.5, 21.5];
    let b = [NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, 23.25, 24.25, 24.5, 22.5, 22.5, 21.75, 21.5, 20.0, 18.5, 20.5];
    let report = on_bars("ichimoku", ICHIMOKU);
    assert_eq!(report.plots().count(), 4);
    for (key, want) in [("conversion", conversion), ("base", base), ("span_a", a), ("span_b", b)] {
        assert_agrees(plot(&report, key), &want);
    }
}

#[test]
fn ichimokus_cloud_is_drawn_ahead_and_its_lagging_span_behind() {
    let report = on_bars("ichimoku", ICHIMOKU);
    let drawn = |label: &str| {
        let drawing = report.drawings.iter().find(|drawing| drawing.label == label && drawing.key.is_none());
        let Shape::Line { values, .. } = &drawing.unwrap().shape else { panic!("{label} is no line") };
        values.to_vec()
    };
    assert_agrees(&drawn("Span A")[18..], &[22.625, 23.875, 25.125]);
    assert_agrees(&drawn("Lagging"), &[&BARS[2][3..], &[NAN; 3]].concat());
}

#[test]
fn each_gives_what_a_script_gives() {
    let lines = "r = ta.rsi(close, 14)
mid(n) => math.avg(ta.highest(high, n), ta.lowest(low, n))
plot(ta.cci(hlc3, 20), 'cci')
plot(ta.mfi(hlc3, 14), 'mfi')
plot(ta.wpr(14), 'r')
plot(ta.roc(close, 9), 'roc')
plot(ta.sar(0.02, 0.02, 0.2), 'sar')
plot(ta.sma(ta.stoch(r, r, r, 14), 3), 'k')
plot(math.avg(mid(9), mid(26))[25], 'span_a')";
    let bars = walk(7, 400);
    let scripted = crate::pine::testing::script(lines, &bars);
    let studies = ["cci", "mfi", "williams-r", "rate-of-change", "parabolic-sar", "stochastic-rsi", "ichimoku"];
    assert_eq!(scripted.plots().count(), studies.len());
    for (study, (key, _, values)) in studies.into_iter().zip(scripted.plots()) {
        assert!(values[60..].iter().all(|value| value.is_finite()), "{study}");
        // A script's extremes do not wait for a whole window of the RSI.
        let from = if study == "stochastic-rsi" { 29 } else { 0 };
        assert_agrees(&plot(&run(study, &bars, ""), key)[from..], &values[from..]);
    }
}

fn profile_of_the_sp500(settings: &str) -> Report {
    run("volume-profile", &crate::workspace::samples::open("sp500").unwrap().series[0], settings)
}

#[test]
fn the_volume_profiles_rows_are_scipys() {
    // NumPy 2.4.6 and SciPy 1.17.1, in billions of shares, for the bars with close >= open and for the rest:
    // diff(uniform.cdf(histogram_bin_edges([low, high], 12)[:, None], low, high - low), axis=0) @ volume
    #[rustfmt::skip]
    let want = [
        [666.79, 499.651157, 444.312769], [894.0175, 1134.843054, 1053.130374], [1121.245, 2139.711338, 1832.867682],
        [1348.4725, 1329.696977, 1131.906325], [1575.7, 328.040714, 259.529538], [1802.9275, 651.968566, 569.173402],
        [2030.155, 754.031625, 742.292183], [2257.3825, 355.561932, 358.762094], [2484.61, 414.939972, 306.747766],
        [2711.8375, 588.998097, 502.265805], [2939.065, 202.200391, 169.709732], [3166.2925, 97.018276, 82.73949],
    ];
    let report = profile_of_the_sp500("rows=12");
    let rows = report.tables[0].rows.iter().rev();
    let got = rows.flat_map(|row| [(0, 1.0), (2, 1e9), (3, 1e9)].map(|(at, unit)| row[at].value().unwrap() / unit));
    assert_agrees(&got.collect::<Vec<_>>(), want.as_flattened());
}

#[test]
fn the_volume_profiles_levels_are_market_profiles() {
    // poc_price and value_area of MarketProfile 0.2.0. It knows only closes, so each bar was given as 400 equal trades
    // from its low to its high. It names a row by its top; here that is turned into the middle, or the outer edge.
    for (settings, want) in [
        ("rows=24 value_area_pct=40", [1291.665625, 1462.08625, 1007.63125]),
        ("rows=24 value_area_pct=70", [1291.665625, 2030.155, 780.40375]),
        ("rows=24 value_area_pct=90", [1291.665625, 2825.45125, 780.40375]),
        ("rows=60 value_area_pct=40", [1280.30425, 1484.809, 1075.7995]),
        ("rows=60 value_area_pct=70", [1280.30425, 2030.155, 712.2355]),
        ("rows=60 value_area_pct=90", [1280.30425, 2757.283, 666.79]),
    ] {
        let report = profile_of_the_sp500(settings);
        let levels = ["point_of_control", "value_area_high", "value_area_low"].map(|key| value(&report, key));
        assert_agrees(&levels, &want);
    }
}
