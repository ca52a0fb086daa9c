//! Finds built-ins by name.

use super::declare::BuiltIn;
#[cfg(any(page, test))]
use super::declare::{Body, NEWEST};
use super::signature::Signature;
use super::{
    arrays, bars, basics, colors, drawings, inputs, maps, math, matrices, plots, requests, strategy, strings, symbol,
    ta, time,
};
use foldhash::HashMap;
use std::ops::RangeInclusive;
use std::sync::{LazyLock, OnceLock};

/// Each part of the library, under the title of its section in the reference.
pub const PARTS: &[(&str, &[&[BuiltIn]])] = &[
    ("Declarations and casts", basics::ALL),
    ("Inputs", inputs::ALL),
    ("Bars", bars::ALL),
    ("The symbol and the chart", symbol::ALL),
    ("Time", time::ALL),
    ("Technical analysis", ta::ALL),
    ("Mathematics", math::ALL),
    ("Texts", strings::ALL),
    ("Colours", colors::ALL),
    ("Arrays", arrays::ALL),
    ("Matrices", matrices::ALL),
    ("Maps", maps::ALL),
    ("Plots, alerts and logs", plots::ALL),
    ("Drawn objects", drawings::ALL),
    ("Other timeframes and symbols", requests::ALL),
    ("Strategies", strategy::ALL),
];

pub fn all() -> impl Iterator<Item = &'static BuiltIn> {
    PARTS.iter().flat_map(|part| part.1).copied().flatten()
}

/// A built-in under one of its names.
pub struct Known {
    pub built_in: &'static BuiltIn,
    pub versions: RangeInclusive<u8>,
    signature: OnceLock<Signature>,
}

impl Known {
    pub fn signature(&self) -> &Signature {
        self.signature.get_or_init(|| Signature::read(self.built_in.signature))
    }

    /// The call as a script would write it, under `name`.
    pub fn usage(&self, name: &str) -> String {
        let parameters: Vec<&str> = self.signature().parameters.iter().map(|parameter| parameter.names[0]).collect();
        format!("{name}({}{})", parameters.join(", "), if self.signature().takes_rest { ", …" } else { "" })
    }
}

type Table = HashMap<&'static str, Vec<Known>>;

/// Of variables, and of functions: a name may be both.
static TABLES: LazyLock<[Table; 2]> = LazyLock::new(|| {
    let mut tables = [Table::default(), Table::default()];
    for built_in in all() {
        for (name, versions) in built_in.accepted() {
            let known = Known { built_in, versions, signature: OnceLock::new() };
            tables[usize::from(built_in.is_function())].entry(name).or_default().push(known);
        }
    }
    tables
});

/// In any version.
pub fn find(name: &str, is_function: bool) -> &'static [Known] {
    TABLES[usize::from(is_function)].get(name).map_or(&[], Vec::as_slice)
}

pub fn names(version: u8, is_function: bool) -> impl Iterator<Item = &'static str> {
    let table = TABLES[usize::from(is_function)].iter();
    table.filter(move |(_, all)| all.iter().any(|known| known.versions.contains(&version))).map(|(name, _)| *name)
}

/// A built-in as the editor and the reference page describe it.
#[cfg(any(page, test))]
#[derive(Clone, Debug, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Entry {
    pub name: &'static str,
    /// `function`, `variable` or `constant`.
    pub kind: &'static str,
    pub signature: String,
    pub parameters: Vec<String>,
    pub help: &'static str,
    pub old_name: Option<&'static str>,
    /// The last version that has it, if that is not the newest.
    pub until: Option<u8>,
    /// Each of its names, with the first and the last version that has it.
    pub names: Vec<(&'static str, u8, u8)>,
}

#[cfg(any(page, test))]
impl Entry {
    pub fn of(built_in: &BuiltIn) -> Self {
        let (signature, mut written) = (Signature::read(built_in.signature), built_in.signature.to_owned());
        let mut present = |parameter: &super::signature::Parameter| {
            let text = parameter.written.replace(&parameter.names.join("|"), parameter.names[0]);
            written = written.replacen(parameter.written, &text, 1);
            text
        };
        Self {
            name: built_in.name(),
            kind: match built_in.body {
                _ if built_in.is_function() => "function",
                Body::Number(_) | Body::Text(_) => "constant",
                _ => "variable",
            },
            parameters: signature.parameters.iter().map(&mut present).collect(),
            signature: written,
            help: built_in.help,
            old_name: built_in.old.map(|old| old.0),
            until: built_in.names().map(|name| *name.1.end()).max().filter(|&last| last < NEWEST),
            names: built_in.names().map(|(name, versions)| (name, *versions.start(), *versions.end())).collect(),
        }
    }
}
