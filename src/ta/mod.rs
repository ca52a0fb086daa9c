//! Rolling primitives with Pine Script's arithmetic: one value in, one out.
//!
//! NaN is Pine's `na`. It comes out until a window is full. Going in, it is a gap: the result for that bar is NaN,
//! and the window carries on afterwards as if the bar had not been there.

mod average;
mod bars;
mod exponential;
mod extremes;
mod gaussian;
mod moments;
pub mod normal;
mod rank;
mod signals;
mod window;

pub use average::{Average, AverageKind, Cong, adapt};
pub use bars::{Atr, Supertrend, Trend, TrueRange};
pub use exponential::{Ema, Macd, Rsi, Tema};
pub use extremes::{Highest, Lowest, Pivot};
pub use moments::{Covariance, Deviation, Regression, Sma, Spread};
pub use rank::Ranking;
pub use signals::{Cross, Crossing, Delay};

#[cfg(test)]
mod tests;
