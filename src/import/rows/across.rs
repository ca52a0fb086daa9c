//! Tables whose time runs along the header: a row per year with months across, or a row per item with dates across.

use super::collect::{Collector, UNREADABLE};
use super::date_order::{self, Undecided};
use super::each_row;
use super::keys;
use crate::error::Result;
use crate::import::notes::Findings;
use crate::import::options::{DateOrder, Decimal, Role};
use crate::import::text::lines::Lines;
use crate::import::values::cells::{Cells, Kind, Record};
use crate::import::values::eras::Era;
use crate::import::values::stamp;
use crate::import::values::time_format::{Parsed, TimeFormat};
use crate::series::calendar::{self, Millis};

#[derive(Clone)]
pub struct Across {
    pub header: Record,
    pub rows: Vec<Record>,
    /// The column with each row's year, or those with its name.
    pub keys: Vec<usize>,
    /// The columns of values.
    pub columns: Vec<usize>,
    /// The month of each, if the rows are years.
    months: Option<Vec<u32>>,
}

fn header_time(cell: &str) -> Option<Parsed> {
    // The World Bank writes "2020 [YR2020]".
    let year = cell.trim_start_matches("FY").split(" [YR").next()?.trim();
    TimeFormat::Written.parse(cell).or_else(|| TimeFormat::Year.parse(year).filter(|_| year <= "2300"))
}

impl Across {
    pub fn find(records: &[Record]) -> Option<Self> {
        let headers = || records.iter().enumerate().take(40).filter(|(_, header)| header.cells.len() > 2);
        let below = |at: usize| &records[at + 1..];
        headers().find_map(|(at, header)| Self::months(header, below(at)).or_else(|| Self::dates(header, below(at))))
    }

    fn months(header: &Record, below: &[Record]) -> Option<Self> {
        let period = |column: usize| {
            Some(stamp::parse_period(header.cell(column), 1)?.0).filter(|_| header.kind(column) != Kind::Blank)
        };
        let first = (1..header.cells.len().min(5)).find(|&column| period(column) == Some(1))?;
        let step = period(first + 1)?.checked_sub(1).filter(|step| matches!(step, 1 | 3))?;
        let months: Vec<u32> = (1..=12).step_by(step as usize).collect();
        let columns: Vec<usize> =
            (first..).zip(&months).take_while(|&(c, &month)| period(c) == Some(month)).map(|pair| pair.0).collect();
        let key = (0..first)
            .rev()
            .find(|&column| below.first().is_some_and(|row| TimeFormat::Year.parse(row.cell(column)).is_some()))?;
        (columns.len() == months.len()).then(|| Self {
            header: header.clone(),
            rows: below.to_vec(),
            keys: vec![key],
            columns,
            months: Some(months),
        })
    }

    fn dates(header: &Record, below: &[Record]) -> Option<Self> {
        let columns: Vec<usize> =
            (1..header.cells.len()).filter(|&column| header_time(header.cell(column)).is_some()).collect();
        let first = *columns.first().filter(|_| columns.len() >= 2 && header.kind(0) != Kind::Date)?;
        let is_item = |row: &&Record| {
            let count = |kind| columns.iter().filter(|&&column| row.kind(column) == kind).count();
            count(Kind::Number) > count(Kind::Date)
                && (0..first).any(|column| row.kind(column) == Kind::Text)
                && !(0..first).any(|column| row.kind(column) == Kind::Date)
        };
        let items: Vec<Record> = below.iter().filter(is_item).cloned().collect();
        let names = |column: &usize| {
            let texts = items.iter().filter(|row| row.kind(*column) == Kind::Text).map(|row| row.cell(*column));
            (texts.collect::<std::collections::HashSet<_>>().len(), std::cmp::Reverse(*column))
        };
        let key = (0..first).max_by_key(names)?;
        let spans_header =
            columns.len() * 4 >= (header.cells.len() - first) * 3 || columns.len() + 2 >= header.cells.len() - first;
        (spans_header && !items.is_empty() && items.len() * 4 >= below.len()).then(|| Self {
            header: header.clone(),
            rows: items,
            keys: vec![key],
            columns,
            months: None,
        })
    }

