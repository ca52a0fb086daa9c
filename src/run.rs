//! One study on some files: what the command line and other programs call.

use crate::error::{Error, Result};
use crate::outcome::Outcome;
use crate::studies::describe::StudyInfo;
use crate::studies::frame::{CHART_SETTINGS, Value};
use crate::studies::{self, CATALOGUE};
use crate::workspace::{DataFile, Dataset, Session, Source, StudyUse, Workspace};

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
