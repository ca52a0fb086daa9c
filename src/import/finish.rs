//! Turns collected rows into series: sorts them, drops what is unusable, and flags what looks wrong.

use super::collect::{Group, UNREADABLE};
use super::notes::{Findings, Note};
use super::options::CLOSE;
use super::plan::Bundle;
use crate::series::calendar::{self, DAY, HOUR};
use crate::series::{Column, Interval, Millis, Series};
use crate::text::excerpt;

pub struct Naming<'a> {
    pub file: &'a str,
    /// What the sheet's own asset is called.
    pub title: &'a str,
}

/// `bundles` name their columns by their places in `group.values`.
pub fn series_of(mut group: Group, bundles: &[Bundle], naming: &Naming, findings: &mut Findings) -> Vec<Series> {
    let mut values = std::mem::take(&mut group.values);
    let times: Column<Millis> = true_times(&mut group).into();
    let sorted = sorted_rows(&times, &group, findings);
    let label = |time: Millis| calendar::label(time, false);
    if let Some(rows) = &sorted {
        for pair in rows.windows(2).filter(|pair| times[pair[0]] == times[pair[1]]) {
            let lines = pair.iter().map(|&row| group.line(row).to_string()).collect::<Vec<_>>().join(" and ");
            findings.repeats.add(|| format!("{} in lines {lines}", label(times[pair[0]])));
        }
    }
    let has_main = bundles.first().is_some_and(|bundle| bundle.name.is_none() || bundles.len() == 1);
    if let Some(closes) = bundles.first().and_then(|main| values.get(main.fields[CLOSE]?)) {
        let blank =
            |row: &usize| closes[*row].is_nan() && (has_main || values.iter().all(|column| column[*row].is_nan()));
        (0..times.len()).filter(blank).for_each(|row| findings.blank_rows.add(|| format!("line {}", group.line(row))));
    }

    let (mut all, dates_only) = (Vec::new(), [Bundle::default()]);
    let mut shared_time: Option<(Vec<usize>, Column<Millis>)> = None;
    for (place, bundle) in if bundles.is_empty() { &dates_only } else { bundles }.iter().enumerate() {
        let fields = bundle.fields.map(|column| column.map(|column| std::mem::take(&mut values[column])));
        let rows = usable_rows(&fields, &times, sorted.as_deref());
        if rows.as_ref().is_some_and(Vec::is_empty) {
            continue;
        }
        let time = match &rows {
            None => times.clone(),
            Some(rows) => shared_time
                .take()
                .filter(|shared| shared.0 == *rows)
                .map_or_else(|| times.pick(rows), |shared| shared.1),
        };
        let keep = |mut column: Vec<f64>| {
            column.shrink_to_fit();
            let column: Column = match &rows {
                Some(rows) => rows.iter().map(|&row| column[row]).collect(),
                None => column.into(),
            };
            column.first_defined().map(|_| column)
        };
        let blanks = fields[CLOSE].iter().flatten().filter(|close| close.is_nan()).count();
        let [open, high, low, close, adj_close, volume] = fields.map(|column| column.and_then(keep));
        let (name, label) = names(bundle, &group.symbol, place == 0 && has_main, naming.title);
        if blanks > 0 && !has_main {
            findings.gaps.add(|| format!("{name} ({blanks})"));
        }
        let (file, interval) = (naming.file.to_owned(), Interval::of(&time));
        let is_side = place > 0 && !bundle.is_price && (has_main || bundles[0].is_price);
        let series = Series {
            name,
            label,
            file,
            is_side,
            interval,
            time: time.clone(),
            open,
            high,
            low,
            close,
            adj_close,
            volume,
        };
        if bundle.is_price {
            flag_oddities(&series, |bar| group.line(rows.as_ref().map_or(bar, |rows| rows[bar])), findings);
        }
        shared_time = rows.map(|rows| (rows, time));
        all.push(series);
    }
    all
}

/// The series' name in its file, and its label on a chart.
fn names(bundle: &Bundle, symbol: &str, is_main: bool, title: &str) -> (String, String) {
    let name = match (&bundle.name, symbol) {
        (None, "") => return (excerpt(bundle.lone_close.as_deref().unwrap_or(title), 120), excerpt(title, 120)),
        (Some(name), "") => name.clone(),
        (Some(name), _) if !is_main => format!("{symbol} {name}"),
        _ => symbol.to_owned(),
    };
    (excerpt(&name, 120), excerpt(&name, 120))
}

