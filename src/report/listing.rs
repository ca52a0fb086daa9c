//! Long tables, whose rows are made only when they are asked for.

use super::{Backtest, Cell, Pane, Report, monthly};
use crate::broker::Trade;
use crate::metrics::{self, METRICS};
use crate::series::calendar::{self, DAY};
use crate::series::{Bars, Interval};
use crate::text::{Unit, sentence_case, spreadsheet_safe};
use serde::Deserialize;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum ListingKind {
    Trades,
    Fills,
    Drawdowns,
    Events,
    /// The bars and every plot.
    Plots,
    Monthly,
    Metrics,
}

pub struct Row {
    pub cells: Vec<Cell>,
    /// The first and last bars that it is about.
    pub bars: [usize; 2],
}

pub struct Listing<'a> {
    pub headings: Vec<String>,
    csv_headings: Vec<String>,
    pub len: usize,
    make: Box<dyn Fn(usize) -> Row + 'a>,
}

impl<'a> Listing<'a> {
    fn new(headings: &[&str], len: usize, make: impl Fn(usize) -> Row + 'a) -> Self {
        let headings: Vec<String> = headings.iter().map(|&heading| heading.to_owned()).collect();
        Self { csv_headings: headings.clone(), headings, len, make: Box::new(make) }
    }

    /// `None` if the report has no such table.
    pub fn of(report: &'a Report, kind: ListingKind) -> Option<Self> {
        let (bars, backtest) = (report.bars.as_ref(), report.backtest.as_ref());
        match kind {
            ListingKind::Trades => backtest.map(trades),
            ListingKind::Fills => backtest.map(fills),
            ListingKind::Drawdowns => backtest.map(drawdowns),
            ListingKind::Monthly => backtest.map(months),
            ListingKind::Metrics => Some(figures(report)),
            ListingKind::Events => bars.map(|bars| events(report, bars)),
            ListingKind::Plots => bars.map(|bars| plots(report, bars)),
        }
    }

    pub fn row(&self, row: usize) -> Row {
        (self.make)(row)
    }

    /// The rows in ascending order of a column, those without a value first.
    pub fn order_by(&self, column: usize) -> Vec<usize> {
        let keys: Vec<Option<Cell>> = (0..self.len).map(|row| self.row(row).cells.into_iter().nth(column)).collect();
        let number = |cell: &Option<Cell>| match cell {
            Some(Cell::Time { instant, .. }) => *instant as f64,
            cell => cell.as_ref().and_then(Cell::value).unwrap_or(f64::NEG_INFINITY),
        };
        let compare = |a: &Option<Cell>, b: &Option<Cell>| -> Ordering {
            if let (Some(Cell::Text(a)), Some(Cell::Text(b))) = (a, b) {
                a.cmp(b)
            } else {
                number(a).total_cmp(&number(b))
            }
        };
        let mut order: Vec<usize> = (0..self.len).collect();
        order.sort_by(|&a, &b| compare(&keys[a], &keys[b]));
        order
    }

    /// With numbers in full and shares as fractions.
    pub fn write_csv(&self, out: impl std::io::Write) -> std::io::Result<()> {
        let mut out = csv::Writer::from_writer(out);
        out.write_record(self.csv_headings.iter().map(|heading| spreadsheet_safe(heading)))?;
        let write = |cell: Cell| match cell {
            Cell::Number(value, _) | Cell::Change(value, _) => value.to_string(),
            Cell::Text(text) => spreadsheet_safe(&text),
            Cell::Time { instant, intraday: true, .. } => calendar::iso(instant),
            Cell::Time { instant, .. } => calendar::iso_date(instant),
            Cell::Undefined(_) => String::new(),
        };
        (0..self.len).try_for_each(|row| out.write_record(self.row(row).cells.into_iter().map(write)))?;
        out.flush()
    }
}

/// Cents on every row, so that a column lines up, unless the account is in something as dear as bitcoin.
fn money(backtest: &Backtest) -> Unit {
    if backtest.ledger.capital >= 1000.0 { Unit::Fixed(2) } else { Unit::Money }
}

