//! The books: cash, positions, fills, and trades paired first in, first out.

use super::ledger::{Charge, Fill, Ledger, Moment, Refusal, Refused, Side, Tag, Trade};
use super::lots::Lot;
use super::tally::{Extremes, NOTHING, Tally};
use super::terms::{Costs, DUST};
use crate::series::{Column, Millis, leading, widened};
use std::collections::VecDeque;
use std::sync::Arc;
use wide::f64x4;

/// A smaller debt than this share of the equity is only the gap between a signal's close and the fill.
const SMALL_DEBT: f64 = 0.05;

/// What is recorded of the order behind a fill.
pub struct Ticket<'a> {
    pub reason: &'static str,
    pub tag: Option<Arc<Tag>>,
    /// The entry whose trades it closes first.
    pub closes: Option<&'a str>,
}

impl From<&'static str> for Ticket<'_> {
    fn from(reason: &'static str) -> Self {
        Self { reason, tag: None, closes: None }
    }
}

pub struct Account {
    pub costs: Costs,
    /// Where the bar has got to.
    pub moment: Moment,
    capital: f64,
    carried: Vec<f64>,
    cash: f64,
    positions: Vec<f64>,
    lots: Vec<VecDeque<Lot>>,
    equity: Vec<f64>,
    start: Option<usize>,
    flows: Vec<(usize, f64)>,
    charges: Vec<Charge>,
    fills: Vec<Fill>,
    trades: Vec<Trade>,
    bars_invested: usize,
    most_owed: f64,
    refused: Vec<Refused>,
    ruin: Option<usize>,
    has_ended: bool,
    pub(super) outlasts_ruin: bool,
    /// Where the first asset's path is watched.
    pub(super) tally: Option<Box<Tally>>,
    /// How many of the trades were closed before the report's start.
    unreported: usize,
}

