//! The words that dates are written with.

use crate::series::Millis;
use crate::series::calendar::MINUTE;

/// Lower case, without the accents that files drop as often as they keep.
pub fn fold(word: &str) -> String {
    const ACCENTED: &str = "àáâãäåąçćèéêëęğìíîïıłñńòóôõöśşùúûüźżё";
    const PLAIN: &str = "aaaaaaacceeeeegiiiiilnnooooossuuuuzzе";
    let plain = |c: char| {
        if c.is_ascii() {
            c
        } else {
            ACCENTED.chars().zip(PLAIN.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
        }
    };
    word.chars().flat_map(char::to_lowercase).filter(|c| !('\u{300}'..='\u{36f}').contains(c)).map(plain).collect()
}

/// In English, German, French, Spanish, Portuguese, Italian, Dutch, Polish, Turkish and Russian.
const MONTHS: [&str; 12] = [
    "january januar janner janvier enero janeiro gennaio januari styczen stycznia ocak январь января",
    "february februar fevrier febrero fevereiro febbraio februari luty lutego subat февраль февраля",
    "march marz maerz mrz mars marzo marco maart mrt marzec marca mart март марта",
    "april avril abril aprile kwiecien kwietnia nisan апрель апреля",
    "may mai mayo maio maggio mei maj maja mayis май мая",
    "june juni juin junio junho giugno czerwiec czerwca haziran июнь июня",
    "july juli juillet julio julho luglio lipiec lipca temmuz июль июля",
    "august aout agosto augustus sierpien sierpnia agustos август августа",
    "september septembre septiembre setiembre setembro settembre wrzesien wrzesnia eylul сентябрь сентября",
    "october oktober octobre octubre outubro ottobre pazdziernik pazdziernika ekim октябрь октября",
    "november novembre noviembre novembro listopad listopada kasim ноябрь ноября",
    "december dezember decembre diciembre dezembro dicembre grudzien grudnia aralik декабрь декабря",
];

const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag \
    samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes sabado domingo \
    segunda terca quarta quinta sexta feira lunedi martedi mercoledi giovedi venerdi sabato domenica maandag dinsdag woensdag \
    donderdag vrijdag zaterdag zondag poniedzialek wtorek sroda czwartek piatek sobota niedziela pazartesi sali carsamba \
    persembe cuma cumartesi pazar понедельник вторник среда четверг пятница суббота воскресенье пн вт чт пт сб вс";

/// The month, from 1, that a name or an abbreviation of three letters or more stands for.
pub fn month(word: &str) -> Option<u32> {
    if word.len() > 24 || word.chars().count() < 3 {
        return None;
    }
    let word = fold(word);
    let mut matches = (1..).zip(MONTHS).filter(|(_, names)| names.split(' ').any(|name| name.starts_with(&word)));
    let (number, _) = matches.next()?;
    matches.next().is_none().then_some(number)
}

/// A word in a date that adds nothing to it. `word` is folded.
pub fn is_filler(word: &str) -> bool {
    matches!(word, "t" | "de" | "del" | "of" | "at" | "st" | "nd" | "rd" | "th" | "er" | "r" | "г" | "года" | "uhr")
        || word.chars().all(|c| "年月日년월일火水木金土曜星期周一二三四五六".contains(c))
        || word.chars().count() >= 2 && WEEKDAYS.split_whitespace().any(|name| name.starts_with(word))
}

/// The offset of a zone's abbreviation. Those with several meanings, such as IST, are not read. `word` is folded.
pub fn zone_offset(word: &str) -> Option<Millis> {
    let hours = match word {
        "z" | "utc" | "gmt" | "wet" => 0,
        "bst" | "cet" | "mez" | "west" => 1,
        "cest" | "mesz" | "eet" => 2,
        "eest" | "msk" => 3,
        "hkt" | "sgt" => 8,
        "jst" | "kst" => 9,
        "aest" => 10,
        "aedt" => 11,
        "edt" => -4,
        "est" | "cdt" => -5,
        "cst" | "mdt" => -6,
        "mst" | "pdt" => -7,
        "pst" => -8,
        _ => return None,
    };
    Some(hours * 60 * MINUTE)
}
