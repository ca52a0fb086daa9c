//! When a symbol trades, as far as its first bars tell. A trading day is a date in its zone.

use crate::series::calendar::{self, DAY};
use crate::series::{Bars, Interval, Millis, Zone};

/// Only the first days count, so that later bars cannot change earlier values.
const DAYS_READ: usize = 30;

#[derive(Clone, Debug)]
pub struct Hours {
    pub zone: Zone,
    /// The usual times of day at which the first bar starts and the last one ends.
    pub opens: Millis,
    pub closes: Millis,
    pub on_weekends: bool,
}

/// The commonest; the earliest of those that are equally common.
fn usual(times: &[Millis]) -> Option<Millis> {
    times.iter().copied().max_by_key(|time| (times.iter().filter(|other| *other == time).count(), -time))
}

impl Hours {
    pub fn of(bars: &Bars) -> Self {
        let (mut opens, mut closes, mut on) = (Vec::new(), Vec::new(), [false; 7]);
        let finest = bars.finest();
        let is_dated = finest.interval.length() <= DAY;
        for (_, day) in finest.periods(0, Interval::DAILY).take(DAYS_READ) {
            on[calendar::weekday(finest.wall(day.start)) as usize] = true;
        }
        if bars.interval.is_intraday() {
            for (_, day) in bars.periods(0, Interval::DAILY).take(DAYS_READ) {
                // The file may start or end in the middle of a day.
                opens.extend((day.start > 0).then(|| bars.wall(day.start).rem_euclid(DAY)));
                let end = bars.wall(day.end - 1).rem_euclid(DAY) + bars.interval.length();
                closes.extend((day.end < bars.len()).then_some(-end.min(DAY)));
            }
        }
        let (opens, closes) = (usual(&opens).unwrap_or(0), usual(&closes).map_or(DAY, |latest| -latest));
        let closes = if closes > opens { closes } else { DAY };
        Self { zone: bars.zone.clone(), opens, closes, on_weekends: on[5] || on[6] || !is_dated }
    }

    pub fn trades_on(&self, wall: Millis) -> bool {
        self.on_weekends || calendar::weekday(wall) < 5
    }

    /// The first instant from `time` on at which it is expected to trade.
    pub fn resumes(&self, time: Millis) -> Millis {
        let wall = self.zone.wall(time);
        let mut day = calendar::start_of_day(wall);
        while !self.trades_on(day) || wall >= day + self.closes {
            day += DAY;
        }
        if wall >= day + self.opens { time } else { self.zone.instant(day + self.opens) }
    }
}
