//! The sheets of .xlsx, .xls and .ods workbooks.

use super::grid::{Grid, Position};
use super::percent_cells::{self, PercentCells};
use super::sheets::{File, Place, Visit, damaged};
use crate::error::{Error, Result};
use calamine::{Data, Ods, Range, Reader, SheetVisible, Xls, XlsOptions, Xlsx};

pub const XLS_MAGIC: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];

pub fn each_xlsx_sheet(file: &mut dyn File, place: &Place, visit: Visit) -> Result<()> {
    let mut workbook = Xlsx::new(file).map_err(damaged)?;
    each_of(workbook.sheets_metadata().to_vec(), place, visit, &mut |_, name, grid| {
        // A chart on a sheet of its own has no cells.
        let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { return Ok(()) };
        let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
        let is_percent: Vec<bool> =
            formats.map(|format| format.is_some_and(|format| percent_cells::scales(&format.format_code))).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            put(grid, cell.get_position(), &cell.get_value().clone().into(), is_percent.get(style) == Some(&true))?;
        }
        Ok(())
    })
}

pub fn each_xls_sheet(file: &mut dyn File, place: &Place, visit: Visit) -> Result<()> {
    let refusal = |why: &dyn std::fmt::Display| {
        Error::new(format!(
            "it seems to be an Office file that has a password, is damaged or is no workbook ({why}). Save it as CSV or .xlsx."
        ))
    };
    let percents = percent_cells::of_xls(&mut *file).map_err(|error| refusal(&error))?;
    file.rewind()?;
    // A sheet is held as a full rectangle, which one damaged cell can make huge. This many are a full sheet.
    let mut options = XlsOptions::default();
    options.max_cells = 1 << 24;
    let mut workbook = Xls::new_with_options(file, options).map_err(|error| refusal(&error))?;
    each_of(workbook.sheets_metadata().to_vec(), place, visit, &mut |number, name, grid| {
        put_all(grid, &workbook.worksheet_range(name).map_err(damaged)?, percents.get(number))
    })
}

pub fn each_ods_sheet(file: &mut dyn File, place: &Place, visit: Visit) -> Result<()> {
    let percents = percent_cells::of_ods(file)?;
    let mut workbook = Ods::new(file).map_err(damaged)?;
    each_of(workbook.sheets_metadata().to_vec(), place, visit, &mut |number, name, grid| {
        put_all(grid, &workbook.worksheet_range(name).map_err(damaged)?, percents.get(number))
    })
}

/// Fills a grid with the sheet of this number and name.
type Fill<'a> = &'a mut dyn FnMut(usize, &str, &mut Grid) -> Result<()>;

fn each_of(sheets: Vec<calamine::Sheet>, place: &Place, visit: Visit, fill: Fill) -> Result<()> {
    for (number, sheet) in sheets.iter().enumerate() {
        let mut grid = Grid::default();
        fill(number, &sheet.name, &mut grid)?;
        if !grid.text().is_empty() || sheets.len() == 1 {
            let is_hidden = sheet.visible != SheetVisible::Visible;
            visit(Place { is_hidden, ..place.part(&sheet.name, sheets.len() == 1) }, Ok(&mut grid));
        }
    }
    Ok(())
}

fn put_all(grid: &mut Grid, cells: &Range<Data>, percents: Option<&PercentCells>) -> Result<()> {
    let (top, left) = cells.start().unwrap_or_default();
    cells.used_cells().try_for_each(|(row, column, value)| {
        let at = (top + row as u32, left + column as u32);
        put(grid, at, value, percents.is_some_and(|percents| percents.contains(at)))
    })
}

fn put(grid: &mut Grid, at: Position, value: &Data, is_percent: bool) -> Result<()> {
    match value {
        Data::Empty => Ok(()),
        Data::String(cell) => grid.put_text(at, cell),
        // Moving the point is exact, where multiplying by 100 is not.
        Data::Float(number) if is_percent => {
            grid.put(at, &format_args!("{}%", format!("{number}e2").parse().unwrap_or(f64::NAN)))
        }
        Data::Int(number) if is_percent => put(grid, at, &Data::Float(*number as f64), true),
        Data::Float(number) => grid.put_number(at, *number),
        Data::Int(number) => grid.put(at, number),
        Data::Bool(flag) => grid.put(at, &u8::from(*flag)),
        Data::DateTimeIso(cell) => {
            grid.has_serials = true;
            grid.put_text(at, cell)
        }
        // PT09H30M00S is half past nine.
        Data::DurationIso(cell) => {
            grid.put_text(at, &cell.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":"))
        }
        Data::DateTime(serial) if (0.0..3e6).contains(&serial.as_f64()) => {
            grid.has_serials = true;
            let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
            let date = if serial.as_f64() >= 1.0 { format!("{year}-{month:02}-{day:02} ") } else { String::new() };
            grid.put(at, &format_args!("{date}{hour:02}:{minute:02}:{second:02}.{milli:03}"))
        }
        Data::DateTime(_) | Data::Error(_) => grid.put(at, &"#N/A"),
    }
}
