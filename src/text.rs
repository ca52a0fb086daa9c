//! Numbers and lists as people read them. The page and the command line both take their text from here.

use serde::{Deserialize, Serialize};

/// What a number measures, which decides how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Unit {
    /// In the chart's own prices; whoever knows the data gives it its decimals.
    Price,
    /// With this many decimals.
    Fixed(u8),
    /// With the first number of decimals, and up to the second where a small value needs them.
    Between(u8, u8),
    /// A fraction, written in percent with this many decimals.
    Fraction(u8),
    /// A number that is in percent already.
    Percent,
    /// The same, with this many decimals.
    PercentTo(u8),
    Money,
    /// A multiple, such as leverage.
    Times,
    /// A direction: up or down.
    Sign,
    /// A volume: 1.25M.
    Compact,
    /// About five significant digits, and the cents of a price.
    Auto,
    /// A time, counted in years.
    Year,
    /// A whole number that names something, such as a calendar year.
    Ordinal,
}

/// How a series' prices are written. A share that was split for decades has early ones far below today's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decimals {
    pub least: u8,
    pub most: u8,
}

impl From<u8> for Decimals {
    fn from(decimals: u8) -> Self {
        Self { least: decimals, most: decimals }
    }
}

impl Decimals {
    /// Enough for four significant digits.
    pub fn of(self, value: f64) -> u8 {
        let wanted = if value == 0.0 { 0 } else { 4 - whole_digits(value) };
        wanted.min(self.most.into()).max(self.least.into()) as u8
    }
}

/// The digits before the point: 0 for 0.5, and −1 for 0.05.
pub fn whole_digits(value: f64) -> i32 {
    if value.is_normal() { value.abs().log10().floor() as i32 + 1 } else { 1 }
}

impl Unit {
    pub const RATIO: Self = Self::Fixed(2);
    pub const COUNT: Self = Self::Fixed(0);
    pub const SHARE: Self = Self::Fraction(2);

    pub fn with_price_decimals(self, Decimals { least, most }: Decimals) -> Self {
        match self {
            Self::Price if least == most => Self::Fixed(least),
            Self::Price => Self::Between(least, most),
            _ => self,
        }
    }

    pub fn write(self, value: f64) -> String {
        if !value.is_finite() {
            return "–".to_owned();
        }
        match self {
            Self::Fixed(decimals) => fixed(value, decimals.into()),
            Self::Between(least, most) => fixed(value, Decimals { least, most }.of(value).into()),
            Self::Fraction(decimals) => fixed(value * 100.0, decimals.into()) + "%",
            Self::Percent => fixed(value, 2) + "%",
            Self::PercentTo(decimals) => fixed(value, decimals.into()) + "%",
            Self::Money if value.abs() >= 1e9 => compact(value, 2),
            Self::Money if value.abs() >= 1e4 => fixed(value, 0),
            Self::Money if value.abs() >= 0.1 || value.abs() < 1e-9 => fixed(value, 2),
            Self::Times => fixed(value, 2) + "×",
            Self::Sign => if value > 0.0 { "up" } else { "down" }.to_owned(),
            Self::Compact => compact(value, 2),
            Self::Year => date_of(value).map_or(String::new(), |date| date.to_string()),
            Self::Ordinal => format!("{value:.0}"),
            Self::Price | Self::Money | Self::Auto => significant(value),
        }
    }

    /// An axis label, with just the decimals that tell ticks `step` apart.
    pub fn write_tick(self, value: f64, step: f64) -> String {
        let short = |value: f64, step: f64| fixed(value, decimals_of(step, 14).into());
        match self {
            Self::Fraction(_) => short(value * 100.0, step * 100.0) + "%",
            Self::Percent | Self::PercentTo(_) => short(value, step) + "%",
            Self::Year if step.fract() == 0.0 => format!("{value:.0}"),
            // The margin carries a whole or half year over the day or two by which it can fall short of its month.
            Self::Year if step >= 0.25 => date_of(value + 0.02)
                .map_or(String::new(), |date| format!("{} {}", MONTH_NAMES[date.month() as usize - 1], date.year())),
            Self::Year | Self::Ordinal => self.write(value),
            Self::Times => short(value, step) + "×",
            Self::Money | Self::Compact | Self::Auto if step >= 1e4 && step >= value.abs() / 100.0 => compact(value, 4),
            _ if step < 1e-14 => significant(value),
            _ => short(value, step),
        }
    }
}

