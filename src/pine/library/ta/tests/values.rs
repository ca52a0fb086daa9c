//! Each function on a few bars, against arithmetic.

use crate::pine::machine::NA;
use crate::pine::testing::{plotted, script};
use crate::series::Series;
use crate::testing::{assert_all_close, ohlc_of, plot, spaced};

/// `x` is the values, in which `NA` is `na`.
#[track_caller]
fn check(call: &str, values: &[f64], wanted: &[f64]) {
    let closes: Vec<f64> = values.iter().map(|&value| if value.is_nan() { 999.0 } else { value }).collect();
    assert_all_close(&plotted(&format!("x = close == 999 ? na : close\nplot({call})"), &closes), wanted);
}

/// Its true ranges are (4), 5, 4 and 7.
fn market() -> Series {
    let bars = [[10.0, 12.0, 8.0, 11.0], [13.0, 16.0, 12.0, 15.0], [14.0, 15.0, 11.0, 12.0], [9.0, 10.0, 5.0, 6.0]];
    Series { volume: Some([100.0, 300.0, 200.0, 400.0].into_iter().collect()), ..ohlc_of(&bars) }
}

/// The last line is plotted.
#[track_caller]
fn check_on(series: &Series, lines: &str, wanted: &[f64]) {
    let (before, last) = lines.rsplit_once('\n').unwrap_or(("", lines));
    assert_all_close(plot(&script(&format!("{before}\nplot({last}, 'it')"), series), "it"), wanted);
}

#[test]
fn averages_and_sums() {
    let x = [1.0, 2.0, 4.0, 8.0];
    check("ta.sma(x, 2.9)", &x, &[NA, 1.5, 3.0, 6.0]);
    check("math.sum(x, 3)", &x, &[NA, NA, 7.0, 14.0]);
    check("ta.cum(x)", &x, &[1.0, 3.0, 7.0, 15.0]);
    check("ta.ema(x, 3)", &x, &[NA, NA, 7.0 / 3.0, 31.0 / 6.0]);
    check("ta.rma(x, 2)", &x, &[NA, 1.5, 2.75, 5.375]);
    check("ta.wma(x, 3)", &x, &[NA, NA, 17.0 / 6.0, 34.0 / 6.0]);
    check("ta.swma(x)", &x, &[NA, NA, NA, 21.0 / 6.0]);
    check("ta.hma(x, 2)", &x, &[NA, 4.0 - 5.0 / 3.0, 8.0 - 10.0 / 3.0, 16.0 - 20.0 / 3.0]);
    check("ta.linreg(x, 3, 1)", &x, &[NA, NA, 7.0 / 3.0, 14.0 / 3.0]);
    let older = (-0.5f64).exp();
    check("ta.alma(x, 2, 1, 2)", &x[..2], &[NA, (older + 2.0) / (older + 1.0)]);
    check("ta.alma(x, 2, 0.9, 2, true)", &x[..2], &[NA, (1.0 + 2.0 * older) / (older + 1.0)]);
    check_on(&market(), "ta.vwma(close, 2)", &[NA, 14.0, 13.8, 8.0]);
}

