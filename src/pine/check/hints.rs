//! What to tell someone who has written a name that is not known.

use crate::pine::library::index::{self, Known};
use crate::pine::library::missing;
use crate::pine::syntax::{Mistake, Span};
use crate::text::excerpt;

/// The one most like `name`, if any is like it. The same name in a namespace counts as alike.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    let lower = name.to_lowercase();
    let most = (lower.len() / 3).clamp(1, 3);
    let distance = |other: &'a str| {
        let in_namespace = other.split_once('.').is_some_and(|(_, own)| own == lower).then_some(1);
        let is_near = other.len().abs_diff(lower.len()) <= most && lower.len() < 60;
        let distance = in_namespace.or_else(|| is_near.then(|| strsim::osa_distance(&lower, &other.to_lowercase())))?;
        (distance <= most && other != name).then_some((distance, other))
    };
    candidates.filter_map(distance).min().map(|(_, other)| format!("Did you mean “{other}”?"))
}

pub fn not_implemented(name: &str, span: Span) -> Option<Mistake> {
    let part = missing::part_of(name)?;
    let message = format!("“{}” is not implemented: Evenkeel does not run {part} yet.", excerpt(name, 60));
    Some(Mistake::new(span, message).advise("Remove that part of the script to run the rest."))
}

/// For a name that only other versions have.
pub fn of_another_version(name: &str, known: &[Known], version: u8, span: Span) -> Option<Mistake> {
    let other = known.first()?;
    let own = other.built_in.names().find(|(_, versions)| versions.contains(&version));
    let (first, last) = (other.versions.start(), known.iter().map(|known| *known.versions.end()).max()?);
    let (message, help) = match own {
        Some((own, _)) if version > last => {
            (format!("“{name}” became “{own}” in version {}.", last + 1), format!("Write “{own}”."))
        }
        Some((own, _)) => (
            format!("“{name}” has had that name since version {first}, and this script is version {version}."),
            format!("Write “{own}”, or start the script with //@version={first}."),
        ),
        None if version > last => {
            (format!("“{name}” was dropped in version {}.", last + 1), other.built_in.help.to_owned())
        }
        None => (
            format!("“{name}” came with version {first}, and this script is version {version}."),
            format!("Start the script with //@version={first}."),
        ),
    };
    Some(Mistake::new(span, message).help(help))
}

pub fn unknown<'a>(
    name: &str,
    is_function: bool,
    own: impl Iterator<Item = &'a str>,
    version: u8,
    span: Span,
) -> Mistake {
    let shown = excerpt(name, 60);
    let help = match (is_function, index::find(name, !is_function).first()) {
        (false, Some(function)) => Some(format!("It is a function. Call it, as in {}.", function.usage(name))),
        (true, Some(_)) => Some("It is a variable, so it takes no brackets.".to_owned()),
        _ => nearest(name, own.chain(index::names(version, is_function).map(|name| name as &str))),
    };
    let (noun, otherwise) = match is_function {
        true => ("function", "Define it above its first call. A function cannot call itself."),
        false => ("variable", "Declare it above this line, in this block or one around it."),
    };
    Mistake::new(span, format!("There is no {noun} “{shown}”.")).help(help.unwrap_or_else(|| otherwise.to_owned()))
}
