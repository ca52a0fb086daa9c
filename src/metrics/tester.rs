//! The figures of TradingView's Strategy Tester, by its names and its definitions. JSON, summary and docs follow this table.

use super::measured::{Measured, ratio};
use super::monthly::{has_months, per_deviation, per_shortfall};
use super::track::Track;
use crate::broker::{Ledger, Side, Swings, Trade};
use crate::series::calendar::month_number;
use crate::text::Unit;
use std::cell::OnceCell;

/// The tester's columns.
pub const SIDES: [(&str, Option<Side>); 3] = [("all", None), ("long", Some(Side::Long)), ("short", Some(Side::Short))];

/// The trading of one asset, on one side or on both.
pub struct Tested<'a> {
    track: &'a Track<'a>,
    ledger: &'a Ledger,
    swings: Swings,
    side: Option<Side>,
    excess: OnceCell<Result<Vec<f64>, &'static str>>,
    /// Of its closed trades: all, those that won and those that lost.
    closed: [Sums; 3],
}

/// What the figures need of some closed trades.
#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    profit: f64,
    share: f64,
    bars: f64,
    fees: f64,
    /// The sizes of the largest result, in money and as a share.
    largest: [f64; 2],
}

impl Sums {
    fn add(&mut self, trade: &Trade, share: f64) {
        self.count += 1.0;
        self.profit += trade.pnl;
        self.share += share;
        self.bars += (trade.exit_bar - trade.entry_bar + 1) as f64;
        self.fees += trade.fees;
        self.largest = [self.largest[0].max(trade.pnl.abs()), self.largest[1].max(share.abs())];
    }
}

/// Which closed trades count.
type Pick = usize;
const ANY: Pick = 0;
const WON: Pick = 1;
const LOST: Pick = 2;
const NONE: &str = "There is no such trade.";

impl<'a> Tested<'a> {
    /// One for each of `SIDES`. A portfolio has none, and nor has a sweep's run.
    pub fn columns(track: &'a Track<'a>) -> Option<[Self; 3]> {
        let (ledger, swings) = (track.ledger?, track.ledger?.swings?);
        let mut columns = SIDES.map(|(_, side)| Self {
            track,
            ledger,
            swings,
            side,
            excess: OnceCell::new(),
            closed: Default::default(),
        });
        for trade in &ledger.trades {
            let share = trade.pnl / trade.cost(ledger.point_value);
            for column in [0, 1 + trade.side as usize] {
                let closed = &mut columns[column].closed;
                closed[ANY].add(trade, share);
                if trade.pnl != 0.0 {
                    closed[if trade.pnl > 0.0 { WON } else { LOST }].add(trade, share);
                }
            }
        }
        Some(columns)
    }

    fn has(&self, side: Option<Side>) -> bool {
        self.side.is_none() || self.side == side
    }

    fn open(&self) -> impl Iterator<Item = &Trade> {
        self.ledger.open_trades.iter().filter(|trade| self.has(Some(trade.side)))
    }

    fn count(&self, pick: Pick) -> f64 {
        self.closed[pick].count
    }

    fn profit(&self, pick: Pick) -> f64 {
        self.closed[pick].profit
    }

    fn mean_size(&self, pick: Pick) -> Measured {
        ratio(self.profit(pick).abs(), self.count(pick), NONE)
    }

    fn mean_bars(&self, pick: Pick) -> Measured {
        ratio(self.closed[pick].bars, self.count(pick), NONE)
    }

    fn largest(&self, pick: Pick) -> Result<[f64; 2], &'static str> {
        if self.count(pick) > 0.0 { Ok(self.closed[pick].largest) } else { Err(NONE) }
    }

    fn open_fees(&self) -> f64 {
        total(self.open().map(|trade| trade.fees))
    }

    fn net_profit(&self) -> f64 {
        self.profit(ANY) - self.open_fees()
    }

    fn gross_loss(&self) -> f64 {
        self.open_fees() - self.profit(LOST)
    }

    fn most_held(&self) -> f64 {
        let positions = self.ledger.fills.iter().map(|fill| fill.position).chain([self.ledger.carried[0]]);
        positions.filter(|&held| self.has(Side::of(held))).fold(0.0, |most, held| held.abs().max(most))
    }

    fn margin_calls(&self) -> f64 {
        let calls = self.ledger.fills.iter().filter(|fill| fill.reason == "Margin call");
        calls.filter(|fill| self.has(Side::of(-fill.quantity))).count() as f64
    }

    fn holding(&self) -> Measured {
        let (Ledger { carried, fills, span, .. }, closes) = (self.ledger, &self.track.bars.close);
        let bought =
            if carried[0] == 0.0 { fills.first().ok_or("No trade was entered.")?.price } else { closes[span.start] };
        if bought > 0.0 { Ok(closes[span.end - 1] / bought - 1.0) } else { Err("The first price is not above zero.") }
    }

    /// The returns of the equity that closed trades give, in each month of UTC, over the risk-free rate.
    fn excess(&self) -> Result<&[f64], &'static str> {
        self.excess.get_or_init(|| self.excess_by_month()).as_deref().map_err(|why| *why)
    }

    fn excess_by_month(&self) -> Result<Vec<f64>, &'static str> {
        has_months(self.track)?;
        let (ledger, month) = (self.ledger, |bar| month_number(self.track.bars.close_time(bar)));
        let first = month(ledger.span.start);
        let mut profits = vec![0.0; (month(ledger.span.end - 1) - first) as usize + 1];
        ledger.trades.iter().for_each(|trade| profits[(month(trade.exit_bar) - first).max(0) as usize] += trade.pnl);
        if profits.len() < 2 || ledger.trades.is_empty() {
            return Err("It takes a closed trade, and bars of two months.");
        }
        let mut equity = ledger.capital;
        let excess = |profit: f64| {
            let before = equity;
            equity += profit;
            (before > 0.0).then(|| profit / before - self.track.basis.risk_free / 12.0)
        };
        profits
            .into_iter()
            .map(excess)
            .collect::<Option<_>>()
            .ok_or("It traded on without equity, which has no returns.")
    }
}