pub const MONTH_NAMES: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const MILLIS_A_YEAR: f64 = 365.25 * 86_400_000.0;

/// Unix milliseconds in the unit `Year`, such as 2020.5. It is within a day or two of a whole number at New Year.
pub fn as_year(time: i64) -> f64 {
    1970.0 + time as f64 / MILLIS_A_YEAR
}

pub fn of_year(year: f64) -> i64 {
    ((year - 1970.0) * MILLIS_A_YEAR).round() as i64
}

fn date_of(year: f64) -> Option<jiff::civil::Date> {
    Some(jiff::tz::Offset::UTC.to_datetime(jiff::Timestamp::from_millisecond(of_year(year)).ok()?).date())
}

/// The fewest decimals that write `value` in full, up to `most`.
pub fn decimals_of(value: f64, most: u8) -> u8 {
    (0..most).find(|&decimals| has_decimals(value, 10f64.powi(decimals.into()))).unwrap_or(most)
}

/// Whether `value` × `scale` is a whole number, but for floating-point noise.
#[inline(always)]
pub fn has_decimals(value: f64, scale: f64) -> bool {
    let scaled = value.abs() * scale;
    (scaled - scaled.round_ties_even()).abs() <= scaled * 1e-13
}

/// With thousands grouped and a true minus sign.
fn fixed(value: f64, decimals: usize) -> String {
    if value.abs() >= 1e15 {
        return scientific(value);
    }
    by_whole_numbers(value, decimals).unwrap_or_else(|| by_exact_digits(value, decimals))
}

/// Several times as quick. `None` where the rounding of one product could change a digit.
fn by_whole_numbers(value: f64, decimals: usize) -> Option<String> {
    let scaled = value.abs() * [1.0, 1e1, 1e2, 1e3, 1e4].get(decimals)?;
    let mut rest = (scaled < 1e12 && (scaled.fract() - 0.5).abs() > 1e-3).then_some((scaled + 0.5) as u64)?;
    let (mut backwards, mut len, sign) = ([0; 20], 0, if value < 0.0 && rest > 0 { "−" } else { "" });
    for place in 0.. {
        if place > decimals && rest == 0 {
            break;
        }
        if place > 0 && place >= decimals && (place - decimals).is_multiple_of(3) {
            backwards[len] = if place == decimals { b'.' } else { b',' };
            len += 1;
        }
        (backwards[len], len, rest) = (b'0' + (rest % 10) as u8, len + 1, rest / 10);
    }
    let mut text = String::with_capacity(len + 4);
    text.push_str(sign);
    text.extend(backwards[..len].iter().rev().map(|&byte| char::from(byte)));
    Some(text)
}

