//! Where the versions differ.

use crate::pine::testing::*;
use crate::testing::{NAN, assert_all_close, closes_of};

fn in_versions<const N: usize>(versions: [u8; N], lines: &str) -> [f64; N] {
    versions.map(|version| number(&format!("//@version={version}\n{lines}")))
}

#[test]
fn whole_constants_divide_without_a_fraction_before_version_6() {
    assert_eq!(in_versions([4, 5, 6], "x = 9\nx / 2"), [4.0, 4.0, 4.5]);
    assert_eq!(in_versions([4, 5, 6], "x = input(9)\nx / 2"), [4.5; 3]);
}

#[test]
fn and_and_or_stop_early_from_version_6() {
    let lines = "type Box\n    int calls = 0\nb = Box.new()\nnote() =>\n    b.calls += 1\n    true\nx = close > 5 and note()\ny = close < 5 or note()\nz = close < 5 and note()\nb.calls * 10 + (not x and y and z ? 1 : 0)";
    assert_eq!(in_versions([5, 6], lines), [31.0, 11.0]);
}

#[test]
fn a_loop_reads_its_end_anew_from_version_6() {
    for end in ["end", "end + 0"] {
        assert_eq!(
            in_versions([5, 6], &format!("end = 2\nn = 0\nfor k = 1 to {end}\n    end := 4\n    n += 1\nn")),
            [2.0, 4.0]
        );
        assert_eq!(
            in_versions([6], &format!("end = 3\nn = 0\nfor k = 1 to {end}\n    end := 0\n    n += 1\nn")),
            [1.0]
        );
    }
}

#[test]
fn a_bool_is_never_na_from_version_6() {
    assert_eq!(in_versions([5, 6], "up = close > 0\nup[1] == false ? 1 : 0"), [0.0, 1.0]);
    assert_eq!(in_versions([5, 6], "b = if close > 5\n    true\nna(b) ? 1 : 0"), [1.0, 0.0]);
    assert_eq!(in_versions([4, 5], "x = 0\n(close ? 1 : 0) + (x ? 2 : 0) + (close[1] ? 4 : 0)"), [1.0; 2]);
}

#[test]
fn both_sides_of_a_choice_run_before_version_4() {
    let run = |version| {
        plotted(
            &format!("//@version={version}\nback(x) => x[1]\nplot(bar_index_ % 2 == 0 ? back(close) : na)")
                .replace("bar_index_", "close"),
            &[2.0, 3.0, 4.0],
        )
    };
    assert_all_close(&run(3), &[NAN, NAN, 3.0]);
    assert_all_close(&run(4), &[NAN, NAN, 2.0]);
}

#[test]
fn version_2_reads_a_variable_before_it_is_declared() {
    let run = |lines: &str| plotted(&format!("//@version=2\n{lines}"), &[1.0, 2.0, 3.0]);
    assert_eq!(run("sum = nz(sum[1]) + close\nplot(sum)"), [1.0, 3.0, 6.0]);
    assert_eq!(run("a = nz(b[1])\nb = a + 10\nplot(a)"), [0.0, 10.0, 20.0]);
    assert_eq!(run("f(x) =>\n    s = nz(s[1]) + x\n    s\nplot(f(close) + f(100))"), [101.0, 203.0, 306.0]);
    assert_eq!(run("plot((close > 1) + (close > 2))"), [0.0, 1.0, 2.0]);
}

#[test]
fn a_script_without_a_version_gets_the_first_that_it_fits() {
    let notes = |lines: &str| script(lines, &closes_of(&[1.0])).notes.concat();
    assert_eq!(notes("study('a')\nplot(n)"), "");
    assert!(notes("study('a')\nplot(bar_index)").contains("version 4"));
    assert!(notes("indicator('a')\nplot(close)").contains("version 5"));
}

