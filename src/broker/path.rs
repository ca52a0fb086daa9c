//! Takes the price through a bar: from the open to the nearer extreme, to the other, and to the close. Each order
//! fills as it is met, and one that the price has passed already fills where that is.

use super::desk::Broker;
use super::ledger::{Moment, Side};
use super::order::Kind;
use super::stops::Exit;
use super::terms::NOISE;
use crate::series::Bars;

#[derive(Clone, Copy)]
enum Met {
    Protection(Exit),
    /// By its place in the book.
    Order(usize),
    /// By the places of its entry and of itself, with its quantity.
    Leg([usize; 2], f64, Exit),
}

#[derive(Clone, Copy)]
struct Trigger {
    level: f64,
    /// Where the price must get to. That is further, if limits must be passed.
    reach: f64,
    turn: u64,
    met: Met,
}

impl Broker {
    #[inline(never)]
    pub(super) fn work(&mut self, bars: &Bars, decide: &mut dyn FnMut(&mut Self)) {
        let close = self.price;
        self.account.catch_up();
        self.account.moment = Moment::Open;
        match bars.finer.as_ref().filter(|_| self.rules.magnifies) {
            Some(finer) => finer.runs[self.bar].clone().for_each(|row| self.go_through(&finer.bars, row, decide)),
            None => self.go_through(bars, self.bar, decide),
        }
        (self.price, self.account.moment) = (close, Moment::Close);
        self.is_busy = self.needs_the_path();
        self.is_watching = self.rules.watches && self.position() != 0.0;
    }

    pub(super) fn needs_the_path(&self) -> bool {
        let rules = &self.rules;
        let is_minded = || rules.margin != [0.0; 2] || !self.book.entries.is_empty();
        !self.book.orders.is_empty() || self.protection.is_some() || self.position() != 0.0 && is_minded()
    }

    /// Whether any order or exit is working.
    pub(super) fn has_triggers(&self) -> bool {
        let has_legs = self.book.entries.iter().any(|entry| !entry.legs.is_empty());
        !self.book.orders.is_empty() || self.protection.is_some() || has_legs
    }

    #[inline(always)]
    fn go_through(&mut self, bars: &Bars, row: usize, decide: &mut dyn FnMut(&mut Self)) {
        let (open, mut fills) = (bars.open[row], self.account.fill_count());
        self.account.see(open);
        self.fill_at_market(open, false);
        if !self.needs_the_path() && !self.rules.recalculates {
            return self.account.see_bar(bars.low[row], bars.high[row], true);
        }
        let has_triggers = self.has_triggers() || self.rules.recalculates;
        if has_triggers {
            self.note_exits(open);
            self.fill_the_passed(open);
        } else {
            self.account.see(open);
        }
        let (high, low) = (bars.high[row], bars.low[row]);
        let is_high_first = high - open < open - low - NOISE * self.tick();
        let mut from = open;
        for (node, to) in (0..).zip(if is_high_first {
            [open, high, low, bars.close[row]]
        } else {
            [open, low, high, bars.close[row]]
        }) {
            match Side::of(to - from) {
                Some(direction) if has_triggers => self.travel(direction, from, to),
                Some(_) => self.account.see(to),
                None => {}
            }
            self.mind_the_losses(to);
            if self.rules.recalculates && node < 3 && std::mem::replace(&mut fills, self.account.fill_count()) != fills
            {
                (self.price, self.decision) = (to, self.decision + 1);
                decide(self);
                self.fill_at_market(to, false);
                self.note_exits(to);
                self.fill_the_passed(to);
            }
            (from, self.account.moment) = (to, Moment::Inside);
        }
    }

    /// After the strategy has decided.
    #[inline(never)]
    pub(super) fn work_the_close(&mut self) {
        if !self.book.orders.is_empty() {
            self.account.catch_up();
            self.account.see(self.price);
            self.fill_at_market(self.price, !self.rules.fill_at_close);
        }
        if self.rules.fill_at_close && self.decision > 0 {
            self.fill_the_passed(self.price);
            self.mind_the_losses(self.price);
        }
    }

    #[inline]
    fn mind_the_losses(&mut self, price: f64) {
        if self.rules.margin != [0.0; 2] {
            self.call_margin(price);
        }
        if self.risk.is_resting && self.position() != 0.0 {
            self.rest(price, "Fills in a day");
        }
        if self.risk.loss_a_day.is_some()
            && !self.risk.is_barred()
            && self.risk.has_lost_the_day(self.account.equity(&[price]))
        {
            self.rest(price, "Loss in a day");
        }
    }

    /// In the order of their placing.
    fn fill_at_market(&mut self, price: f64, only_immediate: bool) {
        let is_due = |kind: &Kind| !only_immediate || matches!(kind, Kind::Close { is_immediate: true, .. });
        while let Some(place) = self.book.orders.iter().position(|order| order.is_market() && is_due(&order.kind)) {
            let order = self.book.orders.remove(place);
            self.execute(order, price);
        }
    }

