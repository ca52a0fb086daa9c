//! What a run or a saved workspace gives to the command line and other programs.

use crate::chart::{Chart, svg};
use crate::error::{Error, Result};
use crate::metrics::Metric;
use crate::report::Json;
use crate::report::summary::Summary;
use crate::session::{Computed, Session};
use crate::study::Value;
use crate::text;
use crate::workspace::Workspace;
use std::collections::BTreeMap;
use std::{fmt, io};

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
    ///
    /// ```
    /// let json = br#"{"evenkeel": 1, "data": [{"id": "a", "name": "S&P 500", "sample": "sp500"}],
    ///     "chart": {"data": "a"}, "studies": [{"key": "k", "id": "ma-cross", "settings": {"fast": 10}}]}"#;
    /// let mut outcome = evenkeel::Outcome::of_workspace(json, |name| std::fs::File::open(name).ok())?;
    /// assert!(outcome.value("max_drawdown").is_some_and(|depth| depth < 0.0));
    /// assert!(outcome.svg().contains("SMA cross 10, 50"));
    /// # Ok::<(), evenkeel::Error>(())
    /// ```
    pub fn of_workspace<File: io::Read + io::Seek>(
        json: &[u8],
        mut find: impl FnMut(&str) -> Option<File>,
    ) -> std::result::Result<Self, Error> {
        let (mut session, mut notes) = (Session::default(), Vec::new());
        let workspace = session.shelf.admit(Workspace::from_json(json)?)?;
        workspace.check()?;
        session.shelf.stock(&workspace.scripts);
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

    pub(crate) fn of(mut session: Session, workspace: Workspace) -> Result<Self> {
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
                study: &job.study.id,
                settings: job.settings.all().chain(job.chart.values.all()).collect(),
                report: &computed.report,
                others: Vec::new(),
            }
        }
        let plain = self.session.plain_report();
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
        chart.look = view.look();
        columns.into_iter().for_each(|(id, column)| chart.load(id, column));
        chart.show(scene);
        chart.hand.drawings = self.session.charted_drawings(&self.workspace);
        view.frame(&mut chart);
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
        let names = self.session.names(&self.workspace);
        self.workspace.studies.iter().try_for_each(|used| {
            let Some(computed) = self.session.computed.get(&used.key) else { return Ok(()) };
            write!(out, "\n{}", Summary { caption: names[&used.key].clone(), ..computed.summary().clone() })
        })
    }
}
