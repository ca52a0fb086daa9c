//! Settles how a table writes its times and numbers. The first rows usually tell; if not, the whole sheet is asked.

use super::cells::Cells;
use super::headers;
use super::layout::Layout;
use super::notes::Note;
use super::number::{self, Evidence};
use super::options::{DateOrder, Decimal, Role};
use super::order::Calendar;
use super::plan::Plan;
use super::stamp::{self, Clock, WrittenDate};
use super::time_format::{self, Parsed, TimeFormat};
use crate::series::Millis;
use std::borrow::Cow;

/// Where a row's time is, and how it is written.
#[derive(Clone)]
pub struct TimeColumns {
    pub date: usize,
    pub format: TimeFormat,
    /// With the months that one step of a bare number stands for.
    period: Option<(usize, u32)>,
    day: Option<usize>,
    /// With the length of its longest bare number.
    clock: Option<(usize, usize)>,
}

impl TimeColumns {
    pub fn new(layout: &Layout, plan: &Plan) -> Self {
        let is_quarter =
            |name: &str| name.to_lowercase().starts_with(['q', 't']) && headers::rank(name, Role::Period).is_some();
        let longest = |column: usize| layout.rows.iter().map(|row| row.cell(column).len()).max().unwrap_or(0);
        Self {
            date: layout.time,
            format: layout.format,
            period: plan
                .column(Role::Period)
                .map(|column| (column, if is_quarter(&layout.names[column]) { 3 } else { 1 })),
            day: plan.column(Role::Day),
            clock: plan.column(Role::Clock).map(|column| (column, longest(column))),
        }
    }

    pub fn is_one_column(&self) -> bool {
        self.period.is_none() && self.day.is_none() && self.clock.is_none()
    }

    fn parse<'a>(&self, cell: impl Fn(usize) -> Cow<'a, str>) -> Option<(Parsed, Option<Clock>)> {
        let mut parsed = self.format.parse(&cell(self.date))?;
        if let (Parsed::Stamp(stamp), Some((column, months))) = (&mut parsed, self.period) {
            let day = self.day.map_or(Some(1), |column| cell(column).parse().ok())?;
            stamp.date = WrittenDate::known(stamp.date.parts[0], stamp::parse_period(&cell(column), months)?, day);
        }
        let clock = self.clock.map(|(column, digits)| time_format::parse_clock(&cell(column), digits));
        if clock == Some(None) { None } else { Some((parsed, clock.flatten())) }
    }

    /// A row's time as written, and its offset from UTC.
    pub fn read(&self, cells: &Cells, calendar: Calendar) -> Option<(Millis, Millis)> {
        let (parsed, beside) = self.parse(|column| cells.text(column))?;
        let (day, own) = match parsed {
            Parsed::Instant(time) => (time, Clock::default()),
            Parsed::Stamp(stamp) => (stamp.date.resolve(calendar.order, calendar.last_year)?, stamp.clock),
        };
        let clock = beside.filter(|_| own.since_midnight == 0).unwrap_or(own);
        Some((day + clock.since_midnight, clock.offset))
    }
}

/// Counts what the cells of some columns say about the decimal mark.
#[derive(Clone, Default)]
pub struct Marks {
    points: usize,
    commas: usize,
    /// A cell that could be read either way, and the mark in it.
    doubtful: Option<(String, Decimal)>,
}

impl Marks {
    pub fn add(&mut self, cell: &[u8]) {
        match number::evidence(cell) {
            Evidence::Only(Decimal::Point) => self.points += 1,
            Evidence::Only(Decimal::Comma) => self.commas += 1,
            Evidence::Either(mark) => {
                _ = self.doubtful.get_or_insert_with(|| (String::from_utf8_lossy(cell).into_owned(), mark))
            }
            Evidence::None => {}
        }
    }

    pub fn is_settled(&self) -> bool {
        self.points + self.commas > 0
    }

    /// The mark, with a note where it had to be assumed.
    pub fn decide(&self, delimiter: u8) -> (Decimal, Option<Note>) {
        let Some((cell, mark)) = self.doubtful.as_ref().filter(|_| !self.is_settled()) else {
            return (if self.commas > self.points { Decimal::Comma } else { Decimal::Point }, None);
        };
        let style = if *mark == Decimal::Comma && delimiter == b';' { Decimal::Comma } else { Decimal::Point };
        let value = number::parse(cell.as_bytes(), style).unwrap_or(f64::NAN);
        let note = format!("Nothing shows whether “{cell}” has decimals or thousands. It was read as {value}.");
        (style, (*mark == Decimal::Comma || delimiter != b',').then(|| Note::flag(note)))
    }
}

/// The evidence from the rows seen so far.
pub struct Survey {
    pub dates: Vec<WrittenDate>,
    pub marks: Marks,
    times: TimeColumns,
    values: Vec<usize>,
}

impl Survey {
    pub fn new(times: &TimeColumns, plan: &Plan) -> Self {
        Self { dates: Vec::new(), marks: Marks::default(), times: times.clone(), values: plan.value_columns() }
    }

    /// Tells whether the row has a time.
    pub fn add<'a>(&mut self, cell: impl Fn(usize) -> Cow<'a, str>) -> bool {
        let Some((parsed, _)) = self.times.parse(&cell) else { return false };
        if let Parsed::Stamp(stamp) = parsed
            && self.dates.last() != Some(&stamp.date)
        {
            self.dates.push(stamp.date);
        }
        if self.marks.points + self.marks.commas < 500 {
            self.values.iter().for_each(|&column| self.marks.add(cell(column).as_bytes()));
        }
        true
    }

    /// Whether later rows could still change how dates are read.
    pub fn dates_are_open(&self) -> bool {
        let fails = |order| self.dates.iter().filter(|date| date.resolve(order, 2099).is_none()).count();
        let short_years = self.dates.iter().any(|date| date.fields(date.orders[0])[0] < 100);
        let two_orders = self.dates.iter().any(|date| date.orders.len() > 1);
        short_years || two_orders && fails(DateOrder::Dmy).abs_diff(fails(DateOrder::Mdy)) < 10
    }
}
