use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

/// Tells columns apart without looking at their values: caches key on it, and a column crosses to the page once.
pub type ColumnId = u32;

/// An id that nothing else has.
pub fn fresh_id() -> ColumnId {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// Immutable values, one a bar, that are cheap to share. In a column of numbers, NaN is "undefined".
#[derive(Clone, Debug)]
pub struct Column<T = f64> {
    id: ColumnId,
    values: Arc<Vec<T>>,
}

impl<T> Column<T> {
    pub fn id(&self) -> ColumnId {
        self.id
    }
}

impl<T: Copy> Column<T> {
    /// The first `len` values, without a copy if that is all of them.
    pub fn head(&self, len: usize) -> Self {
        if len >= self.len() { self.clone() } else { self[..len].to_vec().into() }
    }

    pub fn pick(&self, rows: &[usize]) -> Self {
        rows.iter().map(|&row| self[row]).collect()
    }

    pub fn map<U>(&self, change: impl FnMut(T) -> U) -> Column<U> {
        self.iter().copied().map(change).collect()
    }

    /// Combines this column with another, bar by bar.
    pub fn with<U: Copy>(&self, other: &[U], mut combine: impl FnMut(T, U) -> f64) -> Column {
        self.iter().zip(other).map(|(&a, &b)| combine(a, b)).collect()
    }
}

impl Column {
    /// The value `bars` before each one.
    pub fn delayed(&self, bars: usize) -> Self {
        std::iter::repeat_n(f64::NAN, bars).chain(self.iter().copied()).take(self.len()).collect()
    }

    /// Undefined wherever `other` is.
    pub fn where_defined(&self, other: &[f64]) -> Self {
        self.with(other, |value, other| if other.is_nan() { other } else { value })
    }

    /// The value at the last bar; NaN if there are no bars.
    pub fn latest(&self) -> f64 {
        self.last().copied().unwrap_or(f64::NAN)
    }

    pub fn first_defined(&self) -> Option<usize> {
        self.iter().position(|value| !value.is_nan())
    }

    pub fn last_defined(&self) -> Option<usize> {
        self.iter().rposition(|value| !value.is_nan())
    }
}

impl<T> From<Vec<T>> for Column<T> {
    fn from(values: Vec<T>) -> Self {
        Self { id: fresh_id(), values: Arc::new(values) }
    }
}

impl<T> FromIterator<T> for Column<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Vec::from_iter(values).into()
    }
}

impl<T> Deref for Column<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}
