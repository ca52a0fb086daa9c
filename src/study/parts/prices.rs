//! The consumer prices that turn a plan's sums into constant money.

use super::usual;
use crate::series::join::Timing;
use crate::study::{Column, Context, Error, Input, Result};
use std::ops::Range;

/// It changes what the sums mean, so a file that happens to be open is not taken for it.
pub const CPI: Input = usual::CPI.timed(Timing::OwnDate).by_choice();

/// The index as of each bar, if one is bound. It must cover the bars that are `used`.
pub fn levels(cx: &Context, mut used: Range<usize>) -> Result<Option<Column>> {
    let Some((input, levels)) = cx.input(CPI.key).zip(cx.joined(CPI.key)) else { return Ok(None) };
    let Some(bar) = used.find(|&bar| levels[bar].is_nan() || levels[bar] <= 0.0) else { return Ok(Some(levels)) };
    let (file, day) = (&input.file, cx.bars.close_label(bar));
    let message = if levels[bar].is_nan() {
        format!(
            "misses part of the period: {file} runs from {}, and has no value on {day}. Choose another, or set “from” and “to” to a period that it covers.",
            input.span_label()
        )
    } else {
        format!(
            "must be an index of prices, but {file} is at or below zero on {day}. Choose the index, not its rate of change."
        )
    };
    Err(Error::at(CPI.key, message))
}
