//! The dates of the regular meetings.

use crate::series::Millis;
use crate::series::calendar::{self, DAY};
use crate::study::*;
use crate::text;

/// No two regular meetings are this close.
const LEAST_APART: Millis = 15 * DAY;

/// In order, and never empty.
pub struct Meetings {
    pub dates: Vec<Millis>,
    /// Whether a column said which are regular.
    is_marked: bool,
}

/// If a column of this name marks the regular meetings: whether its zeros do.
fn zero_is_regular(name: &str) -> Option<bool> {
    let name = name.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    if has(&["unscheduled", "irregular"]) { Some(true) } else { has(&["scheduled", "regular"]).then_some(false) }
}

impl Meetings {
    /// The dates of all that is bound, less those that any column marks as unscheduled. `None` if nothing is bound.
    pub fn of(cx: &Context) -> Result<Option<Self>> {
        let (mut dates, mut calls, mut is_marked) = (std::collections::BTreeSet::new(), Vec::new(), false);
        for list in cx.inputs("meetings") {
            dates.extend(list.time.iter().map(|&time| calendar::start_of_day(time)));
            if let Some(regular) = zero_is_regular(&list.name) {
                is_marked = true;
                calls.extend(
                    list.iter().filter(|row| (row.close == 0.0) != regular).map(|row| calendar::start_of_day(row.time)),
                );
            }
        }
        calls.iter().for_each(|call| _ = dates.remove(call));
        match cx.input("meetings") {
            Some(list) if dates.is_empty() => Err(Error::at(
                "meetings",
                format!("has no regular meeting: {} marks every date as unscheduled.", list.file),
            )),
            list => Ok(list.map(|_| Self { dates: Vec::from_iter(dates), is_marked })),
        }
    }

    /// What is amiss with them between two wall times.
    pub fn remark(&self, report: &mut Report, [from, to]: [Millis; 2]) {
        let (first, last) = (self.dates[0], self.dates[self.dates.len() - 1]);
        if first > from + 90 * DAY {
            report.notes.push(format!(
                "The meeting dates start on {}, so there is no pause before that.",
                calendar::iso_date(first)
            ));
        }
        if last + 90 * DAY < to {
            report.notes.push(format!(
                "The meeting dates end on {}, so there is no pause after that.",
                calendar::iso_date(last)
            ));
        }
        let crowded = self
            .dates
            .windows(2)
            .filter(|pair| (from..=to).contains(&pair[1]) && pair[1] - pair[0] < LEAST_APART)
            .count();
        if crowded > 0 && !self.is_marked {
            report.warnings.push(format!(
                "The meetings have {} within two weeks of the one before, so unscheduled calls may count as pauses. Add the sample \
                 FOMC calendar, or a column regular_meeting with 0 for those.",
                text::count(crowded, "date")
            ));
        }
    }
}
