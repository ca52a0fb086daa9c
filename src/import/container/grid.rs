//! Typed cells as tab-separated text, a line a row, with a point as the decimal mark.

use crate::error::Result;
use crate::import::limits;
use crate::import::notes::Note;
use crate::import::options::Decimal;
use crate::import::values::decimal_mark::Marks;
use crate::import::values::number::{self, Evidence};
use std::fmt::{Display, Write};
use std::ops::Range;

/// A row and a column, from 0.
pub type Position = (u32, u32);

/// Cells are put in reading order. One that comes too late is left out.
#[derive(Default)]
pub struct Grid {
    text: String,
    at: Position,
    /// The cells of text that hold a number which depends on the decimal mark, with their columns.
    written_numbers: Vec<(Range<usize>, u32)>,
    /// A true number from each column, or 0.
    examples: Vec<f64>,
    /// Some times were fractions of a day, which are seldom exact.
    pub has_serials: bool,
}

impl Grid {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// `value` has no tabs, line ends or quotes.
    pub fn put(&mut self, (row, column): Position, value: &dyn Display) -> Result<()> {
        if row as usize > limits::ROWS || column as usize >= limits::COLUMNS || self.text.len() as u64 > limits::BYTES {
            return Err(limits::exceeded("20 million rows, 10,000 columns or 1 GB of data"));
        }
        if (row, column) > self.at || self.text.is_empty() {
            self.text.extend((self.at.0..row).map(|_| '\n'));
            self.text.extend((if row > self.at.0 { 0 } else { self.at.1 }..column).map(|_| '\t'));
            self.at = (row, column);
            // Writing to a string cannot fail.
            let _ = write!(self.text, "{value}");
        }
        Ok(())
    }

    pub fn put_number(&mut self, at: Position, value: f64) -> Result<()> {
        self.put(at, &value)?;
        self.examples.resize(self.examples.len().max(at.1 as usize + 1), 0.0);
        if value != 0.0 {
            self.examples[at.1 as usize] = value;
        }
        Ok(())
    }

    pub fn put_text(&mut self, at: Position, cell: &str) -> Result<()> {
        let (cell, before) = (cell.replace(|c: char| c.is_control() || c == '"', " "), self.text.len());
        self.put(at, &cell)?;
        let end = self.text.len();
        if end > before && cell.contains([',', '.']) && number::evidence(cell.trim().as_bytes()) != Evidence::None {
            self.written_numbers.push((end - cell.len()..end, at.1));
        }
        Ok(())
    }

    /// Decides the mark of the numbers that were stored as text, and rewrites them with a point.
    pub fn settle_marks(&mut self, given: Option<Decimal>) -> (Decimal, Option<Note>) {
        let cells = std::mem::take(&mut self.written_numbers);
        let cell = |span: &Range<usize>| self.text[span.clone()].trim().as_bytes();
        let mut marks = Marks::default();
        cells.iter().for_each(|(span, _)| marks.add(cell(span)));
        if !marks.is_settled() {
            // The true numbers of the same column show whether 1,234 is about one or about a thousand.
            for (span, example) in
                cells.iter().filter_map(|(span, column)| Some((span, self.examples.get(*column as usize)?)))
            {
                let is_near = |value: f64| (0.1..10.0).contains(&(value / example).abs());
                let fits = |mark: &Decimal| number::parse(cell(span), *mark).is_some_and(is_near);
                [Decimal::Point, Decimal::Comma].into_iter().filter(fits).for_each(|mark| marks.vote(mark));
            }
        }
        let (mark, note) = given.map_or_else(|| marks.decide(b','), |mark| (mark, None));
        if mark == Decimal::Comma {
            let (mut text, mut copied) = (String::with_capacity(self.text.len()), 0);
            for (span, _) in &cells {
                if let Some(value) = number::parse(cell(span), mark) {
                    let unit = if cell(span).contains(&b'%') { "%" } else { "" };
                    let _ = write!(text, "{}{value}{unit}", &self.text[copied..span.start]);
                    copied = span.end;
                }
            }
            self.text = text + &self.text[copied..];
        }
        (mark, note)
    }
}
