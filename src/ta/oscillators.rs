//! The formulas of oscillators, apart from their windows: a study's has a fixed length, and a script's may vary.

use super::mean_deviation;

/// Undefined where there is nothing to divide by.
#[inline(always)]
fn ratio(above: f64, below: f64) -> f64 {
    if below == 0.0 { f64::NAN } else { above / below }
}

/// In percent.
#[inline]
pub fn rate_of_change(now: f64, then: f64) -> f64 {
    ratio(100.0 * (now - then), then)
}

/// From 0 at the bottom to 100 at the top.
#[inline]
pub fn place_in_range(value: f64, top: f64, bottom: f64) -> f64 {
    ratio(100.0 * (value - bottom), top - bottom)
}

/// From −100 at the bottom to 0 at the top.
#[inline]
pub fn williams_r(value: f64, top: f64, bottom: f64) -> f64 {
    ratio(100.0 * (value - top), top - bottom)
}

/// The commodity channel index of a value, in the window that ends with it.
#[inline]
pub fn channel_index(value: f64, window: &[f64]) -> f64 {
    let (mean, distance) = mean_deviation(window);
    ratio(value - mean, 0.015 * distance)
}

/// What a bar's traded value adds to the inflow and to the outflow. A change within `noise` is none, and a first bar,
/// which has no change, counts on both sides.
#[inline]
pub fn money_flows(traded: f64, change: f64, noise: f64) -> [f64; 2] {
    [change > noise, change < -noise].map(|counts| traded * f64::from(u8::from(counts || change.is_nan())))
}

/// The percentage of the two that is `up`. With nothing down it is 100.
#[inline]
pub fn share_up(up: f64, down: f64) -> f64 {
    if down == 0.0 && !up.is_nan() { 100.0 } else { 100.0 - ratio(100.0, 1.0 + up / down) }
}
