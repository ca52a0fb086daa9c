//! What scripts show: in the report, in its JSON, and drawn.

use crate::Run;
use crate::pine::testing::{failure, script, source};
use crate::report::{Anchor, Axis, Form, Json, Paint, Pane, Report, Shape, Stroke, Varying, Wash};
use crate::series::{Column, Series};
use crate::testing::*;
use crate::text::Unit;
use proptest::prelude::*;
use serde_json::{Value, json};

fn shown(lines: &str) -> Report {
    script(lines, &closes_of(&[1.0, 2.0, 3.0, 4.0, 5.0]))
}

fn drawn(report: &Report) -> Vec<&Shape<Column>> {
    report.drawings.iter().filter(|drawing| drawing.showing.is_some()).map(|drawing| &drawing.shape).collect()
}

fn json_of(report: &Report) -> Value {
    serde_json::to_value(Json { study: "", settings: (), report, others: Vec::new() }).unwrap()
}

fn svg(lines: &str, series: &Series) -> String {
    let run = Run::of(crate::pine::compile("script", "test.pine", &source(lines), &[]).unwrap());
    with(run, &[("", series)], "").run().unwrap().svg()
}

/// The elements of an SVG that have a colour.
fn elements<'a>(svg: &'a str, color: &str) -> Vec<&'a str> {
    svg.lines().filter(|line| line.contains(color)).collect()
}

/// The one colour of the last thing drawn.
#[track_caller]
fn color_of(lines: &str) -> u32 {
    let report = shown(lines);
    let paint = match drawn(&report).pop().unwrap() {
        Shape::Line { paint, .. } => paint,
        Shape::Shade(runs) => &runs.paint,
        Shape::Signs { sign, .. } => &sign.paint,
        Shape::Band(crate::report::Band { wash: Wash::Flat(paint), .. }) => paint,
        other => panic!("{other:?}"),
    };
    match paint {
        Paint::Given(Varying::Same(color)) => color.unwrap() as u32,
        Paint::Given(Varying::Each(colors)) if colors.len() == 1 => colors[0] as u32,
        other => panic!("{other:?}"),
    }
}

#[test]
fn plots_are_exported_under_names_of_their_own() {
    let report = shown(
        "plot(1)\nplot(2, 'a')\nhline(1)\nplot(3, 'a', display = display.none)\nplot(4, 'a')\nplot(na, '')\n\
         plotcandle(1, 4, 0, 2, 'k')\nplotbar(1, 4, 0, 3, 'k')",
    );
    let keys: Vec<&str> = report.plots().map(|plot| plot.0).collect();
    assert_eq!(keys[..9], ["plot_1", "a", "a_2", "a_3", "plot_5", "k_open", "k_high", "k_low", "k_close"]);
    assert_eq!((plot(&report, "a_2"), plot(&report, "k_2_close")), (&[3.0; 5][..], &[3.0; 5][..]));
}

#[test]
fn offset_and_show_last_move_what_is_drawn_and_not_what_is_exported() {
    for (terms, moved) in [
        ("offset = 2", &[NAN, NAN, 1.0, 2.0, 3.0, 4.0, 5.0][..]),
        ("offset = -2", &[3.0, 4.0, 5.0, NAN, NAN]),
        ("show_last = 2", &[NAN, NAN, NAN, 4.0, 5.0]),
        ("show_last = 2, offset = -1", &[NAN, NAN, 4.0, 5.0, NAN]),
    ] {
        let report = shown(&format!("plot(close, 'p', {terms})"));
        let [Shape::Line { values, .. }] = drawn(&report)[..] else { panic!("{terms}") };
        assert_all_close(values, moved);
        assert_eq!(plot(&report, "p"), [1.0, 2.0, 3.0, 4.0, 5.0]);
    }
    let report = shown("plot(close, trackprice = true, offset = -99999)");
    assert!(matches!(drawn(&report)[..], [Shape::Level { value: 5.0, .. }]));
}

#[test]
fn a_colour_has_a_column_only_if_it_changes() {
    assert_eq!(color_of("plot(close, color = close > 0 ? #102030 : #000000)"), 0x1020_30ff);
    let report = shown("plot(close, color = close > 3 ? na : #000001)");
    let [Shape::Line { paint: Paint::Given(Varying::Each(colors)), .. }] = drawn(&report)[..] else { panic!() };
    assert_all_close(colors, &[511.0, 511.0, 511.0, NAN, NAN]);
}

