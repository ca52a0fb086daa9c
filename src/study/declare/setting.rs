//! How a built-in study writes a setting: as a constant, whose type says what reading it gives.

use super::holds::{Date, Holds};
use super::setting_spec::{SettingKind, SettingSpec};
use super::value::Value;
use crate::series::{Interval, Zone};
use crate::text::sentence_case;
use std::marker::PhantomData;

/// No window may be longer.
pub const LONGEST_WINDOW: f64 = 100_000.0;

#[derive(Clone, Copy, Debug)]
enum Initial {
    None,
    Flag(bool),
    Number(f64),
    Text(&'static str),
}

type Text = &'static str;

/// `T` is what it holds: `usize`, `f64`, `bool`, `str` for a choice, `[f64]`, `Date`, `Interval` or `Zone`.
pub struct Setting<T: ?Sized> {
    terms: Terms,
    holds: PhantomData<T>,
}

impl<T: ?Sized> Copy for Setting<T> {}

impl<T: ?Sized> Clone for Setting<T> {
    fn clone(&self) -> Self {
        *self
    }
}

/// The fields of `SettingSpec`, as a constant can have them.
#[derive(Clone, Copy)]
struct Terms {
    key: Text,
    label: Text,
    help: Text,
    group: Text,
    kind: SettingKind,
    min: f64,
    max: f64,
    exclusive: bool,
    slider: Option<[f64; 3]>,
    /// Each is `value`, or `value: Label`.
    choices: &'static [Text],
    initial: Initial,
    preset: Option<Text>,
    timed: bool,
    blank: Option<Text>,
    only_when: Option<(Text, &'static [Text])>,
    from_metric: Option<(Text, f64)>,
}

const fn new<T: ?Sized>(key: Text, label: Text, kind: SettingKind, initial: Initial) -> Setting<T> {
    let terms = Terms {
        key,
        label,
        help: "",
        group: "",
        kind,
        min: -SettingSpec::LARGEST,
        max: SettingSpec::LARGEST,
        exclusive: false,
        slider: None,
        choices: &[],
        initial,
        preset: None,
        timed: false,
        blank: None,
        only_when: None,
        from_metric: None,
    };
    Setting { terms, holds: PhantomData }
}

impl Setting<usize> {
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
        new(key, label, SettingKind::Integer, Initial::Number(default as f64)).range(0.0, 1e9)
    }
}

impl Setting<f64> {
    pub const fn number(key: Text, label: Text, default: f64) -> Self {
        new(key, label, SettingKind::Number, Initial::Number(default))
    }
}

impl Setting<bool> {
    pub const fn flag(key: Text, label: Text, default: bool) -> Self {
        new(key, label, SettingKind::Flag, Initial::Flag(default))
    }
}

impl Setting<str> {
    /// The first choice is the default.
    pub const fn choice(key: Text, label: Text, choices: &'static [Text]) -> Self {
        let mut setting: Self = new(key, label, SettingKind::Choice, Initial::Text(choices[0]));
        setting.terms.choices = choices;
        setting
    }

    /// Any text.
    pub const fn words(key: Text, label: Text) -> Self {
        new(key, label, SettingKind::Text, Initial::Text(""))
    }

    /// Blank, the default, is all of them.
    pub const fn several(key: Text, label: Text, choices: &'static [Text]) -> Self {
        Self::choice(key, label, choices).of_kind(SettingKind::Choices).or_blank("all")
    }

    /// Each value with its label.
    pub fn choices(&self) -> impl Iterator<Item = (Text, String)> + use<> {
        labelled(self.terms.choices)
    }
}

impl Setting<[f64]> {
    pub const fn numbers(key: Text, label: Text, default: Text) -> Self {
        new(key, label, SettingKind::Numbers, Initial::Text(default))
    }

    /// A number for each asset.
    pub const fn weights(key: Text, label: Text, default: Text) -> Self {
        new(key, label, SettingKind::Weights, Initial::Text(default))
    }
}

impl Setting<Date> {
    /// Blank by default.
    pub const fn date(key: Text, label: Text, blank: Text) -> Self {
        Self::dated(key, label, "").or_blank(blank)
    }

    pub const fn dated(key: Text, label: Text, default: Text) -> Self {
        new(key, label, SettingKind::Date, Initial::Text(default))
    }
}

impl Setting<Interval> {
    pub const fn timeframe(key: Text, label: Text, default: Text) -> Self {
        new(key, label, SettingKind::Timeframe, Initial::Text(default))
    }
}

impl Setting<Zone> {
    pub const fn zone(key: Text, label: Text, default: Text) -> Self {
        new(key, label, SettingKind::Zone, Initial::Text(default))
    }
}

impl<T: ?Sized> Setting<T> {
    pub const fn key(&self) -> Text {
        self.terms.key
    }