fn by_exact_digits(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::with_capacity(digits.len() + 8);
    if value < 0.0 && digits.bytes().any(|digit| digit > b'0') {
        text.push('−');
    }
    for (at, digit) in digits.char_indices() {
        if at > 0 && at < whole && (whole - at) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

fn scientific(value: f64) -> String {
    format!("{value:.3e}").replace('-', "−")
}

fn without_trailing_zeros(text: &str) -> &str {
    if text.contains('.') && !text.contains('e') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

fn significant(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        size if size < 1e-6 => scientific(value),
        1e3..1e5 => fixed(value, 2).trim_end_matches(".00").to_owned(),
        size => without_trailing_zeros(&fixed(value, (4.0 - size.log10().floor()).max(0.0) as usize)).to_owned(),
    }
}

fn compact(value: f64, most_decimals: usize) -> String {
    let scales = [(1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "K")];
    match scales.into_iter().find(|(scale, _)| (*scale..1e15).contains(&value.abs())) {
        Some((scale, suffix)) => format!("{}{suffix}", without_trailing_zeros(&fixed(value / scale, most_decimals))),
        None => significant(value),
    }
}

/// `count(1200, "bar")` is "1,200 bars".
pub fn count(n: usize, noun: &str) -> String {
    format!("{} {noun}{}", fixed(n as f64, 0), if n == 1 { "" } else { "s" })
}

/// "a, b and c", with `last` as the final joining word. Long lists are cut short.
pub fn list<T: AsRef<str>>(items: impl IntoIterator<Item = T>, last: &str) -> String {
    const MOST: usize = 16;
    let mut items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    if items.len() > MOST {
        let more = items.split_off(MOST - 1).len();
        items.push(format!("{more} more"));
    }
    match items.pop() {
        Some(tail) if !items.is_empty() => format!("{} {last} {tail}", items.join(", ")),
        tail => tail.unwrap_or_default(),
    }
}

/// Someone else's text, made safe to print on one line and cut to `most` characters.
pub fn excerpt(text: &str, most: usize) -> String {
    let printable = |c: char| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c };
    let mut short: String = text.chars().take(most).map(printable).collect();
    if text.chars().nth(most).is_some() {
        short.push('…');
    }
    short
}

/// `next_open` as "Next open".
pub fn sentence_case(id: &str) -> String {
    let mut letters = id.chars().map(|c| if c == '_' { ' ' } else { c });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Text for a CSV cell that a spreadsheet will not run as a formula.
pub fn spreadsheet_safe(text: &str) -> String {
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if formula { format!("'{text}") } else { text.to_owned() }
}

/// Reads `#rrggbb` or `#rrggbbaa` as `0xRRGGBBAA`.
pub fn color_of(text: &str) -> Option<u32> {
    let digits = text.strip_prefix('#').filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
    match (digits.len(), u32::from_str_radix(digits, 16).ok()?) {
        (6, color) => Some(color << 8 | 0xff),
        (8, color) => Some(color),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(5000))]

        #[test]
        fn the_quick_way_writes_the_same_digits(digits in -99_999_999..99_999_999, power in -9..7, decimals in 0..6usize) {
            let value = f64::from(digits) * 10f64.powi(power);
            proptest::prop_assert_eq!(fixed(value, decimals), by_exact_digits(value, decimals));
        }
    }

    #[test]
    fn numbers_read_naturally() {
        let cases = [
            (Unit::Fixed(2), -1234.567, "−1,234.57"),
            (Unit::Fixed(2), -0.001, "0.00"),
            (Unit::Between(2, 5), 0.071234, "0.07123"),
            (Unit::Between(2, 5), 142.815, "142.81"),
            (Unit::SHARE, 0.12345, "12.35%"),
            (Unit::Money, 1234567.8, "1,234,568"),
            (Unit::Money, 0.00536, "0.00536"),
            (Unit::Compact, 1_250_000.0, "1.25M"),
            (Unit::Auto, 1.5e-10, "1.500e−10"),
            (Unit::Auto, 100.0, "100"),
            (Unit::Auto, 2874.56, "2,874.56"),
            (Unit::Times, f64::NAN, "–"),
        ];
        for (unit, value, text) in cases {
            assert_eq!(unit.write(value), text);
        }
    }

    #[test]
    fn ticks_have_the_decimals_of_their_step() {
        assert_eq!(Unit::Fixed(5).write_tick(1.1 + 0.025, 0.025), "1.125");
        assert_eq!(Unit::SHARE.write_tick(-0.30000000000000004, 0.1), "−30%");
        assert_eq!(Unit::Money.write_tick(250_000.0, 50_000.0), "250K");
        assert_eq!(Unit::Compact.write_tick(1.075e12, 2.5e10), "1.075T");
        assert_eq!(Unit::Year.write_tick(2012.5, 2.5), "Jul 2012");
        assert_eq!([2017.0, 2017.5].map(|year| Unit::Year.write_tick(year, 0.5)), ["Jan 2017", "Jul 2017"]);
    }

    #[test]
    fn foreign_text_is_defused() {
        assert_eq!(spreadsheet_safe("=1+1"), "'=1+1");
        assert_eq!(excerpt("a\u{1b}[31mbc", 3), "a […");
        assert_eq!(list(["a", "b", "c"], "or"), "a, b or c");
    }
}
