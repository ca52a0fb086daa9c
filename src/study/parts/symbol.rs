//! What a series' name says about it: a pair of currencies, or a futures contract.

/// FRED's daily rates.
const FRED_RATES: [(&str, &str); 7] = [
    ("DEXUSEU", "EURUSD"),
    ("DEXUSUK", "GBPUSD"),
    ("DEXUSAL", "AUDUSD"),
    ("DEXUSNZ", "NZDUSD"),
    ("DEXCAUS", "USDCAD"),
    ("DEXSZUS", "USDCHF"),
    ("DEXJPUS", "USDJPY"),
];

/// The runs of letters and digits, in capitals.
pub fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_uppercase).collect()
}

/// The base and the quote of the pair that a name holds, if both are among `codes`.
pub fn pair(name: &str, codes: &[&'static str]) -> Option<[&'static str; 2]> {
    let letters = name.chars().filter(char::is_ascii_alphabetic).collect::<String>().to_uppercase();
    let letters = FRED_RATES.iter().find(|(id, _)| *id == letters).map_or(letters.as_str(), |(_, pair)| pair);
    let at = |place: usize| codes.iter().copied().find(|&code| letters.get(place..place + 3) == Some(code));
    // Yahoo's JPY=X is the dollar in yen.
    let lone = || at(0).filter(|_| name.len() == 5 && name.ends_with("=X")).map(|quote| ["USD", quote]);
    (0..letters.len())
        .find_map(|place| Some([at(place)?, at(place + 3)?]))
        .or_else(lone)
        .filter(|[base, quote]| base != quote)
}

/// The terms of a futures contract in dollars.
#[derive(Debug, PartialEq)]
pub struct Future {
    pub root: &'static str,
    pub title: &'static str,
    pub tick_size: f64,
    pub tick_value: f64,
    /// What a name without a symbol calls it. The price of a currency's contract is that of its first word.
    pub called: &'static [&'static str],
}

const fn future(
    root: &'static str,
    title: &'static str,
    tick_size: f64,
    tick_value: f64,
    called: &'static [&'static str],
) -> Future {
    Future { root, title, tick_size, tick_value, called }
}

/// CME Group's. A smaller contract follows its full-sized one.
#[rustfmt::skip]
static FUTURES: &[Future] = &[
    future("ES", "E-mini S&P 500", 0.25, 12.5, &["SP500", "S P 500"]),
    future("MES", "Micro E-mini S&P 500", 0.25, 1.25, &["SP500", "S P 500"]),
    future("NQ", "E-mini Nasdaq-100", 0.25, 5.0, &["NASDAQ"]),
    future("MNQ", "Micro E-mini Nasdaq-100", 0.25, 0.5, &["NASDAQ"]),
    future("YM", "E-mini Dow", 1.0, 5.0, &["DOW"]),
    future("MYM", "Micro E-mini Dow", 1.0, 0.5, &["DOW"]),
    future("RTY", "E-mini Russell 2000", 0.1, 5.0, &["RUSSELL"]),
    future("M2K", "Micro E-mini Russell 2000", 0.1, 0.5, &["RUSSELL"]),
    future("CL", "crude oil", 0.01, 10.0, &["CRUDE", "WTI"]),
    future("MCL", "Micro crude oil", 0.01, 1.0, &["CRUDE", "WTI"]),
    future("QM", "E-mini crude oil", 0.025, 12.5, &[]),
    future("NG", "natural gas", 0.001, 10.0, &["NATURAL GAS"]),
    future("GC", "gold", 0.1, 10.0, &["GOLD"]),
    future("MGC", "Micro gold", 0.1, 1.0, &["GOLD"]),
    future("SI", "silver", 0.005, 25.0, &["SILVER"]),
    future("SIL", "Micro silver", 0.005, 5.0, &["SILVER"]),
    future("HG", "copper", 0.0005, 12.5, &["COPPER"]),
    future("ZC", "corn", 0.25, 12.5, &["CORN"]),
    future("ZS", "soybeans", 0.25, 12.5, &["SOYBEANS"]),
    future("ZW", "wheat", 0.25, 12.5, &["WHEAT"]),
    future("ZN", "ten-year Treasury notes", 0.015625, 15.625, &[]),
    future("ZB", "Treasury bonds", 0.03125, 31.25, &[]),
    future("BTC", "bitcoin", 5.0, 25.0, &["BITCOIN"]),
    future("MBT", "Micro bitcoin", 5.0, 0.5, &["BITCOIN"]),
    future("6E", "euro", 0.00005, 6.25, &["EUR", "EURO FX"]),
    future("M6E", "Micro euro", 0.0001, 1.25, &["EUR", "EURO FX"]),
    future("6B", "British pound", 0.0001, 6.25, &["GBP", "BRITISH POUND"]),
    future("M6B", "Micro British pound", 0.0001, 0.625, &["GBP", "BRITISH POUND"]),
    future("6A", "Australian dollar", 0.00005, 5.0, &["AUD", "AUSTRALIAN DOLLAR"]),
    future("M6A", "Micro Australian dollar", 0.0001, 1.0, &["AUD", "AUSTRALIAN DOLLAR"]),
    future("6N", "New Zealand dollar", 0.00005, 5.0, &["NZD", "NEW ZEALAND DOLLAR"]),
    future("6C", "Canadian dollar", 0.00005, 5.0, &["CAD", "CANADIAN DOLLAR"]),
    future("6S", "Swiss franc", 0.00005, 6.25, &["CHF", "SWISS FRANC"]),
    future("6J", "Japanese yen", 0.0000005, 6.25, &["JPY", "JAPANESE YEN"]),
];

