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
    pub length: f64,
    /// 1 ÷ `length`.
    pub share: f64,
}

impl<F: Fold> Folded<F> {
    /// A window that does not slide, the oldest value first. `None` if it is empty.
    pub fn of(fold: &F, values: &[F::Value]) -> Option<Self> {
        let (anchor, length, mut total, mut offset) = (*values.last()?, values.len() as f64, F::EMPTY, 0.0);
        for &value in values.iter().rev() {
            total = F::join(total, fold.term(value, anchor, offset));
            offset -= 1.0;
        }
        Some(Self { total, anchor, newest: 0.0, length, share: length.recip() })
    }
}

#[derive(Clone)]
pub struct Window<F: Fold> {
    pub fold: F,
    length: usize,
    share: f64,
    block: Vec<F::Value>,
    /// At each place of this block, the total of the last block's values that are still in the window.
    tails: Vec<F::Total>,
    head: F::Total,
}

impl<F: Fold> Window<F> {
    pub fn new(fold: F, length: usize) -> Self {
        let length = length.max(1);
        Self { fold, length, share: (length as f64).recip(), block: Vec::new(), tails: Vec::new(), head: F::EMPTY }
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
        self.head = F::join(self.head, self.fold.term(value, self.block[0], place as i32 as f64));
        self.ending(place, self.head)
    }

    pub fn is_full(&self) -> bool {
        !self.tails.is_empty() || self.block.len() == self.length
    }

    /// Writes what `finish` makes of `push` for each value. It must be full.
    #[inline(always)]
    pub fn push_all<T>(&mut self, mut values: &[F::Value], mut out: &mut [T], finish: impl Fn(Folded<F>) -> T) {
        let (length, share) = (self.length(), self.share);
        while let Some(&first) = values.first() {
            if self.block.len() == self.length {
                self.start_block(first);
            }
            let (place, now, results) = (self.block.len(), values.len().min(self.length - self.block.len()), out);
            let ((own, later), (results, rest)) = (values.split_at(now), results.split_at_mut(now));
            self.block.extend_from_slice(own);
            let (anchor, mut head, mut newest) = (self.block[0], self.head, place as i32 as f64);
            for ((result, &value), &tail) in results.iter_mut().zip(own).zip(&self.tails[place..]) {
                head = F::join(head, self.fold.term(value, anchor, newest));
                *result = finish(Folded { total: F::join(tail, head), anchor, newest, length, share });
                newest += 1.0;
            }
            (self.head, values, out) = (head, later, rest);
        }
    }

    /// What the last `push` gave.
    pub fn latest(&self) -> Option<Folded<F>> {
        self.ending(self.block.len().checked_sub(1)?, self.head)
    }

    /// What `push` would give. Also `None` where the value would start a block, once in `length` values.
    #[inline]
    pub fn peek(&self, value: F::Value) -> Option<Folded<F>> {
        let (place, anchor) = (self.block.len(), *self.block.first()?);
        self.ending(place, F::join(self.head, self.fold.term(value, anchor, place as i32 as f64)))
    }

    /// All the values, while they are too few to fill it.
    pub fn unfilled(&self) -> Folded<F>
    where
        F::Value: Default,
    {
        let (anchor, length) = (self.block.first().copied().unwrap_or_default(), self.block.len() as f64);
        Folded { total: self.head, anchor, newest: length - 1.0, length, share: length.recip() }
    }

    /// The window whose newest value is at `place` in this block.
    #[inline(always)]
    fn ending(&self, place: usize, head: F::Total) -> Option<Folded<F>> {
        let total = match self.tails.get(place) {
            Some(&tail) => F::join(tail, head),
            None if place + 1 == self.length => head,
            None => return None,
        };
        let (anchor, newest) = (self.block[0], place as i32 as f64);
        Some(Folded { total, anchor, newest, length: self.length(), share: self.share })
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

    /// What `finish` makes of `next` for each value, to the bit. Without gaps, the blocks are slices of the values.
    #[inline(always)]
    pub fn over(mut self, values: &[f64], finish: impl Fn(Folded<F>) -> f64) -> Vec<f64> {
        let (length, share, mut out) = (self.length, self.share, Vec::with_capacity(values.len()));
        let stream = |window: &mut Self, values: &[f64], out: &mut Vec<f64>| {
            out.extend(values.iter().map(|&value| window.next(value).map_or(f64::NAN, &finish)));
        };
        let mut done = length.min(values.len());
        stream(&mut self, &values[..done], &mut out);
        let (mut heads, mut tails) = (vec![F::EMPTY; done], vec![F::EMPTY; done]);
        let is_whole = |block: &[f64]| block.iter().fold(true, |all, value| all & (value.abs() < f64::INFINITY));
        let blocks = values.chunks_exact(length).zip(values.chunks_exact(length).skip(1));
        for (last, block) in blocks.take_while(|(_, block)| self.block.len() == length && is_whole(block)) {
            let (anchor, mut head, mut tail, mut offset) = (block[0], F::EMPTY, F::EMPTY, 0.0);
            let (onwards, backwards) = (heads.iter_mut().zip(block), tails.iter_mut().zip(last).rev());
            for ((with_newer, &newer), (without_older, &older)) in onwards.zip(backwards) {
                head = F::join(head, self.fold.term(newer, anchor, offset));
                offset += 1.0;
                (*with_newer, *without_older) = (head, tail);
                tail = F::join(tail, self.fold.term(older, anchor, -offset));
            }
            out.extend(tails.iter().zip(&heads).enumerate().map(|(place, (&tail, &head))| {
                let (total, newest) = (F::join(tail, head), place as i32 as f64);
                finish(Folded { total, anchor, newest, length: length as f64, share })
            }));
            done += length;
        }
        if done > length {
            self.block.copy_from_slice(&values[done - length..done]);
        }
        stream(&mut self, &values[done..], &mut out);
        out
    }
}

/// The `join` of folds that keep several sums.
#[inline]
pub fn add<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|i| a[i] + b[i])
}
