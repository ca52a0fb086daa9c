//! The earlier values of a variable or an expression: one for each bar on which it was reached.

use super::fault::{Fault, Ran};
use super::heap::Heap;
use super::value::NA;
use crate::pine::limits;

#[derive(Clone)]
pub struct History {
    /// The oldest first. Those beyond `depth` are dropped now and then, all at once.
    pub values: Vec<f64>,
    depth: usize,
    has_dropped: bool,
    /// The bar of the last visit, and the value that it left where no register keeps that.
    visit: Option<usize>,
    pub latest: f64,
}

impl History {
    pub fn new(depth: usize) -> Self {
        Self { values: Vec::new(), depth, has_dropped: false, visit: None, latest: NA }
    }

    /// On a bar's first visit, `last` becomes the newest of the earlier values.
    #[inline]
    pub fn visit(&mut self, bar: usize, last: f64, heap: &mut Heap) -> Ran<()> {
        if self.visit.replace(bar).is_some_and(|before| before != bar) {
            if self.values.len() == self.values.capacity() {
                self.make_room(heap)?;
            }
            self.values.push(last);
        }
        Ok(())
    }

    #[cold]
    fn make_room(&mut self, heap: &mut Heap) -> Ran<()> {
        let len = self.values.len();
        if len >= (2 * self.depth).max(64) {
            self.values.drain(..len - self.depth);
            self.has_dropped = true;
            return Ok(());
        }
        self.values.reserve_exact(len.max(16));
        heap.keep(8 * len.max(16))
    }

    /// `bars` is at least 1.
    #[inline]
    pub fn back(&self, bars: usize) -> Ran {
        match self.values.len().checked_sub(bars) {
            Some(place) if bars <= self.depth => Ok(self.values[place]),
            None if !self.has_dropped => Ok(NA),
            _ => Err(Fault::limit("history", limits::HISTORY, "bars back", "Keep what you need in a variable.")),
        }
    }
}
