//! Where things are in a drawn frame, which the pointer is read against.

use super::clip::{Point, Rect};
use super::legend_room::Room;
use super::scale::Scale;
use super::viewport::Across;
use crate::report::profile::Tally;

pub struct Frame {
    /// Of the plots, without the value axis.
    pub width: f64,
    /// Where the panes end, and the time axis starts.
    pub bottom: f64,
    pub across: Across,
    /// A folded pane has no height here: its strip is all legend.
    pub panes: Vec<(Rect, Scale)>,
    pub legends: Vec<Room>,
    /// The volume profiles of the bars in view, by the keys of their studies.
    pub tallies: Vec<(String, Tally)>,
    pub marks: Vec<Placed>,
    /// Tooltips, from the lowest to the one on top.
    pub tips: Vec<(Rect, String)>,
}

/// A mark that was drawn, for the pointer to find.
pub struct Placed {
    pub center: Point,
    pub bar: usize,
    pub study: String,
}
