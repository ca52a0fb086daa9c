//! Works a strategy's orders against the bars of one asset.

use super::stops::{Action, Protection, Trigger};
use super::terms::NOISE;
use super::{Account, Costs, Ledger, Rules, Side, Sizing};
use crate::series::{Bar, Bars};

#[derive(Clone, Copy)]
enum MarketOrder {
    Enter { side: Side, quantity: f64 },
    Exit,
    Adjust { quantity: f64 },
}

/// What a strategy trades through. It decides at a close, and sees nothing after it.
pub struct Broker {
    account: Account,
    rules: Rules,
    bar: usize,
    close: f64,
    /// Orders are accepted.
    is_open: bool,
    market: Option<MarketOrder>,
    /// The buy stop and the sell stop.
    entries: [Option<Trigger>; 2],
    protection: Option<Protection>,
    entry_bar: usize,
}

impl Broker {
    /// Shows `strategy` each bar. It answers whether it has seen enough to decide: the report starts at the first
    /// bar where it has, or else at `from`. `None` if the report never starts.
    #[inline]
    pub fn run(
        bars: &Bars,
        costs: Costs,
        rules: Rules,
        from: Option<usize>,
        mut strategy: impl FnMut(&Bar, &mut Self) -> bool,
    ) -> Option<Ledger> {
        let earns = costs.cash_rate != 0.0 || costs.borrow_rate != 0.0;
        let account = Account::new(costs, 1, bars.len());
        let mut broker = Self {
            account,
            rules,
            bar: 0,
            close: f64::NAN,
            is_open: false,
            market: None,
            entries: [None; 2],
            protection: None,
            entry_bar: 0,
        };
        let fills_at_close = broker.rules.fill_at_close;
        let (first, mut started) = (from.unwrap_or(0), false);
        for bar in bars.iter() {
            (broker.bar, broker.close) = (bar.index, bar.close);
            let is_open = bar.index >= first && !broker.account.is_ruined();
            broker.is_open = is_open;
            if started && is_open {
                if earns {
                    broker.account.accrue(bar.time - bars.time[bar.index - 1]);
                }
                if broker.market.is_some() || broker.protection.is_some() || broker.entries.iter().any(Option::is_some)
                {
                    broker.work(bars, bar.index);
                }
            }
            let can_decide = strategy(&bar, &mut broker);
            started |= is_open && (can_decide || from.is_some());
            if started && is_open {
                if fills_at_close && broker.market.is_some() {
                    broker.fill_market(bar.close);
                }
                broker.account.mark(bar.index, &[bar.close]);
            }
        }
        broker.account.finish(vec![bars.name.clone()], bars.len(), &[broker.close])
    }

    pub fn side(&self) -> Option<Side> {
        Side::of(self.account.position(0))
    }

    /// How many closes the position has seen: 1 on its entry bar, 0 when flat.
    pub fn bars_held(&self) -> usize {
        self.side().map_or(0, |_| self.bar - self.entry_bar + 1)
    }

    pub fn tick(&self) -> f64 {
        self.account.costs.tick
    }

    /// A market entry. It reverses a position on the other side, and is not placed on the side already held.
    #[inline(never)]
    pub fn enter(&mut self, side: Side) {
        if let Some(quantity) = self.entry_size(side) {
            self.market = Some(MarketOrder::Enter { side, quantity });
        }
    }

    /// A stop entry, which stays until it fills, is cancelled or is replaced.
    pub fn enter_at(&mut self, side: Side, level: f64) {
        if let Some(quantity) = self.entry_size(side).filter(|_| level.is_finite()) {
            let level = self.account.costs.round_to_tick(level, side);
            self.entries[side as usize] = Some(Trigger { level, action: Action::Enter { quantity } });
        }
    }

    pub fn cancel(&mut self, side: Side) {
        self.entries[side as usize] = None;
    }

    /// Closes the position with a market order.
    pub fn exit(&mut self) {
        if self.is_open && self.side().is_some() {
            self.market = Some(MarketOrder::Exit);
        }
    }

    /// Orders the difference between the position and one that is worth `share` of the equity.
    pub fn target(&mut self, share: f64) {
        let share = if self.rules.only.is_some_and(|only| only.sign() * share < 0.0) { 0.0 } else { share };
        let (held, equity) = (self.account.position(0), self.account.equity(&[self.close]));
        let wanted =
            if share == 0.0 { 0.0 } else { equity * share / (self.close.abs() * self.account.costs.point_value) };
        if !self.is_open || !wanted.is_finite() || (wanted - held).abs() <= 1e-12 * held.abs() {
            return;
        }
        match self.account.costs.round_to_lot(wanted - held) {
            0.0 => self.account.report_empty_order(self.bar),
            quantity => self.market = Some(MarketOrder::Adjust { quantity }),
        }
    }

