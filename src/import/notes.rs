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

#[derive(Clone, Debug, Serialize)]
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
        Self { text: format!("{}: {}", excerpt(member, 60), self.text), ..self }
    }
}

/// Counts the cases of one kind, and keeps the first few.
#[derive(Default)]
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
        self.add(|| format!("line {line} “{}”", excerpt(&super::encoding::cell_text(text), 200)));
    }

    pub fn examples(&self) -> String {
        self.first.join("; ") + if self.count > self.first.len() { "; …" } else { "" }
    }

    /// "`verb` 3 `noun`s `rest`: the first cases".
    fn note(&self, kind: NoteKind, verb: &str, noun: &str, rest: &str) -> Option<Note> {
        let text = || format!("{verb} {} {rest}: {}", count(self.count, noun), self.examples());
        (self.count > 0).then(|| Note { kind, text: text() })
    }
}

/// Everything that is counted while a sheet is read.
#[derive(Default)]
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
    pub remarks: Vec<Note>,
}

impl Findings {
    /// Why there may be no rows left.
    pub fn main_loss(&self) -> Option<String> {
        self.losses().into_iter().flatten().next().map(|note| note.text)
    }

    fn losses(&self) -> [Option<Note>; 5] {
        let repair = NoteKind::Repair;
        [
            self.bad_values.note(repair, "Dropped", "row", "with an unreadable value"),
            self.too_wide.note(repair, "Dropped", "row", "with more values than the table has columns"),
            self.bad_times.note(repair, "Dropped", "row", "without a readable date"),
            self.bad_side_values.note(repair, "Dropped", "value", "that could not be read"),
            self.blank_rows.note(repair, "Skipped", "row", "without a value"),
        ]
    }

    pub fn into_notes(self) -> Vec<Note> {
        let rest = [
            self.repeats.note(NoteKind::Repair, "Kept the later row at", "repeated time", "in the file"),
            self.impossible.note(NoteKind::Flag, "Found", "bar", "with a price outside its own high and low"),
            self.jumps.note(NoteKind::Flag, "Found", "jump", "as large as a split, so prices may be unadjusted"),
            self.out_of_order.note(NoteKind::Info, "Sorted", "row", "into time order"),
            self.part_bars.note(
                NoteKind::Flag,
                "Found",
                "bar",
                "lacking an open, high or low, where the close stands in",
            ),
            self.gaps.note(NoteKind::Info, "Left gaps in", "column", "with blank cells"),
            self.text_lines.note(NoteKind::Info, "Passed over", "line", "outside the table"),
        ];
        self.losses().into_iter().chain(rest).flatten().chain(self.remarks).collect()
    }
}
