//! The declarations as data, for the page's forms and for `evenkeel list`.

use crate::studies;
use crate::study::{CHART_SETTINGS, InputSpec, Role, SettingSpec, StudySpec, look::LOOK_SETTINGS, specs};
use serde::Serialize;
use std::fmt;
use std::sync::Arc;

/// Every study, in the picker's order.
pub fn catalogue() -> Vec<StudyInfo> {
    studies::BUILT_IN.iter().filter_map(|study| studies::named(study.id)).map(|study| StudyInfo::of(study)).collect()
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SettingInfo {
    #[serde(flatten)]
    spec: SettingSpec,
    accepts: String,
}

/// A study as the catalogue describes it. It serialises to an entry of `evenkeel list --json`, and displays as its help.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StudyInfo {
    id: String,
    title: String,
    family: &'static str,
    summary: String,
    help: String,
    settings: Vec<SettingInfo>,
    inputs: Vec<Arc<InputSpec>>,
    /// It is a backtest.
    trades: bool,
    needs_file: bool,
    /// If it takes several series in place of the chart's: the sample that has some.
    assets_sample: Option<&'static str>,
    /// It may ask for other symbols, each of which can be bound like an input.
    takes_symbols: bool,
}

impl From<&SettingSpec> for SettingInfo {
    fn from(spec: &SettingSpec) -> Self {
        Self { spec: spec.clone(), accepts: spec.accepts() }
    }
}

impl StudyInfo {
    pub(crate) fn of(study: &StudySpec) -> Self {
        Self {
            id: study.id.clone(),
            title: study.title.clone(),
            family: study.family.title(),
            summary: study.summary.clone(),
            help: study.help.clone(),
            settings: study.settings.iter().map(Into::into).collect(),
            inputs: study.inputs.clone(),
            trades: study.trades(),
            needs_file: study.role != Role::Calculator,
            assets_sample: study.assets.map(|assets| assets.sample),
            takes_symbols: study.takes_symbols,
        }
    }

    /// What [`Run::new`](crate::Run::new) takes, such as `bayes-kelly`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// One line on what it does.
    pub fn summary(&self) -> &str {
        &self.summary
    }
}

impl fmt::Display for StudyInfo {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}: {}\n\n{}\n\nSettings (--set KEY=VALUE)", self.id, self.title, self.help)?;
        let shared = [specs(CHART_SETTINGS), specs(LOOK_SETTINGS)].concat();
        for setting in self.settings.iter().map(|setting| &setting.spec).chain(&shared) {
            let line = format!(
                "  {:<22}{:<18} {}: {}. {}",
                setting.key,
                setting.default_text(),
                setting.label,
                setting.accepts(),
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
