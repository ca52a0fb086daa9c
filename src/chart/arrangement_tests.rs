//! What the user chooses about the chart, from a workspace to the SVG.

use super::legend_room::LegendForm;
use super::tests::svg_texts;
use super::*;
use crate::series::{Series, calendar::at};
use crate::session::Session;
use crate::testing::*;
use crate::workspace::{Dataset, Workspace};
use serde_json::{Value, json};

/// The files are `a`, which is charted, `b` and so on. A study's key is its place.
fn session_of(files: &[&Series], studies: Value, view: Value) -> (Session, Workspace) {
    let ids = || ["a", "b", "c", "d"].into_iter().zip(files);
    let mut workspace = json!({
        "evenkeel": 1, "chart": {"data": "a", "series": null}, "studies": studies, "view": view,
        "data": Vec::from_iter(ids().map(|(id, _)| json!({"id": id, "name": id}))),
    });
    for (place, study) in workspace["studies"].as_array_mut().unwrap().iter_mut().enumerate() {
        study["key"] = place.to_string().into();
    }
    let mut session = Session::default();
    session.data.extend(ids().map(|(id, &series)| (id.into(), Dataset::of(id, vec![series.clone()], Vec::new()))));
    let workspace = Workspace::from_json(workspace.to_string().as_bytes()).unwrap();
    let workspace = session.bound(&workspace, &workspace.data);
    session.run(&workspace).unwrap();
    assert!(session.problems.is_empty(), "{:?}", session.problems);
    (session, workspace)
}

fn chart_of(files: &[&Series], studies: Value, view: Value) -> Chart {
    let (mut session, workspace) = session_of(files, studies, view);
    let ((scene, columns), mut chart) = (session.scene(&workspace), Chart::default());
    chart.look = workspace.view.look();
    columns.into_iter().for_each(|(id, column)| chart.load(id, column));
    chart.show(serde_json::from_str(&serde_json::to_string(&scene).unwrap()).unwrap());
    workspace.view.frame(&mut chart);
    redraw(&mut chart);
    chart
}

fn redraw(chart: &mut Chart) {
    chart.draw(&mut Painter::new(
        &mut plotters::backend::SVGBackend::with_string(&mut String::new(), (1, 1)),
        1.0,
        1.0,
    ));
}

fn texts(chart: &mut Chart) -> Vec<String> {
    svg::render(chart, &[]).lines().filter(|line| !line.starts_with('<')).map(str::to_owned).collect()
}

#[track_caller]
fn assert_writes(chart: &mut Chart, wanted: &[&str]) {
    let texts = texts(chart);
    assert!(wanted.iter().all(|text| texts.iter().any(|own| own == text)), "{wanted:?} in {texts:?}");
}

fn legend(chart: &Chart, pane: usize, bar: Option<usize>) -> String {
    let rows = chart.legends(bar).swap_remove(pane).rows;
    let items = rows.iter().flat_map(|row| &row.items).map(|item| format!("{} {}", item.label, item.value));
    items.map(|text| text.trim().to_owned()).collect::<Vec<_>>().join("; ")
}

fn keys(chart: &Chart) -> Vec<String> {
    chart.legends(None).into_iter().map(|pane| pane.key).collect()
}

fn ramp(first: f64, step: f64) -> Series {
    closes_of(&Vec::from_iter((0..101).map(|bar| first + step * f64::from(bar))))
}

fn range_of(series: &Series, bars: [usize; 2]) -> [i64; 2] {
    bars.map(|bar| series.time[bar])
}

#[test]
fn the_percent_scale_starts_from_the_first_bar_in_view() {
    let series = ramp(100.0, 1.0);
    let view = json!({"range": range_of(&series, [25, 50]), "arrangement": {"percent": true}});
    // From 125 to 150. The next bar peeps in, and has the tag.
    let mut chart = chart_of(&[&series], json!([]), view);
    assert_eq!(legend(&chart, 0, Some(50)), "Close 150; +20.00%");
    assert_writes(&mut chart, &["0%", "10%", "+20.80%"]);
    let mut below_zero = chart_of(&[&ramp(-5.0, 1.0)], json!([]), json!({"arrangement": {"percent": true}}));
    assert_writes(&mut below_zero, &["Percent needs a first value above zero", "95"]);
}