fn trades(backtest: &Backtest) -> Listing<'_> {
    let Backtest { bars, ledger, .. } = backtest;
    let headings = [
        "#",
        "Asset",
        "Side",
        "Quantity",
        "Entry",
        "Entry price",
        "Exit",
        "Exit price",
        "Closed by",
        "Bars",
        "Profit",
        "Return",
    ];
    Listing::new(&headings, ledger.trades.len() + ledger.open_trades.len(), move |row| {
        let trade: &Trade = ledger.trades.get(row).unwrap_or_else(|| &ledger.open_trades[row - ledger.trades.len()]);
        let cells = vec![
            Cell::number(row as f64 + 1.0, Unit::COUNT),
            Cell::text(&ledger.assets[trade.asset]),
            Cell::text(sentence_case(trade.side.name())),
            Cell::number(trade.quantity, Unit::Auto),
            Cell::time(bars, trade.entry_bar),
            Cell::number(trade.entry_price, Unit::Price),
            if row < ledger.trades.len() {
                Cell::time(bars, trade.exit_bar)
            } else {
                Cell::Undefined("It is still open.")
            },
            Cell::number(trade.exit_price, Unit::Price),
            Cell::text(if matches!(trade.exit_reason, "Long" | "Short") { "Reversal" } else { trade.exit_reason }),
            Cell::number((trade.exit_bar - trade.entry_bar) as f64, Unit::COUNT),
            Cell::change(trade.pnl, money(backtest)),
            Cell::change(trade.pnl / (trade.quantity * trade.entry_price * ledger.point_value).abs(), Unit::SHARE),
        ];
        Row { cells, bars: [trade.entry_bar, trade.exit_bar] }
    })
}

fn fills(backtest: &Backtest) -> Listing<'_> {
    let Backtest { bars, ledger, .. } = backtest;
    Listing::new(
        &["Time", "Asset", "Order", "Quantity", "Price", "Value", "Fee", "Position"],
        ledger.fills.len(),
        move |row| {
            let fill = &ledger.fills[row];
            let cells = vec![
                Cell::time(bars, fill.bar),
                Cell::text(&ledger.assets[fill.asset]),
                Cell::text(fill.reason),
                Cell::change(fill.quantity, Unit::Auto),
                Cell::number(fill.price, Unit::Price),
                Cell::number(ledger.value_of(fill).abs(), money(backtest)),
                Cell::number(fill.fee, money(backtest)),
                Cell::number(fill.position, Unit::Auto),
            ];
            Row { cells, bars: [fill.bar; 2] }
        },
    )
}

fn drawdowns(backtest: &Backtest) -> Listing<'_> {
    let (bars, all) = (&backtest.bars, metrics::drawdowns(&backtest.track()));
    Listing::new(
        &["Depth", "Peak", "Trough", "Recovery", "Bars down", "Bars in all", "Days in all"],
        all.len(),
        move |row| {
            let fall = &all[row];
            let end = fall.recovery.unwrap_or(backtest.ledger.span.end - 1);
            let cells = vec![
                Cell::change(fall.depth, Unit::SHARE),
                Cell::time(bars, fall.peak),
                Cell::time(bars, fall.trough),
                fall.recovery.map_or(Cell::Undefined("It has not recovered."), |bar| Cell::time(bars, bar)),
                Cell::number((fall.trough - fall.peak) as f64, Unit::COUNT),
                Cell::number((end - fall.peak) as f64, Unit::COUNT),
                Cell::number(
                    (bars.time[end] - bars.time[fall.peak]) as f64 / DAY as f64,
                    Unit::Fixed(bars.interval.is_intraday().into()),
                ),
            ];
            Row { cells, bars: [fall.peak, end] }
        },
    )
}

fn events<'a>(report: &'a Report, bars: &'a Bars) -> Listing<'a> {
    Listing::new(&["Time", "Event", "Value", "Detail"], report.events.len(), move |row| {
        let event = &report.events[row];
        let kind = &report.event_kinds[event.kind];
        let cells = vec![
            Cell::time(bars, event.bar),
            Cell::text(&kind.label),
            Cell::number(event.value, kind.pane.unit),
            Cell::text(&event.detail),
        ];
        Row { cells, bars: [event.bar; 2] }
    })
}

