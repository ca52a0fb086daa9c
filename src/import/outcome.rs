//! What reading a file or one of its sheets gives.

use super::notes::Note;
use super::preview::Reading;
use crate::error::{Error, Result};
use crate::series::Series;

/// What came of reading a file. How it was read is known even when that failed, so that the user can correct it.
pub struct Import {
    pub reading: Option<Reading>,
    pub notes: Vec<Note>,
    /// The main series first.
    pub series: Result<Vec<Series>>,
}

impl Import {
    pub fn failed(error: Error) -> Self {
        Self { reading: None, notes: Vec::new(), series: Err(error) }
    }

    pub fn has_question(&self) -> bool {
        self.series.is_err() && self.reading.as_ref().is_some_and(Reading::has_question)
    }
}
