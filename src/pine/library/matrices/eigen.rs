//! Eigenvalues and eigenvectors of square matrices. One with `na` in it gives `na`.

use super::grid::{Grid, dot, largest};
use super::solving::Singular;
use crate::pine::machine::{Fault, NA, Ran, Steps};
use std::ops::Range;

/// For one eigenvalue, which mostly takes two or three.
const MOST_ROUNDS: usize = 300;
/// These two are for a rescaled matrix. Rounding can split a repeated eigenvalue into a pair so far off the real line.
const NEARLY_REAL: f64 = 1e-4;
const NEARLY_EQUAL: f64 = 1e-9;

/// Mirrors the rows and the columns from `at` on, so that `vector` would keep only its first item.
fn reflect(grid: &mut Grid, at: usize, mut vector: Vec<f64>) {
    if largest(&vector[1..]) < f64::EPSILON * f64::EPSILON {
        return;
    }
    vector[0] += dot(&vector, &vector).sqrt().copysign(vector[0]);
    let (size, weight) = (grid.rows, 2.0 / dot(&vector, &vector));
    for (along, across) in [(size, 1), (1, size)] {
        for line in 0..size {
            let parts = || vector.iter().enumerate().map(|(step, part)| ((at + step) * along + line * across, part));
            let share = weight * parts().map(|(place, part)| part * grid.items[place]).sum::<f64>();
            parts().for_each(|(place, part)| grid.items[place] -= share * part);
        }
    }
}

/// Brings a block to Hessenberg's form, where each column reaches `depth` rows below the diagonal at most.
fn clear_below(grid: &mut Grid, block: Range<usize>, depth: usize) {
    for column in block.start..block.end.saturating_sub(2) {
        let below = column + 1..block.end.min(column + 1 + depth);
        reflect(grid, column + 1, below.clone().map(|row| grid[(row, column)]).collect());
        below.skip(1).for_each(|row| grid[(row, column)] = 0.0);
    }
}

/// One step of Francis's QR method on a block of three rows or more.
fn francis(grid: &mut Grid, block: Range<usize>, round: usize) {
    let (last, top) = (block.end - 1, |row: usize, column: usize| grid[(block.start + row, block.start + column)]);
    let (mut a, mut d) = (grid[(last - 1, last - 1)], grid[(last, last)]);
    let mut cross = grid[(last - 1, last)] * grid[(last, last - 1)];
    // The usual shifts can go round in a circle, as they do on a permutation.
    if round.is_multiple_of(10) {
        let size = grid[(last, last - 1)].abs() + grid[(last - 1, last - 2)].abs();
        (a, d, cross) = (d + 0.75 * size, d + 0.75 * size, -0.4375 * size * size);
    }
    let mut vector = vec![
        (top(0, 0) - a) * (top(0, 0) - d) - cross + top(0, 1) * top(1, 0),
        top(1, 0) * ((top(0, 0) - a) + (top(1, 1) - d)),
        top(1, 0) * top(2, 1),
    ];
    let size = largest(&vector);
    vector.iter_mut().for_each(|part| *part /= size);
    reflect(grid, block.start, vector);
    clear_below(grid, block, 3);
}

/// Of a rescaled matrix: the real parts from the greatest, and whether there are others.
fn spectrum(mut grid: Grid, steps: &mut Steps) -> Ran<(Vec<f64>, bool)> {
    let (size, mut values, mut is_complex, mut round) = (grid.rows, Vec::new(), false, 0);
    let nothing = f64::EPSILON * dot(&grid.items, &grid.items).sqrt();
    steps.spend(2 * size * size * size)?;
    clear_below(&mut grid, 0..size, size);
    while let Some(last) = (size - values.len()).checked_sub(1) {
        let first = (1..=last).rfind(|&row| grid[(row, row - 1)].abs() <= nothing).unwrap_or(0);
        if first > 0 {
            grid[(first, first - 1)] = 0.0;
        }
        round = if last - first < 2 { 0 } else { round + 1 };
        match last - first {
            0 => values.push(grid[(last, last)]),
            1 => {
                let (a, d) = (grid[(first, first)], grid[(last, last)]);
                let square = (a - d) * (a - d) / 4.0 + grid[(first, last)] * grid[(last, first)];
                is_complex |= square < -NEARLY_REAL * NEARLY_REAL;
                values.extend([1.0, -1.0].map(|sign| (a + d) / 2.0 + sign * square.max(0.0).sqrt()));
            }
            _ if round > MOST_ROUNDS => return Err(Fault::new("The eigenvalues of this matrix could not be found.")),
            _ => {
                steps.spend(8 * (size + 4) * (last - first))?;
                francis(&mut grid, first..last + 1, round);
            }
        }
    }
    values.sort_unstable_by(f64::total_cmp);
    values.reverse();
    Ok((values, is_complex))
}

pub fn values(mut grid: Grid, steps: &mut Steps) -> Ran<Vec<f64>> {
    if !grid.is_finite() {
        return Ok(vec![NA; grid.rows]);
    }
    let scale = grid.rescale();
    Ok(spectrum(grid, steps)?.0.into_iter().map(|value| value * scale).collect())
}

pub fn vectors(mut grid: Grid, steps: &mut Steps) -> Ran<Grid> {
    if !grid.is_finite() {
        return Ok(grid.no_inverse());
    }
    grid.rescale();
    let (size, mut found) = (grid.rows, Grid::filled(0, grid.rows, 0.0));
    let shifted =
        |by: f64| Grid::of(size, size, &|row, column| grid[(column, row)] + if row == column { by } else { 0.0 });
    let mut keep = |vector: &[f64]| {
        let most = largest(vector) - NEARLY_EQUAL;
        let sign = vector.iter().find(|part| part.abs() >= most).map_or(1.0, |part| part.signum());
        found.items.extend(vector.iter().map(|part| part * sign + 0.0));
        found.rows += 1;
    };
    if grid.items.iter().zip(grid.transposed().items).all(|(a, b)| (a - b).abs() <= 8.0 * f64::EPSILON) {
        // Once every eigenvalue is positive, a symmetric matrix's singular vectors are its eigenvectors.
        let parts = Singular::of(shifted(2.0 * dot(&grid.items, &grid.items).sqrt()), steps)?;
        parts.values.iter().for_each(|value| keep(parts.turns.row(value.1)));
    } else {
        let (values, is_complex) = spectrum(grid.clone(), steps)?;
        if is_complex {
            return Err(Fault::new("This matrix has complex eigenvalues, so its eigenvectors are not real numbers."));
        }
        // They are what the matrix less an eigenvalue takes to zero. A repeated one may have fewer than it repeats.
        for same in values.chunk_by(|a, b| a - b <= NEARLY_EQUAL) {
            let parts = Singular::of(shifted(-same[0]), steps)?;
            for &(value, row) in parts.values.iter().rev().take(same.len()) {
                keep(parts.turns.row(if value <= NEARLY_EQUAL * size as f64 { row } else { parts.values[size - 1].1 }));
            }
        }
    }
    Ok(found.transposed())
}
