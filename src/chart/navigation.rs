//! The moves that a user makes along the time axis and the value axes.

use super::state::Chart;
use super::viewport::Viewport;
use crate::error::{Error, Result};
use crate::series::calendar::{self, DAY};
use crate::series::{Interval, Millis};

/// Going to a date keeps the zoom, unless more bars than this are in view.
const MOST_AROUND_A_DATE: f64 = 260.0;

impl Chart {
    /// Shows a trade, an event or a drawdown, with enough around it to make sense of it.
    pub fn reveal(&mut self, from: f64, to: f64) {
        let [first, end] = self.bars_between(from, to);
        let room = ((end - first) * 0.15).max((80.0 - (end - first)) / 2.0);
        self.set_view(Viewport { from: first - room, to: end + room });
    }

    /// Shows the last so many months, or the year to date for 0.
    pub fn show_months(&mut self, months: i32) {
        let Some(&last) = self.time.last() else { return };
        let from = if months == 0 {
            Interval::YEARLY.period(last as Millis, &self.zone).start
        } else {
            calendar::add_months(last as Millis, -months)
        };
        self.show_times(from as f64, last);
    }

    /// Shows the last so many days that have bars.
    pub fn show_days(&mut self, days: u32) {
        let mut from = f64::INFINITY;
        for _ in 0..days {
            let Some(last) = self.time.partition_point(|&time| time < from).checked_sub(1) else { break };
            from = Interval::DAILY.period(self.time[last] as Millis, &self.zone).start as f64;
        }
        self.show_times(from, f64::INFINITY);
    }

    /// Puts a year, a month, a date or a time in the middle, and gives its bar: the next one, if it has none.
    pub fn go_to(&mut self, date: &str) -> Result<usize> {
        let date = date.trim();
        let rest = "-01-01".get(date.len().wrapping_sub(4)..).filter(|rest| rest.starts_with('-'));
        let wall = calendar::parse(&format!("{date}{}", rest.unwrap_or_default())).ok_or_else(|| {
            Error::new("Write a date like 2020-03-16. A time may follow, and the day or month may be left out.")
        })?;
        let last = self.time.len().checked_sub(1).ok_or_else(|| Error::new("The chart has no bars."))?;
        let time = self.zone.instant(wall) as f64;
        // Months differ in length.
        let length = if self.scene.bar_length > 27.0 * DAY as f64 { 1.02 } else { 1.0 } * self.scene.bar_length;
        let bar = self.bar_at_time(time).map_or(0, |bar| bar + usize::from(time >= self.time[bar] + length));
        if bar > last || time < self.time[0] - 7.0 * DAY as f64 {
            let [first, last] = [0, last].map(|bar| self.time_label(bar));
            return Err(Error::new(format!("The chart runs from {first} to {last}.")));
        }
        let (middle, half) = (bar as f64 + 0.5, self.view.span().min(MOST_AROUND_A_DATE) / 2.0);
        self.set_view(Viewport { from: middle - half, to: middle + half });
        Ok(bar)
    }

    /// Makes a pane's values `factor` times as tall, and moves them down by device pixels. Its axis then stays so.
    pub fn move_values(&mut self, key: &str, factor: f64, down: f64) {
        let place = self.panes.iter().position(|pane| pane.key == key && pane.has_values());
        let Some((_, scale)) = self.frame.as_mut().zip(place).map(|(frame, place)| &mut frame.panes[place]) else {
            return;
        };
        if let Some((moved, range)) = scale.moved(factor, down) {
            *scale = moved;
            self.fit(Some(key));
            self.held.push((key.to_owned(), range));
        }
    }

    /// Has the axis of a pane, or of every one, fit what is in view again.
    pub fn fit(&mut self, key: Option<&str>) {
        self.held.retain(|held| key.is_some_and(|key| held.0 != key));
    }

    fn plot_width(&self) -> f64 {
        self.frame.as_ref().map_or(self.size[0], |frame| frame.width)
    }

    /// About the device pixel `x`.
    pub fn zoom(&mut self, x: f64, factor: f64) {
        self.view = self.view.zoomed((x / self.plot_width()).clamp(0.0, 1.0), factor, self.bars());
    }

    /// Moves the bars right by so many device pixels.
    pub fn pan(&mut self, pixels: f64) {
        self.view = self.view.panned(-pixels / self.plot_width(), self.bars());
    }

    pub(super) fn time_label(&self, bar: usize) -> String {
        let is_intraday = self.scene.zone.is_some();
        if let Some(&time) = self.time.get(bar) {
            return calendar::label(self.zone.wall(time as Millis), is_intraday);
        }
        let wall = self.zone.wall(self.timeline().time(bar as f64) as Millis);
        let step = (self.scene.bar_length as Millis).clamp(1, DAY);
        format!("≈ {}", calendar::label(wall - wall.rem_euclid(step), is_intraday))
    }
}
