//! Lines, labels, boxes, polylines, linefills and tables. These only keep their fields: `pine::report` says what those
//! mean.

mod boxes;
mod constants;
mod labels;
mod lines;
mod objects;
mod points;
mod tables;

use super::declare::BuiltIn;
pub use objects::is_gone;

pub const ALL: &[&[BuiltIn]] = &[
    points::ALL,
    lines::LINES,
    lines::FILLS,
    lines::POLYLINES,
    labels::ALL,
    boxes::ALL,
    tables::ALL,
    constants::XLOC,
    constants::YLOC,
    constants::EXTEND,
    constants::LINE_STYLES,
    constants::LABEL_STYLES,
    constants::POSITIONS,
    constants::ALIGNMENTS,
    constants::WRAPS,
    constants::FONTS,
    constants::OTHERS,
];
