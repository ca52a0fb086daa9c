//! Matrices as arguments and results.

use super::grid::Grid;
use crate::pine::library::arrays::access::{STEPS_TO_MAKE, absent};
use crate::pine::machine::heap::{Object, check_items};
use crate::pine::machine::{Call, Fault, Heap, NA, Ran};

/// Its rows, its columns and its items.
#[inline]
pub fn parts(heap: &Heap, matrix: f64) -> Ran<(usize, usize, &[f64])> {
    match heap.get(matrix) {
        Some(Object::Matrix { rows, columns, items }) => Ok((*rows, *columns, items)),
        _ => Err(absent("matrix")),
    }
}

#[inline]
pub fn parts_mut(matrix: f64, heap: &mut Heap) -> Ran<(&mut usize, &mut usize, &mut Vec<f64>)> {
    match heap.get_mut(matrix) {
        Some(Object::Matrix { rows, columns, items }) => Ok((rows, columns, items)),
        _ => Err(absent("matrix")),
    }
}

/// The first argument's rows and columns.
#[inline]
pub fn shape(call: &Call) -> Ran<(usize, usize)> {
    parts(call.heap, call.number(0)).map(|(rows, columns, _)| (rows, columns))
}

/// Call it before a matrix gets this shape.
pub fn check_shape(rows: usize, columns: usize) -> Ran<()> {
    check_items(rows.saturating_mul(columns).max(rows).max(columns))
}

/// A copy of an argument. Its price covers going through it once more.
pub fn grid(call: &mut Call, place: usize) -> Ran<Grid> {
    let (rows, columns, items) = parts(call.heap, call.number(place))?;
    call.steps.spend(STEPS_TO_MAKE + items.len().max(rows).max(columns))?;
    Ok(Grid { rows, columns, items: items.to_vec() })
}

/// The first argument, for a function that takes only a square one.
pub fn square(call: &mut Call, function: &str) -> Ran<Grid> {
    let grid = grid(call, 0)?;
    if grid.rows != grid.columns {
        let (rows, columns) = (grid.rows, grid.columns);
        return Err(Fault::new(format!(
            "matrix.{function} needs a square matrix, and this one is {rows} by {columns}."
        )));
    }
    Ok(grid)
}

pub fn new_matrix(call: &mut Call, Grid { rows, columns, items }: Grid) -> Ran {
    call.steps.spend(STEPS_TO_MAKE + items.len())?;
    call.heap.add(Object::Matrix { rows, columns, items })
}

/// Replaces the first argument's contents.
pub fn store(call: &mut Call, grid: Grid) -> Ran {
    let (rows, columns, items) = parts_mut(call.number(0), call.heap)?;
    let more = grid.items.len().saturating_sub(items.len());
    (*rows, *columns, *items) = (grid.rows, grid.columns, grid.items);
    call.heap.grew(more);
    Ok(NA)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    Row,
    Column,
}

impl Line {
    pub fn name(self) -> &'static str {
        if self == Self::Row { "row" } else { "column" }
    }

    /// How many such lines a shape has, and how long each is.
    pub fn measure(self, (rows, columns): (usize, usize)) -> (usize, usize) {
        if self == Self::Row { (rows, columns) } else { (columns, rows) }
    }

    /// An index among `count` such lines, or `spare` more.
    #[inline]
    pub fn check(self, index: f64, count: usize, spare: usize) -> Ran<usize> {
        if index > -1.0 && index < (count + spare) as f64 {
            Ok(index as usize)
        } else {
            Err(self.outside(index, count))
        }
    }

    #[cold]
    fn outside(self, index: f64, count: usize) -> Fault {
        let index = if index.is_nan() { "na".to_owned() } else { index.trunc().to_string() };
        let (name, all) = (self.name(), crate::text::count(count, self.name()));
        Fault::new(format!("There is no {name} {index} in a matrix of {all}. They count from 0."))
    }
}

/// An argument, or `default` for `na`.
pub fn or_else(call: &Call, place: usize, default: usize) -> f64 {
    call.int(place).map_or(default as f64, |number| number as f64)
}
