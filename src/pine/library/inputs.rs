//! `input.*`. The checker turns each call into a setting.

use super::declare::Body::{Input, Text};
use super::declare::{BuiltIn, declare};

#[rustfmt::skip]
pub const ALL: &[&[BuiltIn]] = &[&[
    declare("input(T defval, string title = na, string tooltip = na, string inline = na, string group = na, any \
             display = na, bool active = true) -> T",
        "A setting of the type of its default.", Input).since(5),
    declare("input(T defval, string title = na, string type = na, float minval = na, float maxval = na, bool \
             confirm = false, float step = na, any options = na, string tooltip = na, string inline = na, string \
             group = na) -> T",
        "A setting. Version 5 has a function for each type.", Input).until(4),
    declare("input.int(int defval, string title = na, int minval = na, int maxval = na, int step = na, string \
             tooltip = na, string inline = na, string group = na, bool confirm = false, any display = na, bool \
             active = true) -> int",
        "A setting that is a whole number.", Input).since(5),
    declare("input.int(int defval, string title = na, array<int> options, string tooltip = na, string \
             inline = na, string group = na, bool confirm = false, any display = na, bool active = true) -> int",
        "A choice of whole numbers.", Input).since(5),
    declare("input.float(float defval, string title = na, float minval = na, float maxval = na, float step = na, \
             string tooltip = na, string inline = na, string group = na, bool confirm = false, any display = na, \
             bool active = true) -> float",
        "A setting that is a number.", Input).since(5),
    declare("input.float(float defval, string title = na, array<float> options, string tooltip = na, string \
             inline = na, string group = na, bool confirm = false, any display = na, bool active = true) -> float",
        "A choice of numbers.", Input).since(5),
    declare("input.bool(bool defval, string title = na, string tooltip = na, string inline = na, string \
             group = na, bool confirm = false, any display = na, bool active = true) -> bool",
        "A setting that is on or off.", Input).since(5),
    declare("input.color(color defval, string title = na, string tooltip = na, string inline = na, string \
             group = na, bool confirm = false, any display = na, bool active = true) -> color",
        "A setting that is a colour.", Input).since(5),
    declare("input.string(string defval, string title = na, array<string> options = na, string tooltip = na, \
             string inline = na, string group = na, bool confirm = false, any display = na, bool active = true) -> \
             string",
        "A setting that is a text, or a choice of texts.", Input).since(5),
    declare("input.timeframe(string defval, string title = na, array<string> options = na, string tooltip = na, \
             string inline = na, string group = na, bool confirm = false, any display = na, bool active = true) -> \
             string",
        "A setting that is a timeframe, such as 240 or D.", Input).since(5),
    declare("input.session(string defval, string title = na, array<string> options = na, string tooltip = na, \
             string inline = na, string group = na, bool confirm = false, any display = na, bool active = true) -> \
             string",
        "A setting that is a session, such as 0930-1600.", Input).since(5),
    declare("input.symbol(string defval, string title = na, string tooltip = na, string inline = na, string \
             group = na, bool confirm = false, any display = na, bool active = true) -> string",
        "A setting that is the name of a symbol.", Input).since(5),
    declare("input.text_area(string defval, string title = na, string tooltip = na, string group = na, bool \
             confirm = false, any display = na, bool active = true) -> string",
        "A setting that is a longer text.", Input).since(5),
    declare("input.price(float defval, string title = na, string tooltip = na, string inline = na, string \
             group = na, bool confirm = false, any display = na, bool active = true) -> float",
        "A setting that is a price.", Input).since(5),
    declare("input.time(int defval, string title = na, string tooltip = na, string inline = na, string \
             group = na, bool confirm = false, any display = na, bool active = true) -> int",
        "A setting that is a date and time, in UTC.", Input).since(5),
    declare("input.source(float defval, string title = na, string tooltip = na, string inline = na, string \
             group = na, any display = na, bool active = true, bool confirm = false) -> float",
        "A choice of price, or any other series or study's plot.", Input).since(5),
    declare("input.enum(T defval, string title = na, array<T> options = na, string tooltip = na, string \
             inline = na, string group = na, bool confirm = false, any display = na, bool active = true) -> T",
        "A choice among an enum's members.", Input).since(5),
    declare("input.bool -> string", "A type for input.", Text("bool")).was_in_3("bool").until(4),
    declare("input.integer -> string", "A type for input.", Text("integer")).was_in_3("integer").until(4),
    declare("input.float -> string", "A type for input.", Text("float")).was_in_3("float").until(4),
    declare("input.string -> string", "A type for input.", Text("string")).was_in_3("string").until(4),
    declare("input.symbol -> string", "A type for input.", Text("symbol")).was_in_3("symbol").until(4),
    declare("input.resolution -> string", "A type for input.", Text("resolution")).was_in_3("resolution").until(4),
    declare("input.session -> string", "A type for input.", Text("session")).was_in_3("session").until(4),
    declare("input.source -> string", "A type for input.", Text("source")).was_in_3("source").until(4),
    declare("input.color -> string", "A type for input.", Text("color")).until(4),
    declare("input.time -> string", "A type for input.", Text("time")).until(4),
    declare("input.price -> string", "A type for input.", Text("price")).until(4),
]];
