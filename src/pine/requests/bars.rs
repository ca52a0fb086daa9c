//! Makes the bars of a request from those of a file.

use crate::pine::machine::{Hours, Timeframe, Unit};
use crate::series::calendar::{self, MINUTE, SECOND};
use crate::series::{Bars, Column, Interval, Millis, resample};

pub struct Made {
    pub bars: Bars,
    /// The file reaches the end of the last one.
    pub is_finished: bool,
}

/// A stamp of daily or longer bars is a date, which starts at midnight in the symbol's zone.
pub fn instant(bars: &Bars, stamp: Millis) -> Millis {
    if bars.interval.is_intraday() { stamp } else { bars.zone.instant(stamp) }
}

fn interval(timeframe: Timeframe) -> Interval {
    match timeframe.unit {
        _ if timeframe.is_intraday() && timeframe.seconds() >= 86_400 => Interval::Days(timeframe.seconds() / 86_400),
        Unit::Seconds => Interval::Clock(timeframe.count * SECOND),
        Unit::Minutes => Interval::Clock(timeframe.count * MINUTE),
        Unit::Days => Interval::Days(timeframe.count),
        Unit::Weeks => Interval::Weeks(timeframe.count),
        Unit::Months => Interval::Months(timeframe.count as _),
    }
}

/// Whether each bar of `own` lies inside one of `wanted`.
fn fits(own: Interval, wanted: Interval) -> bool {
    match (own, wanted) {
        (Interval::Clock(own), Interval::Clock(wanted))
        | (Interval::Days(own), Interval::Days(wanted))
        | (Interval::Weeks(own), Interval::Weeks(wanted)) => wanted % own == 0,
        (Interval::Months(own), Interval::Months(wanted)) => wanted % own == 0,
        (Interval::Clock(_), _) | (Interval::Days(1), Interval::Weeks(_) | Interval::Months(_)) => true,
        // Such a week counts whole in the month of its date.
        (Interval::Weeks(1), Interval::Months(_)) => true,
        _ => false,
    }
}

/// `None` if the file's bars cannot make such bars.
pub fn make(source: &Bars, timeframe: Timeframe) -> Option<Made> {
    let (fine, wanted) = (source.finest(), interval(timeframe));
    if let Some(same) = [source, fine].into_iter().find(|bars| bars.interval == wanted) {
        return Some(Made { bars: same.clone(), is_finished: same.cut_short.is_none() });
    } else if !fits(fine.interval, wanted) {
        return None;
    }
    let (hours, mut period) = (Hours::of(fine), Millis::MIN..Millis::MIN);
    let (mut stamps, mut runs) = (Vec::new(), Vec::<std::ops::Range<usize>>::new());
    for (row, time) in fine.time.iter().map(|&stamp| instant(fine, stamp)).enumerate() {
        match runs.last_mut() {
            Some(run) if time < period.end => run.end = row + 1,
            _ => {
                period = timeframe.period(time, &hours);
                // A longer bar than a day is dated by its first trading day.
                stamps.push(if wanted.is_intraday() { period.start } else { calendar::start_of_day(fine.wall(row)) });
                runs.push(row..row + 1);
            }
        }
    }
    let is_finished = instant(fine, fine.end(fine.len() - 1)) >= timeframe.traded(period, &hours).end;
    Some(Made { bars: resample::gather(fine, wanted, stamps.into(), runs), is_finished })
}

pub fn heikin_ashi(bars: Bars) -> Bars {
    let close: Column = bars.iter().map(|bar| (bar.open + bar.high + bar.low + bar.close) / 4.0).collect();
    let mut next = (bars.open[0] + bars.close[0]) / 2.0;
    let open = close.map(|close| {
        let open = next;
        next = (open + close) / 2.0;
        open
    });
    let outermost = |prices: &Column, pick: fn(f64, f64) -> f64| prices.with(&open, pick).with(&close, pick);
    Bars {
        high: outermost(&bars.high, f64::max),
        low: outermost(&bars.low, f64::min),
        open,
        close,
        has_range: true,
        ..bars
    }
}

/// The bars up to `last`, as they were when that had only just opened.
pub fn opening(bars: &Bars, last: usize) -> Bars {
    let head = bars.pick(&Vec::from_iter(0..=last));
    let ending = |column: &Column, value: f64| column[..last].iter().copied().chain([value]).collect::<Column>();
    let [high, low, close] = [&head.high, &head.low, &head.close].map(|prices| ending(prices, head.open[last]));
    Bars { high, low, close, volume: head.volume.as_ref().map(|volume| ending(volume, 0.0)), ..head }
}
