//! Tries each delimiter on the first lines of a sheet, and takes the one that gives the best table.

use super::layout::header_row::{self, Layout};
use super::limits;
use super::options::ImportOptions;
use super::rows::across::Across;
use super::text::lines::Lines;
use super::values::cells::{Cells, Record};
use crate::error::Result;

/// How much of a sheet the layout is found from.
const HEAD_LINES: usize = 400;
const HEAD_BYTES: u64 = 2 << 20;

pub struct Found {
    pub table: Table,
    pub delimiter: u8,
    /// The first lines are all there is.
    pub is_whole: bool,
}

pub enum Table {
    /// With the first lines, which may hold further tables beside it.
    Down(Layout, Vec<Record>),
    Across(Across),
    Missing(Vec<Record>),
}

impl Table {
    fn find(lines: &[(usize, Vec<u8>)], delimiter: u8, options: &ImportOptions) -> Result<Self> {
        let (mut cells, mut records) = (Cells::new(delimiter), Vec::new());
        for (line, text) in lines {
            cells.split(text);
            if cells.len() > limits::COLUMNS && delimiter != b' ' {
                return Err(limits::exceeded("10,000 columns"));
            }
            records.extend((1..=limits::COLUMNS).contains(&cells.len()).then(|| cells.to_record(*line)));
        }
        // A header that only numbers the columns, as pandas writes it, is no header.
        let counts = |first: &Record| {
            first.cells.len() > 2
                && first
                    .cells
                    .iter()
                    .skip_while(|cell| cell.is_empty())
                    .zip(0..)
                    .all(|(cell, number)| cell.parse() == Ok(number))
        };
        if records.first().is_some_and(counts) {
            records.remove(0);
        }
        if let Some(across) = Across::find(&records).filter(|_| options.given_roles().next().is_none()) {
            return Ok(Self::Across(across));
        }
        Ok(match header_row::find(&records, options) {
            Some(layout) => Self::Down(layout, records),
            None => Self::Missing(records),
        })
    }

    fn score(&self) -> (usize, usize) {
        match self {
            Self::Down(layout, _) => layout.score(),
            Self::Across(across) => (3 * across.rows.len(), across.rows.len() * across.columns.len()),
            Self::Missing(records) => (0, records.iter().map(|record| record.cells.len()).min().unwrap_or(0)),
        }
    }
}

pub fn find(mut lines: Lines, mut given: Option<u8>, options: &ImportOptions) -> Result<Found> {
    let (mut head, mut is_whole) = (Vec::new(), false);
    while !is_whole && head.len() < HEAD_LINES && (lines.position < HEAD_BYTES || head.len() < 8) {
        match lines.next()? {
            Some((
                1,
                [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..]
                | [b'"', b's', b'e', b'p', b'=', delimiter, ..],
            )) => {
                given = given.or(Some(*delimiter));
            }
            Some((_, text)) if text.trim_ascii().is_empty() => {}
            Some((line, text)) => head.push((line, text.to_vec())),
            None => is_whole = true,
        }
    }
    let present = |delimiter: &u8| *delimiter == b',' || head.iter().any(|(_, text)| text.contains(delimiter));
    let (mut best, mut best_delimiter): (Option<Table>, u8) = (None, b',');
    for delimiter in given.map_or_else(|| b",;\t| ".iter().copied().filter(present).collect(), |given| vec![given]) {
        // Spaces divide cells only where nothing else does.
        if delimiter == b' ' && best.as_ref().is_some_and(|best| best.score() > (0, 1) && best.score().1 > 0) {
            break;
        }
        let table = Table::find(&head, delimiter, options)?;
        let is_better = |best: &Table| match (table.score(), best.score()) {
            (own, other) if delimiter == b' ' => own.0 > other.0 && !is_written_with_spaces(best),
            // Commas are in dates and numbers too, so they yield to whatever else gives as many rows.
            (own, other) => own > other || best_delimiter == b',' && own.0 == other.0 && own.0 > 0 && own.1 > 0,
        };
        if best.as_ref().is_none_or(is_better) {
            (best, best_delimiter) = (Some(table), delimiter);
        }
    }
    Ok(Found { table: best.unwrap_or(Table::Missing(Vec::new())), delimiter: best_delimiter, is_whole })
}

/// A list of dates such as "5 May 2020" is not a table of days, months and years.
fn is_written_with_spaces(table: &Table) -> bool {
    matches!(table, Table::Down(layout, _) if layout.rows.len() > layout.preamble.len())
}
