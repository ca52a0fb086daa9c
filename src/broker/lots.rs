//! What is still held of each fill, and the trades that it makes.

use super::ledger::{Moment, Side, Tag, Trade};
use std::sync::Arc;

pub struct Lot {
    pub bar: usize,
    pub moment: Moment,
    pub quantity: f64,
    pub price: f64,
    pub fee_per_unit: f64,
    pub tag: Option<Arc<Tag>>,
    /// The lowest and the highest that the market has been since; undefined where it is not watched.
    pub range: [f64; 2],
}

impl Lot {
    /// The trade that closing `quantity` of it makes.
    pub fn pair(
        &self,
        asset: usize,
        side: Side,
        quantity: f64,
        exit: &Self,
        reason: &'static str,
        point_value: f64,
    ) -> Trade {
        let gain = |price: f64| side.sign() * (price - self.price) * point_value - self.fee_per_unit;
        let [low, high, last] = [self.range[0], self.range[1], exit.price].map(gain);
        let swing = |sign: f64| {
            let furthest = (sign * low).max(sign * high).max(sign * last).max(0.0);
            if low.is_nan() { f64::NAN } else { quantity * furthest }
        };
        Trade {
            asset,
            side,
            quantity,
            entry_bar: self.bar,
            entry_moment: self.moment,
            entry_price: self.price,
            exit_bar: exit.bar,
            exit_moment: exit.moment,
            exit_price: exit.price,
            pnl: quantity * (last - exit.fee_per_unit),
            fees: quantity * (self.fee_per_unit + exit.fee_per_unit),
            exit_reason: reason,
            entry_tag: self.tag.clone(),
            exit_tag: exit.tag.clone(),
            run_up: swing(1.0),
            drawdown: swing(-1.0),
        }
    }

    /// No fill, but a price to value lots at.
    pub fn mark(bar: usize, price: f64) -> Self {
        Self { bar, moment: Moment::Close, quantity: 0.0, price, fee_per_unit: 0.0, tag: None, range: [f64::NAN; 2] }
    }
}
