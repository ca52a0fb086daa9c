//! What happens when an order is met: the checks on it, its fill, and what follows for the others.

use super::account::Ticket;
use super::book::Entry;
use super::desk::Broker;
use super::ledger::Refusal;
use super::order::{Group, Kind, Order, Terms};
use super::stops::{Exit, Protection};
use super::terms::DUST;

/// A shortfall of no more than this share of the equity is noise.
const SHORTFALL: f64 = 1e-11;
/// A margin call closes so many times what would cover the shortfall.
const OVER_COVER: f64 = 4.0;

impl Broker {
    /// Whether the position has all the entries that it may. An order with a price is held to that only as it is placed.
    pub(super) fn is_full(&self) -> bool {
        self.book.entries.len() >= self.rules.pyramiding.max(1)
    }

    /// What the equity lacks to cover a position at a price.
    fn shortfall(&self, position: f64, price: f64) -> f64 {
        let ratio = self.rules.margin[usize::from(position < 0.0)];
        let equity = self.account.equity(&[price]);
        let lack = (position * price * self.account.costs.point_value).abs() * ratio - equity;
        if ratio > 0.0 && position != 0.0 && lack > SHORTFALL * equity.abs() { lack } else { 0.0 }
    }

    pub(super) fn can_afford(&self, position: f64, price: f64) -> bool {
        self.shortfall(position, price) == 0.0
    }

    pub(super) fn call_margin(&mut self, price: f64) {
        let (held, costs) = (self.position(), &self.account.costs);
        let lack = self.shortfall(held, price);
        if lack > 0.0 {
            let ratio = self.rules.margin[usize::from(held < 0.0)];
            let cover = costs.round_to_lot(lack / ratio / (price.abs() * costs.point_value));
            let quantity =
                -(if cover > 0.0 { OVER_COVER * cover } else { costs.lot.max(1.0) }).min(held.abs()).copysign(held);
            self.book.take(quantity.abs(), |_, _| true);
            self.fill(quantity, self.account.costs.slipped(price, quantity), "Margin call".into());
        }
    }

    /// Fills an order that has been taken out of the book, when the market is at `market`.
    pub(super) fn execute(&mut self, order: Order, market: f64) {
        let (held, sign) = (self.position(), order.side.sign());
        let price = if order.limit.is_some() { market } else { self.account.costs.slipped(market, sign) };
        let against = (-sign * held).max(0.0);
        let (quantity, reason) = match (&order.kind, &order.tag) {
            (Kind::Close { of, .. }, _) => {
                let quantity = order.quantity.min(of.as_ref().map_or(against, |id| self.book.held_as(id).min(against)));
                if quantity > 0.0 {
                    self.book.take(quantity, |_, entry| of.as_ref().is_none_or(|id| entry.id == *id));
                    let closes = of.as_deref().filter(|_| self.rules.pairs_by_name);
                    self.fill(sign * quantity, price, Ticket { reason: "Exit", tag: order.tag, closes });
                    self.count_fill(market);
                }
                return;
            }
            (Kind::Plain, None) => (order.quantity, if against > 0.0 { "Reduce" } else { "Expand" }),
            (Kind::Entry, None) if sign * held > 0.0 && !self.may_add() => return,
            (Kind::Entry, None) if order.quantity == 0.0 => (against, "Exit"),
            (Kind::Entry, None) => (order.quantity + against, ["Long", "Short"][order.side as usize]),
            _ => return self.execute_named(order, market, price),
        };
        self.fill(sign * quantity, price, reason.into());
    }

    /// The quantity that a script's order fills, with what it closes.
    fn admit(&self, order: &Order, terms: &Terms, price: f64) -> Result<f64, Refusal> {
        let (held, side) = (self.position() * order.side.sign(), order.side);
        let size = if terms.budget.is_some() { self.size_at(price, terms.budget) } else { order.quantity };
        let mut quantity = size;
        if order.kind == Kind::Entry {
            if held > 0.0 && terms.reversal.is_none() && self.is_full() {
                return Err(Refusal::Pyramiding);
            }
            quantity += terms.reversal.unwrap_or((-held).max(0.0));
            if self.rules.only == Some(side.opposite()) {
                return if held < 0.0 { Ok(-held) } else { Err(Refusal::Direction) };
            }
            quantity = quantity.min(self.risk.largest_position.map_or(quantity, |most| most - held));
        }
        match () {
            () if !(size > 0.0 && size.is_finite()) => Err(Refusal::Empty),
            () if quantity <= DUST * size => Err(Refusal::Risk),
            () if held + quantity > 0.0 && !self.can_afford(side.sign() * (held + quantity), price) => {
                Err(Refusal::Funds)
            }
            () => Ok(quantity),
        }
    }

