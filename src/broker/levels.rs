//! A record of the exits that were working on each bar, to be drawn.

use crate::series::Column;

/// So many stops, and as many targets, are kept for a bar.
const LANES: usize = 4;

#[derive(Default)]
pub struct Levels(Vec<Vec<f64>>);

impl Levels {
    /// A bar keeps the first levels that it is given.
    pub fn note(&mut self, bar: usize, price: f64, mut levels: Vec<f64>) {
        if self.0.first().is_some_and(|lane| lane.len() > bar) {
            return;
        }
        levels.sort_by(|a, b| (a - price).abs().total_cmp(&(b - price).abs()));
        levels.dedup();
        self.0.resize(self.0.len().max(levels.len().min(LANES)), Vec::new());
        for (lane, level) in self.0.iter_mut().zip(levels) {
            lane.resize(bar, f64::NAN);
            lane.push(level);
        }
    }

    /// Undefined before the bar `first`.
    pub fn finish(self, first: usize, bars: usize) -> Vec<Column> {
        let column = |mut lane: Vec<f64>| {
            lane.resize(bars, f64::NAN);
            lane[..first].fill(f64::NAN);
            lane.into()
        };
        self.0.into_iter().map(column).collect()
    }
}
