//! The checked values of a study's settings.

use super::holds::{Date, Holds};
use super::setting::Setting;
use super::setting_spec::SettingSpec;
use super::value::{Given, Value};
use crate::error::{Error, Result};
use crate::series::Millis;
use crate::series::calendar::DAY;
use crate::text::{self, excerpt};
use std::sync::Arc;

/// A value for every declared setting.
#[derive(Clone, Debug)]
pub struct Settings {
    specs: Arc<[SettingSpec]>,
    values: Vec<Value>,
}

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl Settings {
    /// `owner` names what the settings belong to, for the error about an unknown one.
    pub fn check(specs: &Arc<[SettingSpec]>, given: &Given, owner: &str) -> Result<Self> {
        if let Some(unknown) = given.keys().find(|key| specs.iter().all(|spec| spec.key != **key)) {
            let known = text::list(specs.iter().map(|spec| &spec.key), "and");
            return Err(Error::at(&excerpt(unknown, 40), format!("is not a setting of {owner}. It has {known}.")));
        }
        let value = |spec: &SettingSpec| {
            given.get(&spec.key).map_or_else(|| Ok(spec.default.clone()), |value| spec.check(value))
        };
        Ok(Self { specs: specs.clone(), values: specs.iter().map(value).collect::<Result<_>>()? })
    }

    pub fn all(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.specs.iter().map(|spec| spec.key.as_str()).zip(&self.values)
    }

    /// Changes a value, after checking it.
    pub fn set(&mut self, spec: &SettingSpec, value: &Value) -> Result<()> {
        let place = self.place(&spec.key);
        self.values[place] = spec.check(value)?;
        Ok(())
    }

    /// Reading a setting that the study does not list is a bug, which the catalogue's tests meet as a panic.
    fn place(&self, key: &str) -> usize {
        self.specs.iter().position(|spec| spec.key == key).unwrap_or_else(|| panic!("the setting {key} is not listed"))
    }

    pub fn value<T: ?Sized>(&self, setting: Setting<T>) -> &Value {
        &self.values[self.place(setting.key())]
    }

    pub fn get<T: Holds + ?Sized>(&self, setting: Setting<T>) -> T::Read<'_> {
        T::read(self.value(setting))
    }

    /// For a setting that only some studies have.
    pub fn if_listed<T: Holds + ?Sized>(&self, setting: Setting<T>) -> Option<T::Read<'_>> {
        self.all().find(|(key, _)| *key == setting.key()).map(|(_, value)| T::read(value))
    }

    /// A percentage as a fraction.
    pub fn share(&self, setting: Setting<f64>) -> f64 {
        self.get(setting) / 100.0
    }

    /// A date or a list as it was written; empty if it is blank.
    pub fn text<T: ?Sized>(&self, setting: Setting<T>) -> &str {
        self.value(setting).text()
    }

    /// The first wall time after an end date that is itself included.
    pub fn after(&self, setting: Setting<Date>) -> Option<Millis> {
        self.get(setting).map(|date| date + if self.text(setting).contains(':') { 1 } else { DAY })
    }
}
