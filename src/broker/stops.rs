//! The exits that protect a position.

use super::{Costs, Rules, Side};

/// An order that fills when the price, moving in some direction, reaches its level.
#[derive(Clone, Copy, Debug)]
pub struct Trigger {
    pub level: f64,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Enter { quantity: f64 },
    StopLoss,
    TrailingStop,
    TakeProfit,
}

#[derive(Clone, Debug)]
pub struct Protection {
    side: Side,
    entry: f64,
    /// The most favourable price since the entry.
    best: f64,
}

impl Protection {
    pub fn new(side: Side, entry: f64, rules: &Rules) -> Option<Self> {
        rules.stop_loss.or(rules.take_profit).or(rules.trailing_stop).map(|_| Self { side, entry, best: entry })
    }

    pub fn follow(&mut self, price: f64) {
        if self.side.sign() * (price - self.best) > 0.0 {
            self.best = price;
        }
    }

    /// The exits that a price moving in `direction` could meet.
    pub fn triggers(&self, direction: Side, rules: &Rules, costs: &Costs) -> [Option<Trigger>; 2] {
        let at = |from: f64, share: Option<f64>, action| {
            Some(Trigger {
                level: costs.round_to_tick(from + direction.sign() * from.abs() * share?, direction),
                action,
            })
        };
        if direction == self.side {
            [at(self.entry, rules.take_profit, Action::TakeProfit), None]
        } else {
            [
                at(self.entry, rules.stop_loss, Action::StopLoss),
                at(self.best, rules.trailing_stop, Action::TrailingStop),
            ]
        }
    }
}
