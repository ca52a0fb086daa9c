//! The files in a zip, or the workbook that it is.

use super::sheets::{Capped, File, Place, Sheet, Visit, damaged};
use super::workbook;
use crate::error::{Error, Result};
use crate::import::limits;
use crate::import::text::encoding;
use std::collections::HashMap;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

struct Entry {
    index: usize,
    /// With `/` between its folders, and no `.` or `..` among them.
    path: String,
    size: u64,
}

struct Member<'a, 'file> {
    archive: &'a mut ZipArchive<&'file mut dyn File>,
    entry: &'a Entry,
}

impl Sheet for Member<'_, '_> {
    fn open(&mut self) -> Result<Box<dyn Read + '_>> {
        let inner = self.archive.by_index(self.entry.index).map_err(damaged)?;
        Ok(Box::new(Capped { inner, left: self.entry.size }))
    }

    fn size(&self) -> Option<u64> {
        Some(self.entry.size)
    }
}

pub fn each_sheet(file: &mut dyn File, place: &Place, visit: Visit) -> Result<()> {
    unpack(file, place, &mut limits::BYTES.clone(), visit)
}

/// `room` is how many bytes may still be unpacked, here and in the workbooks inside.
fn unpack(file: &mut dyn File, place: &Place, room: &mut u64, visit: Visit) -> Result<()> {
    let mut archive = ZipArchive::new(file).map_err(damaged)?;
    let mut entries = entries(&mut archive)?;
    let size = entries.iter().fold(0u64, |total, entry| total.saturating_add(entry.size));
    *room = room.checked_sub(size).ok_or_else(limits::too_large)?;
    let holds = |wanted: &str| entries.iter().any(|entry| entry.path == wanted);
    let is_xlsx = holds("xl/workbook.xml");
    if is_xlsx || holds("mimetype") && holds("content.xml") {
        // The workbook's reader trusts the sizes that the archive declares, so hold it to them first.
        for entry in &entries {
            io::copy(&mut Member { archive: &mut archive, entry }.open()?, &mut io::sink())?;
        }
        let read = if is_xlsx { workbook::each_xlsx_sheet } else { workbook::each_ods_sheet };
        return read(archive.into_inner(), place, visit);
    }
    if holds("[Content_Types].xml") || holds("mimetype") {
        return Err(Error::new("it seems to be an office document other than .xlsx, .xls or .ods. Save it as CSV."));
    }
    if !place.path.is_empty() {
        return Err(Error::new("it is an archive inside an archive. Unpack it first."));
    }
    entries.retain(|entry| !is_litter(&entry.path));
    for (entry, place) in entries.iter().zip(places(&entries)) {
        if let Err(error) = read_member(Member { archive: &mut archive, entry }, &place, room, visit) {
            visit(place, Err(error));
        }
    }
    Ok(())
}

fn read_member(mut member: Member, place: &Place, room: &mut u64, visit: Visit) -> Result<()> {
    let mut bytes = Vec::new();
    member.open()?.take(4).read_to_end(&mut bytes)?;
    let is_xls = bytes == workbook::XLS_MAGIC;
    if !is_xls && bytes != b"PK\x03\x04" {
        visit(place.clone(), Ok(&mut member));
        return Ok(());
    }
    bytes.clear();
    member.open()?.read_to_end(&mut bytes)?;
    let file = &mut Cursor::new(bytes);
    if is_xls { workbook::each_xls_sheet(file, place, visit) } else { unpack(file, place, room, visit) }
}

/// The files, without the folders.
fn entries(archive: &mut ZipArchive<&mut dyn File>) -> Result<Vec<Entry>> {
    let (mut entries, mut raw_names) = (Vec::new(), Vec::new());
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(damaged)?;
        entries.push(Entry { index, path: member.name().map_err(damaged)?.into_owned(), size: member.size() });
        raw_names.push(Some(member.name_raw().to_vec()).filter(|raw| std::str::from_utf8(raw).is_err()));
    }
    // Windows writes names in its own code page without saying which. They have been taken as American DOS so far.
    let legacy = entries.iter().zip(&raw_names).filter_map(|(entry, raw)| Some((entry.path.as_str(), raw.as_deref()?)));
    let (as_dos, raw): (Vec<&str>, Vec<&[u8]>) = legacy.unzip();
    let encoding = encoding::of_names(&raw.join(&b'\n'), &as_dos.join("\n"));
    for (entry, raw) in entries.iter_mut().zip(&raw_names) {
        if let Some((encoding, raw)) = encoding.zip(raw.as_ref()) {
            entry.path = encoding.decode_without_bom_handling(raw).0.into_owned();
        }
    }
    entries.retain(|entry| !entry.path.ends_with(['/', '\\']));
    for entry in &mut entries {
        let parts = entry.path.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | ".."));
        entry.path = parts.collect::<Vec<_>>().join("/");
    }
    Ok(entries)
}

/// What file managers and spreadsheets leave beside a user's files.
fn is_litter(path: &str) -> bool {
    path.split('/').any(|part| {
        part.starts_with('.') || part.starts_with("~$") || matches!(part, "" | "__MACOSX" | "Thumbs.db" | "desktop.ini")
    })
}

/// Files of the same name are told apart by their folders, less those that all of them are in.
fn places(entries: &[Entry]) -> Vec<Place> {
    let mut places: Vec<Place> =
        entries.iter().map(|entry| Place { path: entry.path.clone(), ..Place::of_file(&entry.path) }).collect();
    let mut namesakes: HashMap<String, Vec<usize>> = HashMap::new();
    places.iter().enumerate().for_each(|(at, place)| namesakes.entry(place.title.clone()).or_default().push(at));
    let folder = |at: usize| entries[at].path.rfind('/').map_or("", |end| &entries[at].path[..=end]);
    for group in namesakes.values() {
        let first = folder(group[0]);
        let ends = first.match_indices('/').map(|(at, _)| at + 1);
        let shared = ends.take_while(|&end| group.iter().all(|&at| folder(at).starts_with(&first[..end]))).last();
        group.iter().for_each(|&at| places[at].title.insert_str(0, &folder(at)[shared.unwrap_or(0)..]));
    }
    places
}
