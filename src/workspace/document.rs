//! The workspace: data, studies, settings and view. Links, saved files and browser storage all hold this document.
//! Its format is in docs/workspace.md; whatever a released version wrote must open for good.

use crate::chart::Palette;
use crate::error::{Error, Result};
use crate::import::ImportOptions;
use crate::studies::{self, frame::Given};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashSet};

pub const VERSION: u32 = 1;
const MOST_STUDIES: usize = 40;
const MOST_FILES: usize = 200;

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
    #[serde(default)]
    pub settings: Given,
    /// A role that is absent may be bound by name; one that is empty is not bound.
    #[serde(default)]
    pub inputs: BTreeMap<String, Vec<Source>>,
    #[serde(default)]
    pub assets: Vec<Source>,
    #[serde(default)]
    pub hidden: bool,
    /// Its place in the palette.
    #[serde(default)]
    pub color: u8,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View {
    /// The times of the first and last bars in view, in Unix milliseconds; `None` for all.
    pub range: Option<[f64; 2]>,
    pub line: bool,
    pub log: bool,
    pub recessions: bool,
    pub palette: Palette,
    /// The panes' shares of the height.
    pub panes: BTreeMap<String, f64>,
    /// The key of the study whose results are shown, and the tab.
    pub focus: Option<String>,
    pub tab: String,
    pub monthly_decimals: u8,
    pub monthly_from_year: Option<i16>,
    /// For gains and losses, as `#rrggbb`; `None` follows the palette.
    pub monthly_colors: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub sweep: Option<super::sweep_setup::Setup>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub sweep_period: Option<super::sweep_setup::AppliedPeriod>,
}

impl Default for View {
    fn default() -> Self {
        Self {
            range: None,
            line: false,
            log: false,
            recessions: false,
            palette: Palette::Standard,
            panes: BTreeMap::new(),
            focus: None,
            tab: "summary".to_owned(),
            monthly_decimals: 1,
            monthly_from_year: None,
            monthly_colors: None,
            sweep: None,
            sweep_period: None,
        }
    }
}

impl Default for Workspace {
    fn default() -> Self {
        Self {
            evenkeel: VERSION,
            name: String::new(),
            data: Vec::new(),
            chart: None,
            settings: Given::new(),
            studies: Vec::new(),
            view: View::default(),
        }
    }
}

pub fn from_newer_version() -> Error {
    Error::new("It was made by a newer version of Evenkeel. Reload the page or update the program, and open it again.")
}

impl Workspace {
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
        if serde_json::from_slice::<Versioned>(json).map_err(damaged)?.evenkeel > VERSION {
            return Err(from_newer_version());
        }
        let workspace: Self = serde_json::from_slice(json).map_err(damaged)?;
        workspace.check()?;
        for used in &workspace.studies {
            studies::find(&used.id).map_err(|_| {
                Error::new(format!(
                    "It uses the study “{}”, which this version of Evenkeel does not have.",
                    crate::text::excerpt(&used.id, 40)
                ))
            })?;
        }
        Ok(workspace)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Refuses one that is too large, or whose keys or ids repeat.
    pub fn check(&self) -> Result<()> {
        if self.studies.len() > MOST_STUDIES || self.data.len() > MOST_FILES {
            return Err(Error::new(format!(
                "A workspace may hold {MOST_STUDIES} studies and {MOST_FILES} files at most. Remove some."
            )));
        }
        let keys: HashSet<&str> =
            self.studies.iter().map(|used| used.key.as_str()).filter(|key| !key.is_empty()).collect();
        let ids: HashSet<&str> = self.data.iter().map(|file| file.id.as_str()).collect();
        if keys.len() < self.studies.len() || ids.len() < self.data.len() {
            return Err(Error::new("It is damaged: each study needs a key of its own, and each file an id."));
        }
        Ok(())
    }

    pub fn study(&self, key: &str) -> Option<&StudyUse> {
        self.studies.iter().find(|used| used.key == key)
    }
}
