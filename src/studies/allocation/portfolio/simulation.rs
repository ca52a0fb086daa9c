//! Runs a portfolio through its bars.

use crate::broker::{Account, Costs, Ledger, Start};
use crate::series::Millis;
use crate::study::*;

/// An order for less than this share of the equity is floating-point noise.
const DUST: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Never,
    Every(Interval),
    Bracket,
}

impl Mode {
    /// Each with its value in the settings, and its name in tables.
    pub const ALL: [(Self, &str, &str); 7] = [
        (Self::Bracket, "bracket", "Bands"),
        (Self::Never, "none", "Never"),
        (Self::Every(Interval::DAILY), "daily", "Daily"),
        (Self::Every(Interval::WEEKLY), "weekly", "Weekly"),
        (Self::Every(Interval::MONTHLY), "monthly", "Monthly"),
        (Self::Every(Interval::QUARTERLY), "quarterly", "Quarterly"),
        (Self::Every(Interval::YEARLY), "yearly", "Yearly"),
    ];

    pub fn named(name: &str) -> Self {
        Self::ALL.iter().find(|mode| mode.1 == name).map_or(Self::Never, |mode| mode.0)
    }

    pub fn period(self) -> Option<Interval> {
        if let Self::Every(period) = self { Some(period) } else { None }
    }
}

/// Its lists have an entry for each asset.
pub struct Plan<'a> {
    pub assets: &'a [Bars],
    pub costs: Vec<Costs>,
    pub targets: Vec<f64>,
    /// How far a weight may be from its target.
    pub bands: Vec<f64>,
    pub start: Start,
    pub deposits: Option<(f64, Interval)>,
}

pub struct Rebalance {
    pub bar: usize,
    /// The asset that was furthest outside its band, and its weight.
    pub trigger: Option<(usize, f64)>,
}

pub struct History {
    pub ledger: Ledger,
    pub rebalances: Vec<Rebalance>,
    /// For each asset, its weight after each close. Empty unless asked for.
    pub weights: Vec<Vec<f64>>,
}

/// The portfolio at one close.
struct Close<'a> {
    plan: &'a Plan<'a>,
    account: Account,
    bar: usize,
    prices: Vec<f64>,
}

impl Close<'_> {
    fn equity(&self) -> f64 {
        self.account.equity(&self.prices)
    }

    fn unit_value(&self, asset: usize) -> f64 {
        self.prices[asset] * self.account.costs.point_value
    }

    fn holding(&self, asset: usize) -> f64 {
        self.account.position(asset) * self.unit_value(asset)
    }

    fn weights(&self) -> impl Iterator<Item = f64> + '_ {
        let equity = self.equity();
        (0..self.prices.len()).map(move |asset| self.holding(asset) / equity)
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
                    .map(|asset| self.plan.costs[asset].of_trading(change(asset, invested), self.prices[asset]))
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
            let (costs, held) = (&self.plan.costs[asset], self.account.position(asset));
            let quantity = costs.round_to_lot((held + value / self.unit_value(asset)).max(0.0)) - held;
            if quantity == 0.0 {
                self.account.refuse(self.bar, crate::broker::Refusal::Empty);
            }
            self.account.trade(self.bar, asset, quantity, costs.slipped(self.prices[asset], quantity), reason);
        }
    }

    fn rebalance(&mut self, reason: &'static str) {
        self.invest(&self.plan.targets, self.equity(), false, reason);
    }

    /// `settle` is false where a rebalance follows anyway.
    fn pay(&mut self, amount: f64, settle: bool) {
        let weights: Vec<f64> = self.weights().collect();
        if -amount >= self.equity() {
            self.invest(&weights, 0.0, false, "Withdrawal");
            return self.account.deposit(self.bar, -self.account.cash());
        }
        self.account.deposit(self.bar, amount);
        match (settle, amount > 0.0) {
            (true, true) => self.invest(&self.plan.targets, amount, true, "Deposit"),
            (true, false) => self.invest(&weights, self.equity(), false, "Withdrawal"),
            (false, _) => {}
        }
    }

    fn breach(&self) -> Option<(usize, f64)> {
        let excess =
            |&(asset, weight): &(usize, f64)| (weight - self.plan.targets[asset]).abs() - self.plan.bands[asset];
        self.weights().enumerate().filter(|each| excess(each) > DUST).max_by(|a, b| excess(a).total_cmp(&excess(b)))
    }
}

impl Plan<'_> {
    pub fn simulate(&self, mode: Mode, with_weights: bool) -> Result<History> {
        let (bars, count) = (&self.assets[0], self.assets.len());
        let start = self.start.trading.unwrap_or(0);
        let periods = mode.period().into_iter().flat_map(|period| bars.periods(start, period).skip(1));
        let mut calendar = periods.map(|(_, run)| run.start).peekable();
        // What fell due between a bar's close and the one before.
        let mut payday = None;
        let mut due = |bar: usize| {
            let ((amount, period), wall) = (self.deposits?, bars.close_wall(bar));
            let next: &mut Millis = payday.get_or_insert_with(|| period.wall_period(bars.close_wall(start)).end);
            let passed = std::iter::from_fn(|| (*next <= wall).then(|| *next = period.wall_period(*next).end)).count();
            (passed > 0).then_some(amount * passed as f64)
        };
        let mut now = Close {
            plan: self,
            account: Account::new(self.costs[0].clone(), count, bars.len()),
            bar: 0,
            prices: vec![0.0; count],
        };
        let mut weights = vec![vec![f64::NAN; bars.len()]; if with_weights { count } else { 0 }];
        let mut rebalances = Vec::new();
        for bar in start..bars.len() {
            now.bar = bar;
            now.prices.iter_mut().zip(self.assets).for_each(|(price, asset)| *price = asset.close[bar]);
            if bar == start {
                now.rebalance("First purchase");
            } else {
                now.account.accrue(bars.stretches(bar));
                let is_due = calendar.next_if_eq(&bar).is_some();
                if let Some(amount) = due(bar) {
                    now.pay(amount, !is_due);
                }
                let trigger = if mode == Mode::Bracket { now.breach() } else { None };
                if (is_due || trigger.is_some()) && now.equity() > 0.0 {
                    now.rebalance("Rebalance");
                    rebalances.push(Rebalance { bar, trigger });
                }
            }
            if self.start.report == Some(bar) {
                now.account.start_report(&now.prices);
                rebalances.clear();
                weights.iter_mut().for_each(|column| column.fill(f64::NAN));
            }
            now.account.mark(bar, &now.prices);
            if now.account.is_ruined() {
                break;
            }
            weights.iter_mut().zip(now.weights()).for_each(|(column, weight)| column[bar] = weight);
        }
        let ledger =
            now.account.finish(self.assets.iter().map(|asset| asset.name.clone()).collect(), bars.len(), &now.prices);
        Ok(History { ledger: ledger.ok_or_else(|| Error::at("from", "is after the last bar."))?, rebalances, weights })
    }
}
