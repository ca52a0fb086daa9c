//! Columns that the runs of a sweep have in common, so that each is computed once.

use crate::study::{Column, Result};
use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

/// For a whole sweep: 64 MB.
const MOST_VALUES: usize = 8 << 20;

/// A name, and all that the column depends on among the numeric settings.
type Key = (&'static str, usize);

pub struct Shared {
    room: usize,
    columns: Mutex<HashMap<Key, Column>>,
}

impl Shared {
    /// For one of a sweep's periods.
    pub fn one_of(periods: usize) -> Self {
        Self { room: MOST_VALUES / periods, columns: Mutex::default() }
    }

    /// When there is no more room, further columns are computed each time.
    pub fn column(&self, key: Key, compute: impl FnOnce() -> Result<Column>) -> Result<Column> {
        let columns = || self.columns.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = columns().get(&key) {
            return Ok(known.clone());
        }
        let (column, mut columns) = (compute()?, columns());
        if (columns.len() + 1) * column.len() <= self.room {
            columns.insert(key, column.clone());
        }
        Ok(column)
    }
}
