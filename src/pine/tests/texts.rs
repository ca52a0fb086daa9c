use crate::pine::testing::{failure, number, script, text, try_script};
use crate::testing::{closes_of, seeded};
use proptest::prelude::*;

#[track_caller]
fn assert_texts(cases: &[(&str, &str)]) {
    for (lines, want) in cases {
        assert_eq!(text(lines), *want, "{lines}");
    }
}

#[test]
fn numbers_follow_their_pattern() {
    assert_texts(&[
        ("str.tostring(1 / 3.0)", "0.3333333333"),
        ("str.tostring(1e15)", "1000000000000000"),
        ("str.tostring(close[1])", "NaN"),
        ("str.tostring(2.675, '#.##')", "2.68"),
        ("str.tostring(9.995, '#.##')", "10"),
        ("str.tostring(0.5, '#.00')", ".50"),
        ("str.tostring(0.1, '#.####################')", "0.1"),
        ("str.tostring(7, '000')", "007"),
        ("str.tostring(-1234567.891, '$#,##0.0')", "-$1,234,567.9"),
        ("str.tostring(-2, '+#;(#)')", "(2)"),
        ("str.tostring(0.1234, '#.#%')", "12.3%"),
        ("str.tostring(0.00012345, '0.00E0')", "1.23E-4"),
        ("str.tostring(12.3, format.percent)", "12.30%"),
        ("str.tostring(-1234567, format.volume)", "-1.235M"),
        ("//@version=4\ntostring(x = 2.5, y = '#')", "3"),
    ]);
}

#[test]
fn other_values_have_texts() {
    assert_texts(&[
        ("str.tostring(close > 0)", "true"),
        ("enum Side\n    up = 'Long'\nstr.tostring(Side.up)", "Long"),
        ("str.tostring(str.split('a,,b', ','))", "[a, , b]"),
        ("str.tostring(str.split('ab', ''))", "[a, b]"),
        ("str.tostring(array.from(1.26, 2, 3).slice(0, 2), '0.0')", "[1.3, 2.0]"),
        ("str.replace(str.tostring(matrix.new<int>(2, 2, 7)), '\\n', '/')", "[7, 7]/[7, 7]"),
    ]);
    assert!(failure("log.info(str.tostring(#FF0000))").contains("no text for a color"));
}

#[test]
fn formats_place_quote_and_choose() {
    assert_texts(&[
        ("str.format('{1}{0}{2}', 'a', 1234.5678)", "1,234.568a{2}"),
        ("str.format(\"it''s '{0}' {0}\", true)", "it's {0} true"),
        ("str.format('{0,number,#.##} {1, number, integer}', 2.675, 2.5)", "2.67 2"),
        ("str.format('{0,number,currency} {0,number,percent}', -0.5)", "-$0.50 -50%"),
        ("str.format('{0,date,yyyy-MM-dd} {0,time,short}', 90000000)", "1970-01-02 1:00 AM"),
        ("str.format('{0,choice,0#none|1#one|1<{0} bars}', 3)", "3 bars"),
        ("str.format_time(0)", "1970-01-01T00:00:00+0000"),
        (
            "str.format_time(0, \"EEEE d MMM yy 'at' hh:mm a z\", 'America/New_York')",
            "Wednesday 31 Dec 69 at 07:00 PM EST",
        ),
        ("str.format_time(1, 'HH:mm:ss.SSSXXX', 'GMT+0530')", "05:30:00.001+05:30"),
    ]);
    let report = script("log.info('{0} and {1,number,0.0}', 'a', close)", &closes_of(&[2.0]));
    assert!(format!("{:?}", report.logs).contains("a and 2.0"));
    assert!(failure("log.info('{0', 1)").contains("without its }"));
    assert!(failure("log.info('{a}', 1)").contains("“{a}”"));
}

#[test]
fn texts_are_cut_searched_and_changed() {
    assert_texts(&[
        ("str.substring('a😀b', 1, 3) + str.substring('keel', 2)", "😀el"),
        ("str.replace('a-b-c', '-', '+', 1) + str.replace('a', 'a', 'b', 1)", "a-b+ca"),
        ("str.replace_all('a.b.c', '.', '')", "abc"),
        ("str.repeat('ab', 3, '-') + str.repeat('x', 0, '-')", "ab-ab-ab"),
        ("str.upper(str.trim('\\t aft '))", "AFT"),
        ("str.match('lot 42b', '\\\\d+') + str.match('a', 'b')", "42"),
    ]);
    assert_eq!(number("str.pos('é😀b', 'b') + str.length('😀')"), 5.0);
    assert_eq!(number("str.tonumber('-1.5e2')"), -150.0);
    assert!(number("str.tonumber('inf')").is_nan() && number("str.pos('a', 'b')").is_nan());
    assert!(failure("log.info(str.substring('abc', 4))").contains("length 3"));
    assert!(failure("log.info(str.match('a', '(?=a)'))").contains("look-around"));
}

#[test]
fn texts_keep_to_the_limits() {
    for (made, limit) in [
        ("str.repeat('ab', 1e18)", "characters"),
        ("str.replace_all(long, '', long)", "characters"),
        ("str.format('{0}{0}{0}', long)", "characters"),
        ("str.match(long, '(a?){200}b')", "steps"),
    ] {
        let message = failure(&format!("long = str.repeat('a', 100000)\nlog.info({made})"));
        assert!(message.contains(&format!("limit on {limit}")), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_pattern_or_number_panics(
        pattern in "([-#0,.;%E'{}|<:+ éTDWMyz12]|number|date|choice|UTC|Jan|2020|0930){0,12}",
        value in prop_oneof![Just(1e300), Just(-1e300), Just(1e-300), -1e15..1e15, -9.0..9.0],
    ) {
        for call in [
            "str.tostring(V, P)", "str.format('{0,' + P + '}', V)", "str.format_time(V, P)", "str.substring(P, V)",
            "timestamp(P)", "timestamp(V, V, V, V, V)", "weekofyear(V, P)", "time(P, '', V)", "time_close('W', P)",
            "timeframe.from_seconds(V)",
        ] {
            let lines = format!("P = \"{pattern}\"\nV = int({value:e})\nlog.info(str.tostring({call}))");
            let outcome = try_script(&lines, &closes_of(&[1.0]), "");
            prop_assert!(outcome.err().is_none_or(|error| error.to_string().contains("On the bar")), "{}", lines);
        }
    }
}
