//! Finds the lists of candles in a JSON document, however it wraps them.

use super::grid::Grid;
use super::sheets::{Place, Sheet, Visit};
use crate::error::{Error, Result};
use crate::import::limits;
use crate::import::text::encoding;
use crate::import::values::stamp;
use crate::text::excerpt;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::collections::HashMap;
use std::io::Read;

/// How many objects and arrays may lie around a list.
const DEPTH: usize = 8;

/// The sheet's whole text, if it starts as JSON does.
pub fn text_of(sheet: &mut dyn Sheet) -> Result<Option<String>> {
    let mut bytes = Vec::new();
    if sheet.grid().is_none() {
        sheet.open()?.take(256).read_to_end(&mut bytes)?;
    }
    let head = encoding::detect(&bytes).decode(&bytes).0;
    let start = head.trim_start_matches('\u{feff}').trim_start();
    let opens_list = |rest: &str| rest.trim_start().starts_with(['{', '[', '"', ']']);
    if !start.starts_with('{') && !start.strip_prefix('[').is_some_and(opens_list) {
        return Ok(None);
    }
    bytes.clear();
    sheet.open()?.read_to_end(&mut bytes)?;
    Ok(Some(encoding::detect(&bytes).decode(&bytes).0.into_owned()))
}

pub fn each_sheet(text: &str, place: &Place, visit: Visit) -> Result<()> {
    // Some files have a candle on each line, and no brackets around them.
    let values = serde_json::Deserializer::from_str(text.trim_start_matches('\u{feff}')).into_iter();
    let values: Vec<&RawValue> = values.collect::<serde_json::Result<_>>().map_err(|error| {
        Error::new(format!("it seems to be JSON that is cut off or damaged ({error}). Download or save it again."))
    })?;
    let mut lists = Vec::new();
    match values.as_slice() {
        [only] if members(only).iter().any(|(key, _)| key == "evenkeel") => {
            return Err(Error::new("it is a saved workspace, not a file of data. Open or run it on its own."));
        }
        [only] => find(only, "", DEPTH, &mut lists),
        _ => find_among(values, "", DEPTH, &mut lists),
    }
    let Some(shape) = lists.iter().rev().max_by_key(|list| list.len()).map(List::shape) else {
        let start = excerpt(&text.split_whitespace().take(40).collect::<Vec<_>>().join(" "), 160);
        return Err(Error::new(format!("it is JSON without a list of candles or dated values. It starts: {start}")));
    };
    // Lists of another shape describe the answer, and are no part of it.
    lists.retain(|list| list.shape() == shape);
    for list in &lists {
        visit(place.part(&list.name, lists.len() == 1), Ok(&mut list.to_grid()?));
    }
    Ok(())
}

/// An object's members in the file's order, which a map would lose.
#[derive(Default)]
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(from: D) -> std::result::Result<Self, D::Error> {
        from.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> std::result::Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// None unless it is an object.
fn members(value: &RawValue) -> Vec<(String, &RawValue)> {
    is_object(value).then(|| serde_json::from_str::<Members>(value.get()).ok()).flatten().unwrap_or_default().0
}

/// None unless it is an array.
fn items(value: &RawValue) -> Vec<&RawValue> {
    is_array(value).then(|| serde_json::from_str(value.get()).ok()).flatten().unwrap_or_default()
}

fn string(value: &RawValue) -> Option<String> {
    value.get().starts_with('"').then(|| serde_json::from_str(value.get()).ok()).flatten()
}

fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

fn is_array(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn is_scalar(value: &RawValue) -> bool {
    !is_object(value) && !is_array(value)
}

/// A table. Each row has a cell of each of `columns`, and then those of its entry in `rows`.
#[derive(Default)]
struct List<'a> {
    name: String,
    columns: Vec<(String, Vec<&'a RawValue>)>,
    /// Arrays or objects; or single values, where they have `dates`.
    rows: Vec<&'a RawValue>,
    /// The keys of the rows, where they are an object's members.
    dates: Vec<String>,
    /// The names of the items of rows that are arrays.
    header: Vec<String>,
}

fn find<'a>(value: &'a RawValue, name: &str, depth: usize, lists: &mut Vec<List<'a>>) {
    let Some(depth) = depth.checked_sub(1) else { return };
    if is_array(value) {
        return find_among(items(value), name, depth, lists);
    }
    let members = members(value);
    if !members.is_empty() && members.iter().take(5).all(|(key, _)| stamp::parse(key).is_some()) {
        let (dates, rows) = members.into_iter().unzip();
        return lists.push(List { name: name.to_owned(), dates, rows, ..List::default() });
    }
    let member = |keys: &[&str]| members.iter().find(|(key, _)| keys.contains(&key.as_str())).map(|member| member.1);
    let symbol = member(&["symbol", "ticker", "instrument"]).and_then(string);
    let first = lists.len();
    members.iter().for_each(|(key, inner)| find(inner, symbol.as_ref().unwrap_or(key), depth, lists));
    if let [list] = &mut lists[first..] {
        if list.header.is_empty() {
            let names = member(&["columns", "column_names", "fields", "header", "headers"]).map(items);
            list.header = names.into_iter().flatten().map_while(string).collect();
        }
        let index = member(&["index"]).map(items).filter(|index| index.len() == list.rows.len());
        list.columns.extend(index.map(|index| ("index".to_owned(), index)));
        // Of {"AA": {"candles": […]}, "BB": {"candles": […]}}, the outer keys are the names.
        if symbol.is_none() && !name.is_empty() {
            name.clone_into(&mut list.name);
        }
    }
    // A list for each field, some of them maybe further in.
    let own = members.iter().filter_map(|(_, inner)| column(inner)).map(|column| column.len()).max().unwrap_or(0);
    if own > 1 && lists[first..].iter().all(|list| list.rows.is_empty() || list.len() * 10 < own) {
        let mut columns = Vec::new();
        gather_columns(value, own, depth, &mut columns);
        if columns.len() > 1 {
            lists.truncate(first);
            lists.push(List { name: symbol.unwrap_or_else(|| name.to_owned()), columns, ..List::default() });
        }
    }
}

fn find_among<'a>(items: Vec<&'a RawValue>, name: &str, depth: usize, lists: &mut Vec<List<'a>>) {
    let Some(first) = items.first().filter(|first| !is_scalar(first)) else { return };
    let mut inner = Vec::new();
    find(first, name, depth, &mut inner);
    if inner.is_empty() {
        return lists.push(List { name: name.to_owned(), rows: items, ..List::default() });
    }
    lists.append(&mut inner);
    items[1..].iter().for_each(|item| find(item, name, depth, lists));
}

