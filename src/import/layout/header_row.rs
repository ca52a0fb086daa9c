//! Finds the table among the first lines of a sheet: its column of times, its header and its first row.

use crate::import::names::headers;
use crate::import::names::hints;
use crate::import::options::{ImportOptions, Role};
use crate::import::values::cells::{Kind, Record};
use crate::import::values::stamp;
use crate::import::values::time_format::TimeFormat;
use crate::series::calendar::{DAY, MINUTE, Millis, YEAR};
use crate::text::excerpt;
use std::collections::HashSet;

/// A table with a time in each row.
pub struct Layout {
    /// The column of times, or of years.
    pub time: usize,
    pub format: TimeFormat,
    /// Its times name months, quarters or the like, so that a bare year may be among them.
    pub has_periods: bool,
    pub header: Option<Record>,
    /// The name of each column; empty where it has none.
    pub names: Vec<String>,
    /// The asset that each column belongs to, where a second header row says so.
    pub assets: Vec<String>,
    /// The first rows.
    pub rows: Vec<Record>,
    /// The lines above them that are not the header.
    pub preamble: Vec<Record>,
}

impl Layout {
    pub fn width(&self) -> usize {
        self.names.len()
    }

    pub fn count(&self, column: usize, kind: Kind) -> usize {
        self.rows.iter().filter(|row| row.kind(column) == kind).count()
    }

    /// A column, as a note speaks of it.
    pub fn quote(&self, column: usize) -> String {
        match self.names[column].as_str() {
            "" => format!("column {}", column + 1),
            name => format!("“{}”", excerpt(name, 40)),
        }
    }

    /// Whether the column has neither a name nor any cell.
    pub fn is_gap(&self, column: usize) -> bool {
        self.names[column].is_empty() && self.rows.iter().all(|row| row.cell(column).is_empty())
    }

    /// How well this reading of the lines explains them, to choose between delimiters.
    pub fn score(&self) -> (usize, usize) {
        let values = |row: &Record| row.count(Kind::Number) - usize::from(row.kind(self.time) == Kind::Number);
        let rows = self.rows.iter().map(|row| if values(row) > 0 { 3 } else { 1 }).sum();
        (rows, self.rows.iter().map(values).sum())
    }
}

/// `records` has no empty lines.
pub fn find(records: &[Record], options: &ImportOptions) -> Option<Layout> {
    let given = options.given_roles().find(|&(_, role)| role == Role::Date).map(|(column, _)| column);
    let width = records.iter().map(|record| record.cells.len()).max()?;
    let allowed = |column: &usize| given.is_none_or(|given| given == *column);
    let taken = |column: &usize| options.given_roles().any(|(other, role)| other == *column && role != Role::Date);
    let candidates = (0..width).filter(allowed).filter(|column| !taken(column));
    let layouts = candidates.filter_map(|column| around(records, column, options, given.is_some()));
    // Of equal claims the first wins, and `max_by_key` takes the last.
    let claim = |layout: &Layout| {
        let name = &layout.names[layout.time];
        let named =
            headers::rank(name, Role::Date).map_or(1, |rank| 5 - 2 * rank) - usize::from(hints::is_other_time(name));
        let times: Vec<Millis> =
            layout.rows.iter().filter_map(|row| layout.format.roughly(row.cell(layout.time))).collect();
        // The moment of a download hardly moves beside the dates of its rows.
        let is_daily = times.iter().map(|time| time.div_euclid(DAY)).collect::<HashSet<_>>().len() * 2 > times.len();
        let substantial = layout.rows.len() * 4 >= records.len().min(60).saturating_sub(layout.preamble.len().min(2));
        let moves = layout.rows.iter().any(|row| row.cell(layout.time) != layout.rows[0].cell(layout.time));
        let year = layout.format == TimeFormat::Year;
        (
            substantial,
            moves || year,
            named + 3 * usize::from(layout.format == TimeFormat::Written),
            likeness(layout.format, &times),
            is_daily && headers::rank(name, Role::Date).is_some(),
            std::cmp::Reverse(layout.time),
        )
    };
    layouts.take(12).max_by_key(claim)
}

/// How little the numbers that gave these times could be ids instead, from 0 to 2.
fn likeness(format: TimeFormat, times: &[Millis]) -> u8 {
    let TimeFormat::Unix(power) = format else { return if format.is_distinctive() { 2 } else { 0 } };
    let are_recent = times.iter().all(|time| (20 * YEAR..70 * YEAR).contains(time));
    if times.iter().all(|time| time % MINUTE == 0) || are_recent && power <= 0 {
        return 2;
    }
    u8::from(are_recent && times.windows(2).any(|pair| (pair[1] - pair[0]).abs() != 1000))
}

