//! Solves symmetric, positive definite systems by Cholesky's method.

use super::moments::dot;

/// Its lower triangle, row by row.
pub struct Factor {
    size: usize,
    cells: Vec<f64>,
}

impl Factor {
    /// Fails with the first row of which the earlier ones leave less than the share `least` unexplained.
    pub fn of(size: usize, least: f64, entry: &dyn Fn(usize, usize) -> f64) -> Result<Self, usize> {
        let mut cells = vec![0.0; size * size];
        for row in 0..size {
            for column in 0..=row {
                let whole = entry(row, column);
                let rest = whole - dot(&cells[row * size..][..column], &cells[column * size..][..column]);
                cells[row * size + column] = if column < row {
                    rest / cells[column * size + column]
                } else if rest > least * whole {
                    rest.sqrt()
                } else {
                    return Err(row);
                };
            }
        }
        Ok(Self { size, cells })
    }

    pub fn solve(&self, mut values: Vec<f64>) -> Vec<f64> {
        for (row, cells) in self.cells.chunks(self.size).enumerate() {
            values[row] = (values[row] - dot(&cells[..row], &values[..row])) / cells[row];
        }
        for (row, cells) in self.cells.chunks(self.size).enumerate().rev() {
            values[row] /= cells[row];
            for column in 0..row {
                values[column] -= cells[column] * values[row];
            }
        }
        values
    }
}
