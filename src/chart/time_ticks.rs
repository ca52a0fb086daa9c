//! Labels for the time axis, on the first bar of each round period.

use super::hand::Timeline;
use super::viewport::Across;
use crate::series::calendar::{self, DAY, HOUR, MINUTE, SECOND};
use crate::series::{Interval, Millis, Zone};
use crate::text::MONTH_NAMES;

pub struct Tick {
    pub x: f64,
    pub label: String,
    /// It starts a longer period than its neighbours do.
    pub strong: bool,
}

/// For years, months, days and the clock: the steps that may be used, finest first.
fn steps() -> [Vec<Interval>; 4] {
    let clock = [1, 5, 15, 30]
        .map(|n| n * SECOND)
        .into_iter()
        .chain([1, 5, 15, 30].map(|n| n * MINUTE))
        .chain([1, 2, 3, 6, 12].map(|n| n * HOUR));
    [
        [1, 2, 5, 10, 20, 50, 100, 200].map(|years| Interval::Months(12 * years)).to_vec(),
        [1, 2, 3, 6].map(Interval::Months).to_vec(),
        vec![Interval::DAILY, Interval::Days(2), Interval::WEEKLY, Interval::Weeks(2)],
        clock.map(Interval::Clock).collect(),
    ]
}

/// Ticks are at least `gap` pixels apart. Longer periods are placed first. They run on past the last bar.
pub fn ticks(timeline: Timeline, zone: &Zone, across: &Across, width: f64, gap: f64) -> Vec<Tick> {
    let (visible, bar_length) =
        (across.position(0.0) as usize..across.position(width).ceil() as usize, timeline.bar_length);
    if visible.is_empty() || timeline.times.is_empty() {
        return Vec::new();
    }
    let time = |bar: usize| timeline.time(bar as f64);
    let elapsed = time(visible.end - 1) - time(visible.start) + bar_length;
    let mut placed: Vec<(usize, Millis, f64)> = Vec::new();
    for (class, steps) in steps().into_iter().enumerate() {
        // Nights and weekends take no room, so hours are measured in bars and longer periods by the calendar.
        let per_bar = if class == 3 { bar_length } else { elapsed / visible.len() as f64 };
        let roomy = |step: &Interval| {
            step.length() as f64 / per_bar * across.spacing >= gap && step.length() as f64 >= bar_length * 0.9
        };
        let Some(step) = steps.iter().copied().find(roomy).filter(|_| class < 3 || bar_length < DAY as f64) else {
            continue;
        };
        let mut bar = visible.start.saturating_sub(1);
        for _ in 0..400 {
            let end = step.period(time(bar) as Millis, zone).end;
            bar = (timeline.bar(end as f64 - 1.0) as usize).max(bar) + 1;
            if bar >= visible.end {
                break;
            }
            // The time of a bar to come is an estimate, so it is named after the period that it starts.
            let (x, start) = (across.x(bar as f64), if bar < timeline.times.len() { time(bar) as Millis } else { end });
            if placed.iter().all(|(.., other)| (other - x).abs() >= gap * 0.8) {
                placed.push((class, zone.wall(start), x));
            }
        }
    }
    if placed.is_empty() {
        let label = calendar::label(zone.wall(time(visible.start) as Millis), false);
        return vec![Tick { x: across.x(visible.start as f64), label, strong: false }];
    }
    let finest = placed.iter().map(|(class, ..)| *class).max();
    // The first tick of the longest period, if it has the room, says what no other tick does: the year, or the day.
    let first = placed.iter().position(|&(.., x)| x > gap * 0.6);
    let tick = |(place, &(class, wall, x)): (usize, &(usize, Millis, f64))| {
        let (own, is_first) = (label(wall, class), Some(place) == first && class > 0);
        let label = match class {
            1 | 2 if is_first => format!("{own} {}", label(wall, 0)),
            3 if is_first && own.len() <= 5 => format!("{} {own}", label(wall, 2)),
            _ => own,
        };
        Tick { x, label, strong: Some(class) < finest || is_first }
    };
    placed.iter().enumerate().map(tick).collect()
}

fn label(wall: Millis, class: usize) -> String {
    let civil = calendar::civil(wall);
    let month = MONTH_NAMES[civil.month() as usize - 1];
    match class {
        0 => civil.year().to_string(),
        1 => month.to_owned(),
        2 => format!("{} {month}", civil.day()),
        _ if civil.second() == 0 => format!("{:02}:{:02}", civil.hour(), civil.minute()),
        _ => format!("{:02}:{:02}:{:02}", civil.hour(), civil.minute(), civil.second()),
    }
}