/// The items of an array of single values.
fn column(value: &RawValue) -> Option<Vec<&RawValue>> {
    let holds_more = value.get().get(1..)?.trim_start().starts_with(['[', '{']);
    (is_array(value) && !holds_more).then(|| items(value))
}

fn gather_columns<'a>(value: &'a RawValue, rows: usize, depth: usize, columns: &mut Vec<(String, Vec<&'a RawValue>)>) {
    let Some(depth) = depth.checked_sub(1) else { return };
    if let [only] = items(value)[..] {
        gather_columns(only, rows, depth, columns);
    }
    for (key, inner) in members(value) {
        match column(inner) {
            Some(cells) => columns.extend((cells.len() == rows).then_some((key, cells))),
            None => gather_columns(inner, rows, depth, columns),
        }
    }
}

/// A row's single values. Those of inner objects are named like `mid.c`.
fn flatten<'a>(value: &'a RawValue, name: String, depth: usize, cells: &mut Vec<(String, &'a RawValue)>) {
    if is_scalar(value) {
        cells.push((name, value));
    } else if depth > 0 {
        for (key, inner) in members(value) {
            flatten(inner, if name.is_empty() { key } else { format!("{name}.{key}") }, depth - 1, cells);
        }
    }
}

fn fields(row: &RawValue) -> Vec<(String, &RawValue)> {
    let mut cells = Vec::new();
    flatten(row, if is_scalar(row) { "value".to_owned() } else { String::new() }, 3, &mut cells);
    cells
}

impl List<'_> {
    fn len(&self) -> usize {
        self.columns.first().map_or(self.rows.len(), |column| column.1.len())
    }

    /// What the lists of several assets have in common: the width of their rows, or the first name in them.
    fn shape(&self) -> (usize, Option<String>) {
        let Some(row) = self.rows.first() else { return (self.columns.len(), None) };
        (items(row).len(), fields(row).into_iter().map(|field| field.0).min())
    }

    fn to_grid(&self) -> Result<Grid> {
        let mut names: Vec<String> = self.columns.iter().map(|column| column.0.clone()).collect();
        names.extend(self.dates.first().map(|_| "date".to_owned()));
        let lead = names.len();
        names.extend(self.header.iter().cloned());
        let mut places = HashMap::new();
        for (name, _) in self.rows.iter().flat_map(|row| fields(row)) {
            if *places.entry(name.clone()).or_insert(names.len()) == names.len() {
                names.push(name);
            }
            if names.len() > limits::COLUMNS {
                return Err(limits::exceeded("10,000 columns"));
            }
        }
        let mut grid = Grid::default();
        (0..).zip(&names).try_for_each(|(column, name)| grid.put_text((0, column), name))?;
        for row in 0..self.len() {
            let line = row as u32 + u32::from(!names.is_empty());
            let mut cells: Vec<Option<&RawValue>> = self.columns.iter().map(|column| Some(column.1[row])).collect();
            cells.resize(lead, None);
            if let Some(entry) = self.rows.get(row) {
                cells.extend(items(entry).into_iter().map(Some));
                cells.resize(cells.len().max(names.len()), None);
                fields(entry).into_iter().for_each(|(name, value)| cells[places[&name]] = Some(value));
            }
            if let Some(date) = self.dates.get(row) {
                grid.put_text((line, lead as u32 - 1), date)?;
            }
            for (column, value) in cells.into_iter().enumerate() {
                let Some(value) = value.filter(|value| is_scalar(value) && value.get() != "null") else { continue };
                match string(value) {
                    Some(text) => grid.put_text((line, column as u32), &text)?,
                    None => grid.put((line, column as u32), &value.get())?,
                }
            }
        }
        Ok(grid)
    }
}
