//! Reads every row of a table that has a time in each.

use super::collect::{Collector, UNREADABLE};
use super::dialect::Dialect;
use super::fast_rows::PlainRows;
use super::keys;
use super::notation::RowTime;
use crate::error::Result;
use crate::import::layout::header_row::Layout;
use crate::import::names::headers;
use crate::import::notes::Findings;
use crate::import::options::{Decimal, Role};
use crate::import::roles::columns::Plan;
use crate::import::text::lines::Lines;
use crate::import::values::cells::{Cells, Kind};
use crate::import::values::number;
use crate::series::Millis;

/// A cell's number: NaN if it is blank.
pub fn value(cells: &Cells, column: usize, decimal: Decimal) -> f64 {
    let blank = || if number::is_missing(&cells.text(column)) { f64::NAN } else { UNREADABLE };
    number::parse(cells.get(column), decimal).unwrap_or_else(blank)
}

/// Whether a cell's number has a letter such as p for "provisional".
pub fn has_status(cells: &Cells, column: usize) -> bool {
    let is_bare = matches!(cells.get(column), [] | [b'0'..=b'9'] | [b'0'..=b'9' | b'-' | b'$', .., b'0'..=b'9']);
    !is_bare && number::without_status(&cells.text(column)).is_some()
}

/// An unquoted comma in a number shifts every cell after it. Sums beside a table have a gap or a label before them.
fn has_slipped(cells: &Cells, layout: &Layout) -> bool {
    let kinds = || (layout.width()..cells.len()).map(|column| Kind::of(&cells.text(column)));
    let header_reaches = layout.header.as_ref().is_some_and(|header| header.written >= cells.len());
    match kinds().position(|kind| kind == Kind::Number) {
        Some(0) => true,
        Some(1) => kinds().next() == Some(Kind::Blank) && !header_reaches,
        _ => false,
    }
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
    let same = |header: &crate::import::values::cells::Record| {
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
    let (keys, mut joined) = (plan.columns(|role| role == Role::Symbol), Vec::new());
    let is_main: Vec<bool> = columns.iter().map(|&c| plan.bundles[0].fields.contains(&Some(c))).collect();
    let (mut collector, mut cells) = (Collector::new(columns.len()), Cells::new(dialect.delimiter));
    let mut plain = PlainRows::new(dialect);
    let mut values = vec![0.0; columns.len()];
    // A header since the last row: its line, and whether it is the table's own. The next row shows what it meant.
    let mut new_header: Option<(usize, bool)> = None;
    let mut sized = false;
    loop {
        if let (Some(plain), Some((symbol, group)), None) = (&mut plain, collector.current(), new_header)
            && group.months == 0
        {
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
            && (!is_same || keys.is_empty() && time.as_ref().is_none_or(|time| within(&collector, time.wall)))
        {
            let mut unread = 1;
            while unread < 10_000 && lines.next()?.is_some() {
                unread += 1;
            }
            findings.other_table = Some((header_line, unread));
            break;
        }
        let Some(RowTime { wall, offset, months, is_repeated }) = time else {
            findings.add_prose(text);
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
        if (layout.width()..cells.len()).any(|column| Kind::of(&cells.text(column)) == Kind::Number) {
            if !dialect.is_typed && has_slipped(&cells, layout) {
                findings.too_wide.add_line(line, text);
                continue;
            }
            findings.beside.add(|| format!("line {line}"));
        }
        for (slot, &column) in values.iter_mut().zip(&columns) {
            *slot = value(&cells, column, dialect.decimal);
        }
        match values.iter().zip(&is_main).filter(|(value, _)| **value == UNREADABLE).map(|(_, &main)| main).max() {
            Some(true) => findings.bad_values.add_line(line, text),
            Some(false) => findings.bad_side_values.add_line(line, text),
            None if columns.iter().any(|&column| has_status(&cells, column)) => findings.statuses.add_line(line, text),
            None => {}
        }
        collector.count(1)?;
        let group = collector.group(keys::join(&cells, &keys, &mut joined), months)?;
        group.in_repeated_hour.extend(is_repeated.then_some(group.wall.len()));
        group.push(line, wall, offset, &values);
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
