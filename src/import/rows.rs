//! Reads every row of a table that has a time in each.

use super::cells::{Cells, Kind};
use super::collect::{Collector, UNREADABLE};
use super::layout::Layout;
use super::lines::Lines;
use super::notes::{Findings, Note};
use super::options::{Decimal, Role};
use super::order::Calendar;
use super::plain::PlainRows;
use super::plan::Plan;
use super::survey::TimeColumns;
use super::{headers, number};
use crate::error::Result;
use crate::series::Millis;

/// Everything that was decided about a table.
pub struct Dialect<'a> {
    pub layout: &'a Layout,
    pub plan: &'a Plan,
    pub delimiter: u8,
    pub decimal: Decimal,
    pub times: TimeColumns,
    pub calendar: Calendar,
}

/// A cell's number: NaN if it is blank.
pub fn value(cells: &Cells, column: usize, decimal: Decimal) -> f64 {
    let blank = || if number::is_missing(&cells.text(column)) { f64::NAN } else { UNREADABLE };
    number::parse(cells.get(column), decimal).unwrap_or_else(blank)
}

/// What a line without a time is.
#[derive(PartialEq)]
pub enum Interruption {
    /// It has numbers, so it was meant as a row.
    BrokenRow,
    Text,
    SameHeader,
    OtherHeader,
}

pub fn interruption(cells: &Cells, layout: &Layout, plan: &Plan) -> Interruption {
    let same = |header: &super::cells::Record| {
        header.cells.len() == cells.len() && (0..cells.len()).all(|c| cells.text(c) == header.cell(c))
    };
    let kinds: Vec<Kind> =
        (0..cells.len().min(50)).filter(|&c| c != layout.time).map(|c| Kind::of(&cells.text(c))).collect();
    let starts_with_digit = cells.get(layout.time).first().is_some_and(u8::is_ascii_digit);
    if layout.header.as_ref().is_some_and(same) {
        Interruption::SameHeader
    } else if kinds.contains(&Kind::Number) || plan.bundles.is_empty() && starts_with_digit {
        Interruption::BrokenRow
    } else if kinds.contains(&Kind::Text)
        && !starts_with_digit
        && (cells.get(layout.time).is_empty()
            || headers::rank(&cells.text(layout.time), Role::Date).is_some()
            || headers::mentions_time(&cells.text(layout.time)))
    {
        Interruption::OtherHeader
    } else {
        Interruption::Text
    }
}

pub fn read(mut lines: Lines, size: Option<u64>, dialect: &Dialect, findings: &mut Findings) -> Result<Collector> {
    let Dialect { layout, plan, .. } = dialect;
    let columns = plan.value_columns();
    let symbol = plan.column(Role::Symbol);
    let is_main: Vec<bool> = columns.iter().map(|&c| plan.bundles[0].fields.contains(&Some(c))).collect();
    let (mut collector, mut cells) = (Collector::new(columns.len()), Cells::new(dialect.delimiter));
    let mut plain = PlainRows::new(dialect);
    let mut values = vec![0.0; columns.len()];
    // A header since the last row: its line, and whether it is the table's own. The next row shows what it meant.
    let mut new_header: Option<(usize, bool)> = None;
    let mut sized = false;
    loop {
        if let (Some(plain), Some((symbol, group)), None) = (&mut plain, collector.current(), new_header) {
            let (bytes, rows) = plain.read(lines.ahead(), lines.count + 1, symbol, group);
            lines.skip(bytes, rows);
            collector.count(rows)?;
        }
        if let Some(size) = size.filter(|_| !sized && lines.position > 1 << 19) {
            sized = true;
            collector.expect((size as f64 / lines.position as f64 * lines.count as f64 * 1.05) as usize);
        }
        let Some((line, text)) = lines.next()? else { break };
        if line < layout.rows[0].line {
            continue;
        }
        cells.split(text);
        if cells.len() == 0 {
            continue;
        }
        let time = dialect.times.read(&cells, dialect.calendar);
        let interruption = time.is_none().then(|| interruption(&cells, layout, plan));
        if matches!(interruption, None | Some(Interruption::BrokenRow))
            && let Some((header_line, is_same)) = new_header.take()
            && (!is_same || symbol.is_none() && time.is_none_or(|(wall, _)| within(&collector, wall)))
        {
            findings
                .remarks
                .push(Note::repair(format!("Another table starts at line {header_line}, and was not read.")));
            break;
        }
        let Some((wall, offset)) = time else {
            match interruption {
                Some(Interruption::BrokenRow) => findings.bad_times.add_line(line, text),
                Some(Interruption::SameHeader) => {
                    new_header = (line > last_line(&mut collector) + 1).then_some((line, true))
                }
                _ => findings.text_lines.add_line(line, text),
            }
            if interruption == Some(Interruption::OtherHeader) {
                new_header = Some((line, false));
            }
            continue;
        };
        // An unquoted comma in a number shifts every cell after it.
        if (layout.width()..cells.len()).any(|column| Kind::of(&cells.text(column)) == Kind::Number) {
            findings.too_wide.add_line(line, text);
            continue;
        }
        for (slot, &column) in values.iter_mut().zip(&columns) {
            *slot = value(&cells, column, dialect.decimal);
        }
        match values.iter().zip(&is_main).filter(|(value, _)| **value == UNREADABLE).map(|(_, &main)| main).max() {
            Some(true) => findings.bad_values.add_line(line, text),
            Some(false) => findings.bad_side_values.add_line(line, text),
            None => {}
        }
        collector.count(1)?;
        collector.group(symbol.map_or(&[], |column| cells.get(column)))?.push(line, wall, offset, &values);
    }
    if plan.symbol_is_guess {
        collector.merge_if_disjoint();
    }
    Ok(collector)
}

fn last_line(collector: &mut Collector) -> usize {
    collector.current().map_or(0, |(_, group)| group.line(group.wall.len() - 1))
}

/// Whether the rows so far run from before `wall` to after it.
fn within(collector: &Collector, wall: Millis) -> bool {
    let ends = collector.groups.first().and_then(|group| group.wall.first().zip(group.wall.last()));
    ends.is_some_and(|(&first, &last)| (first.min(last)..=first.max(last)).contains(&wall))
}
