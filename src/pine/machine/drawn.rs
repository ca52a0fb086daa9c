//! Lines, labels and the other drawn objects. Each is a record in the heap, so a trial's copy of the heap has its own.
//! A record has a place for every `Field`, whatever its kind, and none once it is deleted.

use std::collections::VecDeque;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Drawn {
    Line,
    Label,
    Box,
    Polyline,
    Linefill,
    Table,
}

impl Drawn {
    pub const ALL: [Self; 6] = [Self::Line, Self::Label, Self::Box, Self::Polyline, Self::Linefill, Self::Table];

    /// Of its type and its namespace.
    pub fn name(self) -> &'static str {
        ["line", "label", "box", "polyline", "linefill", "table"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }
}

/// The type of a `chart.point`, which is an object like a script's own, with these fields.
pub const POINT: &str = "chart.point";
pub const POINT_FIELDS: [&str; 3] = ["time", "index", "price"];

/// A choice, such as a style, is held as its text, and `na` is its default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    X1,
    Y1,
    X2,
    Y2,
    Xloc,
    Yloc,
    Extend,
    Overlay,
    /// Of a line, an outline, a table's frame or a label.
    Color,
    Width,
    LineStyle,
    LabelStyle,
    Fill,
    Text,
    TextColor,
    /// A name, or a number.
    TextSize,
    AlignAcross,
    AlignDown,
    Wrap,
    Font,
    Formatting,
    Tooltip,
}

/// Kinds that have no use for a place give it another meaning.
impl Field {
    pub const COUNT: usize = Self::Tooltip as usize + 1;
    /// A linefill's lines.
    pub const FIRST: Self = Self::Y1;
    pub const SECOND: Self = Self::Y2;
    /// A polyline's array, of each point's x and y in turn.
    pub const POINTS: Self = Self::Y1;
    pub const CURVED: Self = Self::X1;
    pub const CLOSED: Self = Self::X2;
    /// A table's size, or how far a merged cell reaches.
    pub const COLUMNS: Self = Self::X1;
    pub const ROWS: Self = Self::X2;
    /// A table's map of cells, by `cell_key`. A cell is a record of fields too.
    pub const CELLS: Self = Self::Y1;
    pub const POSITION: Self = Self::Yloc;
    pub const BORDER_COLOR: Self = Self::TextColor;
    pub const BORDER_WIDTH: Self = Self::Y2;
    /// A cell's.
    pub const HEIGHT: Self = Self::Y2;
}

pub type Fields = [f64; Field::COUNT];

/// Cells in the order of their keys go row by row.
pub fn cell_key(column: usize, row: usize) -> u64 {
    (row as u64) << 20 | column as u64
}

/// The column and the row.
pub fn cell_place(key: u64) -> [usize; 2] {
    [key as usize & 0xf_ffff, (key >> 20) as usize]
}

/// The objects that are on the chart.
#[derive(Clone)]
pub struct Live {
    /// For each kind, the oldest first. A linefill may stay listed after one of its lines has gone.
    pub lists: [VecDeque<f64>; 6],
    /// How many lines, labels, boxes and polylines stay.
    pub most: [usize; 4],
}

impl Default for Live {
    fn default() -> Self {
        Self { lists: Default::default(), most: [50; 4] }
    }
}

impl Live {
    /// `declared` gives an argument of the script's declaration.
    pub fn limit(&mut self, declared: impl Fn(&str) -> Option<f64>) {
        let counts = [
            ("max_lines_count", 500),
            ("max_labels_count", 500),
            ("max_boxes_count", 500),
            ("max_polylines_count", 100),
        ];
        self.most = counts.map(|(name, most)| declared(name).map_or(50, |count| (count as usize).clamp(1, most)));
    }
}
