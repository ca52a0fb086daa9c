//! Splits a line into cells, and tells what each seems to be.

use super::number;
use super::stamp;
use crate::import::options::Decimal;
use crate::import::text::encoding;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};
use std::ops::Range;

/// The cells of the line that was split last, without quotes and padding. A space as the delimiter means any run of them.
pub struct Cells {
    delimiter: u8,
    quoted: Reader,
    text: Vec<u8>,
    spans: Vec<Range<usize>>,
    /// How many cells the line has with the empty ones at its end.
    pub written: usize,
}

impl Cells {
    pub fn new(delimiter: u8) -> Self {
        // Lines arrive whole, so nothing in them ends a record.
        let quoted = ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(0)).build();
        Self { delimiter, quoted, text: Vec::new(), spans: Vec::new(), written: 0 }
    }

    pub fn split(&mut self, mut line: &[u8]) {
        self.text.clear();
        self.spans.clear();
        loop {
            line = &line[line.iter().take_while(|&&byte| byte == b' ').count()..];
            // Excel keeps a cell from being reformatted by writing ="…".
            line = if line.starts_with(b"=\"") { &line[1..] } else { line };
            let start = self.text.len();
            let rest = if line.starts_with(b"\"") { self.take_quoted(line) } else { self.take_plain(line) };
            self.spans.push(start..self.text.len());
            match rest {
                Some(rest) => line = rest,
                None => break,
            }
        }
        self.written = self.spans.len();
        while !self.spans.is_empty() && self.get(self.spans.len() - 1).is_empty() {
            self.spans.pop();
        }
    }

    /// Each `take` returns what follows the cell's delimiter, if it has one.
    fn take_plain<'a>(&mut self, line: &'a [u8]) -> Option<&'a [u8]> {
        let end = line.iter().position(|&byte| byte == self.delimiter);
        self.text.extend_from_slice(&line[..end.unwrap_or(line.len())]);
        end.map(|end| &line[end + 1..])
    }

    fn take_quoted<'a>(&mut self, mut line: &'a [u8]) -> Option<&'a [u8]> {
        self.quoted.reset();
        let mut piece = [0; 64];
        loop {
            let (result, read, written) = self.quoted.read_field(line, &mut piece);
            self.text.extend_from_slice(&piece[..written]);
            line = &line[read..];
            match result {
                ReadFieldResult::OutputFull if !line.is_empty() => {}
                ReadFieldResult::Field { record_end: false } => return Some(line),
                _ => return None,
            }
        }
    }

    /// Up to the last cell that is not empty.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Empty past the end of the line.
    pub fn get(&self, column: usize) -> &[u8] {
        self.spans.get(column).map_or(&[], |span| self.text[span.clone()].trim_ascii())
    }

    pub fn text(&self, column: usize) -> std::borrow::Cow<'_, str> {
        encoding::cell_text(self.get(column))
    }

    pub fn to_record(&self, line: usize) -> Record {
        let cells: Vec<String> = (0..self.len()).map(|column| self.text(column).trim().to_owned()).collect();
        Record { line, written: self.written, kinds: cells.iter().map(|cell| Kind::of(cell)).collect(), cells }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Empty, or a word for "missing".
    Blank,
    Number,
    /// A date that is not also a number.
    Date,
    Clock,
    Text,
}

impl Kind {
    pub fn of(cell: &str) -> Self {
        if number::is_missing(cell) {
            Self::Blank
        } else if [Decimal::Point, Decimal::Comma].iter().any(|&style| number::parse(cell.as_bytes(), style).is_some())
        {
            Self::Number
        } else if stamp::parse(cell).is_some() {
            Self::Date
        } else if stamp::parse_clock(cell).is_some() {
            Self::Clock
        } else {
            Self::Text
        }
    }
}

/// One of the first lines of a sheet, kept for a closer look.
#[derive(Clone, Debug)]
pub struct Record {
    pub line: usize,
    pub cells: Vec<String>,
    /// How many cells the line has with the empty ones at its end.
    pub written: usize,
    kinds: Vec<Kind>,
}

impl Record {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Blank)
    }

    pub fn count(&self, kind: Kind) -> usize {
        self.kinds.iter().filter(|&&other| other == kind).count()
    }
}