/// `sum` would make −0 of nothing.
fn total(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, |sum, value| sum + value)
}

pub struct TesterFigure {
    pub key: &'static str,
    pub label: &'static str,
    pub group: &'static str,
    pub unit: Unit,
    pub help: &'static str,
    /// It is a gain or a loss, and not a size.
    pub is_signed: bool,
    has_sides: bool,
    compute: fn(&Tested) -> Measured,
}

impl TesterFigure {
    /// `None` for one side, if it is a figure of the whole account.
    pub fn of(&self, tested: &Tested) -> Option<Measured> {
        (self.has_sides || tested.side.is_none()).then(|| (self.compute)(tested))
    }

    const fn signed(self) -> Self {
        Self { is_signed: true, ..self }
    }

    const fn of_the_whole(self) -> Self {
        Self { has_sides: false, ..self }
    }
}

type Text = &'static str;

const fn figure(
    group: Text,
    key: Text,
    label: Text,
    unit: Unit,
    compute: fn(&Tested) -> Measured,
    help: Text,
) -> TesterFigure {
    TesterFigure { key, label, group, unit, help, is_signed: false, has_sides: true, compute }
}

const PERFORMANCE: Text = "Performance";
const TRADES: Text = "Trades analysis";
const RATIOS: Text = "Risk/performance ratios";

