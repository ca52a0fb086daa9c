//! The series of one file.

use super::packed;
use crate::error::{Error, Result};
use crate::import::{self, ImportOptions, Note, Reading};
use crate::series::Series;
use crate::text::{self, excerpt};
use std::io::{Read, Seek};
use std::sync::Arc;

/// The series that were read from one file. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Dataset {
    pub name: String,
    /// Never empty. The main one is first.
    pub series: Arc<[Series]>,
    pub notes: Vec<Note>,
}

impl Dataset {
    pub fn open(name: &str, mut file: impl Read + Seek, options: &ImportOptions) -> (Result<Self>, Option<Reading>) {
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

    pub fn of(name: &str, series: Vec<Series>, notes: Vec<Note>) -> Self {
        Self { name: name.to_owned(), series: series.into(), notes }
    }

    /// Just the series of this name.
    pub fn pick(&self, name: &str) -> Result<Self> {
        Ok(Self::of(&self.name, vec![Series { is_side: false, ..self.find(name)?.clone() }], self.notes.clone()))
    }

    pub fn find(&self, name: &str) -> Result<&Series> {
        let exact = self.series.iter().find(|series| series.name == name);
        let loose = || {
            self.series
                .iter()
                .find(|series| [&series.name, &series.label].iter().any(|own| own.eq_ignore_ascii_case(name)))
        };
        let main = || name.eq_ignore_ascii_case("close").then(|| &self.series[0]);
        // Stored workspaces may know the namesakes of a zip without their folders: as "AA", and by place as "AA (2)".
        let in_folder = || {
            let place = name.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")?.1.parse::<usize>().ok());
            let numbered = place.and_then(|place| self.series.get(place.checked_sub(1)?));
            let is_namesake = |series: &&Series| series.name.rsplit_once('/').is_some_and(|(_, own)| own == name);
            let is_zip = self.name.to_lowercase().ends_with(".zip");
            numbered
                .filter(|series| series.name.contains('/'))
                .or(self.series.iter().find(is_namesake))
                .filter(|_| is_zip)
        };
        exact.or_else(loose).or_else(main).or_else(in_folder).ok_or_else(|| {
            let known = text::list(self.series.iter().map(|series| &series.name), "and");
            Error::new(format!("it has no series “{}”. It has {known}.", excerpt(name, 60))).in_file(&self.name)
        })
    }

    /// What was repaired or looks wrong, a sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(|note| note.text.as_str())
    }
}
