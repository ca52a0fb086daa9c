//! The books: cash, positions, fills, and trades paired first in, first out.

use super::{Costs, Fill, Ledger, Side, Trade};
use crate::series::calendar::YEAR;
use crate::series::{Column, Millis};
use std::collections::VecDeque;

/// A remainder smaller than this share of a quantity is floating-point dust.
const DUST: f64 = 1e-9;

/// What is still held of one fill.
struct Lot {
    bar: usize,
    quantity: f64,
    price: f64,
    fee_per_unit: f64,
}

pub struct Account {
    pub costs: Costs,
    cash: f64,
    positions: Vec<f64>,
    lots: Vec<VecDeque<Lot>>,
    equity: Vec<f64>,
    start: Option<usize>,
    flows: Vec<(usize, f64)>,
    fills: Vec<Fill>,
    trades: Vec<Trade>,
    bars_invested: usize,
    most_owed: f64,
    empty_orders: Vec<usize>,
    ruined: bool,
}

impl Account {
    pub fn new(costs: Costs, assets: usize, bars: usize) -> Self {
        Self {
            cash: costs.capital,
            costs,
            positions: vec![0.0; assets],
            lots: (0..assets).map(|_| VecDeque::new()).collect(),
            equity: Vec::with_capacity(bars),
            start: None,
            flows: Vec::new(),
            fills: Vec::new(),
            trades: Vec::new(),
            bars_invested: 0,
            most_owed: 0.0,
            empty_orders: Vec::new(),
            ruined: false,
        }
    }

    pub fn cash(&self) -> f64 {
        self.cash
    }

    #[inline]
    pub fn position(&self, asset: usize) -> f64 {
        self.positions[asset]
    }

    #[inline]
    pub fn is_ruined(&self) -> bool {
        self.ruined
    }

    #[inline]
    pub fn equity(&self, prices: &[f64]) -> f64 {
        let holdings = prices.iter().zip(&self.positions).map(|(price, held)| price * held);
        holdings.fold(self.cash, |equity, holding| equity + holding * self.costs.point_value)
    }

    /// Interest on the cash for a stretch of calendar time.
    #[inline]
    pub fn accrue(&mut self, elapsed: Millis) {
        let rate = if self.cash < 0.0 { self.costs.borrow_rate } else { self.costs.cash_rate };
        if rate != 0.0 {
            self.cash += self.cash * rate * elapsed as f64 / YEAR as f64;
        }
    }

    pub fn deposit(&mut self, bar: usize, amount: f64) {
        self.cash += amount;
        self.flows.push((bar, amount));
    }

    pub fn report_empty_order(&mut self, bar: usize) {
        self.empty_orders.push(bar);
    }

    /// Buys `quantity`, or sells it if it is negative.
    pub fn trade(&mut self, bar: usize, asset: usize, quantity: f64, price: f64, reason: &'static str) {
        let Some(side) = Side::of(quantity) else { return };
        let value = quantity * price * self.costs.point_value;
        let fee = value.abs() * self.costs.fee_rate + self.costs.fee_per_order;
        self.cash -= value + fee;
        let before = self.positions[asset];
        let position = if (before + quantity).abs() <= DUST * before.abs() { 0.0 } else { before + quantity };
        self.positions[asset] = position;
        self.fills.push(Fill { bar, asset, quantity, price, fee, position, reason });

        let exit = Lot { bar, quantity: quantity.abs(), price, fee_per_unit: fee / quantity.abs() };
        let mut left = exit.quantity;
        while Side::of(before) == Some(side.opposite())
            && left > DUST * exit.quantity
            && let Some(mut lot) = self.lots[asset].pop_front()
        {
            let closed = if left >= lot.quantity * (1.0 - DUST) { lot.quantity } else { left };
            self.trades.push(self.pair(asset, side.opposite(), closed, &lot, &exit, reason));
            left -= closed;
            lot.quantity -= closed;
            if lot.quantity > 0.0 {
                self.lots[asset].push_front(lot);
            }
        }
        if Side::of(position) != Side::of(before) {
            self.lots[asset].clear();
            left = position.abs();
        }
        if Side::of(position) == Some(side) {
            self.lots[asset].push_back(Lot { quantity: left, ..exit });
        }
    }