    const fn with<U: ?Sized>(terms: Terms) -> Setting<U> {
        Setting { terms, holds: PhantomData }
    }

    pub const fn of_kind(self, kind: SettingKind) -> Self {
        Self::with(Terms { kind, ..self.terms })
    }

    pub const fn range(self, min: f64, max: f64) -> Self {
        Self::with(Terms { min, max, ..self.terms })
    }

    pub const fn at_least(self, min: f64) -> Self {
        let slider = match self.terms.slider {
            Some([from, to, step]) => Some([from.max(min), to, step]),
            None => None,
        };
        Self::with(Terms { min, slider, ..self.terms })
    }

    pub const fn between(self, min: f64, max: f64) -> Self {
        Self::with(Terms { min, max, exclusive: true, ..self.terms })
    }

    pub const fn positive(self) -> Self {
        self.between(0.0, self.terms.max)
    }

    pub const fn slider(self, from: f64, to: f64, step: f64) -> Self {
        Self::with(Terms { slider: Some([from, to, step]), ..self.terms })
    }

    /// Makes it blank by default. `meaning` says what that does.
    pub const fn or_blank(self, meaning: Text) -> Setting<T::OrBlank>
    where
        T: Holds,
    {
        Self::with(Terms { initial: Initial::None, blank: Some(meaning), ..self.terms })
    }

    pub const fn starting_at(self, default: f64) -> Self {
        Self::with(Terms { initial: Initial::Number(default), ..self.terms })
    }

    pub const fn starting_as(self, default: Text) -> Self {
        Self::with(Terms { initial: Initial::Text(default), ..self.terms })
    }

    pub const fn preset(self, value: Text) -> Self {
        Self::with(Terms { preset: Some(value), ..self.terms })
    }

    pub const fn with_time(self) -> Self {
        Self::with(Terms { timed: true, ..self.terms })
    }

    pub const fn help(self, help: Text) -> Self {
        Self::with(Terms { help, ..self.terms })
    }

    pub const fn under(self, group: Text) -> Self {
        Self::with(Terms { group, ..self.terms })
    }

    pub const fn when<U: ?Sized>(self, other: Setting<U>, values: &'static [Text]) -> Self {
        Self::with(Terms { only_when: Some((other.key(), values)), ..self.terms })
    }

    /// Accepted, but it has no effect here, so the form leaves it out.
    pub const fn unused(self) -> Self {
        self.when(self, &[]).help("Has no effect on this study.")
    }

    pub const fn filled_from(self, metric: Text, factor: f64) -> Self {
        Self::with(Terms { from_metric: Some((metric, factor)), ..self.terms })
    }
}

fn labelled(choices: &'static [Text]) -> impl Iterator<Item = (Text, String)> {
    choices.iter().map(|choice| {
        choice
            .split_once(": ")
            .map_or_else(|| (*choice, sentence_case(choice)), |(value, label)| (value, label.to_owned()))
    })
}

/// A setting of any type.
pub trait Declares {
    fn spec(&self) -> SettingSpec;
}

/// A list of settings, in the form's order.
pub type Declared = &'static [&'static dyn Declares];

pub fn specs(declared: Declared) -> Vec<SettingSpec> {
    declared.iter().map(|setting| setting.spec()).collect()
}

impl<T: ?Sized> Declares for Setting<T> {
    fn spec(&self) -> SettingSpec {
        self.terms.spec()
    }
}

impl Terms {
    fn spec(self) -> SettingSpec {
        let Self { kind, min, max, exclusive, slider, timed, .. } = self;
        SettingSpec {
            key: self.key.to_owned(),
            label: self.label.to_owned(),
            help: self.help.to_owned(),
            group: self.group.to_owned(),
            kind,
            default: match self.initial {
                Initial::None => Value::None,
                Initial::Flag(flag) => Value::Flag(flag),
                Initial::Number(number) => Value::Number(number),
                Initial::Text(text) => Value::Text(text.split(": ").next().unwrap_or(text).to_owned()),
            },
            preset: self.preset.map(str::to_owned),
            timed,
            min,
            max,
            exclusive,
            slider,
            choices: labelled(self.choices).map(|(value, label)| (value.to_owned(), label)).collect(),
            blank: self.blank.map(str::to_owned),
            only_when: self.only_when.map(super::setting_spec::condition),
            from_metric: self.from_metric.map(|(metric, factor)| (metric.to_owned(), factor)),
        }
    }
}
