//! The declaration of one setting.

use crate::text::sentence_case;
use serde::{Deserialize, Serialize};

/// No window may be longer.
pub const LONGEST_WINDOW: f64 = 100_000.0;

/// A setting's value, as it is in JSON.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Value {
    /// Left blank.
    None,
    Flag(bool),
    Number(f64),
    Text(String),
}

impl Serialize for Value {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::None => out.serialize_none(),
            Self::Flag(flag) => out.serialize_bool(*flag),
            Self::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => out.serialize_i64(*number as i64),
            Self::Number(number) => out.serialize_f64(*number),
            Self::Text(text) => out.serialize_str(text),
        }
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::None => Ok(()),
            Self::Flag(flag) => flag.fmt(out),
            Self::Number(number) => number.fmt(out),
            Self::Text(text) => text.fmt(out),
        }
    }
}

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
    Date,
    /// Separated by commas.
    Numbers,
    /// A number for each asset.
    Weights,
    Timeframe,
    Zone,
}

#[derive(Clone, Copy, Debug)]
enum Initial {
    None,
    Flag(bool),
    Number(f64),
    Text(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    /// The fold of the form that it is in; empty for the part that is always open.
    pub group: &'static str,
    pub kind: SettingKind,
    pub min: f64,
    pub max: f64,
    /// The ends of the range are themselves outside it.
    pub exclusive: bool,
    /// From, to and step.
    pub slider: Option<[f64; 3]>,
    /// Each is `value`, or `value: Label`.
    choices: &'static [&'static str],
    initial: Initial,
    /// What leaving it blank means, where that is allowed.
    pub blank: Option<&'static str>,
    /// The form shows it only while this other setting has one of these values.
    pub only_when: Option<(&'static str, &'static [&'static str])>,
    /// The metric of a backtest that can fill it in, and the factor from that metric.
    pub from_metric: Option<(&'static str, f64)>,
}

type Text = &'static str;

impl Setting {
    const fn new(key: Text, label: Text, kind: SettingKind, initial: Initial) -> Self {
        let (min, max) = (-1e15, 1e15);
        Self {
            key,
            label,
            help: "",
            group: "",
            kind,
            min,
            max,
            exclusive: false,
            slider: None,
            choices: &[],
            initial,
            blank: None,
            only_when: None,
            from_metric: None,
        }
    }

    /// A number of bars, from 1.
    pub const fn length(key: Text, label: Text, default: u32) -> Self {
        let most = if default < 10 {
            50.0
        } else if default <= 50 {
            200.0
        } else {
            default as f64 * 3.0
        };
        Self::integer(key, label, default).range(1.0, LONGEST_WINDOW).slider(1.0, most, 1.0)
    }

    pub const fn integer(key: Text, label: Text, default: u32) -> Self {
        Self::new(key, label, SettingKind::Integer, Initial::Number(default as f64)).range(0.0, 1e9)
    }

    pub const fn number(key: Text, label: Text, default: f64) -> Self {
        Self::new(key, label, SettingKind::Number, Initial::Number(default))
    }

    pub const fn flag(key: Text, label: Text, default: bool) -> Self {
        Self::new(key, label, SettingKind::Flag, Initial::Flag(default))
    }

    /// The first choice is the default.
    pub const fn choice(key: Text, label: Text, choices: &'static [Text]) -> Self {
        Self { choices, ..Self::new(key, label, SettingKind::Choice, Initial::Text(choices[0])) }
    }

    /// A date, a list, a timeframe or a zone.
    pub const fn text(key: Text, label: Text, kind: SettingKind, default: Text) -> Self {
        Self::new(key, label, kind, Initial::Text(default))
    }

    pub const fn date(key: Text, label: Text, blank: Text) -> Self {
        Self::text(key, label, SettingKind::Date, "").or_blank(blank)
    }

    pub const fn of_kind(self, kind: SettingKind) -> Self {
        Self { kind, ..self }
    }

    pub const fn range(self, min: f64, max: f64) -> Self {
        Self { min, max, ..self }
    }

    pub const fn at_least(self, min: f64) -> Self {
        let slider = match self.slider {
            Some([from, to, step]) => Some([from.max(min), to, step]),
            None => None,
        };
        Self { min, slider, ..self }
    }

    pub const fn between(self, min: f64, max: f64) -> Self {
        Self { min, max, exclusive: true, ..self }
    }

    pub const fn positive(self) -> Self {
        self.between(0.0, self.max)
    }

    pub const fn slider(self, from: f64, to: f64, step: f64) -> Self {
        Self { slider: Some([from, to, step]), ..self }
    }

    /// Makes it blank by default. `meaning` says what that does.
    pub const fn or_blank(self, meaning: Text) -> Self {
        Self { initial: Initial::None, blank: Some(meaning), ..self }
    }

    pub const fn starting_at(self, default: f64) -> Self {
        Self { initial: Initial::Number(default), ..self }
    }

    pub const fn starting_as(self, default: Text) -> Self {
        Self { initial: Initial::Text(default), ..self }
    }

    pub const fn help(self, help: Text) -> Self {
        Self { help, ..self }
    }

    pub const fn under(self, group: Text) -> Self {
        Self { group, ..self }
    }

    pub const fn when(self, other: Text, values: &'static [Text]) -> Self {
        Self { only_when: Some((other, values)), ..self }
    }

    /// Accepted, but it has no effect here, so the form leaves it out.
    pub const fn unused(self) -> Self {
        self.when(self.key, &[]).help("Has no effect on this study.")
    }

    pub const fn filled_from(self, metric: Text, factor: f64) -> Self {
        Self { from_metric: Some((metric, factor)), ..self }
    }

    /// Each value with its label.
    pub fn choices(&self) -> impl Iterator<Item = (Text, String)> {
        self.choices.iter().map(|choice| {
            choice
                .split_once(": ")
                .map_or_else(|| (*choice, sentence_case(choice)), |(value, label)| (value, label.to_owned()))
        })
    }

    pub fn default(&self) -> Value {
        match self.initial {
            Initial::None => Value::None,
            Initial::Flag(flag) => Value::Flag(flag),
            Initial::Number(number) => Value::Number(number),
            Initial::Text(text) => Value::Text(text.split(": ").next().unwrap_or(text).to_owned()),
        }
    }
}