    fn pair(
        &self,
        asset: usize,
        side: Side,
        quantity: f64,
        entry: &Lot,
        exit: &Lot,
        exit_reason: &'static str,
    ) -> Trade {
        let gain_per_unit = side.sign() * (exit.price - entry.price) * self.costs.point_value;
        Trade {
            asset,
            side,
            quantity,
            entry_bar: entry.bar,
            entry_price: entry.price,
            exit_bar: exit.bar,
            exit_price: exit.price,
            pnl: quantity * (gain_per_unit - entry.fee_per_unit - exit.fee_per_unit),
            exit_reason,
        }
    }

    /// Records the equity at a bar's close. The first bar marked starts the report, and ruin ends it.
    #[inline(always)]
    pub fn mark(&mut self, bar: usize, closes: &[f64]) {
        if self.start.is_none() {
            self.start = Some(bar);
            self.equity.resize(bar, f64::NAN);
        }
        self.bars_invested += usize::from(self.positions[..closes.len()].iter().any(|&held| held != 0.0));
        if -self.cash > self.most_owed {
            self.most_owed = -self.cash;
        }
        let equity = self.equity(closes);
        let equity = if equity > 0.0 { equity } else { self.liquidate(bar, closes) };
        self.equity.push(equity);
    }

    #[cold]
    fn liquidate(&mut self, bar: usize, closes: &[f64]) -> f64 {
        self.ruined = true;
        for (asset, &close) in closes.iter().enumerate() {
            self.trade(bar, asset, -self.positions[asset], close, "Liquidation");
        }
        self.cash
    }

    /// Closes the books on a chart of `bars` bars. `None` if none was marked.
    pub fn finish(mut self, assets: Vec<String>, bars: usize, last_closes: &[f64]) -> Option<Ledger> {
        let span = self.start?..self.equity.len();
        let mut open_trades = Vec::new();
        for (asset, lots) in self.lots.iter().enumerate() {
            let now = Lot { bar: span.end - 1, quantity: 0.0, price: last_closes[asset], fee_per_unit: 0.0 };
            let side = Side::of(self.positions[asset]).unwrap_or(Side::Long);
            open_trades.extend(lots.iter().map(|lot| self.pair(asset, side, lot.quantity, lot, &now, "Open")));
        }
        self.equity.resize(bars, f64::NAN);
        let equity: Column = self.equity.into();
        let owed_in_earnest = self.most_owed > DUST * equity[span.end - 1].max(self.costs.capital);
        Some(Ledger {
            capital: self.costs.capital,
            point_value: self.costs.point_value,
            assets,
            growth: time_weighted(&equity, &self.flows),
            span,
            equity,
            flows: self.flows,
            fills: self.fills,
            trades: self.trades,
            open_trades,
            bars_invested: self.bars_invested,
            free_loan: if owed_in_earnest && self.costs.borrow_rate == 0.0 { self.most_owed } else { 0.0 },
            empty_orders: self.empty_orders,
            ruined: self.ruined,
        })
    }
}

/// The equity with the effect of each flow divided out.
fn time_weighted(equity: &Column, flows: &[(usize, f64)]) -> Column {
    if flows.is_empty() {
        return equity.clone();
    }
    let (mut flows, mut scale) = (flows.iter().peekable(), 1.0);
    let grow = |(bar, &equity): (usize, &f64)| {
        let before_flow = equity - flows.next_if(|flow| flow.0 == bar).map_or(0.0, |flow| flow.1);
        let growth = scale * before_flow;
        if equity > 0.0 {
            scale *= before_flow / equity;
        }
        growth
    };
    equity.iter().enumerate().map(grow).collect()
}
