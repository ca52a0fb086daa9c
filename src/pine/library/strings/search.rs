//! What is in a text, and where.

use crate::pine::library::declare::Body::Pure;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Fault, NA, Ran, of_bool};
use crate::text::excerpt;
use regex_lite::{Regex, RegexBuilder};
use std::cell::RefCell;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("str.length(string string) -> int", "How many characters it has. Most emoji count as two.", Pure(|call| {
        call.steps.spend(call.text(0).len() / 2)?;
        Ok(call.text(0).encode_utf16().count() as f64)
    })),
    declare("str.contains(string source, string str) -> bool", "Whether the second text is in the first.",
        Pure(|call| look(call, |source, part| of_bool(source.contains(part))))),
    declare("str.startswith(string source, string str) -> bool", "Whether the first text starts with the second.",
        Pure(|call| look(call, |source, part| of_bool(source.starts_with(part))))),
    declare("str.endswith(string source, string str) -> bool", "Whether the first text ends with the second.",
        Pure(|call| look(call, |source, part| of_bool(source.ends_with(part))))),
    declare("str.pos(string source, string str) -> int", "Where the second text first is in the first, from 0; or else na.",
        Pure(|call| look(call, |source, part| source.find(part).map_or(NA, |at| source[..at].encode_utf16().count() as f64)))),
    declare("str.match(string source, string regex) -> string",
        "The first part that fits a regular expression, or an empty text. Look-around and back-references are errors.",
        Pure(first_match)),
];

fn look(call: &mut Call, find: fn(&str, &str) -> f64) -> Ran {
    call.steps.spend((call.text(0).len() + call.text(1).len()) / 2)?;
    Ok(find(call.text(0), call.text(1)))
}

/// In bytes. A search takes the text's length times the expression's compiled size, which is only learnt by trying.
const SIZES: [usize; 5] = [1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 18];
const LONGEST: usize = 4096;
const KEPT: usize = 16;

thread_local! {
    static COMPILED: RefCell<Vec<(Regex, usize)>> = const { RefCell::new(Vec::new()) };
}

fn compile(pattern: &str) -> Ran<(Regex, usize)> {
    if pattern.len() > LONGEST {
        return Err(Fault::limit("characters", LONGEST, "in a regular expression", "Write a shorter one."));
    }
    let mut cause = String::new();
    for size in SIZES {
        match RegexBuilder::new(pattern).size_limit(size).build() {
            Ok(regex) => return Ok((regex, size)),
            Err(error) => cause = error.to_string(),
        }
    }
    Err(Fault::new(format!("The regular expression “{}” cannot be used: {cause}.", excerpt(pattern, 60))))
}

fn first_match(call: &mut Call) -> Ran {
    let found = COMPILED.with_borrow_mut(|compiled| {
        let place = compiled.iter().position(|known| known.0.as_str() == call.text(1));
        let known = place.map_or_else(|| compile(call.text(1)), |place| Ok(compiled.remove(place)))?;
        compiled.truncate(KEPT - 1);
        compiled.insert(0, known);
        let (regex, size) = &compiled[0];
        // Compiling is charged each time, so that a run does not depend on those before it.
        call.steps.spend((size / 32).saturating_mul(call.text(0).len() + 64) + 64 * call.text(1).len())?;
        Ok(regex.find(call.text(0)).map_or("", |found| found.as_str()).to_owned())
    })?;
    call.new_text(&found)
}
