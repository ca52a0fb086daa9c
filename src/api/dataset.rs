//! The series of one file, for programs.

use crate::error::Error;
use crate::import::{self, DateOrder, ImportOptions};
use crate::workspace;
use std::io::{self, Read, Seek, Write};

/// The series that were read from one file. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Dataset(pub(crate) workspace::Dataset);

impl Dataset {
    /// Reads a CSV, text, JSON, `.xlsx`, `.xls`, `.ods`, `.zip` or `.gz` file. `name` is used in messages, and names a
    /// series that has no other name. `date_order` is needed only where the dates leave it open.
    ///
    /// ```
    /// use evenkeel::{Dataset, DateOrder};
    ///
    /// let file = std::io::Cursor::new("Datum;Schluss\n01.02.2024;1.234,50\n");
    /// let mut plain = Vec::new();
    /// Dataset::read("dax.csv", file, Some(DateOrder::Dmy))?.write_csv(&mut plain)?;
    /// assert!(String::from_utf8(plain)?.contains("2024-02-01T00:00:00Z,,,,1234.5,,"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(name: &str, file: impl Read + Seek, date_order: Option<DateOrder>) -> Result<Self, Error> {
        workspace::Dataset::open(name, file, &ImportOptions { date_order, ..ImportOptions::default() }).0.map(Self)
    }

    /// Just the series of this name.
    pub fn pick(&self, name: &str) -> Result<Self, Error> {
        self.0.pick(name).map(Self)
    }

    /// What was repaired or looks wrong, a sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.0.notes()
    }

    /// Writes `series,time,open,high,low,close,adj_close,volume`: unadjusted, oldest first, series after series.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        import::write_csv(&self.0.series, out)
    }
}
