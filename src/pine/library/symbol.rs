//! `syminfo.*`, `chart.*` and `currency.*`.

use super::colors::solid;
use super::declare::Body::{Number, Pure, Steady, Text};
use super::declare::{BuiltIn, declare};
use crate::pine::machine::{Call, Market, NA, Ran};
use crate::text::decimals_of;

pub const ALL: &[&[BuiltIn]] = &[SYMBOL, CHART, CURRENCIES];

#[rustfmt::skip]
const SYMBOL: &[BuiltIn] = &[
    declare("syminfo.tickerid -> string", "The symbol setting, or else the series' name.", Steady(symbol)).was_in_3("tickerid"),
    declare("syminfo.main_tickerid -> string", "The same for the chart's own symbol.", Steady(|call| call.new_text(&call.market().main.0))),
    declare("syminfo.ticker -> string", "The symbol without an exchange: SPY of AMEX:SPY.", Steady(ticker)).was_in_3("ticker"),
    declare("syminfo.ticker(string symbol) -> string", "The same of any symbol.", Pure(|call| part_of_argument(call, 1))),
    declare("syminfo.prefix -> string", "The exchange, if the symbol names one: AMEX of AMEX:SPY.",
        Steady(|call| call.new_text(parts(&call.market().symbol)[0]))),
    declare("syminfo.prefix(string symbol) -> string", "The same of any symbol.", Pure(|call| part_of_argument(call, 0))),
    declare("syminfo.root -> string", "The ticker without the number of a continuous future: ES of ES1!.", Steady(|call| {
        let ticker = parts(&call.market().symbol)[1];
        call.new_text(ticker.strip_suffix('!').map_or(ticker, |rest| rest.trim_end_matches(char::is_numeric)))
    })),
    declare("syminfo.description -> string", "The series' name.", Steady(|call| call.new_text(&call.market().bars.name))),
    declare("syminfo.type -> string",
        "By the symbol: forex or crypto for a pair such as EURUSD or BTC-USD, futures for one such as ES1! or ES=F, index for \
         one that starts with ^, and else stock.", Steady(|call| call.new_text(kind(call.market())))),
    declare("syminfo.currency -> string", "The second half of a pair such as EURUSD, and else currency.NONE.",
        Steady(currency)),
    declare("strategy.account_currency -> string", "The symbol's currency, which the account is kept in.", Steady(currency)),
    declare("syminfo.basecurrency -> string", "The first half of such a pair, and else an empty text.",
        Steady(|call| call.new_text(pair(call.market()).map_or("", |pair| pair[0])))),
    declare("syminfo.volumetype -> string", "The word base, or n/a if the file has no volume.",
        Steady(|call| call.new_text(if call.market().bars.volume.is_some() { "base" } else { "n/a" }))),
    declare("syminfo.session -> string", "Always session.regular: all of a file's bars count as regular.", Text("regular")),
    declare("syminfo.timezone -> string", "The time zone setting.", Steady(|call| {
        let name = call.market().bars.zone.name();
        call.new_text(if name == "UTC" { "Etc/UTC" } else { name })
    })),
    declare("syminfo.mintick -> float", "The tick setting: the smallest price step.", Steady(|call| Ok(call.market().tick))),
    declare("syminfo.pricescale -> int", "The power of ten that makes the tick whole.", Steady(|call| Ok(scale(call.market())))),
    declare("syminfo.minmove -> int", "The tick times syminfo.pricescale.",
        Steady(|call| Ok((call.market().tick * scale(call.market())).round()))),
    declare("syminfo.pointvalue -> float", "The point value setting.", Steady(|call| Ok(call.market().point_value))),
    declare("syminfo.mincontract -> float", "The lot setting; a hundred-millionth where that allows any fraction.",
        Steady(|call| Ok(if call.market().lot > 0.0 { call.market().lot } else { 1e-8 }))),
    unknown("syminfo.cftc_code -> string"),
    unknown("syminfo.country -> string"),
    unknown("syminfo.current_contract -> string"),
    unknown("syminfo.industry -> string"),
    unknown("syminfo.isin -> string"),
    unknown("syminfo.sector -> string"),
    unknown("syminfo.employees -> int"),
    unknown("syminfo.shareholders -> int"),
    unknown("syminfo.shares_outstanding_total -> int"),
    unknown("syminfo.expiration_date -> int"),
    unknown("syminfo.recommendations_buy -> int"),
    unknown("syminfo.recommendations_buy_strong -> int"),
    unknown("syminfo.recommendations_hold -> int"),
    unknown("syminfo.recommendations_sell -> int"),
    unknown("syminfo.recommendations_sell_strong -> int"),
    unknown("syminfo.recommendations_total -> int"),
    unknown("syminfo.recommendations_date -> int"),
    unknown("syminfo.target_price_date -> int"),
    unknown("syminfo.shares_outstanding_float -> float"),
    unknown("syminfo.target_price_average -> float"),
    unknown("syminfo.target_price_estimates -> float"),
    unknown("syminfo.target_price_high -> float"),
    unknown("syminfo.target_price_low -> float"),
    unknown("syminfo.target_price_median -> float"),
];

