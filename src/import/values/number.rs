//! Numbers as people and spreadsheets write them.

use crate::import::names::date_words;
use crate::import::options::Decimal;
use crate::import::text::encoding;

/// Larger values would overflow when squared and summed.
const LARGEST: f64 = 1e100;

pub fn is_missing(cell: &str) -> bool {
    const WORDS: &[&str] = &[
        "null", "nan", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "#n/a n/a", "<na>", "(na)", "nd", "n/d", "n.d.",
        "none", "nil", "\\n", "nat", "#n/d", "#nv", "k.a.", "н/д", ":", "?",
    ];
    let cell = cell.trim();
    cell.chars().all(|c| matches!(c, '.' | '-' | '–' | '—' | '−' | '…' | '%' | '*'))
        || cell.strip_prefix(':').is_some_and(|status| is_status(status.trim_start()))
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Reads `-123.45` from the start of `bytes`, exactly, and says how many bytes that took.
#[inline(always)]
pub fn parse_plain(bytes: &[u8], mark: u8) -> Option<(f64, usize)> {
    const POWERS: [f64; 20] = {
        let (mut powers, mut i) = ([1.0; 20], 1);
        while i < 20 {
            powers[i] = powers[i - 1] * 10.0;
            i += 1;
        }
        powers
    };
    let negative = bytes.first() == Some(&b'-');
    let (mut at, mut mantissa) = (usize::from(negative), 0u64);
    let mut take_digits = |at: &mut usize| {
        let start = *at;
        while let Some(digit) = bytes.get(*at).map(|byte| byte.wrapping_sub(b'0')).filter(|&digit| digit < 10) {
            mantissa = mantissa.wrapping_mul(10).wrapping_add(digit.into());
            *at += 1;
        }
        *at - start
    };
    let whole = take_digits(&mut at);
    let mut decimals = 0;
    if bytes.get(at) == Some(&mark) {
        at += 1;
        decimals = take_digits(&mut at);
    }
    if whole == 0 {
        return None;
    }
    if whole + decimals > 19 || mantissa > 1 << 53 {
        let value: f64 = std::str::from_utf8(&bytes[..at]).ok()?.parse().ok()?;
        return (value.abs() <= LARGEST).then_some((value, at));
    }
    // Both are exact as floats, so the quotient is correctly rounded.
    let size = mantissa as i64 as f64 / POWERS[decimals];
    Some((if negative { -size } else { size }, at))
}

impl Decimal {
    pub fn mark(self) -> u8 {
        if self == Self::Point { b'.' } else { b',' }
    }
}

/// A percentage keeps its digits: `1.5%` is 1.5.
pub fn parse(cell: &[u8], style: Decimal) -> Option<f64> {
    match parse_plain(cell, style.mark()) {
        Some((value, length)) if length == cell.len() => Some(value),
        _ if cell.len() > 400 => None,
        _ => {
            let cell = encoding::cell_text(cell);
            parse_dressed(without_status(&cell).unwrap_or(&cell), style.mark().into())
        }
    }
}

/// The letters with which statistical offices say that a value is provisional, estimated or after a break.
fn is_status(letters: &str) -> bool {
    let are_flags = (1..=3).contains(&letters.len()) && letters.chars().all(|c| "bcdefinprsuvz".contains(c));
    are_flags && date_words::month(letters).is_none() && !is_currency(letters)
        || matches!(letters, "A" | "C" | "D" | "E" | "F" | "P" | "R" | "S" | "U")
}

/// What is left of `1.5 p`, `1.5(e)`, `r 1.5` or `1.5*`, if the cell is like those.
pub fn without_status(cell: &str) -> Option<&str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (before, after) = (&cell[..cell.find(is_digit)?], &cell[cell.rfind(is_digit)? + 1..]);
    let is_bracketed = |side: &str| {
        let inside = side.trim().strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
        inside
            .is_some_and(|letters| (1..=2).contains(&letters.len()) && letters.bytes().all(|c| c.is_ascii_alphabetic()))
    };
    let (after, before) = (after.trim_start_matches('%'), before.trim_end_matches('-'));
    let is_after = is_bracketed(after)
        || after.starts_with(char::is_whitespace) && is_status(after.trim())
        || matches!(after.trim(), "p" | "r" | "e" | "P" | "R" | "E" | "*" | "**" | "†");
    if is_after {
        return Some(&cell[..cell.len() - after.len()]);
    }
    (is_bracketed(before) || matches!(before.trim(), "p" | "r" | "*")).then(|| &cell[before.len()..])
}

fn parse_dressed(cell: &str, mark: char) -> Option<f64> {
    let first = cell.find(|c: char| c.is_ascii_digit())?;
    let first = if cell[..first].ends_with(mark) && !cell[..first - 1].ends_with(char::is_alphabetic) {
        first - 1
    } else {
        first
    };
    let last = cell.rfind(|c: char| c.is_ascii_digit())? + 1;
    let (before, body, after) = (&cell[..first], &cell[first..last], &cell[last..]);

    let is_minus = |c: char| matches!(c, '-' | '−' | '–');
    let bracketed = before.contains('(') && after.contains(')');
    let minuses = before.matches(is_minus).count() + after.matches(is_minus).count();
    let is_dressing = |c: char| {
        c.is_whitespace() || is_minus(c) || "+%'\u{200e}\u{200f}".contains(c) || bracketed && "()".contains(c)
    };
    let word = |side: &str| side.chars().filter(|&c| !is_dressing(c)).collect::<String>();
    let (prefix, suffix) = (word(before), word(after));
    let (power, suffix) = if is_currency(&suffix) { (0, "") } else { split_multiplier(&suffix)? };
    // An ISIN such as FR0000120271 only looks like francs.
    let is_code = before.ends_with(|c: char| c.is_ascii_uppercase()) && body.len() >= 9;
    if is_code || minuses + usize::from(bracketed) > 1 || !is_currency(&prefix) || !is_currency(suffix) {
        return None;
    }

    let (digits, exponent) = match body.split_once(['e', 'E']) {
        Some((digits, exponent)) => (digits, exponent.parse::<i16>().ok()?),
        None => (body, 0),
    };
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let value: f64 = format!("0{}.{fraction}e{}", ungrouped(whole)?, i32::from(exponent) + power).parse().ok()?;
    (value <= LARGEST).then_some(if minuses == 1 || bracketed { -value } else { value })
}

