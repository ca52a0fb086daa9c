//! From recorded tracks to columns: colours with their defaults, and the bars that `offset` and `show_last` leave.

use crate::pine::machine::NA;
use crate::pine::machine::output::{Record, Track};
use crate::pine::machine::program::Constants;
use crate::report::{Paint, Varying};
use crate::series::Column;
use std::ops::Range;

/// Of whatever is given no colour.
pub const BLUE: u32 = 0x2962_ffff;
/// How many bars past the last one can be drawn.
pub const FUTURE: usize = 500;

/// A colour parameter. `transp` applies only to colours that have no transparency of their own.
pub fn colors(record: &mut Record, name: &str, default: u32) -> Track {
    let mut track = record.take(name).unwrap_or(Track::Same(default.into()));
    if let Some(transparency) = record.terms.number("transp") {
        let opacity = (255.0 * (1.0 - transparency.clamp(0.0, 100.0) / 100.0)).round();
        track.change(|color| if color as u32 & 0xff == 0xff { color - 255.0 + opacity } else { color });
    }
    track
}

pub fn is_clear(color: f64) -> bool {
    color as u32 & 0xff == 0
}

/// A parameter of numbers, with `na` for any that is infinite.
pub fn numbers(record: &mut Record, name: &str) -> Track {
    let mut track = record.take(name).unwrap_or(Track::Same(NA));
    track.change(|value| if value.is_finite() { value } else { NA });
    track
}

/// Which of a call's bars are drawn, and where.
#[derive(Clone)]
pub struct Shift {
    pub offset: i32,
    /// Before they are moved.
    pub shown: Range<usize>,
    len: usize,
}

impl Shift {
    pub fn of(terms: &Constants, len: usize) -> Self {
        Self::by(terms.number("offset").unwrap_or(0.0) as i32, terms, len)
    }

    pub fn by(offset: i32, terms: &Constants, len: usize) -> Self {
        let latest = terms.number("show_last").filter(|&bars| bars >= 1.0).map_or(len, |bars| bars as usize);
        let source = |bar: usize| (bar as i64 - i64::from(offset)).clamp(0, len as i64) as usize;
        let end = source(len + FUTURE);
        Self { offset, shown: source(0).max(len.saturating_sub(latest)).min(end)..end, len }
    }

    /// Where a bar that is shown is drawn.
    pub fn place(&self, bar: usize) -> usize {
        bar.saturating_add_signed(self.offset as isize)
    }

    /// At least as long as the bars, and longer only to hold a value.
    pub fn column(&self, column: &Column) -> Column {
        if self.offset == 0 && self.shown.start == 0 {
            return column.clone();
        }
        let shown = &column[self.shown.start..if self.offset == 0 { column.len() } else { self.shown.end }];
        let mut moved = Vec::new();
        if let Some(last) = shown.iter().rposition(|value| !value.is_nan()) {
            moved.reserve_exact(self.len.max(self.place(self.shown.start + last + 1)));
            moved.resize(self.place(self.shown.start), NA);
            moved.extend_from_slice(&shown[..=last]);
        }
        moved.resize(moved.len().max(self.len), NA);
        moved.into()
    }

    pub fn varying(&self, track: Track) -> Varying<Column> {
        match track {
            Track::Same(value) => Varying::same(value),
            Track::Each(values) => Varying::Each(self.column(&values.into())),
        }
    }

    pub fn paint(&self, track: Track) -> Paint<Column> {
        Paint::Given(self.varying(track))
    }
}