/// Whether one of `phrases` is among a name's words.
pub fn says(name: &str, phrases: &[&str]) -> bool {
    let spaced = format!(" {} ", words(name).join(" "));
    phrases.iter().any(|phrase| spaced.contains(&format!(" {phrase} ")))
}

/// As Yahoo's `ES=F`, TradingView's `ES1!` or a word in the name tell.
pub fn is_marked_as_future(name: &str) -> bool {
    name.to_uppercase().contains("=F")
        || name.contains("1!")
        || name.contains("2!")
        || says(name, &["FUTURES", "FUTURE", "FUT"])
}

/// The contract that a name stands for. A bare root may be a stock's ticker, so it needs a mark or a delivery month.
pub fn contract(name: &str) -> Option<&'static Future> {
    let (words, is_marked) = (words(name), is_marked_as_future(name));
    let is_month = |rest: &str| {
        let year = rest.strip_prefix(|code: char| "FGHJKMNQUVXZ".contains(code));
        year.is_some_and(|year| matches!(year.len(), 1 | 2 | 4) && year.bytes().all(|digit| digit.is_ascii_digit()))
    };
    let by_root = |future: &&Future| {
        let is_plain = is_marked || future.root.starts_with('6');
        let mut endings = words.iter().filter_map(|word| word.strip_prefix(future.root));
        endings.any(|rest| is_month(rest) || is_plain && matches!(rest, "" | "1" | "2"))
    };
    let by_words = |future: &&Future| {
        is_marked && says(name, future.called) && says(name, &["MICRO"]) == future.title.starts_with("Micro")
    };
    FUTURES.iter().find(by_root).or_else(|| FUTURES.iter().find(by_words))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contract_is_known_by_its_root_or_in_words() {
        for (name, root) in [
            ("ES=F", "ES"),
            ("CME_MINI_MES1!, 15", "MES"),
            ("CLZ2025", "CL"),
            ("silh25", "SIL"),
            ("6E", "6E"),
            ("Crude Oil WTI Futures Historical Data", "CL"),
            ("micro gold futures", "MGC"),
            ("CL", ""),
            ("GOLD", ""),
            ("FDAX1!", ""),
        ] {
            assert_eq!(contract(name).map_or("", |future| future.root), root, "{name}");
        }
    }
}
