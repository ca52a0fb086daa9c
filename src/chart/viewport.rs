//! Which bars are in view, and where they fall.

use super::pyramid::Pyramid;
use std::ops::Range;

const FEWEST_BARS: f64 = 5.0;
/// The share of the width that `around` leaves on each side.
pub const MARGIN: f64 = 0.012 / 1.024;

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
    #[cfg(any(page, test))]
    pub fn zoomed(self, share: f64, factor: f64, bars: usize) -> Self {
        let span = Self { from: 0.0, to: self.span() / factor }.held(bars).span();
        let from = self.from + (self.span() - span) * share;
        Self { from, to: from + span }.held(bars)
    }

    #[cfg(any(page, test))]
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
    /// The same, with the bars of the future that are in view.
    pub reach: Range<usize>,
    centred: Range<usize>,
    /// From left to right. Single bars include one more on each side, for lines to run to.
    pub slots: Vec<Slot>,
}

impl Across {
    /// `future` is the room after the last of `bars`.
    pub fn new(view: Viewport, width: f64, bars: usize, future: usize) -> Self {
        let within = |all: Range<usize>| {
            let bar_at = |position: f64| (position.max(0.0) as usize).clamp(all.start, all.end);
            bar_at(view.from)..bar_at(view.to.ceil())
        };
        let (visible, reach) = (within(0..bars), within(0..bars + future));
        let [first, end] = [view.from, view.to].map(|edge| (edge.round() as usize).min(bars));
        let mut across = Self {
            from: view.from,
            spacing: width / view.span(),
            visible,
            reach,
            centred: first..end,
            slots: Vec::new(),
        };
        // No slot has both bars that are past and bars to come.
        let slots = [0..bars, bars..bars + future].map(|all| across.slots_of(within(all.clone()), all, width));
        across.slots = slots.concat();
        across
    }

    fn slots_of(&self, shown: Range<usize>, all: Range<usize>, width: f64) -> Vec<Slot> {
        if !self.is_dense() {
            return (shown.start.saturating_sub(1).max(all.start)..(shown.end + 1).min(all.end))
                .map(|bar| Slot { x: self.x(bar as f64), bars: bar..bar + 1 })
                .collect();
        }
        // Edges on the pyramid's blocks spare it the values themselves, and move no bar by half a pixel.
        let grain = if self.spacing * Pyramid::BLOCK as f64 <= 0.5 { Pyramid::BLOCK as f64 } else { 1.0 };
        let edge = |x: usize| match x {
            0 => shown.start,
            x if x >= width as usize => shown.end,
            x => (((self.position(x as f64) / grain).round() * grain) as usize).clamp(shown.start, shown.end),
        };
        (0..width as usize)
            .map(|x| Slot { x: x as f64 + 0.5, bars: edge(x)..edge(x + 1) })
            .filter(|slot| !slot.bars.is_empty())
            .collect()
    }

    /// The bars whose middles are in view.
    pub fn centred(&self) -> Range<usize> {
        self.centred.clone()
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
