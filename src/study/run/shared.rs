//! Columns that the runs of a sweep have in common, so that each is computed once.

use crate::study::{Column, Result};
use std::collections::{HashMap, HashSet};
use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// For a whole sweep: 64 MB.
const MOST_VALUES: usize = 8 << 20;

#[derive(Default)]
struct Contents {
    /// By what tells each from its study's others, with all that it depends on among the numeric settings.
    columns: HashMap<Vec<u64>, Column>,
    /// The hashes of the keys that have been asked about.
    asked: HashSet<u64>,
    /// In values. When there is none left, further columns are computed each time.
    room: usize,
}

pub struct Shared(Mutex<Contents>);

impl Shared {
    /// For one of a sweep's periods.
    pub fn one_of(periods: usize) -> Self {
        Self(Mutex::new(Contents { room: MOST_VALUES / periods, ..Contents::default() }))
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn find(&self, key: &[u64]) -> Option<Column> {
        self.contents().columns.get(key).cloned()
    }

    pub fn add(&self, key: Vec<u64>, column: Column) {
        let mut contents = self.contents();
        if let Some(room) = contents.room.checked_sub(column.len()).filter(|_| !contents.columns.contains_key(&key)) {
            contents.room = room;
            contents.columns.insert(key, column);
        }
    }

    /// Whether an earlier run asked too, and there is room for so many values. What only one run needs then takes none.
    pub fn is_asked_again(&self, key: &[u64], len: usize) -> bool {
        let mut contents = self.contents();
        let hash = contents.columns.hasher().hash_one(key);
        let is_new = len <= contents.room && contents.asked.insert(hash);
        contents.room = contents.room.saturating_sub(2 * usize::from(is_new));
        !is_new && len <= contents.room
    }

    pub fn column(&self, key: &[u64], compute: impl FnOnce() -> Result<Column>) -> Result<Column> {
        self.find(key).map_or_else(|| compute().inspect(|column| self.add(key.to_vec(), column.clone())), Ok)
    }
}
