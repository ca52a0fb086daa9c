//! Medians, percentiles and ranks.

use super::arguments::{Length, defined, source};
use super::tape::Tape;
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare, state};
use crate::pine::machine::{Call, Fault, NA, NOISE, Ran, Step};
use crate::ta::Sorted;

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.median(N source, int length) -> N", "The middle one of the last values that were not na.",
        Unwound(|| ordered(Gaps::Skipped, |_, sorted, _| Ok(sorted.median())))).was("median"),
    declare("ta.mode(N source, int length) -> N",
        "The commonest of the last values that were not na; of several, the lowest.",
        Unwound(|| ordered(Gaps::Skipped, mode))).was("mode"),
    declare("ta.percentile_nearest_rank(float source, int length, float percentage) -> float",
        "The lowest of the last values that this percentage of them are at or below.",
        Unwound(|| ordered(Gaps::Kept, |call, sorted, _| Ok(sorted.nearest_rank(percentage(call)?.unwrap_or(0.0)))))).was("percentile_nearest_rank"),
    declare("ta.percentile_linear_interpolation(float source, int length, float percentage) -> float",
        "A percentile of the last values, read between the two nearest.",
        Unwound(|| ordered(Gaps::Kept, |call, sorted, _| Ok(percentage(call)?.map_or(NA, |at| sorted.interpolated(at)))))).was("percentile_linear_interpolation"),
    declare("ta.percentrank(float source, int length) -> float",
        "The percentage of the values before this one that are at or below it.",
        Unwound(percent_rank)).was("percentrank"),
    declare("ta.rci(float source, int length) -> float",
        "Spearman's correlation of the last values with time, from −100 to 100.",
        Unwound(|| ordered(Gaps::Kept, rank_correlation))),
];

#[derive(Clone, Copy, PartialEq)]
enum Gaps {
    Skipped,
    Kept,
}

/// Which window is in order: enough to move it on by one value, whatever a loop has done to its newest.
#[derive(Clone, Copy, Default)]
struct Held {
    length: usize,
    /// The tape's count.
    end: usize,
    oldest: f64,
    newest: f64,
}

/// `read` is given the window in order and as it came. A length of `na` is no error here, and gives `na`.
fn ordered(gaps: Gaps, read: fn(&mut Call, &Sorted, &[f64]) -> Ran) -> Box<dyn Step> {
    let (mut tape, mut sorted, mut held, mut room) = (Tape::default(), Sorted::default(), Held::default(), 0);
    state(move |call| {
        let (value, has_length) = (source(call), !call.number(1).is_nan());
        let length = if has_length { Length::at(call, 1)? } else { Length { bars: 1, is_steady: call.is_steady(1) } };
        tape.record(call, if gaps == Gaps::Kept { Some(value) } else { defined(value) }, length)?;
        let Some(values) = tape.last(length.bars)?.filter(|_| has_length && !value.is_nan()) else { return Ok(NA) };
        let now = Held { length: length.bars, end: tape.count(), oldest: values[0], newest: value };
        let moved = match values {
            _ if now.length == held.length && now.end == held.end => sorted.replace(held.newest, value),
            &[.., before, _] if now.length == held.length && now.end == held.end + 1 => {
                let is_replaced = before.to_bits() != held.newest.to_bits();
                (if is_replaced { sorted.replace(held.newest, before) } else { 0 }) + sorted.replace(held.oldest, value)
            }
            _ => {
                call.steps.spend(searches(now.length))?;
                call.heap.keep(16 * now.length.saturating_sub(room))?;
                room = room.max(now.length);
                sorted.fill(values);
                0
            }
        };
        held = now;
        call.steps.spend(STEPS_A_MOVE + moved / 8)?;
        read(call, &sorted, values)
    })
}

const STEPS_A_MOVE: usize = 16;

/// The steps of looking up each of so many sorted values.
fn searches(count: usize) -> usize {
    count.saturating_mul(1 + count.ilog2() as usize)
}

fn percentage(call: &Call) -> Ran<Option<f64>> {
    match call.number(2) {
        percent if percent.is_nan() => Ok(None),
        percent @ 0.0..=100.0 => Ok(Some(percent)),
        percent => Err(Fault::new(format!("The percentage is {percent}, but it must be from 0 to 100."))),
    }
}

fn mode(call: &mut Call, sorted: &Sorted, values: &[f64]) -> Ran {
    call.steps.spend(values.len())?;
    Ok(sorted.mode())
}

fn rank_correlation(call: &mut Call, sorted: &Sorted, values: &[f64]) -> Ran {
    call.steps.spend(searches(values.len()).saturating_mul(2))?;
    // TradingView's starts a bar after the window is full.
    Ok(if call.bar < values.len() { NA } else { 100.0 * sorted.rank_correlation(values, NOISE) })
}

fn percent_rank() -> Box<dyn Step> {
    let mut tape = Tape::default();
    state(move |call| {
        let (value, length) = (source(call), Length::at(call, 1)?);
        let values = tape.window(call, value, length.map(|bars| bars + 1))?.filter(|_| !value.is_nan());
        let at_or_below = |values: &[f64]| values[..length.bars].iter().filter(|&other| other - value <= NOISE).count();
        Ok(values.map_or(NA, |values| 100.0 * at_or_below(values) as f64 / length.bars as f64))
    })
}
