//! TradingView's exported list of trades, in any of its layouts: a row for each entry, and one for each exit.

use super::container::sheets::Sheet;
use super::container::unpack;
use super::options::{DateOrder, Decimal};
use super::text::{encoding, lines::Lines};
use super::values::cells::Cells;
use super::values::decimal_mark::Marks;
use super::values::number;
use super::values::stamp::{self, Stamp};
use crate::error::{Error, Result};
use crate::series::Millis;
use crate::text::excerpt;
use std::collections::BTreeMap;
use std::io::{Read, Seek};

const MOST_ROWS: usize = 400_000;

#[derive(Clone, Debug, PartialEq)]
pub struct ListedFill {
    /// As written, on a clock that the list need not name.
    pub wall: Millis,
    /// Ahead of UTC, where that is written.
    pub offset: Millis,
    pub price: f64,
    pub signal: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ListedTrade {
    pub number: u32,
    pub is_long: bool,
    pub entry: ListedFill,
    pub exit: ListedFill,
    pub quantity: Option<f64>,
    pub profit: Option<f64>,
}

/// Where each field is in a row.
struct Layout {
    delimiter: u8,
    /// That of the headings.
    line: usize,
    number: usize,
    kind: usize,
    time: usize,
    price: usize,
    signal: Option<usize>,
    quantity: Option<usize>,
    profit: Option<usize>,
}

impl Layout {
    fn of(text: &str, line: usize, delimiter: u8) -> Option<Self> {
        let mut cells = Cells::new(delimiter);
        cells.split(text.trim_start_matches('\u{feff}').as_bytes());
        let headings: Vec<String> = (0..cells.len()).map(|column| cells.text(column).to_lowercase()).collect();
        let find = |starts: &[&str]| {
            let fits = |heading: &String| starts.iter().any(|start| heading.starts_with(start));
            headings.iter().position(|heading| fits(heading) && !heading.contains('%') && !heading.contains("value"))
        };
        Some(Self {
            delimiter,
            line,
            number: find(&["trade #", "trade number"])?,
            kind: find(&["type"])?,
            time: find(&["date"])?,
            price: find(&["price"])?,
            signal: find(&["signal"]),
            quantity: find(&["contracts", "quantity", "position size", "size"]),
            profit: find(&["profit", "net p", "p&l", "pnl"]),
        })
    }

