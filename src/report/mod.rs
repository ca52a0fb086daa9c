//! What any study returns: drawings, events, values, tables, curves, and perhaps a backtest.

#[cfg(any(page, test))]
pub mod analysis;
mod backtest;
#[cfg(any(page, test))]
mod breakdown;
mod captions;
mod cell;
mod contents;
mod curve;
mod drawing;
mod fill_marks;
mod histogram;
mod inside;
mod json;
#[cfg(any(page, test))]
pub mod listing;
mod logs;
pub mod monthly;
pub mod profile;
mod refusals;
mod shape;
pub mod sketch;
#[cfg(any(page, test))]
mod story;
mod style;
pub mod summary;
mod years;

pub use backtest::Backtest;
pub use cell::{Cell, Shown};
pub use contents::{Event, Figure, Report, Table, UNLISTED};
pub use curve::{Curve, Mix, Trace, TraceStyle};
pub use drawing::{Drawing, Pane};
pub use json::Json;
pub use logs::{LogLevel, Logs};
pub use shape::{Band, ColumnUse, Glyph, Runs, Shape, Stroke};
#[cfg(any(page, test))]
pub use story::story;
pub use style::{Anchor, Axis, CandleStyle, Dash, Form, Paint, Pen, Showing, Sign, Symbol, Tone, Varying, Wash};

#[cfg(test)]
mod analysis_tests;
#[cfg(test)]
mod strategy_tests;
