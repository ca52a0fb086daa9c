//! A workspace as the fragment of a link. The format is in docs/workspace.md.

use super::Workspace;
use super::document::from_newer_version;
use crate::error::{Error, Result};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, Crc, read::DeflateDecoder, write::DeflateEncoder};
use std::io::{self, Read, Write};

/// What the compressor is taken to have seen already. Every link depends on each byte of it, so it never changes.
const PRIMER: &[u8] = include_bytes!("link_primer.txt");
/// Browsers refuse addresses from 2 MB.
const MOST_CHARACTERS: usize = 2_000_000;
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
    Error::new(format!("It is too large: a link may have 2,000,000 characters, and unpack to {} MB.", MOST_BYTES >> 20))
}

pub fn write(workspace: &Workspace) -> Result<String> {
    let json = workspace.to_json().into_bytes();
    let deflated = deflate(&json).ok().filter(|_| json.len() <= MOST_BYTES).ok_or_else(too_large)?;
    let payload = URL_SAFE_NO_PAD
        .encode([&(json.len() as u32).to_le_bytes()[..], &checksum(&json).to_le_bytes(), &deflated].concat());
    // The last letter is there because mail programs leave punctuation off the end of an address.
    Some(format!("v1.{}.{payload}e", payload.len())).filter(|link| link.len() <= MOST_CHARACTERS).ok_or_else(too_large)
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
    if len > MOST_CHARACTERS {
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
    use crate::studies::{CATALOGUE, frame::Value};
    use crate::testing::*;
    use crate::workspace::{DataFile, Source, StudyUse};
    use proptest::collection::{btree_map, vec};
    use proptest::prelude::*;

    fn workspaces() -> impl Strategy<Value = Workspace> {
        let value = || {
            prop_oneof![
                Just(Value::None),
                any::<bool>().prop_map(Value::Flag),
                any::<f64>().prop_map(Value::Number),
                any::<String>().prop_map(Value::Text)
            ]
        };
        let source = || {
            any::<(bool, String, Option<String>)>().prop_map(|(is_plot, data, series)| {
                if is_plot {
                    Source::Plot { study: data, plot: series.unwrap_or_default() }
                } else {
                    Source::Series { data, series }
                }
            })
        };
        let study = (
            0..CATALOGUE.len(),
            btree_map(".*", value(), 0..4),
            btree_map(".*", vec(source(), 0..3), 0..3),
            vec(source(), 0..3),
            any::<(bool, u8)>(),
        );
        let parts = (
            any::<String>(),
            vec(any::<(String, Option<String>, Option<String>)>(), 0..3),
            prop::option::of(source()),
            vec(study, 0..4),
            any::<Option<[f64; 2]>>(),
        );
        parts.prop_map(|(name, files, chart, studies, range)| {
            let mut workspace = Workspace { name, chart, ..Workspace::default() };
            workspace.view.range = range;
            for (id, (name, fingerprint, content)) in files.into_iter().enumerate() {
                workspace.data.push(DataFile { id: id.to_string(), name, fingerprint, content, ..DataFile::default() });
            }
            for (key, (study, settings, inputs, assets, (hidden, color))) in studies.into_iter().enumerate() {
                workspace.studies.push(StudyUse {
                    key: key.to_string(),
                    id: CATALOGUE[study].id.to_owned(),
                    settings,
                    inputs,
                    assets,
                    hidden,
                    color,
                });
            }
            workspace
        })
    }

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
        assert!(message(&write(&Workspace { evenkeel: 2, ..Workspace::default() }).unwrap()).contains("newer version"));
        assert!(message("v1.12.____________").contains("too large"));
        assert!(read(&format!("{link}).")).is_ok(), "punctuation after a link does no harm");
    }

    #[test]
    fn the_primer_is_as_it_was_released() {
        assert_eq!(checksum(PRIMER), 0x74d702b4);
    }
}
