//! Gives each column its role, and groups the columns into series.

use super::bars_by_value;
use super::main_series;
use super::named_fields;
use super::sample::Sample;
use crate::import::layout::header_row::Layout;
use crate::import::names::headers;
use crate::import::names::hints;
use crate::import::notes::Note;
use crate::import::options::{CLOSE, ImportOptions, Role};
use crate::import::values::cells::Kind;
use crate::import::values::stamp;
use crate::import::values::time_format::{self, TimeFormat};
use std::collections::{HashMap, HashSet};

/// The columns that make one series.
#[derive(Clone, Debug, Default)]
pub struct Bundle {
    /// The asset or column that it is named after; `None` for the sheet's own asset.
    pub name: Option<String>,
    /// The column of each of `Role::FIELDS`.
    pub fields: [Option<usize>; 6],
    /// The column's name, where a lone close is named no better than "Close".
    pub lone_close: Option<String>,
    /// Named as prices, so that a sudden halving is worth a flag.
    pub is_price: bool,
}

#[derive(Clone)]
pub struct Plan {
    pub roles: Vec<Role>,
    /// The main one first. None in a bare list of dates.
    pub bundles: Vec<Bundle>,
    /// The symbol column is a guess, to be dropped if the symbols turn out never to share a time.
    pub symbol_is_guess: bool,
    /// What was guessed or passed over.
    pub notes: Vec<Note>,
}

impl Plan {
    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    pub fn columns(&self, wanted: impl Fn(Role) -> bool) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| wanted(self.roles[column])).collect()
    }

    pub fn value_columns(&self) -> Vec<usize> {
        self.columns(Role::is_value)
    }

    /// The columns that might tell series apart, besides the symbol.
    pub fn labels(&self, layout: &Layout, options: &ImportOptions) -> Vec<usize> {
        let is_label = |&column: &usize| {
            let name = &layout.names[column];
            let fits = match self.roles[column] {
                Role::Symbol => self.symbol_is_guess,
                Role::Ignore => layout.count(column, Kind::Text) > 0 || hints::is_identifier(name),
                Role::Series => hints::is_identifier(name),
                _ => false,
            };
            fits && !hints::is_remark(name) && options.given_roles().all(|given| given.0 != column)
        };
        (0..layout.width()).filter(is_label).collect()
    }

    /// `keys` are the columns that name a row's series, where all the rows have been searched for them.
    pub fn new(layout: &Layout, options: &ImportOptions, keys: &[usize]) -> Self {
        let mut roles: Vec<Role> = (0..layout.width()).map(|column| by_content(layout, column)).collect();
        roles[layout.time] = Role::Date;
        let mut notes = Vec::from_iter(ignore_sums(layout, &mut roles));
        add_time_parts(layout, &mut roles);
        keys.iter().for_each(|&key| roles[key] = Role::Symbol);
        let mut symbol_is_guess = keys.is_empty() && add_symbol(layout, &mut roles);
        let mut assets = layout.assets.clone();
        assets.resize(layout.width(), String::new());
        let sample = Sample::new(layout, &roles);
        let guess = add_fields(layout, &sample, options, &mut roles, &mut assets);
        for (column, role) in
            options.given_roles().filter(|&(column, _)| column < layout.width() && column != layout.time)
        {
            if !matches!(role, Role::Series | Role::Ignore) && !keys.contains(&column) {
                // The column that had the role gives it up.
                for other in (0..roles.len()).filter(|&other| other != layout.time && assets[other] == assets[column]) {
                    if roles[other] == role {
                        roles[other] = if role.is_value() { Role::Series } else { Role::Ignore };
                    }
                }
            }
            roles[column] = if role == Role::Date { Role::Ignore } else { role };
            symbol_is_guess &= role != Role::Symbol;
        }
        let mut bundles = bundle(layout, &mut roles, &assets);
        let has_close = roles.contains(&Role::Close) || roles.contains(&Role::AdjClose);
        let choice = main_series::choose(layout, &sample, &roles).filter(|_| !has_close && !gives_values(options));
        if let Some((column, note)) = choice {
            let place = bundles.iter().position(|bundle| bundle.fields[CLOSE] == Some(column));
            place.into_iter().for_each(|place| bundles[..=place].rotate_right(1));
            notes.extend(note.map(Note::flag));
        }
        notes.extend(guess.map(Note::flag));
        Self { roles, bundles, symbol_is_guess, notes }
    }
}

