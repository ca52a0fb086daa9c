//! A checked program, run bar by bar.
//!
//! Every value is one `f64` in a register, and NaN is `na`. A bool is 0 or 1, a colour is `0xRRGGBBAA`, and an enum is
//! its member's place. Texts, collections and objects are handles into the `Heap`. The checker knows each register's
//! type, so nothing here asks.

mod access;
pub mod ahead;
pub mod answers;
mod arithmetic;
mod call;
mod constants;
pub mod drawn;
mod fault;
pub mod heap;
mod history;
mod hours;
mod market;
pub mod output;
pub mod program;
mod run;
mod slice;
pub mod timeframe;
mod types;
mod value;

pub use arithmetic::arithmetic;
pub use call::{Call, Reach, Site, Step, Steps, Stretch, Work};
pub use fault::{Fault, Ran};
pub use heap::Heap;
pub use hours::Hours;
pub use market::Market;
pub use run::{Machine, Start, Stopped};
pub use timeframe::{Timeframe, Unit};
pub use types::{Enum, Type};
pub use value::{NA, NOISE, is_true, of_bool};
