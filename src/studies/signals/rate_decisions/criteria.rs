//! The patterns of decisions that a rule can wait for.

use super::decisions::Decision;
use crate::study::Side;

pub const CRITERIA: &[&str] = &[
    "never",
    "increase",
    "decrease",
    "pause",
    "double_increase",
    "double_decrease",
    "double_pause",
    "triple_increase",
    "triple_decrease",
    "triple_pause",
    "aggressive_increase",
    "aggressive_decrease",
    "pause_after_increase",
    "pause_after_decrease",
    "increase_after_pause",
    "decrease_after_pause",
    "pause_or_increase",
    "pause_or_decrease",
    "increase_or_decrease",
];

pub fn label(criterion: &str) -> String {
    crate::text::sentence_case(criterion)
}

/// Whether the last of `history` completes the pattern. A criterion's name spells its rule.
pub fn is_met(criterion: &str, history: &[Decision]) -> bool {
    let kind =
        |decision: &Decision| Side::of(decision.change).map_or("pause", |side| ["increase", "decrease"][side as usize]);
    let ends_with = |kinds: &[&str]| {
        history.len() >= kinds.len()
            && history[history.len() - kinds.len()..].iter().map(kind).eq(kinds.iter().copied())
    };
    match *criterion.split('_').collect::<Vec<_>>() {
        [only] => ends_with(&[only]),
        ["double", each] => ends_with(&[each; 2]),
        ["triple", each] => ends_with(&[each; 3]),
        ["aggressive", last] => {
            let mut sizes = history.iter().rev().map(|decision| decision.change.abs()).filter(|&size| size > 0.0);
            ends_with(&[last]) && sizes.next().zip(sizes.next()).is_some_and(|(now, before)| now > before + 1e-9)
        }
        [last, "after", before] => ends_with(&[before, last]),
        [one, "or", other] => ends_with(&[one]) || ends_with(&[other]),
        _ => false,
    }
}
