//! Labels.

use super::objects::{add, all, copy, delete, gather, get, set};
use super::points::{gather_at_points, set_point};
use crate::pine::library::declare::Body::{Op, Plain};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::drawn::Field::*;
use crate::pine::machine::drawn::{Drawn, Field, Fields};
use crate::pine::machine::program::Code;
use crate::pine::machine::{Call, Ran};

macro_rules! new {
    ($place:literal) => {
        concat!(
            "label.new(",
            $place,
            ", string text = \"\", string xloc = xloc.bar_index, string yloc = yloc.price, color color = color.blue, \
             string style = label.style_label_down, color textcolor = color.white, any size = size.normal, \
             string textalign = text.align_center, string tooltip = na, string text_font_family = font.family_default, \
             bool force_overlay = false, int text_formatting = text.format_none) -> label"
        )
    };
}

#[rustfmt::skip]
const NEW: &[Field] =
    &[X1, Y1, Text, Xloc, Yloc, Color, LabelStyle, TextColor, TextSize, AlignAcross, Tooltip, Font, Overlay, Formatting];
const BLACK: u32 = 0x363a_45ff;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare(new!("int x, float y"), "Draws a label. The newest max_labels_count stay. Before version 6 its text is black.",
        Plain(|call| new(call, gather(call, 0, NEW)?))),
    declare(new!("chart.point point"), "Draws a label at a point.", Plain(|call| new(call, gather_at_points(call, 1, &NEW[2..])?))),
    declare("label(label x) -> label", "A label, or na as one.", Op(Code::Move)),
    declare("label.all -> array<label>", "A new array of the labels on the chart, the oldest first.",
        Plain(|call| all(call, Drawn::Label))),
    declare("label.copy(label id) -> label", "A new label like this one.", Plain(copy)),
    declare("label.delete(label id)", "Takes it off the chart.", Plain(delete)),
    declare("label.get_x(label id) -> int", "Its bar or its time.", Plain(|call| get(call, X1))),
    declare("label.get_y(label id) -> float", "Its price.", Plain(|call| get(call, Y1))),
    declare("label.get_text(label id) -> string", "Its text.", Plain(|call| get(call, Text))),
    declare("label.set_x(label id, int x)", "Moves it across.", Plain(|call| set(call, &[X1]))),
    declare("label.set_y(label id, float y)", "Moves it up or down.", Plain(|call| set(call, &[Y1]))),
    declare("label.set_xy(label id, int x, float y)", "Moves it.", Plain(|call| set(call, &[X1, Y1]))),
    declare("label.set_xloc(label id, int x, string xloc)", "Places it anew, by a bar or by a time.",
        Plain(|call| set(call, &[X1, Xloc]))),
    declare("label.set_yloc(label id, string yloc)", "Puts it at its price, or by its bar.", Plain(|call| set(call, &[Yloc]))),
    declare("label.set_color(label id, color color)", "Changes its colour.", Plain(|call| set(call, &[Color]))),
    declare("label.set_style(label id, string style)", "Changes its style.", Plain(|call| set(call, &[LabelStyle]))),
    declare("label.set_size(label id, any size)", "Changes its size, to a named one or to pixels.",
        Plain(|call| set(call, &[TextSize]))),
    declare("label.set_text(label id, string text)", "Changes its text.", Plain(|call| set(call, &[Text]))),
    declare("label.set_textcolor(label id, color textcolor)", "Changes the colour of its text.",
        Plain(|call| set(call, &[TextColor]))),
    declare("label.set_textalign(label id, string textalign)", "Aligns the lines of its text.",
        Plain(|call| set(call, &[AlignAcross]))),
    declare("label.set_tooltip(label id, string tooltip)", "Changes what it shows under the pointer.",
        Plain(|call| set(call, &[Tooltip]))),
    declare("label.set_text_font_family(label id, string text_font_family)", "Changes the font of its text.",
        Plain(|call| set(call, &[Font]))),
    declare("label.set_text_formatting(label id, int text_formatting)", "Makes its text bold, italic or plain.",
        Plain(|call| set(call, &[Formatting]))),
    declare("label.set_point(label id, chart.point point)", "Moves it.", Plain(|call| set_point(call, 0))),
];

fn new(call: &mut Call, mut fields: Fields) -> Ran {
    // Both forms end alike, and `textcolor` is the seventh from the end.
    if call.version < 6 && !call.is_given(call.site.names.len() - 7) {
        fields[TextColor as usize] = BLACK.into();
    }
    add(call, Drawn::Label, fields)
}
