//! `color.*`. Transparency runs from 0 to 100, and is kept as one of 256 steps of opacity.

use super::declare::Body::{self, Math, Number, Pure};
use super::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, NA, Ran};

#[rustfmt::skip]
pub const ALL: &[&[BuiltIn]] = &[&[
    declare("color.new(color color, float transp) -> color", "The colour with another transparency, from 0 to 100.",
        Math(with_transparency)),
    declare("color(color color, float transp) -> color", "Became color.new in version 4.", Math(with_transparency)).until(4),
    declare("color.rgb(float red, float green, float blue, float transp = 0) -> color",
        "A colour from its parts, each from 0 to 255, and a transparency.", Pure(|call| {
            let [red, green, blue] = [0, 1, 2].map(|place| call.number(place) as u8);
            Ok(join([red, green, blue, opacity(call.number(3))]))
        })),
    declare("color.r(color color) -> float", "Its red, from 0 to 255.", Math(|color, _| parts(color)[0].into())),
    declare("color.g(color color) -> float", "Its green, from 0 to 255.", Math(|color, _| parts(color)[1].into())),
    declare("color.b(color color) -> float", "Its blue, from 0 to 255.", Math(|color, _| parts(color)[2].into())),
    declare("color.t(color color) -> float", "Its transparency, from 0 to 100.",
        Math(|color, _| (100.0 - f64::from(parts(color)[3]) / 2.55).round())),
    declare("color.from_gradient(float value, float bottom_value, float top_value, color bottom_color, color top_color) -> color",
        "The mix of two colours that matches a value's place between two bounds.", Pure(gradient)),
    declare("color.aqua -> color", "#00BCD4.", solid(0x00BCD4)),
    declare("color.black -> color", "#363A45.", solid(0x363A45)),
    declare("color.blue -> color", "#2962FF.", solid(0x2962FF)).since(5),
    declare("color.blue -> color", "#2196F3.", solid(0x2196F3)).until(4),
    declare("color.fuchsia -> color", "#E040FB.", solid(0xE040FB)),
    declare("color.gray -> color", "#787B86.", solid(0x787B86)),
    declare("color.green -> color", "#4CAF50.", solid(0x4CAF50)),
    declare("color.lime -> color", "#00E676.", solid(0x00E676)),
    declare("color.maroon -> color", "#880E4F.", solid(0x880E4F)),
    declare("color.navy -> color", "#311B92.", solid(0x311B92)),
    declare("color.olive -> color", "#808000.", solid(0x808000)),
    declare("color.orange -> color", "#FF9800.", solid(0xFF9800)),
    declare("color.purple -> color", "#9C27B0.", solid(0x9C27B0)),
    declare("color.red -> color", "#F23645.", solid(0xF23645)).since(6),
    declare("color.red -> color", "#FF5252.", solid(0xFF5252)).until(5),
    declare("color.silver -> color", "#B2B5BE.", solid(0xB2B5BE)),
    declare("color.teal -> color", "#089981.", solid(0x089981)).since(6),
    declare("color.teal -> color", "#00897B.", solid(0x00897B)).until(5),
    declare("color.white -> color", "#FFFFFF.", solid(0xFFFFFF)),
    declare("color.yellow -> color", "#FDD835.", solid(0xFDD835)).since(6),
    declare("color.yellow -> color", "#FFEB3B.", solid(0xFFEB3B)).until(5),
    declare("aqua -> color", "#00FFFF.", solid(0x00FFFF)).until(3),
    declare("black -> color", "#000000.", solid(0x000000)).until(3),
    declare("blue -> color", "#0000FF.", solid(0x0000FF)).until(3),
    declare("fuchsia -> color", "#FF00FF.", solid(0xFF00FF)).until(3),
    declare("gray -> color", "#808080.", solid(0x808080)).until(3),
    declare("green -> color", "#008000.", solid(0x008000)).until(3),
    declare("lime -> color", "#00FF00.", solid(0x00FF00)).until(3),
    declare("maroon -> color", "#800000.", solid(0x800000)).until(3),
    declare("navy -> color", "#000080.", solid(0x000080)).until(3),
    declare("olive -> color", "#808000.", solid(0x808000)).until(3),
    declare("orange -> color", "#FF7F00.", solid(0xFF7F00)).until(3),
    declare("purple -> color", "#800080.", solid(0x800080)).until(3),
    declare("red -> color", "#FF0000.", solid(0xFF0000)).until(3),
    declare("silver -> color", "#C0C0C0.", solid(0xC0C0C0)).until(3),
    declare("teal -> color", "#008080.", solid(0x008080)).until(3),
    declare("white -> color", "#FFFFFF.", solid(0xFFFFFF)).until(3),
    declare("yellow -> color", "#FFFF00.", solid(0xFFFF00)).until(3),
]];

pub const fn solid(rgb: u32) -> Body {
    Number((rgb << 8 | 0xff) as f64)
}

/// Red, green, blue and opacity; all 0 for `na`.
fn parts(color: f64) -> [u8; 4] {
    (color as u32).to_be_bytes()
}

fn join(parts: [u8; 4]) -> f64 {
    u32::from_be_bytes(parts).into()
}

/// 0 for `na`.
fn opacity(transparency: f64) -> u8 {
    ((100.0 - transparency) * 255.0 / 100.0).round() as u8
}

fn with_transparency(color: f64, transparency: f64) -> f64 {
    let [red, green, blue, _] = parts(color);
    if color.is_nan() { NA } else { join([red, green, blue, opacity(transparency)]) }
}

fn gradient(call: &mut Call) -> Ran {
    let [value, bottom, top, from, to] = [0, 1, 2, 3, 4].map(|place| call.number(place));
    let share = if top == bottom && !value.is_nan() { 0.0 } else { (value - bottom) / (top - bottom) };
    // Towards na, the other colour only fades.
    let end = |own: f64, other| parts(if own.is_nan() { with_transparency(other, 100.0) } else { own });
    Ok(match share {
        ..=0.0 => from,
        1.0.. => to,
        _ if share.is_nan() || from.is_nan() && to.is_nan() => NA,
        _ => {
            let (from, to) = (end(from, to).map(f64::from), end(to, from).map(f64::from));
            join([0, 1, 2, 3].map(|part| (from[part] + (to[part] - from[part]) * share) as u8))
        }
    })
}
