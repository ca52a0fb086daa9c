//! Panes, axes and the reduction of bars to pixels, on any plotters back end.
//!
//! `compose` turns reports into a `Scene`, which names its columns by id so that it is cheap to send to the page.
//! A `Chart` holds a scene with its columns and a viewport, and draws through a `Painter`.

mod axes;
mod candles;
mod clip;
mod compose;
mod cursor;
pub mod curve;
mod frame;
mod legend;
mod lines;
mod marks;
mod painter;
mod pyramid;
mod scale;
mod scene;
mod state;
pub mod svg;
mod theme;
mod time_ticks;
mod viewport;

pub use clip::Rect;
pub use compose::{Layered, compose};
pub use painter::{Painter, SUBPIXELS};
pub use scene::{Columns, Scene};
pub use state::{Chart, Look};
pub use theme::Palette;
#[cfg(test)]
pub use {cursor::Hit, legend::PaneLegend};

#[cfg(test)]
mod tests;
