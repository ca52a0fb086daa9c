//! From times to bars and back, also beyond the bars that there are.

use crate::series::calendar::DAY;

/// So many bars at each end set the pace beyond it, which thus allows for nights and weekends.
const PACE_BARS: usize = 250;

#[derive(Clone, Copy)]
pub struct Timeline<'a> {
    pub times: &'a [f64],
    /// Those of the bars that a replay has yet to show.
    pub ahead: &'a [f64],
    pub bar_length: f64,
}

impl Timeline<'_> {
    fn last(&self) -> usize {
        (self.times.len() + self.ahead.len()).saturating_sub(1)
    }

    fn at(&self, bar: usize) -> f64 {
        *self.times.get(bar).or_else(|| self.ahead.get(bar - self.times.len())).unwrap_or(&f64::NAN)
    }

    /// The time that a bar takes before the first, and after the last.
    fn paces(&self) -> [f64; 2] {
        let (last, count) = (self.last(), self.last().min(PACE_BARS));
        let pace = |from: usize| (self.at(from + count) - self.at(from)) / count as f64;
        // With one bar it is NaN, which `max` passes over.
        [pace(0), pace(last - count)].map(|pace| pace.max(self.bar_length).ceil())
    }

    /// The bar that a time falls in. One in a night or a weekend, as a day's or a month's start may be, takes the next.
    pub fn bar(&self, time: f64) -> f64 {
        let (first, last) = (self.at(0), self.at(self.last()));
        if time < first {
            return ((time - first) / self.paces()[0]).floor();
        }
        if time >= last {
            return self.last() as f64 + ((time - last) / self.paces()[1]).floor();
        }
        let begun = |times: &[f64]| times.partition_point(|&start| start <= time);
        let bar = (begun(self.times) + begun(self.ahead)).saturating_sub(1);
        let is_over = self.bar_length <= DAY as f64 && time >= self.at(bar) + self.bar_length;
        (bar + usize::from(is_over)) as f64
    }

    /// When a bar starts.
    pub fn time(&self, bar: f64) -> f64 {
        let within = bar.clamp(0.0, self.last() as f64);
        self.at(within as usize) + (bar - within) * self.paces()[usize::from(bar > 0.0)]
    }
}
