//! What drawing a layer needs.

use super::clip::Rect;
use super::look::Look;
use super::painter::Painter;
use super::pyramid::Loaded;
use super::scale::Scale;
use super::theme::Theme;
use super::viewport::Across;
use crate::report::Runs;
use crate::report::profile::Tally;

/// One pane of a frame. The painter's clip is its rectangle.
pub struct Canvas<'a, 'surface> {
    pub painter: &'a mut Painter<'surface>,
    pub across: &'a Across,
    pub scale: Scale,
    pub tallies: &'a [(String, Tally)],
    pub theme: &'a Theme,
    pub look: &'a Look,
    /// What the pane's layers say about the colours of the price's bars.
    pub bar_colors: Vec<&'a Runs<Loaded>>,
    /// What has been drawn that has a tooltip.
    pub tips: &'a mut Vec<(Rect, String)>,
}