#[test]
fn each_function_has_its_own_way_with_na() {
    let x = [1.0, 3.0, NA, 5.0, 9.0];
    check("ta.sma(x, 2)", &x, &[NA, 2.0, 2.0, 4.0, 7.0]);
    check("ta.stdev(x, 2)", &x, &[NA, 1.0, 1.0, 1.0, 2.0]);
    check("ta.rma(x, 2)", &x, &[NA, 2.0, NA, 3.5, 6.25]);
    check("ta.wma(x, 3)", &x, &[NA, NA, NA, 24.0 / 6.0, 40.0 / 6.0]);
    check("ta.linreg(x, 2, 0)", &x, &[NA, 3.0, NA, NA, 9.0]);
    check("ta.change(x)", &x, &[NA, 2.0, NA, NA, 4.0]);
    check("ta.cum(x)", &x, &[1.0, 4.0, NA, 9.0, 18.0]);
    check("ta.lowest(x, 2)", &x, &[NA, 1.0, 3.0, 5.0, 5.0]);
    check("ta.highest(x, 2)", &[NA, NA, 4.0], &[NA, NA, 4.0]);
    check("ta.median(x, 2)", &x, &[NA, 2.0, NA, 4.0, 7.0]);
    check("ta.percentrank(x, 2)", &x, &[NA, NA, NA, 50.0, 50.0]);
    // On the fourth bar the products are 3 and 15, and the means are 4 and 2.5.
    check("ta.correlation(x, bar_index, 2)", &x, &[NA, 1.0, -3.0, -2.0, 1.0]);
    check("ta.correlation(x, 7, 2)", &x, &[NA, 0.0, 0.0, 0.0, 0.0]);
    check("ta.crossover(x, 4) ? 1 : 0", &x, &[0.0, 0.0, 0.0, 1.0, 0.0]);
    check("ta.valuewhen(bar_index % 2 == 0, x, 1)", &x, &[NA, NA, 1.0, 1.0, NA]);
}

#[test]
fn spreads_and_bands() {
    let x = [1.0, 2.0, 3.0, 7.0];
    check("ta.variance(x, 3)", &x, &[NA, NA, 2.0 / 3.0, 14.0 / 3.0]);
    check("ta.stdev(x, 3, false)", &x, &[NA, NA, 1.0, 7f64.sqrt()]);
    check("ta.variance(x, 1, false)", &x, &[NA; 4]);
    check("ta.dev(x, 3)", &x, &[NA, NA, 2.0 / 3.0, 2.0]);
    check("ta.correlation(x, bar_index, 3)", &x, &[NA, NA, 1.0, 5.0 / 28f64.sqrt()]);
    check("ta.bbw(x, 2, 3)", &x, &[NA, 200.0, 120.0, 240.0]);
    let bars = market();
    check_on(&bars, "[a, b, c] = ta.bb(close, 2, 2)\nc", &[NA, 9.0, 10.5, 3.0]);
    check_on(&bars, "ta.tr", &[NA, 5.0, 4.0, 7.0]);
    check_on(&bars, "ta.tr(true)", &[4.0, 5.0, 4.0, 7.0]);
    check_on(&bars, "ta.atr(2)", &[NA, 4.5, 4.25, 5.625]);
    check_on(&bars, "[a, b, c] = ta.kc(close, 1, 2)\nb", &[NA, 25.0, 20.0, 20.0]);
    check_on(&bars, "ta.kcw(close, 1, 2, false)", &[16.0 / 11.0, 16.0 / 15.0, 16.0 / 12.0, 20.0 / 6.0]);
}

#[test]
fn extremes_and_their_ties() {
    let x = [1.0, 3.0, 3.0, 1.0, 2.0];
    check("ta.highestbars(x, 3)", &x, &[NA, NA, -1.0, -2.0, -2.0]);
    check("ta.lowestbars(x, 3)", &x, &[NA, NA, -2.0, 0.0, -1.0]);
    check("ta.pivothigh(x, 1, 1)", &x, &[NA, NA, NA, 3.0, NA]);
    check("ta.pivotlow(x, 1, 0)", &x, &[NA, NA, 3.0, 1.0, NA]);
    check("ta.range(x, 2)", &x, &[NA, 2.0, 0.0, 2.0, 1.0]);
    check("ta.max(x) - ta.min(x)", &x, &[0.0, 2.0, 2.0, 2.0, 2.0]);
    check_on(&market(), "ta.highest(2) - ta.lowest(2)", &[NA, 8.0, 5.0, 10.0]);
    check_on(&market(), "ta.pivothigh(1, 1)", &[NA, NA, 16.0, NA]);
}

