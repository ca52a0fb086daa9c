//! Lines, labels, boxes, polylines, linefills and tables, as scripts and the JSON see them.

use crate::pine::testing::{failure, number, plotted, script, text};
use crate::report::sketch::{Board, Subject};
use crate::report::{Json, Pane, Report, Shape};
use crate::series::calendar::DAY;
use crate::series::{Millis, Series};
use crate::testing::{closes_of, plot};
use serde_json::{Value, json};

fn on(lines: &str, bars: usize) -> Report {
    script(lines, &closes_of(&Vec::from_iter((1..=bars).map(|close| close as f64))))
}

fn listed(report: &Report, kind: &str) -> Value {
    serde_json::to_value(Json { study: "", settings: (), report, others: Vec::new() }).unwrap()["drawings"][kind].take()
}

fn each(report: &Report, kind: &str, field: &str) -> Value {
    listed(report, kind).as_array().unwrap().iter().map(|object| object[field].clone()).collect()
}

fn board(report: &Report) -> &Board {
    report
        .drawings
        .iter()
        .find_map(|each| if let Shape::Board(board) = &each.shape { Some(board) } else { None })
        .unwrap()
}

#[test]
fn a_line_is_moved_read_and_copied() {
    let lines = "a = line.new(0, 10, 4, 30)\nb = a.copy()\nline.set_xy2(b, 2, 0)\n";
    assert_eq!(number(&format!("{lines}a.get_price(6)")), 40.0);
    assert_eq!(number(&format!("{lines}line.get_price(b, -1)")), 15.0);
    assert_eq!(
        listed(&on(lines, 1), "lines"),
        json!([{"x1": 0, "y1": 10.0, "x2": 4, "y2": 30.0}, {"x1": 0, "y1": 10.0, "x2": 2, "y2": 0.0}])
    );
    assert!(failure("plot(line.new(time, 1, time, 2, xloc.bar_time).get_price(0))").contains("xloc.bar_index"));
}

#[test]
fn what_is_na_or_deleted_ignores_changes_and_reads_as_na() {
    for start in ["a = box(na)", "box a = na", "a = box.new(1, 2, 3, 4)\na.delete()"] {
        let lines = format!("{start}\na.set_top(5)\nbox.delete(a)\nb = a.copy()\n");
        assert!(number(&format!("{lines}a.get_top()")).is_nan());
        assert_eq!(number(&format!("{lines}na(a) and na(b) ? box.all.size() : -1")), 0.0);
    }
    assert_eq!(number("table t = na\nt.cell(5, 5, 'a')\nt.clear(0, 0)\nna(line.new(na, na, na, na)) ? 1 : 0"), 0.0);
}

#[test]
fn the_newest_of_each_kind_stay() {
    let lines = "indicator('a', max_labels_count = 2, max_polylines_count = 1)\nvar first = label.new(0, 0)\n\
                 label.new(bar_index, close)\nline.new(bar_index, 0, 0, 0)\n\
                 polyline.new(array.from(chart.point.now()))\nplot(na(first) ? 1 : 0, 'gone')";
    let report = on(&format!("//@version=6\n{lines}"), 60);
    assert_eq!(each(&report, "labels", "x"), json!([58, 59]));
    assert_eq!(each(&report, "lines", "x1"), json!(Vec::from_iter(10..60)));
    assert_eq!(listed(&report, "polylines"), json!([{"x": [59], "y": [60.0]}]));
    assert_eq!(plot(&report, "gone")[..3], [0.0, 1.0, 1.0]);
}

#[test]
fn the_list_of_all_is_as_of_its_own_line() {
    let lines = "before = line.all.size()\nline.new(0, 0, 1, 1)\nplot(10 * before + array.size(line.all))";
    assert_eq!(plotted(lines, &[1.0; 3]), [1.0, 12.0, 23.0]);
    assert_eq!(
        number("for k = 1 to 5\n    label.new(k, k)\nfor each in label.all\n    each.delete()\nlabel.all.size()"),
        0.0
    );
}

#[test]
fn objects_live_in_fields_arrays_and_history() {
    let lines = "type Zone\n    box area\n    array<line> edges\n    chart.point corner\n\
                 zone = Zone.new(box.new(0, 9, 1, 7), array.new_line(), chart.point.from_index(3, 4))\n\
                 zone.edges.push(line.new(zone.corner, chart.point.now(8)))\nzone.corner.price := 100\n\
                 zone.area.set_top_left_point(zone.corner.copy())\n";
    assert_eq!(
        number(&format!("{lines}zone.area.get_top() + zone.edges.get(0).get_y1() + zone.area.get_left()")),
        107.0
    );
    assert_eq!(
        each(&on("//@version=4\na = label.new(bar_index, 1)\nlabel.delete(a[1])", 4), "labels", "x"),
        json!([3])
    );
    assert_eq!(
        text(
            "label = label.new(0, 0)\nlabel.set_text('a')\nlabel.set_text(label, label.get_text() + 'b')\nlabel.get_text()"
        ),
        "ab"
    );
}

#[test]
fn the_collector_keeps_what_only_the_chart_holds() {
    let lines = "if bar_index == 0\n    label.new(0, 0, 'first ' + str.tostring(close))\n\
                 \x20   table.new(position.top_left, 1, 1).cell(0, 0, 'cell ' + str.tostring(close))\n\
                 for k = 1 to 500\n    box.new(k, 1, k, 2, text = str.tostring(k * bar_index)).delete()";
    let report = on(lines, 200);
    assert_eq!(each(&report, "labels", "text"), json!(["first 1"]));
    assert_eq!(each(&report, "tables", "cells"), json!([[["cell 1"]]]));
}

