//! Closed trades in groups and in streaks.

use super::summary::ShownTable;
use super::{Backtest, Cell};
use crate::broker::Trade;
use crate::series::calendar::{self, DAY, WEEKDAYS};
use crate::text::{Unit, sentence_case};

pub fn table(title: &'static str, headings: &[&str], rows: &[Vec<Cell>]) -> ShownTable {
    ShownTable {
        is_shaded: false,
        title,
        headings: headings.iter().map(|&heading| heading.to_owned()).collect(),
        rows: rows.iter().map(|row| row.iter().map(|cell| cell.shown(0)).collect()).collect(),
    }
}

pub fn closed_by(trade: &Trade) -> &'static str {
    if matches!(trade.exit_reason, "Long" | "Short") { "Reversal" } else { trade.exit_reason }
}

#[derive(Clone, Copy, Default)]
struct Group {
    count: f64,
    wins: f64,
    gains: f64,
    losses: f64,
    returns: f64,
}

/// `place_of` gives a trade's place among the names. Groups without a trade are left out.
fn grouped(
    backtest: &Backtest,
    [title, heading]: [&'static str; 2],
    names: &[String],
    place_of: &dyn Fn(&Trade) -> usize,
) -> ShownTable {
    let mut groups = vec![Group::default(); names.len()];
    for trade in &backtest.ledger.trades {
        let group = &mut groups[place_of(trade)];
        group.count += 1.0;
        group.wins += f64::from(u8::from(trade.pnl > 0.0));
        group.gains += trade.pnl.max(0.0);
        group.losses -= trade.pnl.min(0.0);
        group.returns += trade.pnl / trade.cost(backtest.ledger.point_value);
    }
    let row = |(name, group): (&String, &Group)| {
        let factor = if group.losses > 0.0 { Ok(group.gains / group.losses) } else { Err("No trade lost money.") };
        vec![
            Cell::text(name),
            Cell::number(group.count, Unit::COUNT),
            Cell::number(group.wins / group.count, Unit::Fraction(0)),
            Cell::change(group.gains - group.losses, backtest.money()),
            Cell::change(group.returns / group.count, Unit::SHARE),
            Cell::measured(factor, Unit::Fixed(2)),
        ]
    };
    let rows: Vec<_> = names.iter().zip(&groups).filter(|(_, group)| group.count > 0.0).map(row).collect();
    table(title, &[heading, "Trades", "Won", "Profit", "Mean return", "Profit factor"], &rows)
}

/// By side and by kind of exit; and by the weekday and hour of the entry, where the bars are short enough to tell.
pub fn groups(backtest: &Backtest) -> Vec<ShownTable> {
    let (bars, mut exits) = (&backtest.bars, Vec::new());
    for kind in backtest.ledger.trades.iter().map(closed_by) {
        if !exits.iter().any(|known| known == kind) {
            exits.push(kind.to_owned());
        }
    }
    let exit = |trade: &Trade| exits.iter().position(|kind| kind == closed_by(trade)).unwrap_or(0);
    let mut tables = vec![
        grouped(backtest, ["By side", "Side"], &["long", "short"].map(sentence_case), &|trade| trade.side as usize),
        grouped(backtest, ["By kind of exit", "Closed by"], &exits, &exit),
    ];
    if bars.interval.length() <= DAY {
        let weekday = |trade: &Trade| calendar::weekday(bars.wall(trade.entry_bar)) as usize;
        tables.push(grouped(backtest, ["By weekday", "Entered on"], &WEEKDAYS.map(str::to_owned), &weekday));
    }
    if bars.interval.is_intraday() {
        let hours: Vec<_> = (0..24).map(|hour| format!("{hour:02}:00")).collect();
        let hour = |trade: &Trade| (bars.wall(trade.entry_bar).rem_euclid(DAY) * 24 / DAY) as usize;
        tables.push(grouped(backtest, ["By hour", "Entered from"], &hours, &hour));
    }
    tables
}

/// Runs of wins and of losses. A trade that breaks even ends either.
pub fn streaks(backtest: &Backtest) -> ShownTable {
    let row = |(name, sign): (&str, f64)| {
        let runs = backtest.ledger.trades.split(|trade| trade.pnl * sign <= 0.0);
        let (mut longest, mut latest, mut count, mut total): (&[Trade], _, _, _) = (&[], 0, 0.0, 0.0);
        for run in runs {
            longest = if run.len() > longest.len() { run } else { longest };
            (latest, count, total) =
                (run.len(), count + f64::from(u8::from(!run.is_empty())), total + run.len() as f64);
        }
        vec![
            Cell::text(name),
            Cell::number(longest.len() as f64, Unit::COUNT),
            Cell::change(longest.iter().fold(0.0, |sum, trade| sum + trade.pnl), backtest.money()),
            Cell::number(total / count, Unit::Fixed(1)),
            Cell::number(latest as f64, Unit::COUNT),
        ]
    };
    let rows = [("Wins", 1.0), ("Losses", -1.0)].map(row);
    table("Streaks", &["In a row", "Longest", "Its profit", "Mean length", "At the end"], &rows)
}
