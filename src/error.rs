//! The one error type: something the user can fix, in words that say how.

use serde::Serialize;

/// What went wrong and what to do about it. Every error is the user's to fix: a file, a setting or an input.
#[derive(Clone, Debug, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Problem"))]
#[error("{message}")]
pub struct Error {
    message: Box<str>,
    /// The setting or input at fault, so that the page can show the message beside it.
    field: Option<Box<str>>,
    /// In a script: the line and the column, both from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    place: Option<[u32; 2]>,
    /// The symbols that a script has no files for.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    needs: Option<Box<[String]>>,
    /// The libraries that it imports and was not given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    libraries: Option<Box<[String]>>,
    /// The other symbols that it had asked for by then.
    #[serde(skip)]
    requested: Box<[Requested]>,
}

/// Another symbol that a script asked for.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Requested {
    pub symbol: String,
    /// The names of the file and of the series that stood for it.
    pub found: Option<[String; 2]>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into().into(),
            field: None,
            place: None,
            needs: None,
            libraries: None,
            requested: Box::default(),
        }
    }

    /// An error in the setting or input `field`. The message continues a sentence that begins with its name.
    pub(crate) fn at(field: &str, message: impl std::fmt::Display) -> Self {
        Self::new(format!("“{field}” {message}")).about(field)
    }

    /// Tells the page where it belongs, and leaves the message as it is.
    pub(crate) fn about(self, field: &str) -> Self {
        Self { field: Some(field.into()), ..self }
    }

    pub(crate) fn placed(self, place: Option<[usize; 2]>) -> Self {
        Self { place: place.map(|place| place.map(|count| count as u32)), ..self }
    }

    pub(crate) fn needing(self, symbols: Vec<String>) -> Self {
        Self { needs: Some(symbols.into()), ..self }
    }

    pub(crate) fn after(self, requested: Vec<Requested>) -> Self {
        Self { requested: requested.into(), ..self }
    }

    #[cfg(any(page, test))]
    pub(crate) fn requested(&self) -> &[Requested] {
        &self.requested
    }

    pub(crate) fn lacking(self, libraries: Vec<String>) -> Self {
        Self { libraries: (!libraries.is_empty()).then(|| libraries.into()), ..self }
    }

    /// Names the file that the error is about.
    pub(crate) fn in_file(self, name: &str) -> Self {
        Self { message: format!("{name}: {}", self.message).into(), ..self }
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
