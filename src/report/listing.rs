//! Long tables, whose rows are made only when they are asked for.

use super::{Backtest, Cell, Pane, Report, breakdown, monthly};
use crate::broker::{Moment, Tag, Trade};
use crate::metrics::{METRICS, SIDES, TESTER, Tested};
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
    Logs,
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
            ListingKind::Logs => bars.map(|bars| logs(report, bars)),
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

/// On a long bar, what happens at the close has the close's date.
fn time_of(bars: &Bars, bar: usize, moment: Moment) -> Cell {
    Cell::time_in(bars, bar, if moment == Moment::Close { bars.close_wall(bar) } else { bars.open_wall(bar) })
}

/// How many columns orders need for their names: none, one for an id, or another for a comment.
fn name_columns<'a>(tags: impl Iterator<Item = Option<&'a Tag>>) -> usize {
    tags.flatten().map(|tag| 1 + usize::from(tag.comment.is_some())).max().unwrap_or(0)
}

fn names(tag: Option<&Tag>, columns: usize) -> impl Iterator<Item = Cell> {
    let texts = [tag.map(|tag| &*tag.id), tag.and_then(|tag| tag.comment.as_deref())];
    texts.into_iter().take(columns).map(|text| Cell::text(text.unwrap_or_default()))
}

fn trades(backtest: &Backtest) -> Listing<'_> {
    let (Backtest { bars, ledger, .. }, prices) = (backtest, backtest.price_units());
    let mut headings = vec![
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
    let all = || ledger.trades.iter().chain(&ledger.open_trades);
    let swings = if ledger.swings.is_some() { 2 } else { 0 };
    let entry = name_columns(all().map(|trade| trade.entry_tag.as_deref()));
    let exit = name_columns(all().map(|trade| trade.exit_tag.as_deref()));
    headings.extend(&["Run-up", "Drawdown"][..swings]);
    headings.extend(&["Entry id", "Entry comment"][..entry]);
    headings.extend(&["Exit id", "Exit comment"][..exit]);
    Listing::new(&headings, ledger.trades.len() + ledger.open_trades.len(), move |row| {
        let trade: &Trade = ledger.trades.get(row).unwrap_or_else(|| &ledger.open_trades[row - ledger.trades.len()]);
        let mut cells = vec![
            Cell::number(row as f64 + 1.0, Unit::COUNT),
            Cell::text(&ledger.assets[trade.asset]),
            Cell::text(sentence_case(trade.side.name())),
            Cell::number(trade.quantity, Unit::Auto),
            time_of(bars, trade.entry_bar, trade.entry_moment),
            Cell::number(trade.entry_price, prices[trade.asset]),
            if row < ledger.trades.len() {
                time_of(bars, trade.exit_bar, trade.exit_moment)
            } else {
                Cell::Undefined("It is still open.")
            },
            Cell::number(trade.exit_price, prices[trade.asset]),
            Cell::text(breakdown::closed_by(trade)),
            Cell::number((trade.exit_bar - trade.entry_bar) as f64, Unit::COUNT),
            Cell::change(trade.pnl, backtest.money()),
            Cell::change(trade.pnl / (trade.quantity * trade.entry_price * ledger.point_value).abs(), Unit::SHARE),
        ];
        cells.extend(
            [trade.run_up, 0.0 - trade.drawdown][..swings].iter().map(|&it| Cell::number(it, backtest.money())),
        );
        cells.extend(names(trade.entry_tag.as_deref(), entry).chain(names(trade.exit_tag.as_deref(), exit)));
        Row { cells, bars: [trade.entry_bar, trade.exit_bar] }
    })
}

fn fills(backtest: &Backtest) -> Listing<'_> {
    let (Backtest { bars, ledger, .. }, prices) = (backtest, backtest.price_units());
    let named = name_columns(ledger.fills.iter().map(|fill| fill.tag.as_deref()));
    Listing::new(
        &["Time", "Asset", "Order", "Quantity", "Price", "Value", "Fee", "Position", "Id", "Comment"][..8 + named],
        ledger.fills.len(),
        move |row| {
            let fill = &ledger.fills[row];
            let mut cells = vec![
                time_of(bars, fill.bar, fill.moment),
                Cell::text(&ledger.assets[fill.asset]),
                Cell::text(fill.reason),
                Cell::change(fill.quantity, Unit::Auto),
                Cell::number(fill.price, prices[fill.asset]),
                Cell::number(ledger.value_of(fill).abs(), backtest.money()),
                Cell::number(fill.fee, backtest.money()),
                Cell::number(fill.position, Unit::Auto),
            ];
            cells.extend(names(fill.tag.as_deref(), named));
            Row { cells, bars: [fill.bar; 2] }
        },
    )
}

fn drawdowns(backtest: &Backtest) -> Listing<'_> {
    let (bars, all) = (&backtest.bars, backtest.track().drawdowns());
    Listing::new(
        &["Depth", "Peak", "Trough", "Recovery", "Bars down", "Bars in all", "Days in all"],
        all.len(),
        move |row| {
            let (fall, close) = (&all[row], |bar| time_of(bars, bar, Moment::Close));
            let end = fall.recovery.unwrap_or(backtest.ledger.span.end - 1);
            let cells = vec![
                Cell::change(fall.depth, Unit::SHARE),
                close(fall.peak),
                close(fall.trough),
                fall.recovery.map_or(Cell::Undefined("It has not recovered."), close),
                Cell::number((fall.trough - fall.peak) as f64, Unit::COUNT),
                Cell::number((end - fall.peak) as f64, Unit::COUNT),
                Cell::number(
                    (bars.close_time(end) - bars.close_time(fall.peak)) as f64 / DAY as f64,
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

fn logs<'a>(report: &'a Report, bars: &'a Bars) -> Listing<'a> {
    Listing::new(&["Time", "Level", "Message"], report.logs.len(), move |row| {
        let log = &report.logs[row];
        let cells = vec![Cell::time(bars, log.bar), Cell::text(sentence_case(log.level.name())), Cell::text(&log.text)];
        Row { cells, bars: [log.bar; 2] }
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
        for ((side, _), tested) in SIDES.iter().zip(Tested::columns(&track).iter().flatten()) {
            rows.extend(TESTER.iter().filter_map(|figure| {
                Some([
                    Cell::text(format!("tradingview.{side}.{}", figure.key)),
                    Cell::text(format!("{} (TradingView, {side})", figure.label)),
                    Cell::measured(figure.of(tested)?, figure.unit),
                    Cell::Undefined(""),
                ])
            }));
        }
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
