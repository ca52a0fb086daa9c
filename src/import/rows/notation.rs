//! Settles how a table writes its times and numbers. The first rows usually tell; if not, the whole sheet is asked.

use super::date_order::Calendar;
use crate::import::layout::header_row::Layout;
use crate::import::names::headers;
use crate::import::options::{DateOrder, Role};
use crate::import::roles::columns::Plan;
use crate::import::values::cells::Cells;
use crate::import::values::decimal_mark::Marks;
use crate::import::values::stamp::{self, Clock, WrittenDate};
use crate::import::values::time_format::{self, Parsed, TimeFormat};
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
    has_periods: bool,
}

pub struct RowTime {
    /// As written.
    pub wall: Millis,
    /// Ahead of UTC.
    pub offset: Millis,
    /// The length of the quarter, half or year that it names; 0 for anything shorter.
    pub months: u32,
    /// Its zone's clocks show this time twice.
    pub is_repeated: bool,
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
            has_periods: layout.has_periods,
        }
    }

    pub fn is_one_column(&self) -> bool {
        self.period.is_none() && self.day.is_none() && self.clock.is_none()
    }

    fn parse<'a>(&self, cell: impl Fn(usize) -> Cow<'a, str>) -> Option<(Parsed, Option<Clock>)> {
        let text = cell(self.date);
        // One column may have years, quarters and months.
        let other = || match self.format {
            TimeFormat::Written if self.has_periods => TimeFormat::Year.parse(&text),
            TimeFormat::Year => stamp::parse(&text).filter(|stamp| stamp.months > 0).map(Parsed::Stamp),
            _ => None,
        };
        let mut parsed = self.format.parse(&text).or_else(other)?;
        if let (Parsed::Stamp(stamp), Some((column, months))) = (&mut parsed, self.period) {
            let day = self.day.map_or(Some(1), |column| cell(column).parse().ok())?;
            let (month, months) = stamp::parse_period(&cell(column), months)?;
            (stamp.date, stamp.months) = (WrittenDate::known(stamp.date.parts[0], month, day), months);
        }
        let clock = self.clock.map(|(column, digits)| time_format::parse_clock(&cell(column), digits));
        if clock == Some(None) { None } else { Some((parsed, clock.flatten())) }
    }

    pub fn read(&self, cells: &Cells, calendar: Calendar) -> Option<RowTime> {
        let (parsed, beside) = self.parse(|column| cells.text(column))?;
        let (day, own, months, is_repeated) = match parsed {
            Parsed::Instant(time) => (time, Clock::default(), 0, false),
            Parsed::Stamp(stamp) => (calendar.resolve(stamp.date)?, stamp.clock, stamp.months, stamp.is_repeated),
        };
        let clock = beside.filter(|_| own.since_midnight == 0).unwrap_or(own);
        let months = if months > 1 { months } else { 0 };
        Some(RowTime { wall: day + clock.since_midnight, offset: clock.offset, months, is_repeated })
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
        if self.marks.votes() < 500 {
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
