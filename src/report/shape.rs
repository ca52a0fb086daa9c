//! The things that can be drawn against time. `C` stands for a column: its values in a report, its id on the way
//! to the page, and its values with their pyramid in a chart.

use crate::series::Column;
use serde::{Deserialize, Serialize};

/// A colour, by what it means. The theme decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    /// The study's own colour (0), or one of those after it in the palette.
    Own(u8),
    Up,
    Down,
    Warn,
    Muted,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stroke {
    Solid,
    Thin,
    Dashed,
    /// Holds each value until the next.
    Step,
    /// A line, tinted down to zero.
    Area,
    Histogram,
    Dots,
    /// Shown in the legend only.
    Legend,
    /// Only exported.
    Hidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Glyph {
    /// A triangle whose tip points up at the value.
    Up,
    Down,
    Diamond,
    Dot,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Shape<C> {
    /// `tones` picks each bar's colour from a list, by its place there.
    Line {
        values: C,
        stroke: Stroke,
        tones: Option<(C, Vec<Tone>)>,
    },
    /// Open, high, low and close.
    Candles {
        prices: [C; 4],
    },
    /// Along the bottom of its pane, on a scale of its own.
    Volume {
        volume: C,
        open: C,
        close: C,
    },
    Band {
        upper: C,
        lower: C,
        opacity: f64,
    },
    Level {
        value: f64,
    },
    /// Runs of bars, each from its first to the one after its last.
    Shade {
        from: C,
        to: C,
    },
    /// Straight lines, in the order of their ends. Bars may lie past the last one.
    Segments {
        bars: [C; 2],
        values: [C; 2],
        dashed: bool,
        labelled: bool,
    },
    /// A tinted outline.
    Region {
        bars: C,
        values: C,
    },
    Marks {
        bars: C,
        values: C,
        glyph: Glyph,
    },
}

/// What a column of a shape holds.
#[derive(Clone, Copy, PartialEq)]
pub enum ColumnUse {
    ValuePerBar,
    BarNumbers,
    Values,
}

impl<C> Shape<C> {
    pub fn map<D>(&self, mut change: impl FnMut(&C, ColumnUse) -> D) -> Shape<D> {
        use ColumnUse::{BarNumbers, ValuePerBar, Values};
        match self {
            Self::Line { values, stroke, tones } => Shape::Line {
                values: change(values, ValuePerBar),
                stroke: *stroke,
                tones: tones.as_ref().map(|(picks, tones)| (change(picks, ValuePerBar), tones.clone())),
            },
            Self::Candles { prices } => {
                Shape::Candles { prices: prices.each_ref().map(|column| change(column, ValuePerBar)) }
            }
            Self::Volume { volume, open, close } => {
                let [volume, open, close] = [volume, open, close].map(|column| change(column, ValuePerBar));
                Shape::Volume { volume, open, close }
            }
            Self::Band { upper, lower, opacity } => {
                Shape::Band { upper: change(upper, ValuePerBar), lower: change(lower, ValuePerBar), opacity: *opacity }
            }
            Self::Level { value } => Shape::Level { value: *value },
            Self::Shade { from, to } => Shape::Shade { from: change(from, BarNumbers), to: change(to, BarNumbers) },
            Self::Segments { bars, values, dashed, labelled } => Shape::Segments {
                bars: bars.each_ref().map(|column| change(column, BarNumbers)),
                values: values.each_ref().map(|column| change(column, Values)),
                dashed: *dashed,
                labelled: *labelled,
            },
            Self::Region { bars, values } => {
                Shape::Region { bars: change(bars, BarNumbers), values: change(values, Values) }
            }
            Self::Marks { bars, values, glyph } => {
                Shape::Marks { bars: change(bars, BarNumbers), values: change(values, Values), glyph: *glyph }
            }
        }
    }
}

impl Shape<Column> {
    pub fn shade(active: impl IntoIterator<Item = bool>) -> Self {
        let (mut edges, mut inside) = ([Vec::new(), Vec::new()], false);
        for (bar, active) in active.into_iter().chain([false]).enumerate() {
            if active != inside {
                edges[usize::from(inside)].push(bar as f64);
                inside = active;
            }
        }
        let [from, to] = edges.map(Column::from);
        Self::Shade { from, to }
    }

    /// Lines, each from one (bar, value) to another.
    pub fn segments(lines: impl IntoIterator<Item = [(usize, f64); 2]>, dashed: bool) -> Self {
        let lines: Vec<_> = lines.into_iter().collect();
        Self::Segments {
            bars: [0, 1].map(|end| lines.iter().map(|line| line[end].0 as f64).collect()),
            values: [0, 1].map(|end| lines.iter().map(|line| line[end].1).collect()),
            dashed,
            labelled: false,
        }
    }

    /// A labelled level from one bar to another, which the axis makes room for.
    pub fn target(from: usize, to: usize, value: f64) -> Self {
        let column = |value: f64| Column::from(vec![value]);
        Self::Segments {
            bars: [from, to].map(|bar| column(bar as f64)),
            values: [value; 2].map(column),
            dashed: true,
            labelled: true,
        }
    }

    pub fn marks(points: impl IntoIterator<Item = (usize, f64)>, glyph: Glyph) -> Self {
        let (bars, values): (Vec<f64>, Vec<f64>) = points.into_iter().map(|(bar, value)| (bar as f64, value)).unzip();
        Self::Marks { bars: bars.into(), values: values.into(), glyph }
    }
}
