//! Reads one sheet of text, from its encoding to its series.

use super::checks::finish::{self, Context};
use super::checks::sense;
use super::checks::true_times::Stamping;
use super::container::sheets::Sheet;
use super::container::unpack;
use super::delimiter::{self, Found, Table};
use super::layout::blocks::{self, Block};
use super::layout::header_row::Layout;
use super::limits;
use super::names::headers;
use super::names::hints;
use super::notes::{Findings, Note};
use super::options::{CLOSE, DateOrder, Decimal, ImportOptions, Role};
use super::outcome::Import;
use super::preview::Reading;
use super::roles::columns::{Bundle, Plan};
use super::rows::across::Across;
use super::rows::collect::{Collector, Group};
use super::rows::date_order::{self, Calendar, Undecided};
use super::rows::dialect::Dialect;
use super::rows::each_row::{self, Interruption};
use super::rows::keys::Search;
use super::rows::notation::{Survey, TimeColumns};
use super::text::encoding;
use super::text::lines::Lines;
use super::values::cells::{Cells, Record};
use super::values::decimal_mark::Marks;
use super::values::eras::Era;
use super::values::missing_codes;
use super::values::time_format::TimeFormat;
use crate::error::{Error, Result};
use crate::series::Series;
use encoding_rs::{Encoding, UTF_8};
use std::io::Read;

pub fn read(sheet: &mut dyn Sheet, file: &str, title: &str, options: &ImportOptions) -> Import {
    let mut reader = Reader {
        sheet,
        file,
        title,
        options,
        encoding: UTF_8,
        delimiter: b',',
        typed: None,
        stamping: Stamping::default(),
        block: None,
        likely_order: None,
        reading: None,
        findings: &mut Findings::default(),
    };
    let series = reader.read();
    Import { reading: reader.reading, notes: std::mem::take(reader.findings).into_notes(), series }
}

struct Reader<'a> {
    sheet: &'a mut dyn Sheet,
    file: &'a str,
    title: &'a str,
    options: &'a ImportOptions,
    encoding: &'static Encoding,
    delimiter: u8,
    /// Where the cells were typed: the mark of the numbers that were stored as text. All have a point by now.
    typed: Option<Decimal>,
    stamping: Stamping,
    /// Where the sheet is one of several tables that lay side by side.
    block: Option<&'a Block>,
    /// The order of the dates in the table before this one.
    likely_order: Option<DateOrder>,
    reading: Option<Reading>,
    findings: &'a mut Findings,
}

fn lines<'a>(sheet: &'a mut dyn Sheet, encoding: &'static Encoding) -> Result<Lines<'a>> {
    Ok(Lines::new(encoding::decoded(sheet.open()?, encoding)))
}

