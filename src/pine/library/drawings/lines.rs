//! Lines, the fills between them, and polylines.

use super::objects::{add, all, copy, delete, gather, get, remove, set};
use super::points::{is_by_time, new_between_points, place, set_point};
use crate::pine::library::arrays::items;
use crate::pine::library::declare::Body::{Op, Plain};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::limits;
use crate::pine::machine::drawn::Field::*;
use crate::pine::machine::drawn::{Drawn, Field};
use crate::pine::machine::heap::Object;
use crate::pine::machine::program::Code;
use crate::pine::machine::{Call, Fault, NA, Ran};

macro_rules! new {
    ($place:literal) => {
        concat!(
            "line.new(",
            $place,
            ", string xloc = xloc.bar_index, string extend = extend.none, color color = color.blue, \
             string style = line.style_solid, int width = 1, bool force_overlay = false) -> line"
        )
    };
}

const NEW: &[Field] = &[X1, Y1, X2, Y2, Xloc, Extend, Color, LineStyle, Width, Overlay];

#[rustfmt::skip]
pub const LINES: &[BuiltIn] = &[
    declare(new!("int x1, float y1, int x2, float y2"), "Draws a line. The newest max_lines_count stay.",
        Plain(|call| add(call, Drawn::Line, gather(call, 0, NEW)?))),
    declare(new!("chart.point first_point, chart.point second_point"), "Draws a line between two points.",
        Plain(|call| new_between_points(call, Drawn::Line, NEW))),
    declare("line(line x) -> line", "A line, or na as one.", Op(Code::Move)),
    declare("line.all -> array<line>", "A new array of the lines on the chart, the oldest first.",
        Plain(|call| all(call, Drawn::Line))),
    declare("line.copy(line id) -> line", "A new line like this one.", Plain(copy)),
    declare("line.delete(line id)", "Takes it off the chart.", Plain(delete)),
    declare("line.get_x1(line id) -> int", "The bar or the time of its first point.", Plain(|call| get(call, X1))),
    declare("line.get_y1(line id) -> float", "The price of its first point.", Plain(|call| get(call, Y1))),
    declare("line.get_x2(line id) -> int", "The bar or the time of its second point.", Plain(|call| get(call, X2))),
    declare("line.get_y2(line id) -> float", "The price of its second point.", Plain(|call| get(call, Y2))),
    declare("line.get_price(line id, int x) -> float", "Its price at a bar, as if it ran on both ways.", Plain(price)),
    declare("line.set_x1(line id, int x)", "Moves its first point across.", Plain(|call| set(call, &[X1]))),
    declare("line.set_y1(line id, float y)", "Moves its first point up or down.", Plain(|call| set(call, &[Y1]))),
    declare("line.set_xy1(line id, int x, float y)", "Moves its first point.", Plain(|call| set(call, &[X1, Y1]))),
    declare("line.set_x2(line id, int x)", "Moves its second point across.", Plain(|call| set(call, &[X2]))),
    declare("line.set_y2(line id, float y)", "Moves its second point up or down.", Plain(|call| set(call, &[Y2]))),
    declare("line.set_xy2(line id, int x, float y)", "Moves its second point.", Plain(|call| set(call, &[X2, Y2]))),
    declare("line.set_xloc(line id, int x1, int x2, string xloc)", "Places it anew, by bars or by times.",
        Plain(|call| set(call, &[X1, X2, Xloc]))),
    declare("line.set_extend(line id, string extend)", "Changes which ways it runs on.", Plain(|call| set(call, &[Extend]))),
    declare("line.set_color(line id, color color)", "Changes its colour.", Plain(|call| set(call, &[Color]))),
    declare("line.set_style(line id, string style)", "Changes its style.", Plain(|call| set(call, &[LineStyle]))),
    declare("line.set_width(line id, int width)", "Changes its width, in pixels.", Plain(|call| set(call, &[Width]))),
    declare("line.set_first_point(line id, chart.point point)", "Moves its first point.", Plain(|call| set_point(call, 0))),
    declare("line.set_second_point(line id, chart.point point)", "Moves its second point.", Plain(|call| set_point(call, 1))),
];

