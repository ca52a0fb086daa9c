//! Opens the data that a workspace names or carries.

use super::{DataFile, Dataset, packed, samples};
use crate::error::{Error, Result};
use crate::text;
use base64::{Engine, engine::general_purpose::STANDARD};
use std::io::{Cursor, Read, Seek};

impl DataFile {
    /// Its series: a sample's, those that it carries, or those of the file that `find` gives for its name.
    pub fn open<File: Read + Seek>(&self, find: impl FnOnce(&str) -> Option<File>) -> Result<Dataset> {
        let (options, name) = (self.options.clone().unwrap_or_default(), text::excerpt(&self.name, 80));
        match (&self.sample, &self.content) {
            (Some(sample), _) => samples::open(sample),
            (_, Some(content)) => {
                let bytes =
                    STANDARD.decode(content).map_err(|_| Error::new("its packed data is damaged.").in_file(&name))?;
                Dataset::open(&self.name, Cursor::new(bytes), &options).0
            }
            _ => {
                let missing = || {
                    Error::new("the workspace needs this file. Put it beside the workspace, or name it after it.")
                        .in_file(&name)
                };
                Dataset::open(&self.name, find(&self.name).ok_or_else(missing)?, &options).0
            }
        }
    }

    /// A warning if `dataset` is not what the workspace was made with.
    pub fn mismatch(&self, dataset: &Dataset) -> Option<String> {
        self.fingerprint.as_ref().filter(|&known| *known != packed::fingerprint(&dataset.series))?;
        Some(format!(
            "{} differs from the file that this workspace was made with, so the figures may differ too.",
            text::excerpt(&self.name, 80)
        ))
    }
}
