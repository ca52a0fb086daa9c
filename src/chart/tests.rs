use super::clip::Rect;
use super::pyramid::{Extent, Pyramid};
use super::scale::Scale;
use super::viewport::{Across, Viewport};
use super::*;
use crate::series::{Bars, Interval, Preparation, Series};
use crate::testing::*;
use proptest::prelude::*;

fn chart_of(series: &Series) -> Chart {
    let mut chart = Chart::default();
    show(&mut chart, series, None);
    chart
}

fn show(chart: &mut Chart, series: &Series, timeframe: Option<Interval>) {
    let bars = Bars::prepare(series, &Preparation { timeframe, ..Preparation::default() }).unwrap();
    let (scene, columns) = compose(Some(&bars), &[], &[], &bars, &bars.time.map(|time| time as f64));
    columns.into_iter().for_each(|(id, column)| chart.load(id, column));
    chart.show(scene);
}

/// Each text of a picture, with its point.
pub fn svg_texts(svg: &str) -> Vec<([f64; 2], String)> {
    let read = |element: &str| {
        let number = |name| element.split(name).nth(1).unwrap().split('"').next().unwrap().parse::<f64>().unwrap();
        ([" x=\"", " y=\""].map(|name| number(name) / SUBPIXELS), element.lines().nth(1).unwrap().to_owned())
    };
    svg.split("<text").skip(1).map(read).collect()
}

#[test]
fn the_last_bar_stays_in_view_through_a_longer_timeframe() {
    let series = walk(1, 1000);
    let mut chart = chart_of(&series);
    chart.show_months(12);
    show(&mut chart, &series, Some(Interval::MONTHLY));
    show(&mut chart, &series, None);
    assert_eq!(chart.range().unwrap()[1], series.time[999] as f64);
}

#[test]
fn a_clipped_line_keeps_its_slope_and_its_gaps() {
    let mut pieces = Vec::new();
    let points = [[-10.0, 0.0], [10.0, 10.0], [NAN, 0.0], [2.0, 2.0], [2.0, 30.0]];
    Rect::new(0.0, 0.0, 10.0, 10.0).polyline(&points, |piece| pieces.push(piece.to_vec()));
    assert_eq!(pieces, [[[0.0, 5.0], [10.0, 10.0]], [[2.0, 2.0], [2.0, 10.0]]]);
}

#[test]
fn ticks_are_round() {
    let ticks = |low, high, log| {
        Scale::new(Extent { low, high }, [200.0, 0.0], log)
            .ticks([200.0, 0.0], 30.0)
            .iter()
            .map(|tick| tick.0)
            .collect::<Vec<_>>()
    };
    assert_eq!(ticks(3.0, 97.0, false), [20.0, 40.0, 60.0, 80.0]);
    assert_eq!(ticks(8.0, 600.0, true), [10.0, 20.0, 50.0, 100.0, 200.0, 500.0]);
}

#[test]
fn the_time_axis_names_years_and_months() {
    let svg = svg::render(&mut chart_of(&walk(1, 400)), &[]);
    assert!(["2022", "Mar", "Dec"].iter().all(|label| svg.contains(&format!("\n{label}\n"))), "{svg}");
}

#[test]
fn a_view_without_a_new_year_or_a_midnight_still_says_when_it_is() {
    let drawn = |start, interval| svg::render(&mut chart_of(&spaced(walk(1, 60), start, interval)), &[]);
    assert!(drawn("2021-03-10", "1d").contains("\nApr 2021\n"));
    assert!(drawn("2021-03-10T10:00", "1m").contains("\n10 Mar 10:05\n"));
}

#[test]
fn a_drawdowns_axis_stops_at_zero() {
    let svg = prepare("ma-cross", &[("", &closes_of(&[1.0, 2.0, 3.0, 4.0]))], "fast=1 slow=2").run().unwrap().svg();
    let ticks = svg.lines().filter_map(|line| line.strip_suffix('%')?.parse::<f64>().ok());
    assert_eq!(ticks.filter(|&percent| percent > 0.0 && percent != 33.33).count(), 0, "{svg}");
    assert!(svg.contains("Drawdown 0.00%"));
}

