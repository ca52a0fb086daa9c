//! A column with the lows and highs of its blocks at every scale, so that a frame's cost follows its width.

use crate::series::Column;
use std::cell::OnceCell;
use std::ops::{Deref, Range};
use std::rc::Rc;

/// A column as a chart holds it.
pub type Loaded = Rc<Pyramid>;

/// Each level joins this many entries of the one below.
const FAN: usize = 8;

/// The lowest and the highest of some values. Undefined ones do not count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub low: f64,
    pub high: f64,
}

impl Extent {
    pub const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };
    pub const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    #[inline]
    pub fn with(self, value: f64) -> Self {
        self.join(Self { low: value, high: value })
    }

    #[inline]
    pub fn join(self, other: Self) -> Self {
        Self {
            low: if other.low < self.low { other.low } else { self.low },
            high: if other.high > self.high { other.high } else { self.high },
        }
    }

    pub fn of(values: &[f64]) -> Self {
        values.iter().fold(Self::EMPTY, |extent, &value| extent.with(value))
    }

    /// The same for many values, several at a time.
    #[inline(never)]
    fn of_block(values: &[f64]) -> Self {
        let [low, high] = crate::series::span([Self::EMPTY.low, Self::EMPTY.high], values, values);
        Self { low, high }
    }

    fn of_all(extents: &[Self]) -> Self {
        extents.iter().fold(Self::EMPTY, |all, &extent| all.join(extent))
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }
}

pub struct Pyramid {
    values: Column,
    /// From blocks of `FAN`² values up. Smaller blocks would cost more memory than they save time.
    levels: OnceCell<Vec<Vec<Extent>>>,
}

impl Pyramid {
    /// The number of values in a block of the lowest level.
    pub const BLOCK: usize = FAN * FAN;

    pub fn new(values: Column) -> Self {
        Self { values, levels: OnceCell::new() }
    }

    /// Builds the levels now, instead of in the first frame that needs them.
    pub fn levels(&self) -> &[Vec<Extent>] {
        self.levels.get_or_init(|| {
            let lowest: Vec<Extent> = self.values.chunks(Self::BLOCK).map(Extent::of_block).collect();
            std::iter::successors(Some(lowest), |below| {
                (below.len() > FAN).then(|| below.chunks(FAN).map(Extent::of_all).collect())
            })
            .collect()
        })
    }

    /// NaN outside the column.
    #[inline]
    pub fn at(&self, bar: usize) -> f64 {
        self.values.get(bar).copied().unwrap_or(f64::NAN)
    }

    pub fn first_defined(&self, bars: Range<usize>) -> Option<usize> {
        self.outermost(bars, false)
    }

    pub fn last_defined(&self, bars: Range<usize>) -> Option<usize> {
        self.outermost(bars, true)
    }

    /// Halves the range, so that a long gap costs hardly more than a short one.
    fn outermost(&self, bars: Range<usize>, last: bool) -> Option<usize> {
        let mut bars = bars.start..bars.end.min(self.len());
        let outer = if last { bars.clone().next_back() } else { bars.clone().next() }?;
        if !self[outer].is_nan() {
            return Some(outer);
        }
        while bars.len() > 1 {
            let middle = bars.start + bars.len() / 2;
            let [near, far] =
                if last { [middle..bars.end, bars.start..middle] } else { [bars.start..middle, middle..bars.end] };
            bars = if self.extent(near.clone()).is_empty() { far } else { near };
        }
        Some(bars.start).filter(|&bar| !self[bar].is_nan())
    }

    pub fn extent(&self, bars: Range<usize>) -> Extent {
        let Range { start, end } = bars.start.min(self.len())..bars.end.min(self.len());
        let (mut from, mut to) = (start.div_ceil(Self::BLOCK), end / Self::BLOCK);
        if from >= to {
            return Extent::of(&self[start..end.max(start)]);
        }
        let mut extent = Extent::of(&self[start..from * Self::BLOCK]).join(Extent::of(&self[to * Self::BLOCK..end]));
        let levels = self.levels();
        for (height, level) in levels.iter().enumerate() {
            let (above_from, above_to) = (from.div_ceil(FAN), to / FAN);
            if above_from >= above_to || height + 1 == levels.len() {
                return extent.join(Extent::of_all(&level[from..to]));
            }
            extent = extent
                .join(Extent::of_all(&level[from..above_from * FAN]))
                .join(Extent::of_all(&level[above_to * FAN..to]));
            (from, to) = (above_from, above_to);
        }
        extent
    }
}

impl Deref for Pyramid {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.values
    }
}
