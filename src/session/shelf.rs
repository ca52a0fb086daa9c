//! The studies that a session can run: the catalogue's, a workspace's scripts, and any that were declared at run time.

use crate::error::{Error, Result};
use crate::studies;
use crate::study::Study;
use crate::text::excerpt;
use crate::workspace::{Script, StudyUse, Workspace};

#[derive(Clone, Default)]
pub struct Shelf {
    added: Vec<Study>,
    /// Each with what came of compiling it.
    scripts: Vec<(Script, Result<Study>)>,
}

impl Shelf {
    /// It takes the place of one that was added under the same id.
    pub fn add(&mut self, study: Study) {
        self.added.retain(|other| other.id != study.id);
        self.added.push(study);
    }

    /// Holds these scripts and no others. Only those that are new or changed are compiled, and those that may import one.
    pub fn stock(&mut self, scripts: &[Script]) {
        let is_same =
            self.scripts.len() == scripts.len() && self.scripts.iter().all(|(held, _)| scripts.contains(held));
        self.scripts.retain(|(held, _)| scripts.contains(held) && (is_same || !held.source.contains("import")));
        let libraries = crate::workspace::as_libraries(scripts);
        for script in scripts {
            if self.scripts.iter().all(|(held, _)| held.id != script.id) {
                self.scripts.push((script.clone(), script.compile(&libraries)));
            }
        }
    }

    /// For a script that does not compile, the error says why.
    pub fn find(&self, id: &str) -> Result<&Study> {
        if let Some((_, compiled)) = self.scripts.iter().find(|(script, _)| script.is_run_by(id)) {
            return compiled.as_ref().map_err(Clone::clone);
        }
        let unknown =
            || Error::new(format!("“{}” is not a study. The command “evenkeel list” names them all.", excerpt(id, 40)));
        self.added.iter().find(|study| study.id == id).or_else(|| studies::named(id)).ok_or_else(unknown)
    }

    /// Refuses a workspace that uses a study which neither it nor the shelf has. Its scripts need not compile.
    pub fn admit(&self, workspace: Workspace) -> Result<Workspace> {
        let is_unknown = |used: &&StudyUse| workspace.script_of(used).is_none() && self.find(&used.id).is_err();
        let Some(used) = workspace.studies.iter().find(is_unknown) else { return Ok(workspace) };
        let id = excerpt(&used.id, 40);
        Err(Error::new(if Script::is_a_script(&used.id) {
            format!("It is damaged: it uses “{id}”, and has no script of that id.")
        } else {
            format!("It uses the study “{id}”, which this version of Evenkeel does not have.")
        }))
    }
}