#[test]
fn a_parameter_that_is_given_again_keeps_its_first_value_before_version_6() {
    assert_eq!(in_versions([2, 4, 5], "input(3, defval = 4)"), [3.0; 3]);
    assert_eq!(in_versions([5], "less(a, b) => a - b\nless(9, b = 2, b = 5)"), [7.0]);
    assert!(failure("plot(close, title = 'a', title = 'b')").contains("has a value already"));
}

#[test]
fn the_old_rsi_takes_an_int_as_its_length_unless_the_bars_decide_it() {
    let run = |lines: &str| {
        plotted(&format!("//@version=4\nslow = input(true)\n{lines}\nplot(rsi(close, span))"), &[4.0, 6.0, 5.0, 8.0])
    };
    // The rises average 1 and then 2, and the falls 0.5 and then 0.25.
    for lines in [
        "span = if slow\n    2\nelse\n    1",
        "span = 1\nif slow\n    span := span + 1",
        "var span = 1\nspan := slow ? round(1.8) : 1",
        "pick(x) =>\n    y = 0\n    if x\n        y := max(1, 2)\n    y\nspan = slow ? pick(slow) : 1",
    ] {
        assert_all_close(&run(lines), &[NAN, NAN, 200.0 / 3.0, 800.0 / 9.0]);
    }
    for lines in ["span = if close > 0\n    2", "span = 1\nif close > 0\n    span := 2", "span = close > 0 ? 2 : 1"] {
        assert_all_close(&run(lines), &[200.0 / 3.0, 75.0, 500.0 / 7.0, 80.0]);
    }
}

#[test]
fn a_call_without_a_value_can_be_given_a_name_before_version_5() {
    let lines = "a = array.new_int()\ndone = if close > 0\n    array.push(a, 7)\n";
    assert_eq!(in_versions([2, 4], &format!("{lines}array.get(a, 0)")), [7.0; 2]);
    assert!(failure(&format!("//@version=4\n{lines}plot(done)")).contains("no value"));
    assert!(failure(&format!("//@version=5\n{lines}")).contains("gives no one type"));
}

#[test]
fn an_average_keeps_its_first_length_where_an_old_version_lets_it_change() {
    let run = |lines: &str| plotted(lines, &[4.0, 6.0, 8.0]);
    let looped = "//@version=4\ntotal = 0.0\nfor k = 1 to 2\n    total := total + rma(close, k)\nplot(total)";
    assert_eq!(run(looped), [8.0, 12.0, 16.0]);
    let counted = "var span = 0\nspan += 1\nplot(ta.ema(close, span))";
    assert_eq!(run(&format!("//@version=5\n{counted}")), [4.0, 6.0, 8.0]);
    assert!(failure(counted).contains("went from 1 to 2"));
    assert!(failure("//@version=5\nplot(ta.ema(close, bar_index + 1))").contains("went from 1 to 2"));
}

#[test]
fn a_sum_of_no_bars_is_zero_before_version_4() {
    assert_eq!(in_versions([1, 3], "sum(close, 1 / 2)"), [0.0; 2]);
    assert!(failure("//@version=4\nplot(sum(close, 0))").contains("The length is 0"));
}

#[test]
fn a_slip_that_only_changes_a_colour_is_a_warning() {
    for lines in
        ["plot(close, color = #ff0000, color = #00ff00)", "plot(close, color = color.new(#ff0000, 0, linewidth = 2))"]
    {
        assert!(script(lines, &crate::testing::closes_of(&[1.0])).warnings[0].starts_with("Line 3:"), "{lines}");
    }
    assert!(failure("plot(close, offset = 1, offset = 2)").contains("has a value already"));
}

#[test]
fn a_later_name_with_a_namespace_keeps_its_versions_meaning() {
    let week = |version| {
        plotted(
            &format!("//@version={version}\nplot(request.security(syminfo.tickerid, 'W', ta.cum(close)))"),
            &[1.0, 2.0],
        )
    };
    assert!(week(2)[0] == 2.0 && week(3)[0].is_nan());
}
