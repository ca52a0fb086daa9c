//! `strategy.closedtrades.*` and `strategy.opentrades.*`. Trades count from 0, the oldest, and one that there is not
//! gives `na`.

use super::host::broker;
use crate::broker::{Tag, Trade};
use crate::pine::library::declare::Body::Plain;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, NA, Ran};

/// Each is a function of the call and the trade.
macro_rules! accessors {
    ($space:literal, $is_open:literal, $($name:literal $kind:literal $help:literal $read:expr;)*) => {
        accessors!(@all $space, $is_open,
            "entry_id" "string" "The id of a trade's entry." |call, trade| id(call, trade.entry_tag.as_deref(), "");
            "entry_comment" "string" "The comment of its entry." |call, trade| comment(call, trade.entry_tag.as_deref(), "");
            "entry_price" "float" "Its entry's price." |_, trade| Ok(trade.entry_price);
            "entry_bar_index" "int" "Its entry's bar." |_, trade| Ok(trade.entry_bar as f64);
            "entry_time" "int" "The time of that bar." |call, trade| Ok(call.market().time(trade.entry_bar) as f64);
            "size" "float" "Its quantity, which is negative if it is short." |_, trade| Ok(trade.side.sign() * trade.quantity);
            "commission" "float" "Its fees." |_, trade| Ok(trade.fees);
            "profit" "float" "Its profit after fees." |_, trade| Ok(trade.pnl);
            "profit_percent" "float" "The same, in percent of its cost." |call, trade| percent(call, trade, trade.pnl);
            "max_runup" "float" "The most that it was ahead." |_, trade| Ok(trade.run_up);
            "max_runup_percent" "float" "The same, in percent of its cost." |call, trade| percent(call, trade, trade.run_up);
            "max_drawdown" "float" "The most that it was behind." |_, trade| Ok(trade.drawdown);
            "max_drawdown_percent" "float" "The same, in percent of its cost." |call, trade| percent(call, trade, trade.drawdown);
            $($name $kind $help $read;)*)
    };
    (@all $space:literal, $is_open:literal, $($name:literal $kind:literal $help:literal $read:expr;)*) => {
        &[$(declare(concat!($space, ".", $name, "(int trade_num) -> ", $kind), $help, Plain(|call| read(call, $is_open, $read)))),*]
    };
}

pub const OPEN: &[BuiltIn] = accessors!("strategy.opentrades", true,);

pub const CLOSED: &[BuiltIn] = accessors!("strategy.closedtrades", false,
    "exit_id" "string" "The id of its exit." |call, trade| id(call, trade.exit_tag.as_deref(), trade.exit_reason);
    "exit_comment" "string" "The comment of its exit." |call, trade| comment(call, trade.exit_tag.as_deref(), trade.exit_reason);
    "exit_price" "float" "Its exit's price." |_, trade| Ok(trade.exit_price);
    "exit_bar_index" "int" "Its exit's bar." |_, trade| Ok(trade.exit_bar as f64);
    "exit_time" "int" "The time of that bar." |call, trade| Ok(call.market().time(trade.exit_bar) as f64);
);

#[inline(never)]
fn read(call: &mut Call, is_open: bool, figure: fn(&mut Call, &Trade) -> Ran) -> Ran {
    let (number, broker) = (call.int(0).and_then(|number| usize::try_from(number).ok()), broker(call)?);
    let closed = |number: usize| broker.account().trades().get(number).cloned();
    let trade = number.and_then(|number| if is_open { broker.open_trade(number) } else { closed(number) });
    trade.map_or(Ok(NA), |trade| figure(call, &trade))
}

/// What the broker filled by itself has only its reason.
fn id(call: &mut Call, tag: Option<&Tag>, reason: &str) -> Ran {
    call.new_text(tag.map_or(reason, |tag| &tag.id))
}

fn comment(call: &mut Call, tag: Option<&Tag>, reason: &str) -> Ran {
    call.new_text(tag.map_or(reason, |tag| tag.comment.as_deref().unwrap_or_default()))
}

fn percent(call: &Call, trade: &Trade, money: f64) -> Ran {
    Ok(100.0 * money / trade.cost(call.market().point_value))
}
