//! A workspace as the fragment of a link. The format is in docs/workspace.md.

use super::Workspace;
use super::document::from_newer_version;
use crate::error::{Error, Result};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, Crc, read::DeflateDecoder, write::DeflateEncoder};
use std::io::{self, Read, Write};

/// What the compressor is taken to have seen already. Every link depends on each byte of it, so it never changes.
const PRIMER: &[u8] = include_bytes!("link_primer.txt");
/// Firefox refuses an address of more than 1,048,576 characters, which leaves room for the page's own.
const MOST_WRITTEN: usize = 1_000_000;
/// Chromium takes twice as many, and links of that length have been made.
const MOST_READ: usize = 2_000_000;
const MOST_BYTES: usize = 8 << 20;

fn checksum(bytes: &[u8]) -> u32 {
    let mut crc = Crc::new();
    crc.update(bytes);
    crc.sum()
}

fn deflate(json: &[u8]) -> io::Result<Vec<u8>> {
    let mut deflater = DeflateEncoder::new(Vec::new(), Compression::best());
    deflater.write_all(PRIMER)?;
    deflater.flush()?;
    let primed = deflater.get_ref().len();
    deflater.write_all(json)?;
    Ok(deflater.finish()?.split_off(primed))
}

fn inflate(deflated: &[u8], size: usize) -> Option<Vec<u8>> {
    // The primer goes first, as a block that is stored without compression.
    let len = PRIMER.len() as u16;
    let stream = [&[0][..], &len.to_le_bytes(), &(!len).to_le_bytes(), PRIMER, deflated].concat();
    let mut bytes = Vec::new();
    DeflateDecoder::new(&stream[..]).take((PRIMER.len() + size) as u64).read_to_end(&mut bytes).ok()?;
    bytes.get(PRIMER.len()..).map(<[u8]>::to_vec)
}

fn too_large() -> Error {
    Error::new(format!("It is too large: a link may have 1,000,000 characters, and unpack to {} MB.", MOST_BYTES >> 20))
}

pub fn write(workspace: &Workspace) -> Result<String> {
    workspace.check()?;
    let json = workspace.to_readable_json()?.into_bytes();
    if json.len() > MOST_BYTES {
        return Err(too_large());
    }
    encode(&json).ok().filter(|link| link.len() <= MOST_WRITTEN).ok_or_else(too_large)
}

fn encode(json: &[u8]) -> io::Result<String> {
    let deflated = deflate(json)?;
    let payload = URL_SAFE_NO_PAD
        .encode([&(json.len() as u32).to_le_bytes()[..], &checksum(json).to_le_bytes(), &deflated].concat());
    // The last letter is there because mail programs leave punctuation off the end of an address.
    Ok(format!("v1.{}.{payload}e", payload.len()))
}

pub fn read(fragment: &str) -> Result<Workspace> {
    let damaged = || Error::new("It is damaged. Ask for it again, or for a saved page.");
    let cut =
        || Error::new("It was cut short, perhaps by a mail program. Copy the whole of it, or ask for a saved page.");
    let mut parts = fragment.splitn(3, '.');
    match parts.next().and_then(|version| version.strip_prefix('v')?.parse::<u32>().ok()) {
        Some(1) => {}
        Some(2..) => return Err(from_newer_version()),
        _ => return Err(damaged()),
    }
    let (len, payload) = parts.next().zip(parts.next()).ok_or_else(cut)?;
    let len: usize = len.parse().map_err(|_| damaged())?;
    if len > MOST_READ {
        return Err(too_large());
    }
    let bytes = URL_SAFE_NO_PAD.decode(payload.as_bytes().get(..len).ok_or_else(cut)?).map_err(|_| damaged())?;
    let (&[a, b, c, d, ref sum @ ..], deflated) = bytes.split_first_chunk::<8>().ok_or_else(damaged)?;
    let size = u32::from_le_bytes([a, b, c, d]) as usize;
    if size > MOST_BYTES {
        return Err(too_large());
    }
    Workspace::from_json(
        &inflate(deflated, size).filter(|json| checksum(json).to_le_bytes() == *sum).ok_or_else(damaged)?,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::written_tests::workspaces;
    use crate::testing::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn any_workspace_survives_the_round_trip(workspace in workspaces()) {
            prop_assert_eq!(read(&write(&workspace).unwrap()).unwrap(), workspace);
        }

        #[test]
        fn arbitrary_fragments_are_refused(fragment in prop_oneof![".*", "v1\\.[0-9]{1,2}\\..*", "v1\\.40\\.[A-Za-z0-9_-]{3}AA[A-Za-z0-9_-]{35}"]) {
            prop_assert!(read(&fragment).is_err());
        }

        #[test]
        fn a_changed_letter_never_gives_another_workspace(workspace in workspaces(), place: prop::sample::Index, letter in "[A-Za-z0-9]") {
            let mut link = write(&workspace).unwrap();
            let at = place.index(link.len());
            link.replace_range(at..=at, &letter);
            prop_assert!(read(&link).ok().is_none_or(|back| back == workspace));
        }
    }

    #[test]
    fn each_fault_is_named() {
        let message = |fragment: &str| read(fragment).unwrap_err().to_string();
        let link = write(&Workspace::default()).unwrap();
        (2..link.len() - 1).for_each(|len| assert!(message(&link[..len]).contains("cut short"), "{len}"));
        assert!(message("v2.1.a").contains("newer version"));
        assert!(message(&encode(br#"{"evenkeel": 3}"#).unwrap()).contains("newer version"));
        assert!(message("v1.12.____________").contains("too large"));
        assert!(read(&format!("{link}).")).is_ok(), "punctuation after a link does no harm");
    }

    #[test]
    fn a_link_that_firefox_would_refuse_is_not_written_but_is_still_read() {
        let noise = |len: u32| -> Workspace {
            let bytes: Vec<u8> = (0..len / 4)
                .flat_map(|at| checksum(at.to_string().as_bytes()).wrapping_mul(0x9e37_79b1).to_le_bytes())
                .collect();
            Workspace { name: URL_SAFE_NO_PAD.encode(bytes), ..Workspace::default() }
        };
        assert!(write(&noise(700_000)).unwrap().len() > 900_000);
        let long = noise(800_000);
        assert!(write(&long).unwrap_err().to_string().contains("too large"));
        let link = encode(long.to_json().as_bytes()).unwrap();
        assert!(link.len() > 1 << 20 && read(&link).unwrap() == long);
    }

    #[test]
    fn the_primer_is_as_it_was_released() {
        assert_eq!(checksum(PRIMER), 0x74d702b4);
    }
}
