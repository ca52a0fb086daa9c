//! What the page sets as text beside the canvas: tooltips, and the tables for a screen reader.

use super::clip::Point;
use super::state::Chart;
use crate::report::Shape;
use crate::report::sketch::{Board, Tile};
use serde::Serialize;

/// A table of more cells than this is a picture.
const MOST_CELLS: usize = 2000;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SpokenTable {
    pub caption: String,
    pub rows: Vec<Vec<SpokenCell>>,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SpokenCell {
    pub text: String,
    pub tooltip: String,
    pub columns: usize,
    pub rows: usize,
}

/// Without the columns and rows in which no tile starts.
fn rows(board: &Board) -> Vec<Vec<SpokenCell>> {
    let tiles = &board.tiles[..board.tiles.len().min(MOST_CELLS)];
    let [columns, rows] = [0, 1].map(|axis| {
        let mut used: Vec<usize> = tiles.iter().map(|tile| tile.place[axis]).collect();
        used.sort_unstable();
        used.dedup();
        used
    });
    let covers = |tile: &Tile, axis: usize, place: usize| {
        (tile.place[axis]..tile.place[axis] + tile.span[axis]).contains(&place)
    };
    let cell =
        |place: [usize; 2]| match tiles.iter().find(|tile| covers(tile, 0, place[0]) && covers(tile, 1, place[1])) {
            None => Some(SpokenCell { columns: 1, rows: 1, ..SpokenCell::default() }),
            Some(tile) => (tile.place == place).then(|| SpokenCell {
                text: tile.words.text.clone(),
                tooltip: tile.tooltip.clone(),
                columns: columns.iter().filter(|&&column| covers(tile, 0, column)).count(),
                rows: rows.iter().filter(|&&row| covers(tile, 1, row)).count(),
            }),
        };
    let first = rows.iter().take(MOST_CELLS.div_ceil(columns.len().max(1)));
    first.map(|&row| columns.iter().filter_map(|&column| cell([column, row])).collect()).collect()
}

impl Chart {
    /// That of the topmost label or cell at a device pixel.
    pub fn tooltip(&self, point: Point) -> Option<&str> {
        self.frame.as_ref()?.tips.iter().rev().find(|tip| tip.0.contains(point)).map(|tip| tip.1.as_str())
    }

    pub fn tables(&self) -> Vec<SpokenTable> {
        let layers = self.panes.iter().flat_map(|pane| &pane.layers);
        let boards =
            layers.filter_map(|layer| if let Shape::Board(board) = &layer.shape { Some((layer, board)) } else { None });
        boards.map(|(layer, board)| SpokenTable { caption: layer.caption.clone(), rows: rows(board) }).collect()
    }
}