/// Bars of a day or longer keep their date as written. Shorter ones have their offset applied.
fn true_times(group: &mut Group) -> Vec<Millis> {
    let mut times = std::mem::take(&mut group.wall);
    let mut sample = times[..times.len().min(5000)].to_vec();
    sample.sort_unstable();
    sample.dedup();
    let share = |test: fn(Millis, Millis) -> bool| sample.windows(2).filter(|pair| test(pair[0], pair[1])).count();
    let far_apart = share(|a, b| b - a >= 20 * HOUR) * 2 >= sample.len();
    // A quote taken during the last day is tolerated; it replaces that day's bar.
    let same_day = share(|a, b| a.div_euclid(DAY) == b.div_euclid(DAY));
    let lone_midnight = sample.len() == 1 && sample[0] % DAY == 0;
    let tail_is_daily = || {
        times
            .iter()
            .rev()
            .zip(times.iter().rev().skip(1))
            .take(100)
            .filter(|(a, b)| a != b && (*a - *b).abs() < 20 * HOUR)
            .count()
            < 50
    };
    if lone_midnight || far_apart && same_day * 20 <= sample.len() && tail_is_daily() {
        times.iter_mut().for_each(|time| *time = calendar::start_of_day(*time));
    } else if !group.offsets.is_zero() {
        times.iter_mut().enumerate().for_each(|(row, time)| *time -= group.offsets.at(row));
    }
    times.shrink_to_fit();
    times
}

/// The rows in time order, repeats in the file's order; `None` if they are strictly ascending already.
fn sorted_rows(times: &[Millis], group: &Group, findings: &mut Findings) -> Option<Vec<usize>> {
    if times.is_sorted_by(|a, b| a < b) {
        return None;
    }
    let descending = times.windows(2).filter(|pair| pair[1] < pair[0]).count() * 2 >= times.len();
    let against = |row: &usize| if descending { times[*row] > times[row - 1] } else { times[*row] < times[row - 1] };
    (1..times.len()).filter(against).for_each(|row| findings.out_of_order.add(|| format!("line {}", group.line(row))));
    let reversed = "The rows run from newest to oldest, and were turned round.";
    if descending && !findings.remarks.iter().any(|note| note.text == reversed) {
        findings.remarks.push(Note::info(reversed.to_owned()));
    }
    let mut rows: Vec<usize> = (0..times.len()).collect();
    rows.sort_by_key(|&row| times[row]);
    Some(rows)
}

/// The rows that have a close and nothing unreadable, the last at each time; `None` for all rows as they are.
fn usable_rows(fields: &[Option<Vec<f64>>; 6], times: &[Millis], sorted: Option<&[usize]>) -> Option<Vec<usize>> {
    let has_close = |row: usize| fields[CLOSE].as_ref().is_none_or(|close| !close[row].is_nan());
    if sorted.is_none()
        && (0..times.len()).all(has_close)
        && !fields.iter().flatten().any(|column| column.contains(&UNREADABLE))
    {
        return None;
    }
    let usable = |row: &usize| has_close(*row) && fields.iter().flatten().all(|column| column[*row] != UNREADABLE);
    let mut rows: Vec<usize> = Vec::new();
    for row in (0..times.len()).map(|place| sorted.map_or(place, |sorted| sorted[place])).filter(usable) {
        rows.pop_if(|last| times[*last] == times[row]);
        rows.push(row);
    }
    Some(rows)
}

fn flag_oddities(series: &Series, line: impl Fn(usize) -> usize, findings: &mut Findings) {
    let Some(close) = &series.close else { return };
    let place = |bar: usize| format!("{} in line {}", calendar::label(series.time[bar], false), line(bar));
    if let (Some(high), Some(low)) = (&series.high, &series.low) {
        let open = series.open.as_ref().unwrap_or(close);
        for (bar, (((open, high), low), close)) in open.iter().zip(&**high).zip(&**low).zip(&**close).enumerate() {
            // Adjusted prices miss their own range by a rounding error.
            let (top, bottom) = (high + high.abs() * 1e-6, low - low.abs() * 1e-6);
            if (*open > top) | (*close > top) | (*open < bottom) | (*close < bottom) {
                findings.impossible.add(|| place(bar));
            } else if (open + high + low).is_nan() {
                findings.part_bars.add(|| place(bar));
            }
        }
    }
    if series.interval.length() <= Interval::WEEKLY.length() {
        for (bar, pair) in series.adj_close.as_ref().unwrap_or(close).windows(2).enumerate() {
            if (pair[1] * 1.8 < pair[0]) | (pair[0] * 1.8 < pair[1]) && pair[0] > 0.0 && pair[1] > 0.0 {
                findings.jumps.add(|| format!("{} to {} on {}", pair[0], pair[1], place(bar + 1)));
            }
        }
    }
}
