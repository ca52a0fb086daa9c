//! `strategy.*`: a script's orders, and what it reads of its trading.

mod declaration;
mod host;
mod orders;
mod reading;
mod risk;
mod trades;

use super::declare::BuiltIn;

pub const ALL: &[&[BuiltIn]] = &[declaration::ALL, orders::ALL, risk::ALL, reading::ALL, trades::CLOSED, trades::OPEN];
