//! What the page tells when a mark is pointed at.

use super::{Backtest, Cell, Report};
use crate::broker::Fill;
use crate::series::Millis;
use crate::text::{Unit, excerpt};

/// What happened at a bar: its events and fills, a line each, under its date.
pub fn story(report: &Report, time: Millis) -> Vec<String> {
    let Some(bars) = &report.bars else { return Vec::new() };
    let Some(bar) = bars.time.partition_point(|&start| start <= time).checked_sub(1) else { return Vec::new() };
    let mut lines = vec![bars.label(bar)];
    for event in report.events[report.events.partition_point(|event| event.bar < bar)..]
        .iter()
        .take_while(|event| event.bar == bar)
    {
        let label = &report.event_kinds[event.kind].label;
        lines.push(if event.detail.is_empty() { label.clone() } else { format!("{label}: {}", event.detail) });
    }
    if let Some(backtest @ Backtest { ledger, .. }) = &report.backtest {
        let prices = backtest.price_units();
        let tell = |fill: &Fill| {
            let verb = if fill.quantity > 0.0 { "bought" } else { "sold" };
            let (quantity, asset) = (Unit::Auto.write(fill.quantity.abs()), &ledger.assets[fill.asset]);
            let fee = if fill.fee > 0.0 { format!(", fee {}", Unit::Money.write(fill.fee)) } else { String::new() };
            let name = fill.tag.as_ref().map_or_else(String::new, |tag| {
                let comment = tag.comment.as_deref().filter(|comment| !comment.is_empty() && **comment != *tag.id);
                let id = if tag.id.is_empty() { String::new() } else { format!(" “{}”", excerpt(&tag.id, 60)) };
                id + &comment.map_or_else(String::new, |comment| format!(" ({})", excerpt(comment, 120)))
            });
            format!(
                "{}{name}: {verb} {quantity} {asset} at {}{fee}; holding {}",
                fill.reason,
                prices[fill.asset].write(fill.price),
                Unit::Auto.write(fill.position)
            )
        };
        lines.extend(ledger.fills_at(bar).map(tell));
        let closed =
            ledger.trades.iter().filter(|trade| trade.exit_bar == bar).map(|trade| trade.pnl).reduce(|a, b| a + b);
        lines.extend(closed.map(|profit| format!("Realised {}", Cell::change(profit, Unit::Money).shown(0).text)));
    }
    lines
}
