//! What every kind of file is unpacked into: sheets of text.

use super::grid::Grid;
use crate::error::{Error, Result};
use crate::import::limits;
use std::io::{self, Read, Seek};

/// Text that can be read from its start as often as needed.
pub trait Sheet {
    fn open(&mut self) -> Result<Box<dyn Read + '_>>;

    /// The unpacked size, where that is known beforehand.
    fn size(&self) -> Option<u64>;

    /// The typed cells that the text was made from, if it was. Its dialect is then known.
    fn grid(&mut self) -> Option<&mut Grid> {
        None
    }
}

impl Sheet for Grid {
    fn open(&mut self) -> Result<Box<dyn Read + '_>> {
        Ok(Box::new(self.text().as_bytes()))
    }

    fn size(&self) -> Option<u64> {
        Some(self.text().len() as u64)
    }

    fn grid(&mut self) -> Option<&mut Grid> {
        Some(self)
    }
}

impl Sheet for Vec<u8> {
    fn open(&mut self) -> Result<Box<dyn Read + '_>> {
        Ok(Box::new(self.as_slice()))
    }

    fn size(&self) -> Option<u64> {
        Some(self.len() as u64)
    }
}

/// Where in its file a sheet is.
#[derive(Clone, Default)]
pub struct Place {
    /// For notes. Empty where the file holds nothing else.
    pub path: String,
    /// What the sheet's own asset is called.
    pub title: String,
    pub is_hidden: bool,
}

impl Place {
    pub fn of_file(name: &str) -> Self {
        let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let endings = [".gz", ".zip", ".csv", ".tsv", ".txt", ".dat", ".prn", ".xlsx", ".xlsm"];
        Self { title: without(name, &endings).to_owned(), ..Self::default() }
    }

    /// The place of a workbook's sheet, or of a list in JSON. The only one is named after its file.
    pub fn part(&self, name: &str, is_only: bool) -> Self {
        if is_only || name.is_empty() {
            let title = without(&self.title, &[".xls", ".ods", ".json", ".jsonl", ".ndjson"]).to_owned();
            return Self { title, ..self.clone() };
        }
        let path = if self.path.is_empty() { name.to_owned() } else { format!("{}, {name}", self.path) };
        Self { path, title: without(name, &[".csv", ".tsv", ".txt"]).to_owned(), ..self.clone() }
    }
}

fn without<'a>(mut name: &'a str, endings: &[&str]) -> &'a str {
    for ending in endings {
        let cut = name.len().saturating_sub(ending.len());
        if cut > 0 && name.get(cut..).is_some_and(|tail| tail.eq_ignore_ascii_case(ending)) {
            name = &name[..cut];
        }
    }
    name
}

/// Takes each sheet of a file, or the reason why it cannot be had.
pub type Visit<'a> = &'a mut dyn FnMut(Place, Result<&mut dyn Sheet>);

pub trait File: Read + Seek {}
impl<T: Read + Seek> File for T {}

/// Stops a stream that unpacks to more than it may.
pub struct Capped<R> {
    pub inner: R,
    pub left: u64,
}

impl<R: Read> Read for Capped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.inner.read(buffer)?;
        self.left = self.left.checked_sub(read as u64).ok_or_else(|| io::Error::other(limits::too_large()))?;
        Ok(read)
    }
}

pub fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("it is a zip file or workbook that cannot be opened ({error}). Unpack it, or save it as CSV."))
}
