//! From the times as they are written to the dates or instants of the bars.

use super::evening::{self, Zoning};
use crate::import::notes::{Findings, Note};
use crate::import::rows::collect::Group;
use crate::series::calendar::{self, DAY, HOUR, MINUTE, Millis, SECOND};

/// What is known of a sheet's times besides their values.
#[derive(Clone, Copy, Default)]
pub struct Stamping {
    /// They are Unix times, or say that they are in UTC.
    pub is_utc: bool,
    /// They were a workbook's fractions of a day.
    pub are_serials: bool,
}

/// Bars of a day or longer get their date. Shorter ones have their offset applied.
pub fn of(group: &mut Group, stamping: Stamping, findings: &mut Findings) -> Vec<Millis> {
    let mut times = std::mem::take(&mut group.wall);
    if stamping.are_serials && undo_drift(&mut times) {
        findings
            .remark(Note::info("The workbook's times had drifted off the minute or second, and were put back.".into()));
    }
    if are_days_apart(&times) {
        let zoning = match group.offsets.at(0) {
            0 if stamping.is_utc => Zoning::Utc,
            0 => Zoning::Unsaid,
            offset => Zoning::Ahead(offset),
        };
        let lead = evening::lead(&times, zoning);
        let date = |time: Millis| calendar::start_of_day(time + lead);
        if let Some(&time) = times.iter().find(|&&time| date(time) != calendar::start_of_day(time)) {
            findings
                .moved_days
                .add(|| format!("{} is {}", calendar::label(time, true), calendar::iso_date(date(time))));
        }
        times.iter_mut().for_each(|time| *time = date(*time));
    } else if !group.offsets.is_zero() || !group.in_repeated_hour.is_empty() {
        let second_passes = second_passes(&times, &group.in_repeated_hour);
        times.iter_mut().enumerate().for_each(|(row, time)| *time -= group.offsets.at(row));
        second_passes.into_iter().for_each(|row| times[row] += HOUR);
    }
    times.shrink_to_fit();
    times
}

fn are_days_apart(times: &[Millis]) -> bool {
    let mut sample = times[..times.len().min(5000)].to_vec();
    sample.sort_unstable();
    sample.dedup();
    let share = |test: fn(Millis, Millis) -> bool| sample.windows(2).filter(|pair| test(pair[0], pair[1])).count();
    let far_apart = share(|a, b| b - a >= 20 * HOUR) * 2 >= sample.len();
    // A quote taken during the last day is tolerated; it replaces that day's bar.
    let same_day = share(|a, b| a.div_euclid(DAY) == b.div_euclid(DAY) && b - a != 23 * HOUR);
    let lone_midnight = sample.len() == 1 && sample[0] % DAY == 0;
    let tail_is_daily = || {
        let tail = times.windows(2).rev().take(100);
        tail.filter(|pair| pair[0] != pair[1] && (pair[0] - pair[1]).abs() < 20 * HOUR).count() < 50
    };
    lone_midnight || far_apart && same_day * 20 <= sample.len() && tail_is_daily()
}

/// A column that was filled by adding 1/24 again and again creeps away from the hour. Tells whether it had.
fn undo_drift(times: &mut [Millis]) -> bool {
    for (unit, most) in [(MINUTE, 20 * SECOND), (SECOND, 100)] {
        let off = |time: Millis| (time + unit / 2).rem_euclid(unit) - unit / 2;
        let creeps = |pair: &[Millis]| {
            let are_merged = pair[0] != pair[1] && pair[0] - off(pair[0]) == pair[1] - off(pair[1]);
            (off(pair[1]) - off(pair[0])).abs() <= 20 && !are_merged
        };
        // Stamps that are all a millisecond short of the hour mean to be.
        let varies = times.iter().any(|&time| off(time) != off(times[0]));
        if varies && times.iter().all(|&time| off(time).abs() <= most) && times.windows(2).all(creeps) {
            times.iter_mut().for_each(|time| *time -= off(*time));
            return true;
        }
    }
    false
}

/// Of the rows in an hour that their zone has twice, those after the clocks went back. The file's order tells.
fn second_passes(walls: &[Millis], rows: &[usize]) -> Vec<usize> {
    let descends = walls.first() > walls.last();
    let mut later = Vec::new();
    for hour in rows.chunk_by(|&a, &b| (walls[a] - walls[b]).abs() < HOUR) {
        let mut hour = hour.to_vec();
        if descends {
            hour.reverse();
        }
        let turn = hour.windows(2).position(|pair| walls[pair[1]] < walls[pair[0]]);
        let turn = turn.or((hour.len() == 2 && walls[hour[0]] == walls[hour[1]]).then_some(0));
        later.extend(turn.map_or(&[][..], |turn| &hour[turn + 1..]));
    }
    later
}

/// A note if these repeated times, in order, are the hour that a local clock has twice.
pub fn clock_change(repeated: &[Millis]) -> Option<Note> {
    let is_one = |hour: &&[Millis]| {
        let (start, civil) = (hour[0], calendar::civil(hour[0]));
        let is_season = matches!((civil.month(), civil.day()), (9 | 10, 22..) | (11 | 4, ..=7));
        hour[hour.len() - 1] - start < HOUR
            && is_season
            && calendar::weekday(start) == 6
            && (1..=3).contains(&civil.hour())
    };
    let hour = repeated.chunk_by(|a, b| b - a < DAY).find(is_one)?;
    Some(Note::flag(format!(
        "The hour from {} comes twice, as when clocks go back, so the times seem to be local. They name no zone and were \
         read as UTC, which has room for the later hour only. Export them in UTC or with offsets to keep both.",
        calendar::label(hour[0] - hour[0].rem_euclid(HOUR), true)
    )))
}
