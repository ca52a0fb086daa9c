//! What a study declares. Forms, help, validation, links, sweeps and the reference docs all come from it.

use super::input_spec::InputSpec;
use super::setting_spec::{SettingKind, SettingSpec};
use super::settings::Settings;
use crate::series::Series;
use std::sync::Arc;

/// What the keys of a script's inputs start with.
const INPUT_PREFIX: &str = "input.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Allocation,
    Signals,
    Overlays,
    Oscillators,
    Macro,
    Calculators,
    Scripts,
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Self::Allocation => "Allocation",
            Self::Signals => "Signal strategies",
            Self::Overlays => "Overlays",
            Self::Oscillators => "Oscillators",
            Self::Macro => "Macro",
            Self::Calculators => "Calculators",
            Self::Scripts => "Scripts",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Indicator,
    /// An indicator that looks inside the chart's bars, at the file's finer ones.
    Intrabar,
    /// A backtest that sizes its own orders.
    Allocation,
    /// A backtest whose entries the broker sizes and protects.
    Signals,
    /// It needs no file, and gets the chart if there is one.
    Calculator,
}

/// For a study that takes several series as its subject, in place of the chart's one.
#[derive(Clone, Copy)]
pub struct Assets {
    /// Whether it can use a series.
    pub wants: fn(&Series) -> bool,
    pub sample: &'static str,
    /// Whether, with these settings, it can do with some that start after `to`. Those are then not cut off.
    pub takes_latecomers: fn(&Settings) -> bool,
}

pub struct StudySpec {
    pub id: String,
    pub title: String,
    pub family: Family,
    /// One line, for the picker.
    pub summary: String,
    /// A paragraph: what it computes, and which choices are this project's own.
    pub help: String,
    /// Its own, and those that all studies of its role share.
    pub settings: Arc<[SettingSpec]>,
    pub inputs: Vec<Arc<InputSpec>>,
    pub assets: Option<Assets>,
    /// It asks for series by name as it runs, so any name can be one of its inputs.
    pub takes_symbols: bool,
    pub role: Role,
}

impl StudySpec {
    pub fn trades(&self) -> bool {
        matches!(self.role, Role::Allocation | Role::Signals)
    }

    /// The key of its source, if it has just one.
    pub fn source_key(&self) -> Option<&str> {
        let mut sources = self.settings.iter().filter(|setting| setting.kind == SettingKind::Source);
        sources.next().filter(|_| sources.next().is_none()).map(|setting| setting.key.as_str())
    }

    /// The key of the setting that a user means: a script's input also goes by its bare name and by its title.
    pub fn key_of<'a>(&'a self, name: &'a str) -> &'a str {
        let inputs = || self.settings.iter().filter(|setting| setting.key.starts_with(INPUT_PREFIX));
        let exact = self.settings.iter().find(|setting| setting.key == name);
        let bare = || inputs().find(|setting| setting.key[INPUT_PREFIX.len()..] == *name);
        exact
            .or_else(bare)
            .or_else(|| inputs().find(|setting| setting.label == name.trim()))
            .map_or(name, |setting| &setting.key)
    }
}
