//! Which character encoding a sheet is in.

use crate::import::names::date_words;
use crate::import::names::headers;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, IBM866, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1254};
use std::borrow::Cow;
use std::io::Read;

pub fn detect(head: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return encoding;
    }
    let zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 4 > head.len() && even * 8 < odd => return UTF_16LE,
        (even, odd) if even * 4 > head.len() && odd * 8 < even => return UTF_16BE,
        _ => {}
    }
    // The head may end in the middle of a character.
    if std::str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none()) {
        return UTF_8;
    }
    // Other encodings seldom make a sound UTF-8 character by chance, so those outweigh a few stray bytes.
    let sound: usize = head.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let strays = head.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let guess = if sound >= strays * 4 || sound >= strays && strays <= 2 { UTF_8 } else { guess(head) };
    // A header row is little for the detector to go on, so an encoding that yields more known words wins over its guess.
    let candidates =
        [WINDOWS_1254, WINDOWS_1250, WINDOWS_1251, EUC_JP, EUC_KR, BIG5, SHIFT_JIS, GBK, UTF_8, WINDOWS_1252, guess];
    let score = |encoding: &&'static Encoding| {
        let text = start(head, encoding);
        known_words(&text) + if guess == UTF_8 { 0 } else { money_signs(&text) }
    };
    candidates.into_iter().max_by_key(score).unwrap_or(guess)
}

/// Whether `detect` had nothing but the frequencies of letters to go by, and chose what few files are in.
pub fn is_doubtful(head: &[u8], encoding: &'static Encoding) -> bool {
    ![UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252].contains(&encoding) && known_words(&start(head, encoding)) == 0
}

fn start<'a>(head: &'a [u8], encoding: &'static Encoding) -> Cow<'a, str> {
    encoding.decode_without_bom_handling(&head[..head.len().min(4096)]).0
}

/// The names of columns and months that depend on the encoding.
fn known_words(text: &str) -> usize {
    let names = text.split([',', ';', '\t', '|', '\n', '\r']);
    let names = names.filter(|cell| !cell.is_ascii() && !cell.contains('\u{fffd}') && headers::meaning(cell).is_some());
    let months =
        text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_ascii() && date_words::month(word).is_some());
    names.count() + months.count()
}

fn money_signs(text: &str) -> usize {
    // Amid other such bytes, these are halves of characters.
    let stands_alone = |(at, sign): (usize, &str)| {
        [text[..at].chars().next_back(), text[at + sign.len()..].chars().next()].iter().flatten().all(char::is_ascii)
    };
    ['€', '£', '\u{a0}'].into_iter().filter(|&sign| text.match_indices(sign).any(stands_alone)).count()
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// The code page of the names in a zip, unless they make sense `as_dos` has them: Latin words with an accent or two.
pub fn of_names(raw: &[u8], as_dos: &str) -> Option<&'static Encoding> {
    let longest_run = raw.split(u8::is_ascii).map(<[u8]>::len).max().unwrap_or(0);
    if longest_run <= 2 && as_dos.chars().all(|c| c.is_ascii() || c.is_alphabetic() && c <= 'ÿ') {
        return None;
    }
    let guess = guess(&[raw, b"\n"].concat());
    let is_plausible = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(raw);
        // Half-width kana are what other encodings look like in Shift_JIS.
        text.is_some_and(|text| !text.contains(|c: char| ('｡'..='ﾟ').contains(&c)))
    };
    let is_trusted = !guess.is_single_byte() || guess == IBM866 || longest_run <= 2;
    if is_trusted { Some(guess) } else { [SHIFT_JIS, GBK, guess].into_iter().find(is_plausible) }
}

/// The stream as UTF-8.
pub fn decoded<'a>(stream: Box<dyn Read + 'a>, encoding: &'static Encoding) -> Box<dyn Read + 'a> {
    if encoding == UTF_8 {
        return stream;
    }
    Box::new(encoding_rs_io::DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(stream))
}

/// A cell as text. Bytes that are not UTF-8 are taken as Western: strays, or the rest of a file that starts as ASCII.
pub fn cell_text(bytes: &[u8]) -> Cow<'_, str> {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mended = |_| {
        let pieces = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]);
        Cow::Owned(pieces.collect::<String>())
    };
    let text = std::str::from_utf8(bytes).map_or_else(mended, Cow::Borrowed);
    let narrow = |c: char| if is_full_width(c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    if !text.is_ascii() && text.contains(is_full_width) { text.chars().map(narrow).collect() } else { text }
}

/// One of the wide forms of ASCII that Chinese and Japanese keyboards type.
fn is_full_width(c: char) -> bool {
    ('！'..='～').contains(&c)
}
