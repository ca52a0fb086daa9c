//! The time to expiry: typed in years, or from two dates and perhaps their times of day.

use super::settings::*;
use crate::series::Millis;
use crate::series::calendar::{self, DAY, HOUR};
use crate::study::*;

/// A year of 252 trading days has this many weekdays. Its holidays are spread over them.
const WEEKDAYS_A_YEAR: f64 = 261.0;

/// A wall time, and whether its time of day is known.
type Moment = (Millis, bool);

fn typed(settings: &Settings, date: Setting<Date>) -> Option<Moment> {
    settings.get(date).map(|time| (time, settings.text(date).len() > "2020-01-31".len()))
}

fn last_close(bars: &Bars) -> Moment {
    let last = bars.len() - 1;
    if bars.interval.is_intraday() {
        (bars.zone.wall(bars.interval.end(bars.time[last])), true)
    } else {
        (bars.wall(last), false)
    }
}

/// In a year of fewer than 360 days, only weekdays count.
pub fn years(settings: &Settings, chart: Option<&Context>, report: &mut Report) -> Result<f64> {
    let Some((expiry, expiry_is_timed)) = typed(settings, EXPIRY) else { return Ok(settings.get(YEARS)) };
    let valuation = typed(settings, VALUATION_DATE);
    let (now, now_is_timed) = valuation
        .or(chart.map(|chart| last_close(chart.bars)))
        .ok_or_else(|| Error::at("valuation_date", "is needed beside an expiry when there is no chart."))?;
    let [per_year, hours_a_day, hours_left] =
        [DAYS_PER_YEAR, HOURS_PER_DAY, HOURS_LEFT].map(|setting| settings.get(setting));
    let every_day = per_year >= 360.0;
    let counts = |time: Millis| every_day || calendar::weekday(time) < 5;
    let days = (now.div_euclid(DAY) + 1..=expiry.div_euclid(DAY)).filter(|day| counts(day * DAY)).count() as f64;

    let hours = if expiry_is_timed && now_is_timed {
        if hours_left > 0.0 {
            report.notes.push("Both dates have a time of day, so “hours_left” is not used.".to_owned());
        }
        // A day that does not count adds no hours: it stands for the end of the last one that does.
        let hour = |time: Millis| if counts(time) { time.rem_euclid(DAY) as f64 / HOUR as f64 } else { 24.0 };
        let is_comparable = hours_a_day == 24.0 || counts(now) && counts(expiry);
        if is_comparable { (hour(expiry) - hour(now)).clamp(-hours_a_day, hours_a_day) } else { 0.0 }
    } else {
        if expiry_is_timed || valuation.is_some_and(|(_, is_timed)| is_timed) {
            report.notes.push(
                "Only one of the two dates has a time of day, so the other is taken to be at that time too.".to_owned(),
            );
        }
        hours_left
    };
    let days = days + hours / hours_a_day;
    if days > 0.0 && expiry >= calendar::start_of_day(now) {
        return Ok(days / if every_day { per_year } else { WEEKDAYS_A_YEAR });
    }
    Err(Error::at(
        "expiry",
        format!(
            "leaves no time after {}. Choose a later date, or give the hours that are left of that day.",
            calendar::label(now, false)
        ),
    ))
}