    /// `None` if no order is to be placed; 0 if it may only close a position.
    fn entry_size(&mut self, side: Side) -> Option<f64> {
        if !self.is_open || self.side() == Some(side) {
            return None;
        }
        if self.rules.only == Some(side.opposite()) {
            return Some(0.0);
        }
        let costs = &self.account.costs;
        let unit_value = self.close.abs() * costs.point_value;
        let quantity = costs.round_to_lot(match self.rules.sizing {
            Sizing::ShareOfEquity(share) => {
                self.account.equity(&[self.close]) * share / (unit_value * (1.0 + costs.fee_rate))
            }
            Sizing::Units(units) => units,
            Sizing::Cash(cash) => cash / unit_value,
        });
        if quantity > 0.0 && quantity.is_finite() {
            return Some(quantity);
        }
        self.account.report_empty_order(self.bar);
        Some(0.0)
    }

    /// Fills what the bar's path meets: from the open to the nearer extreme, to the other, to the close.
    #[inline(never)]
    fn work(&mut self, bars: &Bars, bar: usize) {
        let bar = Bar {
            index: bar,
            time: bars.time[bar],
            open: bars.open[bar],
            high: bars.high[bar],
            low: bars.low[bar],
            close: bars.close[bar],
        };
        self.fill_market(bar.open);
        if self.protection.is_none() && self.entries.iter().all(Option::is_none) {
            return;
        }
        self.travel(Side::Long, bar.open, bar.open);
        self.travel(Side::Short, bar.open, bar.open);
        let high_first = bar.high - bar.open < bar.open - bar.low - NOISE * self.tick();
        let mut from = bar.open;
        for to in if high_first { [bar.high, bar.low, bar.close] } else { [bar.low, bar.high, bar.close] } {
            if let Some(direction) = Side::of(to - from) {
                self.travel(direction, from, to);
            }
            from = to;
        }
    }

    /// Moves the price one way, filling orders as it meets them. One that `from` has passed already fills there.
    fn travel(&mut self, direction: Side, from: f64, to: f64) {
        let (sign, noise) = (direction.sign(), NOISE * self.tick());
        let mut price = from;
        while let Some(trigger) = self.next_trigger(direction).filter(|next| sign * (next.level - to) <= noise) {
            if sign * (trigger.level - price) > noise {
                price = trigger.level;
            }
            let held = self.account.position(0);
            match trigger.action {
                Action::Enter { quantity } => {
                    self.cancel(direction);
                    self.fill_entry(direction, quantity, price);
                }
                Action::StopLoss => self.fill(-held, self.account.costs.slipped(price, -held), "Stop loss"),
                Action::TrailingStop => self.fill(-held, self.account.costs.slipped(price, -held), "Trailing stop"),
                Action::TakeProfit => self.fill(-held, price, "Take profit"),
            }
        }
        if let Some(protection) = &mut self.protection {
            protection.follow(to);
        }
    }

    fn next_trigger(&self, direction: Side) -> Option<Trigger> {
        let exits =
            self.protection.iter().flat_map(|exits| exits.triggers(direction, &self.rules, &self.account.costs));
        let nearer = |a: &Trigger, b: &Trigger| (direction.sign() * a.level).total_cmp(&(direction.sign() * b.level));
        exits.chain([self.entries[direction as usize]]).flatten().min_by(nearer)
    }

    fn fill_market(&mut self, price: f64) {
        let held = self.account.position(0);
        let (quantity, reason) = match self.market.take() {
            None => return,
            Some(MarketOrder::Enter { side, quantity }) => return self.fill_entry(side, quantity, price),
            Some(MarketOrder::Exit) => (-held, "Exit"),
            Some(MarketOrder::Adjust { quantity }) => {
                (quantity, if quantity * held >= 0.0 { "Expand" } else { "Reduce" })
            }
        };
        self.fill(quantity, self.account.costs.slipped(price, quantity), reason);
    }

    fn fill_entry(&mut self, side: Side, size: f64, price: f64) {
        if self.side() != Some(side) {
            let quantity = side.sign() * size - self.account.position(0);
            let reason = if size == 0.0 { "Exit" } else { ["Long", "Short"][side as usize] };
            self.fill(quantity, self.account.costs.slipped(price, quantity), reason);
        }
    }

    fn fill(&mut self, quantity: f64, price: f64, reason: &'static str) {
        let before = self.side();
        self.account.trade(self.bar, 0, quantity, price, reason);
        if self.side() != before {
            self.entry_bar = self.bar;
            self.protection = self.side().and_then(|side| Protection::new(side, price, &self.rules));
        }
    }
}
