//! Answers a script's requests: finds each symbol's file, makes its bars, runs the expression on them, and says which
//! of them each of the asking bars may see.

mod bars;
mod desk;
mod framed;
mod rows;
mod symbols;

pub use desk::Requests;
pub use framed::{Framed, specs};
#[cfg(any(page, test))]
pub use symbols::is_named;
