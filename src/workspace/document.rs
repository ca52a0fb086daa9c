//! The workspace: data, studies, settings and view. Links, saved files and browser storage all hold this document.
//! Its format is in docs/workspace.md; whatever a released version wrote must open for good.

use super::script::{self, Script};
use super::view::View;
use crate::chart::hand::{self, HandDrawing};
use crate::error::{Error, Result};
use crate::import::ImportOptions;
use crate::study::Given;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashSet};

/// Only a workspace with scripts or drawings has the second version, so that the others open in every release.
const FIRST_VERSION: u32 = 1;
const SECOND_VERSION: u32 = 2;
const MOST_STUDIES: usize = 40;
/// More would crowd one chart. It only holds for changes, so a workspace that has more still opens and runs.
#[cfg(any(page, test))]
const MOST_PORTFOLIOS: usize = 4;
const LONGEST_NAME: usize = 60;
pub const MOST_FILES: usize = 200;
/// A workspace with up to this many times as much still opens in the page, where it can be cut down.
const MENDABLE: usize = 25;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Workspace {
    /// The format's version.
    pub evenkeel: u32,
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub data: Vec<DataFile>,
    /// The series on the chart.
    #[serde(default)]
    pub chart: Option<Source>,
    /// The chart's settings, which all studies share.
    #[serde(default)]
    pub settings: Given,
    #[serde(default)]
    pub studies: Vec<StudyUse>,
    #[serde(default)]
    pub view: View,
    /// Those that its studies run, and the libraries that those import.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<Script>>", optional))]
    pub scripts: Vec<Script>,
    /// What the user drew, on any of its series.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<HandDrawing>>", optional))]
    pub drawings: Vec<HandDrawing>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct DataFile {
    pub id: String,
    pub name: String,
    /// The id of a bundled sample, whose data never changes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sample: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub options: Option<ImportOptions>,
    /// Of the series as they were read, to tell whether a file is the same one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
    /// The series themselves, packed, in base 64.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub content: Option<String>,
}

/// Where a series comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Source {
    /// Without a name: the file's main series, or all of them where several are taken.
    Series {
        data: String,
        series: Option<String>,
    },
    Plot {
        study: String,
        plot: String,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StudyUse {
    /// Tells two uses of one study apart.
    pub key: String,
    pub id: String,
    /// What the user calls it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub name: Option<String>,
    #[serde(default)]
    pub settings: Given,
    /// A role that is absent may be bound by name; one that is empty is not bound.
    #[serde(default)]
    pub inputs: BTreeMap<String, Vec<Source>>,
    #[serde(default)]
    pub assets: Vec<Source>,
    /// What each asset stands for in a preset, such as "Gold"; empty for one that the user added.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>", optional))]
    pub roles: Vec<String>,
    #[serde(default)]
    pub hidden: bool,
    /// Its place in the palette.
    #[serde(default)]
    pub color: u8,
}

impl StudyUse {
    /// The roles that have no series yet. Each holds its place among the assets, as a source without a file.
    pub fn vacancies(&self) -> Vec<&str> {
        let vacant = self.assets.iter().filter_map(|source| match source {
            Source::Series { data, series } if data.is_empty() => series.as_deref(),
            _ => None,
        });
        vacant.take(self.roles.len()).collect()
    }
}

impl Default for Workspace {
    fn default() -> Self {
        Self {
            evenkeel: FIRST_VERSION,
            name: String::new(),
            data: Vec::new(),
            chart: None,
            settings: Given::new(),
            studies: Vec::new(),
            view: View::default(),
            scripts: Vec::new(),
            drawings: Vec::new(),
        }
    }
}

pub fn from_newer_version() -> Error {
    Error::new("It was made by a newer version of Evenkeel. Reload the page or update the program, and open it again.")
}

impl Workspace {
    /// Reads one that may be past the limits. It cannot be run or shared until it passes `check`.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            evenkeel: u32,
        }
        let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let damaged = |error: serde_json::Error| {
            Error::new(format!(
                "It is not an Evenkeel workspace, or it is damaged ({}).",
                crate::text::excerpt(&error.to_string(), 160)
            ))
        };
        if serde_json::from_slice::<Versioned>(json).map_err(damaged)?.evenkeel > SECOND_VERSION {
            return Err(from_newer_version());
        }
        let workspace: Self = serde_json::from_slice(json).map_err(damaged)?;
        workspace.check_size(MOST_STUDIES * MENDABLE, MOST_FILES * MENDABLE)?;
        workspace.check_keys()?;
        Ok(workspace.versioned())
    }

    /// With the lowest version that can hold it.
    pub fn versioned(self) -> Self {
        Self {
            evenkeel: if self.scripts.is_empty() && self.drawings.is_empty() { FIRST_VERSION } else { SECOND_VERSION },
            ..self
        }
    }

    #[cfg(any(page, test))]
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// As JSON, unless that would not be read back as this same workspace.
    #[cfg(any(page, test))]
    pub fn to_readable_json(&self) -> Result<String> {
        let json = self.to_json();
        let is_same = Self::from_json(json.as_bytes())? == *self;
        is_same
            .then_some(json)
            .ok_or_else(|| Error::new("It holds a value that cannot be written. Undo the last change."))
    }

    /// Refuses one that is too large, or whose keys or ids repeat.
    pub fn check(&self) -> Result<()> {
        self.check_size(MOST_STUDIES, MOST_FILES)?;
        self.check_keys()
    }

    /// Refuses a change that takes a workspace past a limit, or further past it.
    #[cfg(any(page, test))]
    pub fn check_growth(&self, before: &Self) -> Result<()> {
        let portfolios = |of: &Self| of.studies.iter().filter(|used| used.id == "portfolio").count();
        if portfolios(self) > MOST_PORTFOLIOS.max(portfolios(before)) {
            return Err(Error::new(format!(
                "Up to {MOST_PORTFOLIOS} portfolios can be set side by side. Remove one to make room for another."
            )));
        }
        self.check_size(MOST_STUDIES.max(before.studies.len()), MOST_FILES.max(before.data.len()))
    }

    fn check_size(&self, studies: usize, files: usize) -> Result<()> {
        let excess = |most, what, count| {
            Err(Error::new(format!("A workspace may hold {most} {what} at most, not {count}. Remove some.")))
        };
        if self.studies.len() > studies {
            return excess(MOST_STUDIES, "studies", self.studies.len());
        }
        if self.data.len() > files {
            return excess(MOST_FILES, "files", self.data.len());
        }
        let mut names = self.studies.iter().filter_map(|used| used.name.as_ref());
        if names.any(|name| name.chars().count() > LONGEST_NAME) {
            return Err(Error::new(format!("A study's name may have {LONGEST_NAME} characters at most.")));
        }
        hand::check(&self.drawings)?;
        script::check(&self.scripts)
    }

    fn check_keys(&self) -> Result<()> {
        let keys: HashSet<&str> =
            self.studies.iter().map(|used| used.key.as_str()).filter(|key| !key.is_empty()).collect();
        let ids: HashSet<&str> = self.data.iter().map(|file| file.id.as_str()).collect();
        if keys.len() < self.studies.len() || ids.len() < self.data.len() {
            return Err(Error::new("It is damaged: each study needs a key of its own, and each file an id."));
        }
        Ok(())
    }

    pub fn script_of(&self, used: &StudyUse) -> Option<&Script> {
        self.scripts.iter().find(|script| script.is_run_by(&used.id))
    }

    /// The shown studies, in the order in which their assets may take the chart from its series.
    pub fn subjects(&self) -> impl Iterator<Item = &StudyUse> {
        let chosen = self.view.subject.as_deref();
        let all = chosen.and_then(|key| self.study(key)).into_iter().chain(&self.studies);
        all.filter(move |used| !used.hidden && chosen != Some(""))
    }

    pub fn study(&self, key: &str) -> Option<&StudyUse> {
        self.studies.iter().find(|used| used.key == key)
    }
}
