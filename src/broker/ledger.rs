//! The record of a finished backtest.

use crate::series::Column;
use std::ops::Range;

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

#[derive(Clone, Debug, PartialEq)]
pub struct Fill {
    pub bar: usize,
    pub asset: usize,
    /// A sale is negative.
    pub quantity: f64,
    pub price: f64,
    pub fee: f64,
    /// What is held of the asset afterwards.
    pub position: f64,
    /// Why it was ordered.
    pub reason: &'static str,
}

/// A quantity from its entry to its exit. An open trade "exits" at the last close, without a fee.
#[derive(Clone, Debug, PartialEq)]
pub struct Trade {
    pub asset: usize,
    pub side: Side,
    pub quantity: f64,
    pub entry_bar: usize,
    pub entry_price: f64,
    pub exit_bar: usize,
    pub exit_price: f64,
    /// Net of fees.
    pub pnl: f64,
    pub exit_reason: &'static str,
}

#[derive(Clone, Debug)]
pub struct Ledger {
    pub capital: f64,
    pub point_value: f64,
    pub assets: Vec<String>,
    /// The bars that are reported on.
    pub span: Range<usize>,
    /// At each close; undefined outside the span.
    pub equity: Column,
    /// What the capital alone would have become: the equity, but for deposits and withdrawals.
    pub growth: Column,
    /// Deposits at a bar's close; withdrawals are negative.
    pub flows: Vec<(usize, f64)>,
    pub fills: Vec<Fill>,
    pub trades: Vec<Trade>,
    pub open_trades: Vec<Trade>,
    /// Closes at which something was held.
    pub bars_invested: usize,
    /// The most that was owed, if it was borrowed without interest.
    pub free_loan: f64,
    /// The bars at which an order rounded to nothing.
    pub empty_orders: Vec<usize>,
    /// The test ended because the equity was gone.
    pub ruined: bool,
}

impl Ledger {
    pub fn fills_at(&self, bar: usize) -> impl Iterator<Item = &Fill> {
        self.fills[self.fills.partition_point(|fill| fill.bar < bar)..].iter().take_while(move |fill| fill.bar == bar)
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
