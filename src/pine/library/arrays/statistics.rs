//! Figures of an array's numbers, some of which serve matrices too. They skip `na`, and are `na` if nothing is left.

use super::access::{new_array, outside, scan};
use super::order::ascending;
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Fault, NA, NOISE, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("array.sum(array<N> id) -> N", "The sum. Like the other figures it skips na, and is na if nothing is left.",
        Plain(|call| Ok(total(scan(call, 0)?).0))),
    declare("array.avg(array<N> id) -> N", "The mean.", Plain(average)),
    declare("array.min(array<N> id, int nth = 0) -> N", "The least item, or the one so many places above it.",
        Plain(|call| if call.int(1).unwrap_or(0) == 0 { least(call) } else { nth(call, false) })),
    declare("array.max(array<N> id, int nth = 0) -> N", "The greatest item, or the one so many places below it.",
        Plain(|call| if call.int(1).unwrap_or(0) == 0 { greatest(call) } else { nth(call, true) })),
    declare("array.range(array<N> id) -> N", "The greatest item less the least.", Plain(|call| Ok(greatest(call)? - least(call)?))),
    declare("array.median(array<N> id) -> N", "The middle item, or the mean of the two in the middle.", Plain(median)),
    declare("array.mode(array<N> id) -> N", "The most frequent item; of several, the least.", Plain(mode)),
    declare("array.variance(array<N> id, bool biased = true) -> N", "The variance of a population, or if not biased, of a sample.",
        Plain(variance)),
    declare("array.stdev(array<N> id, bool biased = true) -> N", "The square root of the variance.",
        Plain(|call| variance(call).map(f64::sqrt))),
    declare("array.covariance(array<float> id1, array<float> id2, bool biased = true) -> float",
        "The covariance of two arrays of one size, over the pairs without na.", Plain(covariance)),
    declare("array.percentile_nearest_rank(array<N> id, float percentage) -> N",
        "The least item that so many percent do not exceed. Here na counts, as the greatest.", Plain(nearest_rank)),
    declare("array.percentile_linear_interpolation(array<N> id, float percentage) -> N",
        "A percentile, on the line between the two nearest items. Between items it is na if any item is.", Plain(interpolated)),
    declare("array.percentrank(array<N> id, int index) -> N", "How many percent of the other items do not exceed the one at an index.",
        Plain(percent_rank)),
    declare("array.standardize(array<N> id) -> array<float>", "A new array of each item's distance from the mean, in standard deviations.",
        Plain(standardize)),
    declare("array.abs(array<N> id) -> array<N>", "A new array of the items without their signs.", Plain(absolute)),
];

fn known(items: &[f64]) -> impl Iterator<Item = f64> {
    items.iter().copied().filter(|item| !item.is_nan())
}

/// The sum, and how many numbers are in it.
fn total(items: &[f64]) -> (f64, f64) {
    let (sum, count) = known(items).fold((0.0, 0_u32), |(sum, count), item| (sum + item, count + 1));
    (if count == 0 { NA } else { sum }, f64::from(count))
}

/// The mean and the variance.
fn spread(items: &[f64], is_biased: bool) -> (f64, f64) {
    let (sum, count) = total(items);
    let mean = sum / count;
    let squares: f64 = known(items).map(|item| (item - mean) * (item - mean)).sum();
    (mean, squares / divisor(count, is_biased))
}

/// A sample of one has no spread, and one of none has `na`.
fn divisor(count: f64, is_biased: bool) -> f64 {
    if is_biased || count < 2.0 { count } else { count - 1.0 }
}

pub fn average(call: &mut Call) -> Ran {
    let (sum, count) = total(scan(call, 0)?);
    Ok(sum / count)
}

pub fn least(call: &mut Call) -> Ran {
    Ok(scan(call, 0)?.iter().copied().fold(NA, f64::min))
}

pub fn greatest(call: &mut Call) -> Ran {
    Ok(scan(call, 0)?.iter().copied().fold(NA, f64::max))
}