/// Once the user has said what a column of values is, the others are not guessed at.
fn gives_values(options: &ImportOptions) -> bool {
    options.given_roles().any(|(_, role)| role.is_value())
}

/// Gives a note if the fields are a guess.
fn add_fields(
    layout: &Layout,
    sample: &Sample,
    options: &ImportOptions,
    roles: &mut [Role],
    assets: &mut [String],
) -> Option<String> {
    if layout.header.is_none() {
        main_series::ignore_labels(layout, sample, roles);
        return bars_by_value::without_names(layout, sample, roles).filter(|_| !gives_values(options));
    }
    named_fields::assign(layout, sample, roles, assets);
    if !roles.contains(&Role::Close) {
        main_series::ignore_labels(layout, sample, roles);
    }
    let is_open = assets.iter().all(String::is_empty) && !gives_values(options);
    is_open.then(|| bars_by_value::beside_names(layout, sample, roles))?
}

/// Sums, averages and the like lie beyond an empty column, and fill a few rows only.
fn ignore_sums(layout: &Layout, roles: &mut [Role]) -> Option<Note> {
    let filled = |column: usize| layout.rows.len() - layout.count(column, Kind::Blank);
    let are_sums = |part: &&[usize]| {
        let is_label = |&column: &usize| layout.count(column, Kind::Text) > 0;
        let is_lone = |&column: &usize| layout.rows.len() >= 5 && (1..=2).contains(&filled(column));
        !part.contains(&layout.time)
            && part.iter().all(|&column| filled(column) < layout.rows.len().min(30))
            && part.iter().any(|&column| layout.count(column, Kind::Number) > 0)
            && (part.iter().any(is_label) || part.iter().all(is_lone))
    };
    let columns: Vec<usize> = (0..layout.width()).collect();
    let sums: Vec<usize> = columns.split(|&column| layout.is_gap(column)).filter(are_sums).flatten().copied().collect();
    let has_others = (0..roles.len()).any(|column| roles[column] == Role::Series && !sums.contains(&column));
    let first = sums.first().filter(|_| has_others)?;
    sums.iter().for_each(|&column| roles[column] = Role::Ignore);
    Some(Note::info(format!("Passed over the cells beside the table, from column {}.", first + 1)))
}

fn by_content(layout: &Layout, column: usize) -> Role {
    let name = &layout.names[column];
    let [numbers, blanks] = [Kind::Number, Kind::Blank].map(|kind| layout.count(column, kind));
    let numeric = numbers * 2 >= layout.rows.len() - blanks && (numbers > 0 || !name.is_empty());
    let cells = || layout.rows.iter().map(|row| row.cell(column));
    let counts_rows = || {
        let values: Vec<i64> = cells().filter_map(|cell| cell.parse().ok()).collect();
        column < layout.time
            && values.len() == layout.rows.len()
            && values.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1)
    };
    let other_time = || headers::mentions_time(name) && TimeFormat::of_numbers(&cells().collect::<Vec<_>>()).is_some();
    let named_field = || {
        numbers + blanks + layout.count(column, Kind::Text) == layout.rows.len()
            && headers::field(name).is_some_and(|meaning| meaning.rank == 0 && name.len() > 1)
    };
    if numeric && !counts_rows() && !other_time() || !numeric && named_field() { Role::Series } else { Role::Ignore }
}

/// Columns that hold the month, the day or the time of day.
fn add_time_parts(layout: &Layout, roles: &mut [Role]) {
    let mostly = |column: usize, fits: &dyn Fn(&str) -> bool| {
        layout.rows.iter().filter(|row| fits(row.cell(column))).count() * 4 >= layout.rows.len() * 3
    };
    let named = |column: usize, role| headers::rank(&layout.names[column], role).is_some();
    let near =
        || (layout.time.saturating_sub(3)..layout.width().min(layout.time + 5)).filter(|&column| column != layout.time);
    if layout.format == TimeFormat::Year {
        let is_period = |&c: &usize| {
            (named(c, Role::Period) || layout.count(c, Kind::Text) > 0)
                && mostly(c, &|cell| stamp::parse_period(cell, 1).is_some())
        };
        let Some(period) = near().find(is_period) else { return };
        roles[period] = Role::Period;
        if let Some(day) = near().find(|&c| c != period && named(c, Role::Day) && layout.count(c, Kind::Number) > 0) {
            roles[day] = Role::Day;
        }
    }
    let dates_repeat = layout.rows.windows(2).any(|pair| pair[0].cell(layout.time) == pair[1].cell(layout.time));
    let is_clock = |&column: &usize| {
        let packed = |cell: &str| matches!(cell.len(), 3..=6) && cell.bytes().all(|byte| byte.is_ascii_digit());
        let unnamed = layout.header.is_none() && column == layout.time + 1 && dates_repeat && mostly(column, &packed);
        layout.count(column, Kind::Clock) * 2 > layout.rows.len()
            || (unnamed || named(column, Role::Clock))
                && mostly(column, &|cell| !cell.is_empty() && time_format::parse_clock(cell, 6).is_some())
    };
    if let Some(clock) = near().find(is_clock) {
        roles[clock] = Role::Clock;
    }
}