#[rustfmt::skip]
pub static TESTER: &[TesterFigure] = &[
    figure(PERFORMANCE, "net_profit", "Net profit", Unit::Money, |it| Ok(it.net_profit()),
        "Gross profit − gross loss. Open P&L and interest are not in it.").signed(),
    figure(PERFORMANCE, "net_profit_share", "Net profit %", Unit::SHARE, |it| Ok(it.net_profit() / it.ledger.capital),
        "The net profit ÷ the capital.").signed(),
    figure(PERFORMANCE, "gross_profit", "Gross profit", Unit::Money, |it| Ok(it.profit(WON)),
        "The sum of the winning trades' profits, after both fees."),
    figure(PERFORMANCE, "gross_loss", "Gross loss", Unit::Money, |it| Ok(it.gross_loss()),
        "The sum of the losing trades' losses, and of the fees that the open trades have paid."),
    figure(PERFORMANCE, "commission_paid", "Commission paid", Unit::Money,
        |it| Ok(it.closed[ANY].fees + it.open_fees()),
        "The fees of the closed and the open trades."),
    figure(PERFORMANCE, "open_pnl", "Open P&L", Unit::Money, |it| Ok(total(it.open().map(|trade| trade.pnl + trade.fees))),
        "The profit of the open trades at the last close, before fees.").signed(),
    figure(PERFORMANCE, "buy_and_hold", "Buy & hold return", Unit::Money, |it| Ok(it.holding()? * it.ledger.capital),
        "What all the capital would have made from the price of the first fill to the last close, without fees. If the report starts with a position, from its first close.").signed().of_the_whole(),
    figure(PERFORMANCE, "buy_and_hold_share", "Buy & hold return %", Unit::SHARE, |it| it.holding(),
        "The buy & hold return ÷ the capital.").signed().of_the_whole(),
    figure(PERFORMANCE, "max_run_up", "Max equity run-up", Unit::Money, |it| Ok(it.swings.run_up),
        "The largest rise of the equity, inside bars too, above the lowest that the capital and the closed trades had given.").of_the_whole(),
    figure(PERFORMANCE, "max_run_up_share", "Max equity run-up %", Unit::SHARE, |it| Ok(it.swings.run_up_share),
        "The largest such rise as a share of the equity that it reached.").of_the_whole(),
    figure(PERFORMANCE, "max_drawdown", "Max equity drawdown", Unit::Money, |it| Ok(it.swings.drawdown),
        "The largest fall of the equity, inside bars too, below the highest that the capital and the closed trades had given. An open profit makes no peak.").of_the_whole(),
    figure(PERFORMANCE, "max_drawdown_share", "Max equity drawdown %", Unit::SHARE, |it| Ok(it.swings.drawdown_share),
        "The largest such fall as a share of its peak.").of_the_whole(),
    figure(PERFORMANCE, "max_contracts_held", "Max contracts held", Unit::Auto, |it| Ok(it.most_held()),
        "The size of the largest position."),
    figure(TRADES, "total_trades", "Total trades", Unit::COUNT, |it| Ok(it.count(ANY)),
        "The number of closed trades."),
    figure(TRADES, "open_trades", "Total open trades", Unit::COUNT, |it| Ok(it.open().count() as f64),
        "The number of entries that are still held at the last close."),
    figure(TRADES, "winning_trades", "Winning trades", Unit::COUNT, |it| Ok(it.count(WON)),
        "The closed trades with a profit after both fees."),
    figure(TRADES, "losing_trades", "Losing trades", Unit::COUNT, |it| Ok(it.count(LOST)),
        "The closed trades with a loss after both fees."),
    figure(TRADES, "percent_profitable", "Percent profitable", Unit::SHARE, |it| ratio(it.count(WON), it.count(ANY), NONE),
        "Winning trades ÷ total trades."),
    figure(TRADES, "average_pnl", "Avg P&L", Unit::Money, |it| ratio(it.net_profit(), it.count(ANY), NONE),
        "Net profit ÷ total trades.").signed(),
    figure(TRADES, "average_pnl_share", "Avg P&L %", Unit::SHARE, |it| ratio(it.closed[ANY].share, it.count(ANY), NONE),
        "The mean of each closed trade's profit ÷ its value at the entry.").signed(),
    figure(TRADES, "average_win", "Avg winning trade", Unit::Money, |it| it.mean_size(WON),
        "The mean profit of the winning trades."),
    figure(TRADES, "average_loss", "Avg losing trade", Unit::Money, |it| it.mean_size(LOST),
        "The mean loss of the losing trades, as a positive number."),
    figure(TRADES, "win_to_loss", "Ratio avg win / avg loss", Unit::Fixed(3), |it| ratio(it.mean_size(WON)?, it.mean_size(LOST)?, NONE),
        "The average winning trade ÷ the average losing trade."),
    figure(TRADES, "largest_win", "Largest winning trade", Unit::Money, |it| Ok(it.largest(WON)?[0]),
        "The highest profit of a closed trade."),
    figure(TRADES, "largest_win_share", "Largest winning trade %", Unit::SHARE, |it| Ok(it.largest(WON)?[1]),
        "The highest profit ÷ value at the entry. It may be another trade's."),
    figure(TRADES, "largest_loss", "Largest losing trade", Unit::Money, |it| Ok(it.largest(LOST)?[0]),
        "The highest loss of a closed trade, as a positive number."),
    figure(TRADES, "largest_loss_share", "Largest losing trade %", Unit::SHARE, |it| Ok(it.largest(LOST)?[1]),
        "The highest loss ÷ value at the entry. It may be another trade's."),
    figure(TRADES, "average_bars", "Avg # bars in trades", Unit::Fixed(1), |it| it.mean_bars(ANY),
        "The mean number of bars of a closed trade, counting both the entry's and the exit's."),
    figure(TRADES, "average_bars_won", "Avg # bars in winning trades", Unit::Fixed(1), |it| it.mean_bars(WON),
        "The mean number of bars of a winning trade, counting both ends."),
    figure(TRADES, "average_bars_lost", "Avg # bars in losing trades", Unit::Fixed(1), |it| it.mean_bars(LOST),
        "The mean number of bars of a losing trade, counting both ends."),
    figure(RATIOS, "sharpe", "Sharpe ratio", Unit::Fixed(3), |it| per_deviation(it.excess()?),
        "Mean monthly return less a twelfth of the risk-free rate ÷ the returns' deviation over n, not annualised. Only closed trades count, each in the UTC month of its exit. Part months count as whole ones.").of_the_whole(),
    figure(RATIOS, "sortino", "Sortino ratio", Unit::Fixed(3), |it| per_shortfall(it.excess()?),
        "The Sharpe ratio's mean ÷ the root mean square, over all months, of the shortfalls below the risk-free rate.").of_the_whole(),
    figure(RATIOS, "profit_factor", "Profit factor", Unit::Fixed(3), |it| ratio(it.profit(WON), it.gross_loss(), "No trade lost money."),
        "Gross profit ÷ gross loss."),
    figure(RATIOS, "margin_calls", "Margin calls", Unit::COUNT, |it| Ok(it.margin_calls()),
        "How often the broker cut the position for lack of margin."),
];