impl Reader<'_> {
    fn read(&mut self) -> Result<Vec<Series>> {
        let mut given = self.options.delimiter.and_then(|delimiter| u8::try_from(delimiter).ok());
        if let Some(grid) = self.sheet.grid() {
            let (mark, note) = grid.settle_marks(self.options.decimal);
            note.into_iter().for_each(|note| self.findings.remark(note));
            (self.typed, self.stamping.are_serials, given) = (Some(mark), grid.has_serials, Some(b'\t'));
        }
        self.choose_encoding()?;
        let (series, time) = self.read_table(given)?;
        // The user who has given the columns their roles has seen what comes of it.
        if self.options.given_roles().next().is_none() {
            sense::check(&series, &time, self.findings)?;
        }
        Ok(series)
    }

    fn choose_encoding(&mut self) -> Result<()> {
        let mut head = Vec::new();
        self.sheet.open()?.take(1 << 16).read_to_end(&mut head)?;
        self.encoding = match self.options.encoding.as_ref().filter(|_| self.typed.is_none()) {
            Some(label) => Encoding::for_label(label.as_bytes())
                .ok_or_else(|| Error::new(format!("“{label}” is not an encoding.")))?,
            None => encoding::detect(&head),
        };
        if self.options.encoding.is_none() && encoding::is_doubtful(&head, self.encoding) {
            let text =
                format!("Nothing shows its encoding. It was read as {}, so check its names.", self.encoding.name());
            self.findings.remark(Note::info(text));
        }
        unpack::check_is_table(&head, &self.encoding.decode(&head).0)
    }

    /// Also tells where the times were, in words.
    fn read_table(&mut self, delimiter: Option<u8>) -> Result<(Vec<Series>, String)> {
        let Found { table, delimiter, is_whole } =
            delimiter::find(lines(self.sheet, self.encoding)?, delimiter, self.options)?;
        self.delimiter = delimiter;
        let mut reading =
            Reading { encoding: self.encoding.name().to_owned(), delimiter: delimiter.into(), ..Reading::default() };
        let read = match &table {
            Table::Down(layout, records) => {
                let may_split = self.block.is_none() && delimiter != b' ';
                let blocks = if may_split { blocks::find(layout, records, self.options) } else { Vec::new() };
                let series = match blocks.is_empty() {
                    true => self.read_down(layout, is_whole, &mut reading),
                    false => self.read_blocks(&blocks, layout, records, &mut reading),
                };
                series.map(|series| (series, layout.quote(layout.time)))
            }
            Table::Across(across) => self.read_across(across, &mut reading).map(|series| (series, "the header".into())),
            Table::Missing(records) => {
                reading.preview(records, &[], &[]);
                Err(Error::new(match records.len() {
                    1 => "it has one line, and no dates: there are no rows of data under the header.",
                    _ => "no dates were found in it. A table needs a column of dates or times, such as 2024-01-31.",
                }))
            }
        };
        self.reading = Some(reading);
        read
    }

    fn finish(&mut self, collector: Collector, bundles: &[Bundle]) -> Result<Vec<Series>> {
        let mut groups = collector.into_groups();
        let has_rows_of =
            |word: &str| groups.iter().any(|group| group.symbol.to_lowercase().split(' ').next() == Some(word));
        if has_rows_of("entry") && has_rows_of("exit") && self.options.roles.is_none() {
            return Err(Error::new("it seems to be a list of trades, not of prices. Export the chart's data instead."));
        }
        put_close_first(&mut groups);
        if let Some((caption, _)) = self.block.and_then(|block| block.caption.as_ref()) {
            groups
                .iter_mut()
                .filter(|group| group.symbol.is_empty())
                .for_each(|group| group.symbol.clone_from(caption));
        }
        let codes = missing_codes::declared(&self.findings.prose);
        let (file, title, stamping, zeros) = (self.file, self.title, self.stamping, self.options.zeros);
        let context = Context { file, title, stamping, codes: &codes, zeros };
        let series: Vec<Series> =
            groups.into_iter().flat_map(|group| finish::series_of(group, bundles, &context, self.findings)).collect();
        if series.is_empty() {
            let cause = self.findings.main_loss().unwrap_or_default();
            return Err(Error::new(format!("no row has a usable value. {cause}")));
        }
        Ok(series)
    }

    fn decimal(&mut self, marks: &Marks, reading: &mut Reading) -> Decimal {
        let (detected, note) = marks.decide(self.delimiter);
        let given = self.typed.or(self.options.decimal);
        note.into_iter().filter(|_| given.is_none()).for_each(|note| self.findings.remark(note));
        let mark = *reading.decimal.insert(given.unwrap_or(detected));
        if self.typed.is_some() { Decimal::Point } else { mark }
    }

    /// Reads each of the tables that lie side by side as a sheet of its own.
    fn read_blocks(
        &mut self,
        blocks: &[Block],
        layout: &Layout,
        records: &[Record],
        reading: &mut Reading,
    ) -> Result<Vec<Series>> {
        let texts = blocks::cut(lines(self.sheet, self.encoding)?, self.delimiter, blocks)?;
        let body = &records[records.partition_point(|record| record.line < layout.rows[0].line)..];
        let mut marks = Marks::default();
        body.iter().flat_map(|row| &row.cells).take(20_000).for_each(|cell| marks.add(cell.as_bytes()));
        let decimal = self.options.decimal.or(marks.is_settled().then(|| marks.decide(self.delimiter).0));
        reading.shape = Some("Tables side by side, each with its own dates".to_owned());
        reading.header_line = layout.header.as_ref().map(|header| header.line);
        reading.preview(body, layout.header.as_ref().map_or(&[], |header| &header.cells), &[]);
        let mut all = Vec::new();
        for (block, mut text) in blocks.iter().zip(texts) {
            let mut reader = Reader {
                sheet: &mut text,
                options: &ImportOptions { decimal, ..block.options(self.options) },
                encoding: UTF_8,
                block: Some(block),
                reading: None,
                findings: self.findings,
                file: self.file,
                title: self.title,
                delimiter: self.delimiter,
                typed: self.typed,
                stamping: self.stamping,
                likely_order: self.likely_order,
            };
            let read = reader.read_table(Some(self.delimiter));
            self.likely_order = reader.likely_order;
            reading.add_part(reader.reading.unwrap_or_default(), block.columns.start);
            let place = format!("table from column {}", block.columns.start + 1);
            match read {
                Ok((series, _)) => all.extend(series),
                Err(error) if reading.has_question() || block.columns.start == 0 => return Err(error),
                Err(error) => self.findings.remark(Note::repair(format!("Left out the {place}, because {error}"))),
            }
        }
        Ok(all)
    }

    fn read_down(&mut self, layout: &Layout, is_whole: bool, reading: &mut Reading) -> Result<Vec<Series>> {
        let plan = Plan::new(layout, self.options, &[]);
        let before = self.findings.clone();
        let series = self.read_planned(layout, &plan, is_whole, reading)?;
        // Repeated times may be the rows of series that further columns tell apart.
        let candidates = plan.labels(layout, self.options);
        let has = |is_wanted: fn(&str) -> bool| candidates.iter().any(|&column| is_wanted(&layout.names[column]));
        let repeats = self.findings.repeats.count - before.repeats.count;
        let are_many = repeats > 1 && repeats * 20 >= series.iter().map(|series| series.time.len()).max().unwrap_or(0);
        if candidates.is_empty() || !(are_many || repeats > 0 && has(hints::is_key) || has(hints::is_frequency)) {
            return Ok(series);
        }
        let search = Search {
            first_line: layout.rows[0].line,
            time: [vec![layout.time], plan.columns(|role| matches!(role, Role::Period | Role::Day | Role::Clock))]
                .concat(),
            held: plan.column(Role::Symbol).filter(|_| !plan.symbol_is_guess),
            candidates,
            names: &layout.names,
        };
        let keys = search.run(lines(self.sheet, self.encoding)?, Cells::new(self.delimiter))?;
        match keys {
            Some(keys) if keys != plan.columns(|role| role == Role::Symbol) => {
                drop(series);
                *self.findings = before;
                self.read_planned(layout, &Plan::new(layout, self.options, &keys), is_whole, reading)
            }
            _ => Ok(series),
        }
    }

    fn read_planned(
        &mut self,
        layout: &Layout,
        plan: &Plan,
        is_whole: bool,
        reading: &mut Reading,
    ) -> Result<Vec<Series>> {
        reading.header_line = layout.header.as_ref().map(|header| header.line);
        reading.preview(&layout.rows, &layout.names, &plan.roles);
        reading.shape = Some(shape(plan).to_owned());
        plan.notes.iter().for_each(|note| self.findings.remark(note.clone()));
        for record in &layout.preamble {
            self.findings.text_lines.add_line(record.line, record.cells.join(" ").as_bytes());
            self.findings.add_prose(record.cells.join(" ").as_bytes());
        }
        let times = TimeColumns::new(layout, plan);
        let survey = self.survey(layout, plan, &times, is_whole)?;
        let decimal = self.decimal(&survey.marks, reading);
        let calendar = self.calendar(layout, plan, &survey, reading)?;
        let says_utc = |end: &&str| layout.rows[0].cell(layout.time).ends_with(end);
        self.stamping.is_utc = matches!(layout.format, TimeFormat::Unix(_))
            || ["Z", "UTC", "GMT", "+00:00", "+0000", "+00"].iter().any(says_utc);
        let (delimiter, is_typed) = (self.delimiter, self.typed.is_some());
        let dialect = Dialect { layout, plan, delimiter, decimal, times, calendar, is_typed };
        let size = self.sheet.size();
        let collector = each_row::read(lines(self.sheet, self.encoding)?, size, &dialect, self.findings)?;
        let columns = plan.value_columns();
        let place = |column: Option<usize>| columns.binary_search(&column?).ok();
        let placed = |bundle: &Bundle| Bundle { fields: bundle.fields.map(place), ..bundle.clone() };
        self.finish(collector, &plan.bundles.iter().map(placed).collect::<Vec<_>>())
    }

    fn calendar(&mut self, layout: &Layout, plan: &Plan, survey: &Survey, reading: &mut Reading) -> Result<Calendar> {
        let era = Era::suggested_by(&[&self.findings.prose[..], &layout.names].concat().concat());
        let decide = |order| date_order::decide(&survey.dates, order, era);
        let likely = hints::date_order(&layout.names[layout.time]).or(self.likely_order);
        let calendar = decide(self.options.date_order)
            .or_else(|undecided| if likely.is_some() { decide(likely) } else { Err(undecided) })
            .map_err(|undecided| ask(undecided, reading))?;
        let first = survey.dates.first();
        self.likely_order = first.filter(|date| date.orders.len() > 1).map(|_| calendar.order);
        let order = self.likely_order.map(DateOrder::describe);
        reading.times = Some(match (layout.format, order) {
            (format, Some(order)) => format!("{}, {order}", format.describe()),
            (TimeFormat::Year, _) if plan.column(Role::Period).is_some() => "Year and period".to_owned(),
            (format, _) => format.describe(),
        });
        if let Some(order) = order.filter(|_| calendar.inferred) {
            self.findings
                .remark(Note::info(format!("Dates were read {order}, because only then are they evenly spaced.")));
        }
        if let Some(text) = calendar.era.describe() {
            self.findings.remark(Note::info(text.to_owned()));
        } else if first.is_some_and(|date| date.fields(calendar.order)[0] < 100) {
            self.findings.remark(Note::info(format!("Two-digit years were read as ending in {}.", calendar.last_year)));
        }
        Ok(calendar)
    }

    fn survey(&mut self, layout: &Layout, plan: &Plan, times: &TimeColumns, is_whole: bool) -> Result<Survey> {
        let mut survey = Survey::new(times, plan);
        for row in &layout.rows {
            survey.add(|column| row.cell(column).into());
        }
        let dates_are_open = survey.dates_are_open();
        let is_free = self.options.decimal.is_none() && self.typed.is_none();
        let marks_are_open = |survey: &Survey| !survey.marks.is_settled() && is_free && !plan.bundles.is_empty();
        if is_whole || !dates_are_open && !marks_are_open(&survey) {
            return Ok(survey);
        }
        let (mut lines, mut cells) = (lines(self.sheet, self.encoding)?, Cells::new(self.delimiter));
        let seen = layout.rows[layout.rows.len() - 1].line;
        while let Some((line, text)) = lines.next()?.filter(|(line, _)| *line <= limits::ROWS) {
            cells.split(text);
            let ends = line > seen
                && !survey.add(|column| cells.text(column))
                && each_row::interruption(&cells, layout, plan) == Interruption::OtherHeader;
            if ends || !dates_are_open && !marks_are_open(&survey) {
                break;
            }
        }
        Ok(survey)
    }

    fn read_across(&mut self, across: &Across, reading: &mut Reading) -> Result<Vec<Series>> {
        let (mut across, candidates) = (across.clone(), across.labels());
        if candidates.len() > 1 {
            let (first_line, names) = (across.rows[0].line, &across.header.cells);
            let search = Search { first_line, time: Vec::new(), held: Some(across.keys[0]), candidates, names };
            let keys = search.run(lines(self.sheet, self.encoding)?, Cells::new(self.delimiter))?;
            across.keys = keys.unwrap_or(across.keys);
        }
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
        let collector = across.read(lines, Cells::new(self.delimiter), decimal, &times, self.findings)?;
        let mut bundle = Bundle::default();
        bundle.fields[CLOSE] = Some(0);
        self.finish(collector, &[bundle])
    }
}

/// Where the fields of a bar are rows of a long table, the first series should not be the open.
fn put_close_first(groups: &mut [Group]) {
    let field =
        |group: &Group| Some(headers::field(group.symbol.rsplit(' ').next().filter(|word| word.len() > 2)?)?.role);
    if groups
        .first()
        .and_then(field)
        .is_some_and(|role| matches!(role, Role::Open | Role::High | Role::Low | Role::Volume))
        && let Some(close) = groups.iter().take(100).position(|group| field(group) == Some(Role::Close))
    {
        groups[..=close].rotate_right(1);
    }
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
