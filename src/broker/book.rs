//! The orders that are working, and the entries that a script's exits belong to.

use super::bracket::{Bracket, Leg};
use super::order::{Group, Order};
use super::terms::{Costs, DUST};
use std::sync::Arc;

/// A filled entry. An exit that names it takes its quantity from here, even while the trades that it closes are the
/// oldest ones.
pub struct Entry {
    pub id: Arc<str>,
    pub price: f64,
    /// As it was filled, and what no exit has taken yet.
    pub size: f64,
    pub left: f64,
    pub legs: Vec<Leg>,
}

impl Entry {
    /// Each leg that can still fill, by its place, with its quantity. An earlier one reserves its share first.
    pub fn working<'a>(&'a self, costs: &'a Costs) -> impl Iterator<Item = (usize, &'a Leg, f64)> {
        let mut free = self.size;
        self.legs.iter().enumerate().filter_map(move |(place, leg)| {
            let share = leg.bracket.portion.of(self.size, costs).min(free);
            free -= share;
            let quantity = (share - leg.reduced).min(self.left);
            (!leg.is_spent && quantity > DUST * self.size).then_some((place, leg, quantity))
        })
    }
}

#[derive(Default)]
pub struct Book {
    /// In the order of their placing.
    pub orders: Vec<Order>,
    /// The oldest first.
    pub entries: Vec<Entry>,
    /// The brackets that name no entry, which each further entry of the position gets too.
    pub standing: Vec<Leg>,
    turn: u64,
}

/// Changes the leg of the same id, or adds one.
pub fn put<'a>(legs: &'a mut Vec<Leg>, bracket: &Bracket, turn: u64) -> &'a mut Leg {
    let place = legs.iter().position(|leg| *leg.id() == bracket.tags[0].id).unwrap_or(legs.len());
    match legs.get_mut(place) {
        Some(leg) => leg.change(bracket, turn),
        None => legs.push(Leg::new(bracket.clone(), turn)),
    }
    &mut legs[place]
}

impl Book {
    pub fn next_turn(&mut self) -> u64 {
        self.turn += 1;
        self.turn
    }

    #[inline]
    pub fn add(&mut self, order: Order) {
        let turn = self.next_turn();
        self.orders.push(Order { turn, ..order });
    }

    /// How many orders, entries and legs it has.
    pub fn size(&self) -> usize {
        let waiting = self.orders.iter().filter_map(|order| order.terms.as_ref()).map(|terms| terms.legs.len());
        let legs: usize = waiting.chain(self.entries.iter().map(|entry| entry.legs.len())).sum();
        self.orders.len() + self.entries.len() + self.standing.len() + legs
    }

    /// What is left of the entries of this id.
    pub fn held_as(&self, id: &Arc<str>) -> f64 {
        self.entries.iter().filter(|entry| entry.id == *id).map(|entry| entry.left).sum()
    }

    /// Takes a quantity off the entries that `picks` has by their place, the oldest first.
    pub fn take(&mut self, mut quantity: f64, picks: impl Fn(usize, &Entry) -> bool) {
        for (_, entry) in self.entries.iter_mut().enumerate().filter(|(place, entry)| picks(*place, entry)) {
            let taken = entry.left.min(quantity);
            entry.left -= taken;
            quantity -= taken;
        }
        self.entries.retain(|entry| entry.left > DUST * entry.size);
    }

    fn legs(&mut self) -> impl Iterator<Item = &mut Vec<Leg>> {
        let waiting = self.orders.iter_mut().filter_map(|order| Some(&mut order.terms.as_mut()?.legs));
        waiting.chain(self.entries.iter_mut().map(|entry| &mut entry.legs)).chain([&mut self.standing])
    }

    /// The orders and the exits of an id, or else all of them.
    pub fn cancel(&mut self, id: Option<&Arc<str>>) {
        self.orders.retain(|order| id.is_some_and(|id| !order.is_named(id)));
        self.legs().for_each(|legs| legs.retain(|leg| leg.is_spent || id.is_some_and(|id| leg.id() != id)));
    }

    /// After a fill of `quantity` in a group.
    pub fn spread(&mut self, group: &Group, quantity: f64) {
        self.orders.retain_mut(|order| {
            if order.terms.as_ref().is_none_or(|terms| terms.group.as_ref() != Some(group)) {
                return true;
            }
            order.quantity -= quantity;
            !group.cancels && order.quantity > DUST * quantity
        });
        let legs = self.entries.iter_mut().flat_map(|entry| &mut entry.legs);
        for leg in legs.filter(|leg| !group.cancels && leg.bracket.group.as_ref() == Some(&group.name)) {
            leg.reduced += quantity;
        }
    }
}
