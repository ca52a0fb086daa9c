//! Holds the loaded data and computes a workspace, repeating only what changed.

use super::Shelf;
use super::flags::Flag;
use super::shown::Shown;
use crate::error::{Error, Result};
use crate::report::summary::Summary;
use crate::report::{Drawing, Report};
use crate::series::{Bars, Column, ColumnId, Preparation, Series};
use crate::study::{ChartSettings, InputSpec, Job, Role, Settings, Symbols, trading};
use crate::text;
use crate::workspace::{DataFile, Dataset, Source, StudyUse, Workspace};
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

/// A study's report, and what is made from it when first asked for.
pub struct Computed {
    pub job: Job,
    pub report: Report,
    /// Differs from that of any other result.
    #[cfg(any(page, test))]
    pub revision: ColumnId,
    summary: OnceLock<Summary>,
    backtest_drawings: OnceLock<Vec<Drawing>>,
}

impl Computed {
    pub fn summary(&self) -> &Summary {
        self.summary.get_or_init(|| Summary::of(&self.report))
    }

    pub(super) fn drawings(&self) -> Vec<&Drawing> {
        let backtest = self.backtest_drawings.get_or_init(|| {
            self.report.backtest.iter().flat_map(|test| test.drawings()).chain(self.report.event_marks()).collect()
        });
        backtest.iter().chain(&self.report.drawings).collect()
    }
}

struct Prepared {
    series: (ColumnId, Option<ColumnId>),
    how: Preparation,
    bars: Bars,
    in_use: bool,
}

#[derive(Default)]
pub struct Session {
    pub shelf: Shelf,
    /// By the id of its `DataFile`.
    pub data: HashMap<String, Dataset>,
    prepared: Vec<Prepared>,
    /// By the study's key. After an error, the last good one stays while it fits the chart.
    pub computed: HashMap<String, Arc<Computed>>,
    pub problems: HashMap<String, Error>,
    /// The keys of the studies that are not to be run.
    pub paused: Vec<String>,
    /// Is told each study's key as that starts to run.
    pub on_start: Option<fn(&str)>,
    pub flags: Vec<Flag>,
    /// The bars on the chart.
    pub bars: Option<Bars>,
    pub(super) shown: Shown,
    pub(super) time_as_numbers: Option<(ColumnId, Column)>,
}

impl Session {
    /// Runs every study. A study's own failure goes into `problems`; only one of the whole chart is an error.
    pub fn run(&mut self, workspace: &Workspace) -> Result<()> {
        let mut run = self.begin(workspace)?;
        for used in &workspace.studies {
            self.compute(&mut run, used);
        }
        self.prepared.retain(|prepared| prepared.in_use);
        Ok(())
    }

    /// Stands in for a study's report where there is only the chart.
    pub fn plain_report(&self) -> Report {
        Report { bars: self.bars.clone(), ..Report::default() }
    }

    /// One study, ready to run. Only the studies whose plots it reads are computed.
    pub fn job_of(&mut self, workspace: &Workspace, key: &str) -> Result<Job> {
        let used = workspace.study(key).ok_or_else(|| Error::new("The study has been removed."))?;
        let mut run = self.begin(workspace)?;
        run.started.push(&used.key);
        let job = self.job(&mut run, used);
        self.prepared.retain(|prepared| prepared.in_use);
        job
    }

