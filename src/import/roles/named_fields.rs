//! Gives the fields of each asset's bar to the columns that are named after them.

use super::sample::Sample;
use crate::import::layout::header_row::Layout;
use crate::import::names::headers::{self, Meaning};
use crate::import::options::Role;
use std::collections::{HashMap, HashSet};

type Meanings = Vec<(usize, Meaning)>;

fn has(meanings: &Meanings, role: Role) -> bool {
    meanings.iter().any(|(_, meaning)| meaning.role == role)
}

pub fn assign(layout: &Layout, sample: &Sample, roles: &mut [Role], assets: &mut [String]) {
    let columns: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == Role::Series).collect();
    let mut meanings: Meanings = columns.iter().filter_map(|&c| Some((c, headers::field(&layout.names[c])?))).collect();
    // C, L, O and V are tickers too: they are fields only as a set.
    let is_letter = |column: usize| layout.names[column].len() == 1;
    if meanings.iter().filter(|(column, meaning)| is_letter(*column) && meaning.role != Role::Volume).count() < 4 {
        meanings.retain(|(column, _)| !is_letter(*column));
    }
    let unnamed = |meanings: &Meanings| {
        let named: HashSet<usize> = meanings.iter().map(|(column, _)| *column).collect();
        columns.iter().copied().filter(|column| !named.contains(column)).collect::<Vec<_>>()
    };
    add_qualified(layout, &unnamed(&meanings), &mut meanings, assets);
    if assets.iter().all(String::is_empty) {
        add_explained(layout, sample, &unnamed(&meanings), &mut meanings);
    }
    share_volume(&meanings, assets);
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

/// Names that hold an asset and a field, as `AAPL.Close`, `bidopen` and `mid_c` do.
fn add_qualified(layout: &Layout, columns: &[usize], meanings: &mut Meanings, assets: &mut [String]) {
    let (own_close, own_volume) = (has(meanings, Role::Close), has(meanings, Role::Volume));
    // Each with how many fields its asset must have. Terse names turn up by chance, and beside a close are extras.
    let split = |&column: &usize| {
        let name = &layout.names[column];
        let terse = || headers::terse_field(name).filter(|_| !own_close).map(|found| (column, found, 3));
        headers::qualified_field(name).map(|found| (column, found, 2)).or_else(terse)
    };
    let qualified: Vec<_> = columns.iter().filter_map(split).collect();
    let mut fields_of: HashMap<&str, usize> = HashMap::new();
    qualified.iter().for_each(|(_, (asset, _), _)| *fields_of.entry(asset).or_default() += 1);
    let closes = qualified.iter().filter(|(_, (_, meaning), _)| matches!(meaning.role, Role::Close | Role::AdjClose));
    let with_close: HashSet<&String> = closes.map(|(_, (asset, _), _)| asset).collect();
    for (column, (asset, meaning), needed) in &qualified {
        if fields_of[asset.as_str()] >= *needed && meaning.rank < 2 {
            if with_close.contains(asset) {
                assets[*column].clone_from(asset);
                meanings.push((*column, *meaning));
            }
        } else if own_close && !own_volume && meaning.role == Role::Volume {
            meanings.push((*column, Meaning { rank: 9, ..*meaning }));
        }
    }
}

/// Names that explain their field at length. They count where they make up a bar with the others.
fn add_explained(layout: &Layout, sample: &Sample, columns: &[usize], meanings: &mut Meanings) {
    let is_named = |role| meanings.iter().any(|(_, meaning)| meaning.role == role && meaning.rank < 3);
    let mut all = meanings.clone();
    for &column in columns {
        let role = headers::explained_field(&layout.names[column]);
        let is_wanted = |role: &Role| !is_named(*role) && (!is_named(Role::Close) || *role == Role::AdjClose);
        all.extend(role.filter(is_wanted).map(|role| (column, Meaning { role, rank: 2 })));
    }
    let column = |role| all.iter().filter(|(_, meaning)| meaning.role == role).min_by_key(|found| found.1.rank);
    let bar = [Role::Open, Role::High, Role::Low, Role::Close].map(|role| column(role).map(|found| found.0));
    let is_sound = match bar {
        [open, Some(high), Some(low), Some(close)] => sample.is_bounded([open.unwrap_or(close), high, low, close]),
        [open, _, _, close] => {
            close.is_some() && (open.is_some() || has(&all, Role::Volume) || has(&all, Role::AdjClose))
        }
    };
    if is_sound {
        *meanings = all;
    }
}

/// A plain volume column belongs to the only asset, or to the first of the sides of one market.
fn share_volume(meanings: &Meanings, assets: &mut [String]) {
    let (plain, named): (Vec<_>, Vec<_>) = meanings.iter().copied().partition(|(column, _)| assets[*column].is_empty());
    let Some(first) = named.first().map(|(column, _)| assets[*column].clone()) else { return };
    let is_side = |asset: &str| ["bid", "ask", "mid", "offer"].iter().any(|side| asset.eq_ignore_ascii_case(side));
    let is_one_market = named.iter().all(|(column, _)| assets[*column] == first || is_side(&assets[*column]));
    if is_one_market && !has(&named, Role::Volume) && plain.iter().all(|(_, meaning)| meaning.role == Role::Volume) {
        plain.iter().for_each(|(column, _)| assets[*column].clone_from(&first));
    }
}
