//! Names, types and each version's rules. One pass over the tree checks a script and makes its program.
//!
//! It is more lenient than TradingView where the meaning is beyond doubt: it does not hold a series against a
//! parameter that asks for a simple value, and takes a float for an int.

mod built_ins;
mod checker;
mod expressions;
mod fitting;
mod functions;
mod hints;
mod inputs;
mod names;
mod objects;
mod operators;
mod requests;
mod script;
mod simple;
mod statements;
mod structures;
mod value;

pub use inputs::PRICES;
pub use script::check;
