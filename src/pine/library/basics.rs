//! The script's declaration, `na`, and casts.

use super::declare::Body::{Header, Number, Op, Plain, Stateful};
use super::declare::{BuiltIn, declare, state};
use crate::pine::machine::program::Code;
use crate::pine::machine::{Fault, NA};
use crate::text::excerpt;

#[rustfmt::skip]
pub const ALL: &[&[BuiltIn]] = &[&[
    declare(
        "indicator(string title, string shorttitle = na, bool overlay = false, string format = na, int precision = na, \
         any scale = na, int max_bars_back = na, string timeframe = na, bool timeframe_gaps = true, \
         bool explicit_plot_zorder = false, int max_lines_count = 50, int max_labels_count = 50, int max_boxes_count = 50, \
         int calc_bars_count = na, int max_polylines_count = 50, bool dynamic_requests = true, bool behind_chart = true, \
         bool linktoseries = false)",
        "Declares an indicator, and whether it is drawn over the price.", Header).since(5).global(),
    declare(
        "study(string title, string shorttitle = na, bool overlay = false, string format = na, int precision = na, \
         any scale = na, int max_bars_back = na, int max_lines_count = 50, int max_labels_count = 50, \
         string timeframe|resolution = na, bool timeframe_gaps|resolution_gaps = true, int max_boxes_count = 50, \
         bool explicit_plot_zorder = false, bool linktoseries = false)",
        "Became indicator in version 5.", Header).since(4).until(4).global(),
    declare(
        "study(string title, string shorttitle = na, bool overlay = false, int precision = na, any scale = na, \
         int max_bars_back = na, bool linktoseries = false)",
        "Became indicator in version 5.", Header).until(3).global(),
    declare("library(string title, bool overlay = false, bool dynamic_requests = true)",
        "Declares a library, which other scripts import by this title.", Header).since(5).global(),
    declare("na -> na", "No value. Arithmetic on it gives na, and comparisons are false.", Number(NA)),
    declare("na(any x) -> bool", "Whether a value is na.", Op(Code::IsNa)),
    declare("nz(N source|x, N replacement|y = 0) -> N", "The value, or a replacement if it is na.", Op(Code::OrElse)),
    declare("nz(bool source|x, bool replacement|y = false) -> bool", "The value, or a replacement if it is na.", Op(Code::OrElse)),
    declare("nz(color source|x, color replacement|y = 0) -> color", "The colour, or a replacement if it is na.", Op(Code::OrElse)),
    declare("nz(string source|x, string replacement|y = \"\") -> string", "The text, or a replacement if it is na.", Op(Code::OrElse)),
    declare("fixnan(N source|x) -> N", "The latest value that was not na.", Stateful(latest)),
    declare("fixnan(color source|x) -> color", "The latest colour that was not na.", Stateful(latest)),
    declare("fixnan(bool source|x) -> bool", "The latest value that was not na.", Stateful(latest)).until(5),
    declare("int(float x) -> int", "A number without its fraction, or na as an int.", Op(Code::Whole)),
    declare("float(float x) -> float", "A number, or na, as a float.", Op(Code::Move)),
    declare("bool(bool x) -> bool", "A bool; na is false from version 6.", Op(Code::Move)),
    declare("bool(float x) -> bool", "Whether a number is neither 0 nor na.", Op(Code::Truth)),
    declare("color(color x) -> color", "A colour, or na as one.", Op(Code::Move)),
    declare("string(string x) -> string", "A text, or na as one.", Op(Code::Move)),
    declare("iff(bool condition, T then, T _else) -> T", "Like ?:, but it works out both values. Use ?: from version 5.",
        Op(Code::Select)).until(4),
    declare("max_bars_back(any var, int num)", "Has no effect: history is kept as far as it is read.", Op(Code::Move)),
    declare("runtime.error(string message)", "Stops the run with a message.",
        Plain(|call| Err(Fault::new(format!("The script stopped itself: {}", excerpt(call.text(0), 500)))))),
]];

fn latest() -> Box<dyn crate::pine::machine::Step> {
    let mut latest = NA;
    state(move |call| {
        latest = if call.number(0).is_nan() { latest } else { call.number(0) };
        Ok(latest)
    })
}
