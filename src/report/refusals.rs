//! Says why orders were not filled, and what the broker did by itself.

use crate::broker::{Ledger, Refusal, Refused};
use crate::series::Bars;
use crate::text::count;

/// As JSON has it.
pub fn name(why: Refusal) -> &'static str {
    match why {
        Refusal::Empty => "size",
        Refusal::Funds => "funds",
        Refusal::Pyramiding => "pyramiding",
        Refusal::Direction => "direction",
        Refusal::Risk => "risk",
    }
}

/// The warnings, or else the notes: those are for what a script's author usually means to happen.
pub fn explain(ledger: &Ledger, bars: &Bars, as_warnings: bool) -> Vec<String> {
    let refused = ledger.refused.iter().map(|&Refused { why, count: orders, first_bar }| {
        let (is_warning, what, advice) = match why {
            Refusal::Empty => (true, "rounded to nothing", "Raise the size or the capital, or lower the lot."),
            Refusal::Funds => (
                true,
                "could not be paid for",
                "Lower the size, or raise the capital. With “margin_long_pct” and “margin_short_pct” at 0 there is no limit.",
            ),
            Refusal::Pyramiding => (false, "found the position full", "“pyramiding” says how many entries it may have."),
            Refusal::Direction => {
                (ledger.is_idle(), "went to a side that may not be held", "That is set by “direction”, or by strategy.risk.allow_entry_in.")
            }
            Refusal::Risk => (ledger.is_idle(), "met a limit on risk", "The script sets those with strategy.risk."),
        };
        (is_warning, format!("{} {what}, the first on {}. {advice}", count(orders, "order"), bars.label(first_bar)))
    });
    let mut calls = ledger.fills.iter().filter(|fill| fill.reason == "Margin call");
    let called = calls.next().map(|first| {
        let calls = count(1 + calls.count(), "margin call");
        (
            true,
            format!("{calls} cut the position, the first on {}. Lower the size, or the margin.", bars.label(first.bar)),
        )
    });
    let halted = ledger
        .halt
        .map(|(bar, limit)| (true, format!("The script's limit on {limit} ended its trading on {}.", bars.label(bar))));
    refused.chain(called).chain(halted).filter(|remark| remark.0 == as_warnings).map(|remark| remark.1).collect()
}
