//! The first rows of a table as numbers, and whether four of its columns behave as a bar does.

use crate::import::layout::header_row::Layout;
use crate::import::options::Role;
use crate::import::values::decimal_mark::Marks;
use crate::import::values::number;

/// How many columns of values are looked at.
const WIDTH: usize = 32;

/// The columns of the open, high, low and close.
pub type BarColumns = [usize; 4];

/// The rows of one asset, oldest first. NaN is a cell without a number.
pub struct Sample {
    columns: Vec<(usize, Vec<f64>)>,
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.filter(|value| !value.is_nan()).collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

impl Sample {
    pub fn new(layout: &Layout, roles: &[Role]) -> Self {
        let keys: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == Role::Symbol).collect();
        let mut rows: Vec<_> = layout
            .rows
            .iter()
            .filter(|row| keys.iter().all(|&key| row.cell(key) == layout.rows[0].cell(key)))
            .collect();
        let times: Vec<_> = rows.iter().filter_map(|row| layout.format.roughly(row.cell(layout.time))).collect();
        if times.windows(2).map(|pair| (pair[1] - pair[0]).signum()).sum::<i64>() < 0 {
            rows.reverse();
        }
        let columns: Vec<usize> = (0..roles.len()).filter(|&column| roles[column].is_value()).take(WIDTH).collect();
        let mut marks = Marks::default();
        rows.iter().take(50).for_each(|row| columns.iter().for_each(|&column| marks.add(row.cell(column).as_bytes())));
        let decimal = marks.decide(b',').0;
        let read = |column: usize| {
            let value = |cell: &str| number::parse(cell.as_bytes(), decimal).unwrap_or(f64::NAN);
            (column, rows.iter().map(|row| value(row.cell(column))).collect())
        };
        Self { columns: columns.into_iter().map(read).collect() }
    }

    /// Empty for a column that is not looked at.
    fn cells(&self, column: usize) -> &[f64] {
        self.columns.iter().find(|other| other.0 == column).map_or(&[], |found| &found.1)
    }

    pub fn values(&self, column: usize) -> Vec<f64> {
        self.cells(column).iter().copied().filter(|value| !value.is_nan()).collect()
    }

    pub fn is_whole(&self, column: usize) -> bool {
        let values = self.values(column);
        !values.is_empty() && values.iter().all(|value| value.fract() == 0.0 && *value >= 0.0)
    }

    /// The rows that have a number other than 0 in each of `columns`.
    pub fn rows<const N: usize>(&self, columns: [usize; N]) -> Vec<[f64; N]> {
        let cells = columns.map(|column| self.cells(column));
        let rows =
            (0..cells.iter().map(|cells| cells.len()).min().unwrap_or(0)).map(|row| cells.map(|cells| cells[row]));
        rows.filter(|row| row.iter().all(|value| value.abs() > 0.0)).collect()
    }

    /// Whether the open and the close lie from the low to the high, nine times in ten.
    pub fn is_bounded(&self, columns: BarColumns) -> bool {
        let bars = self.rows(columns);
        let sound = |[open, high, low, close]: &&[f64; 4]| *low <= open.min(*close) && *high >= open.max(*close);
        !bars.is_empty() && bars.iter().filter(sound).count() * 10 >= bars.len() * 9
    }

    /// How far a bar usually opens from the close before it.
    pub fn gap(&self, open: usize, close: usize) -> f64 {
        median(self.rows([open, close]).windows(2).map(|pair| (pair[1][0] - pair[0][1]).abs()))
    }

    /// Assets or yields may keep their order too. But a bar reaches about as far as it moves.
    pub fn spans_its_moves(&self, columns: BarColumns) -> bool {
        let bars = self.rows(columns);
        let range = median(bars.iter().map(|bar| bar[1] - bar[2]));
        let steps = bars.windows(2).map(|pair| (pair[1][3] - pair[0][3]).abs());
        range > 0.0 && range <= 8.0 * median(steps.filter(|&step| step > 0.0))
    }

    /// Whether they are bounded, span their moves, and each opens near the close before it.
    pub fn moves_as_bars(&self, columns: BarColumns) -> bool {
        let bars = self.rows(columns);
        let range = median(bars.iter().map(|bar| bar[1] - bar[2]));
        let body = median(bars.iter().map(|bar| (bar[3] - bar[0]).abs()));
        let changes_sides = bars.iter().any(|bar| bar[3] > bar[0]) && bars.iter().any(|bar| bar[3] < bar[0]);
        let gap = self.gap(columns[0], columns[3]);
        let joins_up = gap <= body || changes_sides && gap <= range;
        bars.len() >= 3 && self.is_bounded(columns) && self.spans_its_moves(columns) && joins_up
    }
}
