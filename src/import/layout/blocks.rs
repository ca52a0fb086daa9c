//! Tables side by side, each with a column of dates of its own.

use super::header_row::Layout;
use crate::error::Result;
use crate::import::names::headers;
use crate::import::options::{ImportOptions, Role};
use crate::import::text::lines::Lines;
use crate::import::values::cells::{Cells, Kind, Record};
use crate::import::values::time_format::TimeFormat;
use std::collections::HashSet;
use std::ops::Range;

pub struct Block {
    pub columns: Range<usize>,
    /// The asset's name, where a line above the header has it, and that line.
    pub caption: Option<(String, usize)>,
}

/// None, unless there are several.
pub fn find(layout: &Layout, records: &[Record], options: &ImportOptions) -> Vec<Block> {
    let given: Vec<(usize, Role)> = options.given_roles().collect();
    let top = layout.header.as_ref().map_or(layout.rows[0].line, |header| header.line + 1);
    let (above, body) = records.split_at(records.partition_point(|record| record.line < top));
    let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let name = |column: usize| layout.header.as_ref().map_or("", |header| header.cell(column));
    let is_gap = |column: usize| name(column).is_empty() && body.iter().all(|row| row.cell(column).is_empty());
    let is_candidate = |&column: &usize| {
        column == layout.time || given.iter().all(|given| given.0 != column) && holds_times(body, column, name(column))
    };
    let dates: Vec<usize> = (0..width).filter(is_candidate).collect();
    if dates.len() < 2 || given.iter().any(|given| given.1 == Role::Date) {
        return Vec::new();
    }
    let is_value = |c: usize| dates.binary_search(&c).is_err() && body.iter().any(|row| row.kind(c) == Kind::Number);
    let values: Vec<usize> = (0..width).filter(|&column| is_value(column)).collect();
    let has_values = |columns: Range<usize>| values.iter().any(|column| columns.contains(column));
    let dates_come_last = has_values(0..dates[0]) && !has_values(dates[dates.len() - 1]..width);
    let (mut starts, mut last) = (vec![0], dates[0]);
    for (at, &date) in dates.iter().enumerate().skip(1) {
        let gap = (last + 1..date).rev().find(|&column| is_gap(column));
        let start = gap.unwrap_or(if dates_come_last { last + 1 } else { date });
        let end = if dates_come_last { date } else { dates.get(at + 1).copied().unwrap_or(width) };
        let is_own = gap.is_some()
            || are_alike(name(dates[0]), name(date), (start..end).map(name))
            || are_other_days(body, last, date) && (name(date).is_empty() || name(date + 1).is_empty());
        // Two tables that were joined on their dates may keep both columns, and still make one bar.
        let is_field = |column| headers::field(name(column)).is_some_and(|meaning| meaning.role != Role::Close);
        let is_rest_of_bar = (date + 1..end).all(is_field) && body.iter().all(|row| row.cell(last) == row.cell(date));
        let both_have_values = has_values(starts[starts.len() - 1]..start) && has_values(start..end);
        if is_own && both_have_values && is_list(body, start..date) && (dates_come_last || !is_rest_of_bar) {
            starts.push(start);
            last = date;
        }
    }
    let ends = starts[1..].iter().copied().chain([usize::MAX]);
    let columns: Vec<Range<usize>> = starts.iter().zip(ends).map(|(&start, end)| start..end).collect();
    let captions = captions(above, layout, &columns);
    let blocks =
        columns.into_iter().enumerate().map(|(at, columns)| Block { columns, caption: captions.get(at).cloned() });
    blocks.filter(|_| starts.len() > 1).collect()
}

/// Whether most of the column's cells are times, and not all the same one.
fn holds_times(body: &[Record], column: usize, name: &str) -> bool {
    let filled = || body.iter().filter(|row| row.kind(column) != Kind::Blank);
    let as_numbers = || TimeFormat::of_numbers(&filled().map(|row| row.cell(column)).collect::<Vec<_>>()).is_some();
    let is_named = || headers::mentions_time(name) || headers::rank(name, Role::Date) == Some(0) || name == "Year";
    let count = filled().count();
    let is_times =
        filled().filter(|row| row.kind(column) == Kind::Date).count() * 4 > count * 3 || is_named() && as_numbers();
    let first = filled().next().map(|row| row.cell(column));
    is_times && (count == 1 && is_named() || filled().any(|row| Some(row.cell(column)) != first))
}

/// Sums beside a table may have dates too, but then after labels, as in "Highest, 2024-01-15, 50".
fn is_list(body: &[Record], before_dates: Range<usize>) -> bool {
    before_dates.into_iter().all(|column| {
        let labels: Vec<&str> =
            body.iter().filter(|row| row.kind(column) == Kind::Text).map(|r| r.cell(column)).collect();
        labels.windows(2).all(|pair| pair[0] == pair[1])
    })
}

