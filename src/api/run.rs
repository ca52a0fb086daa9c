//! One study on some files: what the command line and other programs call.

use super::{Dataset, Outcome, Script};
use crate::error::{Error, Result};
use crate::session::{Session, Shelf};
use crate::study::{CHART_SETTINGS, Declared, Given, Settings, Study, Value, look, specs};
use crate::workspace::{DataFile, Source, StudyUse, Workspace};

/// A study with its files and settings, ready to run. See the [crate's example](crate).
pub struct Run {
    workspace: Workspace,
    session: Session,
    /// The files that were given without a role.
    subjects: Vec<DataFile>,
    look: Given,
}

impl Run {
    /// Fails if no study has this id.
    pub fn new(study: &str) -> std::result::Result<Self, Error> {
        Ok(Self::of(Shelf::default().find(study)?.clone()))
    }

    /// Its inputs are set as `input.NAME`, or by their bare names or their titles.
    pub fn script(script: Script) -> Self {
        Self::of(script.0)
    }

    /// The setting or input of the study that a user's name stands for.
    pub(super) fn key_of(&self, name: &str) -> String {
        self.session.shelf.find(&self.workspace.studies[0].id).map_or(name, |study| study.key_of(name)).to_owned()
    }

    pub(crate) fn of(study: Study) -> Self {
        let used = StudyUse { key: "study".to_owned(), id: study.id.clone(), ..StudyUse::default() };
        let mut session = Session::default();
        session.shelf.add(study);
        Self {
            workspace: Workspace { studies: vec![used], ..Workspace::default() },
            session,
            subjects: Vec::new(),
            look: Given::new(),
        }
    }

    fn load(&mut self, Dataset(data): Dataset) -> DataFile {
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
        let role = self.key_of(role);
        self.workspace.studies[0].inputs.entry(role).or_default().push(source);
        self
    }

    /// Sets one of the study's settings, or of the chart's. It is checked when the study runs.
    #[must_use]
    pub fn set(mut self, key: &str, value: &str) -> Self {
        let is_among = |declared: Declared| specs(declared).iter().any(|setting| setting.key == key);
        let (settings, key) = if is_among(CHART_SETTINGS) {
            (&mut self.workspace.settings, key.to_owned())
        } else if is_among(look::LOOK_SETTINGS) {
            (&mut self.look, key.to_owned())
        } else {
            let key = self.key_of(key);
            (&mut self.workspace.studies[0].settings, key)
        };
        settings.insert(key, Value::Text(value.to_owned()));
        self
    }

    /// Gives each file its place.
    pub(crate) fn settle(mut self) -> Result<(Session, Workspace)> {
        let study = self.session.shelf.find(&self.workspace.studies[0].id)?.clone();
        let look = Settings::check(&specs(look::LOOK_SETTINGS).into(), &self.look, "the picture")?;
        self.workspace.view.palette = serde_json::from_value(look.get(look::THEME).into()).unwrap_or_default();
        self.workspace.view.glow = Some(look.get(look::GLOW) as u8);
        if study.assets.is_some() {
            self.workspace.studies[0].assets = self.subjects.iter().map(whole).collect();
        }
        self.workspace.chart = self.subjects.first().map(whole);
        let others = if study.assets.is_some() { &[] } else { self.subjects.get(1..).unwrap_or_default() };
        // The chart's own file fills the inputs that the others leave open.
        let workspace = self.session.bound(&self.session.bound(&self.workspace, others), &self.subjects);
        let is_used = |file: &&DataFile| {
            workspace.studies[0]
                .inputs
                .values()
                .flatten()
                .any(|source| matches!(source, Source::Series { data, .. } if *data == file.id))
        };
        if let Some(spare) = others.iter().find(|file| !is_used(file) && !study.takes_symbols) {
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

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_charts_own_file_is_an_input_too() {
        let (stocks, bonds) = (named("SPY", walk(1, 400)), named("IEF", walk(2, 400)));
        let index = |files: &[_]| plot(&try_run("risk-appetite", files, "").unwrap(), "index").to_vec();
        let given = index(&[("", &stocks), ("stocks", &stocks), ("bonds", &bonds)]);
        assert_all_close(&index(&[("", &stocks), ("", &bonds)]), &given);
    }
}
