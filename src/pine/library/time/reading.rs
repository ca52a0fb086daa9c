//! Zones and dates as scripts write them.

use crate::pine::machine::{Call, Fault, Ran};
use crate::series::calendar::{self, DAY, HOUR, MINUTE, SECOND, WEEKDAYS, YEAR};
use crate::series::{Millis, Zone};
use crate::text::excerpt;
use std::borrow::Cow;

#[rustfmt::skip]
pub const MONTHS: [&str; 12] =
    ["January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December"];

/// A script's number as a time that no calendar arithmetic overflows on.
pub fn bounded(time: Millis) -> Millis {
    time.clamp(-100_000 * YEAR, 100_000 * YEAR)
}

fn whole(digits: &str) -> Option<i64> {
    digits.parse::<u32>().ok().filter(|_| !digits.starts_with('+')).map(i64::from)
}

/// `+3`, `-0530` or `+05:30`.
fn offset(text: &str) -> Option<Millis> {
    let digits = text.strip_prefix(['+', '-'])?.trim_start();
    let (hours, minutes) = match digits.split_once(':') {
        Some((hours, minutes)) => (whole(hours)?, whole(minutes)?),
        None if digits.len() > 2 => (whole(digits)? / 100, whole(digits)? % 100),
        None => (whole(digits)?, 0),
    };
    let size = (hours < 24 && minutes < 60).then_some(hours * HOUR + minutes * MINUTE)?;
    Some(if text.starts_with('-') { -size } else { size })
}

fn zone(text: &str) -> Option<Zone> {
    let is_universal = |start: &str| ["UTC", "GMT"].iter().any(|name| name.eq_ignore_ascii_case(start));
    let rest =
        text.split_at_checked(3).filter(|parts| is_universal(parts.0)).map_or(text, |parts| parts.1.trim_start());
    match rest {
        "" | "0" | "Z" | "z" | "UT" => Some(Zone::UTC),
        _ => offset(rest).map_or_else(|| Zone::named(text), Zone::fixed),
    }
}

/// The zone that an argument names; the symbol's if it is empty or `na`.
pub fn zone_at<'a>(call: &Call<'a>, place: usize) -> Ran<Cow<'a, Zone>> {
    let (own, text) = (&call.market().bars.zone, call.text(place));
    if text.is_empty() || text == own.name() {
        return Ok(Cow::Borrowed(own));
    }
    Some(text).filter(|text| text.len() < 64).and_then(|text| zone(text.trim())).map(Cow::Owned).ok_or_else(|| {
        let text = excerpt(text, 40);
        Fault::new(format!("“{text}” is no time zone. Write one such as UTC+3, GMT-0530 or America/New_York."))
    })
}

/// From a year, month, day, hour, minute and second. What is too much for one carries into the next.
pub fn wall_time(parts: [f64; 6]) -> Option<Millis> {
    if !parts.iter().all(|part| part.abs() < 1e11) {
        return None;
    }
    let [year, month, day, hour, minute, second] = parts.map(|part| part as i64);
    // The calendar repeats every 400 years, which lets scripts write "never" as the year 99999.
    let months = year * 12 + month - 1;
    let days = months.div_euclid(4800) * 146_097 + day - 1;
    let time =
        calendar::start_of_month(months.rem_euclid(4800) as i32) + hour * HOUR + minute * MINUTE + second * SECOND;
    Some(bounded(days.saturating_mul(DAY).saturating_add(time)))
}

/// `2020-02-20T15:30:00+01:00`, `Thu, 20 Feb 2020 15:30 GMT+1` or `Feb 20 2020`. Without a zone it is in UTC.
pub fn date(text: &str) -> Option<Millis> {
    let is_short_for = |word: &str, name: &&str| {
        word.len() > 2 && name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let (mut rest, mut numbers, mut named) = (text, Vec::new(), None);
    while numbers.len() + usize::from(named.is_some()) < 3 {
        rest = rest.trim_start_matches([' ', ',', '-', '/', '.']);
        let is_number = rest.chars().next()?.is_ascii_digit();
        let is_past = |letter: char| !letter.is_ascii_alphanumeric() || letter.is_ascii_digit() != is_number;
        let word;
        (word, rest) = rest.split_at(rest.find(is_past).unwrap_or(rest.len()));
        if is_number {
            numbers.push((whole(word)?, word.len()));
        } else if !WEEKDAYS.iter().any(|name| is_short_for(word, name)) {
            named = Some(MONTHS.iter().position(|name| is_short_for(word, name))? as i64 + 1);
        }
    }
    let (year, month, day) = match (&numbers[..], named) {
        (&[(year, 4), (month, _), (day, _)] | &[(month, _), (day, _), (year, 4)], None) => (year, month, day),
        (&[(year, 4), (day, _)] | &[(day, _), (year, 4)], Some(month)) => (year, month, day),
        _ => return None,
    };
    let rest = rest.strip_prefix(['T', ':']).unwrap_or(rest).trim_start_matches([' ', ',']);
    let (clock, rest) =
        rest.split_at(rest.find(|letter| !matches!(letter, '0'..='9' | ':' | '.')).unwrap_or(rest.len()));
    let (clock, fraction) = clock.split_at(clock.find('.').unwrap_or(clock.len()));
    let mut parts = clock.split_terminator(':');
    let [hour, minute, second] = [(); 3].map(|()| parts.next().map_or(Some(0), whole));
    let (mut hour, minute, second, mut rest) = (hour?, minute?, second?, rest.trim());
    for (half, hours) in [("AM", 0), ("PM", 12), ("am", 0), ("pm", 12)] {
        if let Some(after) = rest.strip_prefix(half) {
            (hour, rest) = (hour % 12 + hours, after.trim_start());
        }
    }
    let is_sound = (1..=12).contains(&month) && (1..=31).contains(&day) && hour <= 24 && minute < 60 && second <= 60;
    let wall = wall_time([year, month, day, hour, minute, second].map(|part| part as f64))?;
    let millis = (format!("0{fraction}").parse::<f64>().ok()? * 1000.0).round() as Millis;
    // RFC 2822 knows the American zones by their letters.
    let american = ["EDT", "EST", "CDT", "CST", "MDT", "MST", "PDT", "PST"].iter().position(|name| *name == rest);
    let zone = american.map_or_else(|| zone(rest), |place| Zone::fixed(-(4 + place.div_ceil(2) as Millis) * HOUR))?;
    (is_sound && parts.next().is_none()).then(|| instant(&zone, wall + millis))
}

/// Beyond the years that the zone knows, it is taken for UTC.
pub fn instant(zone: &Zone, wall: Millis) -> Millis {
    if (-10_000 * YEAR..8000 * YEAR).contains(&wall) { zone.instant(wall) } else { wall }
}

/// The time of a date's parts in a named zone; in UTC if the name is empty.
pub fn time_in(name: &str, parts: [f64; 6]) -> Option<Millis> {
    Some(instant(&zone(name.trim())?, wall_time(parts)?))
}
