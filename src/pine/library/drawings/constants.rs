//! The named choices of drawn objects.

use crate::pine::library::declare::Body::{Number, Text};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::library::plots;
use crate::pine::machine::{Fault, Ran};
use crate::text::{excerpt, list};

/// Refuses a text that is none of the choices. An empty one is the default.
pub fn check(parameter: &str, text: &str, choices: &[BuiltIn]) -> Ran<()> {
    if text.is_empty()
        || choices.iter().any(|choice| matches!(choice.body, Text(own) if own.eq_ignore_ascii_case(text)))
    {
        return Ok(());
    }
    let names = list(choices.iter().map(BuiltIn::name), "or");
    Err(Fault::new(format!("“{parameter}” cannot be “{}”. Use {names}.", excerpt(text, 40))))
}

pub fn check_size(text: &str) -> Ran<()> {
    let is_usual = matches!(text, "auto" | "tiny" | "small" | "normal" | "large" | "huge");
    if is_usual { Ok(()) } else { plots::check_choice("size", text) }
}

#[rustfmt::skip]
pub const XLOC: &[BuiltIn] = &[
    declare("xloc.bar_index -> string", "An x is a bar's index.", Text("bi")),
    declare("xloc.bar_time -> string", "An x is a time.", Text("bt")),
];

#[rustfmt::skip]
pub const YLOC: &[BuiltIn] = &[
    declare("yloc.price -> string", "A label stands at its y.", Text("pr")),
    declare("yloc.abovebar -> string", "Over the bar's high, whatever its y.", Text("ab")),
    declare("yloc.belowbar -> string", "Under the bar's low, whatever its y.", Text("bl")),
];

#[rustfmt::skip]
pub const EXTEND: &[BuiltIn] = &[
    declare("extend.none -> string", "It ends at its points.", Text("n")),
    declare("extend.left -> string", "It runs on past its first point.", Text("l")),
    declare("extend.right -> string", "It runs on past its second point.", Text("r")),
    declare("extend.both -> string", "It runs on both ways.", Text("b")),
];

#[rustfmt::skip]
pub const LINE_STYLES: &[BuiltIn] = &[
    declare("line.style_solid -> string", "A solid line.", Text("sol")),
    declare("line.style_dotted -> string", "A dotted line.", Text("dot")),
    declare("line.style_dashed -> string", "A dashed line.", Text("dsh")),
    declare("line.style_arrow_left -> string", "With an arrowhead at its first point.", Text("al")),
    declare("line.style_arrow_right -> string", "With an arrowhead at its second point.", Text("ar")),
    declare("line.style_arrow_both -> string", "With an arrowhead at each point.", Text("ab")),
];

#[rustfmt::skip]
pub const LABEL_STYLES: &[BuiltIn] = &[
    declare("label.style_none -> string", "The text alone.", Text("n")),
    declare("label.style_text_outline -> string", "The text, outlined in the label's colour.", Text("to")),
    declare("label.style_label_up -> string", "A box whose tip points up.", Text("lup")),
    declare("label.style_label_down -> string", "A box whose tip points down.", Text("ldn")),
    declare("label.style_label_left -> string", "A box whose tip points left.", Text("llf")),
    declare("label.style_label_right -> string", "A box whose tip points right.", Text("lrg")),
    declare("label.style_label_lower_left -> string", "A box with its tip at the lower left.", Text("llwlf")),
    declare("label.style_label_lower_right -> string", "A box with its tip at the lower right.", Text("llwrg")),
    declare("label.style_label_upper_left -> string", "A box with its tip at the upper left.", Text("luplf")),
    declare("label.style_label_upper_right -> string", "A box with its tip at the upper right.", Text("luprg")),
    declare("label.style_label_center -> string", "A box around its point.", Text("lcn")),
    declare("label.style_xcross -> string", "A slanted cross.", Text("xcr")),
    declare("label.style_cross -> string", "An upright cross.", Text("cr")),
    declare("label.style_triangleup -> string", "A triangle that points up.", Text("tup")),
    declare("label.style_triangledown -> string", "A triangle that points down.", Text("tdn")),
    declare("label.style_arrowup -> string", "An arrow that points up.", Text("aup")),
    declare("label.style_arrowdown -> string", "An arrow that points down.", Text("adn")),
    declare("label.style_flag -> string", "A flag.", Text("flg")),
    declare("label.style_circle -> string", "A disc.", Text("cir")),
    declare("label.style_square -> string", "A square.", Text("sq")),
    declare("label.style_diamond -> string", "A diamond.", Text("dia")),
];

#[rustfmt::skip]
pub const POSITIONS: &[BuiltIn] = &[
    declare("position.top_left -> string", "A table at the pane's top left.", Text("top_left")),
    declare("position.top_center -> string", "A table at the pane's top centre.", Text("top_center")),
    declare("position.top_right -> string", "A table at the pane's top right.", Text("top_right")),
    declare("position.middle_left -> string", "A table at the pane's middle left.", Text("middle_left")),
    declare("position.middle_center -> string", "A table at the pane's centre.", Text("middle_center")),
    declare("position.middle_right -> string", "A table at the pane's middle right.", Text("middle_right")),
    declare("position.bottom_left -> string", "A table at the pane's bottom left.", Text("bottom_left")),
    declare("position.bottom_center -> string", "A table at the pane's bottom centre.", Text("bottom_center")),
    declare("position.bottom_right -> string", "A table at the pane's bottom right.", Text("bottom_right")),
];

#[rustfmt::skip]
pub const ALIGNMENTS: &[BuiltIn] = &[
    declare("text.align_left -> string", "Text at the left.", Text("left")),
    declare("text.align_center -> string", "Text in the middle.", Text("center")),
    declare("text.align_right -> string", "Text at the right.", Text("right")),
    declare("text.align_top -> string", "Text at the top.", Text("top")),
    declare("text.align_bottom -> string", "Text at the bottom.", Text("bottom")),
];

#[rustfmt::skip]
pub const WRAPS: &[BuiltIn] = &[
    declare("text.wrap_none -> string", "A box's text may run past its sides.", Text("none")),
    declare("text.wrap_auto -> string", "A box's text is broken into lines that fit.", Text("auto")),
];

#[rustfmt::skip]
pub const FONTS: &[BuiltIn] = &[
    declare("font.family_default -> string", "The chart's font.", Text("default")),
    declare("font.family_monospace -> string", "A font whose letters have one width.", Text("monospace")),
];

#[rustfmt::skip]
pub const OTHERS: &[BuiltIn] = &[
    declare("text.format_none -> int", "Plain text.", Number(0.0)),
    declare("text.format_bold -> int", "Bold text. Formats can be added.", Number(1.0)),
    declare("text.format_italic -> int", "Italic text. One that is bold too is drawn upright.", Number(2.0)),
    declare("label.style_labelup -> string", "Became label.style_label_up.", Text("lup")).until(5),
    declare("label.style_labeldown -> string", "Became label.style_label_down.", Text("ldn")).until(5),
];
