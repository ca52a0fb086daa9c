//! The exits that the shared settings put on a whole position.

use super::ledger::Side;
use super::terms::{Costs, Rules};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    TakeProfit,
    StopLoss,
    TrailingStop,
}

impl Exit {
    pub fn reason(self) -> &'static str {
        ["Take profit", "Stop loss", "Trailing stop"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Protection {
    side: Side,
    entry: f64,
    /// The most favourable price since the entry.
    best: f64,
    yardstick: Option<f64>,
}

impl Protection {
    pub fn new(side: Side, entry: f64, yardstick: Option<f64>, rules: &Rules) -> Option<Self> {
        rules.stop_loss.or(rules.take_profit).or(rules.trailing_stop).map(|_| Self {
            side,
            entry,
            best: entry,
            yardstick,
        })
    }

    pub fn follow(&mut self, price: f64) {
        if self.side.sign() * (price - self.best) > 0.0 {
            self.best = price;
        }
    }

    /// The exits that a price moving in `direction` could meet.
    pub fn exits(&self, direction: Side, rules: &Rules, costs: &Costs) -> [Option<(f64, Exit)>; 2] {
        let at = |from: f64, share: Option<f64>, exit| {
            Some((
                costs.round_to_tick(from + direction.sign() * self.yardstick.unwrap_or(from.abs()) * share?, direction),
                exit,
            ))
        };
        if direction == self.side {
            [at(self.entry, rules.take_profit, Exit::TakeProfit), None]
        } else {
            [at(self.entry, rules.stop_loss, Exit::StopLoss), at(self.best, rules.trailing_stop, Exit::TrailingStop)]
        }
    }
}
