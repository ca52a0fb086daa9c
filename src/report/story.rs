//! What the page tells when a mark is pointed at.

use super::{Backtest, Cell, Report};
use crate::broker::Fill;
use crate::series::Millis;
use crate::text::Unit;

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
    if let Some(Backtest { ledger, .. }) = &report.backtest {
        let price = Unit::Fixed(bars.shown_decimals());
        let tell = |fill: &Fill| {
            let verb = if fill.quantity > 0.0 { "bought" } else { "sold" };
            let (quantity, asset) = (Unit::Auto.write(fill.quantity.abs()), &ledger.assets[fill.asset]);
            let fee = if fill.fee > 0.0 { format!(", fee {}", Unit::Money.write(fill.fee)) } else { String::new() };
            format!(
                "{}: {verb} {quantity} {asset} at {}{fee}; holding {}",
                fill.reason,
                price.write(fill.price),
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
