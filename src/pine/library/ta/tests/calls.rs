//! Lengths that change or are wrong, and calls in loops and branches.

use crate::pine::limits;
use crate::pine::machine::NA;
use crate::pine::testing::{failure, plotted, script, try_script};
use crate::testing::{assert_all_close, closes_of, plot, walk};

/// Calls on `x` whose length, `n`, may change.
const SLIDING: &[&str] = &[
    "ta.sma(x, n)",
    "ta.wma(x, n)",
    "ta.vwma(x, n)",
    "ta.alma(x, n, 0.85, 6)",
    "ta.linreg(x, n, 1)",
    "math.sum(x, n)",
    "ta.variance(x, n)",
    "ta.dev(x, n)",
    "ta.correlation(x, open, n)",
    "ta.highest(x, n)",
    "ta.lowestbars(x, n)",
    "ta.pivothigh(x, n, 1)",
    "ta.range(x, n)",
    "ta.median(x, n)",
    "ta.mode(x, n)",
    "ta.percentile_nearest_rank(x, n, 40)",
    "ta.percentile_linear_interpolation(x, n, 40)",
    "ta.percentrank(x, n)",
    "ta.rci(x, n)",
    "ta.change(x, n)",
    "ta.stoch(x, high, x - 1, n)",
    "ta.cci(x, n)",
    "ta.cmo(x, n)",
    "ta.mfi(x, n)",
    "ta.cog(x, n)",
    "ta.rising(x, n) ? 1 : 0",
    "ta.valuewhen(x > open, x, n)",
];

const OTHERS: &[&str] = &[
    "ta.ema(x, n)",
    "ta.hma(x, n)",
    "ta.rsi(x, n)",
    "ta.tsi(x, n, 2)",
    "ta.kcw(x, n, 2)",
    "ta.atr(n)",
    "ta.swma(x)",
    "ta.cum(x)",
    "ta.max(x)",
    "ta.sar(0.02, 0.02, 0.2)",
    "ta.vwap(x, bar_index % 9 == 0)",
    "ta.barssince(x > open)",
    "ta.cross(x, open) ? 1 : 0",
];

/// After `f(x, n)`, which is the call, and `gappy`, the closes with some `na`, the lines plot `got` and `wanted`.
fn assert_same(call: &str, lines: &str) {
    println!("{call}");
    let mut series = walk(7, 200);
    series.volume = Some((0..200).map(|bar| f64::from(1 + bar % 7)).collect());
    let start = format!("f(float x, int n) => {call}\ngappy = bar_index % 23 < 2 ? na : close");
    let report = script(&format!("{start}\n{lines}\nplot(got, 'got')\nplot(wanted, 'wanted')"), &series);
    assert!(plot(&report, "wanted").iter().any(|value| value.is_finite()));
    assert_all_close(plot(&report, "got"), plot(&report, "wanted"));
}

#[test]
fn a_changing_length_gives_what_each_fixed_one_would() {
    let lines = "n = bar_index % 11 < 5 ? 3 : bar_index % 11 < 10 ? 8 : 1\ngot = f(gappy, n)\n\
                 a = f(gappy, 3)\nb = f(gappy, 8)\nc = f(gappy, 1)\nwanted = n == 3 ? a : n == 8 ? b : c";
    SLIDING.iter().for_each(|call| assert_same(call, lines));
}

#[test]
fn only_the_last_pass_of_a_loop_stays() {
    let lines = "float got = na\nfor pass = 1 to 3\n    \
                 got := f(pass == 3 ? gappy : (bar_index + pass) % 5 == 0 ? na : pass * high, 5)\nwanted = f(gappy, 5)";
    SLIDING.iter().chain(OTHERS).for_each(|call| assert_same(call, lines));
}

#[test]
fn a_loop_can_go_through_lengths() {
    let lines = "got = 0.0\nfor n = 3 to 5\n    got += nz(f(gappy, n))\n\
                 wanted = nz(f(gappy, 3)) + nz(f(gappy, 4)) + nz(f(gappy, 5))";
    SLIDING.iter().for_each(|call| assert_same(call, lines));
}

#[test]
fn a_long_window_is_not_gone_through_on_each_pass() {
    let passes = 2 * limits::STEPS / 50_000;
    let lines =
        format!("float s = na\nfor i = 1 to bar_index > 50000 ? {passes} : 1\n    s := ta.sma(close, 50000)\nplot(s)");
    assert_eq!(plotted(&lines, &[2.0; 50_005])[50_004], 2.0);
}

#[test]
fn a_call_in_a_branch_sees_only_its_own_bars_but_the_last_close() {
    let on_odd = |call: &str| plotted(&format!("plot(bar_index % 2 == 1 ? {call} : na)"), &[9.0, 1.0, 7.0, 3.0]);
    assert_all_close(&on_odd("ta.sma(close, 2)"), &[NA, NA, NA, 2.0]);
    assert_all_close(&on_odd("ta.highest(close, 3)"), &[NA, NA, NA, 3.0]);
    assert_all_close(&on_odd("ta.atr(2)"), &[NA, NA, NA, 6.0]);
}

#[test]
fn bad_arguments_are_named() {
    for call in SLIDING.iter().chain(OTHERS).filter(|call| call.contains("n)") && !call.contains("open)")) {
        let message = failure(&format!("x = close\nn = -2\nplot({call})"));
        assert!(message.contains("is -2, but it must be"), "{message}");
    }
    for (call, words) in [
        ("ta.sma(close, 0.5)", "length is 0.5, but it must be 1 or more"),
        ("ta.highest(ta.barssince(false))", "length is na"),
        ("ta.ema(close, bar_index + 1)", "went from 1 to 2"),
        ("ta.pivotlow(1, -1)", "bars on the right is -1"),
        ("ta.percentile_nearest_rank(close, 2, 101)", "from 0 to 100"),
        ("na(ta.pivot_point_levels('Old', true)) ? 1 : 0", "“Old” is no type"),
        ("na(ta.pivot_point_levels('Woodie', true, true)) ? 1 : 0", "developing must be false"),
    ] {
        let message = failure(&format!("plot({call})"));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_length_beyond_the_bars_takes_no_room() {
    for call in SLIDING.iter().chain(&OTHERS[..6]).filter(|call| !call.contains('?')) {
        for length in ["int(1e18)", "int(1e18) + bar_index"] {
            let values = plotted(&format!("x = close\nn = {length}\nplot({call})"), &[1.0, 2.0, 3.0]);
            assert!(values.iter().all(|value| value.is_nan()), "{call}");
        }
    }
}

#[test]
fn windows_count_towards_the_limits() {
    let bars = closes_of(&vec![1.0; 70_000]);
    let refusal = |lines: &str| try_script(lines, &bars, "").map(drop).unwrap_err().to_string();
    assert!(refusal(&format!("plot(0{})", " + ta.stdev(close, 70000)".repeat(20))).contains("limit on memory"));
    assert!(refusal("plot(ta.sma(close, barstate.islast ? 60000 : 1))").contains("limit on history"));
    let endless = "s = 0.0\nfor i = 1 to barstate.islast ? 1000 : 1\n    s += ta.sma(close, i * 10)\nplot(s)";
    assert!(refusal(endless).contains("limit on steps"));
}
