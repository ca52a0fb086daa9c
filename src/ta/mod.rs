//! Rolling primitives with Pine Script's arithmetic: one value in, one out.
//!
//! NaN is Pine's `na`. It comes out until a window is full. Going in, it is a gap: the result for that bar is NaN,
//! and the window carries on afterwards as if the bar had not been there.

mod abreast;
mod average;
mod bars;
mod dice;
mod exponential;
mod extremes;
mod gaussian;
mod moments;
pub mod normal;
mod oscillators;
mod rank;
mod short_sum;
mod signals;
mod sorted;
mod wilder;
mod window;

pub use average::{Average, AverageKind, Cong, adapt};
pub use bars::{Atr, Supertrend, Trail, Trend, TrueRange};
pub use dice::Dice;
pub use exponential::{Ema, Macd, Rsi, Tema};
pub use extremes::{Highest, Lowest, Max, Peak, Pivot};
pub use gaussian::bell_weights;
pub use moments::{Covariance, Deviation, Plain, Products, Ramp, Regression, Sma, Spread, Squares, mean_deviation};
pub use oscillators::{channel_index, money_flows, place_in_range, rate_of_change, share_up, williams_r};
pub use rank::Ranking;
pub use short_sum::{SHORT, ShortSum};
pub use signals::{Cross, Crossing, Delay};
pub use sorted::Sorted;
pub use wilder::{Dmi, Sar};
pub use window::{Fold, Folded, Window};

#[cfg(test)]
mod tests;
