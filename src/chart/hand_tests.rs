//! The user's drawings, from their times and prices to pixels and back.

use super::hand::{Grip, HandDrawing, Spot, Tool};
use super::tests::svg_texts;
use super::*;
use crate::series::{Bars, Interval, Preparation, Series, calendar::at};
use crate::testing::*;
use proptest::prelude::*;

const PRICE: &str = "Price";

fn show(chart: &mut Chart, series: &Series, timeframe: Option<&str>) {
    let how = Preparation { timeframe: timeframe.and_then(Interval::parse), ..Preparation::default() };
    let bars = Bars::prepare(series, &how).unwrap();
    let (scene, columns) = compose(Some(&bars), &[], &[], &bars, &bars.time.map(|time| time as f64));
    columns.into_iter().for_each(|(id, column)| chart.load(id, column));
    chart.show(scene);
    redraw(chart);
}

fn redraw(chart: &mut Chart) {
    let mut svg = String::new();
    chart.draw(&mut Painter::new(&mut plotters::backend::SVGBackend::with_string(&mut svg, (1, 1)), 1.0, 1.0));
}

/// 100 weekdays whose closes rise from 100 to 199.
fn rising() -> Series {
    weekdays(ohlc_of(&Vec::from_iter(
        (100..200).map(f64::from).map(|close| [close - 3.0, close + 3.0, close - 6.0, close]),
    )))
}

fn chart_with(tool: Tool, points: &[(&str, f64)]) -> Chart {
    let mut chart = Chart::default();
    let points: Vec<Spot> = points.iter().map(|&(date, price)| [at(date) as f64, price]).collect();
    chart.hand.drawings.push(HandDrawing::of(tool, &points));
    show(&mut chart, &rising(), None);
    chart
}

fn pixel(chart: &Chart, bar: f64, price: f64) -> [f64; 2] {
    let frame = chart.frame.as_ref().unwrap();
    [frame.across.x(bar), frame.panes[0].1.pixel(price)]
}