    fn execute_named(&mut self, mut order: Order, market: f64, price: f64) {
        let (terms, side) = (order.terms.take().unwrap_or_default(), order.side);
        let quantity = match self.admit(&order, &terms, price) {
            Ok(quantity) => quantity,
            Err(why) => return self.account.refuse(self.bar, why),
        };
        let closed = quantity.min((-side.sign() * self.position()).max(0.0));
        let reason = [["Buy", "Sell"], ["Long", "Short"]][usize::from(order.kind == Kind::Entry)][side as usize];
        self.book.take(closed, |_, _| true);
        self.fill(side.sign() * quantity, price, Ticket { reason, tag: order.tag.clone(), closes: None });
        if let Some(group) = &terms.group {
            self.book.spread(group, quantity);
        }
        if let Some(tag) = order.tag.filter(|_| self.side() == Some(side)) {
            let (mut legs, size) = (terms.legs, quantity - closed);
            let standing = self.book.standing.iter().filter(|leg| legs.iter().all(|own| own.id() != leg.id()));
            legs.extend(standing.cloned().collect::<Vec<_>>());
            legs.iter_mut().for_each(|leg| leg.attach(side, price, market, &self.account.costs));
            self.book.entries.push(Entry { id: tag.id.clone(), price, size, left: size, legs });
        }
        self.count_fill(market);
    }

    /// Fills leg number `leg` of an entry.
    pub(super) fn execute_leg(&mut self, [entry, leg]: [usize; 2], quantity: f64, exit: Exit, market: f64) {
        let (held, id) = (self.position(), self.book.entries[entry].id.clone());
        let leg = &mut self.book.entries[entry].legs[leg];
        leg.is_spent = true;
        let (tag, group) = (Some(leg.bracket.tags[exit as usize].clone()), leg.bracket.group.clone());
        self.book.take(quantity, |place, _| place == entry);
        let closes = Some(&*id).filter(|_| self.rules.pairs_by_name);
        self.leave(quantity.min(held.abs()), exit, market, Ticket { reason: exit.reason(), tag, closes });
        if let Some(name) = group {
            self.book.spread(&Group { name, cancels: false }, quantity);
        }
    }

    /// A target does not slip.
    pub(super) fn leave(&mut self, quantity: f64, exit: Exit, market: f64, ticket: Ticket) {
        let quantity = -quantity.copysign(self.position());
        let price = if exit == Exit::TakeProfit { market } else { self.account.costs.slipped(market, quantity) };
        self.fill(quantity, price, ticket);
        self.count_fill(market);
    }

    fn fill(&mut self, quantity: f64, price: f64, ticket: Ticket) {
        let before = self.side();
        self.account.trade(self.bar, 0, quantity, price, ticket);
        if self.side() != before {
            self.entry_bar = self.bar;
            self.protection = self.side().and_then(|side| Protection::new(side, price, self.yardstick(), &self.rules));
            self.book.entries.clear();
            self.book.standing.clear();
        }
    }

    fn count_fill(&mut self, market: f64) {
        self.risk.fills_today += 1;
        if self.risk.fills_a_day.is_some_and(|most| self.risk.fills_today >= most) {
            self.book.cancel(None);
            self.risk.is_resting = true;
        }
        if let Some(tally) = self.tally().filter(|_| self.risk.drawdown.is_some() && self.risk.halt.is_none())
            && self.risk.has_fallen_too_far(tally.extremes[0].highest, self.account.equity(&[market]))
        {
            self.halt(market, "drawdown");
        }
    }

    /// Cancels and closes everything, for the rest of the day.
    pub(super) fn rest(&mut self, market: f64, reason: &'static str) {
        let quantity = -self.position();
        self.risk.is_resting = true;
        self.book.cancel(None);
        self.fill(quantity, self.account.costs.slipped(market, quantity), reason.into());
    }

    /// The same, for good.
    pub(super) fn halt(&mut self, market: f64, limit: &'static str) {
        self.risk.halt = Some((self.bar, limit));
        self.rest(market, "Risk limit");
    }
}
