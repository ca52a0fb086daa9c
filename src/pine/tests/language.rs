//! What all recent versions have in common.

use crate::pine::testing::*;
use crate::testing::{NAN, assert_all_close};

const CLOSES: [f64; 5] = [10.0, 12.0, 11.0, 15.0, 14.0];

#[track_caller]
fn gives(lines: &str, want: [f64; 5]) {
    assert_all_close(&plotted(lines, &CLOSES), &want);
}

#[test]
fn operators_bind_as_in_arithmetic() {
    for (expression, want) in [
        ("1 + 2 * 3 - 8 / 4", 5.0),
        ("20 - 5 - 3", 12.0),
        ("2 * (3 + 4) % 5", 4.0),
        ("-7 % 3", -1.0),
        ("7.5 % 2", 1.5),
        ("- -close + +1", 2.0),
        ("1 < 2 == true and not false or false ? 4 : 5", 4.0),
        ("close > 5 ? 1 : close > 3 ? 2 : 3", 3.0),
        ("close * 0.1 + 0.2 == 0.3 ? 1 : 0", 1.0),
        ("1e1 + .5 + 1. + 5E-1", 12.0),
    ] {
        assert_eq!(number(expression), want, "{expression}");
    }
}

#[test]
fn na_spreads_and_fails_comparisons() {
    assert!(number("close[1] * 0").is_nan() && number("close / 0").is_nan());
    assert_eq!(number("x = close[1]\n(x > 0 or x <= 0 or x == x or x != 1) ? 1 : nz(x, 7)"), 7.0);
    gives("plot(fixnan(close > 11 ? close : na))", [NAN, 12.0, 12.0, 15.0, 14.0]);
}

#[test]
fn history_has_each_bars_last_value() {
    gives("x = close\nseen = x[1]\nx += 100\nplot(seen)", [NAN, 110.0, 112.0, 111.0, 115.0]);
    gives("plot((close - close[1])[1])", [NAN, NAN, 2.0, -1.0, 4.0]);
    gives("twice = 2 * close\nplot(twice[bar_index % 3])", [20.0, 20.0, 20.0, 30.0, 30.0]);
    gives("var total = 0.0\ntotal += close\nplot(total[2])", [NAN, NAN, 10.0, 22.0, 33.0]);
    gives("plot(5[1])", [NAN, 5.0, 5.0, 5.0, 5.0]);
    let long: Vec<f64> = (0..500).map(f64::from).collect();
    assert_eq!(plotted("x = close + 1\nplot(x[70])", &long)[499], 430.0);
}

#[test]
fn a_copy_does_not_follow_its_original() {
    assert_eq!(number("a = close\nb = a\na := 5\nb"), 1.0);
    assert_eq!(number("a = close + 1\nb = 0.0\nb := a\nb += 1\na * 10 + b"), 23.0);
    assert_eq!(number("f(x) =>\n    y = x\n    y += 1\n    [x, y]\n[a, b] = f(close * 3)\na * 10 + b"), 34.0);
}

#[test]
fn a_block_remembers_its_last_visit() {
    let lines = "back(x) => x[1]\nfloat seen = na\nif bar_index % 2 == 0\n    own = close * 10\n    seen := ";
    gives(&format!("{lines}own[1]\nplot(seen)"), [NAN, NAN, 100.0, NAN, 110.0]);
    gives(&format!("{lines}back(close)\nplot(seen)"), [NAN, NAN, 10.0, NAN, 11.0]);
    gives(&format!("{lines}close[1]\nplot(seen)"), [NAN, NAN, 12.0, NAN, 15.0]);
    gives(
        "last = 0.0\nfor k = 1 to 3\n    own = close * k\n    last := own[1]\nplot(last)",
        [NAN, 30.0, 36.0, 33.0, 45.0],
    );
}

#[test]
fn a_global_objects_field_has_each_bars_history_in_a_block_too() {
    let lines = "type B\n    float c = close\nb = B.new()\nx = if bar_index % 2 == 0\n    b.c[1]\nplot(x)";
    gives(lines, [NAN, NAN, 12.0, NAN, 15.0]);
}

#[test]
fn each_written_call_has_its_own_state() {
    let count = "count(by) =>\n    var sum = 0\n    sum += by\n";
    gives(&format!("{count}plot(count(1) * 100 + count(2))"), [102.0, 204.0, 306.0, 408.0, 510.0]);
    gives(&format!("{count}last = for k = 1 to 2\n    count(k)\nplot(last)"), [3.0, 6.0, 9.0, 12.0, 15.0]);
    gives(
        "float x = na\nif bar_index > 1\n    var first = close\n    x := first\nplot(x)",
        [NAN, NAN, 11.0, 11.0, 11.0],
    );
}

#[test]
fn a_built_in_with_state_moves_once_a_bar_in_a_loop() {
    // The first pass has a value, and the second, which counts, has none.
    gives(
        "x = for k = 1 to 2\n    fixnan(k == 1 or bar_index == 1 ? close : na)\nplot(x)",
        [NAN, 12.0, 12.0, 12.0, 12.0],
    );
}