    pub fn shape(&self) -> &'static str {
        if self.months.is_some() { "A row per year, with months across" } else { "A row per item, with dates across" }
    }

    /// The columns that might name a row, where the rows are items.
    pub fn labels(&self) -> Vec<usize> {
        let is_label = |column: &usize| self.rows.iter().any(|row| row.kind(*column) == Kind::Text);
        (0..self.columns[0]).filter(|_| self.months.is_none()).filter(is_label).collect()
    }

    pub fn roles(&self) -> Vec<Role> {
        let mut roles = vec![Role::Ignore; self.header.cells.len()];
        self.columns.iter().for_each(|&column| roles[column] = Role::Series);
        self.keys.iter().for_each(|&key| roles[key] = if self.months.is_some() { Role::Date } else { Role::Symbol });
        roles
    }

    /// The time of each column, where the rows are items, with its months if it is a quarter or longer.
    pub fn times(&self, given: Option<DateOrder>) -> std::result::Result<Vec<Option<(Millis, u32)>>, Undecided> {
        let stamp = |&column: &usize| match header_time(self.header.cell(column)) {
            Some(Parsed::Stamp(stamp)) => Some(stamp),
            _ => None,
        };
        let dates: Vec<_> = self.columns.iter().filter_map(stamp).map(|stamp| stamp.date).collect();
        let calendar = date_order::decide(&dates, given, Era::Common)?;
        let time = |stamp: stamp::Stamp| {
            let months = if stamp.months > 1 { stamp.months } else { 0 };
            Some((calendar.resolve(stamp.date)? + stamp.clock.since_midnight, months))
        };
        Ok(self.columns.iter().map(|column| time(stamp(column)?)).collect())
    }

    pub fn read(
        &self,
        mut lines: Lines,
        mut cells: Cells,
        decimal: Decimal,
        times: &[Option<(Millis, u32)>],
        findings: &mut Findings,
    ) -> Result<Collector> {
        let (mut collector, mut joined) = (Collector::new(1), Vec::new());
        while let Some((line, text)) = lines.next()? {
            cells.split(text);
            if line == self.header.line || cells.len() == 0 {
                continue;
            }
            let year = cells
                .text(self.keys[0])
                .parse()
                .ok()
                .filter(|&year| year > 999)
                .map(|year| Era::of(year).common_year(year));
            let year = year.filter(|year| stamp::YEARS.contains(year));
            if line > self.header.line
                && self.columns.iter().all(|&c| cells.text(c) == self.header.cell(c))
                && self.months.is_some()
            {
                findings.other_table = Some((line, 0));
                break;
            }
            let values: Vec<f64> =
                self.columns.iter().map(|&column| each_row::value(&cells, column, decimal)).collect();
            if line < self.header.line
                || self.months.is_some() && year.is_none()
                || !values.iter().any(|value| value.is_finite())
            {
                findings.text_lines.add_line(line, text);
                findings.add_prose(text);
                continue;
            }
            if values.contains(&UNREADABLE) {
                findings.bad_side_values.add_line(line, text);
            } else if self.columns.iter().any(|&column| each_row::has_status(&cells, column)) {
                findings.statuses.add(|| format!("line {line}"));
            }
            // With years down the side, a column before them may still name the series.
            let name = if self.months.is_none() {
                keys::join(&cells, &self.keys, &mut joined)
            } else if self.keys[0] > 0 {
                cells.get(0)
            } else {
                &[]
            };
            collector.count(values.len())?;
            for (place, value) in values.into_iter().enumerate().filter(|(_, value)| value.is_finite()) {
                let in_year = |months: &Vec<u32>| Some((calendar::date(year? as i32, months[place], 1)?, 0));
                if let Some((time, months)) = self.months.as_ref().map_or_else(|| times[place], in_year) {
                    collector.group(name, months)?.push(line, time, 0, &[value]);
                }
            }
        }
        Ok(collector)
    }
}
