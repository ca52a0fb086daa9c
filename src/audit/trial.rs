//! A study that has run, and can be run again in other ways.

use super::cutting;
use crate::error::Result;
use crate::pine;
use crate::report::Report;
use crate::series::Millis;
use crate::session::Session;
use crate::study::{Family, Job, Value, trading};
use crate::workspace::{Source, Workspace};
use std::collections::HashMap;

pub struct Trial<'a> {
    session: &'a Session,
    workspace: &'a Workspace,
    key: &'a str,
    pub job: Job,
    pub report: Report,
}

impl<'a> Trial<'a> {
    pub fn new(session: &'a mut Session, workspace: &'a Workspace, key: &'a str) -> Result<Self> {
        let job = session.job_of(workspace, key)?;
        let report = session.shelf.find(&job.study.id)?.run(&job)?;
        Ok(Self { session, workspace, key, job, report })
    }

    /// With one of its settings changed, or one of the chart's. `None` if it has no such setting, or fails with it.
    pub fn with(&self, setting: &str, value: &Value) -> Option<Report> {
        let (mut session, mut workspace) = (Session::default(), self.workspace.clone());
        (session.shelf, session.data) = (self.session.shelf.clone(), self.session.data.clone());
        let settings = match self.job.chart.values.all().any(|own| own.0 == setting) {
            true => &mut workspace.settings,
            false => &mut workspace.studies.iter_mut().find(|used| used.key == self.key)?.settings,
        };
        settings.insert(setting.to_owned(), value.clone());
        let job = session.job_of(&workspace, self.key).ok()?;
        session.shelf.find(&job.study.id).ok()?.run(&job).ok()
    }

    /// As it would have run at a wall time, and so would the studies whose plots it reads.
    pub fn at(&self, wall: Millis) -> Result<Report> {
        self.run_at(self.key, (&self.job, &self.report), wall, &mut HashMap::new())
    }

    fn run_at(
        &self,
        key: &str,
        (whole, report): (&Job, &Report),
        wall: Millis,
        done: &mut HashMap<String, Report>,
    ) -> Result<Report> {
        let mut job = cutting::job_at(whole, wall);
        pin_defaults(&mut job, whole, report)?;
        for (input, bound) in &mut job.inputs {
            let sources = self.workspace.study(key).and_then(|used| used.inputs.get(&input.key));
            // A whole file stands for several series, and then the sources' places say nothing.
            let sources = sources.filter(|sources| sources.len() == bound.len());
            for (source, bars) in sources.into_iter().flatten().zip(bound) {
                let Source::Plot { study, plot } = source else { continue };
                if let Some(computed) = self.session.computed.get(study).filter(|_| !done.contains_key(study)) {
                    let report = self.run_at(study, (&computed.job, &computed.report), wall, done)?;
                    done.insert(study.clone(), report);
                }
                if let Some(cut) = done.get(study).and_then(|own| own.series(plot, &bars.name)) {
                    *bars = cut;
                }
            }
        }
        self.session.shelf.find(&job.study.id)?.run(&job)
    }
}

/// Some blank settings are worked out from the whole file. They describe the market, so a cut must not move them.
fn pin_defaults(job: &mut Job, whole: &Job, report: &Report) -> Result<()> {
    let tick = whole.subjects.first().filter(|_| whole.study.family == Family::Scripts).map(pine::tick_of);
    let per_year = report.backtest.as_ref().map(|test| test.basis.periods_per_year);
    for (key, value) in [(trading::TICK.key(), tick), (trading::PERIODS_PER_YEAR.key(), per_year)] {
        let is_blank = whole.settings.all().any(|own| own == (key, &Value::None));
        if let Some((spec, value)) = whole.study.settings.iter().find(|spec| is_blank && spec.key == key).zip(value) {
            job.settings.set(spec, &Value::Number(value))?;
        }
    }
    Ok(())
}
