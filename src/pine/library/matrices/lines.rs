//! Whole rows and columns.

use super::access::Line::{self, Column, Row};
use super::access::{check_shape, grid, or_else, parts, parts_mut, shape, store};
use super::grid::Grid;
use crate::pine::library::arrays::access::{MOVED_A_STEP, initial, new_array, scan};
use crate::pine::library::arrays::order::ranking;
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Fault, NA, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("matrix.row(matrix<T> id, int row) -> array<T>", "A new array of a row's items.", Plain(|call| copy(call, Row))),
    declare("matrix.col(matrix<T> id, int column) -> array<T>", "A new array of a column's items.", Plain(|call| copy(call, Column))),
    declare("matrix.add_row(matrix<T> id, int row = na, array<T> array_id = na)",
        "Adds a row before another or at the end, of an array's items or of na.", Plain(|call| add(call, Row))),
    declare("matrix.add_col(matrix<T> id, int column = na, array<T> array_id = na)",
        "Adds a column before another or at the end, of an array's items or of na.", Plain(|call| add(call, Column))),
    declare("matrix.remove_row(matrix<T> id, int row = na) -> array<T>", "Removes a row, or the last, and gives its items.",
        Plain(|call| remove(call, Row))),
    declare("matrix.remove_col(matrix<T> id, int column = na) -> array<T>", "Removes a column, or the last, and gives its items.",
        Plain(|call| remove(call, Column))),
    declare("matrix.swap_rows(matrix<T> id, int row1, int row2)", "Exchanges two rows.", Plain(|call| swap(call, Row))),
    declare("matrix.swap_columns(matrix<T> id, int column1, int column2)", "Exchanges two columns.", Plain(|call| swap(call, Column))),
    declare("matrix.sort(matrix<T> id, int column = 0, string order = order.ascending, any sort_field = 0)",
        "Sorts the rows by a column, as array.sort would sort that.", Plain(sort)),
];

/// Where the items of one line are among all.
fn places(line: Line, index: f64, shape: (usize, usize)) -> Ran<impl ExactSizeIterator<Item = usize>> {
    let (count, len) = line.measure(shape);
    let index = line.check(index, count, 0)?;
    let (first, stride) = if line == Row { (index * len, 1) } else { (index, count) };
    Ok((0..len).map(move |along| first + along * stride))
}

fn read(call: &mut Call, line: Line, index: f64) -> Ran<Vec<f64>> {
    let (rows, columns, items) = parts(call.heap, call.number(0))?;
    let places = places(line, index, (rows, columns))?;
    call.steps.spend(places.len())?;
    Ok(places.map(|place| items[place]).collect())
}

fn copy(call: &mut Call, line: Line) -> Ran {
    match call.number(1) {
        index if index.is_nan() => shape(call).map(|_| NA),
        index => read(call, line, index).and_then(|items| new_array(call, items)),
    }
}

/// A matrix with no such line yet takes one of any length.
fn add(call: &mut Call, line: Line) -> Ran {
    let (count, len) = line.measure(shape(call)?);
    let index = line.check(or_else(call, 1, count), count, 1)?;
    let is_blank = call.number(2).is_nan();
    let new = if is_blank { vec![initial(call, call.type_of(0), NA); len] } else { scan(call, 2)?.to_vec() };
    if new.len() != len && count * len > 0 {
        let (name, size) = (line.name(), new.len());
        return Err(Fault::new(format!("A {name} of this matrix has size {len}, and the array has size {size}.")));
    }
    // Lines that had no items give way to the first that has some.
    let (count, index) = if new.len() == len { (count, index) } else { (0, 0) };
    check_shape(count + 1, new.len())?;
    let (rows, columns, items) = parts_mut(call.number(0), call.heap)?;
    if line == Row {
        let (at, end) = (index * len, items.len());
        call.steps.spend(new.len() + (end - at) / MOVED_A_STEP)?;
        items.extend_from_slice(&new);
        items.copy_within(at..end, at + new.len());
        items[at..at + new.len()].copy_from_slice(&new);
    } else {
        call.steps.spend(new.len() + items.len())?;
        let item = |row: usize, column: usize| {
            if column == index { new[row] } else { items[row * count + column - usize::from(column > index)] }
        };
        *items = Grid::of(new.len(), count + 1, &item).items;
    }
    (*rows, *columns) = line.measure((count + 1, new.len()));
    call.heap.grew(new.len());
    Ok(NA)
}

fn remove(call: &mut Call, line: Line) -> Ran {
    let (count, len) = line.measure(shape(call)?);
    let index = or_else(call, 1, count.saturating_sub(1));
    let (removed, index) = (read(call, line, index)?, index as usize);
    let (rows, columns, items) = parts_mut(call.number(0), call.heap)?;
    if line == Row {
        call.steps.spend((count - index) * len / MOVED_A_STEP)?;
        items.drain(index * len..(index + 1) * len);
    } else {
        call.steps.spend(items.len())?;
        *items =
            Grid::of(len, count - 1, &|row, column| items[row * count + column + usize::from(column >= index)]).items;
    }
    (*rows, *columns) = line.measure((count - 1, len));
    new_array(call, removed)
}

fn swap(call: &mut Call, line: Line) -> Ran {
    let shape = shape(call)?;
    let (first, second) = (places(line, call.number(1), shape)?, places(line, call.number(2), shape)?);
    call.steps.spend(first.len())?;
    let (.., items) = parts_mut(call.number(0), call.heap)?;
    first.zip(second).for_each(|(a, b)| items.swap(a, b));
    Ok(NA)
}

fn sort(call: &mut Call) -> Ran {
    let grid = grid(call, 0)?;
    if grid.rows == 0 {
        return Ok(NA);
    }
    let keys = read(call, Column, or_else(call, 1, 0))?;
    let order = ranking(call, &keys, 2)?;
    store(call, Grid::of(grid.rows, grid.columns, &|row, column| grid[(order[row], column)]))
}