#[test]
fn structures_give_values() {
    gives("x = if close > 14\n    3\nelse if close > 11\n    2.5\nplot(x)", [NAN, 2.5, NAN, 3.0, 2.5]);
    gives(
        "x = switch bar_index\n    0 => 5\n    1 =>\n        y = 3\n        y * 2\n    => 0\nplot(x)",
        [5.0, 6.0, 0.0, 0.0, 0.0],
    );
    gives(
        "[a, b] = switch\n    close > 13 => [1, 2]\n    close > 11 => [3, 4]\nplot(a * 10 + b)",
        [NAN, 34.0, NAN, 12.0, 12.0],
    );
    assert_eq!(text("kind = 'b'\nx = switch kind\n    'a' => 'first'\n    'b' => 'second'\nx"), "second");
}

#[test]
fn loops_count_either_way() {
    let digits = |head: &str, body: &str| number(&format!("n = 0\nfor {head}\n{body}    n := n * 10 + k\nn"));
    assert_eq!(digits("k = 1 to 4", ""), 1234.0);
    assert_eq!(digits("k = 8 to 1 by 3", ""), 852.0);
    assert_eq!(digits("k = 3 to 1 by -1", ""), 321.0);
    assert_eq!(digits("k = 1 to close[1]", ""), 0.0);
    assert_eq!(digits("k = 1 to 9", "    if k == 2\n        continue\n    if k == 5\n        break\n"), 134.0);
    assert_eq!(number("n = 0\nfor a = 1 to 3\n    for b = a to 2 * close\n        n += 1\nn"), 5.0);
    assert_eq!(number("n = 1\nwhile n < 100\n    n *= 3\nn"), 243.0);
}

#[test]
fn functions_have_defaults_names_and_overloads() {
    assert_eq!(number("f(a, b = 2, c = 3) => a * 100 + b * 10 + c\nf(1, c = 7)"), 127.0);
    assert_eq!(
        number(
            "f(int x) => 1\nf(float x) => 2\nf(string x) => 3\nf(x, y) => 4\nf(1) * 1000 + f(1.5) * 100 + f('') * 10 + f(1, 2)"
        ),
        1234.0
    );
    assert_eq!(number("nz(x) => nz(x, 9) + 1\nnz(close[1])"), 10.0);
    assert_eq!(number("f(x) => a = x + 1, b = a * 2, a + b\nf(1)"), 6.0);
}

#[test]
fn objects_are_shared_and_copies_are_not() {
    let lines = "type Node\n    float value = 2\n    bool seen\n    Node next\nmethod grow(Node this, float by) =>\n    this.value += by\n    this\n\
                 a = Node.new(next = Node.new(5))\nsame = a\ntwin = a.copy()\nsame.grow(1).grow(4)\ntwin.next.value := 6\n";
    assert_eq!(number(&format!("{lines}a.value * 100 + twin.value * 10 + a.next.value")), 726.0);
    assert_eq!(number(&format!("{lines}a.seen == false and na(a.next.next) and same == a ? 1 : 0")), 1.0);
}

#[test]
fn what_is_alive_outlasts_the_collector() {
    let lines = "type Link\n    string text\n    Link next\nvar Link list = na\nvar words = ''\nwords += 'x'\nlist := Link.new(words, list)\n\
                 own = Link.new(words + '!')\nfor k = 1 to 9000\n    Link.new(words + 'y')\n\
                 plot(bar_index > 1 ? (list.next.next.text + 'xx' == words and (own[2]).text == list.next.next.text + '!' ? 1 : 0) : na)";
    gives(lines, [NAN, NAN, 1.0, 1.0, 1.0]);
}

#[test]
fn an_enum_is_compared_by_member() {
    gives(
        "enum Way\n    up = 'Rising'\n    down\nway = close > close[1] ? Way.up : Way.down\nplot(way == Way.up ? 1 : 0)",
        [0.0, 1.0, 0.0, 1.0, 0.0],
    );
}

#[test]
fn text_is_read_as_it_is_pasted() {
    let lines = [
        "\u{feff}//@version=6",
        "indicator('a')",
        "f(x,",
        "  y) =>",
        "\tz = x +",
        "\t   y // so far",
        "",
        "// at the margin",
        "\u{a0}\u{a0}\u{a0}\u{a0}z * 2",
        "plot(f(",
        "    close,",
        "1",
        "))",
    ];
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(plotted(&lines.join(end), &[3.0]), [8.0]);
    }
    assert_eq!(text(r#"'it\'s ' + "a // b""#), "it's a // b");
    assert_eq!(text("x = 'one\n  two'\nx"), "one two");
}

#[test]
fn long_chains_are_no_nesting() {
    assert_eq!(number(&format!("close{}", " + close".repeat(4999))), 5000.0);
    assert_eq!(number(&format!("{}7", "close > 2 ? close * 2 : ".repeat(1000))), 7.0);
    assert_eq!(
        number(&format!("x = if close > 2\n    1\n{}else\n    7\nx", "else if close > 3\n    2\n".repeat(1000))),
        7.0
    );
}

#[test]
fn a_variable_with_the_name_of_a_namespace_hides_it_only_for_a_method_that_fits() {
    assert_eq!(number("str = 'abc'\nmethod length(string own) => 7\nstr.length() * 10 + str.length(str)"), 73.0);
    assert_eq!(number("str = 'abc'\nmethod length(array<int> own, x) => 7\nstr.length(str)"), 3.0);
}

#[test]
fn an_input_in_a_function_has_the_default_of_each_call() {
    assert_eq!(number("ask(usual, title) => input(usual, title)\nask(1, 'a') * 10 + ask(2, 'b')"), 12.0);
}
