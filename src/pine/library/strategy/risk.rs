//! `strategy.risk.*`. A limit holds from the first bar, wherever the script has its call.

use super::host::broker;
use crate::broker::{Loss, Side};
use crate::pine::library::declare::Body::Steady;
use crate::pine::library::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Fault, NA, Ran};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("strategy.risk.allow_entry_in(string value)", "Allows one side only. An entry on the other closes the position.",
        Steady(|call| {
            let side = Side::named(call.text(0));
            broker(call).map(|broker| side.into_iter().for_each(|side| broker.allow_only(side))).map(|()| NA)
        })),
    declare("strategy.risk.max_position_size(float contracts)", "Cuts entries so that the position is no larger.",
        Steady(|call| {
            broker(call)?.risk.largest_position = Some(call.number(0)).filter(|size| !size.is_nan());
            Ok(NA)
        })),
    declare("strategy.risk.max_intraday_filled_orders(int count, string alert_message = na)",
        "After so many fills, closes the position and trades no more that day.",
        Steady(|call| {
            broker(call)?.risk.fills_a_day = count(call);
            Ok(NA)
        })),
    declare("strategy.risk.max_intraday_loss(float value, string type, string alert_message = na)",
        "After such a loss in a day, closes the position and trades no more that day.",
        Steady(|call| {
            broker(call)?.risk.loss_a_day = Some(loss(call)?);
            Ok(NA)
        })),
    declare("strategy.risk.max_drawdown(float value, string type, string alert_message = na)",
        "After such a fall, closes the position and trades no more.",
        Steady(|call| {
            broker(call)?.risk.drawdown = Some(loss(call)?);
            Ok(NA)
        })),
    declare("strategy.risk.max_cons_loss_days(int count, string alert_message = na)",
        "After so many losing days in a row, closes the position and trades no more.",
        Steady(|call| {
            broker(call)?.risk.losing_days = count(call);
            Ok(NA)
        })),
];

fn count(call: &Call) -> Option<usize> {
    call.int(0).map(|count| count.max(0) as usize)
}

fn loss(call: &Call) -> Ran<Loss> {
    match call.text(1) {
        "cash" => Ok(Loss::Money(call.number(0))),
        "percent_of_equity" => Ok(Loss::Share(call.number(0) / 100.0)),
        _ => Err(Fault::new("“type” must be strategy.cash or strategy.percent_of_equity.")),
    }
}
