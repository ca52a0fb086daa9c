//! The bar's own values, and where it is among the others. Every bar is history.

use super::declare::Body::{Column, Held, Steady};
use super::declare::{BuiltIn, declare};
use crate::pine::machine::{NA, of_bool};

#[rustfmt::skip]
pub const ALL: &[&[BuiltIn]] = &[&[
    declare("open -> float", "The bar's first price.", Held(|market| &market.bars.open)),
    declare("high -> float", "The bar's highest price.", Held(|market| &market.bars.high)),
    declare("low -> float", "The bar's lowest price.", Held(|market| &market.bars.low)),
    declare("close -> float", "The bar's last price.", Held(|market| &market.bars.close)),
    declare("volume -> float", "What was traded in the bar; na if the file has no volume.",
        Held(|market| market.bars.volume.as_deref().unwrap_or_default())),
    declare("hl2 -> float", "(high + low) ÷ 2.", Column(|market, bar| (market.bars.high[bar] + market.bars.low[bar]) / 2.0)),
    declare("hlc3 -> float", "(high + low + close) ÷ 3.",
        Column(|market, bar| (market.bars.high[bar] + market.bars.low[bar] + market.bars.close[bar]) / 3.0)),
    declare("ohlc4 -> float", "(open + high + low + close) ÷ 4.", Column(|market, bar| {
        let bars = &market.bars;
        (bars.open[bar] + bars.high[bar] + bars.low[bar] + bars.close[bar]) / 4.0
    })),
    declare("hlcc4 -> float", "(high + low + close + close) ÷ 4.", Column(|market, bar| {
        let bars = &market.bars;
        (bars.high[bar] + bars.low[bar] + bars.close[bar] + bars.close[bar]) / 4.0
    })),
    declare("ask -> float", "Only tick charts have one, so it is na.", Column(|_, _| NA)).since(6),
    declare("bid -> float", "Only tick charts have one, so it is na.", Column(|_, _| NA)).since(6),
    declare("bar_index -> int", "The bar's number, from 0.", Column(|_, bar| bar as f64)).was_in_3("n"),
    declare("last_bar_index -> int", "The last bar's number.", Steady(|call| Ok((call.market().bars.len() - 1) as f64))),
    declare("barstate.isfirst -> bool", "True on the first bar.", Column(|_, bar| of_bool(bar == 0))),
    declare("barstate.islast -> bool", "True on the last bar.", Column(|market, bar| of_bool(bar + 1 == market.bars.len()))),
    declare("barstate.islastconfirmedhistory -> bool", "True on the last bar.",
        Column(|market, bar| of_bool(bar + 1 == market.bars.len()))),
    declare("barstate.ishistory -> bool", "True on every bar.", Column(|_, _| 1.0)),
    declare("barstate.isconfirmed -> bool", "True on every bar, since each has closed.", Column(|_, _| 1.0)),
    declare("barstate.isnew -> bool", "True on every bar, since each is seen once.", Column(|_, _| 1.0)),
    declare("barstate.isrealtime -> bool", "False on every bar.", Column(|_, _| 0.0)),
]];