#[test]
fn transp_has_the_place_and_the_default_of_its_version() {
    // A tenth of 255 is 25.5, and a fifth is 51.
    assert!(matches!(color_of("//@version=4\nbgcolor(#102030)"), 0x1020_3019..=0x1020_301a));
    assert_eq!(color_of("//@version=4\nbgcolor(#102030, 80)"), 0x1020_3033);
    assert_eq!(color_of("//@version=4\nbgcolor(#10203080, 80)"), 0x1020_3080);
    assert_eq!(color_of("//@version=3\nfill(plot(1), plot(2), #102030, 80)"), 0x1020_3033);
    assert_eq!(color_of("//@version=3\nplot(1, 'a', #102030, 1, line, false, 80)"), 0x1020_3033);
    assert_eq!(color_of("//@version=4\nplotshape(true, color = #102030)"), 0x1020_30ff);
    assert_eq!(color_of("//@version=5\nbgcolor(#102030)"), 0x1020_30ff);
    assert_eq!(color_of("//@version=5\nplot(1, color = #102030, transp = 80)"), 0x1020_3033);
    assert!(failure("plot(1, transp = 80)").contains("transp"));
}

#[test]
fn old_styles_are_bare_names_or_numbers() {
    let report =
        shown("//@version=2\nplot(1, style = histogram)\nplot(1, style = 3)\nplot(1, style = linebr)\nplot(1)");
    let pen = |shape: &Shape<Column>| match shape {
        Shape::Line { stroke: Stroke::Pen(pen), .. } => (pen.form, pen.joined),
        other => panic!("{other:?}"),
    };
    let pens: Vec<_> = drawn(&report).into_iter().map(pen).collect();
    assert_eq!(pens, [(Form::Histogram, false), (Form::Crosses, false), (Form::Line, false), (Form::Line, true)]);
}

#[test]
fn places_of_display_add_and_subtract_as_sets() {
    for (display, expected) in [
        ("display.all", Some((true, true, true))),
        ("display.all - display.status_line", Some((true, false, true))),
        ("display.pane + display.pane", Some((true, false, false))),
        ("display.price_scale - display.pane", Some((false, false, true))),
        ("display.data_window", None),
        ("display.none", None),
    ] {
        let report = shown(&format!("plot(close, display = {display})"));
        let places = report.drawings.iter().find_map(|drawing| {
            let is_drawn = matches!(drawing.shape, Shape::Line { stroke: Stroke::Pen(_), .. });
            drawing.showing.map(|showing| (is_drawn, showing.in_legend, showing.tagged))
        });
        assert_eq!(places, expected, "{display}");
    }
}

#[test]
fn the_declaration_and_the_call_choose_the_pane_the_scale_and_the_unit() {
    let report = shown(
        "//@version=6\nindicator('T', format = format.percent, precision = 1)\nplot(1)\n\
         plot(1, format = format.volume)\nplot(1, format = format.price, precision = 3, force_overlay = true)",
    );
    let plots: Vec<_> = report.plots().map(|(_, plot, _)| (plot.pane == Pane::PRICE, plot.unit.unwrap())).collect();
    assert_eq!(plots, [(false, Unit::PercentTo(1)), (false, Unit::Compact), (true, Unit::Fixed(3))]);
    let report = shown("//@version=6\nindicator('T', overlay = true, scale = scale.left)\nplot(1)");
    assert_eq!(report.drawings[1].showing.unwrap().axis, Axis::Left);
}

#[test]
fn events_are_at_the_bars_that_fire() {
    let report = shown(
        "plotshape(close > 3, 'a', offset = -1)\nplotchar(close - 2, 'b')\nplotarrow(close - 3, 'c', display = display.none)\n\
         plotshape(close < 3 ? close - 1 : na, 'd', location = location.absolute)\n\
         alertcondition(close == 2, 'e', 'At {{close}} {{x}}')\n\
         for i = 1 to 2\n    if close == 1\n        alert('once')\n    if close == 5\n        alert('each', alert.freq_all)",
    );
    let bars = ["a", "b", "c", "d", "e", "alert"].map(|name| events(&report, name));
    assert_eq!(bars, [&[3, 4][..], &[0, 2, 3, 4], &[0, 1, 3, 4], &[0, 1], &[1], &[0, 4, 4]]);
    assert!(report.events.iter().any(|event| event.detail.starts_with("At 2") && event.detail.ends_with(" {{x}}")));
}

