//! What a strategy reads of its position and its results.

use super::host::broker;
use crate::broker::{Broker, Side, Tally};
use crate::pine::library::declare::Body::{Op, Plain};
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::program::Code;
use crate::pine::machine::{Call, NA, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("strategy.position_size -> float", "The position, which is negative if it is short.",
        Plain(|call| read(call, |broker, _| broker.position()))),
    declare("strategy.position_avg_price -> float", "The average price of the open trades; na if there are none.",
        Plain(|call| read(call, |_, tally| tally.average_price))),
    declare("strategy.equity -> float", "The capital, with the closed and the open profit.",
        Plain(|call| read(call, |broker, _| broker.equity()))),
    declare("strategy.initial_capital -> float", "The capital.",
        Plain(|call| read(call, |broker, _| capital(broker)))),
    declare("strategy.netprofit -> float", "The profit of the closed trades, less the fees of the open ones.",
        Plain(|call| read(call, |_, tally| tally.net_profit()))),
    declare("strategy.netprofit_percent -> float", "The same, in percent of the capital.",
        Plain(|call| read(call, |broker, tally| 100.0 * tally.net_profit() / capital(broker)))),
    declare("strategy.openprofit -> float", "The profit of the open trades.",
        Plain(|call| read(call, open_profit))),
    declare("strategy.openprofit_percent -> float", "The same, in percent of the capital and the net profit.",
        Plain(|call| read(call, |broker, tally| 100.0 * open_profit(broker, tally) / (capital(broker) + tally.net_profit())))),
    declare("strategy.grossprofit -> float", "What the winning trades made.",
        Plain(|call| read(call, |_, tally| tally.won.money))),
    declare("strategy.grossprofit_percent -> float", "The same, in percent of the capital.",
        Plain(|call| read(call, |broker, tally| 100.0 * tally.won.money / capital(broker)))),
    declare("strategy.grossloss -> float", "What the losing trades lost, and the fees of the open ones.",
        Plain(|call| read(call, |_, tally| tally.open_fees - tally.lost.money))),
    declare("strategy.grossloss_percent -> float", "The same, in percent of the capital.",
        Plain(|call| read(call, |broker, tally| 100.0 * (tally.open_fees - tally.lost.money) / capital(broker)))),
    declare("strategy.closedtrades -> int", "How many trades were closed.",
        Plain(|call| read(call, |_, tally| closed(tally)))),
    declare("strategy.closedtrades.first_index -> int", "0, since no trade is dropped.",
        Plain(|call| read(call, |_, _| 0.0))),
    declare("strategy.opentrades -> int", "How many trades are open.",
        Plain(|call| read(call, |broker, _| broker.account().open_count(0) as f64))),
    declare("strategy.opentrades.capital_held -> float", "The margin that the open trades take; na without a limit on margin.",
        Plain(|call| read(call, capital_held))),
    declare("strategy.wintrades -> int", "How many closed trades won.",
        Plain(|call| read(call, |_, tally| tally.won.count as f64))),
    declare("strategy.losstrades -> int", "How many lost.",
        Plain(|call| read(call, |_, tally| tally.lost.count as f64))),
    declare("strategy.eventrades -> int", "How many came out even.",
        Plain(|call| read(call, |_, tally| tally.even.count as f64))),
    declare("strategy.avg_trade -> float", "The mean profit of the closed trades.",
        Plain(|call| read(call, |_, tally| (tally.won.money + tally.lost.money) / closed(tally)))),
    declare("strategy.avg_trade_percent -> float", "The mean of their profits in percent.",
        Plain(|call| read(call, |_, tally| 100.0 * (tally.won.shares + tally.lost.shares) / closed(tally)))),
    declare("strategy.avg_winning_trade -> float", "The mean profit of those that won.",
        Plain(|call| read(call, |_, tally| tally.won.money / tally.won.count as f64))),
    declare("strategy.avg_winning_trade_percent -> float", "The mean of their profits in percent.",
        Plain(|call| read(call, |_, tally| 100.0 * tally.won.shares / tally.won.count as f64))),
    declare("strategy.avg_losing_trade -> float", "The mean loss of those that lost.",
        Plain(|call| read(call, |_, tally| -tally.lost.money / tally.lost.count as f64))),
    declare("strategy.avg_losing_trade_percent -> float", "The mean of their losses in percent.",
        Plain(|call| read(call, |_, tally| -100.0 * tally.lost.shares / tally.lost.count as f64))),
    declare("strategy.max_drawdown -> float", "The largest fall from the highest equity that closed trades gave, inside bars too.",
        Plain(|call| read(call, |_, tally| tally.extremes[0].swings.drawdown))),
    declare("strategy.max_drawdown_percent -> float", "The largest such fall in percent.",
        Plain(|call| read(call, |_, tally| 100.0 * tally.extremes[0].swings.drawdown_share))),
    declare("strategy.max_runup -> float", "The largest rise from the lowest equity that closed trades gave, inside bars too.",
        Plain(|call| read(call, |_, tally| tally.extremes[0].swings.run_up))),
    declare("strategy.max_runup_percent -> float", "The largest such rise, in percent of the equity that it reached.",
        Plain(|call| read(call, |_, tally| 100.0 * tally.extremes[0].swings.run_up_share))),
    declare("strategy.max_contracts_held_all -> float", "The largest position so far.",
        Plain(|call| read(call, |_, tally| tally.most_held[0].max(tally.most_held[1])))),
    declare("strategy.max_contracts_held_long -> float", "The largest long position so far.",
        Plain(|call| read(call, |_, tally| tally.most_held[0]))),
    declare("strategy.max_contracts_held_short -> float", "The largest short position so far.",
        Plain(|call| read(call, |_, tally| tally.most_held[1]))),
    declare("strategy.margin_liquidation_price -> float", "The price at which there would be a margin call.",
        Plain(|call| read(call, |broker, _| liquidation_price(broker)))),
    declare("strategy.position_entry_name -> string", "The id of the oldest open trade; empty if there is none.", Plain(|call| {
        let tag = broker(call)?.open_trade(0).and_then(|trade| trade.entry_tag);
        call.new_text(tag.as_ref().map_or("", |tag| &tag.id))
    })),
    declare("strategy.default_entry_qty(float fill_price) -> float", "The quantity of an order that names none, at a price.", Plain(|call| {
        let price = call.number(0);
        read(call, |broker, _| broker.size_at(price, broker.budget()))
    })),
    declare("strategy.convert_to_account(float value) -> float", "The value, since the account is in the symbol's currency.", Op(Code::Move)),
    declare("strategy.convert_to_symbol(float value) -> float", "The value, since the account is in the symbol's currency.", Op(Code::Move)),
];

