//! The declarations as data, for the page's forms and for `evenkeel list`.

use super::frame::{Input, Kind, Setting, SettingKind, Study, Value};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SettingInfo {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub group: &'static str,
    pub kind: SettingKind,
    pub default: Value,
    pub accepts: String,
    pub min: f64,
    pub max: f64,
    pub slider: Option<[f64; 3]>,
    /// Values and their labels.
    pub choices: Vec<(&'static str, String)>,
    pub blank: Option<&'static str>,
    pub only_when: Option<(&'static str, Vec<&'static str>)>,
    pub from_metric: Option<(&'static str, f64)>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct InputInfo {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub group: &'static str,
    pub usual: Vec<&'static str>,
    pub url: Option<String>,
    pub required: bool,
    pub many: bool,
    pub sample: Option<&'static str>,
    pub always_sampled: bool,
}

/// A study as the catalogue describes it. It serialises to an entry of `evenkeel list --json`, and displays as its help.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StudyInfo {
    pub(crate) id: &'static str,
    pub(crate) title: &'static str,
    pub(crate) family: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) help: &'static str,
    pub(crate) settings: Vec<SettingInfo>,
    pub(crate) inputs: Vec<InputInfo>,
    /// It is a backtest.
    pub(crate) trades: bool,
    pub(crate) needs_file: bool,
    /// If it takes several series in place of the chart's: the sample that has some.
    pub(crate) assets_sample: Option<&'static str>,
}

impl From<&Setting> for SettingInfo {
    fn from(setting: &Setting) -> Self {
        let &Setting { key, label, help, group, kind, min, max, slider, blank, from_metric, .. } = setting;
        let only_when = setting.only_when.map(|(other, values)| (other, values.to_vec()));
        let (default, accepts, choices) = (setting.default(), setting.accepts(), setting.choices().collect());
        Self {
            key,
            label,
            help,
            group,
            kind,
            default,
            accepts,
            min,
            max,
            slider,
            choices,
            blank,
            only_when,
            from_metric,
        }
    }
}

impl SettingInfo {
    /// The default, or what leaving it blank means.
    pub fn default_text(&self) -> String {
        if self.default == Value::None {
            format!("({})", self.blank.unwrap_or_default())
        } else {
            self.default.to_string()
        }
    }
}

impl From<&Input> for InputInfo {
    fn from(input: &Input) -> Self {
        let &Input { key, label, help, group, required, many, sample, always_sampled, .. } = input;
        Self {
            key,
            label,
            help,
            group,
            usual: input.usual.to_vec(),
            url: input.url(),
            required,
            many,
            sample,
            always_sampled,
        }
    }
}

impl StudyInfo {
    pub(crate) fn of(study: &Study) -> Self {
        Self {
            id: study.id,
            title: study.title,
            family: study.family.title(),
            summary: study.summary,
            help: study.help,
            settings: study.all_settings().iter().map(Into::into).collect(),
            inputs: study.all_inputs().iter().map(Into::into).collect(),
            trades: study.trades(),
            needs_file: !matches!(study.kind, Kind::Calculator(_)),
            assets_sample: study.assets.map(|assets| assets.sample),
        }
    }

    /// What [`Run::new`](crate::Run::new) takes, such as `bayes-kelly`.
    pub fn id(&self) -> &str {
        self.id
    }

    /// One line on what it does.
    pub fn summary(&self) -> &str {
        self.summary
    }
}

impl fmt::Display for StudyInfo {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}: {}\n\n{}\n\nSettings (--set KEY=VALUE)", self.id, self.title, self.help)?;
        for setting in self.settings.iter().cloned().chain(super::frame::CHART_SETTINGS.iter().map(Into::into)) {
            let line = format!(
                "  {:<22}{:<18} {}: {}. {}",
                setting.key,
                setting.default_text(),
                setting.label,
                setting.accepts,
                setting.help
            );
            writeln!(out, "{}", line.trim_end())?;
        }
        if !self.inputs.is_empty() {
            writeln!(out, "\nInputs (--input ROLE=FILE)")?;
        }
        for input in &self.inputs {
            let (need, url) =
                (if input.required { "required" } else { "optional" }, input.url.as_deref().unwrap_or_default());
            writeln!(out, "{}", format!("  {:<22}{need:<18} {} {url}", input.key, input.help).trim_end())?;
        }
        Ok(())
    }
}
