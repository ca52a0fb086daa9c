//! Orders, fills, positions and trades, by the rules of TradingView's broker emulator.
//!
//! An `Account` keeps the books for any number of assets. A `Broker` works one asset's `Book` of orders against its
//! bars. Built-in strategies give it `signals`, and scripts named orders, which `placing` takes.

mod account;
mod book;
mod bracket;
mod desk;
mod filling;
mod ledger;
mod levels;
mod lots;
mod order;
mod path;
mod placing;
mod risk;
mod signals;
mod standing_by;
mod stops;
mod tally;
mod terms;

pub use account::Account;
pub use bracket::{Bracket, Distance, Portion};
pub use desk::Broker;
pub use ledger::{Fill, Ledger, Moment, Refusal, Refused, Side, Swings, Tag, Trade};
pub use order::{Group, Request};
pub use risk::Loss;
pub use tally::Tally;
pub use terms::{Costs, Rules, Sizing, Start, Yardstick};

#[cfg(test)]
mod tests;
