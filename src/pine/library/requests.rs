//! `request.*` and `ticker.*`. The checker takes the requests over.

use super::declare::Body::{Figures, Number, Pure, Request, Steady, Text};
use super::declare::{BuiltIn, declare};
use crate::pine::machine::program::Manner::{Dated, Inside, Latest};
use crate::pine::machine::{Call, Ran};

/// What ends a symbol whose bars are to be Heikin Ashi.
pub const HEIKIN_ASHI: &str = ";heikinashi";
const SECURITY: &str =
    "An expression, worked out on the bars of another timeframe or symbol. A bar shows once it has closed.";

#[rustfmt::skip]
pub const ALL: &[&[BuiltIn]] = &[&[
    declare("request.security(string symbol, string timeframe|resolution, any expression, bool gaps = false, bool lookahead = false, \
             bool ignore_invalid_symbol = false, string currency = na, int calc_bars_count = na)",
        SECURITY, Request(Latest)).was("security").since(3),
    declare("request.security(string symbol, string timeframe|resolution, any expression, bool gaps = false, bool lookahead = true)",
        "Before version 3, it shows a bar's last value from that bar's start.", Request(Latest)).was("security").until(2),
    declare("request.security_lower_tf(string symbol, string timeframe, any expression, bool ignore_invalid_symbol = false, \
             string currency = na, bool ignore_invalid_timeframe = false, int calc_bars_count = na)",
        "An array of an expression's values on the shorter bars inside this one.", Request(Inside)).since(5),
    declare("request.seed(string source, string symbol, any expression, bool ignore_invalid_symbol = false, int calc_bars_count = na)",
        "An expression, worked out on the file that is named like the symbol.", Request(Latest)).since(5),
    declare("request.economic(string country_code, string field, bool gaps = false, bool ignore_invalid_symbol = false) -> float",
        "The values of a file that is named like both, such as USGDP. Each shows when its period is over.",
        Figures(Latest, |call| call.new_text(&format!("ECONOMICS:{}{}", call.text(0), call.text(1))))).since(5),
    declare("request.financial(string symbol, string financial_id, string period, bool gaps = false, bool ignore_invalid_symbol = false, \
             string currency = na) -> float",
        "The values of a file that is named like all three, such as AAPL_TOTAL_REVENUE_FQ, each from its date.",
        Figures(Dated, |call| figures(call, &format!("{}_{}", call.text(1), call.text(2))))).was("financial"),
    declare("request.dividends(string ticker, string field = \"gross\", bool gaps = false, bool lookahead = false, \
             bool ignore_invalid_symbol = false, string currency = na) -> float",
        "The values of a file such as AAPL_dividends_gross, each from its date.",
        Figures(Dated, |call| figures(call, &format!("dividends_{}", call.text(1))))).was("dividends"),
    declare("request.earnings(string ticker, string field = \"actual\", bool gaps = false, bool lookahead = false, \
             bool ignore_invalid_symbol = false, string currency = na) -> float",
        "The values of a file such as AAPL_earnings_actual, each from its date.",
        Figures(Dated, |call| figures(call, &format!("earnings_{}", call.text(1))))).was("earnings"),
    declare("request.splits(string ticker, string field, bool gaps = false, bool lookahead = false, bool ignore_invalid_symbol = false) -> float",
        "The values of a file such as AAPL_splits_numerator, each from its date.",
        Figures(Dated, |call| figures(call, &format!("splits_{}", call.text(1))))).was("splits"),
    declare("request.quandl(string ticker, bool gaps = false, int index = 0, bool ignore_invalid_symbol = false) -> float",
        "The values of a file that is named like the ticker, and the index if that is not 0.",
        Figures(Latest, |call| match call.int(2).unwrap_or(0) {
            0 => call.new_text(&format!("QUANDL:{}", call.text(0))),
            index => call.new_text(&format!("QUANDL:{}_{index}", call.text(0))),
        })).was("quandl"),
    declare("request.currency_rate(string from, string to, bool ignore_invalid_symbol|ignore_invalid_currency = false) -> float",
        "The values of a file that is named like the pair, such as EURUSD.",
        Figures(Latest, |call| call.new_text(&format!("FX:{}{}", call.text(0), call.text(1))))).since(5),
    declare("barmerge.gaps_off -> bool", "A requested value stays until the next.", Number(0.0)),
    declare("barmerge.gaps_on -> bool", "Between requested values there is na.", Number(1.0)),
    declare("barmerge.lookahead_off -> bool", "A requested bar shows once it has closed.", Number(0.0)),
    declare("barmerge.lookahead_on -> bool", "A requested bar's last value shows from its start.", Number(1.0)),
    declare("ticker.new(string prefix, string ticker, string session = na, string adjustment = na, string backadjustment = na, \
             string settlement_as_close = na) -> string",
        "PREFIX:TICKER. The sessions and adjustments are those of the file.", Pure(|call| match call.text(0) {
            "" => Ok(call.number(1)),
            prefix => call.new_text(&format!("{prefix}:{}", call.text(1))),
        })).was("tickerid"),
    declare("ticker.modify(string tickerid, string session = na, string adjustment = na, string backadjustment = na, \
             string settlement_as_close = na) -> string",
        "The symbol as it is, since the sessions and adjustments are those of the file.", Pure(|call| Ok(call.number(0)))).since(5),
    declare("ticker.heikinashi(string symbol) -> string", "The symbol, with Heikin Ashi bars.",
        Pure(|call| with_style(call, 0, true))).was("heikinashi"),
    declare("heikenashi(string symbol) -> string", "An early spelling of heikinashi.",
        Pure(|call| with_style(call, 0, true))).until(3),
    declare("ticker.standard(string symbol = syminfo.tickerid) -> string", "The symbol, with its ordinary bars.",
        Steady(|call| with_style(call, 0, false))).since(5),
    declare("ticker.inherit(string from_tickerid, string symbol) -> string", "A symbol, with the kind of bars of another.",
        Pure(|call| with_style(call, 1, call.text(0).ends_with(HEIKIN_ASHI)))).since(5),
    declare("adjustment.none -> string", "For ticker.new and ticker.modify.", Text("none")),
    declare("adjustment.splits -> string", "For ticker.new and ticker.modify.", Text("splits")),
    declare("adjustment.dividends -> string", "For ticker.new and ticker.modify.", Text("dividends")),
    declare("backadjustment.inherit -> string", "For ticker.new and ticker.modify.", Text("inherit")),
    declare("backadjustment.on -> string", "For ticker.new and ticker.modify.", Text("on")),
    declare("backadjustment.off -> string", "For ticker.new and ticker.modify.", Text("off")),
    declare("settlement_as_close.inherit -> string", "For ticker.new and ticker.modify.", Text("inherit")),
    declare("settlement_as_close.on -> string", "For ticker.new and ticker.modify.", Text("on")),
    declare("settlement_as_close.off -> string", "For ticker.new and ticker.modify.", Text("off")),
    declare("dividends.gross -> string", "A field for request.dividends.", Text("gross")),
    declare("dividends.net -> string", "A field for request.dividends.", Text("net")),
    declare("earnings.actual -> string", "A field for request.earnings.", Text("actual")),
    declare("earnings.estimate -> string", "A field for request.earnings.", Text("estimate")),
    declare("earnings.standardized -> string", "A field for request.earnings.", Text("standardized")),
    declare("splits.numerator -> string", "A field for request.splits.", Text("numerator")),
    declare("splits.denominator -> string", "A field for request.splits.", Text("denominator")),
]];

fn figures(call: &mut Call, what: &str) -> Ran {
    call.new_text(&format!("{}_{what}", call.text(0).trim_end_matches(HEIKIN_ASHI)))
}

fn with_style(call: &mut Call, place: usize, is_heikin_ashi: bool) -> Ran {
    let plain = call.text(place).trim_end_matches(HEIKIN_ASHI);
    call.new_text(&[plain, if is_heikin_ashi { HEIKIN_ASHI } else { "" }].concat())
}
