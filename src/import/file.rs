//! Reads a whole file: each of its sheets, and then all as one.

use super::checks::sense;
use super::container::sheets::Place;
use super::container::unpack;
use super::notes::Note;
use super::options::ImportOptions;
use super::outcome::Import;
use super::{sheet, trade_list};
use crate::error::Error;
use crate::series::Series;
use std::collections::HashSet;
use std::io::{Read, Seek};

pub fn read(name: &str, mut file: impl Read + Seek, options: &ImportOptions) -> Import {
    let (mut sheets, mut lists_trades) = (Vec::new(), false);
    let unpacked = unpack::each_sheet(name, &mut file, &mut |place, mut sheet| {
        lists_trades |= sheet.as_mut().is_ok_and(|sheet| trade_list::is_one(*sheet));
        let import = sheet.map_or_else(Import::failed, |sheet| sheet::read(sheet, name, &place.title, options));
        sheets.push((place, import));
    });
    if lists_trades && options.roles.is_none() {
        let message = "it is a list of trades, not of prices. Export the chart's data instead, and give this to “check --trades”.";
        return Import::failed(Error::new(message).in_file(name).about("trades"));
    }
    let mut import = unpacked.map_or_else(Import::failed, |()| merge(sheets));
    // The files of an archive may each have made sense alone.
    if let (Ok(all), None) = (&import.series, options.given_roles().next())
        && let Err(error) = sense::check_lengths(all)
    {
        import.series = Err(error);
    }
    import.series = import.series.map(with_unique_names).map_err(|error| error.in_file(name));
    import
}

/// The sheets of a workbook or the files of an archive, as one import. Those without a table are noted and left out,
/// and so are hidden sheets, unless the others have none.
fn merge(mut sheets: Vec<(Place, Import)>) -> Import {
    if sheets.iter().any(|(place, import)| !place.is_hidden && (import.series.is_ok() || import.has_question())) {
        for (_, import) in sheets.iter_mut().filter(|(place, _)| place.is_hidden) {
            *import = Import::failed(Error::new("the sheet is hidden. Unhide it to have it read."));
        }
    }
    let lead = sheets.iter().position(|(_, import)| import.has_question());
    let lead = lead.or_else(|| sheets.iter().position(|(_, import)| import.series.is_ok())).unwrap_or(0);
    if sheets.is_empty() {
        return Import::failed(Error::new("the archive or workbook is empty, or holds no table."));
    }
    let (place, mut all) = sheets.remove(lead);
    if !sheets.is_empty() {
        all.notes = all.notes.into_iter().map(|note| note.about(&place.path)).collect();
    }
    if place.is_hidden {
        all.notes.push(
            Note::flag("the sheet is hidden, and was read because no other has a table.".into()).about(&place.path),
        );
    }
    for (Place { path, .. }, import) in sheets {
        all.notes.extend(import.notes.into_iter().map(|note| note.about(&path)));
        match (&mut all.series, import.series) {
            (Ok(series), Ok(more)) => series.extend(more),
            (_, Err(error)) => all.notes.push(Note::repair(format!("left out, because {error}")).about(&path)),
            _ => {}
        }
    }
    all
}

fn with_unique_names(mut all: Vec<Series>) -> Vec<Series> {
    let mut taken = HashSet::new();
    for (place, series) in all.iter_mut().enumerate() {
        if !taken.insert(series.name.clone()) {
            let unused = |name: &String| !taken.contains(name);
            let numbered = (place + 1..).map(|number| format!("{} ({number})", series.name));
            series.name = std::iter::once(series.label.clone()).chain(numbered).find(unused).unwrap_or_default();
            series.label.clone_from(&series.name);
            taken.insert(series.name.clone());
        }
    }
    all
}