#[test]
fn a_compared_series_starts_where_the_price_does() {
    let (price, other) = (ramp(100.0, 1.0), named("Other", ramp(30.0, -0.2)));
    for log in [false, true] {
        let compared = json!([{"data": "b"}, {"data": "a"}, {"data": "closed"}]);
        let view = json!({"log": log, "range": range_of(&price, [25, 100]), "arrangement": {"compared": compared}});
        let mut chart = chart_of(&[&price, &other], json!([]), view);
        // The first bar in view is the 24th, in the margin: 124 to 200, and 25.2 to 10.
        assert_eq!(legend(&chart, 0, None), "Close 200; +61.29%; 10.0; −60.32%");
        assert_writes(&mut chart, &["+61.29%", "−60.32%"]);
        let (frame, pane) = (chart.frame.as_ref().unwrap(), &chart.panes[0]);
        let (rect, scale) = frame.panes[0];
        let own = percent::scale_of(pane, &pane.layers[1], &frame.across, scale);
        assert_close(own.pixel(25.2), scale.pixel(124.0), 1e-9);
        assert!(own.pixel(10.0) < rect.bottom);
    }
}

#[test]
fn a_series_that_cannot_be_compared_says_why() {
    let (price, view) = (ramp(100.0, 1.0), json!({"arrangement": {"compared": [{"data": "b"}]}}));
    let said = |other: Series| legend(&chart_of(&[&price, &other], json!([]), view.clone()), 0, None);
    assert!(said(spaced(ramp(1.0, 1.0), "2030-01-01", "1d")).ends_with("no bars in view"));
    assert!(said(ramp(-1.0, 1.0)).ends_with("99; needs a start above zero"));
}

#[test]
fn a_benchmark_that_has_run_away_does_not_flatten_the_equity() {
    let wave = |bar: i32| 100.0 * 1.01f64.powi(bar.min(300)) * (1.0 + 0.02 * f64::from(bar % 20 - 10).abs() / 10.0);
    let series = closes_of(&Vec::from_iter((0..500).map(wave)));
    let studies = json!([{"id": "ma-cross", "settings": {"fast": 2, "slow": 5}}]);
    assert!(chart_of(&[&series], studies.clone(), json!({})).frame.unwrap().panes[1].1.base.is_nan());
    let chart = chart_of(&[&series], studies.clone(), json!({"range": range_of(&series, [400, 499])}));
    let (frame, pane) = (chart.frame.as_ref().unwrap(), &chart.panes[1]);
    let (rect, scale) = frame.panes[1];
    let equity = layers::extent(&pane.layers[1], &frame.across.visible, chart.view, &chart.look);
    assert!(scale.pixel(equity.low) - scale.pixel(equity.high) > rect.height() * 0.5);

    let lines = json!([{"study": "0", "name": "benchmark", "hidden": true}]);
    let chart =
        chart_of(&[&series], studies, json!({"range": range_of(&series, [400, 499]), "arrangement": {"lines": lines}}));
    assert!(legend(&chart, 1, None).starts_with("Equity") && chart.frame.unwrap().panes[1].1.base.is_nan());
}

#[test]
fn heikin_ashi_changes_the_candles_and_no_fill() {
    let (bars, style) =
        (ohlc_of(&[[10., 14., 8., 12.], [20., 24., 18., 22.]]), json!({"arrangement": {"style": "heikin_ashi"}}));
    assert!(legend(&chart_of(&[&bars], json!([]), style.clone()), 0, None).starts_with("O 11; H 24; L 11; C 21"));
    let traded = |view| fills(&session_of(&[&walk(1, 400)], json!([{"id": "ma-cross"}]), view).0.computed["0"].report);
    assert!(!traded(json!({})).is_empty() && traded(style) == traded(json!({})));
}

#[test]
fn each_style_of_the_price_is_a_picture_of_its_own() {
    let styles = ["plain", "bars", "heikin_ashi", "area"].map(|style| json!({"arrangement": {"style": style}}));
    let pictures = styles.map(|view| svg::render(&mut chart_of(&[&walk(1, 40)], json!([]), view), &[]));
    assert_eq!(std::collections::HashSet::from(pictures).len(), 4);
}

