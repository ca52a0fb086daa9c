//! Decides the decimal mark of a table.

use super::number::{self, Evidence};
use crate::import::notes::Note;
use crate::import::options::Decimal;

/// Counts what the cells of some columns say about the decimal mark.
#[derive(Clone, Default)]
pub struct Marks {
    points: usize,
    commas: usize,
    /// A cell that could be read either way, and the mark in it.
    doubtful: Option<(String, Decimal)>,
}

impl Marks {
    pub fn add(&mut self, cell: &[u8]) {
        match number::evidence(cell) {
            Evidence::Only(mark) => self.vote(mark),
            Evidence::Either(mark) => {
                _ = self.doubtful.get_or_insert_with(|| (String::from_utf8_lossy(cell).into_owned(), mark))
            }
            Evidence::None => {}
        }
    }

    pub fn vote(&mut self, mark: Decimal) {
        *(if mark == Decimal::Point { &mut self.points } else { &mut self.commas }) += 1;
    }

    pub fn votes(&self) -> usize {
        self.points + self.commas
    }

    pub fn is_settled(&self) -> bool {
        self.votes() > 0
    }

    /// The mark, with a note where it had to be assumed.
    pub fn decide(&self, delimiter: u8) -> (Decimal, Option<Note>) {
        let Some((cell, mark)) = self.doubtful.as_ref().filter(|_| !self.is_settled()) else {
            return (if self.commas > self.points { Decimal::Comma } else { Decimal::Point }, None);
        };
        let style = if *mark == Decimal::Comma && delimiter == b';' { Decimal::Comma } else { Decimal::Point };
        let value = number::parse(cell.as_bytes(), style).unwrap_or(f64::NAN);
        let note = format!("Nothing shows whether “{cell}” has decimals or thousands. It was read as {value}.");
        (style, (*mark == Decimal::Comma || delimiter != b',').then(|| Note::flag(note)))
    }
}
