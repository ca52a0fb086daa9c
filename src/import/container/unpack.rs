//! Recognises what kind of file this is, and unpacks it into sheets of text.

use super::archive;
use super::json;
use super::sheets::{Capped, File, Place, Sheet, Visit};
use super::workbook;
use crate::error::{Error, Result};
use crate::import::limits;
use flate2::read::MultiGzDecoder;
use std::io::{Read, SeekFrom};

pub fn each_sheet(name: &str, file: &mut dyn File, visit: Visit) -> Result<()> {
    let size = file.seek(SeekFrom::End(0))?;
    if size > limits::BYTES {
        return Err(limits::too_large());
    }
    file.rewind()?;
    let mut magic = Vec::new();
    file.take(4).read_to_end(&mut magic)?;
    let place = Place::of_file(name);
    let visit: Visit = &mut |place, sheet| {
        if let Err(error) = sheet.and_then(|sheet| unwrap_json(&place, sheet, visit)) {
            visit(place, Err(error));
        }
    };
    match magic.as_slice() {
        [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6] => return archive::each_sheet(file, &place, visit),
        workbook::XLS_MAGIC => return workbook::each_xls_sheet(file, &place, visit),
        [0x1f, 0x8b, ..] => visit(place, Ok(&mut Gzip(file))),
        _ => visit(place, Ok(&mut Plain { file, size })),
    }
    Ok(())
}

fn unwrap_json(place: &Place, sheet: &mut dyn Sheet, visit: Visit) -> Result<()> {
    match json::text_of(sheet)? {
        Some(text) => return json::each_sheet(&text, place, visit),
        None => visit(place.clone(), Ok(sheet)),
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

fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Refuses what is plainly not a table. `bytes` are the first of a sheet, and `text` is them decoded.
pub fn check_is_table(bytes: &[u8], text: &str) -> Result<()> {
    let start = text.trim_start_matches(is_padding).chars().take(600).collect::<String>().to_lowercase();
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace() && *c != '\x1a').count();
    let problem = if text.chars().all(|c| is_padding(c) || matches!(c, ',' | ';' | '"')) {
        "the file is empty. Download or export it again."
    } else if bytes.starts_with(b"%PDF") {
        "it seems to be a PDF document, not a table. Download the data as CSV or .xlsx."
    } else if start.starts_with('<') && start.contains("office:spreadsheet") {
        "it seems to be a workbook in Excel's XML format of 2003. Open it in a spreadsheet, and save it as CSV or .xlsx."
    } else if start.starts_with('<')
        && ["<!doctype html", "<html", "<head", "<body", "<table", "<div", "<script"]
            .iter()
            .any(|tag| start.contains(tag))
    {
        "it seems to be a web page (HTML), not a table. The site may have sent a login or error page: download the CSV again."
    } else if start.starts_with("<?xml") {
        "it seems to be XML, not a table. Download the data as CSV or .xlsx."
    } else if bytes.starts_with(b"\x89PNG") || bytes.starts_with(&[0xff, 0xd8, 0xff]) || bytes.starts_with(b"GIF8") {
        "it seems to be a binary image, not a table. Download the data as CSV or .xlsx."
    } else if controls * 50 > text.len() {
        "it seems to be a binary file, not a table. Download the data as CSV or .xlsx."
    } else {
        return Ok(());
    };
    Err(Error::new(problem))
}
