//! The combinations of settings that a sweep tries.

use super::mix::{self, Mix};
use crate::error::{Error, Result};
use crate::study::{Family, Job, SettingKind, SettingSpec, Value};
use crate::text::{self, Unit};
use crate::workspace::sweep_setup::Axis;

pub const MOST_RUNS: usize = 100_000;

impl Axis {
    fn len(&self) -> Result<f64> {
        let is_sound = self.step > 0.0
            && self.from <= self.to
            && [self.from, self.to, self.step].iter().all(|number| number.is_finite());
        let unsound = || {
            Error::at(
                &text::excerpt(&self.key, 40),
                "must be varied from a number to one that is no smaller, in steps above 0.",
            )
        };
        is_sound.then(|| ((self.to - self.from) / self.step + 1e-9).floor() + 1.0).ok_or_else(unsound)
    }

    /// Each is the number that typing it would give: 0.3, not 0.1 + 0.2.
    fn values(&self, len: usize) -> Vec<f64> {
        let decimals = text::decimals_of(self.from, 15).max(text::decimals_of(self.step, 15)).into();
        let typed = |value: f64| format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0;
        (0..len).map(|place| typed(self.from + place as f64 * self.step)).collect()
    }
}

/// Cells count through the last axis first. It has a mix if some of the axes are weights.
pub struct Grid(pub Vec<(SettingSpec, Vec<f64>)>, Option<Mix>);

impl Grid {
    /// Each cell is to be run `times` times.
    pub fn new(job: &Job, axes: &[Axis], times: usize) -> Result<Self> {
        let runs = axes.iter().map(Axis::len).product::<Result<f64>>()? * times as f64;
        if runs > MOST_RUNS as f64 {
            let [runs, most] = [runs.min(1e15), MOST_RUNS as f64].map(|count| Unit::COUNT.write(count));
            return Err(Error::new(format!(
                "That is {runs} runs, and a sweep may have {most}. Take larger steps or narrower ranges."
            )));
        }
        let (study, mix) = (&job.study, Mix::of(job, &Vec::from_iter(axes.iter().map(|axis| axis.key.as_str())))?);
        let (declared, mut grid) = (&study.settings, Vec::<(SettingSpec, Vec<f64>)>::new());
        for axis in axes {
            let is_it = |setting: &&SettingSpec| {
                setting.key == axis.key && matches!(setting.kind, SettingKind::Integer | SettingKind::Number)
            };
            let name = if study.family == Family::Scripts { &study.title } else { &study.id };
            let unknown = || Error::at(&text::excerpt(&axis.key, 40), format!("is not a numeric setting of {name}."));
            let setting = declared.iter().find(is_it).cloned().or_else(|| mix.as_ref()?.setting(&axis.key));
            let (mut setting, values) = (setting.ok_or_else(unknown)?, axis.values(axis.len()? as usize));
            if grid.iter().any(|(other, _)| other.key == setting.key) {
                return Err(Error::at(&setting.key, "is varied twice."));
            }
            values.iter().try_for_each(|&value| setting.check(&Value::Number(value)).map(drop))?;
            // A script may have a “Length” in each of its groups.
            if !setting.group.is_empty() && declared.iter().filter(|other| other.label == setting.label).count() > 1 {
                setting.label = format!("{}: {}", setting.group, setting.label);
            }
            grid.push((setting, values));
        }
        if grid.is_empty() { Err(Error::new("A sweep needs a setting to vary.")) } else { Ok(Self(grid, mix)) }
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|(_, values)| values.len()).product()
    }

    pub fn cell(&self, cell: usize) -> impl Iterator<Item = (&SettingSpec, f64)> {
        let mut stride = self.len();
        self.0.iter().map(move |(setting, values)| {
            stride /= values.len();
            (setting, values[cell / stride % values.len()])
        })
    }

    /// The setting that has all the weights, and its value in a cell, if some of them are varied.
    pub fn weights(&self, cell: usize) -> Option<(&SettingSpec, Result<Value>)> {
        self.1.as_ref().map(|mix| (&mix.list, mix.weights(self.cell(cell))))
    }

    /// Gives a job the settings of a cell.
    pub fn apply(&self, cell: usize, job: &mut Job) -> Result<()> {
        let is_weight = |key: &str| self.1.is_some() && mix::place_of(key).is_some();
        for (setting, value) in self.cell(cell).filter(|(setting, _)| !is_weight(&setting.key)) {
            job.settings.set(setting, &Value::Number(value))?;
        }
        self.weights(cell).map_or(Ok(()), |(list, weights)| job.settings.set(list, &weights?))
    }

    /// The cells in which every setting is at an end of its range.
    pub fn corners(&self) -> Vec<usize> {
        self.0.iter().fold(vec![0], |corners, (_, values)| {
            let ends = |corner: &usize| {
                (0..values.len()).step_by((values.len() - 1).max(1)).map({
                    let first = corner * values.len();
                    move |end| first + end
                })
            };
            corners.iter().flat_map(ends).collect()
        })
    }
}
