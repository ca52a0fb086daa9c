//! The sheets of an .xlsx workbook as tab-separated text, a line a row.

use super::container::{File, Sheet, Visit, damaged};
use super::limits;
use crate::error::Result;
use calamine::{DataRef, Reader, Xlsx};
use std::fmt::Write;
use std::io::Read;

struct Text(String);

impl Sheet for Text {
    fn open(&mut self) -> Result<Box<dyn Read + '_>> {
        Ok(Box::new(self.0.as_bytes()))
    }

    fn size(&self) -> Option<u64> {
        Some(self.0.len() as u64)
    }

    fn is_canonical(&self) -> bool {
        true
    }
}

pub fn each_sheet(file: &mut dyn File, visit: Visit) -> Result<()> {
    let mut workbook = Xlsx::new(file).map_err(damaged)?;
    let names = workbook.sheet_names();
    for name in &names {
        // A chart on a sheet of its own has no cells.
        let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { continue };
        let (mut text, mut at) = (String::new(), (0, 0));
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            if *cell.get_value() == DataRef::Empty || (row, column) < at {
                continue;
            }
            if row as usize > limits::ROWS || column as usize >= limits::COLUMNS || text.len() as u64 > limits::BYTES {
                return Err(limits::exceeded("20 million rows, 10,000 columns or 1 GB of data"));
            }
            text.extend((at.0..row).map(|_| '\n'));
            text.extend((if row > at.0 { 0 } else { at.1 }..column).map(|_| '\t'));
            at = (row, column);
            write_cell(&mut text, cell.get_value());
        }
        if !text.is_empty() || names.len() == 1 {
            visit(Some(if names.len() == 1 { "" } else { name }), &mut Text(text));
        }
    }
    Ok(())
}

fn write_cell(text: &mut String, value: &DataRef) {
    let mut write_text =
        |cell: &str| text.extend(cell.chars().map(|c| if c.is_control() || c == '"' { ' ' } else { c }));
    // Writing to a string cannot fail.
    let _ = match value {
        DataRef::String(cell) | DataRef::DateTimeIso(cell) | DataRef::DurationIso(cell) => return write_text(cell),
        DataRef::SharedString(cell) => return write_text(cell),
        DataRef::Int(number) => write!(text, "{number}"),
        DataRef::Float(number) => write!(text, "{number}"),
        DataRef::Bool(flag) => write!(text, "{}", u8::from(*flag)),
        DataRef::DateTime(serial) if (0.0..3e6).contains(&serial.as_f64()) => {
            let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
            if serial.as_f64() >= 1.0 {
                let _ = write!(text, "{year}-{month:02}-{day:02} ");
            }
            write!(text, "{hour:02}:{minute:02}:{second:02}.{milli:03}")
        }
        DataRef::DateTime(_) | DataRef::Error(_) | DataRef::Empty => write!(text, "#N/A"),
    };
}
