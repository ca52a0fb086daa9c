//! Turns collected rows into series: sorts them, drops what is unusable, and flags what looks wrong.

use super::true_times::{self, Stamping};
use super::zeros::{self, Nature};
use crate::import::names::hints;
use crate::import::notes::{Findings, Note};
use crate::import::options::{CLOSE, ZeroPrice};
use crate::import::roles::columns::Bundle;
use crate::import::rows::collect::{Group, UNREADABLE};
use crate::import::values::missing_codes;
use crate::series::calendar;
use crate::series::{Column, Interval, Millis, Series, all_pieces, all_values};
use crate::text::excerpt;

/// The open, high, low, close, adjusted close and volume of each row.
type Fields = [Option<Vec<f64>>; 6];

/// What is known of a sheet besides its rows.
pub struct Context<'a> {
    pub file: &'a str,
    /// What the sheet's own asset is called.
    pub title: &'a str,
    pub stamping: Stamping,
    /// The numbers that it says stand for a missing value.
    pub codes: &'a [f64],
    pub zeros: Option<ZeroPrice>,
}

/// `bundles` name their columns by their places in `group.values`.
pub fn series_of(mut group: Group, bundles: &[Bundle], context: &Context, findings: &mut Findings) -> Vec<Series> {
    let mut values = std::mem::take(&mut group.values);
    let times: Column<Millis> = true_times::of(&mut group, context.stamping, findings).into();
    let sorted = sorted_rows(&times, &group, findings);
    if let Some(rows) = &sorted {
        note_repeats(rows, &times, &group, findings);
    }
    let has_main = bundles.first().is_some_and(|bundle| bundle.name.is_none() || bundles.len() == 1);
    let closes = bundles.first().and_then(|main| values.get(main.fields[CLOSE]?));
    if let Some(closes) = closes.filter(|closes| !all_values(closes, |close| !close.is_nan())) {
        let blank =
            |row: &usize| closes[*row].is_nan() && (has_main || values.iter().all(|column| column[*row].is_nan()));
        (0..times.len()).filter(blank).for_each(|row| findings.blank_rows.add(|| format!("line {}", group.line(row))));
    }

    let (mut all, dates_only) = (Vec::new(), [Bundle::default()]);
    let mut shared_time: Option<(Vec<usize>, Column<Millis>)> = None;
    for (place, bundle) in if bundles.is_empty() { &dates_only } else { bundles }.iter().enumerate() {
        let mut fields = bundle.fields.map(|column| column.map(|column| std::mem::take(&mut values[column])));
        let (name, label) = names(bundle, &group, place == 0 && has_main, context.title);
        let is_side = place > 0 && !bundle.is_price && (has_main || bundles[0].is_price);
        let is_plain = context.codes.is_empty() && are_plain(&fields);
        let blanks = fields[CLOSE].iter().filter(|_| !is_plain).flatten().filter(|close| close.is_nan()).count();
        let mut zero_rows = Vec::new();
        if !is_plain {
            blank_codes(&mut fields, context.codes, &name, findings);
        }
        if !is_plain && fields[..5].iter().flatten().any(|column| column.contains(&0.0)) {
            let order = sorted.clone().unwrap_or_else(|| (0..times.len()).collect());
            let interval = Interval::of(&times.pick(&order));
            let nature = if is_side { Nature::MayBeZero } else { nature(bundle, &name, interval, context.zeros) };
            let zeros = zeros::blank_missing(&mut fields, &order, nature);
            let whose = if has_main && group.symbol.is_empty() { String::new() } else { format!("{name} on ") };
            let place =
                |row: usize| format!("{whose}{} in line {}", calendar::label(times[row], false), group.line(row));
            zeros.blanked.iter().for_each(|&row| findings.zero_prices.add(|| place(row)));
            zeros.doubted.iter().for_each(|&row| findings.kept_zeros.add(|| place(row)));
            zero_rows = zeros.blanked;
        }
        let rows = if is_plain && sorted.is_none() { None } else { usable_rows(&fields, &times, sorted.as_deref()) };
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
        let [open, high, low, close, adj_close, volume] = fields.map(|column| column.and_then(keep));
        if blanks > 0 && !has_main {
            findings.gaps.add(|| format!("{name} ({blanks})"));
        }
        let (file, interval) = (context.file.to_owned(), Interval::of(&time));
        let series = Series {
            name,
            label,
            file,
            is_side: is_side || group.is_coarser,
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
            let row = |bar: usize| rows.as_ref().map_or(bar, |rows| rows[bar]);
            flag_oddities(
                &series,
                |bar| group.line(row(bar)),
                |bar| zero_rows.binary_search(&row(bar)).is_ok(),
                findings,
            );
        }
        shared_time = rows.map(|rows| (rows, time));
        all.push(series);
    }
    all
}

/// The series' name in its file, and its label on a chart.
fn names(bundle: &Bundle, group: &Group, is_main: bool, title: &str) -> (String, String) {
    let period = match group.months {
        _ if !group.is_coarser => "",
        3 => " (quarterly)",
        6 => " (half-yearly)",
        _ => " (yearly)",
    };
    let written = |name: &str| excerpt(name, 120) + period;
    let name = match (&bundle.name, group.symbol.as_str()) {
        (None, "") => return (written(bundle.lone_close.as_deref().unwrap_or(title)), written(title)),
        (Some(name), "") => name.clone(),
        (Some(name), symbol) if !is_main => format!("{symbol} {name}"),
        (_, symbol) => symbol.to_owned(),
    };
    (written(&name), written(&name))
}

