//! The values that a call has been given, one a bar.

use super::arguments::Length;
use crate::pine::limits;
use crate::pine::machine::{Call, Fault, Ran};

#[derive(Clone, Default)]
pub struct Tape<T> {
    /// The oldest first. Those beyond `depth` are dropped now and then, all at once.
    values: Vec<T>,
    depth: usize,
    dropped: usize,
    /// The bar of the newest value, which a later pass of a loop may still take back.
    bar: Option<usize>,
}

impl<T: Copy> Tape<T> {
    /// Notes the bar's value, or that it has none, for windows of about `length`.
    #[inline]
    pub fn record(&mut self, call: &mut Call, value: Option<T>, length: Length) -> Ran<()> {
        self.depth = self.depth.max(if length.is_steady { length.bars } else { length.bars.max(limits::HISTORY) });
        if self.bar.take() == Some(call.bar) {
            self.values.pop();
        }
        if let Some(value) = value {
            if self.values.len() == self.values.capacity() {
                self.make_room(call)?;
            }
            self.values.push(value);
            self.bar = Some(call.bar);
        }
        Ok(())
    }

    #[cold]
    fn make_room(&mut self, call: &mut Call) -> Ran<()> {
        let len = self.values.len();
        if len / 2 >= self.depth.max(32) {
            self.values.drain(..len - self.depth);
            self.dropped += len - self.depth;
            return Ok(());
        }
        call.heap.keep(size_of::<T>() * len.max(16))?;
        self.values.reserve_exact(len.max(16));
        Ok(())
    }

    /// How many there have been.
    pub fn count(&self) -> usize {
        self.dropped + self.values.len()
    }

    /// Before `record`: the value that an earlier bar left, if this is the first call since.
    #[inline]
    pub fn settled(&self, call: &Call) -> Option<T> {
        self.bar.filter(|&bar| bar != call.bar).and(self.values.last().copied())
    }

    /// The newest `count`, the oldest first; `None` while there are fewer.
    #[inline]
    pub fn last(&self, count: usize) -> Ran<Option<&[T]>> {
        match self.values.len().checked_sub(count) {
            Some(first) => Ok(Some(&self.values[first..])),
            None if count > self.count() => Ok(None),
            None => Err(Fault::limit("history", limits::HISTORY, "bars back", "Use a shorter length, or a fixed one.")),
        }
    }

    /// Records a value, and gives the window that it ends, which is charged as gone through.
    #[inline]
    pub fn window(&mut self, call: &mut Call, value: T, length: Length) -> Ran<Option<&[T]>> {
        self.record(call, Some(value), length)?;
        let window = self.last(length.bars)?;
        call.steps.spend(window.map_or(0, <[T]>::len))?;
        Ok(window)
    }

    /// Records a value, and gives the one so many before the newest.
    #[inline]
    pub fn back(&mut self, call: &mut Call, value: Option<T>, distance: Length) -> Ran<Option<T>> {
        let length = distance.map(|bars| bars + 1);
        self.record(call, value, length)?;
        Ok(self.last(length.bars)?.map(|window| window[0]))
    }
}
