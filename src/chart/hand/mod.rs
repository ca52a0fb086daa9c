//! What the user draws by hand. A `HandDrawing` is held in time and price; in each frame a `Timeline` finds its bars,
//! and `outline` makes of it the shapes that scripts draw with.

mod drawing;
#[cfg(any(page, test))]
mod grip;
mod outline;
mod overlay;
mod timeline;

#[cfg(test)]
pub use drawing::Tool;
pub use drawing::{HandDrawing, check};
#[cfg(any(page, test))]
pub(super) use grip::find;
pub use overlay::Hand;
#[cfg(any(page, test))]
pub use {
    drawing::{MOST_LETTERS, Spot},
    grip::Grip,
};
pub(super) use {outline::Sheet, timeline::Timeline};