/// Whether every row has its prices, all above 0, and a volume. That spares a large file the closer looks.
fn are_plain(fields: &Fields) -> bool {
    let is_from = |column: &[f64], least: f64| all_values(column, |value| (value >= least) & (value < UNREADABLE));
    let (price, volume) = (f64::from_bits(1), 0.0);
    let mut columns = fields.iter().zip([price, price, price, price, price, volume]);
    columns.all(|(column, least)| is_from(column.as_deref().unwrap_or_default(), least))
}

fn blank_codes(fields: &mut Fields, declared: &[f64], name: &str, findings: &mut Findings) {
    for column in fields.iter_mut().flatten() {
        for code in declared.iter().copied().chain(missing_codes::evident(column)) {
            let count = column.iter_mut().filter(|value| **value == code).map(|value| *value = f64::NAN).count();
            if count > 0 {
                findings.coded.add(|| format!("{code} in {name} ({count})"));
            }
        }
    }
}

fn nature(bundle: &Bundle, name: &str, interval: Interval, given: Option<ZeroPrice>) -> Nature {
    let has_volume = bundle.fields[5].is_some();
    match given {
        Some(ZeroPrice::Missing) => Nature::NeverZero,
        Some(ZeroPrice::Real) => Nature::MayBeZero,
        None if bundle.is_price && (has_volume || bundle.name.is_none()) => Nature::Price,
        None if hints::can_be_zero(name) || bundle.name.as_deref().is_some_and(hints::can_be_zero) => Nature::MayBeZero,
        None if bundle.is_price => Nature::Price,
        // Quarterly figures are accounts, in which a debt or a payout can simply stop.
        None if interval.length() > Interval::MONTHLY.length() => Nature::MayBeZero,
        None => Nature::Unknown,
    }
}

fn note_repeats(sorted: &[usize], times: &[Millis], group: &Group, findings: &mut Findings) {
    let mut repeated = Vec::new();
    for pair in sorted.windows(2).filter(|pair| times[pair[0]] == times[pair[1]]) {
        let time = times[pair[0]];
        let lines = || format!("lines {} and {}", group.line(pair[0]), group.line(pair[1]));
        findings.repeats.add(|| format!("{} in {}", calendar::label(time, false), lines()));
        repeated.push(time);
    }
    if let Some(note) = true_times::clock_change(&repeated).filter(|_| group.offsets.is_zero()) {
        findings.remark(note);
    }
}

/// The rows in time order, repeats in the file's order; `None` if they are strictly ascending already.
fn sorted_rows(times: &[Millis], group: &Group, findings: &mut Findings) -> Option<Vec<usize>> {
    if all_pieces(times.len(), &mut |rows| times[rows.start.saturating_sub(1)..rows.end].is_sorted_by(|a, b| a < b)) {
        return None;
    }
    let descending = times.windows(2).filter(|pair| pair[1] < pair[0]).count() * 2 >= times.len();
    let against = |row: &usize| if descending { times[*row] > times[row - 1] } else { times[*row] < times[row - 1] };
    (1..times.len()).filter(against).for_each(|row| findings.out_of_order.add(|| format!("line {}", group.line(row))));
    let reversed = "The rows run from newest to oldest, and were turned round.";
    if descending {
        findings.remark(Note::info(reversed.to_owned()));
    }
    let mut rows: Vec<usize> = (0..times.len()).collect();
    rows.sort_by_key(|&row| times[row]);
    Some(rows)
}

/// The rows that have a close and nothing unreadable, the last at each time; `None` for all rows as they are.
fn usable_rows(fields: &Fields, times: &[Millis], sorted: Option<&[usize]>) -> Option<Vec<usize>> {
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

/// `had_zero` tells the bars whose missing prices have been reported already.
fn flag_oddities(
    series: &Series,
    line: impl Fn(usize) -> usize,
    had_zero: impl Fn(usize) -> bool,
    findings: &mut Findings,
) {
    let Some(close) = &series.close else { return };
    let place = |bar: usize| format!("{} in line {}", calendar::label(series.time[bar], false), line(bar));
    if let (Some(high), Some(low)) = (&series.high, &series.low) {
        let open = series.open.as_ref().unwrap_or(close);
        let (open, high, low, close) = (&open[..], &high[..], &low[..], &close[..]);
        let is_impossible = |bar: usize| {
            // Adjusted prices miss their own range by a rounding error.
            let (top, bottom) = (high[bar] + high[bar].abs() * 1e-6, low[bar] - low[bar].abs() * 1e-6);
            (open[bar] > top) | (close[bar] > top) | (open[bar] < bottom) | (close[bar] < bottom)
        };
        all_pieces(close.len(), &mut |bars| {
            for bar in bars {
                if is_impossible(bar) {
                    findings.impossible.add(|| place(bar));
                } else if (open[bar] + high[bar] + low[bar]).is_nan() && !had_zero(bar) {
                    findings.part_bars.add(|| place(bar));
                }
            }
            true
        });
    }
    if series.interval.length() <= Interval::WEEKLY.length() {
        let closes = &series.adj_close.as_ref().unwrap_or(close)[..];
        all_pieces(closes.len() - 1, &mut |bars| {
            for (bar, pair) in (bars.start + 1..).zip(closes[bars.start..=bars.end].windows(2)) {
                if (pair[1] * 1.8 < pair[0]) | (pair[0] * 1.8 < pair[1]) && pair[0] > 0.0 && pair[1] > 0.0 {
                    findings.jumps.add(|| format!("{} to {} on {}", pair[0], pair[1], place(bar)));
                }
            }
            true
        });
    }
}
