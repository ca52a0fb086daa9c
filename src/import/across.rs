//! Tables whose time runs along the header: a row per year with months across, or a row per item with dates across.

use super::cells::{Cells, Kind, Record};
use super::collect::{Collector, UNREADABLE};
use super::lines::Lines;
use super::notes::{Findings, Note};
use super::options::{DateOrder, Decimal, Role};
use super::order::{self, Undecided};
use super::time_format::{Parsed, TimeFormat};
use super::{rows, stamp};
use crate::error::Result;
use crate::series::calendar::{self, Millis};

pub struct Across {
    pub header: Record,
    pub rows: Vec<Record>,
    /// The column with each row's year or name.
    key: usize,
    /// The columns of values.
    pub columns: Vec<usize>,
    /// The month of each, if the rows are years.
    months: Option<Vec<u32>>,
}

fn header_time(cell: &str) -> Option<Parsed> {
    TimeFormat::Written.parse(cell).or_else(|| TimeFormat::Year.parse(cell.trim_start_matches("FY").trim()))
}

impl Across {
    pub fn find(records: &[Record]) -> Option<Self> {
        let headers = || records.iter().enumerate().take(40).filter(|(_, header)| header.cells.len() > 2);
        let below = |at: usize| &records[at + 1..];
        headers().find_map(|(at, header)| Self::months(header, below(at)).or_else(|| Self::dates(header, below(at))))
    }

    fn months(header: &Record, below: &[Record]) -> Option<Self> {
        let period =
            |column: usize| stamp::parse_period(header.cell(column), 1).filter(|_| header.kind(column) != Kind::Blank);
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
            key,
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
            key,
            columns,
            months: None,
        })
    }

    pub fn shape(&self) -> &'static str {
        if self.months.is_some() { "A row per year, with months across" } else { "A row per item, with dates across" }
    }

    pub fn roles(&self) -> Vec<Role> {
        let mut roles = vec![Role::Ignore; self.header.cells.len()];
        self.columns.iter().for_each(|&column| roles[column] = Role::Series);
        roles[self.key] = if self.months.is_some() { Role::Date } else { Role::Symbol };
        roles
    }

    /// The time of each column, where the rows are items.
    pub fn times(&self, given: Option<DateOrder>) -> std::result::Result<Vec<Option<Millis>>, Undecided> {
        let stamp = |&column: &usize| match header_time(self.header.cell(column)) {
            Some(Parsed::Stamp(stamp)) => Some(stamp),
            _ => None,
        };
        let dates: Vec<_> = self.columns.iter().filter_map(stamp).map(|stamp| stamp.date).collect();
        let calendar = order::decide(&dates, given)?;
        let time = |stamp: stamp::Stamp| {
            Some(stamp.date.resolve(calendar.order, calendar.last_year)? + stamp.clock.since_midnight)
        };
        Ok(self.columns.iter().map(|column| time(stamp(column)?)).collect())
    }

    pub fn read(
        &self,
        mut lines: Lines,
        mut cells: Cells,
        decimal: Decimal,
        times: &[Option<Millis>],
        findings: &mut Findings,
    ) -> Result<Collector> {
        let mut collector = Collector::new(1);
        while let Some((line, text)) = lines.next()? {
            cells.split(text);
            if line == self.header.line || cells.len() == 0 {
                continue;
            }
            let year = cells.text(self.key).parse::<i32>().ok().filter(|&year| stamp::YEARS.contains(&(year as u32)));
            if line > self.header.line
                && self.columns.iter().all(|&c| cells.text(c) == self.header.cell(c))
                && self.months.is_some()
            {
                findings.remarks.push(Note::repair(format!("Another table starts at line {line}, and was not read.")));
                break;
            }
            let values: Vec<f64> = self.columns.iter().map(|&column| rows::value(&cells, column, decimal)).collect();
            if line < self.header.line
                || self.months.is_some() && year.is_none()
                || !values.iter().any(|value| value.is_finite())
            {
                findings.text_lines.add_line(line, text);
                continue;
            }
            if values.contains(&UNREADABLE) {
                findings.bad_side_values.add_line(line, text);
            }
            // With years down the side, a column before them may still name the series.
            let name = if self.months.is_none() {
                cells.get(self.key)
            } else if self.key > 0 {
                cells.get(0)
            } else {
                &[]
            };
            collector.count(values.len())?;
            let group = collector.group(name)?;
            for (place, value) in values.into_iter().enumerate().filter(|(_, value)| value.is_finite()) {
                let in_year = |months: &Vec<u32>| calendar::date(year?, months[place], 1);
                if let Some(time) = self.months.as_ref().map_or_else(|| times[place], in_year) {
                    group.push(line, time, 0, &[value]);
                }
            }
        }
        Ok(collector)
    }
}
