//! From the bytes of a file to series, by general rules and with every repair reported.
//!
//! `container` unpacks the file into sheets of text. For each, `layout` finds the table in the first lines, `plan`
//! gives its columns their roles, `survey` settles how dates and numbers are written, `rows` reads it all, and `finish`
//! sorts and checks the result.

mod across;
mod cells;
mod collect;
mod container;
mod encoding;
mod excel;
mod finish;
mod headers;
mod layout;
mod limits;
mod lines;
mod notes;
mod number;
mod options;
mod order;
mod plain;
mod plan;
mod reading;
mod rows;
mod sheet;
mod stamp;
mod survey;
mod time_format;
mod words;
mod write;

pub use notes::Note;
pub use options::{DateOrder, ImportOptions};
pub use reading::Reading;
pub use write::write_csv;

use crate::error::{Error, Result};
use crate::series::Series;
use std::collections::HashSet;
use std::io::{Read, Seek};

/// What came of reading a file. How it was read is known even when that failed, so that the user can correct it.
pub struct Import {
    pub reading: Option<Reading>,
    pub notes: Vec<Note>,
    /// The main series first.
    pub series: Result<Vec<Series>>,
}

pub fn read(name: &str, file: impl Read + Seek, options: &ImportOptions) -> Import {
    let mut sheets = Vec::new();
    let unpacked = container::each_sheet(file, &mut |member, sheet| {
        let title = stem(member.filter(|member| !member.is_empty()).unwrap_or(name));
        sheets.push((member.map(str::to_owned), sheet::read(sheet, name, title, options)));
    });
    let mut import = match unpacked {
        Ok(()) => merge(sheets),
        Err(error) => Import { reading: None, notes: Vec::new(), series: Err(error) },
    };
    import.series = import.series.map(with_unique_names).map_err(|error| error.in_file(name));
    import
}

/// A file's name without its folder and endings.
fn stem(name: &str) -> &str {
    let mut name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    for ending in [".gz", ".zip", ".csv", ".tsv", ".txt", ".dat", ".prn", ".xlsx", ".xlsm"] {
        let cut = name.len().saturating_sub(ending.len());
        if cut > 0 && name.get(cut..).is_some_and(|tail| tail.eq_ignore_ascii_case(ending)) {
            name = &name[..cut];
        }
    }
    name
}

/// The sheets of a workbook or the files of an archive, as one import. Those without a table are noted and left out.
fn merge(mut sheets: Vec<(Option<String>, Import)>) -> Import {
    let asks = |import: &Import| import.series.is_err() && import.reading.as_ref().is_some_and(Reading::has_question);
    let lead = sheets.iter().position(|(_, import)| asks(import));
    let lead = lead.or_else(|| sheets.iter().position(|(_, import)| import.series.is_ok())).unwrap_or(0);
    if sheets.is_empty() {
        let error = Error::new("the archive is empty, or holds no CSV file.");
        return Import { reading: None, notes: Vec::new(), series: Err(error) };
    }
    let (_, mut all) = sheets.remove(lead);
    for (member, import) in sheets {
        let member = member.unwrap_or_default();
        all.notes.extend(import.notes.into_iter().map(|note| note.about(&member)));
        match (&mut all.series, import.series) {
            (Ok(series), Ok(more)) => series.extend(more),
            (_, Err(error)) => all.notes.push(Note::repair(format!("left out, because {error}")).about(&member)),
            _ => {}
        }
    }
    all
}

fn with_unique_names(mut all: Vec<Series>) -> Vec<Series> {
    let mut taken = HashSet::new();
    for (place, series) in all.iter_mut().enumerate() {
        if !taken.insert(series.name.clone()) {
            let unused = |name: &String| !taken.contains(name);
            let numbered = (place + 1..).map(|number| format!("{} ({number})", series.name));
            series.name = std::iter::once(series.label.clone()).chain(numbered).find(unused).unwrap_or_default();
            series.label.clone_from(&series.name);
            taken.insert(series.name.clone());
        }
    }
    all
}

#[cfg(test)]
mod tests;