#[test]
fn a_bar_that_is_tried_after_a_fill_draws_nothing() {
    let lines = "//@version=6\nstrategy('a', calc_on_order_fills = true)\nstrategy.entry('b', strategy.long)\nlabel.new(bar_index, 1)";
    assert_eq!(each(&on(lines, 3), "labels", "x"), json!([0, 1, 2]));
}

#[test]
fn a_linefill_is_one_to_a_pair_and_goes_with_its_lines() {
    let lines = "a = line.new(0, 0, 1, 1)\nb = line.new(0, 2, 1, 3)\nold = linefill.new(a, b, color.red)\nown = linefill.new(b, a, color.blue)\n";
    assert_eq!(number(&format!("{lines}na(old) ? linefill.all.size() + own.get_line1().get_y1() : na")), 3.0);
    assert_eq!(number(&format!("{lines}a.delete()\nna(own) and na(own.get_line2()) ? linefill.all.size() : na")), 0.0);
}

#[test]
fn times_become_bars_and_those_to_come_skip_weekends() {
    // From Monday 4 January 2021 to the Friday of the next week.
    let days = [0, 1, 2, 3, 4, 7, 8, 9, 10, 11].map(|day: Millis| (18_631 + day) * DAY);
    let series = Series { time: days.to_vec().into(), ..closes_of(&[1.0; 10]) };
    let lines = "if barstate.isfirst\n    for day in array.from(-2, 0, 1.5, 5, 11, 12, 14, 21)\n        \
                 label.new(int(time + day * 86400000), 1, xloc = xloc.bar_time)";
    assert_eq!(each(&script(lines, &series), "labels", "x"), json!([-2, 0, 1, 5, 9, 10, 10, 15]));
}

#[test]
fn forced_objects_go_over_the_price_and_keep_their_order() {
    let report = on("label.new(1, 1, force_overlay = true)\nlabel.new(2, 1)\nlabel.new(3, 1, force_overlay = true)", 1);
    assert_eq!(each(&report, "labels", "x"), json!([1, 2, 3]));
    assert_eq!(Vec::from_iter(report.drawings.iter().map(|drawing| drawing.pane == Pane::PRICE)), [false, true]);
}

#[test]
fn a_labels_text_is_white_from_version_6_and_takes_any_size() {
    let words = |lines: &str| {
        let Shape::Sketch(sketch) = &on(lines, 1).drawings[0].shape else { panic!() };
        let Subject::Label { words, .. } = &sketch.pieces[0].subject else { panic!() };
        (words.color, words.size)
    };
    assert_eq!(words("label.new(0, 0, size = 17)"), (0xffff_ffff, Some(17.0)));
    assert_eq!(words("//@version=5\nlabel.new(0, 0, size = size.huge)"), (0x363a_45ff, Some(24.0)));
    assert_eq!(
        words("//@version=4\nlabel.new(0, 0, style = label.style_labelup, textcolor = #010203, size = size.auto)"),
        (0x0102_03ff, None)
    );
}

#[test]
fn cells_are_filled_merged_and_cleared() {
    let lines = "t = table.new(position.top_right, 3, 2)\nfor k = 0 to 5\n    t.cell(k % 3, int(k / 3), str.tostring(k), bgcolor = #ff0000)\n\
                 t.merge_cells(0, 0, 1, 0)\nt.clear(1, 1, 2, 1)\nt.cell(2, 0, 'new')\nt.cell_set_text(0, 1, 'set')";
    let report = on(lines, 50);
    assert_eq!(each(&report, "tables", "cells"), json!([[["0", "", "new"], ["set", "", ""]]]));
    let tiles = Vec::from_iter(board(&report).tiles.iter().map(|tile| (tile.span, tile.fill)));
    assert_eq!(tiles, [([2, 1], 0xff00_00ff), ([1, 1], 0), ([1, 1], 0xff00_00ff)]);
}

#[test]
fn a_table_on_every_bar_does_not_push_out_another() {
    let lines = "var a = table.new(position.top_left, 1, 1)\na.cell(0, 0, 'a')\ntable.new(position.top_right, 1, 1).cell(0, 0, str.tostring(close))";
    assert_eq!(each(&on(lines, 100), "tables", "cells"), json!([[["a"]], [["100"]]]));
}

#[test]
fn wrong_arguments_are_named() {
    let pairs = "for k = 1 to 25\n    own = line.new(0, k, 1, k)\n    for other in line.all\n        linefill.new(own, other, na)";
    let lines = format!("//@version=6\nindicator('a', max_lines_count = 500)\n{pairs}");
    assert!(failure(&lines).contains("limit on linefills"));
    assert!(failure("table.new(position.top_left, 2, 1).cell(2, 0)").contains("no column 2 in a table of 2 columns"));
    assert!(failure("line.new(0, 0, 1, 1, style = 'wavy')").contains("“style” cannot be “wavy”. Use line.style_solid"));
    assert!(failure("label.new(0, 0, size = color.red)").contains("must be a size or an int"));
    assert!(failure("line.delete(label.new(0, 0))").contains("must be a line, not a label"));
    assert!(failure("polyline.new(array.new<chart.point>(10001, chart.point.now()))").contains("limit on points"));
}
