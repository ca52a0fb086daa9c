//! The built-ins, a file or a folder for each namespace. `declare` says how one is written.

mod arrays;
mod bars;
mod basics;
mod colors;
pub mod declare;
pub mod drawings;
pub mod index;
mod inputs;
mod maps;
mod math;
mod matrices;
pub mod missing;
mod plots;
pub mod requests;
pub mod signature;
mod strategy;
mod strings;
mod symbol;
mod ta;
pub mod time;
