//! A sliding window that never subtracts.
//!
//! Values arrive in blocks as long as the window, which is then a tail of the last block joined to the head of this
//! one (van Herk, 1992). That takes constant time per value on average, and a value that has left the window leaves
//! no rounding error behind. Terms are measured from the block's first value, the anchor, which stays inside the
//! window: so sums are exactly 0 on a constant window and keep their digits beside a large offset.

/// What a window adds up.
pub trait Fold {
    type Value: Copy;
    type Total: Copy;
    const EMPTY: Self::Total;

    /// The contribution of a value that came `offset` places after the anchor (before it, if negative).
    fn term(&self, value: Self::Value, anchor: Self::Value, offset: f64) -> Self::Total;
    fn join(a: Self::Total, b: Self::Total) -> Self::Total;
}

/// A full window.
pub struct Folded<F: Fold> {
    pub total: F::Total,
    pub anchor: F::Value,
    /// The newest value's offset from the anchor.
    pub newest: f64,
}

#[derive(Clone)]
pub struct Window<F: Fold> {
    pub fold: F,
    length: usize,
    block: Vec<F::Value>,
    /// At each place of this block, the total of the last block's values that are still in the window.
    tails: Vec<F::Total>,
    head: F::Total,
}

impl<F: Fold> Window<F> {
    pub fn new(fold: F, length: usize) -> Self {
        Self { fold, length: length.max(1), block: Vec::new(), tails: Vec::new(), head: F::EMPTY }
    }

    pub fn length(&self) -> f64 {
        self.length as f64
    }

    #[inline(always)]
    pub fn push(&mut self, value: F::Value) -> Option<Folded<F>> {
        if self.block.len() == self.length {
            self.start_block(value);
        }
        let place = self.block.len();
        self.block.push(value);
        let (anchor, newest) = (self.block[0], place as i32 as f64);
        self.head = F::join(self.head, self.fold.term(value, anchor, newest));
        let total = match self.tails.get(place) {
            Some(&tail) => F::join(tail, self.head),
            None if place + 1 == self.length => self.head,
            None => return None,
        };
        Some(Folded { total, anchor, newest })
    }

    #[inline(always)]
    fn start_block(&mut self, anchor: F::Value) {
        if self.tails.is_empty() {
            self.tails = vec![F::EMPTY; self.length];
        }
        let (mut total, mut offset) = (F::EMPTY, 0.0);
        for (tail, &value) in self.tails.iter_mut().zip(&self.block).rev() {
            *tail = total;
            offset -= 1.0;
            total = F::join(total, self.fold.term(value, anchor, offset));
        }
        self.block.clear();
        self.head = F::EMPTY;
    }
}

impl<F: Fold<Value = f64>> Window<F> {
    /// Like `push`, but a gap is passed over.
    #[inline(always)]
    pub fn next(&mut self, value: f64) -> Option<Folded<F>> {
        if value.is_finite() { self.push(value) } else { None }
    }
}

/// The `join` of folds that keep several sums.
#[inline]
pub fn add<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|i| a[i] + b[i])
}
