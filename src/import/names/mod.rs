//! What the words of headers and dates mean.

pub mod date_words;
pub mod headers;
pub mod hints;
