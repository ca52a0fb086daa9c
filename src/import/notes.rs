//! What the importer changed, left out or finds odd.

use crate::text::{count, excerpt};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum NoteKind {
    /// Nothing was lost.
    Info,
    /// Rows or values were left out.
    Repair,
    /// Something looks wrong and was left as it is.
    Flag,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Note {
    pub kind: NoteKind,
    pub text: String,
}

impl Note {
    pub fn info(text: String) -> Self {
        Self { kind: NoteKind::Info, text }
    }

    pub fn repair(text: String) -> Self {
        Self { kind: NoteKind::Repair, text }
    }

    pub fn flag(text: String) -> Self {
        Self { kind: NoteKind::Flag, text }
    }

    pub fn about(self, member: &str) -> Self {
        if member.is_empty() { self } else { Self { text: format!("{}: {}", excerpt(member, 60), self.text), ..self } }
    }
}

/// Counts the cases of one kind, and keeps the first few.
#[derive(Clone, Default)]
pub struct Tally {
    pub count: usize,
    first: Vec<String>,
}

impl Tally {
    pub fn add(&mut self, describe: impl FnOnce() -> String) {
        self.count += 1;
        if self.first.len() < 5 {
            self.first.push(describe());
        }
    }

    pub fn add_line(&mut self, line: usize, text: &[u8]) {
        self.add(|| format!("line {line} “{}”", excerpt(&super::text::encoding::cell_text(text), 200)));
    }

    pub fn examples(&self) -> String {
        self.first.join("; ") + if self.count > self.first.len() { "; …" } else { "" }
    }

    /// "`verb` 3 `noun`s `rest`: the first cases".
    fn note(&self, kind: NoteKind, verb: &str, noun: &str, rest: &str) -> Option<Note> {
        let text =
            || format!("{}: {}", format!("{verb} {} {rest}", count(self.count, noun)).trim_end(), self.examples());
        (self.count > 0).then(|| Note { kind, text: text() })
    }
}

/// Everything that is counted while a sheet is read.
#[derive(Clone, Default)]
pub struct Findings {
    pub text_lines: Tally,
    pub bad_times: Tally,
    pub bad_values: Tally,
    pub bad_side_values: Tally,
    pub too_wide: Tally,
    pub blank_rows: Tally,
    pub gaps: Tally,
    pub part_bars: Tally,
    pub repeats: Tally,
    pub out_of_order: Tally,
    pub impossible: Tally,
    pub jumps: Tally,
    pub zero_prices: Tally,
    pub kept_zeros: Tally,
    pub coded: Tally,
    pub statuses: Tally,
    pub beside: Tally,
    pub moved_days: Tally,
    /// The line where another table starts, and how many lines follow it.
    pub other_table: Option<(usize, usize)>,
    /// The first lines that are no rows. They may say how missing values are written.
    pub prose: Vec<String>,
    remarks: Vec<Note>,
}

impl Findings {
    pub fn remark(&mut self, note: Note) {
        if !self.remarks.contains(&note) {
            self.remarks.push(note);
        }
    }

    pub fn add_prose(&mut self, text: &[u8]) {
        if self.prose.len() < 500 {
            self.prose.push(excerpt(&super::text::encoding::cell_text(text), 1000));
        }
    }

    /// Lines that were not understood.
    pub fn unusable_lines(&self) -> usize {
        self.text_lines.count + self.bad_times.count + self.bad_values.count + self.too_wide.count
    }

    /// Lines that were understood, and gave no row of their own.
    pub fn superseded_lines(&self) -> usize {
        self.repeats.count + self.blank_rows.count + self.other_table.map_or(0, |table| table.1)
    }

    /// Why there may be no rows left.
    pub fn main_loss(&self) -> Option<String> {
        self.losses().into_iter().find_map(|loss| loss.1).map(|note| note.text)
    }

    /// Where most of the lines went.
    pub fn largest_loss(&self) -> Option<String> {
        let repeats = self.repeats.note(NoteKind::Repair, "Its dates do not move on, with", "repeated time", "");
        let text = self.text_lines.note(NoteKind::Repair, "Found no date in", "line", "");
        let others = [(self.repeats.count, repeats), (self.text_lines.count, text)];
        let table = (self.other_table.map_or(0, |table| table.1), self.other_table_note());
        self.losses().into_iter().chain(others).chain([table]).max_by_key(|loss| loss.0)?.1.map(|note| note.text)
    }

    fn other_table_note(&self) -> Option<Note> {
        self.other_table
            .map(|(line, _)| Note::repair(format!("Another table starts at line {line}, and was not read.")))
    }

    /// Each with its count.
    fn losses(&self) -> [(usize, Option<Note>); 7] {
        let loss = |tally: &Tally, verb, noun, rest| (tally.count, tally.note(NoteKind::Repair, verb, noun, rest));
        [
            loss(&self.bad_values, "Dropped", "row", "with an unreadable value"),
            loss(&self.too_wide, "Dropped", "row", "with more values than the table has columns"),
            loss(&self.bad_times, "Dropped", "row", "without a readable date"),
            loss(&self.bad_side_values, "Dropped", "value", "that could not be read"),
            loss(&self.zero_prices, "Took a price of 0 for a missing one in", "row", ""),
            loss(&self.coded, "Took a code for a missing value in", "column", ""),
            loss(&self.blank_rows, "Skipped", "row", "without a value"),
        ]
    }

    pub fn into_notes(self) -> Vec<Note> {
        let rest = [
            self.repeats.note(NoteKind::Repair, "Kept the later row at", "repeated time", "in the file"),
            self.impossible.note(NoteKind::Flag, "Found", "bar", "with a price outside its own high and low"),
            self.jumps.note(NoteKind::Flag, "Found", "jump", "as large as a split, so prices may be unadjusted"),
            self.kept_zeros.note(NoteKind::Flag, "Kept", "close", "of 0, since the values nearby are close to it"),
            self.moved_days.note(
                NoteKind::Info,
                "Moved the dates of",
                "asset",
                "stamped at a local midnight or the evening before",
            ),
            self.statuses.note(NoteKind::Info, "Read", "row", "with a status letter beside a value"),
            self.beside.note(NoteKind::Info, "Passed over cells beside the table in", "line", ""),
            self.out_of_order.note(NoteKind::Info, "Sorted", "row", "into time order"),
            self.part_bars.note(
                NoteKind::Flag,
                "Found",
                "bar",
                "lacking an open, high or low, where the close stands in",
            ),
            self.gaps.note(NoteKind::Info, "Left gaps in", "column", "with blank cells"),
            self.text_lines.note(NoteKind::Info, "Passed over", "line", "outside the table"),
            self.other_table_note(),
        ];
        self.losses().into_iter().map(|loss| loss.1).chain(rest).flatten().chain(self.remarks).collect()
    }
}
