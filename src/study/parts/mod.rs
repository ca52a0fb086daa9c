//! Pieces that several studies are made of.

pub mod alerts;
pub mod channels;
pub mod composite;
pub mod draw;
pub mod macd;
pub mod mix;
pub mod prices;
pub mod together;
pub mod rsi;
pub mod subject;
pub mod supertrend;
pub mod symbol;
pub mod usual;
