//! The earlier values of a variable or an expression: one for each bar on which it was reached.

use super::fault::{Fault, Ran};
use super::heap::Heap;
use super::value::NA;
use crate::pine::limits;

pub fn too_far() -> Fault {
    Fault::limit("history", limits::HISTORY, "bars back", "Keep what you need in a variable.")
}

#[derive(Clone)]
pub struct History {
    /// The oldest first. Those beyond `depth` are dropped now and then, all at once.
    pub values: Vec<f64>,
    depth: usize,
    dropped: usize,
    /// The bar of the last visit, and the value that it left where no register keeps that.
    visit: Option<usize>,
    pub latest: f64,
}

impl History {
    pub fn new(depth: usize) -> Self {
        Self { values: Vec::new(), depth, dropped: 0, visit: None, latest: NA }
    }

    /// On a bar's first visit, `last` becomes the newest of the earlier values.
    #[inline(always)]
    pub fn visit(&mut self, bar: usize, last: f64, heap: &mut Heap) -> Ran<()> {
        if self.visit.replace(bar).is_some_and(|before| before != bar) {
            if self.values.len() == self.values.capacity() {
                self.make_room(heap)?;
            }
            self.values.push(last);
        }
        Ok(())
    }

    /// For a value that no register keeps until the next bar.
    #[inline(always)]
    pub fn track(&mut self, bar: usize, value: f64, heap: &mut Heap) -> Ran<()> {
        let last = std::mem::replace(&mut self.latest, value);
        self.visit(bar, last, heap)
    }

    #[cold]
    fn make_room(&mut self, heap: &mut Heap) -> Ran<()> {
        let len = self.values.len();
        if len >= (2 * self.depth).max(64) {
            self.values.drain(..len - self.depth);
            self.dropped += len - self.depth;
            return Ok(());
        }
        self.values.reserve_exact(len.max(16));
        heap.keep(8 * len.max(16))
    }

    /// The value so many bars before the present one.
    #[inline(always)]
    pub fn read(&self, present: f64, bars: usize) -> Ran {
        match self.values.len().checked_sub(bars) {
            _ if bars == 0 => Ok(present),
            Some(place) if bars <= self.depth => Ok(self.values[place]),
            None if bars > self.dropped + self.values.len() => Ok(NA),
            _ => Err(too_far()),
        }
    }
}
