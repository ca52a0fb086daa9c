//! The checked values of a study's settings.

use super::{Setting, Value, check};
use crate::error::{Error, Result};
use crate::series::calendar::{self, DAY};
use crate::series::{Interval, Millis};
use crate::text::{self, excerpt};
use std::collections::BTreeMap;

/// Values as a user or a workspace gave them.
pub type Given = BTreeMap<String, Value>;

/// A value for every declared setting. Asking for one that was not declared is a bug, and panics.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings(Vec<(&'static str, Value)>);

impl Settings {
    /// `owner` names what the settings belong to, for the error about an unknown one.
    pub fn check(declared: &[Setting], given: &Given, owner: &str) -> Result<Self> {
        if let Some(unknown) = given.keys().find(|key| declared.iter().all(|setting| setting.key != *key)) {
            let known = text::list(declared.iter().map(|setting| setting.key), "and");
            return Err(Error::at(&excerpt(unknown, 40), format!("is not a setting of {owner}. It has {known}.")));
        }
        let value = |setting: &Setting| {
            given.get(setting.key).map_or_else(|| Ok(setting.default()), |value| setting.check(value))
        };
        declared.iter().map(|setting| Ok((setting.key, value(setting)?))).collect::<Result<_>>().map(Self)
    }

    pub fn all(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        self.0.iter().map(|(key, value)| (*key, value))
    }

    /// Changes a value, after checking it.
    pub fn set(&mut self, setting: &Setting, value: &Value) -> Result<()> {
        let value = setting.check(value)?;
        self.0.iter_mut().filter(|entry| entry.0 == setting.key).for_each(|entry| entry.1 = value.clone());
        Ok(())
    }

    fn get(&self, key: &str) -> &Value {
        self.all().find(|entry| entry.0 == key).unwrap_or_else(|| panic!("the setting {key} is not declared")).1
    }

    pub fn maybe(&self, key: &str) -> Option<f64> {
        if let Value::Number(number) = self.get(key) { Some(*number) } else { None }
    }

    pub fn number(&self, key: &str) -> f64 {
        self.maybe(key).unwrap_or(f64::NAN)
    }

    /// A percentage as a fraction.
    pub fn share(&self, key: &str) -> f64 {
        self.number(key) / 100.0
    }

    pub fn length(&self, key: &str) -> usize {
        self.number(key) as usize
    }

    pub fn flag(&self, key: &str) -> bool {
        *self.get(key) == Value::Flag(true)
    }

    /// Empty if it is blank.
    pub fn choice(&self, key: &str) -> &str {
        if let Value::Text(text) = self.get(key) { text } else { "" }
    }

    pub fn numbers(&self, key: &str) -> Vec<f64> {
        check::numbers(self.choice(key)).unwrap_or_default()
    }

    pub fn timeframe(&self, key: &str) -> Option<Interval> {
        Interval::parse(self.choice(key))
    }

    /// A wall time.
    pub fn date(&self, key: &str) -> Option<Millis> {
        calendar::parse(self.choice(key))
    }

    /// The first wall time after an end date that is itself included.
    pub fn after_date(&self, key: &str) -> Option<Millis> {
        self.date(key).map(|date| date + if self.choice(key).contains(':') { 1 } else { DAY })
    }
}