    fn begin<'a>(&mut self, workspace: &'a Workspace) -> Result<Run<'a>> {
        workspace.check()?;
        self.shelf.stock(&workspace.scripts);
        let chart = ChartSettings::check(&workspace.settings)?;
        let main = workspace
            .chart
            .as_ref()
            .map(|source| self.series(workspace, source, |_| false))
            .transpose()?
            .and_then(|all| all.into_iter().next());
        self.prepared.iter_mut().for_each(|prepared| prepared.in_use = false);
        self.bars = main.as_ref().map(|main| self.prepare(main, &chart.preparation)).transpose()?;
        self.problems.clear();
        self.computed.retain(|key, _| workspace.study(key).is_some());
        Ok(Run { workspace, chart, main, started: Vec::new(), finished: Vec::new() })
    }

    /// The series that a source names. Of a whole file: the first, and those others that `also` accepts.
    fn series(&self, workspace: &Workspace, source: &Source, also: impl Fn(&Series) -> bool) -> Result<Vec<Series>> {
        let Source::Series { data, series } = source else {
            return Err(Error::new("A study's plot cannot be charted or traded on its own."));
        };
        let name = workspace.data.iter().find(|file| file.id == *data).map_or("A file", |file| &file.name);
        let dataset = self.data.get(data).ok_or_else(|| {
            Error::new(format!("{} is not open. Open it, or choose another series.", text::excerpt(name, 80)))
        })?;
        Ok(match series {
            Some(name) => vec![dataset.find(name)?.clone()],
            None => dataset
                .series
                .iter()
                .enumerate()
                .filter(|(place, series)| *place == 0 || also(series))
                .map(|(_, series)| series.clone())
                .collect(),
        })
    }

    /// What a symbol is looked for among: the newest file first, and the samples last.
    pub(super) fn open_series<'a>(
        &'a self,
        workspace: &'a Workspace,
    ) -> impl Iterator<Item = (&'a DataFile, &'a Series)> {
        let mut files: Vec<_> = workspace.data.iter().rev().collect();
        files.sort_by_key(|file| file.sample.is_some());
        let of_file =
            |file: &'a DataFile| Some(self.data.get(&file.id)?.series.iter().map(move |series| (file, series)));
        files.into_iter().filter_map(of_file).flatten().filter(|(_, series)| series.close.is_some())
    }

    fn prepare(&mut self, series: &Series, how: &Preparation) -> Result<Bars> {
        let id = (series.time.id(), series.close.as_ref().map(Column::id));
        if let Some(known) = self.prepared.iter_mut().find(|known| known.series == id && known.how == *how) {
            known.in_use = true;
            return Ok(known.bars.clone());
        }
        let bars = Bars::prepare(series, how)?;
        self.prepared.push(Prepared { series: id, how: how.clone(), bars: bars.clone(), in_use: true });
        Ok(bars)
    }

    fn compute<'a>(&mut self, run: &mut Run<'a>, used: &'a StudyUse) {
        if run.started.contains(&used.key.as_str()) {
            return;
        }
        run.started.push(&used.key);
        let job = self.job(run, used);
        let unchanged =
            job.as_ref().is_ok_and(|job| self.computed.get(&used.key).is_some_and(|old| old.job.is_same_as(job)));
        if !unchanged {
            // A result on other bars is of no more use, and its memory is.
            let on_these_bars = |old: &Computed| match old.job.study.assets {
                Some(_) => used.vacancies().is_empty(),
                None => {
                    old.job.subjects.first().map(|bars| bars.close.id())
                        == self.bars.as_ref().map(|bars| bars.close.id())
                }
            };
            if !self.computed.get(&used.key).is_some_and(|old| old.job.study.id == used.id && on_these_bars(old)) {
                self.computed.remove(&used.key);
            }
            match job.and_then(|job| {
                if self.paused.contains(&used.key) {
                    return Err(Error::new("It is paused, because its last run was stopped or did not finish."));
                }
                self.on_start.inspect(|tell| tell(&used.key));
                Ok(Computed {
                    report: self.shelf.find(&used.id)?.run(&job)?,
                    job,
                    #[cfg(any(page, test))]
                    revision: crate::series::fresh_id(),
                    summary: OnceLock::new(),
                    backtest_drawings: OnceLock::new(),
                })
            }) {
                Ok(computed) => _ = self.computed.insert(used.key.clone(), Arc::new(computed)),
                Err(error) => _ = self.problems.insert(used.key.clone(), error),
            }
        }
        run.finished.push(&used.key);
    }

    fn job<'a>(&mut self, run: &mut Run<'a>, used: &'a StudyUse) -> Result<Job> {
        let study = self.shelf.find(&used.id)?.spec.clone();
        let settings = Settings::check(&study.settings, &used.settings, &study.id)?;
        if let vacant @ [_, ..] = &used.vacancies()[..] {
            let roles = text::excerpt(&text::list(vacant, "and"), 200);
            return Err(Error::new(format!(
                "There is no file for {roles} yet. Choose among the open ones, or go on without."
            )));
        }
        let declared = study.inputs.clone();
        let undeclared = || used.inputs.iter().filter(|(role, _)| study.inputs.iter().all(|input| input.key != **role));
        let mut symbols = Symbols::default();
        if study.takes_symbols {
            for (symbol, source) in undeclared().filter_map(|(symbol, sources)| Some((symbol, sources.first()?))) {
                let series = self.series(run.workspace, source, |_| false)?;
                symbols.chosen.extend(series.into_iter().map(|series| (symbol.clone(), series)));
            }
            symbols.open = self.open_series(run.workspace).map(|(_, series)| series.clone()).collect();
        } else if let Some((unknown, _)) = undeclared().next() {
            let known = if declared.is_empty() {
                "none".to_owned()
            } else {
                text::list(declared.iter().map(|input| &input.key), "and")
            };
            return Err(Error::at(
                &text::excerpt(unknown, 40),
                format!("is not an input of {}. It has {known}.", study.id),
            ));
        }
        let mut subjects = Vec::from_iter(self.bars.clone());
        let own = settings.if_listed(trading::OWN_TIMEFRAME).flatten();
        let preparation =
            Preparation { timeframe: own.or(run.chart.preparation.timeframe), ..run.chart.preparation.clone() };
        if let (Some(own), Some(main), Some(chart)) = (own, &run.main, self.bars.as_ref().map(|bars| bars.interval)) {
            if own.length() < chart.length() {
                return Err(Error::at(
                    "study_timeframe",
                    format!("is {own}, which is shorter than the chart's {chart}."),
                ));
            }
            subjects = vec![self.prepare(main, &preparation).map_err(|error| error.about("study_timeframe"))?];
        }
        if let Some(assets) = study.assets.filter(|_| !used.assets.is_empty()) {
            subjects.clear();
            let mut all = Vec::new();
            for source in &used.assets {
                all.extend(self.series(run.workspace, source, |series| !series.is_side && (assets.wants)(series))?);
            }
            let is_late = |series: &Series| preparation.until.is_some_and(|until| series.time[0] >= until);
            let spares = (assets.takes_latecomers)(&settings) && !all.iter().all(is_late);
            for series in &all {
                let until = preparation.until.filter(|_| !(spares && is_late(series)));
                subjects.push(self.prepare(series, &Preparation { until, ..preparation.clone() })?);
            }
        }
        let unsampled = Preparation { timeframe: None, ..run.chart.preparation.clone() };
        // It needs longer bars than the file's, and takes them for itself: the other studies stay as they are.
        if let (Role::Intrabar, Some(main), None) = (study.role, &run.main, run.chart.preparation.timeframe) {
            let longer = Preparation { timeframe: main.interval.coarser().next(), ..unsampled.clone() };
            subjects = vec![self.prepare(main, &longer)?];
        }
        let (mut inputs, mut shutdowns_in_plots) = (Vec::new(), Vec::new());
        for input in declared {
            let mut bound = Vec::new();
            for source in used.inputs.get(&input.key).into_iter().flatten() {
                if let Source::Plot { study: key, plot } = source {
                    bound.push(self.plot(run, key, plot, study.trades()).map_err(|why| Error::at(&input.key, why))?);
                    shutdowns_in_plots.extend(self.computed[key].job.shutdowns());
                    continue;
                }
                // A file of factors also has the risk-free rate.
                let is_spare = |series: &Series| {
                    let is_taken =
                        |other: &Arc<InputSpec>| other.key != input.key && other.recognises(series).is_some();
                    input.holds_returns && study.inputs.iter().any(is_taken)
                };
                for series in self.series(run.workspace, source, |series| input.many && !is_spare(series))? {
                    // The chart's last bar ends by `to`, and no join reads past that. A file may well start later.
                    bound.push(self.prepare(&series, &Preparation { until: None, ..unsampled.clone() })?);
                }
            }
            inputs.push((input, bound));
        }
        Ok(Job {
            study,
            settings,
            chart: run.chart.clone(),
            subjects,
            inputs,
            symbols: Arc::new(symbols),
            shutdowns_in_plots,
            metrics_only: false,
            shared: None,
        })
    }

    /// Another study's plot or growth, computed first if need be; or why it cannot be had.
    fn plot<'a>(
        &mut self,
        run: &mut Run<'a>,
        key: &str,
        plot: &str,
        to_trade_on: bool,
    ) -> std::result::Result<Bars, String> {
        let used = run.workspace.study(key).ok_or("is the plot of a study that was removed. Choose another.")?;
        self.compute(run, used);
        if !run.finished.contains(&key) {
            return Err(
                "goes round in a circle: it is a plot of a study that depends on this one. Choose another.".to_owned()
            );
        }
        let computed = self
            .computed
            .get(key)
            .filter(|_| !self.problems.contains_key(key))
            .ok_or("is the plot of a study that has an error. Mend that one first.")?;
        let (report, caption) = (&computed.report, computed.report.caption.as_deref().unwrap_or_default());
        let found = report.series(plot, &self.names(run.workspace)[key]);
        let bars = found.ok_or_else(|| format!("is a plot that {caption} no longer has. Choose another."))?;
        let hindsight =
            report.hindsight || computed.job.inputs.iter().flat_map(|input| &input.1).any(|bars| bars.hindsight);
        if hindsight && to_trade_on {
            return Err(format!(
                "comes from {caption}, which uses figures before they were known, so it cannot feed a strategy."
            ));
        }
        Ok(Bars { hindsight, ..bars })
    }
}

/// The state of one pass over a workspace.
struct Run<'a> {
    workspace: &'a Workspace,
    chart: ChartSettings,
    main: Option<Series>,
    started: Vec<&'a str>,
    finished: Vec<&'a str>,
}