/// `Date` and `Date`, `Date.1` or `Date2`; or `Date BB` beside `BB`.
fn are_alike<'a>(first: &str, other: &str, beside: impl Iterator<Item = &'a str>) -> bool {
    let letters =
        |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit() || " ._()".contains(c)).to_lowercase();
    let is_date = |word: &&str| headers::rank(word, Role::Date).is_some();
    let (date_words, rest): (Vec<&str>, Vec<&str>) = headers::split_words(other).into_iter().partition(is_date);
    let names_asset = |name: &str| name != other && rest.iter().all(|word| headers::split_words(name).contains(word));
    !first.is_empty() && letters(first) == letters(other)
        || !date_words.is_empty()
            && !rest.is_empty()
            && headers::rank(first, Role::Date).is_none()
            && headers::field(&rest.concat()).is_none()
            && beside.into_iter().any(names_asset)
}

/// Whether `other` holds written days, and not those of `one`.
fn are_other_days(body: &[Record], one: usize, other: usize) -> bool {
    let is_day = |cell: &str| !cell.contains(':') || cell.ends_with("00:00:00.000");
    let differs = |row: &Record| row.cell(one) != row.cell(other);
    body.iter().any(differs) && body.iter().all(|row| is_day(row.cell(other)) && row.kind(other) != Kind::Number)
}

/// The names in the nearest line that has a different one over each block, where the header does not name them.
fn captions(above: &[Record], layout: &Layout, blocks: &[Range<usize>]) -> Vec<(String, usize)> {
    let within = |record: &Record, columns: &Range<usize>| {
        record.cells[columns.start.min(record.cells.len())..columns.end.min(record.cells.len())].to_vec()
    };
    let is_header = |record: &&Record| layout.header.as_ref().is_some_and(|header| header.line == record.line);
    let own_names = |header: &Record| {
        let values = |columns| within(header, columns).into_iter().filter(|name| !name.is_empty()).skip(1).collect();
        let names: HashSet<Vec<String>> = blocks.iter().map(values).collect();
        names.len() == blocks.len() && names.iter().flatten().all(|name| headers::field(name).is_none())
    };
    if layout.header.as_ref().is_some_and(own_names) {
        return Vec::new();
    }
    let names = |record: &Record| {
        let only = |columns| {
            let mut cells: Vec<String> = within(record, columns).into_iter().filter(|cell| !cell.is_empty()).collect();
            cells.dedup();
            cells.pop().filter(|_| cells.len() <= 1).map(|name| (name, record.line))
        };
        let names: Vec<(String, usize)> = blocks.iter().map(only).collect::<Option<_>>()?;
        (names.iter().collect::<HashSet<_>>().len() == names.len() && record.count(Kind::Date) == 0).then_some(names)
    };
    let has_plain_header = |record: &&Record| is_header(record) && record.count(Kind::Text) > blocks.len();
    above.iter().rev().filter(|record| !has_plain_header(record)).find_map(names).unwrap_or_default()
}

/// The text of each block without its caption, with every row in the line that it has in the sheet.
pub fn cut(mut lines: Lines, delimiter: u8, blocks: &[Block]) -> Result<Vec<Vec<u8>>> {
    let (mut cells, mut texts) = (Cells::new(delimiter), vec![(Vec::new(), 1); blocks.len()]);
    while let Some((line, text)) = lines.next()? {
        cells.split(text);
        for (block, (text, last_line)) in blocks.iter().zip(&mut texts) {
            let columns = block.columns.start..block.columns.end.min(cells.len());
            if columns.is_empty() || block.caption.as_ref().is_some_and(|caption| caption.1 == line) {
                continue;
            }
            text.extend((std::mem::replace(last_line, line)..line).map(|_| b'\n'));
            for cell in columns.map(|column| cells.get(column)) {
                let quote = cell.contains(&delimiter).then_some(b'"');
                let plain = cell.iter().map(|&byte| if matches!(byte, b'"' | b'\n' | b'\r') { b' ' } else { byte });
                text.extend(quote.into_iter().chain(plain).chain(quote).chain([delimiter]));
            }
        }
    }
    Ok(texts.into_iter().map(|text| text.0).collect())
}

impl Block {
    /// The options for the block's own text, whose columns count from its first.
    pub fn options(&self, of_sheet: &ImportOptions) -> ImportOptions {
        let own = of_sheet.given_roles().filter(|(column, _)| self.columns.contains(column));
        let roles = own.map(|(column, role)| ((column - self.columns.start + 1).to_string(), role)).collect();
        ImportOptions { roles: Some(roles), ..of_sheet.clone() }
    }
}
