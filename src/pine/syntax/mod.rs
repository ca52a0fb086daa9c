//! Text to a tree, with positions. It reads on after an error, so that several are reported at once.

mod blocks;
mod cursor;
mod diagnostic;
mod expressions;
mod linking;
mod renaming;
mod statements;
mod token;
pub mod tree;

pub use diagnostic::{Diagnostic, Mistake, Span};
#[cfg(any(page, test))]
pub use linking::title_of;
pub use linking::{Library, Sources};
pub use token::version_of;
