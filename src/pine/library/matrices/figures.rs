//! A matrix's statistics, and the tests of its kind.

use super::access::{grid, shape, square};
use super::grid::Grid;
use crate::pine::library::arrays::access::scan;
use crate::pine::library::arrays::statistics::{average, greatest, least, median, mode};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, NOISE, Ran, of_bool};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("matrix.avg(matrix<N> id) -> N", "The mean of the items that are not na.", Plain(average)),
    declare("matrix.min(matrix<N> id) -> N", "The least item.", Plain(least)),
    declare("matrix.max(matrix<N> id) -> N", "The greatest item.", Plain(greatest)),
    declare("matrix.median(matrix<N> id) -> N", "The middle item, or the mean of the two in the middle.", Plain(median)),
    declare("matrix.mode(matrix<N> id) -> N", "The most frequent item; of several, the least.", Plain(mode)),
    declare("matrix.trace(matrix<N> id) -> N", "The sum of a square matrix's diagonal.",
        Plain(|call| square(call, "trace").map(|grid| (0..grid.rows).fold(0.0, |sum, row| sum + grid[(row, row)])))),
    declare("matrix.is_square(matrix<T> id) -> bool", "Whether it has as many rows as columns.",
        Plain(|call| shape(call).map(|(rows, columns)| of_bool(rows == columns)))),
    declare("matrix.is_zero(matrix<float> id) -> bool", "Whether all items are 0.",
        Plain(|call| Ok(of_bool(scan(call, 0)?.iter().all(|&item| is(item, 0.0)))))),
    declare("matrix.is_binary(matrix<float> id) -> bool", "Whether each item is 0 or 1.",
        Plain(|call| Ok(of_bool(scan(call, 0)?.iter().all(|&item| is(item, 0.0) || is(item, 1.0)))))),
    declare("matrix.is_identity(matrix<float> id) -> bool", "Whether it is square, with 1 on the diagonal and 0 elsewhere.",
        Plain(|call| everywhere(call, |grid, row, column| is(grid[(row, column)], of_bool(row == column))))),
    declare("matrix.is_diagonal(matrix<float> id) -> bool", "Whether it is square, and 0 off the diagonal.",
        Plain(|call| everywhere(call, |grid, row, column| row == column || is(grid[(row, column)], 0.0)))),
    declare("matrix.is_antidiagonal(matrix<float> id) -> bool", "Whether it is square, and 0 off the diagonal from the top right.",
        Plain(|call| everywhere(call, |grid, row, column| row + column + 1 == grid.rows || is(grid[(row, column)], 0.0)))),
    declare("matrix.is_symmetric(matrix<float> id) -> bool", "Whether it equals its transpose.",
        Plain(|call| everywhere(call, |grid, row, column| is(grid[(row, column)], grid[(column, row)])))),
    declare("matrix.is_antisymmetric(matrix<float> id) -> bool", "Whether it is the negative of its transpose.",
        Plain(|call| everywhere(call, |grid, row, column| is(grid[(row, column)], -grid[(column, row)])))),
    declare("matrix.is_triangular(matrix<float> id) -> bool", "Whether it is square, and 0 above the diagonal or below it.",
        Plain(is_triangular)),
    declare("matrix.is_stochastic(matrix<float> id) -> bool", "Whether no item is negative, and each row sums to 1.",
        Plain(is_stochastic)),
];

/// As `==` has it.
fn is(a: f64, b: f64) -> bool {
    (a - b).abs() <= NOISE
}

/// Whether the matrix is square, and something holds at each row and column.
fn everywhere(call: &mut Call, holds: fn(&Grid, usize, usize) -> bool) -> Ran {
    let grid = grid(call, 0)?;
    let size = grid.rows;
    Ok(of_bool(size == grid.columns && (0..size).all(|row| (0..size).all(|column| holds(&grid, row, column)))))
}

fn is_triangular(call: &mut Call) -> Ran {
    let is_upper = everywhere(call, |grid, row, column| row <= column || is(grid[(row, column)], 0.0))?;
    Ok(is_upper.max(everywhere(call, |grid, row, column| row >= column || is(grid[(row, column)], 0.0))?))
}

fn is_stochastic(call: &mut Call) -> Ran {
    let grid = grid(call, 0)?;
    let are_chances = grid.items.iter().all(|&item| item >= -NOISE);
    Ok(of_bool(are_chances && (0..grid.rows).all(|row| is(grid.row(row).iter().sum(), 1.0))))
}
