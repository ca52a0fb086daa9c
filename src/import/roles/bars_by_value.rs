//! Finds the fields of a bar by their values, where names are missing or not understood.

use super::sample::{BarColumns, Sample, median};
use crate::import::layout::header_row::Layout;
use crate::import::names::headers;
use crate::import::names::hints;
use crate::import::options::Role;
use crate::text::list;

/// The places of open, high, low and close among four neighbours: as most write them, then as some exchanges do.
/// The open and the close may also be the other way round.
const ORDERS: [BarColumns; 7] =
    [[0, 1, 2, 3], [0, 2, 3, 1], [2, 1, 0, 3], [2, 0, 1, 3], [1, 2, 3, 0], [0, 2, 1, 3], [0, 3, 2, 1]];

fn swapped([open, high, low, close]: BarColumns) -> BarColumns {
    [close, high, low, open]
}

fn neighbours(columns: &[usize]) -> impl Iterator<Item = BarColumns> + '_ {
    columns.windows(4).take(12).flat_map(|four| ORDERS.map(|order| order.map(|place| four[place])))
}

fn assign(bar: BarColumns, roles: &mut [Role]) {
    bar.into_iter().zip(Role::FIELDS).for_each(|(column, role)| roles[column] = role);
}

fn guess(layout: &Layout, roles: &[Role], columns: &[usize]) -> String {
    const NAMES: [&str; 6] = ["open", "high", "low", "close", "adjusted close", "volume"];
    let taken = |&column: &usize| Some(format!("{} for the {}", layout.quote(column), NAMES[roles[column].field()?]));
    format!("The bar is a guess from the values, which takes {}.", list(columns.iter().filter_map(taken), "and"))
}

/// Without a header, four numbers are a bar if one of them is always its high and another its low.
/// Gives a note unless they are the first four, in the usual order.
pub fn without_names(layout: &Layout, sample: &Sample, roles: &mut [Role]) -> Option<String> {
    let columns: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == Role::Series).collect();
    let leads = |bar: &BarColumns| bar.contains(&columns[0]);
    let is_one_price = |bar: &BarColumns| {
        let bars = sample.rows(*bar);
        bars.len() < 4 || median(bars.iter().map(|bar| bar[1] / bar[2])) < 20.0
    };
    let fits = |bar: &BarColumns| match leads(bar) {
        true => sample.is_bounded(*bar) && is_one_price(bar),
        false => sample.moves_as_bars(*bar) || sample.moves_as_bars(swapped(*bar)),
    };
    let mut bar = neighbours(&columns).find(fits)?;
    let bodies = sample.rows([bar[0], bar[3]]);
    let is_telling = bodies.len() > 5 && [f64::lt, f64::gt].iter().all(|way| bodies.iter().any(|b| way(&b[0], &b[1])));
    if (is_telling || !leads(&bar)) && sample.gap(bar[3], bar[0]) * 3.0 < sample.gap(bar[0], bar[3]) {
        bar = swapped(bar);
    }
    assign(bar, roles);
    let rest: Vec<usize> = columns.iter().copied().filter(|column| bar.iter().all(|other| other < column)).collect();
    let (next, volume) = match rest[..] {
        [next, after, ..] if is_average(sample, bar, next, rest.len()) => (None, Some(after)),
        [next, after, ..] if is_adjusted_close(sample, bar, next) => (Some(next), Some(after)),
        _ => (None, rest.first().copied()),
    };
    next.into_iter().for_each(|column| roles[column] = Role::AdjClose);
    volume.into_iter().for_each(|column| roles[column] = Role::Volume);
    (bar != columns[..4]).then(|| guess(layout, roles, &bar))
}

/// An average price stays inside its bar. So may an adjusted close, but that keeps to one side of the close, and only
/// the volume follows it.
fn is_average(sample: &Sample, [_, high, low, close]: BarColumns, column: usize, columns_left: usize) -> bool {
    let rows = sample.rows([column, high, low, close]);
    let (above, below) = (rows.iter().any(|row| row[0] > row[3]), rows.iter().any(|row| row[0] < row[3]));
    sample.is_bounded([column, high, low, column]) && (above || below && columns_left > 2)
}

