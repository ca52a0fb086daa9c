//! Reads one sheet of text, from its encoding to its series.

use super::across::Across;
use super::cells::{Cells, Record};
use super::collect::Collector;
use super::container::{self, Sheet};
use super::finish::{self, Naming};
use super::layout::{self, Layout};
use super::lines::Lines;
use super::notes::{Findings, Note};
use super::options::{CLOSE, Decimal, ImportOptions, Role};
use super::order::{self, Undecided};
use super::plan::{Bundle, Plan};
use super::reading::Reading;
use super::rows::{self, Dialect, Interruption};
use super::survey::{Marks, Survey, TimeColumns};
use super::time_format::TimeFormat;
use super::{Import, encoding, limits};
use crate::error::{Error, Result};
use crate::series::Series;
use encoding_rs::Encoding;
use std::io::Read;

/// How much of a sheet the layout is found from.
const HEAD_LINES: usize = 400;
const HEAD_BYTES: u64 = 2 << 20;

pub fn read(sheet: &mut dyn Sheet, file: &str, title: &str, options: &ImportOptions) -> Import {
    let mut reader = Reader {
        sheet,
        options,
        encoding: encoding_rs::UTF_8,
        delimiter: b',',
        reading: None,
        findings: Findings::default(),
    };
    let series = reader.read(&Naming { file, title });
    Import { reading: reader.reading, notes: reader.findings.into_notes(), series }
}

struct Reader<'a> {
    sheet: &'a mut dyn Sheet,
    options: &'a ImportOptions,
    encoding: &'static Encoding,
    delimiter: u8,
    reading: Option<Reading>,
    findings: Findings,
}

enum Table {
    Down(Layout),
    Across(Across),
    Missing(Vec<Record>),
}

impl Table {
    fn find(lines: &[(usize, Vec<u8>)], delimiter: u8, options: &ImportOptions) -> Result<Self> {
        let (mut cells, mut records) = (Cells::new(delimiter), Vec::new());
        for (line, text) in lines {
            cells.split(text);
            if cells.len() > limits::COLUMNS && delimiter != b' ' {
                return Err(limits::exceeded("10,000 columns"));
            }
            records.extend((1..=limits::COLUMNS).contains(&cells.len()).then(|| cells.to_record(*line)));
        }
        // A header that only numbers the columns, as pandas writes it, is no header.
        let counts = |first: &Record| {
            first.cells.len() > 2
                && first
                    .cells
                    .iter()
                    .skip_while(|cell| cell.is_empty())
                    .zip(0..)
                    .all(|(cell, number)| cell.parse() == Ok(number))
        };
        if records.first().is_some_and(counts) {
            records.remove(0);
        }
        let across = Across::find(&records).filter(|_| options.given_roles().next().is_none());
        Ok(across
            .map(Self::Across)
            .or_else(|| layout::find(&records, options).map(Self::Down))
            .unwrap_or(Self::Missing(records)))
    }

    fn score(&self) -> (usize, usize) {
        match self {
            Self::Down(layout) => layout.score(),
            Self::Across(across) => (3 * across.rows.len(), across.rows.len() * across.columns.len()),
            Self::Missing(records) => (0, records.iter().map(|record| record.cells.len()).min().unwrap_or(0)),
        }
    }
}

fn lines<'a>(sheet: &'a mut dyn Sheet, encoding: &'static Encoding) -> Result<Lines<'a>> {
    Ok(Lines::new(encoding::decoded(sheet.open()?, encoding)))
}

