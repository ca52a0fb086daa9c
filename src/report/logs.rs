//! What a script wrote to its log.

use crate::text::count;
use std::collections::VecDeque;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LogLevel {
    Info,
    Warning,
    Error,
}

impl LogLevel {
    pub fn name(self) -> &'static str {
        ["info", "warning", "error"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Log {
    pub bar: usize,
    pub level: LogLevel,
    pub text: String,
}

/// The newest messages, oldest first.
#[derive(Clone, Debug, Default)]
pub struct Logs {
    kept: VecDeque<Log>,
    dropped: usize,
}

impl Logs {
    pub const MOST: usize = 10_000;
    /// In characters. A longer message is cut, and ends with an ellipsis.
    pub const LONGEST: usize = 4096;

    pub fn push(&mut self, bar: usize, level: LogLevel, text: &str) {
        if self.kept.len() == Self::MOST {
            self.kept.pop_front();
            self.dropped += 1;
        }
        let text = match text.char_indices().nth(Self::LONGEST) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        self.kept.push_back(Log { bar, level, text });
    }

    /// A note for the report, if some messages were dropped.
    pub fn remark(&self) -> Option<String> {
        let (kept, all) = (count(Self::MOST, "message"), count(Self::MOST + self.dropped, "message"));
        (self.dropped > 0).then(|| format!("The script logged {all}. Only the last {kept} are kept."))
    }
}

impl std::ops::Deref for Logs {
    type Target = VecDeque<Log>;

    fn deref(&self) -> &Self::Target {
        &self.kept
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_newest_messages_are_kept_and_the_rest_are_owned_up_to() {
        let mut logs = Logs::default();
        (0..Logs::MOST).for_each(|bar| logs.push(bar, LogLevel::Info, "a"));
        assert_eq!(logs.remark(), None);
        logs.push(Logs::MOST, LogLevel::Error, &"é".repeat(9000));
        assert_eq!((logs.len(), logs[0].bar), (10_000, 1));
        assert_eq!(logs[9999].text, "é".repeat(4096) + "…");
        assert!(logs.remark().unwrap().contains("10,001 messages"));
    }
}
