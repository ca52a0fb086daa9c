//! Decides, for a whole column, which number is the day, which the month, and which century a two-digit year is in.

use crate::error::Error;
use crate::import::options::DateOrder;
use crate::import::preview::DateChoice;
use crate::import::values::eras::Era;
use crate::import::values::stamp::WrittenDate;
use crate::series::Interval;
use crate::series::calendar::{self, DAY, Millis};
use crate::text::MONTH_NAMES;

/// A column whose newest two-digit year is at most this ends in the 2000s; any other, in the 1900s.
const NEWEST_SHORT_YEAR: u32 = 39;

#[derive(Clone, Copy, Debug)]
pub struct Calendar {
    pub order: DateOrder,
    /// The end of the century that two-digit years lie in.
    pub last_year: u32,
    /// Several orders gave real dates, and their spacing decided.
    pub inferred: bool,
    pub era: Era,
}

impl Calendar {
    pub fn resolve(self, date: WrittenDate) -> Option<Millis> {
        match date.fields(self.order) {
            [year @ ..100, month, day] if self.era != Era::Common => {
                calendar::date(self.era.common_year(year) as i32, month, day)
            }
            // A lone year of another era is a slip of the pen.
            [year, ..] if ![Era::Common, self.era].contains(&Era::of(year)) => None,
            _ => date.resolve(self.order, self.last_year),
        }
    }
}

pub struct Undecided {
    pub error: Error,
    pub choices: Vec<DateChoice>,
}

impl DateOrder {
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Dmy => "day first",
            Self::Mdy => "month first",
            Self::Ymd => "year first",
        }
    }
}

struct Candidate {
    calendar: Calendar,
    times: Vec<Millis>,
}

/// `dates` are in the file's order, without immediate repeats.
/// `suggested` is the era that the header speaks for.
pub fn decide(dates: &[WrittenDate], given: Option<DateOrder>, suggested: Era) -> Result<Calendar, Undecided> {
    let era = era_of(dates, suggested);
    let given = if era == Era::Republic { Some(DateOrder::Ymd) } else { given };
    let read = |order| {
        let calendar = Calendar { order, last_year: last_year(dates, order), inferred: false, era };
        Candidate { calendar, times: dates.iter().filter_map(|&date| calendar.resolve(date)).collect() }
    };
    let open = dates.iter().map(|date| date.orders).max_by_key(|orders| orders.len()).unwrap_or(&[DateOrder::Ymd]);
    if given.is_some() || open.len() == 1 {
        return Ok(read(given.unwrap_or(open[0])).calendar);
    }
    let mut candidates: Vec<Candidate> = open.iter().map(|&order| read(order)).collect();
    let most = candidates.iter().map(|candidate| candidate.times.len()).max().unwrap_or(0);
    if (dates.len() - most) * 10 > dates.len().max(10) {
        return Err(undecided("some dates are day first and others month first", &candidates));
    }
    // In a long column, one mistyped date is not enough to rule an order out.
    let typos = usize::from(most > 40);
    candidates.retain(|candidate| candidate.times.len() + typos >= most);
    let contested = candidates.len() > 1;
    if contested {
        let faults: Vec<usize> = candidates.iter().map(|c| irregularities(&c.times) + most - c.times.len()).collect();
        let fewest = faults.iter().copied().min().unwrap_or(0);
        let regular = fewest * 10 <= most;
        let mut faults = faults.into_iter();
        candidates
            .retain(|_| faults.next().is_some_and(|faults| faults <= if regular { fewest * 2 } else { fewest * 3 }));
    }
    // The year is at the end that the notation usually has it at, unless the evidence was against that.
    let usual = |candidate: &Candidate| (candidate.calendar.order == DateOrder::Ymd) == (open[0] == DateOrder::Ymd);
    if candidates.iter().any(usual) {
        candidates.retain(usual);
    }
    if candidates.iter().any(|candidate| candidate.times != candidates[0].times) {
        return Err(undecided("day and month cannot be told apart in its dates", &candidates));
    }
    Ok(Calendar { inferred: contested && open.contains(&DateOrder::Mdy), ..candidates[0].calendar })
}

/// The era of most of the long years. Short ones are in the suggested era if they are too high for this century.
fn era_of(dates: &[WrittenDate], suggested: Era) -> Era {
    let years = |order| dates.iter().map(move |date| date.fields(order)[0]);
    let count = |era: &Era| years(DateOrder::Dmy).filter(|&year| year >= 100 && Era::of(year) == *era).count();
    let order = if suggested == Era::Republic { DateOrder::Ymd } else { DateOrder::Dmy };
    if years(order).all(|year| (NEWEST_SHORT_YEAR + 1..100).contains(&year)) && !dates.is_empty() {
        return suggested;
    }
    [Era::Republic, Era::Buddhist, Era::Common].into_iter().max_by_key(count).unwrap_or(Era::Common)
}

fn undecided(why: &str, candidates: &[Candidate]) -> Undecided {
    let choice = |candidate: &Candidate| {
        let ends = [candidate.times.first()?, candidate.times.last()?].map(|&time| {
            let civil = calendar::civil(time);
            format!("{} {} {}", civil.day(), MONTH_NAMES[civil.month() as usize - 1], civil.year())
        });
        Some(DateChoice { order: candidate.calendar.order, span: ends.join(" to ") })
    };
    let error =
        Error::new(format!("{why}. Say which comes first (on the command line: --date-order dmy, mdy or ymd)."));
    Undecided { error, choices: candidates.iter().filter_map(choice).collect() }
}

/// Two-digit years lie on a circle; the data ends where the longest stretch without any begins.
fn last_year(dates: &[WrittenDate], order: DateOrder) -> u32 {
    let mut seen = [false; 100];
    for date in dates {
        if let Some(seen) = seen.get_mut(date.fields(order)[0] as usize) {
            *seen = true;
        }
    }
    let unseen_after = |year: &u32| (1..100).take_while(|ahead| !seen[(year + ahead) as usize % 100]).count();
    let newest = (0..100).filter(|&year| seen[year as usize]).max_by_key(unseen_after);
    match newest.filter(|year| unseen_after(year) > 0).unwrap_or(NEWEST_SHORT_YEAR) {
        year if year <= NEWEST_SHORT_YEAR => 2000 + year,
        year => 1900 + year,
    }
}

/// How many steps from one date to the next do not fit the column's direction and spacing.
fn irregularities(times: &[Millis]) -> usize {
    let mut sorted = times.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    let spacing = Interval::of(&sorted);
    let ascending = times.windows(2).filter(|pair| pair[1] > pair[0]).count() * 2 + 1 >= times.len();
    let backwards = times.windows(2).filter(|pair| (pair[1] > pair[0]) != ascending).count();
    let fault = |pair: &[Millis]| match (spacing, (pair[1] - pair[0]) / DAY) {
        // A holiday is a small fault. A gap of weeks is what reading the month for the day looks like.
        (Interval::Days(_), 8..) => 2,
        (Interval::Days(_), days) => usize::from((1..days).any(|day| calendar::weekday(pair[0] + day * DAY) < 5)),
        (_, days) => 2 * usize::from((days * DAY - spacing.length()).abs() > 5 * DAY),
    };
    backwards + sorted.windows(2).map(fault).sum::<usize>()
}