#[inline]
fn read(call: &mut Call, figure: impl Fn(&Broker, &Tally) -> f64) -> Ran {
    let broker = &*broker(call)?;
    Ok(broker.tally().map(|tally| figure(broker, tally)).filter(|figure| figure.is_finite()).unwrap_or(NA))
}

fn capital(broker: &Broker) -> f64 {
    broker.account().costs.capital
}

fn closed(tally: &Tally) -> f64 {
    (tally.won.count + tally.lost.count + tally.even.count) as f64
}

fn open_profit(broker: &Broker, tally: &Tally) -> f64 {
    let value = broker.position() * broker.account().costs.point_value;
    if value == 0.0 { 0.0 } else { value * (broker.price() - tally.average_price) }
}

fn capital_held(broker: &Broker, tally: &Tally) -> f64 {
    let (margin, value) = (broker.rules().margin, broker.position().abs() * broker.account().costs.point_value);
    if margin == [0.0; 2] {
        NA
    } else {
        broker.side().map_or(0.0, |side| value * tally.average_price * margin[side as usize])
    }
}

/// Where cash + position × price = margin × the position's value, to the next tick against it.
fn liquidation_price(broker: &Broker) -> f64 {
    let (account, side) = (broker.account(), broker.side().unwrap_or(Side::Long));
    let (ratio, value) = (broker.rules().margin[side as usize], broker.position().abs() * account.costs.point_value);
    let price = account.cash() / (value * (ratio - side.sign()));
    if ratio == 0.0 { NA } else { account.costs.round_to_tick(price, side.opposite()) }
}
