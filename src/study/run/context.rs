//! What a study sees while it runs.

use crate::series::join::{self, Timing};
use crate::series::{Bars, Column};
use crate::study::{Error, InputSpec, Job, RELEASE_LAG, Result, Settings, chart_settings};
use crate::text::count;
use std::ops::Deref;
use std::sync::Arc;

/// Dereferences to the study's settings.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub job: &'a Job,
    pub bars: &'a Bars,
}

impl Deref for Context<'_> {
    type Target = Settings;

    fn deref(&self) -> &Settings {
        &self.job.settings
    }
}

impl<'a> Context<'a> {
    pub fn new(job: &'a Job, bars: &'a Bars) -> Self {
        Self { job, bars }
    }

    /// On the job's first subject.
    pub fn of(job: &'a Job) -> Result<Self> {
        let bars =
            job.subjects.first().ok_or_else(|| Error::new(format!("{} needs a file of prices.", job.study.id)))?;
        Ok(Self { job, bars })
    }

    /// Fails unless there are enough bars for a first result.
    pub fn need(&self, bars: usize) -> Result<()> {
        if self.bars.len() >= bars {
            return Ok(());
        }
        let (title, file, have) = (&self.job.study.title, &self.bars.file, count(self.bars.len(), "bar"));
        let interval = self.bars.interval;
        let remedy = match self.job.chart.values.text(chart_settings::TO) {
            "" => ". Use a longer file".to_owned(),
            to => format!(" up to {to}. Set “to” later"),
        };
        Err(Error::new(format!(
            "{title} needs at least {bars} bars, and {file} gives {have} of {interval}{remedy}, or take shorter windows."
        )))
    }

    pub fn volume(&self) -> Result<&'a Column> {
        let (title, file) = (&self.job.study.title, &self.bars.file);
        let missing = || {
            format!(
                "{title} needs volume, and {file} has none. Stock and crypto downloads from Yahoo Finance, Stooq or an exchange include it."
            )
        };
        self.bars.volume.as_ref().ok_or_else(|| Error::new(missing()))
    }

    fn declared(&self, key: &str) -> &'a (Arc<InputSpec>, Vec<Bars>) {
        self.job
            .inputs
            .iter()
            .find(|(input, _)| input.key == key)
            .unwrap_or_else(|| panic!("the input {key} is not declared"))
    }

    /// Every series bound to an input, on its own bars.
    pub fn inputs(&self, key: &str) -> &'a [Bars] {
        &self.declared(key).1
    }

    pub fn input(&self, key: &str) -> Option<&'a Bars> {
        self.inputs(key).first()
    }

    /// When an input's values count as known.
    pub fn timing(&self, key: &str) -> Timing {
        let (input, bound) = self.declared(key);
        match input.timing_of(bound) {
            timing if timing.is_release() && !self.get(RELEASE_LAG) => Timing::OwnDate,
            timing => timing,
        }
    }

    /// An input as of each of the chart's bars; `None` if it is not bound.
    pub fn joined(&self, key: &str) -> Option<Column> {
        self.input(key).map(|input| join::as_of(self.bars, input, self.timing(key)))
    }

    /// The same, where the study cannot do without it.
    pub fn required(&self, key: &str) -> Result<Column> {
        let (input, joined) = self.input(key).zip(self.joined(key)).ok_or_else(|| self.declared(key).0.missing())?;
        if joined.first_defined().is_some() { Ok(joined) } else { Err(self.misses_the_chart(key, input)) }
    }

    pub fn misses_the_chart(&self, key: &str, input: &Bars) -> Error {
        let [theirs, ours] = [input, self.bars].map(|bars| format!("{} runs from {}", bars.file, bars.span_label()));
        Error::at(
            key,
            format!("has no value on any of the chart's bars: {theirs}, and {ours}. Use files that overlap."),
        )
    }

    /// Room for a plot that is filled bar by bar.
    pub fn trace(&self) -> Vec<f64> {
        Vec::with_capacity(self.bars.len())
    }
}