/// The digits of a whole number, if its groups are of three (or of two before the last, as in India).
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Some(whole.to_owned()) };
    let groups: Vec<&str> = whole.split(separator).collect();
    let (first, middle, last) = (groups[0], &groups[1..groups.len() - 1], groups[groups.len() - 1]);
    let sound = ".,'’_ \u{a0}\u{202f}\u{2009}".contains(separator)
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && [2, 3].iter().any(|&size| middle.iter().all(|group| group.len() == size))
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
    sound.then(|| groups.concat())
}

/// A currency's sign or code, or nothing.
fn is_currency(word: &str) -> bool {
    const NAMES: &str = "usd eur gbp gbx jpy chf cad aud nzd cny rmb hkd inr brl mxn pln try rub sek nok dkk czk huf zar krw sgd usdt btc zł kr kč tl rs rp fr ft руб р 元 円 원";
    let word = word.trim_end_matches('.').to_lowercase();
    let after_country = word.trim_start_matches(|c: char| c.is_ascii_lowercase());
    let is_sign = |c: char| "$¢£¥￥".contains(c) || ('\u{20a0}'..='\u{20c0}').contains(&c);
    word.is_empty()
        || word.len() - after_country.len() <= 2
            && after_country.chars().count() == 1
            && after_country.starts_with(is_sign)
            && !word.starts_with(['k', 'm', 'b'])
        || NAMES.split(' ').any(|name| name == word)
}

/// The power of ten that a suffix starts with, and the rest of it.
fn split_multiplier(suffix: &str) -> Option<(i32, &str)> {
    const POWERS: &[(&str, i32)] = &[
        ("mio.", 6),
        ("mio", 6),
        ("mrd.", 9),
        ("mrd", 9),
        ("tsd.", 3),
        ("mn", 6),
        ("mm", 6),
        ("bn", 9),
        ("k", 3),
        ("m", 6),
        ("b", 9),
        ("t", 12),
        ("万", 4),
        ("亿", 8),
        ("億", 8),
    ];
    let starts = |name: &str| suffix.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
    POWERS.iter().find(|(name, _)| starts(name)).map(|(name, power)| (*power, &suffix[name.len()..]))
}

/// What one cell says about the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evidence {
    Only(Decimal),
    /// Like `1,234`: a number either way, but not the same one. Holds the mark that it is written with.
    Either(Decimal),
    None,
}

pub fn evidence(cell: &[u8]) -> Evidence {
    match (parse(cell, Decimal::Point), parse(cell, Decimal::Comma)) {
        (Some(_), None) => Evidence::Only(Decimal::Point),
        (None, Some(_)) => Evidence::Only(Decimal::Comma),
        (Some(a), Some(b)) if a != b => {
            Evidence::Either(if cell.contains(&b',') { Decimal::Comma } else { Decimal::Point })
        }
        _ => Evidence::None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_in_many_dresses() {
        let point = [
            ("1,234.5", 1234.5),
            ("$-1.5", -1.5),
            ("-$1.5", -1.5),
            ("(1,200)", -1200.0),
            ("20,53,847", 2053847.0),
            ("188.96K", 188960.0),
            ("1.5B", 1.5e9),
            ("+0.09%", 0.09),
            ("2.2E+12", 2.2e12),
            ("1e-10", 1e-10),
            (".5", 0.5),
            ("1'234.5", 1234.5),
            ("12.5-", -12.5),
            ("−3", -3.0),
            ("R$ 5.2", 5.2),
            ("12 USD", 12.0),
            ("1.2万", 12000.0),
            ("3M€", 3e6),
            ("４３．５", 43.5),
            ("0.1371174932423559123", 0.137_117_493_242_355_92),
        ];
        for (cell, value) in point {
            assert_eq!(parse(cell.as_bytes(), Decimal::Point), Some(value), "{cell}");
        }
        for (cell, value) in
            [("1.234,5 €", 1234.5), ("1\u{a0}234,5", 1234.5), ("665,27M", 665.27e6), ("1,5E-3", 0.0015)]
        {
            assert_eq!(parse(cell.as_bytes(), Decimal::Comma), Some(value), "{cell}");
        }
    }

    #[test]
    fn near_misses_are_not_numbers() {
        for cell in [
            "12x4",
            "1,23",
            "1.2.3",
            "2020-01-02",
            "--1",
            "inf",
            "1e999",
            "M01",
            "0,123",
            "16:00",
            "(5",
            "FR0000120271",
            "12 Jan",
        ] {
            assert_eq!(parse(cell.as_bytes(), Decimal::Point), None, "{cell}");
        }
    }
}
