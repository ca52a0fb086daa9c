//! Panes, axes and the reduction of bars to pixels, on any plotters back end.
//!
//! `compose` turns reports into a `Scene`, which names its columns by id so that it is cheap to send to the page.
//! A `Chart` holds a scene with its columns and a viewport, and draws through a `Painter`: `layout` places the
//! panes, `draw` goes through them, and `layers` hands each shape to the file that draws it on a `Canvas`.

mod arrange;
mod arrangement;
mod axes;
mod bands;
mod boards;
mod by_hand;
mod candles;
mod canvas;
mod captions;
mod clip;
mod compose;
#[cfg(any(page, test))]
mod cursor;
pub mod curve;
mod dates;
mod draw;
mod frame;
pub mod hand;
#[cfg(test)]
mod hand_tests;
mod inks;
mod labels;
mod layers;
mod layout;
mod legend;
mod legend_picture;
mod legend_room;
mod lettering;
mod lines;
mod lineup;
mod look;
mod marks;
#[cfg(any(page, test))]
mod navigation;
mod paint;
mod painter;
mod palette;
#[cfg(any(page, test))]
mod parts;
mod pens;
mod percent;
mod places;
#[cfg(any(page, test))]
mod pointing;
mod profile;
mod pyramid;
#[cfg(any(page, test))]
mod readout;
#[cfg(any(page, test))]
mod room;
mod scale;
#[cfg(any(page, test))]
pub mod scatter;
mod scene;
mod signs;
mod sketches;
mod state;
#[cfg(any(page, test))]
mod steady;
pub mod svg;
mod theme;
mod time_ticks;
mod viewport;

pub use arrangement::{Arrangement, Compared, PriceStyle};
pub use compose::{Layered, compose};
pub use look::Look;
pub use palette::Palette;
pub use scene::{Columns, Scene};
pub use state::Chart;
#[cfg(test)]
pub use {arrangement::LineStyle, cursor::Hit, legend::PaneLegend, parts::PanePart, readout::SpokenTable};
#[cfg(any(page, test))]
pub use {
    clip::Rect,
    painter::{Painter, SUBPIXELS},
    steady::Outlook,
};

#[cfg(test)]
mod arrangement_tests;
#[cfg(test)]
mod sketch_tests;
#[cfg(test)]
mod tests;
