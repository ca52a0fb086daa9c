//! Numbers such as -99.99 that stand for a missing value.

use super::number;
use crate::import::names::date_words;
use crate::import::options::Decimal;

const WORDS: &[&str] = &[
    "missing",
    "not available",
    "unavailable",
    "no data",
    "nodata",
    "no_data",
    "no value",
    "fill value",
    "fillvalue",
    "null value",
    "fehlend",
    "fehlwert",
    "manquant",
    "faltante",
    "ausente",
    "mancant",
    "ontbrek",
    "пропус",
    "欠損",
    "欠測",
    "缺失",
];

/// The codes that the lines around a table declare.
pub fn declared(lines: &[String]) -> Vec<f64> {
    let mut codes = Vec::new();
    let mut declares = false;
    for line in lines.iter().map(|line| date_words::fold(line).replace('−', "-").replace(",-", " -")) {
        // A sentence may run on into the next line.
        let continues = std::mem::replace(&mut declares, WORDS.iter().any(|word| line.contains(word)));
        let is_part = |c: char| c.is_ascii_alphanumeric() || "-.,/%".contains(c);
        let pieces: Vec<&str> = line.split(|c| !is_part(c)).filter(|piece| !piece.is_empty()).collect();
        let may_declare =
            declares || continues || pieces.iter().any(|word| matches!(*word, "na" | "n/a" | "nan" | "null"));
        let numbers: Vec<f64> = pieces.iter().filter_map(|piece| number_in(piece)).collect();
        // "Missing values: 0" and "3 values are missing" declare nothing.
        let names_zero = numbers.len() == 1 && (line.contains('=') || pieces.len() > 4 && !line.contains(':'));
        let is_code =
            |code: &&f64| may_declare && is_nines(**code) || declares && (**code < 0.0 || **code == 0.0 && names_zero);
        codes.extend(numbers.iter().filter(is_code));
    }
    codes
}

fn number_in(piece: &str) -> Option<f64> {
    let piece = piece.trim_end_matches(['.', ',']).trim_start_matches(',');
    [Decimal::Point, Decimal::Comma].into_iter().find_map(|mark| {
        number::parse_plain(piece.as_bytes(), mark.mark()).filter(|read| read.1 == piece.len()).map(|read| read.0)
    })
}

fn is_nines(code: f64) -> bool {
    let whole = code.abs().trunc().to_string();
    whole.bytes().all(|digit| digit == b'9')
        && whole.len() + usize::from(code < 0.0) + usize::from(code.fract() != 0.0) > 2
}

/// A usual code that nothing declares, where no other value of the column comes near it.
pub fn evident(column: &[f64]) -> Option<f64> {
    let lowest = column.iter().fold(0.0, |lowest, &value| if value < lowest { value } else { lowest });
    let is_usual = is_nines(lowest) && (lowest == -99.99 || lowest <= -999.0);
    let others = || column.iter().filter(|value| value.is_finite() && **value != lowest);
    (is_usual && others().next().is_some() && others().all(|&value| value > lowest / 2.0)).then_some(lowest)
}
