//! An order that waits to be filled.

use super::bracket::Leg;
use super::ledger::{Side, Tag};
use std::sync::Arc;

/// Orders of which one's fill cancels the others, or reduces them by its quantity.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub name: Arc<str>,
    pub cancels: bool,
}

/// What a script asks for.
pub struct Request {
    pub tag: Arc<Tag>,
    pub side: Side,
    /// By the rules' sizing, if it names none.
    pub quantity: Option<f64>,
    pub limit: Option<f64>,
    pub stop: Option<f64>,
    pub group: Option<Group>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// It reverses a position on the other side, and counts towards pyramiding.
    Entry,
    /// It only buys or sells.
    Plain,
    /// It takes no more than is held, of the entries that it names if it does.
    Close { of: Option<Arc<str>>, is_immediate: bool },
}

#[derive(Clone, Debug)]
pub struct Order {
    /// A built-in strategy's orders have none.
    pub tag: Option<Arc<Tag>>,
    pub kind: Kind,
    pub side: Side,
    pub quantity: f64,
    /// With a stop too, it counts only once that has been met.
    pub limit: Option<f64>,
    pub stop: Option<f64>,
    pub terms: Option<Box<Terms>>,
    /// When it was placed, among all orders.
    pub turn: u64,
}

/// What only a script's entries and plain orders have.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    pub group: Option<Group>,
    /// The money that its quantity is worked out from as it fills.
    pub budget: Option<f64>,
    /// What it adds to its quantity to close the position that it found. Without it, whatever is held as it fills.
    pub reversal: Option<f64>,
    /// The exits that wait for it.
    pub legs: Vec<Leg>,
}

impl Order {
    pub fn market(kind: Kind, side: Side, quantity: f64) -> Self {
        Self { tag: None, kind, side, quantity, limit: None, stop: None, terms: None, turn: 0 }
    }

    #[inline]
    pub fn is_market(&self) -> bool {
        self.limit.is_none() && self.stop.is_none()
    }

    pub fn is_named(&self, id: &Arc<str>) -> bool {
        self.terms.is_some() && self.tag.as_ref().is_some_and(|tag| tag.id == *id)
    }

    /// Its level, if a price that moves in `direction` can meet it, and whether that is a limit.
    #[inline]
    pub fn level(&self, direction: Side) -> Option<(f64, bool)> {
        match (self.stop, direction == self.side) {
            (Some(stop), true) => Some((stop, false)),
            (None, false) => Some((self.limit?, true)),
            _ => None,
        }
    }
}
