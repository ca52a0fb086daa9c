//! How a built-in strategy trades: with one market order, and a stop entry for each side.

use super::desk::Broker;
use super::ledger::{Refusal, Side};
use super::order::{Kind, Order};

impl Broker {
    /// How many closes the position has seen: 1 on its entry bar, 0 when flat.
    pub fn bars_held(&self) -> usize {
        self.side().map_or(0, |_| self.bar - self.entry_bar + 1)
    }

    #[inline]
    pub(super) fn may_add(&self) -> bool {
        self.rules.pyramiding > 1 && self.account.open_count(0) < self.rules.pyramiding
    }

    /// In place of the one that was placed before.
    fn order_at_market(&mut self, kind: Kind, side: Side, quantity: f64) {
        self.book.orders.retain(|order| !order.is_market());
        self.book.add(Order::market(kind, side, quantity));
        self.is_busy = true;
    }

    /// A market entry. It reverses a position on the other side, and adds to one on its own as far as pyramiding allows.
    #[inline(never)]
    pub fn enter(&mut self, side: Side) {
        if let Some(quantity) = self.entry_size(side) {
            self.order_at_market(Kind::Entry, side, quantity);
        }
    }

    /// A stop entry, which stays until it fills, is cancelled or is replaced.
    pub fn enter_at(&mut self, side: Side, level: f64) {
        let Some(quantity) = self.entry_size(side).filter(|_| level.is_finite()) else { return };
        let stop = Some(self.account.costs.round_to_tick(level, side));
        match self.book.orders.iter_mut().find(|order| order.side == side && !order.is_market()) {
            Some(order) => (order.stop, order.quantity) = (stop, quantity),
            None => self.book.add(Order { stop, ..Order::market(Kind::Entry, side, quantity) }),
        }
        self.is_busy = true;
    }

    #[inline]
    pub fn cancel(&mut self, side: Side) {
        if let Some(place) = self.book.orders.iter().position(|order| order.side == side && !order.is_market()) {
            self.book.orders.remove(place);
        }
    }

    /// Closes the position with a market order.
    pub fn exit(&mut self) {
        if let Some(side) = self.side().filter(|_| self.is_open) {
            self.order_at_market(Kind::Close { of: None, is_immediate: false }, side.opposite(), f64::INFINITY);
        }
    }

    /// Orders the difference between the position and one that is worth `share` of the equity.
    pub fn target(&mut self, share: f64) {
        let share = if self.rules.only.is_some_and(|only| only.sign() * share < 0.0) { 0.0 } else { share };
        let (held, unit_value) = (self.position(), self.price.abs() * self.account.costs.point_value);
        let wanted = if share == 0.0 { 0.0 } else { self.equity() * share / unit_value };
        if !self.is_open || !wanted.is_finite() || (wanted - held).abs() <= 1e-12 * held.abs() {
            return;
        }
        let quantity = self.account.costs.round_to_lot(wanted - held);
        match Side::of(quantity) {
            Some(side) => self.order_at_market(Kind::Plain, side, quantity.abs()),
            None => self.account.refuse(self.bar, Refusal::Empty),
        }
    }

    /// `None` if no order is to be placed; 0 if it may only close a position.
    fn entry_size(&mut self, side: Side) -> Option<f64> {
        if !self.is_open || self.side() == Some(side) && !self.may_add() {
            return None;
        }
        if self.rules.only == Some(side.opposite()) {
            return Some(0.0);
        }
        let quantity = self.size_at(self.price, self.budget());
        if quantity > 0.0 && quantity.is_finite() {
            return Some(quantity);
        }
        self.account.refuse(self.bar, Refusal::Empty);
        Some(0.0)
    }
}
