//! Which series a symbol stands for.

use crate::series::Series;
use crate::study::Symbols;

/// Its letters and digits, in capitals, without an exchange. A spread, such as `2*AMEX:SPY`, is none of its parts.
fn key(symbol: &str) -> String {
    let is_exchange = |prefix: &str| prefix.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    let ticker = symbol.split_once(':').filter(|parts| is_exchange(parts.0)).map_or(symbol, |parts| parts.1);
    let ticker = ticker.trim_end_matches("=X");
    ticker.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_uppercase).collect()
}

/// Whether a word of a file's name only says what kind of file it is, as in SPY_daily or ETHUSDT-15m.
fn is_remark(word: &str) -> bool {
    const REMARKS: [&str; 9] = ["daily", "weekly", "monthly", "history", "historical", "data", "prices", "us", "d"];
    word.is_empty()
        || word.starts_with(|first: char| first.is_ascii_digit())
        || REMARKS.contains(&word.to_lowercase().as_str())
}

/// Whether a series or a file of this name is that symbol's. TradingView puts the exchange first: AMEX_SPY, 1D.
pub fn is_named(name: &str, symbol: &str) -> bool {
    let (wanted, mut words) = (key(symbol), name.split(['_', '-', ' ', ',', '.', '(', ')']).collect::<Vec<_>>());
    while words.len() > 1 && words.pop_if(|last| is_remark(last)).is_some() {}
    let without_exchange = name.contains(", ").then(|| words[1..].concat());
    !wanted.is_empty()
        && [name.to_owned(), words.concat()].into_iter().chain(without_exchange).any(|name| key(&name) == wanted)
}

/// The one that the user chose for it.
pub fn chosen<'a>(symbols: &'a Symbols, symbol: &str) -> Option<&'a Series> {
    let all = || symbols.chosen.iter();
    all()
        .find(|(own, _)| own == symbol)
        .or_else(|| all().find(|(own, _)| key(own) == key(symbol)))
        .map(|chosen| &chosen.1)
}

pub fn open<'a>(symbols: &'a Symbols, symbol: &str) -> Option<&'a Series> {
    symbols.open.iter().find(|series| is_named(&series.name, symbol) || is_named(&series.label, symbol))
}

#[cfg(test)]
mod tests {
    use super::is_named;

    #[test]
    fn a_file_is_found_by_its_ticker() {
        for (name, symbol) in [
            ("spy", "AMEX:SPY"),
            ("BTC-USD", "BTCUSD"),
            ("^VIX", "CBOE:VIX"),
            ("VIX_History", "VIX"),
            ("ETHUSDT-15m", "BINANCE:ETHUSDT"),
            ("AMEX_SPY, 1D", "SPY"),
            ("EURUSD=X", "FX:EURUSD"),
        ] {
            assert!(is_named(name, symbol), "{name}");
        }
        for (name, symbol) in [
            ("BTC-USD", "BTC"),
            ("SPYG", "SPY"),
            ("SPY", "2*AMEX:SPY"),
            ("SPY", "AMEX:GLD/AMEX:SPY"),
            ("AAPL_dividends", "AAPL"),
            ("", ":"),
        ] {
            assert!(!is_named(name, symbol), "{name}");
        }
    }
}
