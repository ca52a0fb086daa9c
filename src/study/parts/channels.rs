//! A middle line with one above and one below, a bar at a time.

use crate::study::{Bar, Setting};
use crate::ta::{Deviation, Highest, Lowest};

pub const LENGTH: Setting<usize> = Setting::length("length", "Length", 20);
pub const WIDTH: Setting<f64> = Setting::number("width", "Width", 2.0).range(0.0, 100.0).slider(0.5, 4.0, 0.1);

/// The middle, upper and lower lines at each value in turn.
pub fn bollinger(length: usize, width: f64) -> impl FnMut(f64) -> [f64; 3] {
    let mut window = Deviation::new(length);
    move |value| {
        let spread = window.next(value);
        [0.0, width, -width].map(|side| spread.mean + side * spread.deviation())
    }
}

/// The middle, upper and lower lines at each bar in turn.
pub fn donchian(length: usize) -> impl FnMut(&Bar) -> [f64; 3] {
    let (mut highest, mut lowest) = (Highest::new(length), Lowest::new(length));
    move |bar| {
        let (upper, lower) = (highest.next(bar.high), lowest.next(bar.low));
        [(upper + lower) / 2.0, upper, lower]
    }
}