    fn fill_the_passed(&mut self, price: f64) {
        self.travel(Side::Long, price, price);
        self.travel(Side::Short, price, price);
    }

    fn travel(&mut self, direction: Side, from: f64, to: f64) {
        let (sign, noise) = (direction.sign(), NOISE * self.tick());
        let (mut price, mut has_filled) = (from, false);
        loop {
            // A fill can bring in an exit, or a limit, that the price has passed on the other side.
            let behind = has_filled.then(|| self.next_trigger(direction.opposite(), price, price, false)).flatten();
            let Some(trigger) = behind.or_else(|| self.next_trigger(direction, price, to, true)) else { break };
            if behind.is_none() && sign * (trigger.level - price) > noise {
                price = trigger.level;
            }
            self.account.see(price);
            self.meet(trigger.met, price);
            self.note_exits(price);
            has_filled = self.decision > 0;
        }
        self.account.see(to);
        if let Some(protection) = &mut self.protection {
            protection.follow(to);
        }
        if let Some(side) = self.side() {
            let legs = self.book.entries.iter_mut().flat_map(|entry| &mut entry.legs);
            legs.for_each(|leg| leg.follow(side, to, &self.account.costs));
        }
    }

    fn meet(&mut self, met: Met, price: f64) {
        match met {
            Met::Protection(exit) => self.leave(self.position().abs(), exit, price, exit.reason().into()),
            Met::Leg(places, quantity, exit) => self.execute_leg(places, quantity, exit, price),
            Met::Order(place) => match &mut self.book.orders[place] {
                order if order.stop.is_some() && order.limit.is_some() => order.stop = None,
                _ => {
                    let order = self.book.orders.remove(place);
                    self.execute(order, price);
                }
            },
        }
    }

    /// Calls `each` with all that a price moving in `direction` could meet.
    #[inline(always)]
    fn triggers(&self, direction: Side, with_protection: bool, mut each: impl FnMut(Trigger)) {
        let costs = &self.account.costs;
        let beyond = direction.sign() * self.rules.limit_ticks * costs.tick;
        let mut offer = |level: f64, is_limit: bool, turn, met| {
            each(Trigger { level, reach: if is_limit { level + beyond } else { level }, turn, met });
        };
        if let Some(protection) = self.protection.as_ref().filter(|_| with_protection) {
            for (level, exit) in protection.exits(direction, &self.rules, costs).into_iter().flatten() {
                offer(level, exit == Exit::TakeProfit, 0, Met::Protection(exit));
            }
        }
        for (place, order) in self.book.orders.iter().enumerate() {
            if let Some((level, is_limit)) = order.level(direction) {
                offer(level, is_limit, order.turn, Met::Order(place));
            }
        }
        let Some(side) = self.side() else { return };
        for (number, entry) in self.book.entries.iter().enumerate() {
            for (place, leg, quantity) in entry.working(costs) {
                for (level, exit) in leg.exits(side, direction, costs).into_iter().flatten() {
                    offer(level, exit == Exit::TakeProfit, leg.turn, Met::Leg([number, place], quantity, exit));
                }
            }
        }
    }

    /// The first on the way to `to`. Of those that `from` has passed, a script's entries come first.
    fn next_trigger(&self, direction: Side, from: f64, to: f64, with_protection: bool) -> Option<Trigger> {
        let (sign, noise, mut first) = (direction.sign(), NOISE * self.tick(), None::<Trigger>);
        let rank = |trigger: &Trigger| {
            let is_late = match trigger.met {
                Met::Protection(_) => false,
                Met::Order(place) => self.book.orders[place].kind != Kind::Entry,
                Met::Leg(..) => true,
            };
            (is_late || sign * (trigger.level - from) > noise, sign * trigger.level, trigger.turn)
        };
        self.triggers(direction, with_protection, |trigger| {
            if sign * (trigger.reach - to) <= noise && first.is_none_or(|first| rank(&trigger) < rank(&first)) {
                first = Some(trigger);
            }
        });
        first
    }

    #[inline]
    fn note_exits(&mut self, price: f64) {
        let Some(side) = self.side().filter(|_| self.rules.shows_exits) else { return };
        for (kind, direction) in [side.opposite(), side].into_iter().enumerate() {
            let mut levels = Vec::new();
            self.triggers(direction, true, |trigger| match trigger.met {
                Met::Order(place)
                    if self.book.orders[place].side == side || self.book.orders[place].kind == Kind::Entry => {}
                _ => levels.push(trigger.level),
            });
            self.levels[kind].note(self.bar, price, levels);
        }
    }
}
