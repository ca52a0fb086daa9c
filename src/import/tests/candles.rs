//! JSON, as exchanges and data services give it.

use super::*;

const BAR: &str = "{d},{o},{h},{l},{c},,{v}";

fn list(pattern: &str) -> String {
    format!("[{}]", bar_rows(pattern).join(", "))
}

#[test]
fn arrays_of_arrays_in_each_exchanges_order() {
    for pattern in [
        r#"[{t}000, "{o}", "{h}", "{l}", "{c}", "{v}", {t}999, "1234.5", 12, "0"]"#,
        "[{t}, {l}, {h}, {o}, {c}, {v}]",
        "[{t}000, {o}, {c}, {h}, {l}, {v}]",
        r#"[{t}, "{o}", "{h}", "{l}", "{c}", "{o}", "{v}", 12]"#,
        r#"["{t}", "{v}0.5", "{c}", "{h}", "{l}", "{o}", "{v}", "true"]"#,
        r#"["{d}T00:00:00+0530", {o}, {h}, {l}, {c}, {v}]"#,
    ] {
        assert_main(list(pattern), BAR);
        assert_main(format!("[{}]", bar_rows(pattern).into_iter().rev().collect::<Vec<_>>().join(",\n")), BAR);
    }
    assert_eq!(notes(list("[{t}000, {o}, {h}, {l}, {c}, {v}]")), "");
}

#[test]
fn arrays_of_objects() {
    for pattern in [
        r#"{"date": "{d}", "open": {o}, "high": {h}, "low": {l}, "close": {c}, "volume": {v}}"#,
        r#"{"v": {v}, "vw": {o}, "o": {o}, "c": {c}, "h": {h}, "l": {l}, "t": {t}000, "n": 5}"#,
        r#"{"complete": true, "volume": {v}, "time": "{d}T00:00:00.000000000Z", "mid": {"o": "{o}", "h": "{h}", "l": "{l}", "c": "{c}"}}"#,
    ] {
        assert_main(list(pattern), BAR);
        assert_main(bar_rows(pattern).join("\n"), BAR);
        assert_eq!(notes(list(pattern)), "");
    }
    let uneven = r#"[{"date": "2024-01-15", "b": 1}, {"a": 2, "b": null, "date": "2024-01-16"}]"#;
    assert_eq!(rows(uneven), ["b,2024-01-15,,,,1", "a,2024-01-16,,,,2"]);
}

#[test]
fn lists_inside_objects() {
    let arrays = list("[{t}, {o}, {h}, {l}, {c}, {v}]");
    let [t, o, h, l, c, v] = ["{t}", "{o}", "{h}", "{l}", "{c}", "{v}"].map(list);
    let by_date = bar_rows(
        r#""{d}": {"1. open": "{o}", "2. high": "{h}", "3. low": "{l}", "4. close": "{c}", "5. volume": "{v}"}"#,
    );
    for text in [
        format!("\u{feff} {{\"code\": \"0\", \"data\": {arrays}}}"),
        format!(r#"{{"error": [], "result": {{"XY": {arrays}, "last": 1706227200}}, "links": [{{"rel": "self"}}]}}"#),
        format!(
            r#"{{"columns": ["day", "vol", "close", "low", "high", "open"], "data": {}}}"#,
            list(r#"["{d}", {v}, {c}, {l}, {h}, {o}]"#)
        ),
        format!(
            r#"{{"columns": ["Open", "High", "Low", "Close", "Volume"], "index": {t}, "data": {}}}"#,
            list("[{o}, {h}, {l}, {c}, {v}]")
        ),
        format!(r#"{{"s": "ok", "t": {t}, "c": {c}, "o": {o}, "h": {h}, "l": {l}, "v": {v}}}"#),
        format!(
            r#"{{"chart": {{"result": [{{"meta": {{"ranges": ["1d", "5d"]}}, "timestamp": {t},
            "indicators": {{"quote": [{{"low": {l}, "volume": {v}, "open": {o}, "close": {c}, "high": {h}}}]}}}}]}}}}"#
        ),
        format!(r#"{{"Meta": {{"Symbol": "XY"}}, "Daily": {{{}}}}}"#, by_date.join(",")),
    ] {
        assert_main(&text, BAR);
        assert_eq!(notes(&text), "", "{text}");
    }
    assert_eq!(names(format!(r#"{{"bars": {{"AA": {arrays}, "B/C": {arrays}}}}}"#)), ["AA", "B/C"]);
    assert_eq!(
        names(format!(r#"[{{"symbol": "AA", "bars": {arrays}}}, {{"symbol": "BB", "bars": {arrays}}}]"#)),
        ["AA", "BB"]
    );
    assert_eq!(read("XY.json", Cursor::new(&arrays), &ImportOptions::default()).series.unwrap()[0].name, "XY");
}

#[test]
fn json_without_candles_is_told_what_it_is() {
    assert_mentions(&error(r#"{"code": -1, "msg": "No such symbol"}"#), &["JSON", "No such symbol"]);
    assert_mentions(&error("[]"), &["JSON without a list"]);
    assert_mentions(&error("[[1705276800, 1, 2], [17053"), &["cut off"]);
    assert_mentions(&error(r#"{"evenkeel": 1, "data": [{"id": "a"}]}"#), &["saved workspace"]);
    assert_mentions(&error("[".repeat(5000) + &"]".repeat(5000)), &["a.csv"]);
}
