//! The terms on which a backtest trades. Rates and shares are fractions.

use super::Side;
use crate::series::Column;
use crate::series::calendar::{Millis, YEAR};

#[derive(Clone, Debug)]
pub struct Costs {
    pub capital: f64,
    pub fee_rate: f64,
    pub fee_per_order: f64,
    pub fee_per_unit: f64,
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

/// A remainder smaller than this share of a quantity is floating-point dust.
pub const DUST: f64 = 1e-9;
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
        whole_steps((quantity.abs() / self.lot * (1.0 + 4.0 * f64::EPSILON) + NOISE * 1e-3).floor(), self.lot)
            .copysign(quantity)
    }

    /// The level of an order that a price moving in `direction` will meet, rounded further that way to the tick.
    pub fn round_to_tick(&self, level: f64, direction: Side) -> f64 {
        direction.sign() * whole_steps((direction.sign() * level / self.tick - NOISE).ceil(), self.tick)
    }

    pub fn has_interest(&self) -> bool {
        self.cash_rate != 0.0 || self.borrow_rate != 0.0
    }

    /// What cash becomes over stretches of calendar time. Interest is added after each.
    #[inline]
    pub fn with_interest(&self, cash: f64, stretches: impl Iterator<Item = Millis>) -> f64 {
        match if cash < 0.0 { self.borrow_rate } else { self.cash_rate } {
            0.0 => cash,
            rate => stretches.fold(cash, |cash, elapsed| cash + cash * rate * elapsed as f64 / YEAR as f64),
        }
    }

    /// What fees and slippage take from a purchase or sale of this value, when the market is at `price`.
    pub fn of_trading(&self, value: f64, price: f64) -> f64 {
        let fill = self.slipped(price, value);
        value.abs() * ((fill - price).abs() + fill.abs() * self.fee_rate) / price.abs()
            + self.fee_per_order
            + self.fee_per_unit * (value / (price * self.point_value)).abs()
    }

    /// The price at which a market or stop order for `quantity` fills, when the market is at `price`.
    pub fn slipped(&self, price: f64, quantity: f64) -> f64 {
        price + (self.slippage_ticks * self.tick).copysign(quantity)
    }
}

/// The bars at which a backtest begins, where the user has said.
#[derive(Clone, Copy, Debug, Default)]
pub struct Start {
    /// The first that may place orders.
    pub trading: Option<usize>,
    /// A later one at whose close the report starts, with what is held by then.
    pub report: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub enum Sizing {
    ShareOfEquity(f64),
    Units(f64),
    Cash(f64),
    /// The share of the equity that is lost at the stop.
    Risk(f64),
}

/// What the distances of a position's exits count in.
#[derive(Clone, Debug)]
pub enum Yardstick {
    /// The entry price; for the trailing stop, the best price since.
    Price,
    Tick,
    /// Its value on the bar of the decision.
    Range(Column),
}

/// How a single asset's orders are sized, filled and protected.
#[derive(Clone, Debug)]
pub struct Rules {
    /// Market orders fill at the close that they were decided on, instead of at the next open.
    pub fill_at_close: bool,
    pub sizing: Sizing,
    /// The only side that may be held.
    pub only: Option<Side>,
    pub yardstick: Yardstick,
    pub stop_loss: Option<f64>,
    pub take_profit: Option<f64>,
    pub trailing_stop: Option<f64>,
    /// How many entries a position may be made of.
    pub pyramiding: usize,
    /// The share of a long and of a short position's value that the equity must cover. 0 is no limit.
    pub margin: [f64; 2],
    /// An exit closes the trades of the entry that it names, and not the oldest.
    pub pairs_by_name: bool,
    /// How far the price must pass a limit.
    pub limit_ticks: f64,
    /// The strategy decides again after a fill, inside the bar.
    pub recalculates: bool,
    /// A bar's path is that of the finer bars inside it, where there are any.
    pub magnifies: bool,
    /// The test goes on when the equity is gone.
    pub outlasts_ruin: bool,
    /// Follow each bar's path for run-ups and drawdowns, and for what a script reads of its trades.
    pub watches: bool,
    /// Record the working exits.
    pub shows_exits: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            fill_at_close: false,
            sizing: Sizing::ShareOfEquity(1.0),
            only: None,
            yardstick: Yardstick::Price,
            stop_loss: None,
            take_profit: None,
            trailing_stop: None,
            pyramiding: 1,
            margin: [0.0; 2],
            pairs_by_name: false,
            limit_ticks: 0.0,
            recalculates: false,
            magnifies: false,
            outlasts_ruin: false,
            watches: false,
            shows_exits: false,
        }
    }
}
