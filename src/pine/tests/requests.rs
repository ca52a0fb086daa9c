//! Other timeframes and symbols. The chart has 15 weekdays from Monday 2021-01-04, with the closes 1 to 15.

use crate::Run;
use crate::error::Result;
use crate::pine::testing::{source, try_script};
use crate::report::Report;
use crate::series::Series;
use crate::testing::{NAN, assert_all_close, closes_of, named, ohlc_of, plot, spaced, weekdays, with};

fn days(count: u32) -> Series {
    weekdays(closes_of(&Vec::from_iter((1..=count).map(f64::from))))
}

/// `ask(` is a request on the chart's own symbol.
fn run(lines: &str, series: &Series, settings: &str) -> Result<Report> {
    try_script(&lines.replace("ask(", "request.security(syminfo.tickerid, "), series, settings)
}

fn first(report: &Report) -> Vec<f64> {
    report.plots().next().unwrap().2.to_vec()
}

/// The first plot on the three Fridays.
#[track_caller]
fn fridays(lines: &str, want: [f64; 3]) {
    let all = first(&run(lines, &days(15), "").unwrap_or_else(|error| panic!("{error}")));
    assert_all_close(&[all[4], all[9], all[14]], &want);
}

#[test]
fn a_longer_bar_shows_once_it_has_closed() {
    let week = |terms: &str| first(&run(&format!("plot(ask('W', close{terms}))"), &days(12), "").unwrap());
    assert_all_close(&week("")[3..], &[NAN, 5.0, 5.0, 5.0, 5.0, 5.0, 10.0, 10.0, 10.0]);
    assert_all_close(&week(", barmerge.gaps_on")[4..7], &[5.0, NAN, NAN]);
    assert_all_close(
        &week(", lookahead = barmerge.lookahead_on")[4..],
        &[5.0, 10.0, 10.0, 10.0, 10.0, 10.0, 12.0, 12.0],
    );
}

#[test]
fn only_a_real_leak_gets_the_warning() {
    let leaks = |expression: &str| {
        let report =
            run(&format!("x = ask('W', {expression}, lookahead = barmerge.lookahead_on)\nplot(close)"), &days(40), "")
                .unwrap();
        report.warnings.iter().any(|warning| warning.contains("look-ahead"))
    };
    assert!(
        ["close", "ta.sma(close, 2)", "array.from(high)", "close[barstate.isrealtime ? 1 : 0]"].into_iter().all(leaks)
    );
    assert!(!["close[1]", "ta.sma(close, 2)[1]", "open", "time", "str.tostring(high[1])"].into_iter().any(leaks));
}

#[test]
fn all_that_an_expression_depends_on_runs_on_the_longer_bars() {
    fridays("mean = ta.sma(close, 2)\nplot(ask('W', mean))", [NAN, 7.5, 12.5]);
    fridays("var sum = 0.0\nif close > 6\n    sum += close\nplot(ask('W', sum))", [0.0, 10.0, 25.0]);
    fridays(
        "var all = array.new<float>()\nadd(to) => to.push(close)\nadd(all)\nplot(ask('W', all.sum()))",
        [5.0, 15.0, 30.0],
    );
    fridays(
        "type T\n    array<float> all\nvar t = T.new(array.new<float>())\nt.all.push(1)\nplot(ask('W', t.all.size()))",
        [1.0, 2.0, 3.0],
    );
    fridays(
        "f(x) =>\n    s = 0.0\n    for k = 0 to 9\n        if k > 1\n            break\n        s += nz(x[k])\n    s\nplot(ask('W', f(close)))",
        [5.0, 15.0, 25.0],
    );
    fridays("plot(ask('W', ta.cum(1), calc_bars_count = 2))", [NAN, 1.0, 2.0]);
    fridays("weekly(x) => ask('W', x)\nplot(weekly(high - low))", [4.0; 3]);
    fridays("plot(ask('W', timeframe.in_seconds() / timeframe.in_seconds(timeframe.main_period)))", [7.0; 3]);
}

#[test]
fn nothing_else_runs_there_and_the_expression_does_not_run_here() {
    fridays("if timeframe.isweekly\n    runtime.error('no')\nplot(ask('W', close))", [5.0, 10.0, 15.0]);
    fridays("three = array.from(7, 8, 9)\nplot(ask('W', three.get(bar_index)))", [7.0, 8.0, 9.0]);
    fridays(
        "strategy('a')\nstrategy.entry('A', true)\nplot(strategy.position_size + ask('W', close))",
        [6.0, 11.0, 16.0],
    );
}