impl Account {
    pub fn new(costs: Costs, assets: usize, bars: usize) -> Self {
        Self {
            moment: Moment::Close,
            capital: costs.capital,
            carried: vec![0.0; assets],
            cash: costs.capital,
            costs,
            positions: vec![0.0; assets],
            lots: (0..assets).map(|_| VecDeque::new()).collect(),
            equity: Vec::with_capacity(bars),
            start: None,
            flows: Vec::new(),
            charges: Vec::new(),
            fills: Vec::new(),
            trades: Vec::new(),
            bars_invested: 0,
            most_owed: 0.0,
            refused: Vec::new(),
            ruin: None,
            has_ended: false,
            outlasts_ruin: false,
            tally: None,
            unreported: 0,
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
        self.has_ended
    }

    #[inline]
    pub fn equity(&self, prices: &[f64]) -> f64 {
        let holdings = prices.iter().zip(&self.positions).map(|(price, held)| price * held);
        holdings.fold(self.cash, |equity, holding| equity + holding * self.costs.point_value)
    }

    #[inline]
    pub fn accrue(&mut self, stretches: impl Iterator<Item = Millis>) {
        self.cash = self.costs.with_interest(self.cash, stretches);
    }

    pub fn deposit(&mut self, bar: usize, amount: f64) {
        self.cash += amount;
        self.flows.push((bar, amount));
    }

    /// Takes a share of the holdings and the cash alike, with no trade.
    pub fn charge(&mut self, bar: usize, share: f64, closes: &[f64]) {
        let (kept, earlier) = (1.0 - share, self.charges.last().map_or(1.0, |charge| charge.kept));
        self.charges.push(Charge { bar, amount: share * self.equity(closes), kept: earlier * kept });
        self.cash *= kept;
        self.positions.iter_mut().for_each(|held| *held *= kept);
        self.lots.iter_mut().flatten().for_each(|lot| lot.quantity *= kept);
    }

    pub fn refuse(&mut self, bar: usize, why: Refusal) {
        match self.refused.iter_mut().find(|refused| refused.why == why) {
            Some(refused) => refused.count += 1,
            None => self.refused.push(Refused { why, count: 1, first_bar: bar }),
        }
    }

    /// Tells where the first asset's market is, if that is watched.
    #[inline]
    pub(super) fn see(&mut self, price: f64) {
        let Some(tally) = &mut self.tally else { return };
        tally.price = price;
        if self.positions[0] != 0.0 {
            tally.see(self.cash + self.positions[0] * price * self.costs.point_value);
        }
        // An older lot has seen all that a newer one has.
        let lots = &mut self.lots[0];
        for place in (0..lots.len()).rev() {
            let range = &mut lots[place].range;
            if !(price < range[0] || price > range[1]) {
                break;
            }
            *range = widened(*range, price, price);
        }
    }

    /// The same for a whole bar without fills. One inside the earlier ones changes nothing, but for interest.
    #[inline(always)]
    pub(super) fn see_bar(&mut self, low: f64, high: f64, earns: bool) {
        let Some(tally) = self.tally.as_mut().filter(|tally| earns || low < tally.range[0] || high > tally.range[1])
        else {
            return;
        };
        tally.range = widened(tally.range, low, high);
        self.see_both(low, high);
    }

    /// Only notes a bar's range, for `catch_up`. That is enough while the cash stands still and nobody reads the tally.
    #[inline(always)]
    pub(super) fn note_bar(&mut self, low: f64, high: f64) {
        if let Some(tally) = &mut self.tally {
            tally.unseen = widened(tally.unseen, low, high);
        }
    }

    pub(super) fn catch_up(&mut self) {
        let unseen = self.tally.as_mut().map_or(NOTHING, |tally| std::mem::replace(&mut tally.unseen, NOTHING));
        if unseen != NOTHING {
            self.see_both(unseen[0], unseen[1]);
        }
    }

    #[inline(never)]
    fn see_both(&mut self, low: f64, high: f64) {
        self.see(low);
        self.see(high);
    }

    /// Buys `quantity`, or sells it if it is negative.
    pub fn trade<'a>(&mut self, bar: usize, asset: usize, quantity: f64, price: f64, ticket: impl Into<Ticket<'a>>) {
        let Ticket { reason, tag, closes } = ticket.into();
        let Some(side) = Side::of(quantity) else { return };
        let (costs, lots, earlier) = (&self.costs, &mut self.lots[asset], self.trades.len());
        let value = quantity * price * costs.point_value;
        let fee = value.abs() * costs.fee_rate + costs.fee_per_order + quantity.abs() * costs.fee_per_unit;
        self.cash -= value + fee;
        let before = self.positions[asset];
        let position = if (before + quantity).abs() <= DUST * before.abs() { 0.0 } else { before + quantity };
        self.positions[asset] = position;
        let (moment, range) = (self.moment, [self.tally.as_ref().map_or(f64::NAN, |tally| tally.price); 2]);
        self.fills.push(Fill { bar, moment, asset, quantity, price, fee, position, reason, tag: tag.clone() });

        let exit = Lot { bar, moment, quantity: quantity.abs(), price, fee_per_unit: fee / quantity.abs(), tag, range };
        let mut left = exit.quantity;
        while Side::of(before) == Some(side.opposite()) && left > DUST * exit.quantity && !lots.is_empty() {
            let named = |id: &str| lots.iter().position(|lot| lot.tag.as_ref().is_some_and(|tag| *tag.id == *id));
            let place = closes.and_then(named).unwrap_or(0);
            let lot = &mut lots[place];
            let closed = if left >= lot.quantity * (1.0 - DUST) { lot.quantity } else { left };
            self.trades.push(lot.pair(asset, side.opposite(), closed, &exit, reason, costs.point_value));
            left -= closed;
            lot.quantity -= closed;
            if lot.quantity <= 0.0 {
                lots.remove(place);
            }
        }
        if Side::of(position) != Side::of(before) {
            lots.clear();
            left = position.abs();
        }
        if Side::of(position) == Some(side) {
            lots.push_back(Lot { quantity: left, ..exit });
        }
        if let Some(tally) = &mut self.tally {
            tally.count(&self.trades[earlier..], lots.iter(), position, self.cash, costs.point_value);
        }
    }

    /// All that were closed, also before the report's start.
    pub fn trades(&self) -> &[Trade] {
        &self.trades
    }

    pub fn open_count(&self, asset: usize) -> usize {
        self.lots[asset].len()
    }

    /// The oldest is number 0.
    pub fn open_trade(&self, asset: usize, number: usize, bar: usize, price: f64) -> Option<Trade> {
        let (lot, side) = (self.lots[asset].get(number)?, Side::of(self.positions[asset])?);
        Some(lot.pair(asset, side, lot.quantity, &Lot::mark(bar, price), "Open", self.costs.point_value))
    }

    pub(super) fn fill_count(&self) -> usize {
        self.fills.len()
    }

