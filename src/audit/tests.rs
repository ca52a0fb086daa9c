use super::findings::Comparison;
use super::repainting::Repaint;
use crate::pine::testing::source;
use crate::series::calendar::{self, DAY, HOUR};
use crate::series::{Series, Zone};
use crate::study::*;
use crate::testing::{closes_of, prepare, spaced, walk, with};
use crate::{Run, Script, TradeList};

fn script(lines: &str, series: &Series, settings: &str) -> Run {
    with(Run::script(Script::compile("test.pine", &source(lines)).unwrap()), &[("", series)], settings)
}

fn repaint(run: Run) -> Option<Repaint> {
    run.check(None).unwrap().findings.first_repaint
}

#[test]
fn the_first_bar_that_changes_is_named_with_both_values() {
    let first = repaint(script("plot(bar_index < 7 ? na : last_bar_index, 'End')", &walk(1, 200), "")).unwrap();
    assert_eq!((first.kind, first.name.as_str(), first.bar), ("plot", "End", 7));
    // The cut run has one more bar, which has only just opened.
    let cut = (calendar::at(&first.cut_after) - calendar::at(&first.time)) / DAY + 7;
    assert_eq!([first.when_cut, first.when_whole], [Value::Number(cut as f64 + 1.0), Value::Number(199.0)]);
}

#[test]
fn events_and_fills_that_come_and_go_repaint() {
    let event =
        repaint(script("plotshape(bar_index == 9 and last_bar_index > 150, 'Late')", &walk(1, 200), "")).unwrap();
    assert_eq!(
        (event.kind, event.bar, event.when_cut, event.when_whole),
        ("event", 9, Value::Flag(false), Value::Flag(true))
    );
    let lines = "//@version=6\nstrategy('S')\nif bar_index == 1 and last_bar_index < 5\n    strategy.entry('L', strategy.long, 2)";
    let fill = repaint(script(lines, &closes_of(&[5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0]), "")).unwrap();
    assert_eq!((fill.kind, fill.bar, fill.when_cut.text()), ("fill", 2, "a purchase of 2 at 7"));
}

#[test]
fn the_last_bar_offsets_and_the_files_own_terms_are_no_repainting() {
    let lines = "plot(barstate.islast ? close : na)\nplotshape(barstate.islast)\nplot(ta.pivothigh(3, 3), offset = -3)\nplot(syminfo.mintick)";
    // The tick would be 1 but for the last price.
    let closes: Vec<f64> = (0..90).map(|bar| f64::from(50 + bar * 7 % 11)).chain([50.25]).collect();
    assert!(repaint(script(lines, &closes_of(&closes), "")).is_none());
    assert!(repaint(script(lines, &spaced(walk(2, 900), "2021-01-04", "1h"), "timeframe=4h")).is_none());
}

/// A study that plots the last close of each period on all of its bars, from the chart or from its input.
fn peeking(period: &str) -> Run {
    let period = Interval::parse(period).unwrap();
    let spec = StudySpec {
        id: "peek".to_owned(),
        title: "Peek".to_owned(),
        family: Family::Scripts,
        summary: String::new(),
        help: String::new(),
        settings: Vec::new().into(),
        inputs: vec![price::SOURCE_INPUT.spec().into()],
        assets: None,
        takes_symbols: false,
        role: Role::Indicator,
    };
    Run::of(Study::new(spec, move |job| {
        let cx = Context::of(job)?;
        let source = cx.input("source").unwrap_or(cx.bars);
        let last = |bar: Bar| source.time.partition_point(|&time| time < period.period(bar.time, &Zone::UTC).end) - 1;
        let mut report = Report::default();
        report.plot(Pane::PRICE, "peek", "Peek", cx.bars.iter().map(|bar| source.close[last(bar)]).collect::<Column>());
        Ok(report)
    }))
}

#[test]
fn a_look_at_the_end_of_any_longer_bar_is_found_on_the_first_bar() {
    let (hours, days) = (spaced(walk(1, 3000), "2021-01-04", "1h"), walk(2, 125));
    for period in ["2h", "4h", "1d", "1w", "1mo"] {
        assert_eq!(repaint(with(peeking(period), &[("", &hours)], "")).map(|first| first.bar), Some(0), "{period}");
    }
    assert!(repaint(with(peeking("1h"), &[("", &hours)], "")).is_none());
    assert!(repaint(with(peeking("1d"), &[("", &hours), ("source", &days)], "")).is_some());
}

