//! The one error type: something the user can fix, in words that say how.

use serde::Serialize;

/// What went wrong and what to do about it. Every error is the user's to fix: a file, a setting or an input.
#[derive(Clone, Debug, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Problem"))]
#[error("{message}")]
pub struct Error {
    message: String,
    /// The setting or input at fault, so that the page can show the message beside it.
    field: Option<String>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), field: None }
    }

    /// An error in the setting or input `field`. The message continues a sentence that begins with its name.
    pub(crate) fn at(field: &str, message: impl std::fmt::Display) -> Self {
        Self { message: format!("“{field}” {message}"), field: Some(field.to_owned()) }
    }

    /// Names the file that the error is about.
    pub(crate) fn in_file(self, name: &str) -> Self {
        Self { message: format!("{name}: {}", self.message), ..self }
    }

    #[cfg(test)]
    pub(crate) fn field(&self) -> Option<&str> {
        self.field.as_deref()
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        match error.downcast::<Self>() {
            Ok(ours) => ours,
            Err(error) => Self::new(format!("it cannot be read to its end ({error}). Download or save it again.")),
        }
    }
}
