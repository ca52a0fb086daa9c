//! Ranks and percentiles of a window, in logarithmic time per bar.

use indexset::BTreeSet;
use std::collections::VecDeque;

/// A value as an integer that sorts the same way, and its turn, which tells equal values apart.
type Key = (i64, u64);

/// Turns a float's bits into an integer that sorts like the float, and back.
fn flip(bits: i64) -> i64 {
    bits ^ (((bits >> 63) as u64) >> 1) as i64
}

#[derive(Clone)]
pub struct Ranking {
    length: usize,
    sorted: BTreeSet<Key>,
    arrivals: VecDeque<Key>,
    turn: u64,
}

impl Ranking {
    pub fn new(length: usize) -> Self {
        Self { length, sorted: BTreeSet::with_maximum_node_size(256), arrivals: VecDeque::new(), turn: 0 }
    }

    /// Adds a value, and gives the share of the `length` before it that are at or below it, from 0 to 100.
    pub fn percent_rank(&mut self, value: f64) -> f64 {
        if value.is_nan() {
            return value;
        }
        self.turn += 1;
        // Adding zero turns −0 into 0.
        let key = (flip((value + 0.0).to_bits() as i64), self.turn);
        let full = self.arrivals.len() == self.length;
        self.sorted.insert(key);
        self.arrivals.push_back(key);
        if !full {
            return f64::NAN;
        }
        let at_or_below = self.sorted.rank(&key);
        if let Some(oldest) = self.arrivals.pop_front() {
            self.sorted.remove(&oldest);
        }
        100.0 * at_or_below as f64 / self.length as f64
    }

    /// The interpolated percentile of the last `length` values added.
    pub fn percentile(&self, percent: f64) -> f64 {
        if self.arrivals.len() < self.length {
            return f64::NAN;
        }
        let place = percent / 100.0 * (self.length - 1) as f64;
        let at = |place: f64| {
            self.sorted.get_index(place as usize).map_or(f64::NAN, |key| f64::from_bits(flip(key.0) as u64))
        };
        at(place.floor()) + place.fract() * (at(place.ceil()) - at(place.floor()))
    }
}
