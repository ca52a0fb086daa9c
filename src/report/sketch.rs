//! Things that are placed freely: lines, boxes, labels and paths among the bars, and tables at the edges of a pane.
//! Colours are 0xRRGGBBAA, and lengths are in CSS pixels.

use super::{Anchor, Dash, Symbol};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::Arc;

/// Pieces in the order in which they are drawn. The columns have the points of all of them, which may be undefined, and
/// may lie before the first bar or after the last.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sketch<C> {
    pub bars: C,
    pub values: C,
    pub pieces: Arc<[Piece]>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Piece {
    pub points: Range<usize>,
    /// Its place among the study's pieces of its kind, in any pane.
    pub order: usize,
    pub subject: Subject,
}

/// Whether something runs on past its first point, and past its second.
pub type Extension = [bool; 2];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Subject {
    Line {
        outline: Outline,
        extension: Extension,
    },
    /// The space between two lines, with two points for each.
    Between {
        fill: u32,
        extensions: [Extension; 2],
    },
    /// Between two corners.
    Box {
        outline: Outline,
        extension: Extension,
        fill: u32,
        words: Words,
        wraps: bool,
    },
    /// Without a fill, it is tinted with its drawing's tone.
    Path {
        outline: Outline,
        fill: Option<u32>,
        curved: bool,
        closed: bool,
    },
    /// Its first point is as its author gave it, and it stands by its last.
    Label {
        badge: Badge,
        anchor: Anchor,
        color: u32,
        words: Words,
        tooltip: String,
    },
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Outline {
    pub color: u32,
    pub width: f64,
    pub dash: Dash,
    /// At its first point, and at its last.
    pub arrows: [bool; 2],
}

/// Across and down: -1 is the left or the top, 0 the middle, and 1 the right or the bottom.
pub type Side = [i8; 2];

/// What a label's text comes with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Badge {
    Bare,
    Outlined,
    /// A box, with its tip on this side.
    Bubble(Side),
    Symbol(Symbol),
}

/// A text of any number of lines.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Words {
    pub text: String,
    pub color: u32,
    /// `None` follows the room that it has.
    pub size: Option<f64>,
    pub side: Side,
    pub face: Face,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Face {
    pub bold: bool,
    pub italic: bool,
    pub monospace: bool,
}

/// A table on the chart.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Board {
    pub side: Side,
    /// Columns and rows.
    pub size: [usize; 2],
    pub fill: u32,
    pub frame: Outline,
    /// Between the tiles.
    pub border: Outline,
    /// Row by row. None overlaps another.
    pub tiles: Vec<Tile>,
}

/// A cell of a board.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tile {
    /// Its first column and row, and how many of each it covers.
    pub place: [usize; 2],
    pub span: [usize; 2],
    /// Its width and height as shares of the pane's; 0 fits its text.
    pub shares: [f64; 2],
    pub fill: u32,
    pub words: Words,
    pub tooltip: String,
}

impl Board {
    /// Rows of texts, with empty ones where no tile starts.
    pub fn texts(&self) -> Vec<Vec<&str>> {
        let mut rows = vec![vec![""; self.size[0]]; self.size[1]];
        self.tiles.iter().for_each(|tile| rows[tile.place[1]][tile.place[0]] = &tile.words.text);
        rows
    }
}