    /// Records the equity at a bar's close. The first bar marked starts the report, and ruin ends it.
    #[inline(always)]
    pub fn mark(&mut self, bar: usize, closes: &[f64]) {
        if self.start.is_none() {
            self.start = Some(bar);
            self.equity.resize(bar, f64::NAN);
        }
        self.bars_invested += usize::from(self.positions[..closes.len()].iter().any(|&held| held != 0.0));
        let equity = self.equity(closes);
        if -self.cash > self.most_owed && -self.cash > SMALL_DEBT * equity {
            self.most_owed = -self.cash;
        }
        let equity = if equity > 0.0 { equity } else { self.liquidate(bar, closes) };
        self.equity.push(equity);
    }

    /// The same for the next bars, once the report has started, given each asset's closes on those. False, and none is marked,
    /// if one would be ruin.
    pub fn mark_all<'a>(&mut self, mut closes: impl Iterator<Item = &'a [f64]>) -> bool {
        let (cash, held, point_value, first) =
            (self.cash, self.positions[0], self.costs.point_value, self.equity.len());
        self.equity.extend(closes.next().unwrap_or_default().iter().map(|close| cash + close * held * point_value));
        for (closes, &held) in closes.zip(&self.positions[1..]) {
            self.equity[first..]
                .iter_mut()
                .zip(closes)
                .for_each(|(equity, close)| *equity += close * held * point_value);
        }
        let marked = &self.equity[first..];
        if leading(marked, marked, |equity, _| equity.simd_gt(f64x4::ZERO)) < marked.len() {
            self.equity.truncate(first);
            return false;
        }
        if -cash > self.most_owed && marked.iter().any(|equity| -cash > SMALL_DEBT * equity) {
            self.most_owed = -cash;
        }
        self.bars_invested += if self.positions.iter().all(|&held| held == 0.0) { 0 } else { marked.len() };
        true
    }

    /// At each close that has been marked.
    pub fn marks(&self) -> &[f64] {
        &self.equity
    }

    /// Starts the report anew at a close that is about to be marked. Only the cash and the positions carry over.
    #[cold]
    pub fn start_report(&mut self, closes: &[f64]) {
        self.catch_up();
        let equity = self.equity(closes);
        if self.start.is_some() && equity > 0.0 {
            (self.capital, self.start, self.unreported) = (equity, None, self.trades.len());
            (self.bars_invested, self.most_owed, self.ruin) = (0, 0.0, None);
            self.carried.clone_from(&self.positions);
            self.equity.clear();
            self.flows.clear();
            self.charges.clear();
            self.fills.clear();
            self.refused.clear();
            self.tally.iter_mut().for_each(|tally| (tally.extremes[1], tally.range) = (Extremes::new(equity), NOTHING));
        }
    }

    #[cold]
    fn liquidate(&mut self, bar: usize, closes: &[f64]) -> f64 {
        self.catch_up();
        self.ruin.get_or_insert(bar);
        self.has_ended = !self.outlasts_ruin;
        for (asset, &close) in closes.iter().enumerate().filter(|_| !self.outlasts_ruin).collect::<Vec<_>>() {
            self.trade(bar, asset, -self.positions[asset], close, "Liquidation");
        }
        self.equity(closes)
    }

    /// Closes the books on a chart of `bars` bars. `None` if none was marked.
    pub fn finish(mut self, assets: Vec<String>, bars: usize, last_closes: &[f64]) -> Option<Ledger> {
        self.catch_up();
        let span = self.start?..self.equity.len();
        let lots =
            (0..self.lots.len()).flat_map(|asset| (0..self.open_count(asset)).map(move |number| (asset, number)));
        let open_trades = lots
            .filter_map(|(asset, number)| self.open_trade(asset, number, span.end - 1, last_closes[asset]))
            .collect();
        self.trades.drain(..self.unreported);
        self.equity.resize(bars, f64::NAN);
        let equity: Column = self.equity.into();
        Some(Ledger {
            capital: self.capital,
            point_value: self.costs.point_value,
            assets,
            carried: self.carried,
            growth: time_weighted(&equity, &self.flows),
            span,
            equity,
            flows: self.flows,
            charges: self.charges,
            fills: self.fills,
            trades: self.trades,
            open_trades,
            bars_invested: self.bars_invested,
            free_loan: if self.costs.borrow_rate == 0.0 { self.most_owed } else { 0.0 },
            refused: self.refused,
            ruin: self.ruin,
            halt: None,
            swings: self.tally.map(|tally| tally.extremes[1].swings),
            stops: Vec::new(),
            targets: Vec::new(),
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