#[rustfmt::skip]
pub const FILLS: &[BuiltIn] = &[
    declare("linefill.new(line line1, line line2, color color) -> linefill",
        "Colours the space between two lines while both last, in place of any fill that they had.", Plain(fill)),
    declare("linefill(linefill x) -> linefill", "A linefill, or na as one.", Op(Code::Move)),
    declare("linefill.all -> array<linefill>", "A new array of the linefills on the chart, the oldest first.",
        Plain(|call| all(call, Drawn::Linefill))),
    declare("linefill.delete(linefill id)", "Takes it off the chart.", Plain(delete)),
    declare("linefill.get_line1(linefill id) -> line", "Its first line.", Plain(|call| get(call, Field::FIRST))),
    declare("linefill.get_line2(linefill id) -> line", "Its second line.", Plain(|call| get(call, Field::SECOND))),
    declare("linefill.set_color(linefill id, color color)", "Changes its colour.", Plain(|call| set(call, &[Fill]))),
];

#[rustfmt::skip]
pub const POLYLINES: &[BuiltIn] = &[
    declare(
        "polyline.new(array<chart.point> points, bool curved = false, bool closed = false, string xloc = xloc.bar_index, \
         color line_color = color.blue, color fill_color = na, string line_style = line.style_solid, int line_width = 1, \
         bool force_overlay = false) -> polyline",
        "Draws a line through points, as they are now. The newest max_polylines_count stay.", Plain(polyline)),
    declare("polyline(polyline x) -> polyline", "A polyline, or na as one.", Op(Code::Move)),
    declare("polyline.all -> array<polyline>", "A new array of the polylines on the chart, the oldest first.",
        Plain(|call| all(call, Drawn::Polyline))),
    declare("polyline.delete(polyline id)", "Takes it off the chart.", Plain(delete)),
];

fn price(call: &mut Call) -> Ran {
    let Some(line @ &[x1, y1, x2, y2, ..]) = call.heap.fields(call.number(0)) else { return Ok(NA) };
    if is_by_time(call.heap, line) {
        return Err(Fault::new(
            "line.get_price needs a line that is placed by xloc.bar_index, and this one has times.",
        ));
    }
    Ok(if x1 == x2 { y1 } else { y1 + (y2 - y1) / (x2 - x1) * (call.number(1).trunc() - x1) })
}

fn fill(call: &mut Call) -> Ran {
    let lines = [call.number(0), call.number(1)];
    if lines.iter().any(|&line| call.heap.fields(line).is_none()) {
        return Ok(NA);
    }
    let count = call.heap.drawn.lists[Drawn::Linefill as usize].len();
    call.steps.spend(2 * count)?;
    for place in (0..count).rev() {
        let other = call.heap.drawn.lists[Drawn::Linefill as usize][place];
        let own = call.heap.fields(other).map(|fill| [Field::FIRST, Field::SECOND].map(|line| fill[line as usize]));
        if own == Some(lines) || own == Some([lines[1], lines[0]]) || !call.heap.is_drawn(Drawn::Linefill, other) {
            remove(call.heap, Drawn::Linefill, place);
        }
    }
    if call.heap.drawn.lists[Drawn::Linefill as usize].len() == limits::LINEFILLS {
        return Err(Fault::limit("linefills", limits::LINEFILLS, "at once", "Delete old ones."));
    }
    add(call, Drawn::Linefill, gather(call, 0, &[Field::FIRST, Field::SECOND, Fill])?)
}

fn polyline(call: &mut Call) -> Ran {
    let mut fields = gather(call, 1, &[Field::CURVED, Field::CLOSED, Xloc, Color, Fill, LineStyle, Width, Overlay])?;
    let points = if call.number(0).is_nan() { &[] } else { items(call.heap, call.number(0))? };
    if points.is_empty() {
        return Ok(NA);
    } else if points.len() > limits::POINTS {
        return Err(Fault::limit("points", limits::POINTS, "in one polyline", "Share them among several."));
    }
    call.steps.spend(2 * points.len())?;
    let by_time = is_by_time(call.heap, &fields);
    let places = points.iter().flat_map(|&point| place(call.heap, point, by_time)).collect();
    fields[Field::POINTS as usize] = call.heap.add(Object::Array(places))?;
    add(call, Drawn::Polyline, fields)
}
