//! Holds the rows as they are read, a group for each symbol.

use super::limits;
use crate::error::Result;
use crate::series::Millis;
use std::collections::HashMap;

/// A number for each row, kept only where it stops following from the row before.
#[derive(Default)]
pub struct Runs(Vec<(usize, i64)>);

impl Runs {
    #[inline]
    fn push(&mut self, row: usize, value: i64) {
        if self.0.last().map_or(0, |run| run.1) != value {
            self.0.push((row, value));
        }
    }

    pub fn at(&self, row: usize) -> i64 {
        self.0[..self.0.partition_point(|run| run.0 <= row)].last().map_or(0, |run| run.1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

/// The rows of one symbol, in the file's order.
pub struct Group {
    pub symbol: String,
    /// As written, before any offset is applied.
    pub wall: Vec<Millis>,
    pub offsets: Runs,
    lines_ahead: Runs,
    /// One for each column of values. NaN is blank, and `UNREADABLE` has been reported already.
    pub values: Vec<Vec<f64>>,
}

/// No cell can hold this value.
pub const UNREADABLE: f64 = f64::INFINITY;

impl Group {
    #[inline(always)]
    pub fn push(&mut self, line: usize, wall: Millis, offset: Millis, values: &[f64]) {
        let row = self.wall.len();
        self.wall.push(wall);
        self.offsets.push(row, offset);
        self.lines_ahead.push(row, line as i64 - row as i64);
        for (column, &value) in self.values.iter_mut().zip(values) {
            column.push(value);
        }
    }

    pub fn line(&self, row: usize) -> usize {
        (row as i64 + self.lines_ahead.at(row)) as usize
    }

    fn new(symbol: String, width: usize) -> Self {
        Self {
            symbol,
            wall: Vec::new(),
            offsets: Runs::default(),
            lines_ahead: Runs::default(),
            values: vec![Vec::new(); width],
        }
    }
}

pub struct Collector {
    pub groups: Vec<Group>,
    places: HashMap<Vec<u8>, usize>,
    last: (Vec<u8>, usize),
    width: usize,
    rows: usize,
}

impl Collector {
    pub fn new(width: usize) -> Self {
        Self { groups: Vec::new(), places: HashMap::new(), last: (Vec::new(), 0), width, rows: 0 }
    }

    pub fn group(&mut self, symbol: &[u8]) -> Result<&mut Group> {
        if self.groups.is_empty() || self.last.0 != symbol {
            let place = *self.places.entry(symbol.to_vec()).or_insert(self.groups.len());
            if place == self.groups.len() {
                // A series takes up to six columns.
                if (place + 1) * self.width.div_ceil(6).max(1) > limits::SERIES {
                    return Err(limits::exceeded("100,000 series"));
                }
                let name = super::encoding::cell_text(symbol).trim_start_matches('\'').trim().to_owned();
                self.groups.push(Group::new(name, self.width));
            }
            self.last = (symbol.to_vec(), place);
        }
        Ok(&mut self.groups[self.last.1])
    }

    /// The symbol of the last row, and its group.
    pub fn current(&mut self) -> Option<(&[u8], &mut Group)> {
        Some((&self.last.0, self.groups.get_mut(self.last.1)?))
    }

    /// Counts rows against the limits.
    pub fn count(&mut self, rows: usize) -> Result<()> {
        self.rows += rows;
        if self.rows > limits::ROWS {
            return Err(limits::exceeded("20 million rows"));
        }
        if self.rows.saturating_mul(self.width) > limits::VALUES {
            Err(limits::exceeded("200 million values"))
        } else {
            Ok(())
        }
    }

    /// Makes room for `rows` at once, where there is one symbol: growing by doubling would need twice the memory.
    pub fn expect(&mut self, rows: usize) {
        if let [group] = self.groups.as_mut_slice() {
            let more = rows.min(limits::ROWS).min(limits::VALUES / self.width.max(1)).saturating_sub(group.wall.len());
            group.wall.reserve_exact(more);
            group.values.iter_mut().for_each(|column| column.reserve_exact(more));
        }
    }

    /// Makes one group of all, unless some of them share a time.
    pub fn merge_if_disjoint(&mut self) {
        if self.groups.len() > 1 {
            let mut rows: Vec<(Millis, usize, usize)> = (self.groups.iter().enumerate())
                .flat_map(|(place, group)| group.wall.iter().enumerate().map(move |(row, &wall)| (wall, place, row)))
                .collect();
            rows.sort_unstable();
            if rows.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
                return;
            }
            rows.sort_by_cached_key(|&(_, place, row)| self.groups[place].line(row));
            let mut all = Group::new(String::new(), self.width);
            for (wall, place, row) in rows {
                let group = &self.groups[place];
                let values: Vec<f64> = group.values.iter().map(|column| column[row]).collect();
                all.push(group.line(row), wall, group.offsets.at(row), &values);
            }
            self.groups = vec![all];
        }
        self.groups.iter_mut().for_each(|group| group.symbol.clear());
    }
}
