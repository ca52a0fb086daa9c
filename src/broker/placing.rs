//! How a script trades: with orders that have names, and change by being placed again.

use super::book::put;
use super::bracket::{Bracket, Portion};
use super::desk::Broker;
use super::ledger::{Refusal, Side, Tag};
use super::order::{Kind, Order, Request, Terms};
use super::terms::Sizing;
use std::sync::Arc;

impl Broker {
    /// The money for an order that names no quantity, unless the rules count in units.
    pub fn budget(&self) -> Option<f64> {
        match self.rules.sizing {
            Sizing::ShareOfEquity(share) | Sizing::Risk(share) => Some(self.equity() * share),
            Sizing::Cash(cash) => Some(cash),
            Sizing::Units(_) => None,
        }
    }

    /// Its quantity at a price. A share of the equity pays for the fees too.
    pub fn size_at(&self, price: f64, budget: Option<f64>) -> f64 {
        let costs = &self.account.costs;
        let (unit_value, budget) = (price.abs() * costs.point_value, budget.unwrap_or(0.0));
        costs.round_to_lot(match self.rules.sizing {
            Sizing::ShareOfEquity(_) => budget / (unit_value * (1.0 + costs.fee_rate) + costs.fee_per_unit),
            Sizing::Cash(_) => budget / unit_value,
            Sizing::Units(units) => units,
            Sizing::Risk(_) => {
                let (stop_loss, trailing_stop) = (self.rules.stop_loss, self.rules.trailing_stop);
                let nearest = stop_loss.into_iter().chain(trailing_stop).fold(f64::INFINITY, f64::min);
                let yardstick = self.yardstick().unwrap_or(price.abs());
                budget / (nearest * yardstick * costs.point_value)
            }
        })
    }

    /// How many orders, entries and exits there are, which is what the work of a bar grows with.
    pub fn load(&self) -> usize {
        self.book.size().max(self.account.open_count(0))
    }

    /// An entry reverses a position and counts towards pyramiding; any other order only buys or sells.
    pub fn place(&mut self, request: Request, is_entry: bool) {
        if self.is_open
            && let Err(why) = self.try_to_place(request, is_entry)
        {
            self.account.refuse(self.bar, why);
        }
    }

    fn try_to_place(
        &mut self,
        Request { tag, side, quantity, limit, stop, group }: Request,
        is_entry: bool,
    ) -> Result<(), Refusal> {
        if self.risk.is_barred() {
            return Err(Refusal::Risk);
        }
        let (costs, sign, is_priced) = (&self.account.costs, side.sign(), limit.or(stop).is_some());
        let limit = limit.map(|level| costs.round_to_tick(level, side.opposite()));
        let stop = stop.map(|level| costs.round_to_tick(level, side));
        let likely_price = match (limit, stop) {
            (Some(limit), _) => sign * (sign * limit).min(sign * self.price),
            (_, Some(stop)) => sign * (sign * stop).max(sign * self.price),
            _ => costs.slipped(self.price, sign),
        };
        let budget = self.budget().filter(|_| quantity.is_none());
        let quantity = quantity.map_or_else(|| self.size_at(likely_price, budget), |own| costs.round_to_lot(own));
        if !(quantity > 0.0 && quantity < 1e15) {
            return Err(Refusal::Empty);
        } else if is_entry && self.side() == Some(side) && self.is_full() && (is_priced || !self.may_close()) {
            return Err(Refusal::Pyramiding);
        } else if is_entry && !self.can_afford(sign * quantity, if is_priced { self.price } else { likely_price }) {
            return Err(Refusal::Funds);
        }
        let earlier = self.book.orders.iter().position(|order| order.is_named(&tag.id));
        let legs = earlier.and_then(|place| self.book.orders.remove(place).terms).map(|terms| terms.legs);
        let terms = Terms {
            group,
            budget: budget.filter(|_| is_priced),
            reversal: is_priced.then(|| (-sign * self.position() - self.closing()).max(0.0)),
            legs: legs.unwrap_or_default(),
        };
        let plain = Order::market(if is_entry { Kind::Entry } else { Kind::Plain }, side, quantity);
        self.book.add(Order { tag: Some(tag), limit, stop, terms: Some(Box::new(terms)), ..plain });
        self.is_busy = true;
        Ok(())
    }

    /// What the closes that are ordered already will take.
    fn closing(&self) -> f64 {
        self.book
            .orders
            .iter()
            .filter(|order| matches!(order.kind, Kind::Close { .. }))
            .map(|order| order.quantity)
            .sum()
    }

    /// Whether a market order that is placed already goes against the position.
    fn may_close(&self) -> bool {
        self.book.orders.iter().any(|order| order.is_market() && Some(order.side) != self.side())
    }

    /// A market order for the entries of an id, or else for the whole position.
    pub fn close_entries(&mut self, tag: Arc<Tag>, of: Option<Arc<str>>, portion: Portion, is_immediate: bool) {
        let held = of.as_ref().map_or(self.position().abs(), |id| self.book.held_as(id));
        let Some(side) = self.side().filter(|_| self.is_open && held > 0.0) else { return };
        let quantity = portion.of(held, &self.account.costs);
        if quantity <= 0.0 {
            return self.account.refuse(self.bar, Refusal::Empty);
        }
        let order = Order::market(Kind::Close { of, is_immediate }, side.opposite(), quantity);
        self.book.add(Order { tag: Some(tag), ..order });
        self.is_busy = true;
    }

    /// Puts a bracket on the entries of an id, or else on all. An entry that is only ordered gets it as it fills.
    pub fn protect(&mut self, of: Option<&Arc<str>>, bracket: &Bracket) {
        let (turn, held) = (self.book.next_turn(), self.side());
        if let Some(side) = held {
            for entry in self.book.entries.iter_mut().filter(|entry| of.is_none_or(|id| entry.id == *id)) {
                put(&mut entry.legs, bracket, turn).attach(side, entry.price, self.price, &self.account.costs);
            }
            if of.is_none() {
                put(&mut self.book.standing, bracket, turn);
            }
        }
        let is_meant =
            |order: &&mut Order| of.map_or(held.is_none_or(|side| side == order.side), |id| order.is_named(id));
        for terms in self.book.orders.iter_mut().filter(is_meant).filter_map(|order| order.terms.as_mut()) {
            put(&mut terms.legs, bracket, turn);
        }
    }

    /// The orders and exits of an id, or else all.
    pub fn withdraw(&mut self, id: Option<&Arc<str>>) {
        self.book.cancel(id);
    }

    /// From now on, an entry on the other side only closes the position.
    pub fn allow_only(&mut self, side: Side) {
        self.rules.only.get_or_insert(side);
    }

    /// Before the first bar of each trading day is opened.
    pub fn begin_day(&mut self, bar: usize, open: f64) {
        if self.risk.begin_day(self.equity()) && self.risk.halt.is_none() {
            (self.bar, self.account.moment) = (bar, super::ledger::Moment::Open);
            self.account.see(open);
            self.halt(open, "losing days in a row");
        }
    }
}