fn plots<'a>(report: &'a Report, bars: &'a Bars) -> Listing<'a> {
    let prices = [("open", &bars.open), ("high", &bars.high), ("low", &bars.low), ("close", &bars.close)];
    let prices = prices[if bars.has_range { 0 } else { 3 }..].iter().map(|&(key, values)| (key, values, Unit::Price));
    let of_several = report.drawings.iter().any(|drawing| drawing.pane == Pane::ASSETS);
    let mut columns = Vec::new();
    for (key, values, unit) in prices.chain(bars.volume.iter().map(|volume| ("volume", volume, Unit::Compact))) {
        let heading = if of_several { format!("{} {key}", bars.name) } else { sentence_case(key) };
        columns.push((key.to_owned(), heading, values.clone(), unit));
    }
    for (key, plot, values) in report.plots() {
        let key = if columns.iter().any(|column| column.0 == key) { format!("plot_{key}") } else { key.to_owned() };
        columns.push((key, report.plot_name(plot), values.clone(), plot.unit.unwrap_or(plot.pane.unit)));
    }
    if let Some(backtest) = report.backtest.as_ref().filter(|_| report.plotted("equity").is_none()) {
        let own =
            [("equity", backtest.ledger.equity.clone(), Unit::Money), ("drawdown", backtest.drawdown(), Unit::SHARE)];
        columns.extend(own.map(|(key, values, unit)| (key.to_owned(), sentence_case(key), values, unit)));
    }
    if let Some(held) = report.backtest.as_ref().and_then(Backtest::benchmark_equity) {
        columns.push(("benchmark".to_owned(), "Benchmark".to_owned(), held, Unit::Money));
    }
    let (mut keys, mut headings) = (vec!["time".to_owned()], vec!["Time".to_owned()]);
    keys.extend(columns.iter().map(|column| column.0.clone()));
    headings.extend(columns.iter().map(|column| column.1.clone()));
    let make = move |bar: usize| {
        let values = columns.iter().map(|(_, _, values, unit)| Cell::number(values[bar], *unit));
        Row { cells: std::iter::once(Cell::time(bars, bar)).chain(values).collect(), bars: [bar; 2] }
    };
    Listing { headings, csv_headings: keys, len: bars.len(), make: Box::new(make) }
}

fn months(backtest: &Backtest) -> Listing<'_> {
    let months = monthly::table(&backtest.track(), Interval::MONTHLY);
    Listing::new(&["Year", "Month", "Strategy", "Benchmark", "Alpha"], months.len(), move |row| {
        let month = &months[row].0;
        let date = [month.year.into(), month.month.unwrap_or(0).into()].map(|number| Cell::number(number, Unit::COUNT));
        let returns = [Some(month.strategy), month.benchmark, month.alpha]
            .map(|value| Cell::change(value.unwrap_or(f64::NAN), Unit::SHARE));
        Row { cells: date.into_iter().chain(returns).collect(), bars: [0; 2] }
    })
}

fn figures(report: &Report) -> Listing<'_> {
    let mut rows: Vec<[Cell; 4]> = Vec::new();
    if let Some(track) = report.backtest.as_ref().map(Backtest::track) {
        rows.extend(METRICS.iter().map(|metric| {
            let theirs = track.benchmark().and_then(|benchmark| metric.of(benchmark));
            [
                Cell::text(metric.key),
                Cell::text(metric.label),
                Cell::measured(metric.of(&track), metric.unit),
                Cell::measured(theirs, metric.unit),
            ]
        }));
    }
    rows.extend(
        report.figures.iter().map(|figure| {
            [Cell::text(&figure.key), Cell::text(&figure.label), figure.cell.clone(), Cell::Undefined("")]
        }),
    );
    Listing::new(&["Key", "Name", "Value", "Benchmark"], rows.len(), move |row| Row {
        cells: rows[row].to_vec(),
        bars: [0; 2],
    })
}