impl Reader<'_> {
    fn read(&mut self, naming: &Naming) -> Result<Vec<Series>> {
        self.choose_encoding()?;
        let (table, is_whole) = self.find_table()?;
        let mut reading = Reading {
            encoding: self.encoding.name().to_owned(),
            delimiter: self.delimiter.into(),
            ..Reading::default()
        };
        let collected = match &table {
            Table::Down(layout) => self.read_down(layout, is_whole, &mut reading),
            Table::Across(across) => self.read_across(across, &mut reading),
            Table::Missing(records) => {
                reading.preview(records, &[], &[]);
                Err(Error::new(match records.len() {
                    1 => "it has one line, and no dates: there are no rows of data under the header.",
                    _ => "no dates were found in it. A table needs a column of dates or times, such as 2024-01-31.",
                }))
            }
        };
        self.reading = Some(reading);
        let (collector, bundles) = collected?;
        let has_rows_of = |word: &str| {
            collector.groups.iter().any(|group| group.symbol.to_lowercase().split(' ').next() == Some(word))
        };
        if has_rows_of("entry") && has_rows_of("exit") && self.options.roles.is_none() {
            return Err(Error::new("it seems to be a list of trades, not of prices. Export the chart's data instead."));
        }
        let groups = collector.groups.into_iter();
        let series: Vec<Series> =
            groups.flat_map(|group| finish::series_of(group, &bundles, naming, &mut self.findings)).collect();
        if series.is_empty() {
            return Err(Error::new(format!(
                "no row has a usable value. {}",
                self.findings.main_loss().unwrap_or_default()
            )));
        }
        Ok(series)
    }

    fn choose_encoding(&mut self) -> Result<()> {
        let mut head = Vec::new();
        self.sheet.open()?.take(1 << 16).read_to_end(&mut head)?;
        self.encoding = match self.options.encoding.as_ref().filter(|_| !self.sheet.is_canonical()) {
            Some(label) => Encoding::for_label(label.as_bytes())
                .ok_or_else(|| Error::new(format!("“{label}” is not an encoding.")))?,
            None => encoding::detect(&head),
        };
        container::check_is_table(&head, &self.encoding.decode(&head).0)
    }

    /// Tries each delimiter on the first lines. Also tells whether those are all there is.
    fn find_table(&mut self) -> Result<(Table, bool)> {
        let mut given = self.options.delimiter.and_then(|delimiter| u8::try_from(delimiter).ok());
        if self.sheet.is_canonical() {
            given = Some(b'\t');
        }
        let (mut lines, mut head, mut is_whole) = (lines(self.sheet, self.encoding)?, Vec::new(), false);
        while !is_whole && head.len() < HEAD_LINES && (lines.position < HEAD_BYTES || head.len() < 8) {
            match lines.next()? {
                Some((
                    1,
                    [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..]
                    | [b'"', b's', b'e', b'p', b'=', delimiter, ..],
                )) => {
                    given = given.or(Some(*delimiter));
                }
                Some((_, text)) if text.trim_ascii().is_empty() => {}
                Some((line, text)) => head.push((line, text.to_vec())),
                None => is_whole = true,
            }
        }
        let present = |delimiter: &u8| *delimiter == b',' || head.iter().any(|(_, text)| text.contains(delimiter));
        let mut best: Option<Table> = None;
        for delimiter in given.map_or_else(|| b",;\t| ".iter().copied().filter(present).collect(), |given| vec![given])
        {
            // Spaces divide cells only where nothing else does.
            if delimiter == b' ' && best.as_ref().is_some_and(|best| best.score() > (0, 1) && best.score().1 > 0) {
                break;
            }
            let table = Table::find(&head, delimiter, self.options)?;
            if best.as_ref().is_none_or(|best| {
                table.score() > best.score()
                    && (delimiter != b' ' || table.score().0 > best.score().0 && !is_written_with_spaces(best))
            }) {
                (best, self.delimiter) = (Some(table), delimiter);
            }
        }
        Ok((best.unwrap_or(Table::Missing(Vec::new())), is_whole))
    }

    fn decimal(&mut self, marks: &Marks, reading: &mut Reading) -> Decimal {
        let (detected, note) = marks.decide(if self.sheet.is_canonical() { b',' } else { self.delimiter });
        self.findings.remarks.extend(note.filter(|_| self.options.decimal.is_none()));
        *reading.decimal.insert(self.options.decimal.unwrap_or(detected))
    }

    fn read_down(
        &mut self,
        layout: &Layout,
        is_whole: bool,
        reading: &mut Reading,
    ) -> Result<(Collector, Vec<Bundle>)> {
        let plan = Plan::new(layout, self.options);
        reading.header_line = layout.header.as_ref().map(|header| header.line);
        reading.preview(&layout.rows, &layout.names, &plan.roles);
        reading.shape = Some(shape(&plan).to_owned());
        let times = TimeColumns::new(layout, &plan);
        let survey = self.survey(layout, &plan, &times, is_whole)?;
        let decimal = self.decimal(&survey.marks, reading);
        let calendar =
            order::decide(&survey.dates, self.options.date_order).map_err(|undecided| ask(undecided, reading))?;
        let first = survey.dates.first();
        let order = first.filter(|date| date.orders.len() > 1).map(|_| calendar.order.describe());
        reading.times = Some(match (layout.format, order) {
            (format, Some(order)) => format!("{}, {order}", format.describe()),
            (TimeFormat::Year, _) if plan.column(Role::Period).is_some() => "Year and period".to_owned(),
            (format, _) => format.describe(),
        });
        if let Some(order) = order.filter(|_| calendar.inferred) {
            self.findings
                .remarks
                .push(Note::info(format!("Dates were read {order}, because only then are they evenly spaced.")));
        }
        if first.is_some_and(|date| date.fields(calendar.order)[0] < 100) {
            self.findings
                .remarks
                .push(Note::info(format!("Two-digit years were read as ending in {}.", calendar.last_year)));
        }
        for record in &layout.preamble {
            self.findings.text_lines.add_line(record.line, record.cells.join(" ").as_bytes());
        }
        let dialect = Dialect { layout, plan: &plan, delimiter: self.delimiter, decimal, times, calendar };
        let size = self.sheet.size();
        let collector = rows::read(lines(self.sheet, self.encoding)?, size, &dialect, &mut self.findings)?;
        let columns = plan.value_columns();
        let place = |column: Option<usize>| columns.binary_search(&column?).ok();
        Ok((
            collector,
            plan.bundles.iter().map(|bundle| Bundle { fields: bundle.fields.map(place), ..bundle.clone() }).collect(),
        ))
    }

    fn survey(&mut self, layout: &Layout, plan: &Plan, times: &TimeColumns, is_whole: bool) -> Result<Survey> {
        let mut survey = Survey::new(times, plan);
        for row in &layout.rows {
            survey.add(|column| row.cell(column).into());
        }
        let dates_are_open = survey.dates_are_open();
        let marks_are_open =
            |survey: &Survey| !survey.marks.is_settled() && self.options.decimal.is_none() && !plan.bundles.is_empty();
        if is_whole || !dates_are_open && !marks_are_open(&survey) {
            return Ok(survey);
        }
        let (mut lines, mut cells) = (lines(self.sheet, self.encoding)?, Cells::new(self.delimiter));
        let seen = layout.rows[layout.rows.len() - 1].line;
        while let Some((line, text)) = lines.next()?.filter(|(line, _)| *line <= limits::ROWS) {
            cells.split(text);
            let ends = line > seen
                && !survey.add(|column| cells.text(column))
                && rows::interruption(&cells, layout, plan) == Interruption::OtherHeader;
            if ends || !dates_are_open && !marks_are_open(&survey) {
                break;
            }
        }
        Ok(survey)
    }

    fn read_across(&mut self, across: &Across, reading: &mut Reading) -> Result<(Collector, Vec<Bundle>)> {
        reading.header_line = Some(across.header.line);
        reading.preview(&across.rows, &across.header.cells, &across.roles());
        reading.shape = Some(across.shape().to_owned());
        reading.times = Some("From the header".to_owned());
        let mut marks = Marks::default();
        across
            .rows
            .iter()
            .for_each(|row| across.columns.iter().for_each(|&column| marks.add(row.cell(column).as_bytes())));
        let decimal = self.decimal(&marks, reading);
        let times = across.times(self.options.date_order).map_err(|undecided| ask(undecided, reading))?;
        let lines = lines(self.sheet, self.encoding)?;
        let collector = across.read(lines, Cells::new(self.delimiter), decimal, &times, &mut self.findings)?;
        let mut bundle = Bundle::default();
        bundle.fields[CLOSE] = Some(0);
        Ok((collector, vec![bundle]))
    }
}

/// A list of dates such as "5 May 2020" is not a table of days, months and years.
fn is_written_with_spaces(table: &Table) -> bool {
    matches!(table, Table::Down(layout) if layout.rows.len() > layout.preamble.len())
}

fn ask(undecided: Undecided, reading: &mut Reading) -> Error {
    reading.date_choices = undecided.choices;
    undecided.error
}

fn shape(plan: &Plan) -> &'static str {
    match plan.bundles.as_slice() {
        [] => "A list of dates",
        _ if plan.column(Role::Symbol).is_some() && !plan.symbol_is_guess => "A row per symbol and time",
        [_] => "One series",
        [main, ..] if main.name.is_none() => "One asset, and further series beside it",
        _ => "Several series side by side",
    }
}
