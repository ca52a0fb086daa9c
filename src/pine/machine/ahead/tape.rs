//! The history of a value that is worked out ahead, a block at a time.

use crate::pine::machine::fault::Ran;
use crate::pine::machine::heap::Heap;
use crate::pine::machine::history::too_far;
use crate::pine::machine::value::NA;

#[derive(Clone)]
pub struct Tape {
    /// One for each bar from `first` on.
    values: Vec<f64>,
    first: usize,
    /// How far back it can be read.
    depth: usize,
}

/// Fills `out` with a column's values from so many bars before `bar` on, and with `na` before its first.
pub fn delayed(column: &[f64], bar: usize, back: usize, out: &mut [f64]) {
    let (early, rest) = out.split_at_mut(back.saturating_sub(bar).min(out.len()));
    early.fill(NA);
    match column.get(bar.saturating_sub(back)..).and_then(|since| since.get(..rest.len())) {
        Some(values) => rest.copy_from_slice(values),
        None => rest.fill(NA),
    }
}

impl Tape {
    pub fn new(depth: usize) -> Self {
        Self { values: Vec::new(), first: 0, depth }
    }

    pub fn add(&mut self, block: &[f64], heap: &mut Heap) -> Ran<()> {
        if self.values.len() >= 2 * self.depth {
            self.first += self.values.drain(..self.values.len() - self.depth).len();
        }
        let room = self.values.capacity();
        self.values.extend_from_slice(block);
        heap.keep(8 * (self.values.capacity() - room))
    }

    #[inline]
    pub fn back(&self, bar: usize, back: usize) -> Ran {
        match bar.checked_sub(back) {
            None => Ok(NA),
            Some(earlier) if back <= self.depth => Ok(self.values[earlier - self.first]),
            Some(_) => Err(too_far()),
        }
    }

    /// The same for the bars from `bar` on. False if that is too far back for some.
    pub fn all_back(&self, bar: usize, back: usize, out: &mut [f64]) -> bool {
        (back <= self.depth).then(|| delayed(&self.values, bar - self.first, back, out)).is_some()
    }
}
