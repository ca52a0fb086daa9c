//! Makes a workspace stand on its own, and opens the data of one that does.

use super::{DataFile, Dataset, Session, Workspace, packed, samples};
use crate::error::{Error, Result};
use crate::studies::frame::{CHART_SETTINGS, Given, Setting};
use crate::{studies, text};
use base64::{Engine, engine::general_purpose::STANDARD};
use std::io::{Cursor, Read, Seek};

fn fill(given: &mut Given, declared: &[Setting]) {
    for setting in declared {
        given.entry(setting.key.to_owned()).or_insert_with(|| setting.default());
    }
}

impl Workspace {
    /// With every setting written out, so that a later change of defaults cannot alter it.
    pub fn completed(mut self) -> Self {
        fill(&mut self.settings, CHART_SETTINGS);
        for used in &mut self.studies {
            fill(&mut used.settings, &studies::find(&used.id).map_or(Vec::new(), |study| study.all_settings()));
        }
        self
    }
}

impl Session {
    /// The workspace as it is shared: complete and bound, with a fingerprint of each of the user's files and perhaps its series.
    pub fn sealed(&self, workspace: &Workspace, with_data: bool) -> Result<Workspace> {
        let mut sealed = self.bound(workspace, &workspace.data).completed();
        for file in sealed.data.iter_mut().filter(|file| file.sample.is_none()) {
            let Some(dataset) = self.data.get(&file.id) else { continue };
            file.fingerprint = Some(packed::fingerprint(&dataset.series));
            let content = with_data.then(|| packed::pack(&dataset.series)).transpose();
            file.content = content.map_err(|error| error.in_file(&file.name))?.map(|bytes| STANDARD.encode(bytes));
        }
        Ok(sealed)
    }
}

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
