//! Gives each column its role, and groups the columns into series.

use super::cells::Kind;
use super::headers::{self, Meaning};
use super::layout::Layout;
use super::options::{CLOSE, Decimal, ImportOptions, Role};
use super::time_format::{self, TimeFormat};
use super::{number, stamp};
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
}

impl Plan {
    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    pub fn value_columns(&self) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column].is_value()).collect()
    }

    pub fn new(layout: &Layout, options: &ImportOptions) -> Self {
        let mut roles: Vec<Role> = (0..layout.width()).map(|column| by_content(layout, column)).collect();
        roles[layout.time] = Role::Date;
        add_time_parts(layout, &mut roles);
        let mut symbol_is_guess = add_symbol(layout, &mut roles);
        let mut assets = layout.assets.clone();
        assets.resize(layout.width(), String::new());
        match layout.header {
            Some(_) => add_named_fields(layout, &mut roles, &mut assets),
            None => add_unnamed_fields(layout, &mut roles),
        }
        for (column, role) in
            options.given_roles().filter(|&(column, _)| column < layout.width() && column != layout.time)
        {
            if !matches!(role, Role::Series | Role::Ignore) {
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
        let bundles = bundle(layout, &mut roles, &assets);
        Self { roles, bundles, symbol_is_guess }
    }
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

fn add_named_fields(layout: &Layout, roles: &mut [Role], assets: &mut [String]) {
    let columns: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == Role::Series).collect();
    let mut meanings: Vec<(usize, Meaning)> =
        columns.iter().filter_map(|&c| Some((c, headers::field(&layout.names[c])?))).collect();
    // C, L, O and V are tickers too: they are fields only as a set.
    let is_letter = |column: usize| layout.names[column].len() == 1;
    if meanings.iter().filter(|(column, meaning)| is_letter(*column) && meaning.role != Role::Volume).count() < 4 {
        meanings.retain(|(column, _)| !is_letter(*column));
    }
    let has = |meanings: &[(usize, Meaning)], role| meanings.iter().any(|(_, meaning)| meaning.role == role);
    let named: HashSet<usize> = meanings.iter().map(|(column, _)| *column).collect();
    let qualified = columns
        .iter()
        .filter(|column| !named.contains(column))
        .filter_map(|&c| Some((c, headers::qualified_field(&layout.names[c])?)));
    let (own_close, own_volume) = (has(&meanings, Role::Close), has(&meanings, Role::Volume));
    let qualified: Vec<_> = qualified.collect();
    let mut fields_of: HashMap<&str, usize> = HashMap::new();
    qualified.iter().for_each(|(_, (asset, _))| *fields_of.entry(asset).or_default() += 1);
    for (column, (asset, meaning)) in &qualified {
        if fields_of[asset.as_str()] > 1 && meaning.rank < 2 {
            assets[*column].clone_from(asset);
            meanings.push((*column, *meaning));
        } else if own_close && !own_volume && meaning.role == Role::Volume {
            meanings.push((*column, Meaning { rank: 9, ..*meaning }));
        }
    }
    // A column of zeros or blanks yields to any other with the role.
    let is_idle =
        |column: usize| !layout.rows.iter().any(|row| row.cell(column).bytes().any(|byte| matches!(byte, b'1'..=b'9')));
    meanings.sort_by_cached_key(|&(column, meaning)| (is_idle(column), meaning.rank, column));
    let mut taken = HashSet::new();
    for (column, meaning) in meanings {
        if taken.insert((assets[column].clone(), meaning.role.field())) {
            roles[column] = meaning.role;
        }
    }
}

/// Without a header, the first four numbers are a bar if one of them is always its high and another its low.
fn add_unnamed_fields(layout: &Layout, roles: &mut [Role]) {
    let columns: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == Role::Series).collect();
    let read = |cell: &str| {
        number::parse(cell.as_bytes(), Decimal::Point).or_else(|| number::parse(cell.as_bytes(), Decimal::Comma))
    };
    let numbers = |row: &super::cells::Record| {
        columns.iter().take(5).map(|&column| read(row.cell(column))).collect::<Option<Vec<f64>>>()
    };
    let rows: Vec<Vec<f64>> = layout.rows.iter().take(300).filter_map(numbers).collect();
    if columns.len() < 4 {
        return;
    }
    let fits = |&[open, high, low, close]: &[usize; 4]| {
        let sound = |bar: &&Vec<f64>| bar[low] <= bar[open].min(bar[close]) && bar[high] >= bar[open].max(bar[close]);
        rows.iter().filter(sound).count() * 10 >= rows.len() * 9
    };
    // Open, high, low, close as most write it; then the orders of other exchanges and libraries.
    let Some(order) =
        [[0, 1, 2, 3], [0, 2, 3, 1], [2, 1, 0, 3], [2, 0, 1, 3], [3, 1, 2, 0], [1, 2, 3, 0]].into_iter().find(fits)
    else {
        return;
    };
    for (place, role) in order.into_iter().zip(Role::FIELDS) {
        roles[columns[place]] = role;
    }
    let like_a_price = |bar: &Vec<f64>| bar[4] <= bar[order[1]] && bar[4] > 0.0;
    let tracks =
        |pair: &[Vec<f64>]| (pair[0][4] / pair[0][order[3]] / (pair[1][4] / pair[1][order[3]]) - 1.0).abs() < 0.02;
    let adjusted = columns.len() >= 6
        && rows.iter().all(like_a_price)
        && rows.windows(2).filter(|pair| tracks(pair)).count() * 10 + 10 >= rows.len() * 9;
    for (&column, &role) in columns[4..].iter().zip(&Role::FIELDS[if adjusted { 4 } else { 5 }..]) {
        roles[column] = role;
    }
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
