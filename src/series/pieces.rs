//! Loops over long columns that run only once for a file.
//!
//! A browser optimises a function for its next call, never for the one that is under way. So these loops go a piece at a
//! time, each piece a call of its own.

use std::ops::Range;

const PIECE: usize = 4096;

/// Whether `test` holds for each piece of so many rows, which it is given in order.
#[inline(never)]
pub fn all_pieces(len: usize, test: &mut dyn FnMut(Range<usize>) -> bool) -> bool {
    (0..len).step_by(PIECE).all(|first| test(first..len.min(first + PIECE)))
}

/// Whether `test` holds for each value. It has no early way out of a piece, which lets it take several values at once.
#[inline]
pub fn all_values<T: Copy>(values: &[T], test: impl Fn(T) -> bool) -> bool {
    all_pieces(values.len(), &mut |rows| values[rows].iter().fold(true, |all, &value| all & test(value)))
}
