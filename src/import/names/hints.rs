//! What a column's name suggests where it names no field of a bar.

use super::date_words;
use super::headers::{self, listed};
use crate::import::options::{DateOrder, Role};

fn words_of(name: &str) -> Vec<String> {
    headers::split_words(name).into_iter().take(40).map(date_words::fold).collect()
}

fn has_word(name: &str, list: &str) -> bool {
    // Chinese, Japanese and Korean put no spaces between words.
    let within = |word: &str| word.starts_with(|c: char| c > '\u{3000}') && name.contains(word);
    words_of(name).iter().any(|word| listed(list, word)) || list.split_ascii_whitespace().any(within)
}

/// It numbers rows or things, and measures nothing.
pub fn is_identifier(name: &str) -> bool {
    const ANYWHERE: &str =
        "id code codigo codice kod код tradeid permno gvkey cik sedol wkn unnamed 代码 代號 コード 番号 序号 코드";
    const LAST: &str = "no nr num number seq sequence row rowid";
    // In capitals, NO is Norway.
    name == "#"
        || has_word(name, ANYWHERE)
        || name != "NO" && words_of(name).last().is_some_and(|word| listed(LAST, word))
}

pub fn is_part_of_date(name: &str) -> bool {
    listed("year month day week weekday quarter hour minute jahr monat annee mois ano mes", &date_words::fold(name))
}

/// A time other than the one that the row is about.
pub fn is_other_time(name: &str) -> bool {
    const WORDS: &str = "updated update modified created fetched retrieved downloaded download scraped loaded ingested \
        expiry expiration maturity settlement published release realtime vintage close closetime end endtime";
    has_word(name, WORDS)
}

/// How much was traded, or another figure that goes with a price and is none.
pub fn is_beside_a_price(name: &str) -> bool {
    const WORDS: &str = "volume turnover qty quantity shares trades amount umsatz 成交额 成交金額 売買代金";
    has_word(name, WORDS) || headers::field(name).is_some_and(|meaning| name.len() > 1 && !is_close(meaning.role))
}

fn is_close(role: Role) -> bool {
    matches!(role, Role::Close | Role::AdjClose)
}

pub fn mentions_price(name: &str) -> bool {
    has_word(name, "price close closing last settle nav mid bid value level kurs preis cours precio preco prezzo")
}

/// A figure that may well be 0.
pub fn can_be_zero(name: &str) -> bool {
    const WORDS: &str = "rate rates yield yields spread change chg diff return returns ret growth inflation pct percent bps \
        dividend dividends split splits volume count signal flag dummy position weight flow flows pnl profit balance \
        zins zinssatz rendite taux tasa taxa tasso rente ставка 利率 金利 利回り 收益率";
    (name.contains('%') || has_word(name, WORDS)) && !has_word(name, "exchange fx price index")
}

pub fn is_frequency(name: &str) -> bool {
    has_word(name, "freq frequency frequenz frequence frecuencia periodicity")
}

/// It says which series a row belongs to.
pub fn is_key(name: &str) -> bool {
    const WORDS: &str = "location geo area region country subject measure indicator variable field metric unit units currency \
        exchange market venue adjustment adj sex age sector industry tenor maturity timeframe interval";
    has_word(name, WORDS) || is_frequency(name) || headers::rank(name, Role::Symbol).is_some()
}

/// It comments on a row's value.
pub fn is_remark(name: &str) -> bool {
    has_word(name, "status flag flags note notes footnote footnotes comment comments remark remarks")
}

/// The order in a name such as `Date (DD/MM/YYYY)`.
pub fn date_order(name: &str) -> Option<DateOrder> {
    let letters = words_of(name).concat();
    let orders = [("ddmmyy", DateOrder::Dmy), ("mmddyy", DateOrder::Mdy), ("yymmdd", DateOrder::Ymd)];
    orders.into_iter().find(|(pattern, _)| letters.contains(pattern)).map(|found| found.1)
}