#[test]
fn ranks() {
    let x = [5.0, 7.0, 9.0, 7.0, 1.0];
    check("ta.percentrank(x, 3)", &x, &[NA, NA, NA, 200.0 / 3.0, 0.0]);
    check("ta.median(x, 3)", &x, &[NA, NA, 7.0, 7.0, 7.0]);
    check("ta.mode(x, 3)", &x, &[NA, NA, 5.0, 7.0, 1.0]);
    check("ta.percentile_nearest_rank(x, 4, 26)", &x, &[NA, NA, NA, 7.0, 7.0]);
    check("ta.percentile_linear_interpolation(x, 4, 25)", &x, &[NA, NA, NA, 6.0, 4.0]);
    check("ta.rci(x, 3)", &x, &[NA, NA, NA, 0.0, -100.0]);
    check("ta.median(x, int(na))", &x, &[NA; 5]);
}

#[test]
fn oscillators() {
    let x = [4.0, 6.0, 5.0, 8.0];
    check("ta.mom(x, 2)", &x, &[NA, NA, 1.0, 2.0]);
    check("ta.roc(x, 2)", &x, &[NA, NA, 25.0, 100.0 / 3.0]);
    check("ta.change(x > 4) ? 1 : 0", &x, &[0.0, 1.0, 0.0, 0.0]);
    check("ta.rsi(x, 2)", &x, &[NA, NA, 200.0 / 3.0, 800.0 / 9.0]);
    check("ta.cmo(x, 2)", &x, &[NA, NA, 100.0 / 3.0, 50.0]);
    check("ta.tsi(x, 1, 2)", &x, &[NA, NA, 1.0 / 3.0, 13.0 / 15.0]);
    check("ta.cog(x, 2)", &x, &[NA, -1.4, -17.0 / 11.0, -18.0 / 13.0]);
    check("ta.cci(x, 3)", &x, &[NA, NA, 0.0, 100.0]);
    let bars = market();
    check_on(&bars, "ta.stoch(close, high, low, 2)", &[NA, 87.5, 20.0, 10.0]);
    check_on(&bars, "ta.wpr(2)", &[NA, -12.5, -80.0, -90.0]);
    check_on(&bars, "ta.mfi(close, 2)", &[NA, 5600.0 / 67.0, 4500.0 / 69.0, 0.0]);
    check_on(&bars, "[a, b, c] = ta.macd(close, 1, 3, 2)\nc", &[NA, NA, NA, -4.0 / 3.0]);
}

#[test]
fn touching_arms_a_crossover_but_is_no_cross() {
    let x = [3.0, 2.0, 3.0, 2.0, 1.0];
    check("ta.crossover(x, 2) ? 1 : 0", &x, &[0.0, 0.0, 1.0, 0.0, 0.0]);
    check("ta.crossunder(x, 2) ? 1 : 0", &x, &[0.0, 0.0, 0.0, 0.0, 1.0]);
    check("ta.cross(x, 2) ? 1 : 0", &x, &[0.0, 0.0, 0.0, 0.0, 1.0]);
    check("ta.falling(x, 2) ? 1 : ta.rising(x, 1) ? 2 : 0", &x, &[0.0, 0.0, 2.0, 0.0, 1.0]);
    check("ta.barssince(x == 2)", &x, &[NA, 0.0, 1.0, 0.0, 1.0]);
    check("ta.valuewhen(x == 2, true, 1) == false ? 1 : 0", &x, &[1.0, 1.0, 1.0, 0.0, 0.0]);
}

#[test]
fn trends() {
    let bars = market();
    check_on(&bars, "ta.sar(0.1, 0.1, 0.2)", &[NA, 8.0, 8.0, 16.0]);
    check_on(&bars, "[a, b] = ta.supertrend(1, 1)\na * b", &[14.0, -9.0, -9.0, 14.5]);
    check_on(&bars, "[a, b, c] = ta.dmi(2, 1)\na - b", &[NA, NA, 150.0 / 4.5, -225.0 / 5.75]);
    check_on(&bars, "[a, b, c] = ta.dmi(2, 1)\nc", &[NA, NA, 60.0, 225.0 / 4.25]);
}

