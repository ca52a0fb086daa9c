//! What a column's name says about it.

use super::date_words;
use crate::import::options::Role;

/// For each role, groups of synonyms from the most to the least certain: folded, without spaces or punctuation.
const SYNONYMS: &[(Role, &[&str])] = &[
    (
        Role::Date,
        &[
            "date datetime timestamp time dates datum zeit zeitstempel fecha data tarih дата 日期 时间 時間 日付 日時 年月日 年月 交易日期 交易日 \
         tradedate tradingdate tradingday observationdate dtyyyymmdd yyyymmdd yyyymm dateheure dataora datahora opentime timeopen \
         starttime gmttime localtime timeperiod asofdate effectivedate seance handelstag 날짜 일자 ngay tanggal วันที",
            "unix unixtime epoch windowstart mts ts t dt ds year jahr annee ano anno jaar rok yil год aaaa jjjj 年 年份 年度 period periode periodo month day week quarter index",
        ],
    ),
    (
        Role::Period,
        &[
            "month period mo mm monat mois mes mese maand miesiac ay месяц 月 月份 periode periodo quarter qtr quartal trimestre",
        ],
    ),
    (Role::Day, &["day dd tag jour dia giorno dag dzien gun день 日"]),
    (Role::Clock, &["time hour hhmm hhmmss zeit uhrzeit heure hora ora tijd czas godzina saat время 时间 時間 時刻"]),
    (
        Role::Symbol,
        &[
            "symbol ticker sym tic code seriesid tscode symbole simbolo symbool sembol тикер символ 代码 股票代码 证券代码 コード 銘柄コード 銘柄 \
         instrument asset pair isin permno",
            "name series id stock company security variable item country nom nombre nome naam nazwa название 名称 銘柄名",
        ],
    ),
    (
        Role::Open,
        &[
            "open opening o eroffnung eroeffnung eroffn eroffnungskurs erster ouverture ouv apertura abertura openingskoers otwarcie \
         acilis открытие откр открытия 开盘 开盘价 開盤 開盤價 始値 시가 first premier",
        ],
    ),
    (
        Role::High,
        &[
            "high h hi highest max maximum hoch hochst hochstkurs tageshoch haut plushaut maximo maxima alto massimo hoog hoogste \
         najwyzszy maks maksimum yuksek enyuksek максимум макс 最高 最高价 最高價 高 高値 고가",
        ],
    ),
    (
        Role::Low,
        &[
            "low l lo lowest min minimum tief tiefst tiefstkurs tagestief bas plusbas minimo minima bajo laag laagste najnizszy \
         dusuk endusuk минимум мин 最低 最低价 最低價 低 安値 저가",
        ],
    ),
    (
        Role::Close,
        &[
            "close closing closelast c schluss schlusskurs clot cloture fermeture cierre fechamento fecho chiusura slot slotkoers sluiting \
         zamkniecie kapanis закрытие закр закрытия 收盘 收盘价 收盤 收盤價 終値 종가",
            "last latest ltp lasttraded zuletzt letzter dernier ultimo laatste ostatnio ostatni simdi son последняя 最新价",
            "settle settlement price prc kurs cours precio preco cotacao prezzo koers prijs cena fiyat цена 价格 価格 nav 基準価額 单位净值",
            "value obsvalue wert valeur valor valore waarde wartosc deger значение",
        ],
    ),
    (
        Role::AdjClose,
        &[
            "adjclose adjustedclose adjclosing closeadj closeadjusted adj adjusted adjschluss bereinigterschlusskurs clot clotureajustee \
         coursajuste cierreajustado cierreajus fechamentoajustado chiusuraaggiustata chiusurarettificata aangepasteslotkoers \
         skorygowanezamkniecie duzeltilmiskapanis скоррзакрытие 复权收盘价 调整后收盘价 調整後終値 終値調整値",
        ],
    ),
    (
        Role::Volume,
        &[
            "stuecke stucke stuck sharestraded numberofshares noofshares 成交股數 totaltradedquantity realvolume",
            "volume vol v volumen volumi wolumen obrot hacim hac объем 成交量 交易量 出来高 売買高 거래량 totalvolume",
            "tickvol tickvolume tickqty quantity qty quantite quantidade",
        ],
    ),
];

/// Words that go with a field's name and change nothing.
const FILLERS: &str =
    "24h price px prices daily the de di da cours precio preco prezzo kurs цена usd eur gbp jpy inr utc gmt";
/// Words that make it something other than that field.
const SPOILERS: &str = "prev previous prior pre ma sma ema avg average change chg pct percent return w week wk time date adj adjusted \
    taker quote id to ratio log diff";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meaning {
    pub role: Role,
    /// 0 is the most certain.
    pub rank: usize,
}

pub fn listed(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|entry| entry == word)
}

/// The name's words as written, split at punctuation and where lower case turns to upper.
pub fn split_words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in name.split(|c: char| !c.is_alphanumeric()).filter(|run| !run.is_empty()) {
        let mut start = 0;
        for ((_, before), (at, next)) in run.char_indices().zip(run.char_indices().skip(1)) {
            if before.is_lowercase() && next.is_uppercase() {
                words.push(&run[start..at]);
                start = at;
            }
        }
        words.push(&run[start..]);
    }
    words
}

