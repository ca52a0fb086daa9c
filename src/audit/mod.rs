//! Whether a study's results can be trusted: does it repaint, and does it make TradingView's trades?

mod causes;
mod clock;
mod cutting;
mod findings;
mod pairing;
mod repainting;
mod sheet;
#[cfg(test)]
mod tests;
mod trial;

pub use findings::Findings;
