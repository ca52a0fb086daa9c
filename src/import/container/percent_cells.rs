//! Which cells of a workbook are shown as percentages. For .xls and .ods, calamine gives the values alone.

use super::grid::Position;
use super::sheets::{File, damaged};
use crate::error::Result;
use quick_xml::events::{BytesStart, Event};
use std::io::{self, BufReader, Read};
use std::ops::Range;

/// Whether a number format shows a hundred times the value. A quoted or escaped % is only a letter.
pub fn scales(format: &str) -> bool {
    let mut letters = format.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '%' => return true,
            '"' => _ = letters.find(|&c| c == '"'),
            '[' => _ = letters.find(|&c| c == ']'),
            '\\' | '_' | '*' => _ = letters.next(),
            _ => {}
        }
    }
    false
}

/// The rows and columns of rectangles of one sheet, in reading order.
#[derive(Default)]
pub struct PercentCells(Vec<(Range<u32>, Range<u32>)>);

impl PercentCells {
    pub fn contains(&self, (row, column): Position) -> bool {
        let before =
            |(rows, columns): &(Range<u32>, Range<u32>)| rows.end <= row || rows.start <= row && columns.end <= column;
        let next = self.0.get(self.0.partition_point(before));
        next.is_some_and(|(rows, columns)| rows.contains(&row) && columns.contains(&column))
    }
}

// The types of the records in an .xls file.
const FORMULA: u16 = 0x06;
const END: u16 = 0x0a;
const SHEET: u16 = 0x85;
const SHORT_NUMBERS: u16 = 0xbd;
const STYLE: u16 = 0xe0;
const NUMBER: u16 = 0x203;
const SHORT_NUMBER: u16 = 0x27e;
const FORMAT: u16 = 0x41e;
const BEGIN: u16 = 0x809;

fn word(bytes: &[u8], at: usize) -> u16 {
    bytes.get(at..at + 2).map_or(0, |pair| u16::from_le_bytes([pair[0], pair[1]]))
}

/// The types and contents of the records of the part that `stream` starts with.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let next = move || {
        let (kind, end) = (word(stream, 0), 4 + usize::from(word(stream, 2)));
        let content = stream.get(4..end)?;
        stream = &stream[end..];
        Some((kind, content))
    };
    std::iter::from_fn(next).take_while(|record| record.0 != END)
}

/// For each sheet.
pub fn of_xls(mut file: &mut dyn File) -> io::Result<Vec<PercentCells>> {
    // By the same type as calamine opens it, so that the page has this code once.
    let mut parts = cfb::CompoundFile::open(&mut file)?;
    let mut stream = Vec::new();
    parts.open_stream("Workbook").or_else(|_| parts.open_stream("Book"))?.read_to_end(&mut stream)?;
    let (mut formats, mut styles, mut starts) = (vec![false; 1 << 16], Vec::new(), Vec::new());
    formats[9..=10].fill(true);
    let mut is_since_1997 = true;
    for (kind, content) in records(&stream) {
        match kind {
            BEGIN => is_since_1997 = word(content, 0) >= 0x600,
            FORMAT => {
                let is_wide = is_since_1997 && content.get(4).is_some_and(|flags| flags & 1 == 1);
                let letter = |at: usize| if is_wide { word(content, at) } else { content[at].into() };
                let places = (if is_since_1997 { 5 } else { 3 }..content.len()).step_by(1 + usize::from(is_wide));
                let format = String::from_utf16_lossy(&places.map(letter).collect::<Vec<_>>());
                formats[usize::from(word(content, 0))] = scales(&format);
            }
            STYLE => styles.push(word(content, 2)),
            SHEET => starts.push(usize::from(word(content, 0)) | usize::from(word(content, 2)) << 16),
            _ => {}
        }
    }
    let is_percent = |style: u16| styles.get(usize::from(style)).is_some_and(|&id| formats[usize::from(id)]);
    let of_sheet = |start: usize| {
        let mut cells = Vec::new();
        for (kind, content) in records(stream.get(start..).unwrap_or_default()) {
            let count = match kind {
                NUMBER | SHORT_NUMBER | FORMULA => 1,
                SHORT_NUMBERS => content.len().saturating_sub(6) / 6,
                _ => 0,
            };
            let (row, first) = (i64::from(word(content, 0)), i64::from(word(content, 2)));
            let columns = (first..).zip(0..count).filter(|(_, place)| is_percent(word(content, 4 + 6 * place)));
            cells.extend(columns.map(|(column, _)| row << 32 | column));
        }
        cells.sort_unstable();
        let one = |at: i64| at as u32..at as u32 + 1;
        PercentCells(cells.into_iter().map(|cell| (one(cell >> 32), one(cell))).collect())
    };
    Ok(starts.into_iter().map(of_sheet).collect())
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    Some(element.try_get_attribute(name).ok()??.value.into_owned())
}

/// For each sheet.
pub fn of_ods(file: &mut dyn File) -> Result<Vec<PercentCells>> {
    let mut archive = zip::ZipArchive::new(file).map_err(damaged)?;
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
    xml.config_mut().check_end_names = false;
    let (mut sheets, mut buffer) = (Vec::<PercentCells>::new(), Vec::new());
    let (mut rows, mut columns) = (0..0, 0..0);
    loop {
        buffer.clear();
        let element = match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        let after = |last: &Range<u32>, repeats: &str| {
            let count = attribute(&element, repeats).and_then(|count| count.parse().ok());
            last.end..last.end.saturating_add(count.unwrap_or(1))
        };
        match element.name().0 {
            "table:table" if attribute(&element, "table:name").is_some() => {
                sheets.push(PercentCells::default());
                rows = 0..0;
            }
            "table:table-row" => (rows, columns) = (after(&rows, "table:number-rows-repeated"), 0..0),
            "table:table-cell" | "table:covered-table-cell" => {
                columns = after(&columns, "table:number-columns-repeated");
                if attribute(&element, "office:value-type").is_some_and(|kind| kind == "percentage")
                    && let Some(sheet) = sheets.last_mut()
                {
                    sheet.0.push((rows.clone(), columns.clone()));
                }
            }
            _ => {}
        }
    }
}