/// The table that has its times in `column`, if that column holds times.
fn around(records: &[Record], column: usize, options: &ImportOptions, certain: bool) -> Option<Layout> {
    let below = options.header_line.unwrap_or(0) as usize;
    let of_kind = |kind| records.iter().filter(move |record| record.line > below && record.kind(column) == kind);
    let is_period = |record: &&Record| stamp::parse(record.cell(column)).is_some_and(|stamp| stamp.months > 0);
    let has_periods = of_kind(Kind::Date).take(9).filter(is_period).count() >= 2;
    let is_year = |record: &Record| has_periods && TimeFormat::Year.parse(record.cell(column)).is_some();
    let numbers = of_kind(Kind::Number).filter(|record| !is_year(record)).count();
    let kind = if of_kind(Kind::Date).count() * 2 >= numbers { Kind::Date } else { Kind::Number };
    let is_row = |record: &Record| record.kind(column) == kind || is_year(record);
    let is_long =
        |record: &Record| matches!(record.cell(column).split('.').next().map(str::len), Some(10 | 13 | 16 | 19));
    let named = || {
        records
            .iter()
            .take(60)
            .any(|record| record.kind(column) == Kind::Text && headers::rank(record.cell(column), Role::Date).is_some())
    };
    if of_kind(kind).next().is_none()
        || kind == Kind::Number && column > 2 && !certain && !named() && !of_kind(kind).take(9).all(is_long)
    {
        return None;
    }
    let block = main_block(records, |record| record.line > below && is_row(record), column)?;
    let mut rows: Vec<Record> = records[block.clone()].iter().filter(|record| is_row(record)).cloned().collect();
    let cells: Vec<&str> = rows.iter().map(|row| row.cell(column)).collect();
    let names_quarters = records[..block.start].iter().any(|record| record.cell(column).eq_ignore_ascii_case("yyyyq"));
    let format = match kind {
        Kind::Date => TimeFormat::Written,
        _ if names_quarters => TimeFormat::YearQuarter,
        _ => TimeFormat::of_numbers(&cells)?,
    };
    rows.retain(|row| kind == Kind::Date || format.parse(row.cell(column)).is_some());

    let above = &records[..block.start];
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let usual_width = *widths.get(widths.len() * 3 / 4)?;
    let (header, assets) = match options.header_line {
        Some(line) => (records.iter().find(|record| record.line == line as usize), None),
        None => header_rows(above, &rows, column, usual_width),
    };
    let mut names = header.map_or_else(Vec::new, |header| header.cells.clone());
    let time_named = |names: &[String]| names.get(column).is_some_and(|name| headers::rank(name, Role::Date).is_some());
    // R leaves out the name of the first column.
    if header.is_some()
        && names.len() + 1 == usual_width
        && !time_named(&names)
        && (column == 0 || time_named(&[vec![String::new()], names.clone()].concat()))
    {
        names.insert(0, String::new());
    }
    let width =
        if header.is_some() { names.len().max(column + 1) } else { widths[widths.len() - 1 - widths.len() / 50] };
    names.resize(width.max(column + 1), String::new());
    if kind == Kind::Number
        && !certain
        && !time_named(&names)
        && !could_be_unnamed_times(&rows, column, format, &names[column])
    {
        return None;
    }
    let used = |record: &Record| [header, assets].iter().flatten().any(|other| other.line == record.line);
    let only_names_the_time = |record: &Record| {
        record.cells.len() == column + 1
            && header.is_some_and(|header| header.line < record.line)
            && time_named(&record.cells)
    };
    let preamble = above.iter().filter(|record| !used(record) && !only_names_the_time(record)).cloned().collect();
    // Merged cells leave a name over the first of its columns only.
    let spread = |cells: &[String]| {
        let mut last = String::new();
        let fill = |at: usize| {
            last = cells.get(at).filter(|cell| !cell.is_empty() && at != column).unwrap_or(&last).clone();
            last.clone()
        };
        (0..names.len()).map(fill).collect::<Vec<_>>()
    };
    let assets = assets.map_or_else(Vec::new, |record| spread(&record.cells));
    Some(Layout { time: column, format, has_periods, header: header.cloned(), names, assets, rows, preamble })
}

