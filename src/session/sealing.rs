//! Makes a workspace stand on its own.

use super::{Session, Shelf};
use crate::error::{Error, Result};
use crate::study::{CHART_SETTINGS, Given, SettingSpec, specs};
use crate::workspace::{Script, StudyUse, Workspace, as_libraries, packed, packing};
use crate::{pine, text};
use base64::{Engine, engine::general_purpose::STANDARD};

impl Shelf {
    /// With every setting written out, so that a later change of a default does not change it. A script's
    /// defaults are in its text, and go on following that. Scripts that are neither run nor imported are left out,
    /// and so are drawings on files that it does not have.
    pub fn complete(&self, workspace: Workspace) -> Result<Workspace> {
        let mut workspace = self.admit(workspace)?;
        fill(&mut workspace.settings, &specs(CHART_SETTINGS));
        workspace.drawings.retain(|drawing| workspace.data.iter().any(|file| file.id == drawing.data));
        let Workspace { studies, scripts, .. } = &mut workspace;
        *scripts = in_use(scripts, studies);
        for used in studies.iter_mut().filter(|used| !scripts.iter().any(|script| script.is_run_by(&used.id))) {
            fill(&mut used.settings, &self.find(&used.id)?.settings);
        }
        Ok(workspace.versioned())
    }
}

fn in_use(scripts: &[Script], studies: &[StudyUse]) -> Vec<Script> {
    let is_run = |script: &Script| studies.iter().any(|used| script.is_run_by(&used.id));
    let (libraries, run) = (as_libraries(scripts), scripts.iter().filter(|script| is_run(script)));
    let imported: Vec<usize> = run.flat_map(|script| pine::imported(&script.source, &libraries)).collect();
    let kept = scripts.iter().enumerate().filter(|(place, script)| is_run(script) || imported.contains(place));
    kept.map(|(_, script)| script.clone()).collect()
}

fn fill(given: &mut Given, specs: &[SettingSpec]) {
    for spec in specs {
        given.entry(spec.key.clone()).or_insert_with(|| spec.default.clone());
    }
}

impl Session {
    /// The workspace as it is shared: complete and bound, with a fingerprint of each of the user's files and perhaps its series.
    /// With the data, each file must be open, unless its id is among those that are `only_named`.
    pub fn sealed(&self, workspace: &Workspace, with_data: bool, only_named: &[String]) -> Result<Workspace> {
        workspace.check()?;
        // A choice among only some of the files would outlast the arrival of the rest.
        let has_all = workspace.data.iter().all(|file| self.data.contains_key(&file.id));
        let bound = if has_all { self.with_symbols(self.bound(workspace, &workspace.data)) } else { workspace.clone() };
        let mut sealed = self.shelf.complete(bound)?;
        for file in sealed.data.iter_mut().filter(|file| file.sample.is_none()) {
            let Some(dataset) = self.data.get(&file.id) else {
                if with_data && !only_named.contains(&file.id) {
                    let error = Error::new("it is not open, so its data cannot be shared. Open it again, or close it.");
                    return Err(error.in_file(&text::excerpt(&file.name, 80)));
                }
                continue;
            };
            file.fingerprint = Some(packed::fingerprint(&dataset.series));
            let content = with_data.then(|| packing::pack(&dataset.series)).transpose();
            file.content = content.map_err(|error| error.in_file(&file.name))?.map(|bytes| STANDARD.encode(bytes));
        }
        Ok(sealed)
    }
}
