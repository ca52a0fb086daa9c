//! A setting as forms, checks and sweeps know it, whether it is built in or was declared at run time.

use super::value::Value;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum SettingKind {
    Integer,
    Number,
    Flag,
    Choice,
    /// A choice of price, which the input `source` can replace.
    Source,
    /// One or more of the choices, separated by commas.
    Choices,
    Date,
    /// Separated by commas.
    Numbers,
    /// A number for each asset.
    Weights,
    Timeframe,
    Zone,
    /// Any text, kept as it is.
    Text,
    /// `#rrggbb` or `#rrggbbaa`.
    Color,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SettingSpec {
    pub key: String,
    pub label: String,
    pub help: String,
    /// The fold of the form that it is in; empty for the part that is always open.
    pub group: String,
    pub kind: SettingKind,
    pub default: Value,
    /// What the page gives a new study. The default is for commands and workspaces that leave the setting out.
    pub preset: Option<String>,
    /// A date that may have a time of day.
    pub timed: bool,
    pub min: f64,
    pub max: f64,
    /// The ends of the range are themselves outside it.
    #[serde(skip)]
    pub exclusive: bool,
    /// From, to and step.
    pub slider: Option<[f64; 3]>,
    /// Values and their labels.
    pub choices: Vec<(String, String)>,
    /// What leaving it blank means, where that is allowed.
    pub blank: Option<String>,
    /// The form shows it only while this other setting has one of these values.
    pub only_when: Option<(String, Vec<String>)>,
    /// The metric of a backtest that can fill it in, and the factor from that metric.
    pub from_metric: Option<(String, f64)>,
}

impl SettingSpec {
    /// The size of a number that has no range of its own.
    pub const LARGEST: f64 = 1e15;

    /// Those of its choices.
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.choices.iter().map(|choice| choice.0.as_str())
    }

    /// The default, or what leaving it blank means.
    pub fn default_text(&self) -> String {
        if self.default == Value::None {
            format!("({})", self.blank.as_deref().unwrap_or_default())
        } else {
            self.default.to_string()
        }
    }
}

/// A value for `only_when`.
pub fn condition((key, values): (&str, &[&str])) -> (String, Vec<String>) {
    (key.to_owned(), values.iter().map(|&value| value.to_owned()).collect())
}