#[rustfmt::skip]
const CHART: &[BuiltIn] = &[
    declare("chart.bg_color -> color", "White in either theme, so that a script's values do not depend on it.", solid(0xFFFFFF)),
    declare("chart.fg_color -> color", "A grey that can be read in either theme.", solid(0x787B86)),
    declare("chart.left_visible_bar_time -> int", "The first bar's time, whatever is in view.",
        Steady(|call| Ok(call.market().time(0) as f64))),
    declare("chart.right_visible_bar_time -> int", "The last bar's time, whatever is in view.",
        Steady(|call| Ok(call.market().time(call.market().bars.len() - 1) as f64))),
    declare("chart.is_standard -> bool", "True: the bars are the file's own.", Number(1.0)),
    declare("chart.is_heikinashi -> bool", "False: the bars are the file's own.", Number(0.0)),
    declare("chart.is_kagi -> bool", "False: the bars are the file's own.", Number(0.0)),
    declare("chart.is_linebreak -> bool", "False: the bars are the file's own.", Number(0.0)),
    declare("chart.is_pnf -> bool", "False: the bars are the file's own.", Number(0.0)),
    declare("chart.is_range -> bool", "False: the bars are the file's own.", Number(0.0)),
    declare("chart.is_renko -> bool", "False: the bars are the file's own.", Number(0.0)),
];

macro_rules! currencies {
    ($($code:ident)*) => {
        &[$(declare(concat!("currency.", stringify!($code), " -> string"), "A currency's code.", Text(stringify!($code)))),*]
    };
}

const CURRENCIES: &[BuiltIn] = currencies!(
    NONE AED ARS AUD BDT BHD BRL BTC CAD CHF CLP CNY COP CZK DKK EGP ETH EUR GBP HKD HUF IDR ILS INR ISK JPY KES KRW
    KWD LKR MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN QAR RON RSD RUB SAR SEK SGD THB TND TRY TWD USD USDT VES VND ZAR
);

/// What pairs are quoted in beside money.
const COINS: [&str; 5] = ["USDT", "USDC", "BUSD", "BTC", "ETH"];

const fn unknown(signature: &'static str) -> BuiltIn {
    declare(signature, "Always na, as for any symbol that has none.", Number(NA))
}

/// The exchange and the ticker.
fn parts(symbol: &str) -> [&str; 2] {
    symbol.split_once(':').unwrap_or(("", symbol)).into()
}

fn symbol(call: &mut Call) -> Ran {
    call.new_text(&call.market().symbol)
}

fn ticker(call: &mut Call) -> Ran {
    call.new_text(parts(&call.market().symbol)[1])
}

fn part_of_argument(call: &mut Call, part: usize) -> Ran {
    call.steps.spend(call.text(0).len() / 4)?;
    let text = parts(call.text(0))[part].to_owned();
    call.new_text(&text)
}

fn scale(market: &Market) -> f64 {
    10u64.pow(decimals_of(market.tick, 16).into()) as f64
}

fn is_money(code: &str) -> bool {
    !COINS.contains(&code) && CURRENCIES.iter().any(|own| matches!(own.body, Text(own) if own == code))
}

/// The halves of a name that starts like EURUSD, BTC-USD or ETHUSDT_15m.
fn pair(market: &Market) -> Option<[&str; 2]> {
    let mut words = parts(&market.symbol)[1].split(|letter: char| !letter.is_ascii_alphanumeric());
    let (first, second) = (words.next()?, words.next().unwrap_or_default());
    let is_quote = |code: &str| COINS.contains(&code) || is_money(code);
    let mut cuts = [3, 4].into_iter().filter(|len| first.len() >= len + 3).map(|len| first.split_at(first.len() - len));
    cuts.find(|cut| is_quote(cut.1)).or(is_quote(second).then_some((first, second))).map(Into::into)
}

fn kind(market: &Market) -> &'static str {
    let ticker = parts(&market.symbol)[1];
    match pair(market) {
        Some(halves) if halves.into_iter().all(is_money) => "forex",
        Some(["XAU" | "XAG", _]) => "commodity",
        Some(_) => "crypto",
        None if ticker.ends_with('!') || ticker.ends_with("=F") => "futures",
        None if ticker.starts_with('^') => "index",
        None => "stock",
    }
}

fn currency(call: &mut crate::pine::machine::Call) -> crate::pine::machine::Ran {
    call.new_text(pair(call.market()).map_or("NONE", |pair| pair[1]))
}
