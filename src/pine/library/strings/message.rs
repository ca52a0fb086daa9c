//! `str.format`, whose patterns are those of Java's MessageFormat.

use super::dates::write_time;
use super::numbers::{Pattern, Ties};
use super::values::{STEPS, write_value};
use crate::pine::library::declare::Body::{Plain, Pure};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::heap::check_characters;
use crate::pine::machine::{Call, Fault, Ran};
use crate::series::Zone;
use crate::text::excerpt;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("str.format(string formatString, ...string values) -> string",
        "Puts texts in the places {0}, {1} and so on. What is between apostrophes stays as it is.", Pure(to_text)),
    declare("str.format(string formatString, ...any values) -> string",
        "The same for any values. A place may have a style, as in {0,number,#.##} or {0,date,yyyy-MM-dd}.", Plain(to_text)),
];

/// Of choices inside choices.
const DEEPEST: usize = 8;

fn to_text(call: &mut Call) -> Ran {
    let text = format(call)?;
    call.new_text(&text)
}

/// The first argument, with the others put in.
pub fn format(call: &mut Call) -> Ran<String> {
    let (pattern, mut out) = (call.heap.shared_text(call.number(0)).cloned().unwrap_or_default(), String::new());
    fill(call, &pattern, 0, &mut out)?;
    Ok(out)
}

fn fill(call: &mut Call, pattern: &str, depth: usize, out: &mut String) -> Ran<()> {
    call.steps.spend(pattern.len())?;
    let (mut letters, mut is_quoted) = (pattern.chars(), false);
    while let Some(letter) = letters.next() {
        let rest = letters.as_str();
        match letter {
            '\'' if rest.starts_with('\'') => out.extend(letters.next()),
            '\'' => is_quoted = !is_quoted,
            '{' if !is_quoted => {
                let end = closing(rest).ok_or_else(|| {
                    Fault::new(
                        "The format has a { without its }. For the bracket itself, write '{' with the apostrophes.",
                    )
                })?;
                let before = out.len();
                place(call, &rest[..end], depth, out)?;
                call.steps.spend(STEPS + out.len() - before)?;
                check_characters(out.len())?;
                letters = rest[end + 1..].chars();
            }
            _ => out.push(letter),
        }
    }
    Ok(())
}

fn closing(rest: &str) -> Option<usize> {
    let (mut depth, mut is_quoted) = (1, false);
    rest.find(|letter| {
        is_quoted ^= letter == '\'';
        depth += if is_quoted { 0 } else { i32::from(letter == '{') - i32::from(letter == '}') };
        depth == 0
    })
}

/// `written` is what is between the brackets.
fn place(call: &mut Call, written: &str, depth: usize, out: &mut String) -> Ran<()> {
    let wrong = |advice: &str| Fault::new(format!("The format cannot have “{{{}}}”. {advice}", excerpt(written, 40)));
    let mut parts = written.splitn(3, ',');
    let [index, form, style] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let index: u16 = index.trim().parse().map_err(|_| {
        wrong("Start a place with a value's number, as in {0}. For the bracket itself, write '{' with the apostrophes.")
    })?;
    let argument = usize::from(index) + 1;
    if argument >= call.site.arguments.len() {
        out.push_str(&format!("{{{index}}}"));
        return Ok(());
    }
    let (value, kind) = (call.number(argument), call.type_of(argument));
    let (form, keyword) = (form.trim().to_ascii_lowercase(), style.trim().to_ascii_lowercase());
    match form.as_str() {
        "" | "number" | "date" | "time" | "choice" if !kind.is_number() || value.is_nan() => {
            call.steps.spend(write_value(call.heap, value, kind, out)?)?;
        }
        "" | "number" => {
            let pattern = match keyword.as_str() {
                "" => "#,##0.###",
                "integer" => "#,##0",
                "currency" => "$#,##0.00",
                "percent" => "#,##0%",
                _ => style,
            };
            Pattern::read(pattern).write(value, Ties::Even, out);
        }
        "date" | "time" => {
            let pattern = match (form == "date", keyword.as_str()) {
                (true, "short") => "M/d/yy",
                (true, "" | "medium") => "MMM d, yyyy",
                (true, "long") => "MMMM d, yyyy",
                (true, "full") => "EEEE, MMMM d, yyyy",
                (false, "short") => "h:mm a",
                (false, "" | "medium") => "h:mm:ss a",
                (false, "long" | "full") => "h:mm:ss a z",
                _ => style,
            };
            call.steps.spend(STEPS * pattern.len())?;
            write_time(value as i64, pattern, &Zone::UTC, out)?;
        }
        "choice" => {
            let chosen = choose(style, value).filter(|_| depth < DEEPEST);
            fill(
                call,
                chosen.ok_or_else(|| wrong("Write choices as in {0,choice,0#none|1#one|1<many}."))?,
                depth + 1,
                out,
            )?;
        }
        _ => return Err(wrong("After the comma, write number, date, time or choice.")),
    }
    Ok(())
}

/// The last choice whose bound the value reaches, or else the first.
fn choose(choices: &str, value: f64) -> Option<&str> {
    let mut chosen = None;
    for choice in choices.split('|') {
        let (bound, text) = choice.split_once(['#', '<', '≤'])?;
        let is_strict = choice[bound.len()..].starts_with('<');
        let bound: f64 = bound.trim().replace('∞', "inf").parse().ok()?;
        if chosen.is_none() || value > bound || value == bound && !is_strict {
            chosen = Some(text);
        }
    }
    chosen
}
