//! Inverses, determinants and singular values. A matrix with `na` in it gives `na`.

use super::grid::{Grid, dot, largest};
use crate::pine::machine::{NA, Ran, Steps};

/// Far more than Jacobi's method takes, which doubles its digits with each.
const MOST_SWEEPS: usize = 60;

/// The determinant of a square matrix, and its inverse if it has one, by Gauss and Jordan's elimination.
pub fn invert(grid: &Grid, steps: &mut Steps) -> Ran<(f64, Option<Grid>)> {
    let size = grid.rows;
    if !grid.is_finite() {
        return Ok((NA, None));
    }
    steps.spend(size * size * (size + 8))?;
    let (mut left, mut right, mut determinant) = (grid.clone(), Grid::identity(size), 1.0);
    let (columns, mut origins) = (grid.transposed(), Vec::from_iter(0..size));
    for at in 0..size {
        let best =
            (at..size).fold(at, |best, row| if left[(row, at)].abs() > left[(best, at)].abs() { row } else { best });
        left.swap_rows(at, best);
        right.swap_rows(at, best);
        origins.swap(at, best);
        // A pivot that is tiny beside both its row and its column is what rounding left of a zero.
        let (pivot, scale) = (left[(at, at)], largest(grid.row(origins[at])).min(largest(columns.row(at))));
        if pivot.abs() <= size as f64 * f64::EPSILON * scale {
            return Ok((0.0, None));
        }
        determinant *= if best == at { pivot } else { -pivot };
        for row in (0..size).filter(|&row| row != at) {
            let factor = left[(row, at)] / pivot;
            (at + 1..size).for_each(|column| left[(row, column)] -= factor * left[(at, column)]);
            (0..size).for_each(|column| right[(row, column)] -= factor * right[(at, column)]);
        }
    }
    Ok((determinant, Some(Grid::of(size, size, &|row, column| right[(row, column)] / left[(row, row)]))))
}

/// Rotations that bring a matrix's rows to right angles: `turns` times the matrix is `rows`, whose lengths are the
/// singular values.
pub struct Singular {
    pub turns: Grid,
    rows: Grid,
    /// Each with its row, from the greatest.
    pub values: Vec<(f64, usize)>,
}

impl Singular {
    /// By Jacobi's one-sided method, of a rescaled matrix with no more rows than columns.
    pub fn of(mut rows: Grid, steps: &mut Steps) -> Ran<Self> {
        let (count, mut turns) = (rows.rows, Grid::identity(rows.rows));
        let nothing = dot(&rows.items, &rows.items) * f64::EPSILON * f64::EPSILON;
        for _ in 0..MOST_SWEEPS {
            steps.spend(count * count * (rows.columns + 8))?;
            let mut is_done = true;
            for (a, b) in (0..count).flat_map(|b| (0..b).map(move |a| (a, b))) {
                let [first, second, both] = [(a, a), (b, b), (a, b)].map(|(a, b)| dot(rows.row(a), rows.row(b)));
                if first.min(second) <= nothing || both.abs() <= 2.0 * f64::EPSILON * (first * second).sqrt() {
                    continue;
                }
                is_done = false;
                let slope = (second - first) / (2.0 * both);
                let tangent = slope.signum() / (slope.abs() + (1.0 + slope * slope).sqrt());
                let cosine = 1.0 / (1.0 + tangent * tangent).sqrt();
                for grid in [&mut rows, &mut turns] {
                    for column in 0..grid.columns {
                        let (x, y) = (grid[(a, column)], grid[(b, column)]);
                        (grid[(a, column)], grid[(b, column)]) =
                            (cosine * (x - tangent * y), cosine * (tangent * x + y));
                    }
                }
            }
            if is_done {
                break;
            }
        }
        let mut values: Vec<(f64, usize)> = Vec::new();
        for row in 0..count {
            let value = dot(rows.row(row), rows.row(row)).sqrt();
            values.insert(values.partition_point(|known| known.0 >= value), (value, row));
        }
        Ok(Self { turns, rows, values })
    }

    /// Those that are more than rounding.
    fn significant(&self) -> &[(f64, usize)] {
        let least = self.values.first().map_or(0.0, |greatest| greatest.0 * self.rows.columns as f64 * f64::EPSILON);
        &self.values[..self.values.partition_point(|value| value.0 > least)]
    }
}

/// Of the matrix, or of its transpose if it is high; and what it was divided by.
fn decompose(grid: &Grid, steps: &mut Steps) -> Ran<(Singular, f64)> {
    let mut wide = if grid.rows > grid.columns { grid.transposed() } else { grid.clone() };
    let scale = wide.rescale();
    Ok((Singular::of(wide, steps)?, scale))
}

pub fn rank(grid: &Grid, steps: &mut Steps) -> Ran {
    Ok(if grid.is_finite() { decompose(grid, steps)?.0.significant().len() as f64 } else { NA })
}

pub fn pseudoinverse(grid: &Grid, steps: &mut Steps) -> Ran<Grid> {
    if !grid.is_finite() {
        return Ok(grid.no_inverse());
    }
    let (parts, scale) = decompose(grid, steps)?;
    let values = parts.significant();
    if values.len() == grid.rows.max(grid.columns)
        && let (_, Some(inverse)) = invert(grid, steps)?
    {
        return Ok(inverse);
    }
    Ok(Grid::of(grid.columns, grid.rows, &|row, column| {
        let (long, short) = if grid.rows > grid.columns { (column, row) } else { (row, column) };
        let term = |&(value, at): &(f64, usize)| parts.rows[(at, long)] * parts.turns[(at, short)] / (value * value);
        values.iter().map(term).fold(0.0, |sum, term| sum + term) / scale
    }))
}
