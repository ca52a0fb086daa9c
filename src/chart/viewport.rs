//! Which bars are in view, and where they fall.

use super::pyramid::Pyramid;
use std::ops::Range;

const FEWEST_BARS: f64 = 5.0;

/// The edges of the view, in bars: bar `i` lies from `i` to `i + 1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub from: f64,
    pub to: f64,
}

impl Viewport {
    /// These bars, with a little room around them.
    pub fn around(from: f64, to: f64) -> Self {
        let margin = ((to - from) * 0.012).max((FEWEST_BARS - (to - from)) / 2.0);
        Self { from: from - margin, to: to + margin }
    }

    pub fn span(self) -> f64 {
        self.to - self.from
    }

    /// Keeps some of `bars` bars in view, and the zoom within reason.
    pub fn held(self, bars: usize) -> Self {
        let bars = bars as f64;
        if !(self.span() > 0.0 && self.span().is_finite()) {
            return Self::around(0.0, bars);
        }
        let span = self.span().clamp(FEWEST_BARS, (bars * 1.5).max(FEWEST_BARS * 4.0));
        let kept = (span * 0.25).min(bars);
        let from = (self.from + (self.span() - span) / 2.0).clamp(kept - span, bars - kept);
        Self { from, to: from + span }
    }

    /// Magnifies by `factor`, while what is `share` of the way across stays there.
    pub fn zoomed(self, share: f64, factor: f64, bars: usize) -> Self {
        let span = Self { from: 0.0, to: self.span() / factor }.held(bars).span();
        let from = self.from + (self.span() - span) * share;
        Self { from, to: from + span }.held(bars)
    }

    pub fn panned(self, share: f64, bars: usize) -> Self {
        Self { from: self.from + self.span() * share, to: self.to + self.span() * share }.held(bars)
    }
}

/// The bars that are drawn at one place: a single bar, or all that fall in a column of pixels.
#[derive(Clone, Debug)]
pub struct Slot {
    pub x: f64,
    pub bars: Range<usize>,
}

/// A viewport across a width in device pixels.
pub struct Across {
    from: f64,
    /// Pixels a bar.
    pub spacing: f64,
    pub visible: Range<usize>,
    /// From left to right. Single bars include one more on each side, for lines to run to.
    pub slots: Vec<Slot>,
}

impl Across {
    pub fn new(view: Viewport, width: f64, bars: usize) -> Self {
        let bar_at = |position: f64| (position.max(0.0) as usize).min(bars);
        let visible = bar_at(view.from)..bar_at(view.to.ceil());
        let mut across =
            Self { from: view.from, spacing: width / view.span(), visible: visible.clone(), slots: Vec::new() };
        across.slots = if across.is_dense() {
            // Edges on the pyramid's blocks spare it the values themselves, and move no bar by half a pixel.
            let grain = if across.spacing * Pyramid::BLOCK as f64 <= 0.5 { Pyramid::BLOCK as f64 } else { 1.0 };
            let edge = |x: usize| match x {
                0 => visible.start,
                x if x >= width as usize => visible.end,
                x => bar_at((across.position(x as f64) / grain).round() * grain).clamp(visible.start, visible.end),
            };
            (0..width as usize)
                .map(|x| Slot { x: x as f64 + 0.5, bars: edge(x)..edge(x + 1) })
                .filter(|slot| !slot.bars.is_empty())
                .collect()
        } else {
            (visible.start.saturating_sub(1)..(visible.end + 1).min(bars))
                .map(|bar| Slot { x: across.x(bar as f64), bars: bar..bar + 1 })
                .collect()
        };
        across
    }

    /// There is more than one bar to a pixel.
    pub fn is_dense(&self) -> bool {
        self.spacing < 1.0
    }

    /// The middle of a bar.
    pub fn x(&self, bar: f64) -> f64 {
        (bar + 0.5 - self.from) * self.spacing
    }

    /// In bars, with a fraction.
    pub fn position(&self, x: f64) -> f64 {
        self.from + x / self.spacing
    }
}