#[test]
fn an_alerts_message_quotes_plots_by_title_and_by_place() {
    let report = shown(
        "plot(close * 7)\nalertcondition(close == 2, 'e', '{{plot_0}}|{{plot(\"Late\")}}|{{plot_2}}')\nplot(close + 30, 'Late')",
    );
    let parts: Vec<&str> = report.events[0].detail.split('|').collect();
    assert_eq!((parts[0].parse(), parts[1].parse(), parts[2]), (Ok(14.0), Ok(32.0), "{{plot_2}}"));
}

#[test]
fn a_shape_stands_by_the_bar_that_it_is_moved_to() {
    let lines = "//@version=6\nindicator('T', overlay = true)\nplotshape(bar_index == 1, location = location.belowbar, offset = -1)";
    let report = script(lines, &ohlc_of(&[[5.0, 7.0, 3.0, 6.0], [6.0, 9.0, 4.0, 8.0]]));
    let [Shape::Signs { bars, values, sign }] = drawn(&report)[..] else { panic!() };
    assert_eq!((&bars[..], &values[..], sign.anchor), (&[0.0][..], &[3.0][..], Anchor::Below));
}

#[test]
fn the_json_of_a_script_has_runs_of_colours_and_logs() {
    let all = json_of(&shown(
        "bgcolor(close < 3 ? #ff000080 : close == 5 ? #00ff00 : na)\nbarcolor(close == 2 ? #0000ff : na, 1)\n\
         if close == 2\n    log.warning('{0} stays')",
    ));
    let backgrounds = json!([{"from": 0, "to": 1, "color": "#ff000080"}, {"from": 4, "to": 4, "color": "#00ff00ff"}]);
    assert_eq!(all["drawings"]["backgrounds"], backgrounds);
    assert_eq!(all["drawings"]["bar_colors"], json!([{"from": 2, "to": 2, "color": "#0000ffff"}]));
    assert_eq!(all["drawings"]["labels"], json!([]));
    assert_eq!(all["logs"], json!([{"time": all["time"][1], "level": "warning", "text": "{0} stays"}]));
    let study = json_of(&run("tema", &walk(1, 100), ""));
    assert!(study.get("drawings").is_none() && study.get("logs").is_none());
}

#[test]
fn what_is_no_choice_or_too_much_is_refused() {
    assert!(failure("plotshape(true, location = 'beside')").contains("location.abovebar"));
    assert!(failure("plot(1, precision = 17)").contains("from 0 to 16"));
    assert!(failure(&"hline(1)\n".repeat(300)).contains("limit on plots"));
}

#[test]
fn a_gap_is_bridged_or_broken_as_the_style_says_and_a_colour_of_na_hides() {
    let lines = |terms: &str| {
        let svg = svg(&format!("plot({terms}, display = display.pane)"), &closes_of(&[1.0, 2.0, 3.0, 4.0, 5.0]));
        elements(&svg, "#123456").iter().map(|line| line.matches(',').count()).collect::<Vec<_>>()
    };
    assert_eq!(lines("close == 3 ? na : close, color = #123456"), [4]);
    assert_eq!(lines("close == 3 ? na : close, color = #123456, style = plot.style_linebr"), [2, 2]);
    assert_eq!(lines("close, color = close == 3 ? na : #123456"), [2, 3]);
}

#[test]
fn labels_are_thinned_until_they_can_be_read() {
    let labels = |bars| {
        let svg = svg("plotshape(true, style = shape.labelup, text = 'Buy')", &walk(1, bars));
        elements(&svg, "Buy").len()
    };
    assert_eq!(labels(10), 10);
    // Each is over 25 pixels wide, in a picture of under 1,300.
    assert!((10..26).contains(&labels(3000)), "{}", labels(3000));
}