/// The spellings under which a name is looked up: as it is, and without a unit in brackets, numbering and fillers.
fn spellings(name: &str) -> Vec<String> {
    if name.len() > 80 || name.contains('%') {
        return Vec::new();
    }
    let unitless = name.split(['(', '[', '（']).next().filter(|start| !start.is_empty()).unwrap_or(name);
    let mut words: Vec<String> = split_words(unitless).into_iter().map(date_words::fold).collect();
    let whole = words.concat();
    if words.first().is_some_and(|first| first.len() == 1 && name.get(1..2) == Some(".")) && words.len() > 1 {
        words.remove(0);
    }
    words.retain(|word| !listed(FILLERS, word));
    let bare = if words.is_empty() && whole.contains("price") { "price".to_owned() } else { words.concat() };
    vec![whole, bare]
}

fn rank_among(spellings: &[String], groups: &[&str]) -> Option<usize> {
    spellings.iter().find_map(|spelling| groups.iter().position(|group| listed(group, spelling)))
}

/// How certainly `name` names `role`.
pub fn rank(name: &str, role: Role) -> Option<usize> {
    let spellings = spellings(name);
    // A column of dates may be named after their format, as `yyyy` or `dd/mm/yy`.
    let is_format = |name: &String| name.contains("yy") && name.chars().all(|c| "ymdqwhs".contains(c));
    let as_format = || (role == Role::Date && spellings.iter().any(is_format)).then_some(1);
    rank_among(&spellings, SYNONYMS.iter().find(|(other, _)| *other == role)?.1).or_else(as_format)
}

pub fn meaning(name: &str) -> Option<Meaning> {
    let spellings = spellings(name);
    SYNONYMS.iter().find_map(|&(role, groups)| Some(Meaning { role, rank: rank_among(&spellings, groups)? }))
}

pub fn field(name: &str) -> Option<Meaning> {
    meaning(name).filter(|meaning| meaning.role.field().is_some())
}

/// Whether any word of the name speaks of time, as in `close_time`.
pub fn mentions_time(name: &str) -> bool {
    let name = date_words::fold(name);
    ["time", "date", "unix", "epoch"].iter().any(|word| name.ends_with(word) || name.starts_with(word))
}

/// Whether a word of the name makes it something other than a field of the bar, as in `Prev. Close`.
pub fn is_spoiled(name: &str) -> bool {
    let spoils = |word: &str| listed(SPOILERS, date_words::fold(word).trim_start_matches(|c: char| c.is_ascii_digit()));
    name.contains('%') || split_words(name).into_iter().any(spoils)
}

/// A field that is run together with its asset or cut to a letter, as in `bidopen` or `mid_c`.
pub fn terse_field(name: &str) -> Option<(String, Meaning)> {
    let words = split_words(name);
    let (asset, field_name) = match words[..] {
        [asset, letter] | [letter, asset] if letter.len() == 1 && asset.len() > 1 => (asset, letter),
        [word] if word.is_ascii() => ["open", "high", "low", "close", "volume"].into_iter().find_map(|field| {
            let rest = word.len().checked_sub(field.len()).filter(|&rest| rest > 1)?;
            let cuts = [(&word[..rest], &word[rest..]), (&word[field.len()..], &word[..field.len()])];
            cuts.into_iter().find(|cut| cut.1.eq_ignore_ascii_case(field))
        })?,
        _ => return None,
    };
    Some((asset.to_owned(), field(field_name).filter(|_| !is_spoiled(asset))?))
}

/// The field that a long name speaks of first, as "Close, adjusted for splits" or "The day's highest price" do.
pub fn explained_field(name: &str) -> Option<Role> {
    let words = split_words(name);
    let role = |words: &[&str]| {
        let text = words.join(" ");
        field(&text)
            .filter(|meaning| text.len() > 2 && (meaning.rank == 0 || meaning.role == Role::Volume))
            .map(|meaning| meaning.role)
    };
    let at = (0..words.len().min(4)).find(|&at| words.len() > 1 && role(&words[at..=at]).is_some())?;
    let pair = words.get(at..at + 2);
    let is_other = |word: &&str| listed("interest change chg time date", &date_words::fold(word));
    if name.contains('%') || is_spoiled(&words[..at].join(" ")) || words.get(at + 1).is_some_and(is_other) {
        return None;
    }
    // "Adjusted" alone is the close, but not in "Adjusted open".
    match role(&words[at..=at])? {
        Role::AdjClose => pair.filter(|pair| role(&pair[1..]) == Some(Role::Close)).map(|_| Role::AdjClose),
        role => Some(role),
    }
}

/// A field of one asset among several, as in `AAPL.Close` or `Volume BTC`: the asset's name and the field.
pub fn qualified_field(name: &str) -> Option<(String, Meaning)> {
    let words = split_words(name);
    let offset = |word: &str| word.as_ptr() as usize - name.as_ptr() as usize;
    let cuts = || (1..words.len()).filter(|_| words.len() <= 6).map(|cut| name.split_at(offset(words[cut])));
    let found = |(field_name, asset): (&str, &str)| {
        let meaning =
            field(&split_words(field_name).join(" ")).filter(|_| split_words(field_name).concat().len() > 1)?;
        let sound = !name.contains('%') && (!is_spoiled(asset) || asset.trim().len() <= 2);
        sound.then(|| (asset.trim_matches(|c: char| !c.is_alphanumeric() && c != '^').to_owned(), meaning))
    };
    cuts().map(|(asset, field_name)| (field_name, asset)).find_map(found).or_else(|| cuts().rev().find_map(found))
}
