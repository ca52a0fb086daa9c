//! Years as Taiwan, Thailand and Japan count them.

use std::ops::RangeInclusive;

/// How a column counts its years. Japanese dates name their era, so they are rewritten one by one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Era {
    Common,
    /// Taiwan's, in which 2023 is 112.
    Republic,
    /// Thailand's, in which 2023 is 2566.
    Buddhist,
}

pub const REPUBLIC_YEARS: RangeInclusive<u32> = 100..=150;
const BUDDHIST_YEARS: RangeInclusive<u32> = 2443..=2600;

impl Era {
    /// The era that a year of three or four digits must be in.
    pub fn of(year: u32) -> Self {
        match year {
            _ if REPUBLIC_YEARS.contains(&year) => Self::Republic,
            _ if BUDDHIST_YEARS.contains(&year) => Self::Buddhist,
            _ => Self::Common,
        }
    }

    /// The era that a table's title and header suggest for years of two digits.
    pub fn suggested_by(text: &str) -> Self {
        if ["民國", "民国", "成交股數"].iter().any(|word| text.contains(word)) {
            Self::Republic
        } else if text.contains(is_thai) {
            Self::Buddhist
        } else {
            Self::Common
        }
    }

    pub fn common_year(self, year: u32) -> u32 {
        match self {
            Self::Common => year,
            Self::Republic => year + 1911,
            Self::Buddhist if year < 100 => year + 2500 - 543,
            Self::Buddhist => year - 543,
        }
    }

    pub fn describe(self) -> Option<&'static str> {
        match self {
            Self::Common => None,
            Self::Republic => Some("Years were read as Taiwan counts them, so that 112 is 2023."),
            Self::Buddhist => Some("Years were read as Thailand counts them, so that 2566 is 2023."),
        }
    }
}

fn is_thai(letter: char) -> bool {
    ('\u{e01}'..='\u{e5b}').contains(&letter)
}

/// A date that names its era or has a Thai month, as the common calendar writes it.
pub fn rewritten(cell: &str) -> Option<String> {
    if cell.starts_with(|c: char| c.is_ascii_digit()) && cell.is_ascii() {
        return None;
    }
    with_named_era(cell).or_else(|| with_thai_month(cell))
}

fn with_named_era(cell: &str) -> Option<String> {
    // Each with the year before its first.
    const ERAS: [(&[&str], u32); 6] = [
        (&["令和", "R"], 2018),
        (&["平成", "H"], 1988),
        (&["昭和", "S"], 1925),
        (&["大正"], 1911),
        (&["明治"], 1867),
        (&["民國", "民国", "中華民國"], 1911),
    ];
    let (name, base) =
        ERAS.iter().find_map(|(names, base)| Some((names.iter().find(|name| cell.starts_with(**name))?, base)))?;
    let rest = cell[name.len()..].trim_start().replacen('元', "1", 1);
    let (year, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).filter(|&digits| digits <= 3)?);
    // H1 and S1 are half years too, so a letter needs a whole date or 年 after it.
    let is_date = !name.is_ascii() || rest.starts_with('年') || rest.matches(['.', '/', '-']).count() == 2;
    let year = year.parse::<u32>().ok().filter(|&year| year > 0 && is_date)?;
    Some(format!("{}{rest}", base + year))
}

fn with_thai_month(cell: &str) -> Option<String> {
    const MONTHS: [[&str; 3]; 12] = [
        ["มกราคม", "ม.ค.", "Jan"],
        ["กุมภาพันธ์", "ก.พ.", "Feb"],
        ["มีนาคม", "มี.ค.", "Mar"],
        ["เมษายน", "เม.ย.", "Apr"],
        ["พฤษภาคม", "พ.ค.", "May"],
        ["มิถุนายน", "มิ.ย.", "Jun"],
        ["กรกฎาคม", "ก.ค.", "Jul"],
        ["สิงหาคม", "ส.ค.", "Aug"],
        ["กันยายน", "ก.ย.", "Sep"],
        ["ตุลาคม", "ต.ค.", "Oct"],
        ["พฤศจิกายน", "พ.ย.", "Nov"],
        ["ธันวาคม", "ธ.ค.", "Dec"],
    ];
    cell.find(is_thai)?;
    let cell = cell.replace("พ.ศ.", " ");
    let split = |[long, short, english]: &[&'static str; 3]| {
        Some((cell.split_once(long).or(cell.split_once(short))?, *english))
    };
    let ((day, rest), month) = MONTHS.iter().find_map(split)?;
    let rest = rest.trim_start_matches([' ', '-', '/']);
    let (year, clock) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    let year = match year.parse().ok()? {
        short @ 0..40 => 2000 + short,
        short @ 40..100 => 2500 + short,
        year => year,
    };
    Some(format!("{day} {month} {year}{clock}"))
}
