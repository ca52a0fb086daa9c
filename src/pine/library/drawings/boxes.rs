//! Boxes.

use super::objects::{add, all, copy, delete, gather, get, set};
use super::points::{new_between_points, set_point};
use crate::pine::library::declare::Body::{Op, Plain};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::drawn::Field::*;
use crate::pine::machine::drawn::{Drawn, Field};
use crate::pine::machine::program::Code;

macro_rules! new {
    ($place:literal) => {
        concat!(
            "box.new(",
            $place,
            ", color border_color = color.blue, int border_width = 1, string border_style = line.style_solid, \
             string extend = extend.none, string xloc = xloc.bar_index, color bgcolor = color.blue, string text = \"\", \
             any text_size = size.auto, color text_color = color.black, string text_halign = text.align_center, \
             string text_valign = text.align_center, string text_wrap = text.wrap_none, \
             string text_font_family = font.family_default, bool force_overlay = false, \
             int text_formatting = text.format_none) -> box"
        )
    };
}

#[rustfmt::skip]
const NEW: &[Field] = &[
    X1, Y1, X2, Y2, Color, Width, LineStyle, Extend, Xloc, Fill, Text, TextSize, TextColor, AlignAcross, AlignDown, Wrap, Font,
    Overlay, Formatting,
];

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare(new!("int left, float top, int right, float bottom"), "Draws a box. The newest max_boxes_count stay.",
        Plain(|call| add(call, Drawn::Box, gather(call, 0, NEW)?))),
    declare(new!("chart.point top_left, chart.point bottom_right"), "Draws a box between two corners.",
        Plain(|call| new_between_points(call, Drawn::Box, NEW))),
    declare("box(box x) -> box", "A box, or na as one.", Op(Code::Move)),
    declare("box.all -> array<box>", "A new array of the boxes on the chart, the oldest first.",
        Plain(|call| all(call, Drawn::Box))),
    declare("box.copy(box id) -> box", "A new box like this one.", Plain(copy)),
    declare("box.delete(box id)", "Takes it off the chart.", Plain(delete)),
    declare("box.get_left(box id) -> int", "The bar or the time of its left side.", Plain(|call| get(call, X1))),
    declare("box.get_top(box id) -> float", "The price of its top.", Plain(|call| get(call, Y1))),
    declare("box.get_right(box id) -> int", "The bar or the time of its right side.", Plain(|call| get(call, X2))),
    declare("box.get_bottom(box id) -> float", "The price of its bottom.", Plain(|call| get(call, Y2))),
    declare("box.set_left(box id, int left)", "Moves its left side.", Plain(|call| set(call, &[X1]))),
    declare("box.set_top(box id, float top)", "Moves its top.", Plain(|call| set(call, &[Y1]))),
    declare("box.set_right(box id, int right)", "Moves its right side.", Plain(|call| set(call, &[X2]))),
    declare("box.set_bottom(box id, float bottom)", "Moves its bottom.", Plain(|call| set(call, &[Y2]))),
    declare("box.set_lefttop(box id, int left, float top)", "Moves its top left corner.", Plain(|call| set(call, &[X1, Y1]))),
    declare("box.set_rightbottom(box id, int right, float bottom)", "Moves its bottom right corner.",
        Plain(|call| set(call, &[X2, Y2]))),
    declare("box.set_xloc(box id, int left, int right, string xloc)", "Places it anew, by bars or by times.",
        Plain(|call| set(call, &[X1, X2, Xloc]))),
    declare("box.set_extend(box id, string extend)", "Changes which ways it runs on.", Plain(|call| set(call, &[Extend]))),
    declare("box.set_bgcolor(box id, color color)", "Changes the colour inside it.", Plain(|call| set(call, &[Fill]))),
    declare("box.set_border_color(box id, color color)", "Changes the colour of its border.", Plain(|call| set(call, &[Color]))),
    declare("box.set_border_width(box id, int width)", "Changes the width of its border.", Plain(|call| set(call, &[Width]))),
    declare("box.set_border_style(box id, string style)", "Changes the style of its border.",
        Plain(|call| set(call, &[LineStyle]))),
    declare("box.set_text(box id, string text)", "Changes its text.", Plain(|call| set(call, &[Text]))),
    declare("box.set_text_color(box id, color text_color)", "Changes the colour of its text.",
        Plain(|call| set(call, &[TextColor]))),
    declare("box.set_text_size(box id, any text_size)", "Changes the size of its text.", Plain(|call| set(call, &[TextSize]))),
    declare("box.set_text_halign(box id, string text_halign)", "Aligns its text across.", Plain(|call| set(call, &[AlignAcross]))),
    declare("box.set_text_valign(box id, string text_valign)", "Aligns its text up or down.",
        Plain(|call| set(call, &[AlignDown]))),
    declare("box.set_text_wrap(box id, string text_wrap)", "Changes whether its text wraps.", Plain(|call| set(call, &[Wrap]))),
    declare("box.set_text_font_family(box id, string text_font_family)", "Changes the font of its text.",
        Plain(|call| set(call, &[Font]))),
    declare("box.set_text_formatting(box id, int text_formatting)", "Makes its text bold, italic or plain.",
        Plain(|call| set(call, &[Formatting]))),
    declare("box.set_top_left_point(box id, chart.point point)", "Moves its top left corner.", Plain(|call| set_point(call, 0))),
    declare("box.set_bottom_right_point(box id, chart.point point)", "Moves its bottom right corner.",
        Plain(|call| set_point(call, 1))),
];