#[test]
fn volume() {
    let bars = market();
    check_on(&bars, "ta.obv", &[NA, 300.0, 100.0, -300.0]);
    check_on(&bars, "ta.pvt - 1200.0 / 11", &[NA, 0.0, -40.0, -240.0]);
    check_on(&bars, "ta.accdist", &[50.0, 200.0, 100.0, -140.0]);
    check_on(&bars, "ta.wad", &[0.0, 4.0, 1.0, -5.0]);
    check_on(&bars, "ta.wvad", &[25.0, 150.0, -100.0, -240.0]);
    check_on(&bars, "ta.iii * volume", &[0.5, 0.5, -0.5, -0.6]);
    check_on(&bars, "ta.pvi * 11", &[11.0, 15.0, 15.0, 7.5]);
    check_on(&bars, "ta.nvi", &[1.0, 1.0, 0.8, 0.8]);
    check_on(&bars, "bar_index == 3 ? ta.obv : na", &[NA, NA, NA, -300.0]);
    check_on(&Series { volume: None, ..market() }, "ta.accdist", &[NA; 4]);
}

#[test]
fn vwap_starts_again_each_day_or_at_its_anchor() {
    let bars = spaced(market(), "2020-01-06T22:00", "1h");
    check_on(&bars, "ta.vwap(close)", &[11.0, 14.0, 12.0, 8.0]);
    check_on(&bars, "ta.vwap * 3", &[31.0, 40.0, 38.0, 80.0 / 3.0]);
    check_on(&bars, "[a, b, c] = ta.vwap(close, bar_index == 2, 2)\nb", &[NA, NA, 12.0, 8.0 + 2.0 * 8f64.sqrt()]);
}

#[test]
fn pivot_points_of_each_type() {
    // The period opens at 10, runs from 8 to 16 and closes at 12; the next opens at 9.
    let types: [(&str, &[f64]); 6] = [
        ("Traditional", &[12.0, 16.0, 8.0, 20.0, 4.0, 24.0, 0.0, 28.0, -4.0, 32.0, -8.0]),
        ("Fibonacci", &[12.0, 15.056, 8.944, 16.944, 7.056, 20.0, 4.0]),
        ("Classic", &[12.0, 16.0, 8.0, 20.0, 4.0, 28.0, -4.0, 36.0, -12.0]),
        ("Woodie", &[10.5, 13.0, 5.0, 18.5, 2.5, 21.0, -3.0, 29.0, -11.0]),
        ("DM", &[13.0, 18.0, 10.0]),
        ("Camarilla", &[12.0, 191.0 / 15.0, 169.0 / 15.0, 202.0 / 15.0, 158.0 / 15.0, 14.2, 9.8, 16.4, 7.6, 24.0, 0.0]),
    ];
    for (kind, levels) in types {
        for place in 0..11 {
            let level = format!("array.get(ta.pivot_point_levels('{kind}', bar_index == 3), {place})");
            check_on(&market(), &level, &[NA, NA, NA, levels.get(place).copied().unwrap_or(NA)]);
        }
    }
    let developing = "3 * array.get(ta.pivot_point_levels('Classic', bar_index == 3, true), 0)";
    check_on(&market(), developing, &[31.0, 39.0, 36.0, 21.0]);
}

#[test]
fn old_names_and_the_old_rsi_of_two_series() {
    let old = |call: &str| plotted(&format!("//@version=4\nplot({call})"), &[4.0, 6.0, 5.0, 8.0]);
    assert_all_close(&old("sum(close, 2) + cum(x = 1)"), &[NA, 12.0, 14.0, 17.0]);
    assert_all_close(&old("change(close > 5) + (crossover(x = close, y = 5) ? 1 : 0)"), &[NA, 2.0, -1.0, 2.0]);
    assert_all_close(&old("rsi(close, input(5) / 2)"), &[NA, NA, 200.0 / 3.0, 800.0 / 9.0]);
    assert_all_close(&old("rsi(close, 4.0)"), &[50.0, 60.0, 500.0 / 9.0, 200.0 / 3.0]);
    assert_all_close(&old("rsi(3, bar_index)"), &[100.0, 75.0, 60.0, 50.0]);
}
