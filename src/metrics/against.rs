//! Metrics of how a strategy moves with its benchmark.

use super::measured::{Measured, ratio};
use super::monthly::has_months;
use super::stats;
use super::track::Track;

/// Over the months in which the benchmark's return had this sign.
fn capture(track: &Track, sign: f64, if_none: &'static str) -> Measured {
    has_months(track)?;
    let months = track.months().iter().zip(track.benchmark()?.months());
    let sums = months
        .filter(|(_, theirs)| theirs.value * sign > 0.0)
        .fold([0.0; 2], |sums, (own, theirs)| [sums[0] + own.value, sums[1] + theirs.value]);
    ratio(sums[0], sums[1], if_none)
}

pub fn up_capture(track: &Track) -> Measured {
    capture(track, 1.0, "The benchmark rose in no month.")
}

pub fn down_capture(track: &Track) -> Measured {
    capture(track, -1.0, "The benchmark fell in no month.")
}

pub fn tracking_error(track: &Track) -> Measured {
    let (own, theirs) = (track.enough(2)?, track.benchmark()?.returns());
    let count = own.len() as f64;
    let mean = stats::sum_of_pairs(own, theirs, |own, theirs| own - theirs) / count;
    let squares = stats::sum_of_pairs(own, theirs, |own, theirs| (own - theirs - mean) * (own - theirs - mean));
    Ok((squares / (count - 1.0) * track.basis.periods_per_year).sqrt())
}
