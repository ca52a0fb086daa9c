//! Recognises what kind of file this is, and unpacks it into sheets of text.

use super::{excel, limits};
use crate::error::{Error, Result};
use flate2::read::MultiGzDecoder;
use std::io::{self, Read, Seek, SeekFrom};
use zip::ZipArchive;

/// Text that can be read from its start as often as needed.
pub trait Sheet {
    fn open(&mut self) -> Result<Box<dyn Read + '_>>;

    /// The unpacked size, where that is known beforehand.
    fn size(&self) -> Option<u64>;

    /// Whether the text was made here from typed cells, so that its dialect is known.
    fn is_canonical(&self) -> bool {
        false
    }
}

/// Takes a sheet, with its name if it is one of several that a file may hold.
pub type Visit<'a> = &'a mut dyn FnMut(Option<&str>, &mut dyn Sheet);

pub trait File: Read + Seek {}
impl<T: Read + Seek> File for T {}

pub fn each_sheet(mut file: impl Read + Seek, visit: Visit) -> Result<()> {
    each_sheet_of(&mut file, visit)
}

fn each_sheet_of(file: &mut dyn File, visit: Visit) -> Result<()> {
    let size = file.seek(SeekFrom::End(0))?;
    if size > limits::BYTES {
        return Err(limits::too_large());
    }
    file.rewind()?;
    let mut magic = Vec::new();
    file.take(4).read_to_end(&mut magic)?;
    match magic.as_slice() {
        [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6] => return each_member(file, visit),
        [0x1f, 0x8b, ..] => visit(None, &mut Gzip(file)),
        _ => visit(None, &mut Plain { file, size }),
    }
    Ok(())
}

struct Plain<'a> {
    file: &'a mut dyn File,
    size: u64,
}

impl Sheet for Plain<'_> {
    fn open(&mut self) -> Result<Box<dyn Read + '_>> {
        self.file.rewind()?;
        Ok(Box::new(&mut *self.file))
    }

    fn size(&self) -> Option<u64> {
        Some(self.size)
    }
}

struct Gzip<'a>(&'a mut dyn File);

impl Sheet for Gzip<'_> {
    fn open(&mut self) -> Result<Box<dyn Read + '_>> {
        self.0.rewind()?;
        Ok(Box::new(Capped { inner: MultiGzDecoder::new(&mut *self.0), left: limits::BYTES }))
    }

    fn size(&self) -> Option<u64> {
        None
    }
}

/// Stops a stream that unpacks to more than it may.
struct Capped<R> {
    inner: R,
    left: u64,
}

impl<R: Read> Read for Capped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.inner.read(buffer)?;
        self.left = self.left.checked_sub(read as u64).ok_or_else(|| io::Error::other(limits::too_large()))?;
        Ok(read)
    }
}

struct Member<'a, 'file> {
    archive: &'a mut ZipArchive<&'file mut dyn File>,
    index: usize,
    size: u64,
}

impl Sheet for Member<'_, '_> {
    fn open(&mut self) -> Result<Box<dyn Read + '_>> {
        Ok(Box::new(Capped { inner: self.archive.by_index(self.index).map_err(damaged)?, left: self.size }))
    }

    fn size(&self) -> Option<u64> {
        Some(self.size)
    }
}

pub fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("it is a zip or Excel file that cannot be opened ({error}). Unpack it, or save it as CSV."))
}

fn each_member(file: &mut dyn File, visit: Visit) -> Result<()> {
    let mut archive = ZipArchive::new(file).map_err(damaged)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(damaged)?;
        members.push((index, member.name().map_err(damaged)?.into_owned(), member.size()));
    }
    if members.iter().fold(0u64, |total, (_, _, size)| total.saturating_add(*size)) > limits::BYTES {
        return Err(limits::too_large());
    }
    let holds = |wanted: &str| members.iter().any(|(_, name, _)| name == wanted);
    if holds("xl/workbook.xml") {
        // The workbook's reader trusts the sizes that the archive declares, so hold it to them first.
        for &(index, _, size) in &members {
            io::copy(&mut Member { archive: &mut archive, index, size }.open()?, &mut io::sink())?;
        }
        return excel::each_sheet(archive.into_inner(), visit);
    }
    if holds("[Content_Types].xml") || holds("mimetype") {
        return Err(Error::new("it seems to be an office document other than .xlsx. Save it as CSV or .xlsx."));
    }
    for (index, name, size) in members {
        let hidden = name.split('/').any(|part| part.starts_with('.') || part == "__MACOSX");
        if !hidden && !name.ends_with('/') {
            visit(Some(&name), &mut Member { archive: &mut archive, index, size });
        }
    }
    Ok(())
}

/// Refuses what is plainly not a table. `bytes` are the first of a sheet, and `text` is them decoded.
pub fn check_is_table(bytes: &[u8], text: &str) -> Result<()> {
    let start = text.trim_start().chars().take(600).collect::<String>().to_lowercase();
    let after_bracket = start.strip_prefix('[').map(str::trim_start);
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace() && *c != '\x1a').count();
    let problem = if text.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"')) {
        "the file is empty. Download or export it again."
    } else if bytes.starts_with(b"%PDF") {
        "it seems to be a PDF document, not a table. Download the data as CSV or .xlsx."
    } else if bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
        "it seems to be an old Excel file (.xls), or one with a password. Save it as CSV or .xlsx."
    } else if start.starts_with('<')
        && ["<!doctype html", "<html", "<head", "<body", "<table", "<div", "<script"]
            .iter()
            .any(|tag| start.contains(tag))
    {
        "it seems to be a web page (HTML), not a table. The site may have sent a login or error page: download the CSV again."
    } else if start.starts_with("<?xml") {
        "it seems to be XML, not a table. Download the data as CSV or .xlsx."
    } else if start.starts_with('{') || after_bracket.is_some_and(|rest| rest.starts_with(['{', '[', '"', ']'])) {
        "it seems to be JSON, not a table. Download the data as CSV or .xlsx."
    } else if bytes.starts_with(b"\x89PNG") || bytes.starts_with(&[0xff, 0xd8, 0xff]) || bytes.starts_with(b"GIF8") {
        "it seems to be a binary image, not a table. Download the data as CSV or .xlsx."
    } else if controls * 50 > text.len() {
        "it seems to be a binary file, not a table. Download the data as CSV or .xlsx."
    } else {
        return Ok(());
    };
    Err(Error::new(problem))
}
