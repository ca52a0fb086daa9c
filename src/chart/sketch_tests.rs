//! Drawn objects, from a script to the SVG.

use super::clip::Rect;
use super::*;
use crate::pine::testing::script;
use crate::testing::closes_of;

/// On 100 bars whose closes rise from 100 to 199.
fn chart_of(lines: &str) -> Chart {
    let source = format!(
        "//@version=6\nindicator('Test', overlay = true)\nif barstate.islast\n    {}",
        lines.replace('\n', "\n    ")
    );
    let report = script(&source, &closes_of(&Vec::from_iter((100..200).map(f64::from))));
    let bars = report.bars.as_ref().unwrap();
    let study =
        Layered { key: "a", caption: "Test", color: 0, bars, drawings: report.drawings.iter().collect(), host: None };
    let (scene, columns) = compose(Some(bars), &[], &[study], bars, &bars.time.map(|time| time as f64));
    let mut chart = Chart::default();
    columns.into_iter().for_each(|(id, column)| chart.load(id, column));
    // As the page gets it.
    chart.show(serde_json::from_str(&serde_json::to_string(&scene).unwrap()).unwrap());
    chart.draw(&mut Painter::new(
        &mut plotters::backend::SVGBackend::with_string(&mut String::new(), (1, 1)),
        1.0,
        1.0,
    ));
    chart
}

fn pixel(chart: &Chart, bar: f64, value: f64) -> [f64; 2] {
    let frame = chart.frame.as_ref().unwrap();
    [frame.across.x(bar), frame.panes[0].1.pixel(value)]
}

/// The points of the shapes of one colour, in pixels.
fn points(chart: &mut Chart, color: &str) -> Vec<[f64; 2]> {
    let svg = svg::render(chart, &[]);
    let lists = svg
        .lines()
        .filter(|line| line.contains(color))
        .filter_map(|line| line.split("points=\"").nth(1)?.split('"').next());
    let point =
        |pair: &str| pair.split_once(',').map(|(x, y)| [x, y].map(|part| part.parse::<f64>().unwrap() / SUBPIXELS));
    lists.flat_map(str::split_whitespace).filter_map(point).collect()
}

#[test]
fn a_line_that_runs_on_keeps_its_slope_to_the_edge_of_the_pane() {
    let mut chart = chart_of("line.new(10, 150, 20, 151, extend = extend.right, color = #010203)");
    let (drawn, frame) = (points(&mut chart, "#010203"), chart.frame.as_ref().unwrap());
    let last = frame.across.position(frame.width) - 0.5;
    let wanted = [pixel(&chart, 10.0, 150.0), pixel(&chart, last, 149.0 + last / 10.0)];
    assert_eq!(drawn.len(), 2);
    assert!(drawn.concat().iter().zip(wanted.concat()).all(|(a, b)| (a - b).abs() < 0.2), "{drawn:?} {wanted:?}");
}

#[test]
fn whatever_is_drawn_stays_in_its_pane() {
    let mut chart = chart_of(
        "a = line.new(-1e12, -1e300, 1e15, 1e300, color = #010203, style = line.style_arrow_both, width = 1e9)\n\
         linefill.new(a, line.new(0, 0, 0, 0, extend = extend.both), #010203)\n\
         box.new(-50, 1e9, 400, 120, #010203, 3, line.style_dashed, bgcolor = #010203, text = 'a', text_wrap = text.wrap_auto)\n\
         label.new(99, 199, 'a\\nb', color = #010203, size = 1e9)\nlabel.new(na, na)\nline.new(1, na, 2, 3)\n\
         polyline.new(array.from(chart.point.now(), chart.point.from_index(-9, 900), chart.point.now(na)), true, true, fill_color = #010203)\n\
         table.new(position.bottom_right, 9, 9, #010203, #010203, 900).cell(8, 8, 'a', 500, 500)",
    );
    let pane = chart.frame.as_ref().unwrap().panes[0].0;
    let drawn = points(&mut chart, "#010203");
    assert!(drawn.len() > 10 && drawn.iter().all(|&point| pane.contains(point)));
}

#[test]
fn the_axis_makes_room_for_what_is_near_the_price_and_ahead_of_it() {
    let chart = chart_of("box.new(90, 220, 130, 210)\nbox.new(10, 1e6, 20, 0)\nline.new(90, 150, 590, 150)");
    assert_eq!(chart.scene.future, 31);
    assert!((chart.frame.unwrap().panes[0].1.highest() - 220.0).abs() < 1e-9);
}

#[test]
fn a_label_lies_opposite_its_tip_and_has_its_tooltip_there() {
    for (style, [right, down]) in
        [("up", [0.0, 1.0]), ("down", [0.0, -1.0]), ("left", [1.0, 0.0]), ("lower_right", [-1.0, -1.0])]
    {
        let chart =
            chart_of(&format!("label.new(50, 150, 'text', style = label.style_label_{style}, tooltip = 'more')"));
        let [x, y] = pixel(&chart, 50.0, 150.0);
        assert_eq!(
            [14.0, -14.0].map(|by| chart.tooltip([x + by * right, y + by * down])),
            [Some("more"), None],
            "{style}"
        );
    }
}

#[test]
fn a_table_is_in_its_corner_as_text_and_is_spoken_without_its_unused_rows() {
    let mut chart = chart_of(
        "t = table.new(position.bottom_right, 4, 9)\nt.cell(0, 0, '<b>&', tooltip = 'head')\nt.merge_cells(0, 0, 1, 0)\n\
         t.cell(0, 5, 'a', 10)\nt.cell(1, 5, 'b', 20, tooltip = 'last')",
    );
    assert!(svg::render(&mut chart, &[]).contains("&lt;b&gt;&amp;"));
    let frame = chart.frame.as_ref().unwrap();
    let (pane, [head, last]): (Rect, _) = (frame.panes[0].0, [0, 1].map(|tip| frame.tips[tip].0));
    assert_eq!(
        [last.right, last.bottom, head.right, head.bottom],
        [pane.right - 8.0, pane.bottom - 8.0, last.right, last.top]
    );
    assert!((head.width() - 0.3 * pane.width()).abs() <= 1.0 && (last.width() - 0.2 * pane.width()).abs() <= 1.0);
    let tables = chart.tables();
    let rows = Vec::from_iter(
        tables[0].rows.iter().map(|row| Vec::from_iter(row.iter().map(|cell| (&*cell.text, cell.columns)))),
    );
    assert_eq!(rows, [vec![("<b>&", 2)], vec![("a", 1), ("b", 1)]]);
}

#[test]
fn a_label_beside_the_last_bar_is_whole_and_a_table_is_clear_of_the_legend() {
    let chart = chart_of(
        "label.new(bar_index, 150, 'a rather long remark', style = label.style_label_left, tooltip = 'a')\n\
         table.new(position.top_left, 1, 1).cell(0, 0, 'b', tooltip = 'b')\n\
         table.new(position.top_right, 1, 1).cell(0, 0, 'c', tooltip = 'c')",
    );
    let frame = chart.frame.unwrap();
    assert!(frame.tips[0].0.width() > 100.0 && frame.tips[0].0.right < frame.width);
    // The legend has two rows of 17 pixels.
    assert_eq!([frame.tips[1].0.top, frame.tips[2].0.top], [42.0, 8.0]);
}
