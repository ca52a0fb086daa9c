//! A matrix outside the heap, to be worked on.

use crate::pine::machine::{NA, Ran, Steps};
use std::ops::{Index, IndexMut};

#[derive(Clone)]
pub struct Grid {
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub items: Vec<f64>,
}

impl Index<(usize, usize)> for Grid {
    type Output = f64;

    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.items[row * self.columns + column]
    }
}

impl IndexMut<(usize, usize)> for Grid {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.items[row * self.columns + column]
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// The greatest without its sign.
pub fn largest(items: &[f64]) -> f64 {
    items.iter().fold(0.0, |most, item| most.max(item.abs()))
}

impl Grid {
    pub fn filled(rows: usize, columns: usize, value: f64) -> Self {
        Self { rows, columns, items: vec![value; rows * columns] }
    }

    /// `item` takes a row and a column.
    pub fn of(rows: usize, columns: usize, item: &dyn Fn(usize, usize) -> f64) -> Self {
        Self { rows, columns, items: (0..rows * columns).map(|place| item(place / columns, place % columns)).collect() }
    }

    pub fn identity(size: usize) -> Self {
        Self::of(size, size, &|row, column| f64::from(row == column))
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.items[row * self.columns..][..self.columns]
    }

    pub fn swap_rows(&mut self, a: usize, b: usize) {
        (0..self.columns).for_each(|column| self.items.swap(a * self.columns + column, b * self.columns + column));
    }

    pub fn transposed(&self) -> Self {
        Self::of(self.columns, self.rows, &|row, column| self[(column, row)])
    }

    pub fn is_finite(&self) -> bool {
        self.items.iter().all(|item| item.is_finite())
    }

    /// What stands for an inverse that cannot be had.
    pub fn no_inverse(&self) -> Self {
        Self::filled(self.columns, self.rows, NA)
    }

    /// Divides it by a power of two, which rounds nothing, so that squares of its items are in range. Gives that power.
    pub fn rescale(&mut self) -> f64 {
        let scale = libm::scalbn(1.0, libm::frexp(largest(&self.items)).1 - 1);
        self.items.iter_mut().for_each(|item| *item /= scale);
        scale
    }

    pub fn times(&self, other: &Self, steps: &mut Steps) -> Ran<Self> {
        steps.spend((self.rows * other.columns).saturating_mul(self.columns / 2 + 1))?;
        let columns = other.transposed();
        Ok(Self::of(self.rows, other.columns, &|row, column| dot(self.row(row), columns.row(column))))
    }
}
