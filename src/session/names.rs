//! What the studies of a workspace are called.

use super::Session;
use crate::workspace::Workspace;
use std::collections::BTreeMap;

impl Session {
    /// By key: the user's name for a study, or else its caption, or its title while it has no result. No two are the
    /// same: a repeat is numbered, and the user's names are served first.
    pub fn names(&self, workspace: &Workspace) -> BTreeMap<String, String> {
        let mut names = BTreeMap::new();
        for is_named in [true, false] {
            for used in &workspace.studies {
                let given = used.name.as_deref().map(str::trim).filter(|name| !name.is_empty());
                if given.is_some() != is_named {
                    continue;
                }
                let caption = self.computed.get(&used.key).and_then(|computed| computed.report.caption.as_deref());
                let title = || self.shelf.find(&used.id).map_or("", |study| &study.title);
                let wanted = given.or(caption).unwrap_or_else(title);
                let (mut name, mut number) = (wanted.to_owned(), 1);
                while names.values().any(|taken| *taken == name) {
                    number += 1;
                    name = format!("{wanted} ({number})");
                }
                names.insert(used.key.clone(), name);
            }
        }
        names
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;
    use crate::workspace::{DataFile, Dataset, Source, StudyUse};

    #[test]
    fn repeats_are_numbered_and_the_users_names_come_first() {
        let study = |(key, name): (&str, Option<&str>)| StudyUse {
            key: key.to_owned(),
            id: "rsi".to_owned(),
            name: name.map(str::to_owned),
            ..StudyUse::default()
        };
        let workspace = Workspace {
            data: vec![DataFile { id: "a".to_owned(), name: "a.csv".to_owned(), ..DataFile::default() }],
            chart: Some(Source::Series { data: "a".to_owned(), series: None }),
            studies: [("a", None), ("b", Some(" ")), ("c", Some("RSI 14")), ("d", Some("Mine"))].map(study).to_vec(),
            ..Workspace::default()
        };
        let mut session = Session::default();
        session.data.insert("a".to_owned(), Dataset::of("a.csv", vec![walk(1, 50)], Vec::new()));
        session.run(&workspace).unwrap();
        assert!(session.names(&workspace).values().eq(["RSI 14 (2)", "RSI 14 (3)", "RSI 14", "Mine"]));
    }
}
