//! Refuses a reading that makes no sense, with its likely cause.

use crate::error::{Error, Result};
use crate::import::notes::Findings;
use crate::series::Series;
use crate::series::calendar::{self, Millis, YEAR};
use crate::text::{Unit, count};

/// The start of 2026, for a machine whose clock is behind.
const EARLIEST_TODAY: Millis = 56 * YEAR;

/// Refuses hundreds of series of one row.
pub fn check_lengths(all: &[Series]) -> Result<()> {
    let single = all.iter().filter(|series| series.time.len() == 1).count();
    if single < 100 || single * 10 < all.len() * 9 {
        return Ok(());
    }
    let cause = match all.iter().all(|series| series.time[0] == all[0].time[0]) {
        true => "It seems to be a snapshot of many assets at one time. Download their history instead.",
        false => "It seems to be a list of things with a date each, or an id was taken for the symbol.",
    };
    Err(Error::new(format!("it would give {} series of one row each. {cause}", Unit::Fixed(0).write(single as f64))))
}

/// `all` has a series at least, and `time` is how to speak of the column of times.
pub fn check(all: &[Series], time: &str, findings: &Findings) -> Result<()> {
    check_lengths(all)?;
    let rows = || all.iter().map(|series| series.time.len());
    let longest = rows().max().unwrap_or(0);
    let first = all.iter().map(|series| series.time[0]).min().unwrap_or(0);
    let last = all.iter().map(|series| series.time[series.time.len() - 1]).max().unwrap_or(0);
    let today = web_time::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_millis() as Millis).max(EARLIEST_TODAY);
    let (unusable, lost) = (findings.unusable_lines(), findings.unusable_lines() + findings.superseded_lines());
    let problem = if first > today + 2 * YEAR {
        format!(
            "all its dates would be years ahead, from {}. Probably {time} holds ids, maturities, days without a year, or \
             years of another calendar.",
            calendar::iso_date(first)
        )
    } else if first > 0 && last < 3 * YEAR && longest > 1 && all[0].interval.is_intraday() {
        format!(
            "all its times would be hours or seconds apart in the early 1970s. Probably {time} holds ids, or counts time from another start."
        )
    } else if longest == 1 && lost >= 20 * all.len().min(5) || rows().sum::<usize>() * 100 < unusable {
        let cause = findings.largest_loss().unwrap_or_default();
        format!("only {} of some {} could be used. {cause}", count(longest, "row"), count(lost + longest, "line"))
    } else {
        return Ok(());
    };
    Err(Error::new(problem))
}
