//! The named choices of plots. Old scripts write a style as its number, so those numbers are fixed.

use crate::pine::library::declare::Body::{Number, Text};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::output::Place;
use crate::pine::machine::{Fault, Ran};
use crate::text::{excerpt, list};

/// Refuses a text that is none of a parameter's choices.
pub fn check(parameter: &str, text: &str) -> Ran<()> {
    let space = match parameter {
        "style" => "shape.",
        "location" | "size" | "format" => parameter,
        _ => return Ok(()),
    };
    let choices = || ALL.iter().filter(|choice| choice.name().starts_with(space));
    if text.is_empty() || choices().any(|choice| matches!(choice.body, Text(own) if own.eq_ignore_ascii_case(text))) {
        return Ok(());
    }
    let names = list(choices().map(BuiltIn::name), "or");
    Err(Fault::new(format!("“{parameter}” cannot be “{}”. Use {names}.", excerpt(text, 40))))
}

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("plot.style_line -> int", "A line, which runs on across na.", Number(1.0)).was_in_3("line"),
    declare("plot.style_linebr -> int", "A line that breaks at na.", Number(7.0)).was_in_3("linebr"),
    declare("plot.style_stepline -> int", "Steps, which run on across na.", Number(9.0)).was_in_3("stepline"),
    declare("plot.style_steplinebr -> int", "Steps that break at na.", Number(11.0)),
    declare("plot.style_stepline_diamond -> int", "Steps, with a diamond at each change.", Number(10.0)),
    declare("plot.style_histogram -> int", "Uprights from histbase, as wide as linewidth.", Number(12.0)).was_in_3("histogram"),
    declare("plot.style_columns -> int", "Uprights from histbase, as wide as a bar.", Number(5.0)).was_in_3("columns"),
    declare("plot.style_area -> int", "A line, filled to histbase.", Number(4.0)).was_in_3("area"),
    declare("plot.style_areabr -> int", "An area that breaks at na.", Number(8.0)).was_in_3("areabr"),
    declare("plot.style_circles -> int", "A dot at each value.", Number(6.0)).was_in_3("circles"),
    declare("plot.style_cross -> int", "A cross at each value.", Number(3.0)).was_in_3("cross"),
    declare("plot.linestyle_solid -> int", "A solid plot.", Number(0.0)),
    declare("plot.linestyle_dotted -> int", "A dotted plot.", Number(1.0)),
    declare("plot.linestyle_dashed -> int", "A dashed plot.", Number(2.0)),
    declare("hline.style_solid -> int", "A solid level.", Number(0.0)).was_in_3("solid"),
    declare("hline.style_dotted -> int", "A dotted level.", Number(1.0)).was_in_3("dotted"),
    declare("hline.style_dashed -> int", "A dashed level.", Number(2.0)).was_in_3("dashed"),
    declare("shape.xcross -> string", "A slanted cross.", Text("shape_xcross")),
    declare("shape.cross -> string", "An upright cross.", Text("shape_cross")),
    declare("shape.circle -> string", "A disc.", Text("shape_circle")),
    declare("shape.square -> string", "A square.", Text("shape_square")),
    declare("shape.diamond -> string", "A diamond.", Text("shape_diamond")),
    declare("shape.flag -> string", "A flag.", Text("shape_flag")),
    declare("shape.triangleup -> string", "A triangle that points up.", Text("shape_triangle_up")),
    declare("shape.triangledown -> string", "A triangle that points down.", Text("shape_triangle_down")),
    declare("shape.arrowup -> string", "An arrow that points up.", Text("shape_arrow_up")),
    declare("shape.arrowdown -> string", "An arrow that points down.", Text("shape_arrow_down")),
    declare("shape.labelup -> string", "A box for the text, with a tip that points up.", Text("shape_label_up")),
    declare("shape.labeldown -> string", "A box for the text, with a tip that points down.", Text("shape_label_down")),
    declare("location.abovebar -> string", "Over the bar's high; in a pane of its own, at the top.", Text("AboveBar")),
    declare("location.belowbar -> string", "Under the bar's low; in a pane of its own, at the bottom.", Text("BelowBar")),
    declare("location.top -> string", "At the top of the pane.", Text("Top")),
    declare("location.bottom -> string", "At the bottom of the pane.", Text("Bottom")),
    declare("location.absolute -> string", "At the series' value.", Text("Absolute")),
    declare("size.auto -> string", "A size that follows the bars' width.", Text("auto")),
    declare("size.tiny -> string", "The smallest of the five sizes.", Text("tiny")),
    declare("size.small -> string", "The second of the five sizes.", Text("small")),
    declare("size.normal -> string", "The middle size.", Text("normal")),
    declare("size.large -> string", "The fourth of the five sizes.", Text("large")),
    declare("size.huge -> string", "The largest size.", Text("huge")),
    declare("display.all -> int", "Everywhere. Places can be added and subtracted.", Number(Place::ALL)),
    declare("display.none -> int", "Nowhere on the chart. A plot is still in the table, and can be a source.", Number(0.0)),
    declare("display.pane -> int", "Drawn in the pane.", Number(Place::Pane.value())),
    declare("display.status_line -> int", "In the legend.", Number(Place::StatusLine.value())),
    declare("display.price_scale -> int", "As a tag on the axis.", Number(Place::PriceScale.value())),
    declare("display.data_window -> int", "In the table, as every plot is.", Number(Place::DataWindow.value())),
    declare("display.pine_screener -> int", "Has no effect: there is no screener.", Number(Place::Screener.value())),
    declare("format.inherit -> string", "Numbers as the chart writes them.", Text("inherit")),
    declare("format.price -> string", "Numbers as prices.", Text("price")),
    declare("format.volume -> string", "Numbers with K, M or B.", Text("volume")),
    declare("format.percent -> string", "Numbers with a percent sign.", Text("percent")),
    declare("format.mintick -> string", "Numbers rounded to the symbol's tick.", Text("mintick")),
    declare("scale.left -> string", "Over the price, a scale of its own with figures on the left.", Text("left")),
    declare("scale.right -> string", "Over the price, a scale of its own with figures on the right.", Text("right")),
    declare("scale.none -> string", "Over the price, a scale of its own without figures.", Text("none")),
    declare("alert.freq_all -> string", "Every call of alert counts.", Text("all")),
    declare("alert.freq_once_per_bar -> string", "The first call on a bar counts.", Text("once_per_bar")),
    declare("alert.freq_once_per_bar_close -> string", "The same here, as every bar has closed.", Text("once_per_bar_close")),
];
