//! One study on some files, or a saved workspace: what the command line and other programs call.

use crate::chart::{Chart, Look, svg};
use crate::error::{Error, Result};
use crate::metrics::Metric;
use crate::report::Json;
use crate::studies::frame::{CHART_SETTINGS, Value};
use crate::studies::{self, CATALOGUE};
use crate::workspace::{Computed, DataFile, Dataset, Session, Source, StudyUse, Workspace};
use crate::{StudyInfo, text};
use std::collections::BTreeMap;
use std::{fmt, io};

/// Every study, in the picker's order.
pub fn catalogue() -> Vec<StudyInfo> {
    CATALOGUE.iter().map(|study| StudyInfo::of(study)).collect()
}

/// A study with its files and settings, ready to run. See the [crate's example](crate).
pub struct Run {
    workspace: Workspace,
    session: Session,
    /// The files that were given without a role.
    subjects: Vec<DataFile>,
}

impl Run {
    /// Fails if no study has this id.
    pub fn new(study: &str) -> std::result::Result<Self, Error> {
        let used = StudyUse { key: "study".to_owned(), id: studies::find(study)?.id.to_owned(), ..StudyUse::default() };
        Ok(Self {
            workspace: Workspace { studies: vec![used], ..Workspace::default() },
            session: Session::default(),
            subjects: Vec::new(),
        })
    }

    fn load(&mut self, data: Dataset) -> DataFile {
        let file =
            DataFile { id: self.workspace.data.len().to_string(), name: data.name.clone(), ..DataFile::default() };
        self.session.data.insert(file.id.clone(), data);
        self.workspace.data.push(file.clone());
        file
    }

    /// Adds a file. The first is the chart's; others are further assets, or inputs that are recognised by name.
    #[must_use]
    pub fn data(mut self, data: Dataset) -> Self {
        let file = self.load(data);
        self.subjects.push(file);
        self
    }

    /// Binds a file to one of the study's inputs.
    #[must_use]
    pub fn input(mut self, role: &str, data: Dataset) -> Self {
        let source = whole(&self.load(data));
        self.workspace.studies[0].inputs.entry(role.to_owned()).or_default().push(source);
        self
    }

    /// Sets one of the study's settings, or of the chart's. It is checked when the study runs.
    #[must_use]
    pub fn set(mut self, key: &str, value: &str) -> Self {
        let of_chart = CHART_SETTINGS.iter().any(|setting| setting.key == key);
        let settings = if of_chart { &mut self.workspace.settings } else { &mut self.workspace.studies[0].settings };
        settings.insert(key.to_owned(), Value::Text(value.to_owned()));
        self
    }

    /// Gives each file its place.
    pub(crate) fn settle(mut self) -> Result<(Session, Workspace)> {
        let study = studies::find(&self.workspace.studies[0].id)?;
        if study.assets.is_some() {
            self.workspace.studies[0].assets = self.subjects.iter().map(whole).collect();
        }
        self.workspace.chart = self.subjects.first().map(whole);
        let others = if study.assets.is_some() { &[] } else { self.subjects.get(1..).unwrap_or_default() };
        let workspace = self.session.bound(&self.workspace, others);
        let is_used = |file: &&DataFile| {
            workspace.studies[0]
                .inputs
                .values()
                .flatten()
                .any(|source| matches!(source, Source::Series { data, .. } if *data == file.id))
        };
        if let Some(spare) = others.iter().find(|file| !is_used(file)) {
            return Err(Error::new(format!(
                "{} takes one file, and has no input named like this one. Bind it with --input ROLE=FILE.",
                study.id
            ))
            .in_file(&spare.name));
        }
        Ok((self.session, workspace))
    }

    /// Fails on anything wrong with the files, inputs or settings, and names it.
    pub fn run(self) -> std::result::Result<Outcome, Error> {
        let (session, workspace) = self.settle()?;
        Outcome::of(session, workspace)
    }
}

fn whole(file: &DataFile) -> Source {
    Source::Series { data: file.id.clone(), series: None }
}

/// The results of a run. It displays as a readable summary.
///
/// A workspace may hold several studies; its main one is that whose results were in view, or else its first.
pub struct Outcome {
    notes: Vec<String>,
    session: Session,
    workspace: Workspace,
}

