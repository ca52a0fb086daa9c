//! The series of one file.

use super::packed;
use crate::error::{Error, Result};
use crate::import::{self, DateOrder, ImportOptions, Note, Reading};
use crate::series::{Series, calendar};
use crate::studies::CATALOGUE;
use crate::text::{self, excerpt};
use serde::Serialize;
use std::io::{self, Read, Seek, Write};
use std::sync::Arc;

/// The series that were read from one file. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Dataset {
    pub(crate) name: String,
    /// Never empty. The main one is first.
    pub(crate) series: Arc<[Series]>,
    notes: Vec<Note>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SeriesInfo {
    pub name: String,
    pub label: String,
    /// "5,105 bars, 1d".
    pub size: String,
    pub span: String,
    /// A further column beside the file's assets.
    pub is_side: bool,
}

/// What came of opening a file, for the page.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DataInfo {
    pub series: Vec<SeriesInfo>,
    pub notes: Vec<Note>,
    pub reading: Option<Reading>,
    pub problem: Option<Error>,
    /// The usual bar lengths that its main series can be resampled to.
    pub timeframes: Vec<String>,
    /// It seems to be something to trade, rather than an input for a study.
    pub is_price: bool,
    /// The ids of the studies that have an input of its name.
    pub wanted_by: Vec<&'static str>,
}

impl Dataset {
    /// Reads a CSV, text, `.xlsx`, `.zip` or `.gz` file. `name` is used in messages, and names a series that has no
    /// other name. `date_order` is needed only where the dates leave it open.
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
    pub fn read(name: &str, file: impl Read + Seek, date_order: Option<DateOrder>) -> std::result::Result<Self, Error> {
        Self::open(name, file, &ImportOptions { date_order, ..ImportOptions::default() }).0
    }

    pub(crate) fn open(
        name: &str,
        mut file: impl Read + Seek,
        options: &ImportOptions,
    ) -> (Result<Self>, Option<Reading>) {
        let mut magic = [0; 4];
        if file.read_exact(&mut magic).is_ok() && magic == *packed::MAGIC {
            return (packed::unpack(name, file).map(|series| Self::of(name, series, Vec::new())), None);
        }
        if let Err(error) = file.rewind() {
            return (Err(Error::new(format!("it cannot be read: {error}.")).in_file(name)), None);
        }
        let import = import::read(name, file, options);
        (import.series.map(|series| Self::of(name, series, import.notes)), import.reading)
    }

    pub(crate) fn of(name: &str, series: Vec<Series>, notes: Vec<Note>) -> Self {
        Self { name: name.to_owned(), series: series.into(), notes }
    }

    /// Just the series of this name.
    pub fn pick(&self, name: &str) -> std::result::Result<Self, Error> {
        Ok(Self::of(&self.name, vec![Series { is_side: false, ..self.find(name)?.clone() }], self.notes.clone()))
    }

    pub(crate) fn find(&self, name: &str) -> Result<&Series> {
        let exact = self.series.iter().find(|series| series.name == name);
        let loose = || {
            self.series
                .iter()
                .find(|series| [&series.name, &series.label].iter().any(|own| own.eq_ignore_ascii_case(name)))
        };
        let main = || name.eq_ignore_ascii_case("close").then(|| &self.series[0]);
        exact.or_else(loose).or_else(main).ok_or_else(|| {
            let known = text::list(self.series.iter().map(|series| &series.name), "and");
            Error::new(format!("it has no series “{}”. It has {known}.", excerpt(name, 60))).in_file(&self.name)
        })
    }

    /// What was repaired or looks wrong, a sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(|note| note.text.as_str())
    }

    /// Writes `series,time,open,high,low,close,adj_close,volume`: unadjusted, oldest first, series after series.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        import::write_csv(&self.series, out)
    }
}

impl DataInfo {
    pub fn of(opened: &Result<Dataset>, reading: Option<Reading>) -> Self {
        let Ok(dataset) = opened else {
            return Self {
                series: Vec::new(),
                notes: Vec::new(),
                reading,
                problem: opened.clone().err(),
                timeframes: Vec::new(),
                is_price: false,
                wanted_by: Vec::new(),
            };
        };
        let describe = |series: &Series| SeriesInfo {
            name: series.name.clone(),
            label: series.label.clone(),
            size: match series.close {
                Some(_) => format!("{}, {}", text::count(series.time.len(), "bar"), series.interval),
                None => text::count(series.time.len(), "date"),
            },
            span: [0, series.time.len() - 1].map(|row| calendar::iso_date(series.time[row])).join(" to "),
            is_side: series.is_side,
        };
        let main = &dataset.series[0];
        let wants =
            |study: &&crate::studies::frame::Study| study.inputs.iter().any(|input| input.recognises(main).is_some());
        let wanted_by: Vec<_> = CATALOGUE.iter().copied().filter(wants).map(|study| study.id).collect();
        let is_price = main.volume.is_some()
            || main.close.is_some()
                && wanted_by.is_empty()
                && (main.open.is_some() || main.interval.length() <= calendar::DAY);
        Self {
            series: dataset.series.iter().map(describe).collect(),
            notes: dataset.notes.clone(),
            reading,
            problem: None,
            timeframes: main.interval.coarser().map(|step| step.to_string()).collect(),
            is_price,
            wanted_by,
        }
    }
}
