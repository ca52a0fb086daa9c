//! Orders, fills, positions and trades, by the rules of TradingView's broker emulator.
//!
//! An `Account` keeps the books for any number of assets. A `Broker` works one asset's orders against its bars.

mod account;
mod desk;
mod ledger;
mod stops;
mod terms;

pub use account::Account;
pub use desk::Broker;
pub use ledger::{Fill, Ledger, Side, Trade};
pub use terms::{Costs, Rules, Sizing};

#[cfg(test)]
mod tests;
