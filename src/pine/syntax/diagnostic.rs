//! What is wrong with a script, and where.

use crate::text::excerpt;
use serde::Serialize;

/// Bytes of the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }

    pub fn of(self, source: &str) -> &str {
        source.get(self.start as usize..self.end as usize).unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    pub span: Span,
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
}

impl Mistake {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }

    pub fn advise(self, help: &str) -> Self {
        self.help(help.to_owned())
    }

    pub fn locate(self, source: &str) -> Diagnostic {
        let before = source.get(..self.span.start as usize).unwrap_or(source);
        let line_start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let from = before.encode_utf16().count();
        let own_line = source[line_start..].split(['\n', '\r']).next().unwrap_or_default();
        Diagnostic {
            line: 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count(),
            column: 1 + before[line_start..].trim_start_matches('\u{feff}').chars().count(),
            from,
            to: from + self.span.of(source).encode_utf16().count(),
            message: self.message,
            help: self.help,
            text: own_line.trim_start_matches('\u{feff}').to_owned(),
        }
    }
}

/// A mistake as people and editors find it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Diagnostic {
    /// Both from 1.
    pub line: usize,
    pub column: usize,
    /// In UTF-16 units.
    pub from: usize,
    pub to: usize,
    pub message: String,
    pub help: Option<String>,
    #[serde(skip)]
    text: String,
}

impl Diagnostic {
    /// `NAME:LINE:COLUMN: message`, the line with the place marked, and the help.
    pub fn render(&self, name: &str) -> String {
        const WIDTH: usize = 100;
        let Self { line, column, message, .. } = self;
        let skipped = if *column > WIDTH { column - WIDTH / 2 } else { 0 };
        let shown = excerpt(&self.text.chars().skip(skipped).collect::<String>(), WIDTH + 20);
        let indent = column - 1 - skipped;
        let marks = "^".repeat((self.to - self.from).min(shown.chars().count().saturating_sub(indent)).max(1));
        let (gutter, help) = (line.to_string().len(), self.help.as_ref().map(|help| format!("\n{help}")));
        format!(
            "{name}:{line}:{column}: {message}\n{line} | {}\n{:gutter$} | {:indent$}{marks}{}",
            shown.trim_end(),
            "",
            "",
            help.unwrap_or_default()
        )
    }
}
