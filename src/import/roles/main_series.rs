//! Chooses the main series of a table in which nothing is named as the close.

use super::sample::Sample;
use crate::import::layout::header_row::Layout;
use crate::import::names::headers;
use crate::import::names::hints;
use crate::import::options::Role;
use crate::import::values::time_format::TimeFormat;
use crate::series::calendar::YEAR;

fn loose(roles: &[Role]) -> Vec<usize> {
    (0..roles.len()).filter(|&column| roles[column] == Role::Series).collect()
}

/// Large whole numbers that only rise, or only fall, by little.
fn is_running_number(values: &[f64]) -> bool {
    let step = |pair: &[f64]| (pair[1] - pair[0]) / pair[0];
    let runs = |sign: f64| values.windows(2).all(|pair| (0.0..1e-4).contains(&(step(pair) * sign)));
    values.len() >= 3 && values[0] >= 1e4 && (runs(1.0) || runs(-1.0))
}

fn counts_rows(values: &[f64]) -> bool {
    values.len() >= 3 && values.windows(2).all(|pair| (pair[1] - pair[0]).abs() == 1.0) && values.contains(&1.0)
}

/// Whether each cell is a time within a year of its row's own.
fn is_second_time(layout: &Layout, column: usize) -> bool {
    let cells: Vec<&str> = layout.rows.iter().map(|row| row.cell(column)).collect();
    let Some(format) = TimeFormat::of_numbers(&cells).filter(|format| format.is_distinctive()) else { return false };
    layout.rows.iter().all(|row| {
        let times = format.roughly(row.cell(column)).zip(layout.format.roughly(row.cell(layout.time)));
        times.is_some_and(|(other, own)| (other - own).abs() < YEAR)
    })
}

/// Sets aside the ids, codes and further times that come before the first true value.
pub fn ignore_labels(layout: &Layout, sample: &Sample, roles: &mut [Role]) {
    let is_label = |column: usize| {
        let (name, values) = (&layout.names[column], sample.values(column));
        let counts = name.is_empty() && (is_running_number(&values) || counts_rows(&values));
        sample.is_whole(column)
            && (counts || hints::is_identifier(name) || hints::is_part_of_date(name) || is_second_time(layout, column))
    };
    let columns = loose(roles);
    let first = columns.iter().position(|&column| !is_label(column)).unwrap_or(0);
    columns[..first].iter().for_each(|&column| roles[column] = Role::Ignore);
}

/// The column of the main series, with a note if it is a guess. The first of several assets or figures is none.
pub fn choose(layout: &Layout, sample: &Sample, roles: &[Role]) -> Option<(usize, Option<String>)> {
    let columns = loose(roles);
    let is_unlikely = |column: usize| {
        let values = sample.values(column);
        hints::is_beside_a_price(&layout.names[column])
            || sample.is_whole(column) && (counts_rows(&values) || is_code(&values, !layout.names[column].is_empty()))
    };
    let first = *columns.first()?;
    let likely = || columns.iter().copied().filter(|&column| !is_unlikely(column));
    let main = match is_unlikely(first) {
        true => likely().find(|&column| hints::mentions_price(&layout.names[column])).or(likely().next()),
        false => Some(first),
    };
    // Beside a volume or an open, the columns are the figures of one asset, and the first need not be its price.
    let is_field = |&column: &usize| headers::field(&layout.names[column]).is_some_and(|_| is_unlikely(column));
    let is_one_of_several = likely().count() != 1 && columns.iter().any(is_field);
    let is_guess = main.is_some_and(|main| main != first) || is_one_of_several || layout.names[first].is_empty();
    let main = main.unwrap_or(first);
    let note = || format!("No column is named as the close. The main series is a guess: {}.", layout.quote(main));
    Some((main, (is_guess && columns.len() > 1).then(note)))
}

/// One number throughout, or one that counts up from far above 0.
fn is_code(values: &[f64], is_named: bool) -> bool {
    let steps_by = |step: f64| values.windows(2).all(|pair| (pair[1] - pair[0]).abs() == step);
    values.len() >= 3 && values[0] >= 1e3 && (steps_by(0.0) || (values[0] >= 1e4 || !is_named) && steps_by(1.0))
}