fn is_adjusted_close(sample: &Sample, [_, high, _, close]: BarColumns, column: usize) -> bool {
    let rows = sample.rows([column, high, close]);
    let tracks = |pair: &&[[f64; 3]]| (pair[0][0] / pair[0][2] / (pair[1][0] / pair[1][2]) - 1.0).abs() < 0.02;
    !rows.is_empty()
        && rows.iter().all(|row| row[0] > 0.0 && row[0] <= row[1])
        && rows.windows(2).filter(tracks).count() * 10 + 10 >= rows.len() * 9
}

/// Whether three columns are a high, a low and a close.
fn lacks_open_only(sample: &Sample, three: &[usize]) -> bool {
    let bar = [three[2], three[0], three[1], three[2]];
    sample.rows(bar).len() >= 8 && sample.is_bounded(bar) && sample.spans_its_moves(bar)
}

/// Completes the bar of a table with one asset, in keeping with the names that were understood. Gives a note if it does.
pub fn beside_names(layout: &Layout, sample: &Sample, roles: &mut [Role]) -> Option<String> {
    let named = |roles: &[Role], role| roles.iter().position(|&other| other == role);
    let [open, high, low, mut close] = [Role::Open, Role::High, Role::Low, Role::Close].map(|role| named(roles, role));
    let is_free = |roles: &[Role], column: usize| {
        let name = &layout.names[column];
        roles[column] == Role::Series && !headers::is_spoiled(name) && !hints::is_beside_a_price(name)
    };
    if let (Some(high), Some(low)) = (high, low) {
        let is_inside = |column: usize| sample.is_bounded([column, high, low, column]);
        // "Value" is the turnover as often as the price.
        let is_doubtful =
            |&close: &usize| headers::rank(&layout.names[close], Role::Close) == Some(3) && !is_inside(close);
        let doubtful = close.take_if(|close| is_doubtful(close));
        let inside = (0..roles.len()).filter(|&column| is_free(roles, column) && is_inside(column));
        let gap = |column: &usize| open.map_or(0.0, |open| sample.gap(open, *column));
        if let Some(found) = inside.min_by(|a, b| gap(a).total_cmp(&gap(b)))
            && close.or(named(roles, Role::AdjClose)).is_none()
            && open.is_some()
        {
            doubtful.into_iter().for_each(|column| roles[column] = Role::Series);
            roles[found] = Role::Close;
            return Some(guess(layout, roles, &[found]));
        }
        close = close.or(doubtful);
    }
    let known = [open, high, low, close];
    let columns: Vec<usize> = (0..roles.len()).filter(|&c| is_free(roles, c) || known.contains(&Some(c))).collect();
    let is_ticker = |&column: &usize| {
        let name = &layout.names[column];
        name.len() <= 5 && name.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
    };
    let agrees = |bar: &BarColumns| known.iter().zip(bar).all(|(known, column)| known.is_none_or(|k| k == *column));
    // With the rest of the bar named, a further price is seldom its open, and has to join up closely to be taken for it.
    let is_open =
        |bar: &BarColumns| known[1..].contains(&None) || sample.gap(bar[0], bar[3]) * 2.0 < sample.gap(bar[3], bar[0]);
    let mut bars = neighbours(&columns).flat_map(|bar| [bar, swapped(bar)]).filter(|bar| {
        known.contains(&None) && agrees(bar) && !bar.iter().all(is_ticker) && sample.moves_as_bars(*bar) && is_open(bar)
    });
    let Some(mut bar) = bars.next() else {
        let is_bar =
            |three: &&[usize]| known == [None; 4] && !three.iter().all(is_ticker) && lacks_open_only(sample, three);
        let three = columns.windows(3).take(12).find(is_bar)?;
        three.iter().zip(&Role::FIELDS[1..]).for_each(|(&column, &role)| roles[column] = role);
        return Some(guess(layout, roles, three));
    };
    if agrees(&swapped(bar)) && sample.gap(bar[3], bar[0]) * 1.5 < sample.gap(bar[0], bar[3]) {
        bar = swapped(bar);
    }
    assign(bar, roles);
    let mut guessed = bar.to_vec();
    let after = (bar.into_iter().max()? + 1..roles.len()).find(|&column| roles[column] == Role::Series);
    if let Some(volume) = after.filter(|&column| sample.is_whole(column) && !roles.contains(&Role::Volume))
        && !sample.is_bounded([volume, bar[1], bar[2], volume])
    {
        roles[volume] = Role::Volume;
        guessed.push(volume);
    }
    guessed.retain(|&column| !known.contains(&Some(column)));
    Some(guess(layout, roles, &guessed))
}
