//! The exits that a script attaches to an entry.

use super::ledger::{Side, Tag};
use super::stops::Exit;
use super::terms::{Costs, DUST, NOISE};
use std::sync::Arc;

/// How much of an entry an exit takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Portion {
    Units(f64),
    Share(f64),
}

impl Portion {
    pub fn of(self, whole: f64, costs: &Costs) -> f64 {
        let wanted = match self {
            Self::Units(units) => units,
            Self::Share(share) => whole * share,
        };
        if wanted >= whole * (1.0 - DUST) { whole } else { costs.round_to_lot(wanted.max(0.0)) }
    }
}

/// A level as a price, or in ticks from the entry. Given both ways, it is the one that is met first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Distance {
    pub price: Option<f64>,
    pub ticks: Option<f64>,
}

impl Distance {
    pub fn is_given(self) -> bool {
        self.price.or(self.ticks).is_some()
    }

    /// For a price that moves in `direction`.
    fn level(self, entry: f64, direction: Side, costs: &Costs) -> Option<f64> {
        let (sign, by_ticks) =
            (direction.sign(), self.ticks.map(|ticks| entry + direction.sign() * ticks * costs.tick));
        let first = self.price.into_iter().chain(by_ticks).reduce(|a, b| if sign * a <= sign * b { a } else { b })?;
        Some(costs.round_to_tick(first, direction))
    }
}

/// A target, a stop and a trailing stop, of which the first to be met fills.
#[derive(Clone, Debug)]
pub struct Bracket {
    /// For each kind of `Exit`. They have one id.
    pub tags: [Arc<Tag>; 3],
    pub portion: Portion,
    pub target: Distance,
    pub stop: Distance,
    /// Where the trailing starts, and by how many ticks.
    pub trail_from: Distance,
    pub trail_ticks: f64,
    /// Brackets of one group reduce each other.
    pub group: Option<Arc<str>>,
}

/// A bracket on one entry.
#[derive(Clone, Debug)]
pub struct Leg {
    pub bracket: Bracket,
    /// When it was placed, among all orders.
    pub turn: u64,
    /// It has filled. It keeps its share of the entry, so that placing it again does nothing.
    pub is_spent: bool,
    /// What fills in its group have taken off it.
    pub reduced: f64,
    /// The best price since the trailing started.
    best: Option<f64>,
    target: Option<f64>,
    stop: Option<f64>,
    trail_from: Option<f64>,
}

impl Leg {
    pub fn new(bracket: Bracket, turn: u64) -> Self {
        Self { bracket, turn, is_spent: false, reduced: 0.0, best: None, target: None, stop: None, trail_from: None }
    }

    pub fn id(&self) -> &Arc<str> {
        &self.bracket.tags[0].id
    }

    /// A trailing stop starts again if its terms change.
    pub fn change(&mut self, bracket: &Bracket, turn: u64) {
        let is_same = (bracket.trail_from, bracket.trail_ticks) == (self.bracket.trail_from, self.bracket.trail_ticks);
        self.best = self.best.filter(|_| is_same);
        self.bracket.clone_from(bracket);
        self.turn = turn;
    }

    /// Works out its levels, for an entry on `side` at the price `entry`, with the market at `now`.
    pub fn attach(&mut self, side: Side, entry: f64, now: f64, costs: &Costs) {
        self.target = self.bracket.target.level(entry, side, costs);
        self.stop = self.bracket.stop.level(entry, side.opposite(), costs);
        self.trail_from = self.bracket.trail_from.level(entry, side, costs);
        self.follow(side, now, costs);
    }

    #[inline]
    pub fn follow(&mut self, side: Side, price: f64, costs: &Costs) {
        let mark = self.best.or(self.trail_from).filter(|_| self.bracket.trail_ticks > 0.0);
        if mark.is_some_and(|mark| side.sign() * (price - mark) >= -NOISE * costs.tick) {
            self.best = Some(price);
        }
    }

    /// The exits that a price moving in `direction` could meet, for a position on `side`.
    #[inline]
    pub fn exits(&self, side: Side, direction: Side, costs: &Costs) -> [Option<(f64, Exit)>; 2] {
        let (first, second) = if direction == side {
            // With no room to trail, it fills where it would start.
            let at_once = self.trail_from.filter(|_| self.bracket.trail_ticks <= 0.0);
            (self.target.map(|level| (level, Exit::TakeProfit)), at_once)
        } else {
            let room = direction.sign() * self.bracket.trail_ticks * costs.tick;
            (
                self.stop.map(|level| (level, Exit::StopLoss)),
                self.best.map(|best| costs.round_to_tick(best + room, direction)),
            )
        };
        [first, second.map(|level| (level, Exit::TrailingStop))]
    }
}
