//! The marks of fills, which tell an entry from an exit, and a stop from a target.

use super::{Drawing, Glyph, Pane, Shape, Tone};
use crate::broker::Fill;

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Buy,
    Short,
    Exit,
    Stop,
    Target,
}

impl Mark {
    /// A reversal counts as its entry.
    pub fn of(fill: &Fill) -> Self {
        match fill.reason {
            "Stop loss" | "Trailing stop" | "Margin call" => Self::Stop,
            "Take profit" => Self::Target,
            _ if fill.quantity * fill.position <= 0.0 => Self::Exit,
            _ if fill.quantity > 0.0 => Self::Buy,
            _ => Self::Short,
        }
    }
}

const KINDS: [(Mark, &str, Glyph, Tone); 5] = [
    (Mark::Buy, "Buy", Glyph::Up, Tone::Own(0)),
    (Mark::Short, "Short", Glyph::Down, Tone::Own(1)),
    (Mark::Exit, "Exit", Glyph::Dot, Tone::Text),
    (Mark::Stop, "Stopped", Glyph::Diamond, Tone::Down),
    (Mark::Target, "At target", Glyph::Diamond, Tone::Up),
];
/// For a strategy that only changes the size of a long position.
const RESIZING: [(Mark, &str, Glyph, Tone); 2] =
    [(Mark::Buy, "Expand", Glyph::Up, Tone::Own(0)), (Mark::Exit, "Reduce", Glyph::Down, Tone::Own(1))];

/// A drawing for each kind that occurs.
pub fn drawings(fills: &[Fill]) -> Vec<Drawing> {
    let mut points: [Vec<(usize, f64)>; 5] = Default::default();
    fills.iter().for_each(|fill| points[Mark::of(fill) as usize].push((fill.bar, fill.price)));
    let is_resizing = fills.first().is_some_and(|fill| matches!(fill.reason, "Expand" | "Reduce"))
        && points[Mark::Short as usize].is_empty();
    let draw = |kind: &(Mark, &str, Glyph, Tone)| {
        let &(mark, label, glyph, tone) = RESIZING.iter().find(|own| is_resizing && own.0 == kind.0).unwrap_or(kind);
        let points = &points[mark as usize];
        let marks = (!points.is_empty()).then(|| Shape::marks(points.iter().copied(), glyph))?;
        Some(Drawing { tone, label: label.to_owned(), ..Drawing::new(Pane::PRICE, marks) })
    };
    KINDS.iter().filter_map(draw).collect()
}
