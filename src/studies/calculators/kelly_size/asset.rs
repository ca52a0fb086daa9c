//! Tells the kind of an asset from the name of its series.

use crate::study::symbol::{self, says};

#[rustfmt::skip]
pub const CURRENCIES: &[&str] = &[
    "USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF", "TRY", "ZAR", "MXN",
    "BRL", "CNY", "CNH", "HKD", "SGD", "INR", "ILS",
];
const COINS: &[&str] = &[
    "BTC", "XBT", "ETH", "XRP", "SOL", "ADA", "DOGE", "LTC", "BNB", "BCH", "DOT", "LINK", "AVAX", "XLM", "XMR", "TRX",
];
const STABLECOINS: &[&str] = &["USDT", "USDC"];
const FUNDS: &[&str] = &["ETF", "ETN", "FUND", "TRUST", "SHARES", "ISHARES", "INC", "CORP", "PLC", "STOCK"];
#[rustfmt::skip]
const COMMODITIES: &[&str] = &[
    "XAU", "XAUUSD", "XAG", "XAGUSD", "XPTUSD", "GOLD", "SILVER", "COPPER", "CRUDE", "WTI", "BRENT", "USOIL", "UKOIL",
    "DCOILWTICO", "DCOILBRENTEU", "NATURAL GAS", "WHEAT",
];
#[rustfmt::skip]
const INDICES: &[&str] = &[
    "INDEX", "SPX", "GSPC", "SP500", "S P 500", "US500", "NDX", "IXIC", "NAS100", "NASDAQ 100", "DJI", "DJIA", "US30", "RUT",
    "DAX", "FTSE", "N225", "NIKKEI", "HSI", "NIFTY", "STOXX", "VIX", "DXY",
];

fn is_coin(name: &str) -> bool {
    let words = symbol::words(name);
    let pairs = || words.iter().cloned().chain(words.windows(2).map(<[String]>::concat));
    let is_quote = |quote: &str| CURRENCIES.contains(&quote) || COINS.contains(&quote);
    let is_pair = |word: String| {
        STABLECOINS.iter().any(|coin| word.ends_with(coin))
            || COINS.iter().any(|coin| word.strip_prefix(coin).is_some_and(is_quote))
    };
    // Yahoo writes any coin as SHIB-USD.
    let is_yahoos =
        name.strip_suffix("-USD").is_some_and(|base| !CURRENCIES.contains(&base) && !says(base, COMMODITIES));
    pairs().any(is_pair) || is_yahoos || says(name, &["BTC", "ETH", "BITCOIN", "ETHEREUM"])
}

/// A value of the setting `asset`, or `None` if the name does not tell, as a stock's does not.
pub fn kind_of(name: &str) -> Option<&'static str> {
    let tests = [
        ("stock", says(name, FUNDS)),
        ("futures", symbol::is_marked_as_future(name) || symbol::contract(name).is_some()),
        ("crypto", is_coin(name)),
        ("forex", symbol::pair(name, CURRENCIES).is_some()),
        ("commodity", says(name, COMMODITIES)),
        ("index", name.starts_with('^') || says(name, INDICES)),
    ];
    tests.into_iter().find(|test| test.1).map(|test| test.0)
}
