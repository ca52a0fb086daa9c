//! A rule from the builder. It is written out as a Pine strategy, and that is what runs.
//!
//! `rule` is what is stored, in the terms of the `vocabulary`. `writer` makes the script, `sentence` the words, and
//! `study` runs the script and shows where its conditions hold.

mod operands;
mod rule;
mod sentence;
mod study;
#[cfg(test)]
mod tests;
mod vocabulary;
mod writer;

pub use rule::Rule;
pub use study::compile;
#[cfg(any(page, test))]
pub use {study::Reading, vocabulary::Vocabulary};
