//! Bars of a day or longer that are stamped on the evening before their date.
//!
//! Midnight in Tokyo is 15:00 UTC of the day before, and currencies start their Monday on Sunday in New York. A close
//! at 21:00 UTC looks much the same and is on its own day, so the days of the week or month have to tell them apart.

use crate::series::Interval;
use crate::series::calendar::{self, DAY, HOUR, MINUTE, Millis};

/// What the stamps say of their zone.
#[derive(Clone, Copy, PartialEq)]
pub enum Zoning {
    Unsaid,
    Utc,
    /// This far ahead of UTC, in the first row.
    Ahead(Millis),
}

const INDIAN_MIDNIGHT: Millis = 18 * HOUR + 30 * MINUTE;

/// What to add to each of `times` to bring it into its bar's day.
pub fn lead(times: &[Millis], zoning: Zoning) -> Millis {
    if times.iter().all(|time| time % DAY == 0) {
        return 0;
    }
    let mut clocks: Vec<Millis> = times.iter().map(|time| time.rem_euclid(DAY)).collect();
    let usual = *clocks.select_nth_unstable(times.len() / 2).1;
    let off_usual = |time: Millis| (time - usual + DAY / 2).rem_euclid(DAY) - DAY / 2;
    // Daylight saving moves the stamps by whole hours. A quote taken during the last day is off by anything.
    let is_steady = |time: &Millis| off_usual(*time).abs() <= 2 * HOUR && off_usual(*time) % HOUR == 0;
    let steady: Vec<Millis> = times.iter().copied().filter(is_steady).collect();
    let (early, late) = steady.iter().fold((0, 0), |(a, b), &time| (off_usual(time).min(a), off_usual(time).max(b)));
    let first = (usual + early).rem_euclid(DAY);
    let last = first + late - early;
    let is_round = first % HOUR == 0
        || first % (15 * MINUTE) == 0 && (first > 18 * HOUR || zoning == Zoning::Utc && first > 13 * HOUR);
    // Markets that trade from Sunday to Thursday close in their own afternoon.
    let is_local_afternoon = matches!(zoning, Zoning::Ahead(offset) if offset > 0) && first < 20 * HOUR;
    if first < 10 * HOUR || !is_round || is_local_afternoon || steady.len() * 5 < times.len() * 4 {
        return 0;
    }
    let is_midnight = last >= DAY
        || (first, last) == (22 * HOUR, 23 * HOUR)
        || match zoning {
            Zoning::Unsaid => false,
            Zoning::Utc => first == INDIAN_MIDNIGHT || first >= 22 * HOUR,
            Zoning::Ahead(offset) => (first..=last).contains(&(DAY + offset)),
        };
    let is_eastern_midnight = zoning == Zoning::Utc && (15 * HOUR..=17 * HOUR).contains(&first);
    let mut days: Vec<Millis> = steady.iter().map(|time| calendar::start_of_day(time - first)).collect();
    days.sort_unstable();
    days.dedup();
    let on = |weekday: i64| days.iter().filter(|&&day| calendar::weekday(day) == weekday).count();
    let [monday, friday, saturday, sunday] = [0, 4, 5, 6].map(on);
    let day_of_month = |day: &Millis, ahead: Millis| calendar::civil(day + ahead * DAY).day();
    let is_eve = match Interval::of(&days) {
        Interval::Days(_) if friday * 4 < sunday => true,
        Interval::Days(_) if friday > 0 && sunday * 4 < friday => false,
        Interval::Days(_) => is_midnight || is_eastern_midnight && saturday > 0,
        Interval::Weeks(_) if (monday + friday) * 2 > days.len() => last >= DAY,
        Interval::Weeks(_) => sunday * 2 > days.len() || is_midnight || is_eastern_midnight,
        _ => {
            let start_months =
                days.iter().all(|day| day_of_month(day, 1) <= 5) && days.iter().any(|day| day_of_month(day, 1) == 1);
            let end_months = days.iter().all(|day| day_of_month(day, 2) == 1);
            let can_be_midnight = is_midnight || zoning == Zoning::Utc || first == INDIAN_MIDNIGHT;
            last >= DAY || (start_months || end_months) && can_be_midnight || sunday > 0 && friday + saturday == 0
        }
    };
    if is_eve { DAY - first } else { (DAY - 1 - last).min(0) }
}
