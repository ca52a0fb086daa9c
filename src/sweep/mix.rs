//! Varies single weights of a portfolio: `weight_2` is the percent that its second asset gets, and the others share the
//! rest in their given proportions.

use crate::error::{Error, Result};
use crate::study::{Job, SettingKind, SettingSpec, Value, numbers, together};
use crate::text::{self, count};

/// Percentages that were stepped to may miss 100 by this much.
const NOISE: f64 = 1e-9;

pub struct Mix {
    /// The setting that has a number for each asset.
    pub list: SettingSpec,
    names: Vec<String>,
    /// `None` for the safe asset.
    given: Vec<Option<f64>>,
}

/// The place of the asset whose weight a key names.
pub fn place_of(key: &str) -> Option<usize> {
    let number: usize = key.strip_prefix("weight_")?.parse().ok()?;
    (key == format!("weight_{number}")).then_some(number.wrapping_sub(1))
}

impl Mix {
    /// `None` unless the study has weights, and one of the keys names one.
    pub fn of(job: &Job, keys: &[&str]) -> Result<Option<Self>> {
        let list = job.study.settings.iter().find(|setting| setting.kind == SettingKind::Weights);
        let varied: Vec<(&str, usize)> = keys.iter().filter_map(|&key| Some((key, place_of(key)?))).collect();
        let Some((list, &(first, _))) = list.zip(varied.first()) else { return Ok(None) };
        let setting = |key: &str| job.settings.all().find(|own| own.0 == key).map(|own| own.1.text());
        if let Some(weighting) = setting("weighting").filter(|&weighting| weighting != "fixed") {
            let remedy = "Vary another setting, or use fixed weights.";
            return Err(Error::at(first, format!("has no effect while “weighting” is {weighting}. {remedy}")));
        }
        let names: Vec<String> = job.subjects.iter().map(|asset| asset.name.clone()).collect();
        let (safe, listed) = (setting("safe_asset").unwrap_or_default().trim(), setting(&list.key).and_then(numbers));
        let (has_filter, weights) = (setting("trend") != Some("none"), listed.as_ref().map_or(0, Vec::len));
        let counts = together::has_safe_asset(safe, has_filter, weights, names.len());
        let safe = together::named(&job.subjects, safe).filter(|_| counts);
        let held = names.len() - usize::from(safe.is_some());
        let mut numbers = listed.unwrap_or_else(|| vec![1.0; held]);
        if numbers.len() != held {
            let (given, held) = (count(numbers.len(), "number"), count(held, "asset"));
            return Err(Error::at(&list.key, format!("has {given} for {held}. Give one for each.")));
        }
        let given: Vec<_> = (0..names.len()).map(|place| (Some(place) != safe).then(|| numbers.remove(0))).collect();
        for &(key, place) in &varied {
            let fault = match given.get(place) {
                None => format!("names no asset. They count from 1: {}.", text::list(&names, "and")),
                Some(None) => format!("is that of the safe asset, {}, which has none. Vary another.", names[place]),
                Some(_) if varied.iter().filter(|other| other.1 == place).count() > 1 => "is varied twice.".to_owned(),
                Some(_) => continue,
            };
            return Err(Error::at(key, fault));
        }
        if varied.len() == held {
            let remedy = if held == 1 { "Add an asset." } else { "Vary one weight fewer." };
            return Err(Error::at(varied[held - 1].0, format!("leaves no asset to take the rest of 100%. {remedy}")));
        }
        Ok(Some(Self { list: list.clone(), names, given }))
    }

    /// The weight that a key names, as if it were a setting.
    pub fn setting(&self, key: &str) -> Option<SettingSpec> {
        let (key, label) = (key.to_owned(), format!("{} %", self.names.get(place_of(key)?)?));
        Some(SettingSpec { key, label, kind: SettingKind::Number, min: 0.0, max: 100.0, ..self.list.clone() })
    }

    /// The list for a cell, in percent. Others that were all given 0 share alike.
    pub fn weights<'a>(&self, cell: impl Iterator<Item = (&'a SettingSpec, f64)>) -> Result<Value> {
        let mut fixed = vec![None; self.given.len()];
        cell.for_each(|(setting, value)| _ = place_of(&setting.key).map(|place| fixed[place] = Some(value)));
        let (taken, tidy) = (fixed.iter().flatten().sum::<f64>(), |value: f64| (value * 1e10).round() / 1e10 + 0.0);
        if taken > 100.0 + NOISE {
            return Err(Error::new(format!("These weights add up to {}%, which is more than all.", tidy(taken))));
        }
        let held = || self.given.iter().zip(&fixed).filter_map(|(given, fixed)| Some(((*given)?, *fixed)));
        let others = || held().filter(|(_, fixed)| fixed.is_none()).map(|(given, _)| given);
        let (total, rest) = (others().sum::<f64>(), (100.0 - taken).max(0.0));
        let share = |given: f64| if total > 0.0 { given / total } else { 1.0 / others().count() as f64 };
        let written = held().map(|(given, fixed)| tidy(fixed.unwrap_or_else(|| rest * share(given))).to_string());
        Ok(Value::Text(written.collect::<Vec<_>>().join(",")))
    }
}