/// The points of the drawing's lines in the SVG.
#[track_caller]
fn assert_drawn(chart: &mut Chart, wanted: &[[f64; 2]]) {
    let svg = svg::render(chart, &[]);
    let lists = svg.lines().filter(|line| line.contains(r##"stroke="#010203""##));
    let lists = lists.filter_map(|line| line.split("points=\"").nth(1)?.split('"').next());
    let numbers = lists.flat_map(|list| list.split([' ', ','])).filter_map(|number| number.parse::<f64>().ok());
    let drawn: Vec<f64> = numbers.map(|number| number / SUBPIXELS).take(2 * wanted.len()).collect();
    let wanted: Vec<f64> = wanted.iter().flat_map(|&[bar, price]| pixel(chart, bar, price)).collect();
    let is_near = drawn.iter().zip(&wanted).all(|(a, b)| (a - b).abs() < 0.2);
    assert!(is_near && drawn.len() == wanted.len(), "{drawn:?} {wanted:?}");
}

#[test]
fn a_line_keeps_its_times_and_prices_on_any_timeframe_and_scale() {
    let mut chart = chart_with(Tool::Trend, &[("2021-01-13", 120.0), ("2021-03-31", 180.0)]);
    assert_drawn(&mut chart, &[[7.0, 120.0], [62.0, 180.0]]);
    show(&mut chart, &rising(), Some("1w"));
    assert_drawn(&mut chart, &[[1.0, 120.0], [12.0, 180.0]]);
    chart.look.log = true;
    show(&mut chart, &rising(), Some("1mo"));
    assert_drawn(&mut chart, &[[0.0, 120.0], [2.0, 180.0]]);
}

#[test]
fn a_channel_runs_parallel_through_its_third_point() {
    let mut chart = chart_with(Tool::Channel, &[("2021-01-18", 120.0), ("2021-02-15", 140.0), ("2021-02-01", 150.0)]);
    assert_drawn(&mut chart, &[[10.0, 120.0], [30.0, 140.0], [10.0, 140.0], [30.0, 160.0]]);
}

#[test]
fn the_labels_give_levels_rewards_and_distances() {
    let (from, to) = ("2021-02-01", "2021-03-01");
    for (tool, points, labels) in [
        (Tool::Fibonacci, &[(from, 100.0), (to, 200.0)][..], &["0 (200)", "0.5 (150)", "0.618 (138)", "1 (100)"][..]),
        (
            Tool::Long,
            &[(from, 150.0), (to, 180.0), (to, 138.0)],
            &["+30 (+20.00%)", "−12 (−8.00%)", "Reward/risk 2.50"],
        ),
        (Tool::Short, &[(from, 150.0), (to, 120.0), (to, 160.0)], &["Short 150", "Target 120", "Reward/risk 3.00"]),
        (Tool::Ruler, &[(from, 120.0), (to, 150.0)], &["+30 (+25.00%)", "20 bars, 28d"]),
        (Tool::Vertical, &[(from, 120.0)], &[from]),
    ] {
        let svg = svg::render(&mut chart_with(tool, points), &[]).replace('\u{a0}', " ");
        labels.iter().for_each(|label| assert!(svg.contains(label), "{label} {svg}"));
    }
}

#[test]
fn a_retracements_labels_keep_off_the_candles() {
    // The rise runs through the lower levels left of the drawing, and through the upper ones right of it.
    let mut chart = chart_with(Tool::Fibonacci, &[("2021-03-01", 125.0), ("2021-03-29", 175.0)]);
    let svg = svg::render(&mut chart, &[]);
    let (across, scale) = chart.frame.as_ref().map(|frame| (&frame.across, frame.panes[0].1)).unwrap();
    let labels: Vec<_> = svg_texts(&svg).into_iter().filter(|(_, text)| text.ends_with(')')).collect();
    assert_eq!(labels.len(), 7);
    for ([x, y], text) in labels {
        for x in [x, x + painter::text_width(&text)] {
            let close = 100.0 + across.position(x).floor();
            assert!(y + 5.0 < scale.pixel(close + 3.0) || y - 5.0 > scale.pixel(close - 6.0), "{text}");
        }
    }
}

#[test]
fn a_text_stays_text() {
    let mut chart = chart_with(Tool::Text, &[("2021-02-01", 150.0)]);
    chart.hand.drawings[0].text = "<script>&".to_owned();
    let svg = svg::render(&mut chart, &[]);
    assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script"));
}

#[test]
fn a_point_snaps_to_a_price_that_is_near() {
    let chart = chart_with(Tool::Text, &[("2021-02-01", 150.0)]);
    let [x, y] = pixel(&chart, 20.0, 123.0);
    assert_eq!(chart.spot_at(PRICE, [x + 2.0, y - 5.0], 9.0), Some([at("2021-02-01") as f64, 123.0]));
    for (up, reach) in [(5.0, 0.0), (15.0, 9.0)] {
        let spot = chart.spot_at(PRICE, [x, y - up], reach).unwrap();
        assert!((chart.pixel_of(PRICE, spot).unwrap()[1] - (y - up)).abs() <= 0.5);
    }
    let from = [at("2021-02-01") as f64, 122.9];
    assert_eq!(chart.stepped(PRICE, from, -10.0).unwrap()[1], 123.0);
    assert_eq!(chart.write_spot(PRICE, [from[0], 123.0]).unwrap(), ["2021-02-01", "123"]);
    assert_eq!(chart.edges_of("No such pane"), None);
}

#[test]
fn the_pointer_finds_handles_then_lines_then_tints() {
    let chart = chart_with(Tool::Rectangle, &[("2021-01-18", 120.0), ("2021-02-15", 160.0)]);
    let grip = |bar, price| chart.grip(pixel(&chart, bar, price), 6.0);
    let found = |handle, is_inside| Some(Grip { drawing: 0, handle, is_inside });
    assert_eq!([grip(30.0, 160.0), grip(20.0, 160.0)], [found(Some(1), false), found(None, false)]);
    assert_eq!([grip(20.0, 140.0), grip(40.0, 140.0)], [found(None, true), None]);
}

#[test]
fn a_days_start_falls_on_that_days_first_bar() {
    let times = ["2021-01-04T14:00", "2021-01-04T15:00", "2021-01-04T16:00", "2021-01-05T14:00", "2021-01-05T15:00"];
    let time = times.into_iter().map(at).collect();
    let mut chart = Chart::default();
    show(&mut chart, &Series::of_values("a", "a.csv", time, vec![1.0; 5].into()), None);
    assert_eq!(["2021-01-04T16:59", "2021-01-05"].map(|time| chart.bar_of(at(time) as f64)), [2.0, 3.0]);
}

#[test]
fn a_replay_leaves_the_view_and_the_drawings_where_they_are() {
    let mut chart = chart_with(Tool::Trend, &[("2021-01-13", 120.0), ("2021-03-31", 130.0)]);
    let (whole, view) = (rising(), chart.view);
    let mut cut_to = |len: usize| {
        let (earlier, close) = (chart.outlook(), whole.close.as_ref().unwrap().head(len));
        chart.hand.ahead = whole.time[len..].iter().map(|&time| time as f64).collect();
        show(&mut chart, &Series::of_values("a", "a.csv", whole.time.head(len), close), None);
        chart.resume(earlier, true);
        assert_eq!(chart.bar_of(at("2021-03-31") as f64), 62.0);
        chart.view.from - view.from
    };
    assert_eq!([cut_to(40), cut_to(41)], [0.0; 2]);
    let near_the_edge = cut_to(95);
    assert_close(cut_to(96) - near_the_edge, 1.0, 1e-9);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_move_by_bars_is_exact_even_beyond_the_data(bars in -300..300i32) {
        let chart = chart_with(Tool::Text, &[("2021-02-01", 150.0)]);
        let [time, price] = chart.shifted(PRICE, chart.hand.drawings[0].points[0], bars.into(), 0.0).unwrap();
        prop_assert_eq!([chart.bar_of(time), price], [f64::from(20 + bars), 150.0]);
    }

    #[test]
    fn any_sound_drawing_is_drawn_at_a_modest_size(drawing in crate::session::written_tests::drawings(), log: bool) {
        let mut chart = Chart::default();
        (chart.hand.drawings, chart.hand.selected, chart.look.log) = (vec![drawing], Some(0), log);
        show(&mut chart, &rising(), None);
        let svg = svg::render(&mut chart, &[]);
        prop_assert!(svg.len() < 500_000 && !svg.contains("NaN"), "{}", svg.len());
    }
}
