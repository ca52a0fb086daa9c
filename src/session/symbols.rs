//! Which of a workspace's series stood for the symbols that its scripts asked for.

use super::Session;
use crate::error::{Error, Requested};
use crate::workspace::{Source, StudyUse, Workspace};
use serde::Serialize;

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SymbolUse {
    pub symbol: String,
    /// As chosen or as found by name.
    pub source: Option<Source>,
}

impl Session {
    /// Those of a study's last run, as far as that got.
    pub(super) fn symbols(&self, workspace: &Workspace, used: &StudyUse) -> Vec<SymbolUse> {
        let of_failure = self.problems.get(&used.key).map(Error::requested).filter(|asked| !asked.is_empty());
        let asked = of_failure.or_else(|| Some(&self.computed.get(&used.key)?.report.requested)).unwrap_or_default();
        let by_name = |[file, name]: &[String; 2]| {
            let (own, _) =
                self.open_series(workspace).find(|(_, series)| series.file == *file && series.name == *name)?;
            Some(Source::Series { data: own.id.clone(), series: Some(name.clone()) })
        };
        let describe = |Requested { symbol, found }: &Requested| {
            let chosen = used.inputs.get(symbol).and_then(|sources| sources.first().cloned());
            SymbolUse { symbol: symbol.clone(), source: chosen.or_else(|| by_name(found.as_ref()?)) }
        };
        asked.iter().map(describe).collect()
    }

    /// The workspace, with each symbol that was found by name bound to that series.
    pub(super) fn with_symbols(&self, mut workspace: Workspace) -> Workspace {
        let all: Vec<_> = workspace.studies.iter().map(|used| self.symbols(&workspace, used)).collect();
        for (used, symbols) in workspace.studies.iter_mut().zip(all) {
            let Some(study) = self.shelf.find(&used.id).ok().filter(|study| study.takes_symbols) else { continue };
            for SymbolUse { symbol, source } in symbols {
                if let Some(source) = source.filter(|_| study.inputs.iter().all(|input| input.key != symbol)) {
                    used.inputs.insert(symbol, vec![source]);
                }
            }
        }
        workspace
    }
}