#[test]
fn a_request_repaints_only_if_it_looks_ahead() {
    let (hours, other) = (spaced(walk(1, 500), "2021-01-04", "1h"), crate::testing::named("SPY", walk(2, 30)));
    for symbol in ["syminfo.tickerid", "'SPY'"] {
        for (value, mode, repaints) in [("close", "on", true), ("close[1]", "on", false), ("close", "off", false)] {
            let lines =
                format!("plot(request.security({symbol}, 'D', {value}, lookahead = barmerge.lookahead_{mode}))");
            let run = with(script(&lines, &hours, ""), &[("SPY", &other)], "");
            assert_eq!(repaint(run).is_some(), repaints, "{lines}");
        }
    }
}

#[test]
fn a_study_that_reads_a_repainting_plot_repaints() {
    let json = r#"{"evenkeel": 1, "data": [{"id": "a", "name": "S", "sample": "sp500"}], "chart": {"data": "a"},
        "scripts": [{"id": "s", "source": "//@version=6\nindicator('I')\nplot(last_bar_index, 'end')"}],
        "studies": [{"key": "i", "id": "script:s"},
            {"key": "m", "id": "moving-average", "inputs": {"source": [{"study": "i", "plot": "end"}]}}]}"#;
    let workspace = crate::workspace::Workspace::from_json(json.as_bytes()).unwrap();
    let mut session = crate::session::Session::default();
    session.data.insert("a".to_owned(), crate::workspace::samples::open("sp500").unwrap());
    assert!(super::Findings::of(&mut session, &workspace, "m", None).unwrap().first_repaint.is_some());
}

#[test]
fn too_few_bars_and_a_list_for_an_indicator_are_errors() {
    let message = |run: Run, list| run.check(list).err().unwrap().to_string();
    assert!(message(script("plot(close)", &walk(1, 2), ""), None).contains("three bars"));
    let list = list_of(&hours(), &Zone::UTC, &|_, price| price, 1.0);
    assert!(message(prepare("rsi", &[("", &hours())], ""), Some(&list)).contains("no strategy"));
}

/// From February to December, so that the clocks change twice. Prices are in cents.
fn hours() -> Series {
    let series = spaced(walk(3, 7200), "2021-02-01", "1h");
    let cents = |column: &Option<Column>| column.as_ref().map(|own| own.map(|price| (price * 100.0).round() / 100.0));
    let [open, high, low, close] = [&series.open, &series.high, &series.low, &series.close].map(cents);
    Series { open, high, low, close, adj_close: None, ..series }
}

/// Buys at the open of each day's bar 6, and sells at that of its bar 10.
const DAILY: &str = "//@version=6\nstrategy('S')\nif bar_index % 24 == 5\n    strategy.entry('L', strategy.long)\nif bar_index % 24 == 9\n    strategy.close('L')";

/// What TradingView would export for that. `price` is given the fill's bar and its open.
fn list_of(series: &Series, zone: &Zone, price: &dyn Fn(usize, f64) -> f64, size: f64) -> TradeList {
    let row = |day: usize, kind: &str, bar: usize| {
        let time = calendar::label(zone.wall(series.time[bar]), true);
        format!("{},{kind} long,{time},L,{:.2},{size}\n", day + 1, price(bar, series.open.as_ref().unwrap()[bar]))
    };
    let rows: String = (0..300).map(|day| row(day, "Exit", day * 24 + 10) + &row(day, "Entry", day * 24 + 6)).collect();
    let text = format!("Trade #,Type,Date and time,Signal,Price USD,Size (qty)\n{rows}");
    TradeList::read("list.csv", std::io::Cursor::new(text), None).unwrap()
}

fn compared(run: Run, list: &TradeList) -> Comparison {
    run.check(Some(list)).unwrap().findings.comparison.unwrap()
}

#[test]
fn the_lists_clock_is_found_with_its_daylight_saving() {
    // In New York, the entry of November the 7th is in the second of two hours called one o'clock.
    let zones = ["America/New_York", "Europe/Berlin", "Australia/Sydney"].map(|name| (Zone::named(name), name));
    for (zone, name) in zones.into_iter().chain([(Zone::fixed(11 * HOUR / 2), "UTC+05:30"), (Some(Zone::UTC), "UTC")]) {
        let found = compared(script(DAILY, &hours(), ""), &list_of(&hours(), &zone.unwrap(), &|_, price| price, 1.0));
        assert_eq!((found.exported, found.matched, found.clock.as_deref()), (300, 300, Some(name)));
        assert!(found.first_difference.is_none());
    }
}