impl Outcome {
    /// Runs a saved workspace. `find` is asked, by name, for each file whose data the workspace does not carry.
    pub fn of_workspace<File: io::Read + io::Seek>(
        json: &[u8],
        mut find: impl FnMut(&str) -> Option<File>,
    ) -> std::result::Result<Self, Error> {
        let (workspace, mut session, mut notes) = (Workspace::from_json(json)?, Session::default(), Vec::new());
        for file in &workspace.data {
            let dataset = file.open(&mut find)?;
            notes.extend(dataset.notes().map(|note| format!("{}: {note}", file.name)).chain(file.mismatch(&dataset)));
            session.data.insert(file.id.clone(), dataset);
        }
        let workspace = session.bound(&workspace, &workspace.data);
        Ok(Self { notes, ..Self::of(session, workspace)? })
    }

    /// What was noticed in a saved workspace's files, such as that one has changed since; a sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    fn of(mut session: Session, workspace: Workspace) -> Result<Self> {
        session.run(&workspace)?;
        match workspace.studies.iter().find_map(|used| session.problems.get(&used.key)) {
            Some(problem) => Err(problem.clone()),
            None => Ok(Self { notes: Vec::new(), session, workspace }),
        }
    }

    fn studies(&self) -> impl Iterator<Item = &Computed> {
        self.workspace
            .studies
            .iter()
            .filter_map(|used| self.session.computed.get(&used.key))
            .map(|computed| &**computed)
    }

    pub(crate) fn main(&self) -> Option<&Computed> {
        let focused = self.workspace.view.focus.as_ref().and_then(|key| self.session.computed.get(key));
        focused.map(|computed| &**computed).or_else(|| self.studies().next())
    }

    /// One of the main study's backtest metrics or numeric values, such as `net_profit`; `None` where undefined.
    pub fn value(&self, key: &str) -> Option<f64> {
        let report = &self.main()?.report;
        let metric = || Metric::named(key)?.of(&report.backtest.as_ref()?.track()).ok();
        report.figures.iter().find(|figure| figure.key == key).map_or_else(metric, |figure| figure.cell.value())
    }

    /// Writes the main study as the JSON of `evenkeel run --json`. Any other studies follow under `others`.
    pub fn write_json(&self, out: impl io::Write) -> io::Result<()> {
        fn json(computed: &Computed) -> Json<'_, BTreeMap<&str, &Value>> {
            let job = &computed.job;
            Json {
                study: job.study.id,
                settings: job.settings.all().chain(job.chart.values.all()).collect(),
                report: &computed.report,
                others: Vec::new(),
            }
        }
        let plain = crate::report::Report { bars: self.session.bars.clone(), ..Default::default() };
        let mut main =
            self.main().map_or(Json { study: "", settings: BTreeMap::new(), report: &plain, others: Vec::new() }, json);
        main.others =
            self.studies().filter(|computed| !std::ptr::eq(&computed.report, main.report)).map(json).collect();
        Ok(serde_json::to_writer(out, &main)?)
    }

    /// The chart, and any plots that are not against time, as an SVG document.
    pub fn svg(&mut self) -> String {
        let (scene, columns) = self.session.scene(&self.workspace);
        let (view, mut chart) = (&self.workspace.view, Chart::default());
        chart.look =
            Look { dark: false, palette: view.palette, line: view.line, log: view.log, weights: view.panes.clone() };
        columns.into_iter().for_each(|(id, column)| chart.load(id, column));
        chart.show(scene);
        if let Some([from, to]) = view.range {
            chart.show_times(from, to);
        }
        svg::render(
            &mut chart,
            &self.studies().flat_map(|computed| computed.summary().curves.clone()).collect::<Vec<_>>(),
        )
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(bars) = self.main().and_then(|main| main.report.bars.as_ref()).or(self.session.bars.as_ref()) {
            let adjusted = if bars.adjusted { ", adjusted" } else { "" };
            writeln!(
                out,
                "{}: {} of {}{adjusted}, {}",
                bars.name,
                text::count(bars.len(), "bar"),
                bars.interval,
                bars.span_label()
            )?;
        }
        self.studies().try_for_each(|computed| write!(out, "\n{}", computed.summary()))
    }
}
