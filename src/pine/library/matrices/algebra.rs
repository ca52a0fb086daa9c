//! Arithmetic on matrices, and the declarations of the linear algebra.

use super::access::{check_shape, grid, new_matrix, square};
use super::grid::Grid;
use super::{eigen, solving};
use crate::pine::library::arrays::access::{new_array, scan};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Fault, Ran, Type};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("matrix.sum(matrix<N> id1, matrix<N> id2) -> matrix<N>", "The sum of two matrices of one shape.",
        Plain(|call| pairwise(call, |a, b| a + b))),
    declare("matrix.sum(matrix<N> id1, N id2) -> matrix<N>", "A new matrix with a number added to each item.",
        Plain(|call| each(call, |a, b| a + b))),
    declare("matrix.diff(matrix<N> id1, matrix<N> id2) -> matrix<N>", "The first matrix less the second.",
        Plain(|call| pairwise(call, |a, b| a - b))),
    declare("matrix.diff(matrix<N> id1, N id2) -> matrix<N>", "A new matrix with a number taken from each item.",
        Plain(|call| each(call, |a, b| a - b))),
    declare("matrix.mult(matrix<N> id1, matrix<N> id2) -> matrix<N>", "The product of two matrices.",
        Plain(|call| grid(call, 1).and_then(|second| product(call, &second)).and_then(|product| new_matrix(call, product)))),
    declare("matrix.mult(matrix<N> id1, array<N> id2) -> array<N>", "The product of a matrix and a vector.", Plain(applied)),
    declare("matrix.mult(matrix<N> id1, N id2) -> matrix<N>", "A new matrix with each item times a number.",
        Plain(|call| each(call, |a, b| a * b))),
    declare("matrix.kron(matrix<N> id1, matrix<N> id2) -> matrix<N>", "The Kronecker product.", Plain(kronecker)),
    declare("matrix.pow(matrix<N> id, int power) -> matrix<N>", "A square matrix to a power of 0 or more.", Plain(power)),
    declare("matrix.det(matrix<N> id) -> N", "The determinant of a square matrix.", Plain(determinant)),
    declare("matrix.inv(matrix<float> id) -> matrix<float>", "The inverse of a square matrix; all na if it has none.",
        Plain(inverse)),
    declare("matrix.pinv(matrix<float> id) -> matrix<float>", "The Moore–Penrose pseudoinverse.",
        Plain(|call| solving::pseudoinverse(&grid(call, 0)?, call.steps).and_then(|inverse| new_matrix(call, inverse)))),
    declare("matrix.rank(matrix<float> id) -> int", "How many of its rows are independent.",
        Plain(|call| solving::rank(&grid(call, 0)?, call.steps))),
    declare("matrix.eigenvalues(matrix<float> id) -> array<float>",
        "The eigenvalues of a square matrix, from the greatest. Of complex ones it gives the real parts.",
        Plain(|call| eigen::values(square(call, "eigenvalues")?, call.steps).and_then(|values| new_array(call, values)))),
    declare("matrix.eigenvectors(matrix<float> id) -> matrix<float>",
        "A column for each eigenvalue, of length 1 and with its largest item positive. Complex ones are an error.",
        Plain(|call| eigen::vectors(square(call, "eigenvectors")?, call.steps).and_then(|vectors| new_matrix(call, vectors)))),
];

fn misfit(need: &str, first: &Grid, second: &Grid) -> Fault {
    let [first, second] = [first, second].map(|grid| format!("{} by {}", grid.rows, grid.columns));
    Fault::new(format!("{need}, and these are {first} and {second}."))
}

fn pairwise(call: &mut Call, combine: fn(f64, f64) -> f64) -> Ran {
    let (mut first, second) = (grid(call, 0)?, grid(call, 1)?);
    if (first.rows, first.columns) != (second.rows, second.columns) {
        return Err(misfit("A sum or a difference needs matrices of one shape", &first, &second));
    }
    first.items.iter_mut().zip(second.items).for_each(|(a, b)| *a = combine(*a, b));
    new_matrix(call, first)
}

fn each(call: &mut Call, combine: fn(f64, f64) -> f64) -> Ran {
    let (mut grid, number) = (grid(call, 0)?, call.number(1));
    grid.items.iter_mut().for_each(|item| *item = combine(*item, number));
    new_matrix(call, grid)
}

fn product(call: &mut Call, second: &Grid) -> Ran<Grid> {
    let first = grid(call, 0)?;
    if first.columns != second.rows {
        return Err(misfit("A product needs as many columns in the first as rows in the second", &first, second));
    }
    check_shape(first.rows, second.columns)?;
    first.times(second, call.steps)
}

fn applied(call: &mut Call) -> Ran {
    let items = scan(call, 1)?.to_vec();
    let product = product(call, &Grid { rows: items.len(), columns: 1, items })?;
    new_array(call, product.items)
}

fn kronecker(call: &mut Call) -> Ran {
    let (a, b) = (grid(call, 0)?, grid(call, 1)?);
    let (rows, columns) = (a.rows.saturating_mul(b.rows), a.columns.saturating_mul(b.columns));
    check_shape(rows, columns)?;
    let item = |row, column| a[(row / b.rows, column / b.columns)] * b[(row % b.rows, column % b.columns)];
    new_matrix(call, Grid::of(rows, columns, &item))
}

fn power(call: &mut Call) -> Ran {
    let base = square(call, "pow")?;
    let power = match call.int(1) {
        Some(0) => return new_matrix(call, Grid::identity(base.rows)),
        Some(power @ 1..) => power,
        other => {
            let found = other.map_or("na".to_owned(), |power| power.to_string());
            return Err(Fault::new(format!("A matrix's power must be 0 or more, not {found}.")));
        }
    };
    let mut result = base.clone();
    for bit in (0..power.ilog2()).rev() {
        call.steps.spend(64)?;
        result = result.times(&result, call.steps)?;
        if power >> bit & 1 == 1 {
            result = result.times(&base, call.steps)?;
        }
    }
    new_matrix(call, result)
}

fn determinant(call: &mut Call) -> Ran {
    let (determinant, _) = solving::invert(&square(call, "det")?, call.steps)?;
    Ok(if call.site.result == Type::Int { determinant.round() } else { determinant })
}

fn inverse(call: &mut Call) -> Ran {
    let grid = square(call, "inv")?;
    let (_, inverse) = solving::invert(&grid, call.steps)?;
    new_matrix(call, inverse.unwrap_or_else(|| grid.no_inverse()))
}
