//! The tables that the last bar left: in each position, the newest that has a cell.

use super::looks::{self, Reader, TEXT_SIZES, color, side, width};
use super::sheet::Sheet;
use crate::pine::limits;
use crate::pine::machine::drawn::{Drawn, Field, Fields, cell_place};
use crate::pine::machine::heap::Object;
use crate::report::Shape;
use crate::report::sketch::{Board, Outline, Side, Tile};

/// In bytes, about what a tile takes without its texts.
const TILE: usize = 160;

pub fn draw(sheet: &mut Sheet, reader: &mut Reader) {
    let (heap, mut shown) = (reader.heap, Vec::<(bool, Board)>::new());
    for fields in heap.all_drawn(Drawn::Table).rev().filter_map(|table| heap.fields(table)) {
        let (position, is_overlaid) = (reader.choice(fields, Field::POSITION), looks::is_overlaid(fields));
        let position = if position.is_empty() { "top_right" } else { &position };
        let side = [side(position, ["left", "right"]), side(position, ["top", "bottom"])];
        if !shown.iter().any(|other| (other.0, other.1.side) == (is_overlaid, side)) {
            shown.extend(board(reader, fields, side).map(|board| (is_overlaid, board)));
        }
    }
    for (is_overlaid, board) in shown.into_iter().rev() {
        looks::add(sheet, is_overlaid, Shape::Board(board.into()));
    }
}

fn board(reader: &mut Reader, fields: &Fields, side: Side) -> Option<Board> {
    let heap = reader.heap;
    let Some(Object::Map(cells)) = heap.get(fields[Field::CELLS as usize]) else { return None };
    let mut cells: Vec<_> = cells.iter().filter_map(|(&key, &cell)| Some((key, heap.fields(cell)?))).collect();
    cells.sort_unstable_by_key(|cell| cell.0);
    let extent = |fields: &Fields| [Field::COLUMNS, Field::ROWS].map(|count| (fields[count as usize] as usize).max(1));
    let mut size = extent(fields);
    // Some scripts ask for a vast table, and use a corner of it.
    if size[0].saturating_mul(size[1]) > limits::ITEMS {
        let end = |axis: usize| cells.iter().map(|&(key, cell)| cell_place(key)[axis] + extent(cell)[axis]).max();
        size = [end(0)?, end(1)?];
    }
    if cells.is_empty() || !reader.affords(size[0].saturating_mul(size[1]).saturating_mul(16)) {
        return None;
    }
    // For each column, the first row that no tile so far covers.
    let (mut free, mut tiles) = (vec![0; size[0]], Vec::new());
    for (key, cell) in cells {
        let (place @ [column, row], mut span) = (cell_place(key), extent(cell));
        span[0] = free[column..column + span[0]].iter().take_while(|&&first| first <= row).count();
        if span[0] > 0 && reader.affords(TILE) {
            free[column..column + span[0]].fill(row + span[1]);
            let shares =
                [Field::Width, Field::HEIGHT].map(|side| super::looks::up_to(cell[side as usize], 100.0) / 100.0);
            let (words, tooltip) = (reader.words(cell, TEXT_SIZES), reader.text(cell, Field::Tooltip));
            tiles.push(Tile { place, span, shares, fill: color(cell, Field::Fill), words, tooltip });
        }
    }
    let rule = |paint, thickness| Outline {
        color: color(fields, paint),
        width: width(fields, thickness),
        ..Outline::default()
    };
    let (frame, border) = (rule(Field::Color, Field::Width), rule(Field::BORDER_COLOR, Field::BORDER_WIDTH));
    Some(Board { side, size, fill: color(fields, Field::Fill), frame, border, tiles })
}