#[test]
fn each_cause_is_told_with_what_to_set() {
    let series = hours();
    let plain = list_of(&series, &Zone::UTC, &|_, price| price, 1.0);
    let slipped = list_of(&series, &Zone::UTC, &|bar, price| price + if bar % 24 == 6 { 0.02 } else { -0.02 }, 1.0);
    let foreign = list_of(&series, &Zone::UTC, &|_, price| price * 3.0, 1.0);
    let adjusted = Series { adj_close: series.close.as_ref().map(|close| close.map(|price| price * 0.9)), ..hours() };
    let (by_hour, slow) = (DAILY.replace("bar_index % 24", "hour"), DAILY.replace("== 5", "== 5 and bar_index > 60"));
    let (late, text) =
        (DAILY.replace("== 9", "== 9 + (bar_index > 4000 ? 1 : 0)"), |text: &str| Value::Text(text.to_owned()));
    for (lines, series, settings, list, matched, kind, set) in [
        (DAILY, &adjusted, "", &plain, 0, "adjusted", Some(("adjust", Value::Flag(false)))),
        (DAILY, &series, "slippage_ticks=2 tick=0.05", &slipped, 0, "tick", Some(("tick", Value::Number(0.01)))),
        (DAILY, &series, "", &slipped, 0, "slippage", Some(("slippage_ticks", Value::Number(2.0)))),
        (DAILY, &series, "size=1.5", &plain, 300, "lot", Some(("lot", Value::Number(1.0)))),
        (DAILY, &series, "size=2", &plain, 300, "size", None),
        (DAILY, &series, "fill=close", &plain, 0, "fill", Some(("fill", text("next_open")))),
        (&by_hour, &series, "timezone=Asia/Tokyo", &plain, 0, "zone", Some(("timezone", text("UTC")))),
        (DAILY, &series, "timeframe=1d", &plain, 0, "timeframe", None),
        (&slow, &series, "", &plain, 297, "warm-up", None),
        (DAILY, &series, "to=2021-02-10", &plain, 10, "period", None),
        (DAILY, &series, "", &foreign, 0, "data", None),
        (&DAILY.replace("== 5", "== 5 and bar_index != 2405"), &series, "", &plain, 299, "close-call", None),
        (&late, &series, "", &plain, 167, "unknown", None),
    ] {
        let found = compared(script(lines, series, settings), list);
        let cause = found.first_difference.unwrap().cause;
        assert_eq!((found.matched, cause.kind), (matched, kind), "{}", cause.text);
        assert!(set.is_none() || cause.set == set, "{}", cause.text);
    }
}

#[test]
fn a_list_that_starts_later_asks_for_that_start() {
    // It stops after three trades, and so must start when the list does.
    let (series, lines) = (hours(), DAILY.replace("== 5", "== 5 and strategy.closedtrades < 3"));
    let open =
        |bar: usize| format!("{},{}", calendar::label(series.time[bar], true), series.open.as_ref().unwrap()[bar]);
    let trade =
        |day: usize| format!("{day},Entry long,{}\n{day},Exit long,{}\n", open(day * 24 + 6), open(day * 24 + 10));
    let text = format!("Trade #,Type,Date/Time,Price\n{}", (10..13).map(trade).collect::<String>());
    let list = TradeList::read("list.csv", std::io::Cursor::new(text), None).unwrap();
    let cause = compared(script(&lines, &series, ""), &list).first_difference.unwrap().cause;
    assert_eq!((cause.kind, cause.set), ("warm-up", Some(("from", Value::Text("2021-02-11T05:00".to_owned())))));
}

#[test]
fn the_first_difference_is_where_the_two_part() {
    let list = list_of(&hours(), &Zone::UTC, &|_, price| price, 1.0);
    let found = compared(script(&DAILY.replace("== 9", "== (bar_index > 48 ? 8 : 9)"), &hours(), ""), &list);
    let first = found.first_difference.unwrap();
    assert_eq!((found.matched, first.row, first.time.as_str()), (2, 2, "2021-02-03T09:00:00Z"));
    assert!(first.text.starts_with("Trade 3 exits on 2021-02-03 10:00"), "{}", first.text);
}

#[test]
fn daily_trades_match_by_their_dates_whatever_the_hour() {
    let lines = DAILY.replace("24 == 5", "9 == 0").replace("24 == 9", "9 == 2");
    for [entry, exit] in [["05", "07"], ["05 09:30", "07 09:30"], ["04 17:00", "06 17:00"]] {
        let text =
            format!("Trade #,Type,Date/Time,Price\n1,Entry Long,2021-01-{entry},11\n1,Exit Long,2021-01-{exit},13");
        let list = TradeList::read("list.csv", std::io::Cursor::new(text), None).unwrap();
        assert_eq!(
            compared(script(&lines, &closes_of(&[10.0, 11.0, 12.0, 13.0, 14.0]), ""), &list).matched,
            1,
            "{entry}"
        );
    }
}
