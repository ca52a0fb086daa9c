//! Holds the rows as they are read, a group for each symbol.

use crate::error::Result;
use crate::import::limits;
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
    /// The length of the quarters, halves or years that its times name; 0 for anything shorter.
    pub months: u32,
    /// The same symbol has rows of shorter periods too.
    pub is_coarser: bool,
    /// As written, before any offset is applied.
    pub wall: Vec<Millis>,
    pub offsets: Runs,
    /// The rows at a time that their zone has twice.
    pub in_repeated_hour: Vec<usize>,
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

    fn new(symbol: String, months: u32, width: usize) -> Self {
        Self {
            symbol,
            months,
            is_coarser: false,
            in_repeated_hour: Vec::new(),
            wall: Vec::new(),
            offsets: Runs::default(),
            lines_ahead: Runs::default(),
            values: vec![Vec::new(); width],
        }
    }
}

pub struct Collector {
    pub groups: Vec<Group>,
    places: HashMap<(Vec<u8>, u32), usize>,
    last: (Vec<u8>, usize),
    width: usize,
    rows: usize,
}

impl Collector {
    pub fn new(width: usize) -> Self {
        Self { groups: Vec::new(), places: HashMap::new(), last: (Vec::new(), 0), width, rows: 0 }
    }

    pub fn group(&mut self, symbol: &[u8], months: u32) -> Result<&mut Group> {
        if self.groups.get(self.last.1).is_none_or(|last| last.months != months) || self.last.0 != symbol {
            let key = (symbol.to_vec(), months);
            let place = match self.places.get(&key) {
                Some(&place) => place,
                None => self.admit(key)?,
            };
            self.last = (symbol.to_vec(), place);
        }
        Ok(&mut self.groups[self.last.1])
    }

    /// The place of a symbol that has not been spelt like this before. Wide letters or a stray byte make no new one.
    fn admit(&mut self, (symbol, months): (Vec<u8>, u32)) -> Result<usize> {
        let is_padding = |c: char| c.is_whitespace() || c.is_control();
        let name = crate::import::text::encoding::cell_text(&symbol)
            .trim_start_matches('\'')
            .trim_matches(is_padding)
            .to_owned();
        let place = *self.places.entry((name.clone().into_bytes(), months)).or_insert(self.groups.len());
        if place == self.groups.len() {
            // A series takes up to six columns.
            if (place + 1) * self.width.div_ceil(6).max(1) > limits::SERIES {
                return Err(limits::exceeded("100,000 series"));
            }
            self.groups.push(Group::new(name, months, self.width));
        }
        self.places.insert((symbol, months), place);
        Ok(place)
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

    /// The groups in the file's order, but a symbol's shortest periods before its longer ones.
    pub fn into_groups(mut self) -> Vec<Group> {
        let mut order = Vec::new();
        self.places.clear();
        for (place, group) in self.groups.iter().enumerate() {
            let first = *self.places.entry((group.symbol.clone().into_bytes(), 0)).or_insert(place);
            order.push((first as i64, group.months as usize, place));
        }
        order.sort_unstable();
        let mut groups: Vec<Option<Group>> = self.groups.into_iter().map(Some).collect();
        let take = |(at, &(first, _, place)): (usize, &(i64, usize, usize))| {
            Some(Group { is_coarser: at > 0 && order[at - 1].0 == first, ..groups[place].take()? })
        };
        order.iter().enumerate().filter_map(take).collect()
    }

    /// Makes one group of all, unless some of them share a time.
    pub fn merge_if_disjoint(&mut self) {
        if self.groups.iter().any(|group| group.symbol != self.groups[0].symbol) {
            if self.groups.iter().any(|group| group.months != self.groups[0].months) {
                return;
            }
            let mut rows: Vec<(Millis, usize, usize)> = (self.groups.iter().enumerate())
                .flat_map(|(place, group)| group.wall.iter().enumerate().map(move |(row, &wall)| (wall, place, row)))
                .collect();
            rows.sort_unstable();
            if rows.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
                return;
            }
            rows.sort_by_cached_key(|&(_, place, row)| self.groups[place].line(row));
            let mut all = Group::new(String::new(), self.groups[0].months, self.width);
            for (wall, place, row) in rows {
                let group = &self.groups[place];
                let values: Vec<f64> = group.values.iter().map(|column| column[row]).collect();
                all.in_repeated_hour.extend(group.in_repeated_hour.binary_search(&row).ok().map(|_| all.wall.len()));
                all.push(group.line(row), wall, group.offsets.at(row), &values);
            }
            self.groups = vec![all];
        }
        self.groups.iter_mut().for_each(|group| group.symbol.clear());
    }
}
