//! The record of a finished backtest.

use crate::series::Column;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Long,
    Short,
}

impl Side {
    /// `None` for zero and NaN.
    #[inline]
    pub fn of(quantity: f64) -> Option<Self> {
        if quantity > 0.0 { Some(Self::Long) } else { (quantity < 0.0).then_some(Self::Short) }
    }

    #[inline]
    pub fn sign(self) -> f64 {
        if self == Self::Long { 1.0 } else { -1.0 }
    }

    pub fn opposite(self) -> Self {
        if self == Self::Long { Self::Short } else { Self::Long }
    }

    /// `None` for any name but `long` and `short`.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Long, Self::Short].into_iter().find(|side| side.name() == name)
    }

    pub fn name(self) -> &'static str {
        if self == Self::Long { "long" } else { "short" }
    }
}

/// When in its bar an order filled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    Open,
    Inside,
    Close,
}

/// What a script calls an order.
#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    pub id: Arc<str>,
    pub comment: Option<Arc<str>>,
}

impl Tag {
    /// As TradingView lists it.
    pub fn signal(&self) -> &str {
        self.comment.as_deref().unwrap_or(&self.id)
    }
}

/// Why an order was not placed, or not filled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    /// Its size rounded to nothing.
    Empty,
    Funds,
    Pyramiding,
    /// Its side may not be held.
    Direction,
    /// A limit on risk had been reached.
    Risk,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Refused {
    pub why: Refusal,
    pub count: usize,
    pub first_bar: usize,
}

/// The largest falls and rises of the equity along the bars' paths, as TradingView takes them: from the highest and
/// the lowest equity that closed trades have given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Swings {
    pub drawdown: f64,
    pub drawdown_share: f64,
    pub run_up: f64,
    pub run_up_share: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fill {
    pub bar: usize,
    pub moment: Moment,
    pub asset: usize,
    /// A sale is negative.
    pub quantity: f64,
    pub price: f64,
    pub fee: f64,
    /// What is held of the asset afterwards.
    pub position: f64,
    /// Why it was ordered.
    pub reason: &'static str,
    pub tag: Option<Arc<Tag>>,
}

/// A quantity from its entry to its exit. An open trade "exits" at the last close, without a fee.
#[derive(Clone, Debug, PartialEq)]
pub struct Trade {
    pub asset: usize,
    pub side: Side,
    pub quantity: f64,
    pub entry_bar: usize,
    pub entry_moment: Moment,
    pub entry_price: f64,
    pub exit_bar: usize,
    pub exit_moment: Moment,
    pub exit_price: f64,
    /// Net of fees.
    pub pnl: f64,
    pub fees: f64,
    pub exit_reason: &'static str,
    pub entry_tag: Option<Arc<Tag>>,
    pub exit_tag: Option<Arc<Tag>>,
    /// Its best and its worst along the bars' paths, after the entry's fee. Neither is negative, and both are undefined
    /// where the paths were not watched.
    pub run_up: f64,
    pub drawdown: f64,
}

impl Trade {
    /// In money, at its entry.
    pub fn cost(&self, point_value: f64) -> f64 {
        (self.quantity * self.entry_price * point_value).abs()
    }
}

/// An expense, which is taken before a close's trades.
#[derive(Clone, Debug)]
pub struct Charge {
    pub bar: usize,
    pub amount: f64,
    /// The share of a holding that it and all earlier ones leave.
    pub kept: f64,
}

#[derive(Clone, Debug)]
pub struct Ledger {
    /// What the report starts with.
    pub capital: f64,
    pub point_value: f64,
    pub assets: Vec<String>,
    /// What is held of each asset as the report starts, from trading before it.
    pub carried: Vec<f64>,
    /// The bars that are reported on.
    pub span: Range<usize>,
    /// At each close; undefined outside the span.
    pub equity: Column,
    /// What the capital alone would have become: the equity, but for deposits and withdrawals.
    pub growth: Column,
    /// Deposits at a bar's close; withdrawals are negative.
    pub flows: Vec<(usize, f64)>,
    pub charges: Vec<Charge>,
    pub fills: Vec<Fill>,
    pub trades: Vec<Trade>,
    pub open_trades: Vec<Trade>,
    /// Closes at which something was held.
    pub bars_invested: usize,
    /// The most that was owed, if it was borrowed without interest and was enough to matter.
    pub free_loan: f64,
    pub refused: Vec<Refused>,
    /// The first close without equity. The test ends there, unless its rules have it trade on.
    pub ruin: Option<usize>,
    /// The bar on which a limit on risk ended the trading, and that limit.
    pub halt: Option<(usize, &'static str)>,
    /// `None` where the bars' paths were not watched.
    pub swings: Option<Swings>,
    /// The exits that were working on each bar, the nearest first.
    pub stops: Vec<Column>,
    pub targets: Vec<Column>,
}

impl Ledger {
    pub fn fills_at(&self, bar: usize) -> impl Iterator<Item = &Fill> {
        self.fills[self.fills.partition_point(|fill| fill.bar < bar)..].iter().take_while(move |fill| fill.bar == bar)
    }

    /// What is held of each asset at the last close.
    pub fn last_positions(&self) -> Vec<f64> {
        let mut held: Vec<(usize, f64)> = self.carried.iter().map(|&held| (self.span.start, held)).collect();
        self.fills.iter().for_each(|fill| held[fill.asset] = (fill.bar, fill.position));
        held.into_iter().map(|(since, held)| held * self.kept_between(since, self.span.end - 1)).collect()
    }

    /// The share of what was held after one close that expenses leave by a later one.
    pub fn kept_between(&self, first: usize, last: usize) -> f64 {
        let by = |bar: usize| {
            self.charges[..self.charges.partition_point(|charge| charge.bar <= bar)].last().map_or(1.0, |it| it.kept)
        };
        by(last) / by(first)
    }

    /// Whether it went on without equity.
    pub fn is_overdrawn(&self) -> bool {
        self.ruin.is_some_and(|bar| bar + 1 < self.span.end)
    }

    /// Whether it never held anything.
    pub fn is_idle(&self) -> bool {
        self.fills.is_empty() && self.bars_invested == 0
    }

    /// In money, before its fee. A sale is negative.
    pub fn value_of(&self, fill: &Fill) -> f64 {
        fill.quantity * fill.price * self.point_value
    }

    /// Deposits less withdrawals.
    pub fn net_flows(&self) -> f64 {
        self.flows.iter().map(|flow| flow.1).sum()
    }
}