/// The first run of rows, up to any further header. A stray date in the title is not a run.
fn main_block(records: &[Record], is_row: impl Fn(&Record) -> bool, time: usize) -> Option<std::ops::Range<usize>> {
    let is_header = |record: &Record| {
        !is_row(record)
            && record.count(Kind::Number) == 0
            && (record.count(Kind::Text) >= 2 || headers::meaning(record.cell(time)).is_some())
    };
    let block_from = |from: usize| {
        let start = from + records[from..].iter().position(&is_row)?;
        Some(start..records[start..].iter().position(is_header).map_or(records.len(), |length| start + length))
    };
    let mut block = block_from(0)?;
    let size = |block: &std::ops::Range<usize>| records[block.clone()].iter().filter(|record| is_row(record)).count();
    let has_header = |block: &std::ops::Range<usize>| {
        block.start > 0 && headers::rank(records[block.start - 1].cell(time), Role::Date).is_some()
    };
    while let Some(next) =
        block_from(block.end).filter(|next| size(&block) <= 3 && !has_header(&block) && size(next) >= size(&block))
    {
        block = next;
    }
    Some(block)
}

/// Numbers under a name that does not say "date" count as times only if they run in order, and could hardly be prices.
fn could_be_unnamed_times(rows: &[Record], column: usize, format: TimeFormat, name: &str) -> bool {
    let values: Vec<f64> = rows.iter().filter_map(|row| row.cell(column).parse().ok()).collect();
    let steps = |wanted: fn(&f64, &f64) -> bool| values.windows(2).filter(|pair| wanted(&pair[0], &pair[1])).count();
    let ordered = steps(f64::le).max(steps(f64::ge)) * 10 >= rows.len().saturating_sub(1) * 9;
    let large = !matches!(format, TimeFormat::Unix(_)) || values.iter().any(|value| value.abs() >= 1e8);
    let first = (0..column).all(|before| rows[0].kind(before) != Kind::Number || rows[0].cell(before).len() <= 1);
    // Numbers before it, such as ids, call for more than "nearly in order".
    let is_sure = format.is_distinctive()
        && rows.len() >= 3
        && steps(f64::le).max(steps(f64::ge)) + 1 == rows.len()
        && values.first() != values.last()
        && (name.is_empty() || headers::mentions_time(name));
    let whole = values.iter().all(|value| value.fract() == 0.0);
    let unordered_by_nature = format == TimeFormat::CompactYearLast;
    (ordered || unordered_by_nature)
        && large
        && (first || is_sure)
        && (!hints::is_identifier(name) || headers::mentions_time(name))
        && headers::field(name).is_none()
        && (format.is_distinctive() || name.is_empty() && whole)
}

/// The row that names the columns, and the one that names their assets if there is one.
fn header_rows<'a>(
    above: &'a [Record],
    rows: &[Record],
    time: usize,
    width: usize,
) -> (Option<&'a Record>, Option<&'a Record>) {
    let sample = &rows[..rows.len().min(50)];
    let numeric: Vec<usize> =
        (0..width).filter(|&c| c != time && sample.iter().any(|row| row.kind(c) == Kind::Number)).collect();
    let names_time = |record: &Record| headers::rank(record.cell(time), Role::Date).is_some();
    // What lies beyond an empty column may be sums, which need no names.
    let is_gap = |&column: &usize| column > time + 1 && sample.iter().all(|row| row.cell(column).is_empty());
    let gap = (0..width).find(is_gap).filter(|&gap| numeric.first().is_some_and(|&first| first < gap));
    let needed = numeric.iter().filter(|&&column| gap.is_none_or(|gap| column < gap)).count();
    let covers = |record: &Record| {
        let named = |column: &&usize| {
            record.kind(**column) == Kind::Text || names_time(record) && !record.cell(**column).is_empty()
        };
        let shifted = record.cells.len() + 1 == width
            && record.count(Kind::Text) == record.cells.len()
            && (numeric.len() > 1 || headers::field(record.cell(0)).is_some());
        shifted || numeric.iter().filter(named).count() * 2 >= needed && record.count(Kind::Text) > 0
    };
    let near = &above[above.len().saturating_sub(12)..];
    let fields = |record: &Record| {
        record
            .cells
            .iter()
            .take(40)
            .enumerate()
            .filter(|(c, cell)| *c != time && headers::field(cell).is_some_and(|m| cell.len() > 1 || m.rank == 0))
            .count()
    };
    let distinct = |record: &Record| numeric.iter().map(|&c| record.cell(c)).collect::<HashSet<_>>().len();
    let Some(header) = near.iter().filter(|r| covers(r)).max_by_key(|r| {
        (
            fields(r) * 3 >= numeric.len().min(40) && fields(r) > 0,
            names_time(r),
            distinct(r),
            r.cell(time).is_empty(),
            r.line,
        )
    }) else {
        return (None, None);
    };
    let repeats = distinct(header) < numeric.len();
    let names_assets = |record: &&Record| {
        let labelled = headers::rank(record.cell(time), Role::Symbol) == Some(0);
        record.line.abs_diff(header.line) == 1
            && fields(header) > 0
            && (labelled || repeats && record.cells.len() > 1 && record.count(Kind::Number) == 0)
    };
    (Some(header), near.iter().find(names_assets))
}