#[test]
fn panes_are_ordered_folded_hidden_and_maximised() {
    let arranged = |arrangement| {
        chart_of(&[&walk(1, 200)], json!([{"id": "ma-cross"}, {"id": "rsi"}]), json!({"arrangement": arrangement}))
    };
    assert_eq!(keys(&arranged(json!({"order": ["1/RSI", "gone", "Price"]}))), ["1/RSI", "Equity", "Drawdown", "Price"]);
    assert_eq!(keys(&arranged(json!({"hidden": ["Equity", "Drawdown"], "maximised": "gone"}))), ["Price", "1/RSI"]);
    let alone = arranged(json!({"maximised": "Equity", "folded": ["Equity"]})).legends(None);
    assert_eq!((alone.len(), &*alone[0].key, alone[0].height), (1, "Equity", 776.0));
    let folded = arranged(json!({"folded": ["Equity", "1/RSI"]})).legends(None);
    assert_eq!(Vec::from_iter(folded.iter().map(|pane| pane.height)), [584.0, 23.0, 146.0, 23.0]);
    assert_eq!(keys(&arranged(json!({"hidden": ["Price", "Equity", "Drawdown", "1/RSI"]}))).len(), 4);
}

#[test]
fn a_line_takes_the_users_colour_and_width_or_is_hidden() {
    let lines = json!([
        {"study": "0", "name": "upper", "color": "#010203", "width": 4.0},
        {"study": "0", "name": "lower", "hidden": true},
        {"study": "", "name": "Vol", "hidden": true},
    ]);
    let mut chart = chart_of(&[&walk(1, 60)], json!([{"id": "donchian"}]), json!({"arrangement": {"lines": lines}}));
    let (svg, legend) = (svg::render(&mut chart, &[]), legend(&chart, 0, None));
    assert!(svg.contains(r##"stroke="#010203" stroke-width="32""##), "{svg}");
    assert!(legend.contains("Upper") && !legend.contains("Lower") && !legend.contains("Vol"), "{legend}");
    let parts = chart.parts().swap_remove(0).lines;
    let upper = parts.iter().find(|line| line.name == "upper").unwrap();
    assert_eq!((upper.color.as_deref(), upper.width), (Some("#010203"), Some(4.0)));
    assert!(["Vol", "lower", "Fill"].iter().all(|name| parts.iter().any(|line| line.name == *name)));
}

#[test]
fn a_dragged_axis_stays_until_it_is_fitted() {
    let mut chart = chart_of(&[&ramp(100.0, 1.0)], json!([]), json!({}));
    let pixel = |chart: &mut Chart, value| {
        redraw(chart);
        chart.frame.as_ref().unwrap().panes[0].1.pixel(value)
    };
    let before = pixel(&mut chart, 150.0);
    chart.move_values("Price", 2.0, 0.0);
    assert_all_close(&chart.held[0].1, &[125.0, 175.0]);
    chart.move_values("Price", 1.0, 40.0);
    chart.zoom(100.0, 4.0);
    assert_close(pixel(&mut chart, 150.0), before + 40.0, 1e-9);
    let held = chart.held.clone();
    [0.0, f64::NAN, 1e300].into_iter().for_each(|factor| chart.move_values("Price", factor, 0.0));
    assert_eq!(chart.held, held);
    chart.fit(Some("Price"));
    chart.show_all();
    assert_close(pixel(&mut chart, 150.0), before, 1e-9);
}

#[test]
fn going_to_a_date_finds_its_bar_or_says_why_not() {
    let mut chart = chart_of(&[&weekdays(walk(1, 600))], json!([]), json!({}));
    // A Monday, the Saturday before it, and the first weekdays of a month and of a year.
    let found = ["2021-01-11", " 2021-01-09", "2021-02", "2021", "2022"].map(|date| chart.go_to(date).unwrap());
    assert_eq!((found, chart.view.from, chart.view.to), ([5, 5, 20, 0, 260], 130.5, 390.5));
    assert!(chart.go_to("2030").unwrap_err().to_string().contains("from 2021-01-04 to 2023-04-21"));
    assert!(
        ["", "soon", "2021-13", "20é"].iter().all(|date| chart
            .go_to(date)
            .unwrap_err()
            .to_string()
            .contains("Write a date"))
    );
}

#[test]
fn a_range_of_days_counts_those_that_have_bars() {
    let series = weekdays(walk(1, 62));
    let mut chart = chart_of(&[&series], json!([]), json!({}));
    chart.show_days(5);
    assert_eq!(chart.range().unwrap()[0], series.time[57] as f64);
    let mut chart = chart_of(&[&spaced(walk(1, 300), "2021-03-10", "15m")], json!([]), json!({}));
    chart.show_days(1);
    assert_eq!(chart.range().unwrap()[0], at("2021-03-13") as f64);
}

#[test]
fn the_room_after_the_last_bar_comes_back_as_it_was() {
    let series = walk(1, 400);
    let range = range_of(&series, [300, 399]);
    let chart = chart_of(&[&series], json!([]), json!({"range": range, "beyond": 0.4}));
    assert_close(chart.beyond(), 0.4, 1e-12);
    assert_eq!(chart.range(), Some(range.map(|time| time as f64)));
    let roomy = chart_of(&[&series], json!([]), json!({"arrangement": {"room_pct": 20}}));
    assert_close(roomy.view.to, 500.0 * 1.012, 1e-12);
}

#[test]
fn dates_that_only_clip_another_file_are_moved_onto_it() {
    let (long, short) = (walk(1, 1000), walk(2, 503));
    let mut chart = chart_of(&[&long], json!([]), json!({"range": range_of(&long, [500, 560])}));
    let (mut session, workspace) = session_of(&[&short], json!([]), json!({}));
    let (scene, columns) = session.scene(&workspace);
    columns.into_iter().for_each(|(id, column)| chart.load(id, column));
    assert!(chart.show(scene));
    assert_eq!(chart.range(), Some(range_of(&short, [443, 502]).map(|time| time as f64)));
}

#[test]
fn the_cone_has_dates_and_its_bounds() {
    let settings = json!({"volatility_pct": 20, "rate_pct": 2, "years": 1, "cone_pct": 68.27});
    let mut chart = chart_of(&[&closes_of(&[100.0; 200])], json!([{"id": "option", "settings": settings}]), json!({}));
    // A rate of half the variance leaves no drift, so that the bounds are 100 exp(±0.2 √t).
    assert!(legend(&chart, 0, None).contains("cone 82 to 122"), "{}", legend(&chart, 0, None));
    assert!(legend(&chart, 0, Some(299)).contains("Close 100; 68% cone 90 to 111"));
    assert_eq!(chart.time_label(299), "≈ 2021-10-30");
    assert_eq!(chart.place_at(chart.frame.as_ref().unwrap().across.x(290.0)), Some(290));
    assert_writes(&mut chart, &["2022", "Nov"]);
}

#[test]
fn a_crowded_legend_closes_up_and_guides_keep_their_labels() {
    let ids = ["bayes-kelly", "rsi", "macd", "ma-cross", "bollinger", "moving-average"];
    let mut chart = chart_of(&[&walk(1, 900)], Value::from_iter(ids.map(|id| json!({"id": id}))), json!({}));
    chart.size = [988.0, 400.0];
    redraw(&mut chart);
    let frame = chart.frame.as_ref().unwrap();
    assert_ne!(frame.legends[0].form, LegendForm::Full);
    assert!(frame.legends[0].size[1] <= frame.panes[0].0.height() * 0.36 && frame.legends[2].size[1] == 17.0);
    assert_writes(&mut chart_of(&[&ramp(100.0, 1.0)], json!([{"id": "rsi"}]), json!({})), &["30", "70"]);
    // On a phone, each study keeps its name and its main line.
    chart.size = [390.0, 700.0];
    redraw(&mut chart);
    let equity = chart.legends(None).swap_remove(1);
    let values = Vec::from_iter(equity.rows.iter().flat_map(|row| &row.items).map(|item| item.swatch));
    assert_eq!(
        (equity.form, values),
        (LegendForm::Brief, vec![Some(chart.theme().color(crate::report::Tone::Own(0))); 2])
    );
}

#[test]
fn two_portfolios_share_their_assets_and_no_colour_of_their_equity() {
    let files =
        [named("A", walk(1, 300)), named("B", walk(2, 300)), named("C", walk(3, 300)), named("D", walk(4, 300))];
    let studies = json!([{"id": "portfolio"}, {"id": "portfolio", "color": 2, "settings": {"weights": "4,3,2,1"}}]);
    let chart = chart_of(&files.each_ref(), studies, json!({}));
    let layers = || chart.panes.iter().flat_map(|pane| &pane.layers);
    let lines =
        |pane: usize| chart.panes[pane].layers.iter().filter(|layer| layer.rebased && layer.name != "benchmark");
    assert_eq!([lines(0).count(), lines(1).count()], [4, 8]);
    for line in lines(0) {
        assert!(layers().filter(|other| other.label == line.label).all(|other| other.tone == line.tone));
    }
    for line in lines(1) {
        assert_eq!(lines(1).filter(|other| other.tone == line.tone).count(), 1);
        assert!(line.label == "Equity" || lines(0).all(|asset| asset.tone != line.tone));
    }
}

#[test]
fn the_volume_profile_is_of_the_bars_in_view() {
    let mut series = closes_of(&Vec::from_iter((0..40).map(|bar| f64::from(bar / 20 * 100 + bar % 5 * 4))));
    series.volume =
        Some((0..40).map(|bar| [1.0, 9.0, 3.0, 1.0, 1.0][bar % 5] * if bar < 20 { 2.0 } else { 1.0 }).collect());
    let view = json!({"range": range_of(&series, [20, 39])});
    let chart = chart_of(&[&series], json!([{"id": "volume-profile", "settings": {"rows": 4}}]), view);
    // Rows of 4 from 100 hold 4, 36, 12 and 8; 70% of that is 42.
    assert!(legend(&chart, 0, None).ends_with("POC 106; Value area 104 to 112"), "{}", legend(&chart, 0, None));
}

#[test]
fn a_log_scale_that_cannot_be_had_says_so() {
    let mut chart = chart_of(&[&ramp(-5.0, 1.0)], json!([]), json!({"log": true}));
    assert_writes(&mut chart, &["Linear: log needs values above zero"]);
    chart.show_months(1);
    assert!(!texts(&mut chart).concat().contains("Linear"));
}

#[test]
fn a_rules_label_keeps_clear_of_the_next_rule() {
    use crate::report::{Curve, Tone, TraceStyle};
    let curve = Curve::new("risk", "Risk", "Return", crate::text::Unit::Auto, crate::text::Unit::Auto)
        .with("", TraceStyle::Line, Tone::Text, [[0.0, 0.0], [100.0, 1.0]])
        .with_rule("VaR", Tone::Warn, 30.0)
        .with_rule("CVaR", Tone::Down, 29.0);
    let svg = svg::render(&mut Chart::default(), &[curve]);
    let x = |label: &str| -> f64 {
        let tag = svg.split(&format!("\n{label}\n")).next().unwrap().rsplit("<text x=\"").next().unwrap();
        tag.split('"').next().unwrap().parse().unwrap()
    };
    assert!(x("CVaR") < x("30") && x("30") < x("VaR"));
}

#[test]
fn a_low_pane_keeps_numbers_beside_its_tag_wherever_that_is() {
    let studies = ["bayes-kelly", "rsi", "macd", "ma-cross", "bollinger"].map(|id| json!({"id": id}));
    let mut chart = chart_of(&[&walk(5, 700)], json!(studies), json!({}));
    for step in 0..24 {
        chart.size = [1000.0, 410.0 + f64::from(step % 6) * 25.0];
        chart.view = viewport::Viewport { from: 300.0, to: 400.0 + f64::from(step) * 12.0 };
        redraw(&mut chart);
        let texts = svg_texts(&svg::render(&mut chart, &[]));
        let frame = chart.frame.as_ref().unwrap();
        for (pane, (rect, _)) in chart.panes.iter().zip(&frame.panes) {
            let on_axis = texts.iter().filter(|([x, y], _)| *x > frame.width && (rect.top..rect.bottom).contains(y));
            let written: Vec<&str> = on_axis.map(|(_, text)| text.as_str()).collect();
            assert!(written.len() >= if rect.height() < 60.0 { 2 } else { 3 }, "{}, {step}: {written:?}", pane.key);
            assert!(!pane.key.ends_with("RSI") || written.contains(&"70") && written.contains(&"30"), "{written:?}");
        }
    }
}

#[test]
fn a_target_that_makes_way_for_a_tag_never_stands_at_another_targets_line() {
    let assets = json!([{"data": "a", "series": null}, {"data": "b", "series": null}]);
    let studies =
        json!([{"id": "portfolio", "assets": assets, "settings": {"weights": "60,40", "rebalance": "monthly"}}]);
    let mut chart = chart_of(&[&walk(5, 300), &named("other", walk(6, 300))], studies, json!({}));
    let mut seen = 0;
    for height in (300..900).step_by(40) {
        chart.size = [1000.0, f64::from(height)];
        redraw(&mut chart);
        let texts = svg_texts(&svg::render(&mut chart, &[]));
        let (frame, pane) =
            (chart.frame.as_ref().unwrap(), chart.panes.iter().position(|it| it.key.ends_with("Weights")));
        let (rect, scale) = &frame.panes[pane.unwrap()];
        for ([_, y], text) in texts.iter().filter(|([x, y], _)| *x > frame.width && (rect.top..rect.bottom).contains(y))
        {
            let Some(own) = ["60%", "40%"].iter().position(|target| target == text) else { continue };
            let distances = [0.6, 0.4].map(|target| (scale.pixel(target) - y).abs());
            assert!(distances[own] <= distances[1 - own] + 1.0, "{text} at a height of {height}");
            seen += 1;
        }
    }
    assert!(seen > 0);
}
