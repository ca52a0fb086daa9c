//! How a file was read, for the user to check.

use super::options::{DateOrder, Decimal, Role};
use super::values::cells::Record;
use crate::text::excerpt;
use serde::Serialize;

const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 60;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reading {
    pub encoding: String,
    pub delimiter: char,
    pub decimal: Option<Decimal>,
    /// How the times are written, in words.
    pub times: Option<String>,
    pub shape: Option<String>,
    pub header_line: Option<usize>,
    pub columns: Vec<PreviewColumn>,
    /// Columns beyond those of the preview.
    pub more_columns: usize,
    pub rows: Vec<PreviewRow>,
    /// The ways to read the dates, when the user has to choose one.
    pub date_choices: Vec<DateChoice>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PreviewColumn {
    pub name: String,
    pub role: Role,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PreviewRow {
    pub line: usize,
    pub cells: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DateChoice {
    pub order: DateOrder,
    /// The first and last dates, when read that way.
    pub span: String,
}

impl Reading {
    pub fn has_question(&self) -> bool {
        !self.date_choices.is_empty()
    }

    /// Takes in how one of several tables side by side was read.
    pub fn add_part(&mut self, part: Self, first_column: usize) {
        for (column, own) in self.columns.iter_mut().skip(first_column).zip(part.columns) {
            column.role = own.role;
        }
        self.decimal = self.decimal.or(part.decimal);
        self.times = self.times.take().or(part.times);
        self.date_choices = part.date_choices;
    }

    pub fn preview(&mut self, records: &[Record], names: &[String], roles: &[Role]) {
        let records = &records[..records.len().min(PREVIEW_ROWS)];
        let width = records.iter().map(|record| record.cells.len()).max().unwrap_or(0).max(roles.len());
        let shown = width.min(PREVIEW_COLUMNS);
        self.more_columns = width - shown;
        let column = |at: usize| PreviewColumn {
            name: names.get(at).map_or_else(String::new, |name| excerpt(name, 40)),
            role: roles.get(at).copied().unwrap_or(Role::Ignore),
        };
        self.columns = (0..shown).map(column).collect();
        let cells = |record: &Record| (0..shown).map(|at| excerpt(record.cell(at), 40)).collect();
        self.rows = records.iter().map(|record| PreviewRow { line: record.line, cells: cells(record) }).collect();
    }
}
