//! Which character encoding a sheet is in.

use super::{headers, words};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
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
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(head, false);
    // A header row is little for the detector to go on, so an encoding that yields more known words wins over its guess.
    let guess = detector.guess(None, Utf8Detection::Deny);
    let candidates = [WINDOWS_1254, WINDOWS_1250, WINDOWS_1251, SHIFT_JIS, GBK, UTF_8, WINDOWS_1252, guess];
    let known_words = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling(&head[..head.len().min(4096)]).0;
        let names = text.split([',', ';', '\t', '|', '\n', '\r']).filter(|cell| headers::meaning(cell).is_some());
        let months = text.split(|c: char| !c.is_alphabetic()).filter(|word| words::month(word).is_some());
        names.count() + months.count() + text.matches(['€', '£', '\u{a0}']).count().min(1)
    };
    candidates.into_iter().max_by_key(known_words).unwrap_or(guess)
}

/// The stream as UTF-8.
pub fn decoded<'a>(stream: Box<dyn Read + 'a>, encoding: &'static Encoding) -> Box<dyn Read + 'a> {
    if encoding == UTF_8 {
        return stream;
    }
    Box::new(encoding_rs_io::DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(stream))
}

/// A cell as text. Where a file starts as ASCII and turns out not to be UTF-8, the rest is taken as Western.
pub fn cell_text(bytes: &[u8]) -> Cow<'_, str> {
    let text =
        std::str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed);
    let narrow = |c: char| if is_full_width(c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    if !text.is_ascii() && text.contains(is_full_width) { text.chars().map(narrow).collect() } else { text }
}

/// One of the wide forms of ASCII that Chinese and Japanese keyboards type.
fn is_full_width(c: char) -> bool {
    ('！'..='～').contains(&c)
}
