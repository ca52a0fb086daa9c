//! The running figures of one asset's trading, which a script reads as it goes.

use super::ledger::{Swings, Trade};
use super::lots::Lot;

/// The closed trades that won, lost or came out even.
#[derive(Clone, Copy, Default)]
pub struct Outcomes {
    pub count: usize,
    /// The sums of their profits, and of those as shares of their cost.
    pub money: f64,
    pub shares: f64,
}

#[derive(Clone, Copy)]
pub struct Extremes {
    /// Of the equity that closed trades have given.
    lowest: f64,
    pub highest: f64,
    pub swings: Swings,
}

impl Extremes {
    pub fn new(equity: f64) -> Self {
        Self { lowest: equity, highest: equity, swings: Swings::default() }
    }

    #[inline]
    fn see(&mut self, equity: f64) {
        let (swings, fall, rise) = (&mut self.swings, self.highest - equity, equity - self.lowest);
        swings.drawdown = if fall > swings.drawdown { fall } else { swings.drawdown };
        swings.run_up = if rise > swings.run_up { rise } else { swings.run_up };
        if fall > swings.drawdown_share * self.highest {
            swings.drawdown_share = fall / self.highest;
        }
        if rise > swings.run_up_share * equity && equity > 0.0 {
            swings.run_up_share = rise / equity;
        }
    }
}

/// A range that every price is outside.
pub const NOTHING: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

pub struct Tally {
    pub won: Outcomes,
    pub lost: Outcomes,
    pub even: Outcomes,
    /// Of what is held.
    pub average_price: f64,
    pub open_fees: f64,
    /// The largest long and short positions.
    pub most_held: [f64; 2],
    /// Since the first order, and since the report's start.
    pub extremes: [Extremes; 2],
    /// Where the market has got to.
    pub price: f64,
    /// The lowest and the highest of the whole bars since the last fill.
    pub range: [f64; 2],
    /// Those of the bars that have not been counted yet.
    pub unseen: [f64; 2],
}

impl Tally {
    pub fn new(capital: f64) -> Self {
        let none = Outcomes::default();
        Self {
            won: none,
            lost: none,
            even: none,
            average_price: f64::NAN,
            open_fees: 0.0,
            most_held: [0.0; 2],
            extremes: [Extremes::new(capital); 2],
            price: f64::NAN,
            range: NOTHING,
            unseen: NOTHING,
        }
    }

    /// With the fees of the open trades taken off already.
    pub fn net_profit(&self) -> f64 {
        self.won.money + self.lost.money - self.open_fees
    }

    /// Whether closed trades have never left it without equity.
    pub fn is_above_zero(&self) -> bool {
        self.extremes.iter().all(|extremes| extremes.lowest > 0.0)
    }

    #[inline]
    pub fn see(&mut self, equity: f64) {
        self.extremes.iter_mut().for_each(|extremes| extremes.see(equity));
    }

    /// After a fill, which closed `trades` and left `lots`.
    pub fn count<'a>(
        &mut self,
        trades: &[Trade],
        lots: impl Iterator<Item = &'a Lot>,
        position: f64,
        cash: f64,
        point_value: f64,
    ) {
        self.range = NOTHING;
        for trade in trades {
            let outcomes = match trade.pnl {
                pnl if pnl > 0.0 => &mut self.won,
                pnl if pnl < 0.0 => &mut self.lost,
                _ => &mut self.even,
            };
            outcomes.count += 1;
            outcomes.money += trade.pnl;
            outcomes.shares += trade.pnl / trade.cost(point_value);
        }
        let (cost, fees) = lots.fold((0.0, 0.0), |(cost, fees), lot| {
            (cost + lot.quantity * lot.price, fees + lot.quantity * lot.fee_per_unit)
        });
        (self.average_price, self.open_fees) = (cost / position.abs(), fees);
        self.most_held = [self.most_held[0].max(position), self.most_held[1].max(-position)];
        let closed = cash + cost * position.signum() * point_value + fees;
        for extremes in self.extremes.iter_mut().filter(|_| !trades.is_empty()) {
            extremes.see(closed);
            (extremes.lowest, extremes.highest) = (extremes.lowest.min(closed), extremes.highest.max(closed));
        }
    }
}
