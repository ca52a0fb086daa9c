//! The trades of a portfolio at one close.

use super::mode::Band;
use crate::broker::{Account, Costs};
use std::ops::Range;

/// An order for less than this share of the equity is floating-point noise.
const DUST: f64 = 1e-12;

pub struct Close<'a> {
    /// For each asset.
    pub costs: &'a [Costs],
    pub account: Account,
    pub bar: usize,
    pub prices: Vec<f64>,
}

impl Close<'_> {
    pub fn equity(&self) -> f64 {
        self.account.equity(&self.prices)
    }

    fn unit_value(&self, asset: usize) -> f64 {
        self.prices[asset] * self.account.costs.point_value
    }

    fn holding(&self, asset: usize) -> f64 {
        self.account.position(asset) * self.unit_value(asset)
    }

    pub fn weights(&self) -> impl Iterator<Item = f64> + '_ {
        let equity = self.equity();
        (0..self.prices.len()).map(move |asset| self.holding(asset) / equity)
    }

    /// Marks bars on which nothing happens, and notes each asset's weight on them. Gives the first bar that it has not marked.
    pub fn stand_by(&mut self, closes: &[&[f64]], bars: Range<usize>, weights: &mut [Vec<f64>]) -> usize {
        if !self.account.mark_all(closes.iter().map(|closes| &closes[bars.clone()])) {
            return bars.start;
        }
        let (equities, point_value) = (&self.account.marks()[bars.clone()], self.account.costs.point_value);
        for (asset, (weights, closes)) in weights.iter_mut().zip(closes).enumerate() {
            let (held, each) = (self.account.position(asset), closes[bars.clone()].iter().zip(equities));
            for (weight, (close, equity)) in weights[bars.clone()].iter_mut().zip(each) {
                *weight = held * (close * point_value) / equity;
            }
        }
        bars.end
    }

    /// Spreads `budget` by `shares`, on top of the holdings if `adding` or else in their place. The sum invested, V,
    /// solves V = budget − the cost of the trades that V calls for.
    fn invest(&mut self, shares: &[f64], budget: f64, adding: bool, reason: &'static str) {
        let least = DUST * self.equity();
        let change =
            |asset: usize, invested: f64| shares[asset] * invested - if adding { 0.0 } else { self.holding(asset) };
        // Whoever is traded at all pays the fee for an order, so that the cost does not jump as V settles.
        let moves = |asset: &usize| change(*asset, budget).abs() > least;
        if !(0..shares.len()).any(|asset| moves(&asset)) {
            return;
        }
        let involved = |asset: &usize| shares[*asset] > 0.0 || moves(asset);
        let mut invested = budget;
        for _ in 0..100 {
            let next = (budget
                - (0..shares.len())
                    .filter(involved)
                    .map(|asset| self.costs[asset].of_trading(change(asset, invested), self.prices[asset]))
                    .sum::<f64>())
            .max(0.0);
            if std::mem::replace(&mut invested, next) == next {
                break;
            }
        }
        let mut orders: Vec<(usize, f64)> = (0..shares.len())
            .map(|asset| (asset, change(asset, invested)))
            .filter(|order| order.1.abs() > least)
            .collect();
        // Sales come first, and pay for the purchases.
        orders.sort_by_key(|order| order.1 > 0.0);
        for (asset, value) in orders {
            let (costs, held) = (&self.costs[asset], self.account.position(asset));
            let quantity = costs.round_to_lot((held + value / self.unit_value(asset)).max(0.0)) - held;
            if quantity == 0.0 {
                self.account.refuse(self.bar, crate::broker::Refusal::Empty);
            }
            self.account.trade(self.bar, asset, quantity, costs.slipped(self.prices[asset], quantity), reason);
        }
    }

    pub fn rebalance(&mut self, targets: &[f64], reason: &'static str) {
        self.invest(targets, self.equity(), false, reason);
    }

    /// `settle` is false where a rebalance follows anyway.
    pub fn pay(&mut self, amount: f64, targets: &[f64], settle: bool) {
        let weights: Vec<f64> = self.weights().collect();
        if -amount >= self.equity() {
            self.invest(&weights, 0.0, false, "Withdrawal");
            return self.account.deposit(self.bar, -self.account.cash());
        }
        self.account.deposit(self.bar, amount);
        match (settle, amount > 0.0) {
            (true, true) => self.invest(targets, amount, true, "Deposit"),
            (true, false) => self.invest(&weights, self.equity(), false, "Withdrawal"),
            (false, _) => {}
        }
    }

    /// The asset that is furthest outside its band, and its weight.
    pub fn breach(&self, targets: &[f64], band: Band) -> Option<(usize, f64)> {
        let excess = |&(asset, weight): &(usize, f64)| (weight - targets[asset]).abs() - band.around(targets[asset]);
        self.weights().enumerate().filter(|each| excess(each) > DUST).max_by(|a, b| excess(a).total_cmp(&excess(b)))
    }
}
