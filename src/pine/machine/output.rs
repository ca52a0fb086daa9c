//! What a run records for people to see. It is plain data: the language knows no chart.

use super::constants::Constants;
use super::heap::Heap;
use crate::report::Logs;
use std::sync::Arc;

#[derive(Default)]
pub struct Output {
    /// How many numbers `math.random` has given without a seed.
    pub draws: u64,
    /// In the order of their calls. A `plot` or an `hline` is, as a value, its place here.
    pub records: Vec<Record>,
    /// The bar and the message of each `alert`.
    pub alerts: Vec<(usize, Arc<str>)>,
    pub logs: Logs,
    /// As the last bar left it, for its drawn objects.
    pub heap: Heap,
}

/// The built-in that made a record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Plot,
    Shape,
    Character,
    Arrow,
    Candle,
    Bar,
    Level,
    Fill,
    Background,
    BarColor,
    Condition,
}

impl Kind {
    /// It is recorded only on the bars where it has something to show.
    pub fn is_sparse(self) -> bool {
        matches!(self, Self::Shape | Self::Character | Self::Arrow | Self::Condition)
    }
}

/// One written call.
pub struct Record {
    pub kind: Kind,
    /// The arguments that hold for all bars, as they were on the last.
    pub terms: Constants,
    /// Those that may differ from bar to bar, if the script gave them, by their parameters' names.
    pub tracks: Vec<(&'static str, Track)>,
    /// For a sparse kind, the bars that its tracks have entries for.
    pub bars: Vec<u32>,
}

impl Record {
    pub fn take(&mut self, name: &str) -> Option<Track> {
        let place = self.tracks.iter().position(|track| track.0 == name)?;
        Some(self.tracks.swap_remove(place).1)
    }
}

/// An argument's values, which take no room until one differs from the first.
#[derive(Clone)]
pub enum Track {
    Same(f64),
    Each(Vec<f64>),
}

impl Track {
    pub fn into_values(self, len: usize) -> Vec<f64> {
        match self {
            Self::Same(value) => vec![value; len],
            Self::Each(values) => values,
        }
    }

    pub fn change(&mut self, change: impl Fn(f64) -> f64) {
        match self {
            Self::Same(value) => *value = change(*value),
            Self::Each(values) => values.iter_mut().for_each(|value| *value = change(*value)),
        }
    }
}

/// The places that `display` chooses among. Scripts add and subtract them, so each is a digit of its own in base 16,
/// where one that is added or taken away twice does not spill into the next.
#[derive(Clone, Copy)]
pub enum Place {
    Pane = 1,
    StatusLine,
    PriceScale,
    DataWindow,
    Screener,
}

impl Place {
    pub const ALL: f64 = 0x11_1110 as f64;

    pub const fn value(self) -> f64 {
        (1u32 << (4 * self as u32)) as f64
    }

    /// Old scripts write 1 for all.
    pub fn is_in(self, display: f64) -> bool {
        display == 1.0 || (display as i64).wrapping_add(0x88_8888) >> (4 * self as u32) & 15 > 8
    }
}
