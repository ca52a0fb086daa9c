//! Times written by a pattern such as `yyyy-MM-dd`, as Java's SimpleDateFormat reads it.

use crate::pine::library::declare::Body::Steady;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::library::time::{MONTHS, bounded, zone_at};
use crate::pine::machine::{Fault, Ran};
use crate::series::calendar::{self, MINUTE, WEEKDAYS};
use crate::series::{Millis, Zone};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("str.format_time(int time, string format = na, string timezone = na) -> string",
        "A time by a pattern such as yyyy-MM-dd HH:mm, in a zone. By default, as in ISO 8601 and in the symbol's zone.",
        Steady(|call| {
            let Some(time) = call.int(0) else { return call.new_text("NaN") };
            call.steps.spend(64 + 16 * call.text(1).len())?;
            let pattern = if call.number(1).is_nan() { "yyyy-MM-dd'T'HH:mm:ssZ" } else { call.text(1) };
            let mut text = String::new();
            write_time(time, pattern, &*zone_at(call, 2)?, &mut text)?;
            call.new_text(&text)
        })),
];

pub fn write_time(time: Millis, pattern: &str, zone: &Zone, out: &mut String) -> Ran<()> {
    let (mut letters, mut is_quoted) = (pattern.chars().peekable(), false);
    while let Some(letter) = letters.next() {
        if letter == '\'' && letters.next_if_eq(&'\'').is_none() {
            is_quoted = !is_quoted;
        } else if is_quoted || !letter.is_ascii_alphabetic() {
            out.push(letter);
        } else {
            let width = 1 + std::iter::from_fn(|| letters.next_if_eq(&letter)).count();
            out.push_str(&field(bounded(time), zone, letter, width.min(64)).ok_or_else(|| {
                Fault::new(format!("“{letter}” means nothing in a time's format. Put plain words between apostrophes."))
            })?);
        }
    }
    Ok(())
}

/// What a letter stands for when it is written `width` times.
fn field(time: Millis, zone: &Zone, letter: char, width: usize) -> Option<String> {
    let wall = zone.wall(time);
    let (civil, offset) = (calendar::civil(wall), (wall - time) / MINUTE);
    let name = |name: &str| Some(name[..if width < 4 { 3 } else { name.len() }].to_owned());
    let (sign, hours, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs() / 60, offset.abs() % 60);
    let year = |year: i16| if width == 2 { year.rem_euclid(100) } else { year };
    let weekday = civil.weekday().to_monday_one_offset();
    let number: i16 = match letter {
        'G' => return Some(if civil.year() > 0 { "AD" } else { "BC" }.to_owned()),
        'M' | 'L' if width > 2 => return name(MONTHS[civil.month() as usize - 1]),
        'E' => return name(WEEKDAYS[weekday as usize - 1]),
        'a' => return Some(if civil.hour() < 12 { "AM" } else { "PM" }.to_owned()),
        'z' => return Some(zone.abbreviation(time).unwrap_or_else(|| format!("GMT{sign}{hours:02}:{minutes:02}"))),
        'X' if offset == 0 => return Some("Z".to_owned()),
        'X' if width == 1 => return Some(format!("{sign}{hours:02}")),
        'X' if width > 2 => return Some(format!("{sign}{hours:02}:{minutes:02}")),
        'Z' | 'X' => return Some(format!("{sign}{hours:02}{minutes:02}")),
        'y' => year(civil.year()),
        'Y' => year(civil.date().iso_week_date().year()),
        'M' | 'L' => civil.month().into(),
        'w' => civil.date().iso_week_date().week().into(),
        'W' => ((civil.day() + civil.first_of_month().weekday().to_sunday_zero_offset() + 6) / 7).into(),
        'D' => civil.day_of_year(),
        'd' => civil.day().into(),
        'F' => ((civil.day() + 6) / 7).into(),
        'u' => weekday.into(),
        'H' => civil.hour().into(),
        'k' => ((civil.hour() + 23) % 24 + 1).into(),
        'K' => (civil.hour() % 12).into(),
        'h' => ((civil.hour() + 11) % 12 + 1).into(),
        'm' => civil.minute().into(),
        's' => civil.second().into(),
        'S' => civil.millisecond(),
        _ => return None,
    };
    Some(format!("{number:0width$}"))
}
