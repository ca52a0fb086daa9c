//! Texts made from texts. Places count UTF-16 units, as Pine's do, so most emoji take two.

use crate::pine::library::declare::Body::{Plain, Pure};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::heap::{Object, check_characters, check_items};
use crate::pine::machine::{Call, Fault, NA, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("str.lower(string source) -> string", "The text in small letters.",
        Pure(|call| edit(call, |call| Ok(call.text(0).to_lowercase())))),
    declare("str.upper(string source) -> string", "The text in capitals.",
        Pure(|call| edit(call, |call| Ok(call.text(0).to_uppercase())))),
    declare("str.trim(string source) -> string", "The text without blanks and line ends at either end.", Pure(|call| {
        call.steps.spend(call.text(0).len())?;
        let text = call.text(0).trim_matches(|letter| letter <= ' ').to_owned();
        call.new_text(&text)
    })),
    declare("str.substring(string source, int begin_pos, int end_pos = na) -> string",
        "The part from one place, counted from 0, up to but not including another.", Pure(|call| edit(call, substring))),
    declare("str.replace(string source, string target, string replacement, int occurrence = 0) -> string",
        "Replaces one occurrence of the target, counted from 0.", Pure(|call| edit(call, replace))),
    declare("str.replace_all(string source, string target, string replacement) -> string",
        "Replaces every occurrence of the target.", Pure(|call| edit(call, replace_all))),
    declare("str.repeat(string source, int repeat, string separator = \"\") -> string",
        "The text so many times, with a separator between.", Pure(|call| edit(call, repeat))),
    declare("str.split(string string, string separator) -> array<string>",
        "The parts between the separators; with an empty one, each character.", Plain(split)),
];

/// `na` stays `na`.
fn edit(call: &mut Call, change: fn(&Call) -> Ran<String>) -> Ran {
    if call.number(0).is_nan() {
        return Ok(NA);
    }
    let text = change(call)?;
    call.steps.spend(call.rest(0).map(|text| call.heap.text(text).len()).sum::<usize>() + text.len())?;
    call.new_text(&text)
}

fn substring(call: &Call) -> Ran<String> {
    let len = call.text(0).encode_utf16().count() as i64;
    let (begin, end) = (call.int(1).unwrap_or(0), call.int(2).unwrap_or(len).min(len));
    if begin < 0 || begin > end {
        return Err(Fault::new(format!("A text of length {len} has no part from {begin} to {end}.")));
    }
    let mut next = 0;
    let is_inside = |letter: &char| {
        let place = next;
        next += letter.len_utf16() as i64;
        (begin..end).contains(&place)
    };
    Ok(call.text(0).chars().filter(is_inside).collect())
}

fn replace(call: &Call) -> Ran<String> {
    let (mut text, occurrence) = (call.text(0).to_owned(), usize::try_from(call.int(3).unwrap_or(0)));
    if let Some((start, found)) = occurrence.ok().and_then(|nth| call.text(0).match_indices(call.text(1)).nth(nth)) {
        text.replace_range(start..start + found.len(), call.text(2));
    }
    Ok(text)
}

fn replace_all(call: &Call) -> Ran<String> {
    let [source, target, replacement] = [0, 1, 2].map(|place| call.text(place));
    check_characters(source.matches(target).count().saturating_mul(replacement.len()))?;
    Ok(source.replace(target, replacement))
}

fn repeat(call: &Call) -> Ran<String> {
    let times = call.int(1).unwrap_or(0);
    if times < 0 {
        return Err(Fault::new(format!("“repeat” must be 0 or more, not {times}.")));
    }
    let (times, unit) = (call.number(1) as usize, [call.text(0), call.text(2)].concat());
    let len = unit.len().saturating_mul(times).saturating_sub(call.text(2).len());
    check_characters(len)?;
    let mut text = unit.repeat(times);
    text.truncate(len);
    Ok(text)
}

fn split(call: &mut Call) -> Ran {
    let [text, separator] = [0, 1].map(|place| call.heap.shared_text(call.number(place)).cloned().unwrap_or_default());
    call.steps.spend(text.len() + separator.len())?;
    let mut items = Vec::new();
    for part in text.split(&*separator).filter(|part| !part.is_empty() || !separator.is_empty()) {
        check_items(items.len() + 1)?;
        call.steps.spend(16)?;
        items.push(call.new_text(part)?);
    }
    call.heap.add(Object::Array(items))
}
