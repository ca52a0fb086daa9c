//! The scripts that a workspace carries.

use crate::error::{Error, Result};
use crate::rules::{self, Rule};
use crate::study::Study;
use crate::text::excerpt;
use serde::{Deserialize, Serialize};

/// A study whose id is this and a script's id runs that script.
const PREFIX: &str = "script:";
const MOST_SCRIPTS: usize = 40;
const LONGEST_NAME: usize = 200;
pub const MOST_SCRIPT_BYTES: usize = 1 << 20;
const MOST_BYTES_IN_ALL: usize = 4 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Script {
    pub id: String,
    /// What lists and errors call it.
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub source: String,
    /// One from the builder has this in the place of a text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub rule: Option<Rule>,
}

impl Script {
    pub fn study_id(&self) -> String {
        format!("{PREFIX}{}", self.id)
    }

    pub fn compile(&self, libraries: &[(&str, &str)]) -> Result<Study> {
        match &self.rule {
            Some(rule) => rules::compile(&self.study_id(), self.label(), rule),
            None => Ok(crate::pine::compile(&self.study_id(), self.label(), &self.source, libraries)?),
        }
    }

    pub fn is_run_by(&self, study_id: &str) -> bool {
        study_id.strip_prefix(PREFIX) == Some(&self.id)
    }

    pub fn is_a_script(study_id: &str) -> bool {
        study_id.starts_with(PREFIX)
    }

    /// Its name, or else its id.
    pub fn label(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }
}

/// What an `import` is looked for among.
pub fn as_libraries(scripts: &[Script]) -> Vec<(&str, &str)> {
    scripts.iter().map(|script| (script.label(), script.source.as_str())).collect()
}

/// Refuses scripts that are past a limit, or whose ids repeat.
pub fn check(scripts: &[Script]) -> Result<()> {
    let refuse = |message: String| Err(Error::new(message));
    if scripts.len() > MOST_SCRIPTS {
        return refuse(format!("A workspace may hold {MOST_SCRIPTS} scripts at most, not {}.", scripts.len()));
    }
    for (place, script) in scripts.iter().enumerate() {
        let name = excerpt(script.label(), 40);
        if script.id.is_empty() || scripts[..place].iter().any(|other| other.id == script.id) {
            return refuse("It is damaged: each script needs an id of its own.".to_owned());
        }
        if [&script.id, &script.name].iter().any(|text| text.chars().count() > LONGEST_NAME) {
            return refuse(format!("The script “{name}” has a name or an id of over {LONGEST_NAME} characters."));
        }
        script.rule.iter().try_for_each(Rule::check_size)?;
        if script.source.len() > MOST_SCRIPT_BYTES {
            return refuse(format!("The script “{name}” is longer than {} MB.", MOST_SCRIPT_BYTES >> 20));
        }
    }
    if scripts.iter().map(|script| script.source.len()).sum::<usize>() > MOST_BYTES_IN_ALL {
        return refuse(format!("A workspace's scripts may have {} MB in all.", MOST_BYTES_IN_ALL >> 20));
    }
    Ok(())
}