#[test]
fn a_request_in_a_block_sees_every_bar() {
    fridays("plot(timeframe.isdaily and bar_index > 5 ? ask('W', ta.cum(close)) : -1)", [-1.0, 15.0, 30.0]);
    fridays("sum = 0.0\nfor frame in array.from('D', 'W')\n    sum += ask(frame, open)\nplot(sum)", [6.0, 16.0, 26.0]);
    let error = run("for k = 0 to 1\n    ask('W', close[k])", &days(5), "").unwrap_err();
    assert!(error.to_string().contains("cannot depend on the loop"), "{error}");
}

#[test]
fn tuples_texts_and_objects_come_back() {
    fridays("[a, b] = ask('W', [open, str.tostring(close)])\nplot(a + str.tonumber(b) * 100)", [501.0, 1006.0, 1511.0]);
    fridays(
        "type T\n    float x\n    T own\nvar t = T.new(0)\nt.own := t\nt.x += 1\ngot = ask('W', t)\nplot(na(got) ? na : got.own.x)",
        [1.0, 2.0, 3.0],
    );
    fridays("plot(ask('W', ask('D', open)))", [5.0, 10.0, 15.0]);
}

#[test]
fn heikin_ashi_bars_are_averages() {
    let bars = ohlc_of(&[[10.0, 14.0, 8.0, 12.0], [20.0, 24.0, 18.0, 22.0]]);
    let lines = "[o, l, c] = request.security(ticker.heikinashi(syminfo.tickerid), '', [open, low, close])\nplot(o * 10000 + l * 100 + c)";
    assert_all_close(&first(&run(lines, &bars, "").unwrap()), &[110_811.0, 111_121.0]);
}

#[test]
fn shorter_bars_come_from_the_file() {
    let hours = spaced(closes_of(&Vec::from_iter((1..=8).map(f64::from))), "2021-01-04", "1h");
    let lines = "plot(request.security_lower_tf(syminfo.tickerid, '120', close).sum())";
    assert_all_close(&first(&run(lines, &hours, "timeframe=4h").unwrap()), &[6.0, 14.0]);
    assert!(run("plot(ask('15', close))", &hours, "").unwrap_err().to_string().contains("needs the symbol"));
}

#[test]
fn an_indicator_can_run_whole_on_longer_bars() {
    let report = run(
        "//@version=6\nindicator('a', timeframe = '')\nplot(ta.cum(close))\nplotshape(true)",
        &days(12),
        "script_timeframe=W",
    )
    .unwrap();
    assert_all_close(&first(&report)[8..11], &[NAN, 15.0, NAN]);
    assert_eq!(report.events.iter().map(|event| event.bar).collect::<Vec<_>>(), [4, 9]);
}

#[test]
fn other_symbols_are_found_by_name_or_chosen() {
    let bonds = named("TLT", weekdays(closes_of(&[50.0, 51.0, 52.0])));
    let run = |lines: &str, role: &str| {
        let run = Run::of(crate::pine::compile("script", "test.pine", &source(lines), &[]).unwrap());
        with(run, &[("", &days(4)), (role, &bonds)], "").run().map(|outcome| outcome.main().unwrap().report.clone())
    };
    assert_all_close(
        plot(&run("plot(request.security('NASDAQ:TLT', 'D', close[1]), 'it')", "").unwrap(), "it"),
        &[NAN, 50.0, 51.0, 51.0],
    );
    assert_all_close(&first(&run("plot(request.economic('US', 'GDP'))", "USGDP").unwrap()), &[50.0, 51.0, 52.0, 52.0]);
    let error = run("plot(request.security('A', 'D', close) + request.security('B', 'D', close))", "").unwrap_err();
    assert!(error.to_string().contains("needs the symbols A and B"), "{error}");
    let lenient = run("plot(request.security('A', 'D', close, ignore_invalid_symbol = true))", "").unwrap();
    assert!(first(&lenient)[3].is_nan() && lenient.warnings[0].contains("No file is open for A"));
}

#[test]
fn a_loop_settles_its_direction_anew_on_each_bar_in_a_request_too() {
    let summed = "summed() =>\n    sum = 0\n    for i = 0 to bar_index % 2 * 4 - 2\n        sum += i\n    sum";
    for value in ["summed()", "ask('D', summed())"] {
        assert_eq!(first(&run(&format!("{summed}\nplot({value})"), &days(4), "").unwrap()), [-3.0, 3.0, -3.0, 3.0]);
    }
}
