//! The terms on which a backtest trades. Rates and shares are fractions.

use super::Side;

#[derive(Clone, Debug)]
pub struct Costs {
    pub capital: f64,
    pub fee_rate: f64,
    pub fee_per_order: f64,
    pub slippage_ticks: f64,
    pub tick: f64,
    /// Money per unit of price and quantity.
    pub point_value: f64,
    /// Quantities are multiples of this; 0 allows any.
    pub lot: f64,
    /// Yearly interest on positive cash, and on negative.
    pub cash_rate: f64,
    pub borrow_rate: f64,
}

/// The share of a tick or a lot that is taken for floating-point noise.
pub const NOISE: f64 = 1e-6;

/// `count` steps, without the noise of multiplying by a step such as 0.01.
fn whole_steps(count: f64, step: f64) -> f64 {
    let per_unit = step.recip().round();
    if (per_unit * step - 1.0).abs() < 1e-12 { count / per_unit } else { count * step }
}

impl Costs {
    /// Towards zero.
    pub fn round_to_lot(&self, quantity: f64) -> f64 {
        if self.lot == 0.0 {
            return quantity;
        }
        whole_steps((quantity.abs() / self.lot + NOISE * 1e-3).floor(), self.lot).copysign(quantity)
    }

    /// The level of an order that a price moving in `direction` will meet, rounded further that way to the tick.
    pub fn round_to_tick(&self, level: f64, direction: Side) -> f64 {
        direction.sign() * whole_steps((direction.sign() * level / self.tick - NOISE).ceil(), self.tick)
    }

    /// The price at which a market or stop order for `quantity` fills, when the market is at `price`.
    pub fn slipped(&self, price: f64, quantity: f64) -> f64 {
        price + (self.slippage_ticks * self.tick).copysign(quantity)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Sizing {
    ShareOfEquity(f64),
    Units(f64),
    Cash(f64),
}

/// How a single asset's orders are sized, filled and protected.
#[derive(Clone, Debug)]
pub struct Rules {
    /// Market orders fill at the close that they were decided on, instead of at the next open.
    pub fill_at_close: bool,
    pub sizing: Sizing,
    /// The only side that may be held.
    pub only: Option<Side>,
    /// Shares of the entry price; the trailing stop's is of the best price since.
    pub stop_loss: Option<f64>,
    pub take_profit: Option<f64>,
    pub trailing_stop: Option<f64>,
}
