//! A study: what it declares, and how it computes. Nothing that takes one can tell where it came from.

use super::job::Job;
use super::{coverage, shutdown};
use crate::error::{Error, Result};
use crate::report::Report;
use crate::study::{StudySpec, trading};
use crate::text::count;
use std::ops::Deref;
use std::sync::Arc;

/// Dereferences to its declaration.
#[derive(Clone)]
pub struct Study {
    pub spec: Arc<StudySpec>,
    compute: Arc<Compute>,
}

type Compute = dyn Fn(&Job) -> Result<Report> + Send + Sync;

impl Deref for Study {
    type Target = StudySpec;

    fn deref(&self) -> &StudySpec {
        &self.spec
    }
}

impl Study {
    pub fn new(spec: StudySpec, compute: impl Fn(&Job) -> Result<Report> + Send + Sync + 'static) -> Self {
        Self { spec: Arc::new(spec), compute: Arc::new(compute) }
    }

    /// Without the checks and remarks of `run`, for a study that is made of this one.
    pub fn compute(&self, job: &Job) -> Result<Report> {
        (self.compute)(job)
    }

    pub fn run(&self, job: &Job) -> Result<Report> {
        if let Some((input, _)) = job.inputs.iter().find(|(input, bound)| input.required && bound.is_empty()) {
            return Err(input.missing());
        }
        if let Some((input, bound)) = job.inputs.iter().find(|(input, bound)| !input.many && bound.len() > 1) {
            return Err(Error::at(
                &input.key,
                format!("takes one series, and was given {}.", count(bound.len(), "file")),
            ));
        }
        let mut report = self.compute(job)?;
        report.bars = report.bars.take().or_else(|| job.subjects.first().cloned());
        if !job.metrics_only {
            coverage::remark(job, &mut report);
            shutdown::warn(job, &mut report);
        }
        caption(job, &mut report);
        report.events.sort_by_key(|event| event.bar);
        Ok(report)
    }
}

/// Names the source too, where that is not the chart's price.
fn caption(job: &Job, report: &mut Report) {
    let own = report.caption.take().unwrap_or_else(|| job.study.title.to_owned());
    let source = job.inputs.iter().find(|(input, _)| input.key == "source").and_then(|(_, bound)| bound.first());
    let caption = source.map_or_else(|| own.clone(), |source| format!("{own} of {}", source.name));
    let longer = job.settings.if_listed(trading::OWN_TIMEFRAME).flatten();
    let caption = longer.map_or_else(|| caption.clone(), |longer| format!("{caption} · {longer}"));
    report.drawings.iter_mut().filter(|drawing| drawing.label == own).for_each(|drawing| _ = drawing.label(&caption));
    report.caption = Some(caption);
}
