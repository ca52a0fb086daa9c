//! Finds the columns that tell the series of a long table apart, from all of its rows.

use crate::error::Result;
use crate::import::names::hints;
use crate::import::text::lines::Lines;
use crate::import::values::cells::Cells;
use std::collections::HashMap;

/// How many rows, and how many possible keys, are looked at.
const ROWS: usize = 2_000_000;
const CANDIDATES: usize = 24;

pub struct Search<'a> {
    pub first_line: usize,
    /// The columns of a row's time. None where the times run along the header.
    pub time: Vec<usize>,
    /// The key that the table has been read with, unless it was a guess.
    pub held: Option<usize>,
    pub candidates: Vec<usize>,
    pub names: &'a [String],
}

/// Sorts rows into classes: a number for each row, the same for those that are alike.
#[derive(Clone, Default)]
struct Classes {
    of_row: Vec<u32>,
    count: usize,
}

impl Classes {
    fn split_by(&self, other: &Self) -> Self {
        let mut numbers = HashMap::new();
        let mut number = |pair| {
            let next = numbers.len() as u32;
            *numbers.entry(pair).or_insert(next)
        };
        let of_row = self.of_row.iter().zip(&other.of_row).map(&mut number).collect();
        Self { of_row, count: numbers.len() }
    }
}

impl Search<'_> {
    /// The keys in the table's order, if they leave hardly any time repeated within a series.
    pub fn run(mut self, lines: Lines, cells: Cells) -> Result<Option<Vec<usize>>> {
        self.candidates.retain(|&column| Some(column) != self.held);
        self.candidates.truncate(CANDIDATES);
        let columns: Vec<usize> = self.time.iter().chain(&self.held).chain(&self.candidates).copied().collect();
        let (rows, classes) = self.classify(lines, cells, &columns)?;
        let of = |column: usize| &classes[columns.iter().position(|&other| other == column).unwrap_or(0)];
        let split = |columns: &mut dyn Iterator<Item = &usize>| {
            columns.fold(Classes { of_row: vec![0; rows], count: 1 }, |all, &column| all.split_by(of(column)))
        };
        let name = |column: usize| self.names.get(column).map_or("", String::as_str);
        let constant = self.candidates.iter().copied().find(|&column| of(column).count == 1);
        // A column with a value of its own in most rows would tell any rows apart.
        self.candidates.retain(|&c| of(c).count > 1 && (self.time.is_empty() || of(c).count * 2 <= rows));
        let mut keys: Vec<usize> = self.held.into_iter().collect();
        let repeats_before = rows.saturating_sub(split(&mut self.time.iter().chain(&keys)).count);
        keys.extend(self.candidates.iter().find(|&&c| !self.time.is_empty() && hints::is_frequency(name(c))));
        let needed = keys.len();
        let mut apart = split(&mut self.time.iter().chain(&keys));
        while let Some((column, finer)) = (self.candidates.iter().map(|&c| (c, apart.split_by(of(c)))))
            .filter(|(_, finer)| finer.count > apart.count)
            .max_by_key(|(c, finer)| (finer.count, !hints::is_identifier(name(*c)), std::cmp::Reverse(*c)))
        {
            keys.push(column);
            apart = finer;
        }
        // A later key may have made an earlier one needless.
        for at in (needed..keys.len()).rev() {
            if split(&mut self.time.iter().chain(keys.iter().filter(|&&key| key != keys[at]))).count == apart.count {
                keys.remove(at);
            }
        }
        let is_better = rows.saturating_sub(apart.count) * 10 <= repeats_before && keys.len() > self.held.iter().len();
        // "Q" alone is no name for a series.
        keys.extend(constant.filter(|_| keys.iter().all(|&key| hints::is_frequency(name(key)))));
        keys.sort_unstable();
        let has_series = self.time.is_empty() || split(&mut keys.iter()).count * 2 <= rows;
        Ok((is_better && has_series).then_some(keys))
    }

    /// The count of rows, and their classes by each of `columns`.
    fn classify(&self, mut lines: Lines, mut cells: Cells, columns: &[usize]) -> Result<(usize, Vec<Classes>)> {
        let mut all: Vec<(HashMap<Vec<u8>, usize>, Classes)> = vec![Default::default(); columns.len()];
        let mut rows = 0;
        while let Some((line, text)) = lines.next()?.filter(|_| rows < ROWS) {
            cells.split(text);
            let has_time = self.time.first().is_none_or(|&time| cells.get(time).iter().any(u8::is_ascii_digit));
            if line < self.first_line || cells.len() < 2 || !has_time {
                continue;
            }
            rows += 1;
            for ((numbers, classes), &column) in all.iter_mut().zip(columns) {
                let number = numbers.get(cells.get(column)).copied().unwrap_or(classes.count);
                if number == classes.count {
                    numbers.insert(cells.get(column).to_vec(), number);
                    classes.count += 1;
                }
                classes.of_row.push(number as u32);
            }
        }
        Ok((rows, all.into_iter().map(|column| column.1).collect()))
    }
}

/// The name of a row's series: its keys, with spaces between them.
pub fn join<'a>(cells: &'a Cells, keys: &[usize], joined: &'a mut Vec<u8>) -> &'a [u8] {
    if let [only] = keys {
        return cells.get(*only);
    }
    joined.clear();
    keys.iter().for_each(|&key| joined.extend(cells.get(key).iter().chain(b" ")));
    joined.trim_ascii()
}