fn nth(call: &mut Call, is_from_greatest: bool) -> Ran {
    let (numbers, _) = ascending(call)?;
    let nth = call.int(1).and_then(|nth| usize::try_from(nth).ok()).filter(|&nth| nth < numbers.len());
    Ok(nth.map_or(NA, |nth| numbers[if is_from_greatest { numbers.len() - 1 - nth } else { nth }]))
}

pub fn median(call: &mut Call) -> Ran {
    let (numbers, _) = ascending(call)?;
    Ok(numbers.len().checked_sub(1).map_or(NA, |last| numbers[last / 2].midpoint(numbers[last.div_ceil(2)])))
}

pub fn mode(call: &mut Call) -> Ran {
    let (numbers, _) = ascending(call)?;
    Ok(numbers.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len()).map_or(NA, |run| run[0]))
}

fn variance(call: &mut Call) -> Ran {
    let is_biased = call.flag(1);
    Ok(spread(scan(call, 0)?, is_biased).1)
}

/// Welford's running form, which rounds as TradingView does.
fn covariance(call: &mut Call) -> Ran {
    let (is_biased, first) = (call.flag(2), scan(call, 0)?.to_vec());
    let second = scan(call, 1)?;
    if first.len() != second.len() {
        let sizes = format!("{} and {}", first.len(), second.len());
        return Err(Fault::new(format!("A covariance needs two arrays of one size, and these have sizes {sizes}.")));
    }
    let (mut count, mut first_mean, mut second_mean, mut products) = (0.0, 0.0, 0.0, 0.0);
    for (a, b) in first.iter().zip(second).filter(|(a, b)| !a.is_nan() && !b.is_nan()) {
        let distance = a - first_mean;
        count += 1.0;
        first_mean += distance / count;
        second_mean += (b - second_mean) / count;
        products += distance * (b - second_mean);
    }
    Ok(products / divisor(count, is_biased))
}

fn percentage(call: &Call) -> Ran {
    match call.number(1) {
        percent if percent.is_nan() || (0.0..=100.0).contains(&percent) => Ok(percent),
        percent => Err(Fault::new(format!("The percentage must be from 0 to 100, not {percent}."))),
    }
}

fn nearest_rank(call: &mut Call) -> Ran {
    let (numbers, size) = ascending(call)?;
    let rank = (percentage(call)? * size as f64 / 100.0).ceil() as usize;
    Ok(numbers.get(rank.saturating_sub(1)).copied().unwrap_or(NA))
}

/// Each item stands in the middle of its share of the hundred percent.
fn interpolated(call: &mut Call) -> Ran {
    let (numbers, size) = ascending(call)?;
    let rank = (size as f64 * percentage(call)? / 100.0 + 0.5).clamp(1.0, size.max(1) as f64);
    let at = |rank: f64| numbers.get(rank as usize - 1).copied().unwrap_or(NA);
    Ok(match rank.fract() {
        _ if (rank - rank.round()).abs() < 1e-9 => at(rank.round()),
        _ if rank.is_nan() || numbers.len() < size => NA,
        part => at(rank) * (1.0 - part) + at(rank + 1.0) * part,
    })
}

fn percent_rank(call: &mut Call) -> Ran {
    let index = call.int(1).unwrap_or(0);
    let items = scan(call, 0)?;
    let own = match usize::try_from(index).ok().and_then(|place| items.get(place)) {
        None if !items.is_empty() => return Err(outside(index as f64, items.len())),
        Some(&own) if !own.is_nan() => own,
        _ => return Ok(NA),
    };
    let others = known(items).filter(|&item| item <= own + NOISE).count() - 1;
    Ok(others as f64 * 100.0 / (items.len() - 1) as f64)
}

/// Items that are all the same become 1, as on TradingView.
fn standardize(call: &mut Call) -> Ran {
    let items = scan(call, 0)?;
    let (mean, variance) = spread(items, true);
    let is_flat = known(items).fold(NA, f64::min) == known(items).fold(NA, f64::max);
    let score = |item: &f64| if is_flat && !item.is_nan() { 1.0 } else { (item - mean) / variance.sqrt() };
    let scores = items.iter().map(score).collect();
    new_array(call, scores)
}

fn absolute(call: &mut Call) -> Ran {
    let items = scan(call, 0)?.iter().map(|item| item.abs()).collect();
    new_array(call, items)
}