#[test]
fn a_scripts_text_stays_text_in_svg() {
    let svg = svg("plot(1, '<a>')\nplotchar(bar_index == 2, '<b>', '<', text = '<c>&\\n<d>')", &walk(1, 5));
    assert!(
        ["a", "b", "c", "d"]
            .iter()
            .all(|tag| svg.contains(&format!("&lt;{tag}&gt;")) && !svg.contains(&format!("<{tag}>")))
    );
}

/// One of everything, of `v`, in the colour `c` and moved by `n`.
const EVERYTHING: &str = "a = plot(v, color = c, offset = n, linewidth = n, trackprice = true)
b = plot(-v, color = c, style = plot.style_stepline_diamond, show_last = n, linestyle = plot.linestyle_dotted)
plot(v, color = c, style = plot.style_area, histbase = n, offset = -n)
plot(v, color = c, style = plot.style_columns)
plot(v, color = c, style = plot.style_circles, join = true)
fill(a, b, c, fillgaps = true, show_last = n)
fill(a, b, v, 0, c, #0000ff)
fill(hline(n), hline(0), c)
plotshape(v, style = shape.labelup, color = c, text = 'x', offset = n)
plotchar(v, location = location.absolute, offset = -n)
plotarrow(v, minheight = n)
plotcandle(v, high, low, close, color = c, bordercolor = #000000, show_last = n)
bgcolor(c, n)
barcolor(c, -n)";

#[test]
fn a_picture_grows_with_its_width_and_not_with_the_bars() {
    let lines =
        format!("n = 3\nv = bar_index % 7 == 0 ? na : close\nc = close > open ? #00ff0080 : #ff000080\n{EVERYTHING}");
    let [few, many] = [5000, 40_000].map(|bars| svg(&lines, &spaced(walk(1, bars), "2020-01-01", "1h")).len());
    assert!(many < few * 3 / 2, "{few} and {many}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_values_and_offsets_draw(
        n in prop::sample::select(&["0", "1", "-3", "7", "600", "99999999999", "-99999999999", "int(na)"][..]),
        v in prop::sample::select(&["close", "0.0", "float(na)", "close * 1e306", "(close - open) * 1e-320", "bar_index % 9 == 4 ? -close : na"][..]),
        bars in prop::sample::select(&[1, 2, 30, 1500][..]),
        header in prop::sample::select(&["", ", overlay = true", ", overlay = true, scale = scale.left"][..]),
    ) {
        let lines = format!("//@version=6\nindicator('T'{header})\nn = {n}\nv = {v}\nc = close > open ? #00ff0080 : na\n{EVERYTHING}");
        let svg = svg(&lines, &walk(1, bars));
        prop_assert!(svg.contains("</svg>") && !svg.contains("NaN"));
    }
}

#[test]
fn a_script_that_draws_nothing_says_why() {
    let told = |lines: &str| script(lines, &closes_of(&[1.0, 2.0, 3.0])).warnings.join(" ");
    for (lines, cause) in [
        ("plot(ta.sma(close, 9), 'Slow')\nhline(50)", "only na in “Slow”: a length may be longer than these 3 bars"),
        ("plot(volume)", "The data has no volume"),
        ("plot(close, 'Own', display = display.none)", "hides “Own”"),
        ("plot(close, 'Own', color = na)", "hides “Own”"),
        ("plotshape(close > 9, 'Buy')\nbgcolor(na)", "No bar meets the condition of “Buy”."),
        ("plot(na, 'A')\nplot(na, 'B')\nplot(na, 'C')\nplot(na, 'D')\nplot(na, 'E')", "“C” and 2 more"),
        ("alertcondition(close > 1, 'Up')", "listed under Events"),
        ("if close > 9\n    label.new(bar_index, close)", "left no line, label"),
    ] {
        assert!(told(lines).starts_with("The script draws nothing.") && told(lines).contains(cause), "{}", told(lines));
    }
    for shown in [
        "plot(close)",
        "plot(close, trackprice = true, offset = -9999)",
        "plotshape(close > 2)",
        "bgcolor(close > 2 ? color.red : na)",
        "barcolor(color.red)",
        "label.new(bar_index, close)",
        "fill(plot(close, display = display.none), plot(0, display = display.none), color.red)",
    ] {
        assert_eq!(told(&format!("plot(na, 'Unused')\n{shown}")), "", "{shown}");
    }
}