#[test]
fn a_name_stays_text_in_svg() {
    let svg = svg::render(&mut chart_of(&named("<script>&\u{1}", walk(1, 5))), &[]);
    assert!(svg.contains("&lt;script&gt;&amp; ") && !svg.contains("<script") && !svg.contains('\u{1}'));
}

#[test]
fn zooming_keeps_the_bar_under_the_pointer() {
    let view = Viewport { from: 100.0, to: 300.0 }.zoomed(0.25, 2.0, 1000);
    assert_eq!(view, Viewport { from: 125.0, to: 225.0 });
}

#[test]
fn a_saved_range_comes_back_as_it_was() {
    let (series, mut chart) = (walk(1, 400), chart_of(&walk(1, 400)));
    let range = [100, 200].map(|bar| series.time[bar] as f64);
    chart.show_times(range[0], range[1]);
    assert_eq!(chart.range(), Some(range));
}

#[test]
fn a_strip_shows_one_bar_among_thousands_and_has_no_axis() {
    use crate::report::{Drawing, Pane, Shape};
    let (bars, pane) = (random_walk(1, 20_000), Pane::new("Rows", crate::text::Unit::Fixed(3)));
    let strip = Shape::strip((0..20_000).map(|bar| bar == 7_001), 1, 2);
    let drawing = Drawing { label: "Once".to_owned(), ..Drawing::new(pane, strip) };
    let study = Layered { key: "a", caption: "Test", color: 0, bars: &bars, drawings: vec![&drawing], host: None };
    let (scene, columns) = compose(None, &[], &[study], &bars, &bars.time.map(|time| time as f64));
    let mut chart = Chart::default();
    columns.into_iter().for_each(|(id, column)| chart.load(id, column));
    chart.show(scene);
    let svg = svg::render(&mut chart, &[]);
    assert_eq!([svg.matches("#2A62E0").count(), svg.matches("Once").count()], [1, 1], "{svg}");
    assert!(!svg.contains("\n0.5\n") && !svg.contains("Test"));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn reduction_to_pixels_loses_no_peak(seed: u64, len in 1..60_000usize, from in -0.2..0.9f64, span in 0.1..1.2f64, width in 20..300u32) {
        let values = random_walk(seed, len).high;
        let view = Viewport { from: from * len as f64, to: (from + span) * len as f64 }.held(len);
        let (pyramid, across) = (Pyramid::new(values.clone()), Across::new(view, width.into(), len, 0));
        prop_assert!(across.slots.len() <= width as usize + 4);
        prop_assert!(across.slots.windows(2).all(|pair| pair[0].bars.end == pair[1].bars.start));
        prop_assert!(across.slots[0].bars.start <= across.visible.start && across.slots[across.slots.len() - 1].bars.end >= across.visible.end);
        for bars in across.slots.iter().map(|slot| slot.bars.clone()).chain([across.visible.clone()]) {
            prop_assert_eq!(pyramid.extent(bars.clone()), Extent::of(&values[bars]));
        }
    }

    #[test]
    fn any_values_at_any_size_and_zoom_draw(
        values in prop::collection::vec(prop_oneof![Just(0.0), Just(1e-10), Just(-1e100), Just(1e-320), -5.0..5.0], 1..6),
        size in prop::array::uniform2(prop_oneof![Just(0.0), Just(3.0), Just(900.0)]),
        log: bool,
        factor in prop_oneof![Just(0.0), Just(f64::NAN), Just(1e300), 0.1..10.0],
    ) {
        for mut chart in [chart_of(&closes_of(&values)), Chart::default()] {
            (chart.size, chart.look.log) = (size, log);
            chart.zoom(10.0, factor);
            chart.pan(factor);
            let svg = svg::render(&mut chart, &[]);
            prop_assert!(svg.contains("</svg>") && !svg.contains("NaN"));
        }
    }
}