    /// With the sheet's encoding. `None` if its first lines have no such headings.
    fn find(sheet: &mut dyn Sheet) -> Option<(Self, &'static encoding_rs::Encoding)> {
        let mut head = Vec::new();
        sheet.open().ok()?.take(2000).read_to_end(&mut head).ok()?;
        let encoding = encoding::detect(&head);
        let layouts = |(line, text)| [b',', b'\t', b';'].into_iter().find_map(|mark| Self::of(text, line, mark));
        Some(((1..=5).zip(encoding.decode(&head).0.lines()).find_map(layouts)?, encoding))
    }
}

pub fn is_one(sheet: &mut dyn Sheet) -> bool {
    Layout::find(sheet).is_some()
}

struct Row {
    line: usize,
    number: u32,
    is_entry: bool,
    is_long: bool,
    /// `None` in the exit of an open trade.
    stamp: Option<Stamp>,
    signal: String,
    /// The price, the quantity and the profit, which wait for the decimal mark.
    numbers: [String; 3],
}

fn at_line(line: usize, message: impl std::fmt::Display) -> Error {
    Error::new(format!("line {line} {message}. Export the list again."))
}

fn rows_of(mut lines: Lines, layout: &Layout) -> Result<Vec<Row>> {
    let (mut cells, mut rows) = (Cells::new(layout.delimiter), Vec::<Row>::new());
    while let Some((line, text)) = lines.next()? {
        cells.split(text);
        let cell = |column: usize| cells.text(column).trim().to_owned();
        let (kind, time, written) = (cell(layout.kind).to_lowercase(), cell(layout.time), cell(layout.number));
        if line <= layout.line || cells.len() == 0 {
            continue;
        }
        let either = |yes: &str, no: &str| match (kind.contains(yes), kind.contains(no)) {
            (is_yes, is_no) if is_yes != is_no => Ok(is_yes),
            _ => Err(at_line(line, format!("has the type “{}”, and not one like “Entry long”", excerpt(&kind, 30)))),
        };
        let (is_entry, is_long) = (either("entry", "exit")?, either("long", "short")?);
        // The oldest layout numbers only the first row of a trade.
        let number = if written.is_empty() { rows.last().map(|row| row.number) } else { written.parse().ok() };
        let stamp = stamp::parse(&time);
        if stamp.is_none() && (is_entry || time.contains(|c: char| c.is_ascii_digit())) {
            return Err(at_line(line, format!("has “{}” where a date should be", excerpt(&time, 30))));
        }
        if rows.len() == MOST_ROWS {
            return Err(Error::new("it has over 200,000 trades, which is the limit. Export a shorter period."));
        }
        rows.push(Row {
            line,
            number: number.ok_or_else(|| at_line(line, "has no trade's number"))?,
            is_entry,
            is_long,
            stamp,
            signal: excerpt(&layout.signal.map(cell).unwrap_or_default(), 60),
            numbers: [Some(layout.price), layout.quantity, layout.profit].map(|at| at.map(cell).unwrap_or_default()),
        });
    }
    Ok(rows)
}

/// A spreadsheet may have rewritten the dates. Trades are numbered as they close, which mostly tells the order.
fn date_order(rows: &[Row], given: Option<DateOrder>) -> Result<DateOrder> {
    let mut exits: Vec<_> = rows.iter().filter_map(|row| Some((row.number, !row.is_entry, row.stamp?.date))).collect();
    exits.sort_by_key(|&(number, is_exit, _)| (number, is_exit));
    let reading = |order| {
        let days: Vec<Millis> = exits.iter().map(|exit| exit.2.resolve(order, 2068)).collect::<Option<_>>()?;
        Some((days.windows(2).filter(|pair| pair[1] < pair[0]).count(), days, order))
    };
    let mut readings: Vec<_> =
        [DateOrder::Ymd, DateOrder::Mdy, DateOrder::Dmy].into_iter().filter_map(reading).collect();
    readings.sort_by_key(|reading| reading.0);
    let Some((steps_back, days, order)) = readings.first() else { return Ok(given.unwrap_or(DateOrder::Ymd)) };
    let is_open = readings.iter().any(|other| other.0 == *steps_back && other.1 != *days);
    given.or((!is_open).then_some(*order)).ok_or_else(|| {
        Error::new("its dates do not show which is the day. Use the file as it was exported, or give --date-order.")
    })
}

fn trades_of(rows: &[Row], delimiter: u8, given: Option<DateOrder>) -> Result<Vec<ListedTrade>> {
    let mut marks = Marks::default();
    rows.iter().flat_map(|row| &row.numbers).for_each(|cell| marks.add(cell.as_bytes()));
    let (mark, order): (Decimal, _) = (marks.decide(delimiter).0, date_order(rows, given)?);
    let value = |row: &Row, field: usize| number::parse(row.numbers[field].as_bytes(), mark).filter(|x| x.is_finite());
    let fill = |row: &Row| {
        let dated = row.stamp.and_then(|stamp| Some((stamp.date.resolve(order, 2068)?, stamp.clock)));
        let (day, clock) = dated.ok_or_else(|| at_line(row.line, "has a date that is not in the calendar"))?;
        let price = value(row, 0).ok_or_else(|| at_line(row.line, "has no price"))?;
        Ok::<_, Error>(ListedFill {
            wall: day + clock.since_midnight,
            offset: clock.offset,
            price,
            signal: row.signal.clone(),
        })
    };
    let mut pairs: BTreeMap<u32, [Option<&Row>; 2]> = BTreeMap::new();
    for row in rows {
        if pairs.entry(row.number).or_default()[usize::from(!row.is_entry)].replace(row).is_some() {
            return Err(at_line(row.line, format!("repeats a row of trade {}", row.number)));
        }
    }
    let mut trades = Vec::new();
    let mut latest = Millis::MIN;
    for (number, pair) in pairs {
        let [Some(entry), exit] = pair else {
            return Err(Error::new(format!("trade {number} has no entry. Export the list again.")));
        };
        let (opening, either) = (fill(entry)?, |field| value(entry, field).or_else(|| value(exit?, field)));
        latest = latest.max(opening.wall);
        if let Some(exit) = exit.filter(|exit| exit.stamp.is_some()) {
            let (is_long, quantity, profit, exit) = (entry.is_long, either(1).map(f64::abs), either(2), fill(exit)?);
            latest = latest.max(exit.wall);
            trades.push(ListedTrade { number, is_long, entry: opening, exit, quantity, profit });
        }
    }
    // Some layouts give an open trade an exit at the last bar, whose signal is “Open” or blank.
    let names_exits = trades.iter().any(|trade| !trade.exit.signal.is_empty());
    let is_open = |exit: &ListedFill| exit.signal == "Open" || exit.signal.is_empty() && names_exits;
    trades.retain(|trade| !(trade.exit.wall == latest && is_open(&trade.exit)));
    Ok(trades)
}

/// The closed trades of the first sheet that lists any, by their numbers. There is at least one.
pub fn read(name: &str, mut file: impl Read + Seek, date_order: Option<DateOrder>) -> Result<Vec<ListedTrade>> {
    let (mut found, mut failure) = (None, None);
    let unpacked = unpack::each_sheet(name, &mut file, &mut |_, sheet| match sheet {
        Ok(sheet) if found.is_none() => {
            found = Layout::find(sheet).map(|(layout, encoding)| {
                let rows = rows_of(Lines::new(encoding::decoded(sheet.open()?, encoding)), &layout)?;
                trades_of(&rows, layout.delimiter, date_order)
            });
        }
        Ok(_) => {}
        Err(error) => failure = Some(error),
    });
    let other = "it is not a list of trades, which has the columns “Trade #”, “Type”, “Date/Time” and “Price”. Export it from TradingView's Strategy Tester, in English.";
    unpacked
        .and_then(|()| found.unwrap_or_else(|| Err(failure.unwrap_or_else(|| Error::new(other)))))
        .and_then(|trades| if trades.is_empty() { Err(Error::new("it lists no closed trade.")) } else { Ok(trades) })
        .map_err(|error| error.in_file(name))
}