/// Finds the column that says which asset a row is about, and tells whether that was a guess.
fn add_symbol(layout: &Layout, roles: &mut [Role]) -> bool {
    let free = |column: &usize| {
        matches!(roles[*column], Role::Series | Role::Ignore) && layout.count(*column, Kind::Blank) < layout.rows.len()
    };
    let columns: Vec<usize> = (0..layout.width().min(40)).filter(free).collect();
    let rank = |column: usize| headers::rank(&layout.names[column], Role::Symbol);
    if let Some(&named) = columns.iter().find(|&&column| rank(column) == Some(0)) {
        roles[named] = Role::Symbol;
        return false;
    }
    let time_parts: Vec<usize> =
        (0..roles.len()).filter(|&c| matches!(roles[c], Role::Date | Role::Period | Role::Day | Role::Clock)).collect();
    let distinct = |parts: &[usize]| {
        layout
            .rows
            .iter()
            .map(|row| parts.iter().map(|&c| row.cell(c)).collect::<Vec<_>>())
            .collect::<HashSet<_>>()
            .len()
    };
    let times = distinct(&time_parts);
    let is_text =
        |column: &&usize| roles[**column] == Role::Ignore && layout.count(**column, Kind::Text) * 2 > layout.rows.len();
    let separates = |column: &&usize| distinct(&[&time_parts[..], &[**column]].concat()) * 4 > times * 5;
    let constant = |column: &&usize| distinct(&[**column]) == 1;
    let texts = || columns.iter().filter(is_text);
    let guess = texts()
        .find(separates)
        .or_else(|| texts().filter(constant).max_by_key(|&&c| (rank(c).is_some(), std::cmp::Reverse(c))));
    let Some(&column) = guess.or_else(|| texts().find(|&&column| column == 0 && rank(column).is_some())) else {
        return false;
    };
    roles[column] = Role::Symbol;
    column > 0 || rank(column).is_none()
}

fn bundle(layout: &Layout, roles: &mut [Role], assets: &[String]) -> Vec<Bundle> {
    let (mut bundles, mut places) = (Vec::<Bundle>::new(), HashMap::new());
    for (column, field) in roles.iter().enumerate().filter_map(|(column, role)| Some((column, role.field()?))) {
        let place = *places.entry(&assets[column]).or_insert(bundles.len());
        if place == bundles.len() {
            bundles.push(Bundle {
                name: Some(assets[column].clone()).filter(|name| !name.is_empty()),
                ..Bundle::default()
            });
        }
        bundles[place].fields[field] = Some(column);
    }
    for bundle in &mut bundles {
        if bundle.fields[CLOSE].is_none() {
            bundle.fields.swap(CLOSE, CLOSE + 1);
        }
        let columns: Vec<usize> = bundle.fields.iter().flatten().copied().collect();
        match bundle.fields[CLOSE] {
            None => columns.iter().for_each(|&column| roles[column] = Role::Series),
            Some(close) => {
                bundle.lone_close =
                    Some(layout.names[close].clone()).filter(|name| columns.len() == 1 && !name.is_empty());
                bundle.is_price =
                    columns.len() > 1 || headers::field(&layout.names[close]).is_some_and(|meaning| meaning.rank < 3);
            }
        }
    }
    bundles.retain(|bundle| bundle.fields[CLOSE].is_some());
    bundles.sort_by_key(|bundle| bundle.name.is_some());
    let loose: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == Role::Series).collect();
    let only = bundles.is_empty() && loose.len() == 1;
    for column in loose {
        let name = format!("{} {}", layout.assets.get(column).map_or("", String::as_str), layout.names[column])
            .trim()
            .to_owned();
        let name = if name.is_empty() { (!only).then(|| format!("Column {}", column + 1)) } else { Some(name) };
        let mut bundle = Bundle { name, ..Bundle::default() };
        bundle.fields[CLOSE] = Some(column);
        bundles.push(bundle);
    }
    bundles
}
