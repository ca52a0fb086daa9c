//! Making matrices, and reading and changing their items.

use super::access::{Line, check_shape, grid, new_matrix, or_else, parts, parts_mut, shape, store};
use super::grid::Grid;
use crate::pine::library::arrays::access::{count, initial};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Fault, NA, Ran};
use std::ops::Range;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("matrix.new<T>(int rows = 0, int columns = 0, T initial_value = na) -> matrix<T>", "A new matrix.", Plain(new)),
    declare("matrix.copy(matrix<T> id) -> matrix<T>", "A new matrix of the same items. Objects are shared, not copied.",
        Plain(|call| grid(call, 0).and_then(|grid| new_matrix(call, grid)))),
    declare("matrix.submatrix(matrix<T> id, int from_row = 0, int to_row = na, int from_column = 0, int to_column = na) -> matrix<T>",
        "A new matrix of the items from one row and column up to another.", Plain(submatrix)),
    declare("matrix.transpose(matrix<T> id) -> matrix<T>", "A new matrix with the rows as its columns.",
        Plain(|call| grid(call, 0).and_then(|grid| new_matrix(call, grid.transposed())))),
    declare("matrix.rows(matrix<T> id) -> int", "How many rows it has.", Plain(|call| Ok(shape(call)?.0 as f64))),
    declare("matrix.columns(matrix<T> id) -> int", "How many columns it has.", Plain(|call| Ok(shape(call)?.1 as f64))),
    declare("matrix.elements_count(matrix<T> id) -> int", "How many items it has.",
        Plain(|call| shape(call).map(|(rows, columns)| (rows * columns) as f64))),
    declare("matrix.get(matrix<T> id, int row, int column) -> T", "The item at a row and a column, both from 0.", Plain(get)),
    declare("matrix.set(matrix<T> id, int row, int column, T value)", "Replaces the item at a row and a column.", Plain(set)),
    declare("matrix.fill(matrix<T> id, T value, int from_row = 0, int to_row = na, int from_column = 0, int to_column = na)",
        "Replaces all items, or those from one row and column up to another.", Plain(fill)),
    declare("matrix.reshape(matrix<T> id, int rows, int columns)", "Lays the same items out in other rows and columns.", Plain(reshape)),
    declare("matrix.reverse(matrix<T> id)", "Turns the order of both rows and columns round.", Plain(reverse)),
    declare("matrix.concat(matrix<T> id1, matrix<T> id2) -> matrix<T>",
        "Adds the second matrix's rows below the first, and gives the first.", Plain(concat)),
];

fn asked_shape(call: &Call, place: usize) -> Ran<(usize, usize)> {
    let (rows, columns) = (count(call, place, "number of rows")?, count(call, place + 1, "number of columns")?);
    check_shape(rows, columns).map(|()| (rows, columns))
}

fn new(call: &mut Call) -> Ran {
    let (rows, columns) = asked_shape(call, 0)?;
    new_matrix(call, Grid::filled(rows, columns, initial(call, &call.site.result, call.number(2))))
}

/// `None` if the row or the column is `na`, which TradingView lets pass.
#[inline]
fn place(row: f64, column: f64, rows: usize, columns: usize) -> Ran<Option<usize>> {
    if row.is_nan() || column.is_nan() {
        return Ok(None);
    }
    Ok(Some(Line::Row.check(row, rows, 0)? * columns + Line::Column.check(column, columns, 0)?))
}

fn get(call: &mut Call) -> Ran {
    let (rows, columns, items) = parts(call.heap, call.number(0))?;
    Ok(place(call.number(1), call.number(2), rows, columns)?.map_or(NA, |place| items[place]))
}

fn set(call: &mut Call) -> Ran {
    let (row, column, value) = (call.number(1), call.number(2), call.number(3));
    let (rows, columns, items) = parts_mut(call.number(0), call.heap)?;
    if let Some(place) = place(row, column, *rows, *columns)? {
        items[place] = value;
    }
    Ok(NA)
}

/// The rows and the columns that four arguments mark.
fn area(call: &Call, place: usize) -> Ran<[Range<usize>; 2]> {
    let (rows, columns) = shape(call)?;
    let part = |line: Line, place: usize, count: usize| {
        let from = line.check(or_else(call, place, 0), count, usize::from(count == 0))?;
        let (to, name) = (or_else(call, place + 1, count), line.name());
        if to <= from as f64 && count > 0 {
            return Err(Fault::new(format!("from_{name} must be less than to_{name}, and they are {from} and {to}.")));
        }
        Ok(from..line.check(to, count, 1)?)
    };
    Ok([part(Line::Row, place, rows)?, part(Line::Column, place + 2, columns)?])
}

fn submatrix(call: &mut Call) -> Ran {
    let ([rows, columns], (_, width, items)) = (area(call, 1)?, parts(call.heap, call.number(0))?);
    let item = |row: usize, column: usize| items[(rows.start + row) * width + columns.start + column];
    new_matrix(call, Grid::of(rows.len(), columns.len(), &item))
}

fn fill(call: &mut Call) -> Ran {
    let ([rows, columns], value) = (area(call, 2)?, call.number(1));
    call.steps.spend(rows.len() * (1 + columns.len() / 4))?;
    let (_, width, items) = parts_mut(call.number(0), call.heap)?;
    rows.for_each(|row| items[row * *width..][columns.clone()].fill(value));
    Ok(NA)
}

fn reshape(call: &mut Call) -> Ran {
    let (high, wide) = asked_shape(call, 1)?;
    let (rows, columns, items) = parts_mut(call.number(0), call.heap)?;
    if high * wide != items.len() {
        let has = crate::text::count(items.len(), "item");
        return Err(Fault::new(format!("A matrix of {has} cannot be laid out {high} by {wide}.")));
    }
    (*rows, *columns) = (high, wide);
    Ok(NA)
}

fn reverse(call: &mut Call) -> Ran {
    let mut grid = grid(call, 0)?;
    grid.items.reverse();
    store(call, grid)
}

fn concat(call: &mut Call) -> Ran {
    let (mut upper, lower) = (grid(call, 0)?, grid(call, 1)?);
    if upper.rows == 0 {
        upper.columns = lower.columns;
    } else if lower.rows > 0 && upper.columns != lower.columns {
        let counts = format!("{} and {}", upper.columns, lower.columns);
        return Err(Fault::new(format!(
            "Matrices need the same number of columns to be joined, and these have {counts}."
        )));
    }
    upper.rows += lower.rows;
    check_shape(upper.rows, upper.columns)?;
    upper.items.extend_from_slice(&lower.items);
    store(call, upper).map(|_| call.number(0))
}
